using System.Numerics;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Susceptibilities;

/// <summary>
/// The eigenvalues λ_n(q) of χ0(q, 0) w on the mesh, for vertices Usp × w. Each mode is screened on its own, as
/// λ_n / (1 − Usp λ_n/2), so at fixed ratios w the static theory is that of one band with more wave vectors.
/// </summary>
internal sealed class StaticModes
{
    private readonly OrbitalZone _zone;
    private readonly HermitianModes? _modes;
    private readonly double[] _weights;

    /// <param name="ratios">w, whose elements are of order 1.</param>
    public StaticModes(Susceptibility bubble, Vertex ratios, Workspace workspace)
    {
        var zone = _zone = bubble.Sampling.Zone;
        (Ratios, Values) = (ratios, bubble.Static);
        int size = Size, count = zone.Count * size;
        if (zone.Size > 1 || ratios[0] != 1)
        {
            var (block, weigh) = (ratios.Operators.Interacting, ratios.Modes.Weigh);
            double[]? signs = ratios.Modes.SignsOf(block);
            (_modes, Values) = (new(zone.Count, size), []);
            workspace.For(zone.Count, 64, (start, end) =>
            {
                double[] weighed = new double[(end - start) * zone.Elements];
                weigh.Add(weighed, bubble.Static.AsSpan(start * zone.Elements, weighed.Length));
                _modes.Solve(weighed, zone.Size, block, signs, start, end);
            });
            Values = _modes.Values;
        }

        double[] values = Values, distances = Distances = workspace.Zeros(Simd.Padded(count));
        double lowest = values[0], largest = values[0];
        for (int i = 0; i < count; i += size)
        {
            largest = values[i] > largest ? values[i] : largest;
            lowest = values[i] < lowest ? values[i] : lowest;
        }

        (Largest, Scale) = (largest, largest > 0 && ratios.Modes.Signs is null ? largest : values.Max(Math.Abs));
        _weights = size == 1 ? zone.K.Weights : new double[distances.Length];
        for (int i = 0; i < count && size > 1; i++)
            _weights[i] = zone.K.Weights[i / size];

        // Maxima that are equal by a symmetry unknown to the zone differ by rounding, which grows with β and with χ's range.
        double inverse = 1 / Math.Abs(largest), tie = (4e-15 * size) + (1e-12 * (largest - lowest) * inverse);
        workspace.For(count, Workspace.Piece * Simd.Width, (start, end) =>
        {
            for (int i = start; i < end; i++)
            {
                double distance = (largest - values[i]) * inverse;
                distances[i] = distance > tie ? distance : 0;
            }
        });
    }

    public Vertex Ratios { get; }

    /// <summary>The number of modes at each q: that of the interacting operators.</summary>
    public int Size => Ratios.Operators.Interacting.Length;

    /// <summary>λ_n(q), from the largest down, at q × <see cref="Size"/> + n.</summary>
    public double[] Values { get; }

    /// <summary>1 − λ_n(q)/<see cref="Largest"/>: exactly 0 at each maximum on the mesh. Padded to whole vectors.</summary>
    public double[] Distances { get; }

    public double Largest { get; }

    /// <summary>The largest |λ_n(q)|.</summary>
    public double Scale { get; }

    /// <summary>(1/N) Σ c²/d and (1/N) Σ c²/d² over all modes, with c = 1 − distance and d = offset + strength × distance.</summary>
    public double[] Sums(double offset, double strength, Workspace workspace)
    {
        double[] sums = workspace.Sum(Distances.Length, 2, (start, end, share) =>
            ResponseKernels.Static(Distances.AsSpan(start, end - start), _weights.AsSpan(start, end - start), offset, strength, share),
            Workspace.Piece * Simd.Width);
        return [sums[0] / _zone.Sites, sums[1] / _zone.Sites];
    }

    /// <summary>
    /// Adds χsp(q, 0) − χ0(q, 0) among the interacting operators to packed matrices on a range of points, which are
    /// padded to whole vectors.
    /// </summary>
    public void AddExcess(Span<double> excess, double delta, double strength, int start, int end)
    {
        if (_modes is null)
        {
            ResponseKernels.AddStaticValues(excess, Distances.AsSpan(start, excess.Length), delta / (Largest * strength), 1 / Largest);
            return;
        }

        int[] block = Ratios.Operators.Interacting;
        int n = Size, size = _zone.Size;
        double[] weighed = new double[(end - start) * size * size];
        for (int mode = start * n; mode < end * n; mode++)
        {
            double c = 1 - Distances[mode], value = Largest * strength * c * Math.Abs(c) / (delta + (strength * Distances[mode]));
            var target = weighed.AsSpan(((mode / n) - start) * size * size);
            ReadOnlySpan<Complex> vector = n == 1 ? [Complex.One] : _modes.Vectors.AsSpan((mode / n * n * n) + (mode % n));
            for (int a = 0; a < n; a++)
            {
                for (int b = a; b < n && vector[a * n] != 0; b++)
                {
                    var entry = vector[a * n] * Complex.Conjugate(vector[b * n]) * value;
                    target[(block[a] * size) + block[b]] += entry.Real;
                    target[(block[b] * size) + block[a]] += a == b ? 0 : entry.Imaginary;
                }
            }
        }

        Ratios.Modes.Unweigh.Add(excess, weighed);
    }
}
