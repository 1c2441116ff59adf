using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Theory;

/// <summary>
/// The eigenvalues λ_n(q) of √w χ(q, 0) √w on the mesh, for spin vertices Usp_a = Usp w_a. Each mode is screened on its
/// own, as λ_n / (1 − Usp λ_n/2), so at fixed ratios w the static theory is that of one band with more wave vectors.
/// </summary>
internal sealed class StaticModes
{
    private readonly OrbitalZone _zone;

    /// <param name="chi">χ(q, 0) on the irreducible points.</param>
    /// <param name="ratios">w, with a mean of 1 over the interacting orbitals and 0 for the others.</param>
    public StaticModes(OrbitalZone zone, double[] chi, double[] ratios, Threads threads)
    {
        int[] block = zone.Axes.Model.Interacting;
        double[] roots = Array.ConvertAll(ratios, Math.Sqrt);
        (_zone, Ratios, Modes) = (zone, ratios, zone.Orbitals == 1 ? null : new(zone.Count, block.Length));
        if (Modes is not null)
            threads.For(zone.Count, 64, (start, end) => Modes.Solve(chi, zone.Orbitals, block, roots, start, end));
        Values = Modes?.Values ?? chi;

        int size = Size, count = zone.Count * size;
        double[] values = Values, gaps = Gaps = threads.Zeros(Simd.Padded(count));
        double lowest = values[0], largest = values[0];
        for (int i = 0; i < count; i += size)
        {
            largest = values[i] > largest ? values[i] : largest;
            lowest = values[i] < lowest ? values[i] : lowest;
        }

        (Largest, Weights) = (largest, Size == 1 ? zone.K.Weights : new double[gaps.Length]);
        for (int i = 0; i < count && size > 1; i++)
            Weights[i] = zone.K.Weights[i / size];

        // Maxima that are equal by a symmetry unknown to the zone differ by rounding, which grows with β and with χ's range.
        double tie = (4e-15 * Size) + (1e-12 * (largest - lowest) / largest), inverse = 1 / largest;
        threads.For(count, Threads.Piece * Simd.Width, (start, end) =>
        {
            for (int i = start; i < end; i++)
            {
                double gap = (largest - values[i]) * inverse;
                gaps[i] = gap > tie ? gap : 0;
            }
        });
    }

    public double[] Ratios { get; }

    /// <summary>The number of modes at each q: that of the interacting orbitals.</summary>
    public int Size => _zone.Axes.Model.Interacting.Length;

    /// <summary>λ_n(q), from the largest down, at q × <see cref="Size"/> + n.</summary>
    public double[] Values { get; }

    /// <summary>The eigenvectors; null for one orbital.</summary>
    public HermitianModes? Modes { get; }

    /// <summary>1 − λ_n(q)/<see cref="Largest"/>: exactly 0 at each maximum on the mesh. Padded to whole vectors.</summary>
    public double[] Gaps { get; }

    /// <summary>The number of wave vectors that each mode stands for.</summary>
    public double[] Weights { get; }

    public double Largest { get; }

    /// <summary>(1/N) Σ c²/d and (1/N) Σ c²/d² over all modes, with c = 1 − gap and d = offset + strength × gap.</summary>
    public double[] Sums(double offset, double strength, Threads threads)
    {
        double[] sums = threads.Sum(Gaps.Length, 2, (start, end, share) =>
            ResponseKernels.Static(Gaps.AsSpan(start, end - start), Weights.AsSpan(start, end - start), offset, strength, share), Threads.Piece * Simd.Width);
        return [sums[0] / _zone.Sites, sums[1] / _zone.Sites];
    }

    /// <summary>
    /// Adds χsp(q, 0) − χ(q, 0) among the interacting orbitals to packed matrices on a range of points, which are
    /// padded to whole vectors.
    /// </summary>
    public void AddExcess(Span<double> excess, double delta, double strength, int start, int end)
    {
        if (_zone.Orbitals == 1)
        {
            ResponseKernels.AddStaticValues(excess, Gaps.AsSpan(start, excess.Length), delta / (Largest * strength), 1 / Largest);
            return;
        }

        int[] block = _zone.Axes.Model.Interacting;
        int n = Size, size = _zone.Orbitals;
        for (int mode = start * n; mode < end * n; mode++)
        {
            double c = 1 - Gaps[mode], value = Largest * strength * c * c / (delta + (strength * Gaps[mode]));
            if (n == 1)
            {
                excess[((mode - start) * size * size) + (block[0] * (size + 1))] += value;
                continue;
            }

            var target = excess[(((mode / n) - start) * size * size)..];
            var vector = Modes!.Vectors.AsSpan((mode / n * n * n) + (mode % n));
            for (int a = 0; a < n; a++)
            {
                for (int b = a; b < n; b++)
                {
                    var entry = vector[a * n] * System.Numerics.Complex.Conjugate(vector[b * n]) * (value / Math.Sqrt(Ratios[block[a]] * Ratios[block[b]]));
                    target[(block[a] * size) + block[b]] += entry.Real;
                    target[(block[b] * size) + block[a]] += a == b ? 0 : entry.Imaginary;
                }
            }
        }
    }
}
