using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Tpsc.Physics.Resources;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Kernels;

/// <summary>The eigenmodes of χ0 w at a maximum Q of their largest eigenvalue, for a vertex w.</summary>
/// <param name="Distances">1 − λ_n(Q)/λ(Q) for each mode.</param>
/// <param name="Signs">The sign of each λ_n, or null if none is negative.</param>
/// <param name="Shapes">The columns x_n in χ0(Q) = Σ_n |λ_n| x_n x_n†.</param>
/// <param name="Duals">The columns y_n for which y_m† χ0(Q) y_n = δ_mn |λ_n|/λ(Q).</param>
internal sealed record ModesAtPeak(double[] Distances, double[]? Signs, SmallMatrix Shapes, SmallMatrix Duals);

/// <summary>
/// Finds the modes at many q near a maximum. It starts from χ0(q) − χ0(Q) in the maximum's own eigenbasis, so the smallest
/// distance 1 − λ_n(q)/λ(Q) keeps its digits. Each element of <see cref="SmallMatrix.Unpack"/> is an array over q, or null
/// for zeros.
/// </summary>
internal static unsafe class ModeKernels
{
    /// <summary>The distances: all q for the first mode, then for the second, and so on, in no order.</summary>
    [MethodImpl(Hot)]
    public static double[] Distances(ModesAtPeak peak, double[]?[] changes)
    {
        int n = peak.Distances.Length, count = changes[0]!.Length;
        double[] distances = new double[n * count];
        using var buffer = Prepare(peak);
        var m = (ComplexLanes*)buffer.Data + (3 * n * n);
        for (int first = 0; first < count; first += Width)
        {
            Diagonalise(m, null, peak, changes, first);
            for (int mode = 0; mode < n; mode++)
                m[mode * (n + 1)].Re.CopyTo(distances, (mode * count) + first);
        }

        return distances;
    }

    /// <summary>
    /// The elements of Σ_n x_n x_n† c|c| / (offset + strength × distance_n), with c = 1 − distance_n, times a weight for each q.
    /// </summary>
    [MethodImpl(Hot)]
    public static void Excess(
        double[][] result, ModesAtPeak peak, double[]?[] changes, double offset, double strength, ReadOnlySpan<double> weights)
    {
        int n = peak.Distances.Length;
        using var buffer = Prepare(peak);
        ComplexLanes* shapes = (ComplexLanes*)buffer.Data, m = shapes + (3 * n * n), vectors = m + (2 * n * n);
        Lanes* packed = (Lanes*)m, factors = (Lanes*)(vectors + (n * n));
        for (int first = 0; first < weights.Length; first += Width)
        {
            new Span<ComplexLanes>(shapes, n * n).CopyTo(new(vectors, n * n));
            Diagonalise(m, vectors, peak, changes, first);
            for (int mode = 0; mode < n; mode++)
            {
                Lanes distance = Vector512.Max(m[mode * (n + 1)].Re, Lanes.Zero), c = Lanes.One - distance;
                factors[mode] = Load(weights, first) * c * Vector512.Abs(c) / Fma(distance, All(strength), All(offset));
            }

            LaneMatrices.Compose(packed, vectors, factors, n);
            for (int element = 0; element < n * n; element++)
                packed[element].CopyTo(result[element], first);
        }
    }

    // Room for the shapes, the duals Y and Y†, which are filled in, and for three more matrices and a vector.
    private static NativeBuffer Prepare(ModesAtPeak peak)
    {
        int n = peak.Distances.Length;
        var buffer = NativeBuffer.Rent(Width * ((12L * n * n) + n));
        var matrices = (ComplexLanes*)buffer.Data;
        foreach (var matrix in (SmallMatrix[])[peak.Shapes, peak.Duals, peak.Duals.Adjoint])
        {
            for (int i = 0; i < n * n; i++)
                *matrices++ = new(All(matrix[i / n, i % n].Real), All(matrix[i / n, i % n].Imaginary));
        }

        return buffer;
    }

    // Leaves on the diagonal of m the eigenvalues of distances(Q) − s Y† (χ0(q) − χ0(Q)) Y, with Y and Y† just before m.
    [MethodImpl(Hot)]
    private static void Diagonalise(ComplexLanes* m, ComplexLanes* vectors, ModesAtPeak peak, double[]?[] changes, int first)
    {
        int n = peak.Distances.Length;
        for (int a = 0; a < n; a++)
        {
            for (int b = a; b < n; b++)
            {
                var re = changes[(a * n) + b] is { } real ? -Load(real, first) : default;
                var im = a != b && changes[(b * n) + a] is { } imaginary ? -Load(imaginary, first) : default;
                m[(b * n) + a] = new(re, -im);
                m[(a * n) + b] = new(re, im);
            }
        }

        LaneMatrices.Multiply(m + (n * n), m, m - (2 * n * n), n);
        LaneMatrices.Multiply(m, m - (n * n), m + (n * n), n);
        for (int mode = 0; mode < n; mode++)
            m[mode * (n + 1)] = new(m[mode * (n + 1)].Re + All(peak.Distances[mode] * (peak.Signs?[mode] ?? 1)), default);
        LaneMatrices.Diagonalise(m, vectors, n, peak.Signs);
    }
}
