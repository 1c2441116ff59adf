using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Kernels;

/// <summary>One axis's basis at eight wave vectors. The terms from <see cref="GapStart"/> up to <see cref="GapEnd"/> are left out.</summary>
internal readonly unsafe struct AxisBasis(Lanes* values, int count, int gapStart, int gapEnd)
{
    public Lanes* Values { get; } = values;

    public int Count { get; } = count;

    public int GapStart { get; } = gapStart;

    public int GapEnd { get; } = gapEnd;

    /// <summary>The term after this one.</summary>
    public int Next(int j) => j + 1 == GapStart ? GapEnd : j + 1;
}

/// <summary>Sums Σ C_abc φ_a(q_0) φ_b(q_1) φ_c(q_2) at eight wave vectors in one pass over C.</summary>
internal static unsafe class SeriesAtPoints
{
    /// <summary>basis_j = cos_j cos(q r_j) + sin_j sin(q r_j), for q in radians.</summary>
    /// <param name="positions">The r_j: 0, 1, 2, …, and then any negative ones, ending with −1.</param>
    [MethodImpl(Hot)]
    public static void Basis(in AxisBasis basis, Lanes q, ReadOnlySpan<int> positions, ReadOnlySpan<double> cos, ReadOnlySpan<double> sin)
    {
        basis.Values[0] = All(cos[0]);
        if (basis.GapStart == 1)
            return;
        var (im, re) = Vector512.SinCos(q);
        ComplexLanes step = new(re, im), wave = step;
        for (int r = 1; r < basis.GapStart; r++, wave *= step)
        {
            basis.Values[r] = Fma(wave.Re, All(cos[r]), wave.Im * All(sin[r]));
            if (basis.Count - r is var j && positions[j] == -r)
                basis.Values[j] = Fma(wave.Re, All(cos[j]), wave.Im * All(-sin[j]));
        }
    }

    /// <param name="pitch">The padded length of C's rows.</param>
    [MethodImpl(Hot)]
    public static Lanes Sum(double[] coefficients, int pitch, in AxisBasis x, in AxisBasis y, in AxisBasis z)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(coefficients.Length, x.Count * y.Count * Math.Max(pitch, z.Count));
        Lanes total = default;
        fixed (double* first = coefficients)
        {
            for (int a = 0; a < x.Count; a = x.Next(a))
            {
                Lanes slab = default;
                for (int b = 0; b < y.Count; b = y.Next(b))
                {
                    double* row = first + (((a * y.Count) + b) * (long)pitch);
                    var line = Dot(row, z.Values, z.GapStart);
                    if (z.GapEnd < z.Count)
                        line += Dot(row + z.GapEnd, z.Values + z.GapEnd, z.Count - z.GapEnd);
                    slab = Fma(line, y.Values[b], slab);
                }

                total = Fma(slab, x.Values[a], total);
            }
        }

        return total;
    }

    /// <summary>Adds each |value| to its sum, and gives their total. The length is a whole number of vectors.</summary>
    [MethodImpl(Hot)]
    public static double AddSizes(Span<double> sums, ReadOnlySpan<double> values)
    {
        Lanes total = default;
        for (int i = 0; i < values.Length; i += Width)
        {
            var size = Vector512.Abs(Load(values, i));
            (Load(sums, i) + size).CopyTo(sums[i..]);
            total += size;
        }

        return Vector512.Sum(total);
    }

    [MethodImpl(Inline)]
    private static Lanes Dot(double* row, Lanes* basis, int count)
    {
        Lanes s0 = default, s1 = default, s2 = default, s3 = default;
        for (; count >= 4; count -= 4, row += 4, basis += 4)
        {
            s0 = Fma(basis[0], All(row[0]), s0);
            s1 = Fma(basis[1], All(row[1]), s1);
            s2 = Fma(basis[2], All(row[2]), s2);
            s3 = Fma(basis[3], All(row[3]), s3);
        }

        for (int i = 0; i < count; i++)
            s3 = Fma(basis[i], All(row[i]), s3);
        return s0 + s1 + (s2 + s3);
    }
}
