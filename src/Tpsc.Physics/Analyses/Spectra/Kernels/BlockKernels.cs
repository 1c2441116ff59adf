using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Tpsc.Physics.Kernels;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Analyses.Spectra.Kernels;

/// <summary>An element of a packed Hermitian matrix is [Re] + i Sign × [Im], and the next matrix lies a stride further.</summary>
internal readonly record struct PackedElement(int Re, int Im, int Sign, int Stride)
{
    public static PackedElement Of(int size, (int Row, int Column) at)
    {
        var (low, high) = (Math.Min(at.Row, at.Column), Math.Max(at.Row, at.Column));
        return new((low * size) + high, (high * size) + low, Math.Sign(at.Column - at.Row), size * size);
    }
}

/// <summary>Loops over wave vectors or bonds, with eight times in each vector.</summary>
internal static unsafe class BlockKernels
{
    /// <summary>
    /// g = amplitude × Σ_n P_n e^{−iξ_n t}, and h, the same with a factor for each level, on a range of wave vectors. The
    /// array's four blocks become Re g, Im g, Re h and Im h.
    /// </summary>
    /// <param name="projectors">Element e of band n's packed projector at (k M² + e) M + n; empty for one orbital.</param>
    [MethodImpl(Hot)]
    public static void Evolve(NodeArray target, int orbitals, double[] levels, double[] factors, double[] projectors,
        ReadOnlySpan<double> times, ReadOnlySpan<double> amplitudes, int start, int end)
    {
        Lanes t = -Load(times, 0), amplitude = Load(amplitudes, 0);
        Lanes* gRe = target.Block(0), gIm = target.Block(1), hRe = target.Block(2), hIm = target.Block(3);
        if (orbitals == 1)
        {
            for (int k = start; k < end; k++)
            {
                var wave = Wave(All(levels[k]) * t) * amplitude;
                (gRe[k], gIm[k], hRe[k], hIm[k]) = (wave.Re, wave.Im, wave.Re * All(factors[k]), wave.Im * All(factors[k]));
            }

            return;
        }

        double* spare = stackalloc double[((4 * orbitals) + 1) * Width];
        var waves = (ComplexLanes*)Aligned(spare);
        for (int k = start, elements = orbitals * orbitals; k < end; k++)
        {
            for (int n = 0; n < orbitals; n++)
            {
                waves[2 * n] = Wave(All(levels[(k * orbitals) + n]) * t) * amplitude;
                waves[(2 * n) + 1] = waves[2 * n] * All(factors[(k * orbitals) + n]);
            }

            for (int i = k * elements; i < (k + 1) * elements; i++)
            {
                ComplexLanes g = default, h = default;
                for (int n = 0; n < orbitals; n++)
                {
                    var share = All(projectors[(i * orbitals) + n]);
                    g = ComplexLanes.Fma(waves[2 * n], share, g);
                    h = ComplexLanes.Fma(waves[(2 * n) + 1], share, h);
                }

                (gRe[i], gIm[i], hRe[i], hIm[i]) = (g.Re, g.Im, h.Re, h.Im);
            }
        }
    }

    /// <summary>sum ← sum + factor × x y.</summary>
    [MethodImpl(Hot)]
    public static void AddProduct(Span<double> sum, double factor, ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var target = MemoryMarshal.Cast<double, Lanes>(sum);
        ReadOnlySpan<Lanes> a = MemoryMarshal.Cast<double, Lanes>(x), b = MemoryMarshal.Cast<double, Lanes>(y);
        for (int i = 0; i < target.Length; i++)
            target[i] = Fma(a[i] * All(factor), b[i], target[i]);
    }

    /// <summary>sum_i ← sum_i + factor × x[first_i] y[second_i].</summary>
    [MethodImpl(Hot)]
    public static void AddProduct(Span<double> sum, double factor, ReadOnlySpan<double> x, ReadOnlySpan<int> first,
        ReadOnlySpan<double> y, ReadOnlySpan<int> second)
    {
        var target = MemoryMarshal.Cast<double, Lanes>(sum);
        ReadOnlySpan<Lanes> a = MemoryMarshal.Cast<double, Lanes>(x), b = MemoryMarshal.Cast<double, Lanes>(y);
        for (int i = 0; i < target.Length; i++)
            target[i] = Fma(a[first[i]] * All(factor), b[second[i]], target[i]);
    }

    /// <summary>sum_ab ← sum_ab + factor × Σ_k x_ij(k) y_cd(k), for packed Hermitian matrices and a ≤ b.</summary>
    [MethodImpl(Hot)]
    public static void AddElementProducts(Span<double> sum, PackedElement ab, double factor,
        ReadOnlySpan<double> x, PackedElement ij, ReadOnlySpan<double> y, PackedElement cd)
    {
        var target = MemoryMarshal.Cast<double, Lanes>(sum);
        ReadOnlySpan<Lanes> left = MemoryMarshal.Cast<double, Lanes>(x), right = MemoryMarshal.Cast<double, Lanes>(y);
        ComplexLanes total = default;
        for (int k = 0, l = 0; k < left.Length; k += ij.Stride, l += cd.Stride)
        {
            if (ij.Sign == 0 && cd.Sign == 0)
                total.Re = Fma(left[k + ij.Re], right[l + cd.Re], total.Re);
            else
                total = ComplexLanes.Fma(new(left[k + ij.Re], left[k + ij.Im] * All(ij.Sign)),
                    new ComplexLanes(right[l + cd.Re], right[l + cd.Im] * All(cd.Sign)), total);
        }

        target[ab.Re] = Fma(total.Re, All(factor), target[ab.Re]);
        target[ab.Im] = Fma(total.Im, All(factor * ab.Sign), target[ab.Im]);
    }

    /// <summary>
    /// target_i ← FirstWeight × source[First] + SecondWeight × source[Second], with one vector for each term.
    /// </summary>
    [MethodImpl(Hot)]
    public static void Gather(Span<double> target, ReadOnlySpan<PairSums.Terms> terms, ReadOnlySpan<double> source)
    {
        var y = MemoryMarshal.Cast<double, Lanes>(target);
        var x = MemoryMarshal.Cast<double, Lanes>(source);
        for (int i = 0; i < terms.Length; i++)
            y[i] = Fma(x[terms[i].First], All(terms[i].FirstWeight), x[terms[i].Second] * All(terms[i].SecondWeight));
    }

    /// <summary>sum ← sum + factor × Σ_i weights_i x_i, with one vector for each weight.</summary>
    [MethodImpl(Hot)]
    public static void AddWeighted(Span<double> sum, double factor, ReadOnlySpan<double> weights, ReadOnlySpan<double> x)
    {
        var values = MemoryMarshal.Cast<double, Lanes>(x);
        Lanes total = default;
        for (int i = 0; i < values.Length; i++)
            total = Fma(values[i], All(weights[i]), total);
        Fma(total, All(factor), Load(sum, 0)).CopyTo(sum);
    }

    /// <summary>x ← x + factor × (y − x). Adds Σ (y − x)² to sums[0] and Σ y² to sums[1].</summary>
    [MethodImpl(Hot)]
    public static void Mix(Span<double> x, ReadOnlySpan<double> y, double factor, Span<double> sums)
    {
        var old = MemoryMarshal.Cast<double, Lanes>(x);
        var next = MemoryMarshal.Cast<double, Lanes>(y);
        Lanes change = default, size = default;
        for (int i = 0; i < old.Length; i++)
        {
            var step = next[i] - old[i];
            (change, size, old[i]) = (Fma(step, step, change), Fma(next[i], next[i], size), Fma(step, All(factor), old[i]));
        }

        sums[0] += Vector512.Sum(change);
        sums[1] += Vector512.Sum(size);
    }

    /// <summary>The largest |x_i|, or NaN if there is one.</summary>
    [MethodImpl(Hot)]
    public static double Largest(ReadOnlySpan<double> x)
    {
        Lanes lanes = default;
        foreach (var values in MemoryMarshal.Cast<double, Lanes>(x))
            lanes = Vector512.Max(lanes, Vector512.Abs(values));
        double largest = 0;
        for (int lane = 0; lane < Width; lane++)
            largest = Math.Max(largest, lanes[lane]);
        return largest;
    }

    /// <summary>e^{i·phase}.</summary>
    [MethodImpl(Inline)]
    private static ComplexLanes Wave(Lanes phase)
    {
        var (sin, cos) = Vector512.SinCos(phase);
        return new(cos, sin);
    }
}
