using System.Numerics;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Zones;

/// <summary>The largest eigenvalue λ(q) around one wave vector. Derivatives are by radians.</summary>
/// <param name="Q">The wave vector, in units of π.</param>
/// <param name="Variation">λ less <see cref="ModeSeries.Mean"/>.</param>
/// <param name="Hessian">Row by row.</param>
/// <param name="Drops">How far each eigenvalue lies below λ; exactly 0 for those that are degenerate with it.</param>
/// <param name="Vectors">The eigenvectors of s RᵀFR, as columns; see <see cref="VertexModes"/>.</param>
/// <param name="Signs">The sign of each eigenvalue, or null if the vertex has no negative one.</param>
/// <param name="Curvatures">The Hessian's nine entries as matrices among the degenerate eigenvectors.</param>
internal sealed record Expansion(
    double[] Q, double Variation, double[] Gradient, double[] Hessian, double[] Drops,
        SmallMatrix Vectors, double[]? Signs, SmallMatrix[] Curvatures);

/// <summary>The eigenvalues of F(q) w at any q, for a vertex w. With one orbital and w = 1 that is F(q).</summary>
internal sealed class ModeSeries
{
    /// <summary>Eigenvalues, and maxima, that agree to this fraction differ by rounding alone, and count as equal.</summary>
    public const double Tie = 3e-13;

    // What the cell cuts off a series can split degenerate branches by this much, and mix their eigenvectors at will.
    private const double NearTie = 1e-9;

    // Any numbers with no relation between them: a sum of derivatives with these weights parts degenerate branches.
    private static readonly double[] Generic = [1301, 877, 541, 0.93, 0.17, 0.11, 0.17, 0.59, 0.29, 0.11, 0.29, 0.37];

    private readonly double[]? _signs;
    private readonly SmallMatrix _local;

    public ModeSeries(FourierSeries series, Vertex ratios)
    {
        int[] rows = series.Layout.Rows;
        (Series, Ratios, Root) = (series, ratios, ratios.Modes.Root.Among(rows));
        _signs = ratios.Modes.SignsOf(rows);
        Mean = rows.Select((row, a) => ratios[row] * series.Local[a] / rows.Length).Sum();
        _local = (Root.Adjoint.Scaled(null, series.Local) * Root) - SmallMatrix.Of(rows.Length, (a, b) =>
            a == b ? Mean * (_signs?[a] ?? 1) : 0);
    }

    public FourierSeries Series { get; }

    /// <summary>w.</summary>
    public Vertex Ratios { get; }

    /// <summary><see cref="VertexModes.Root"/> among the series' rows.</summary>
    public SmallMatrix Root { get; }

    /// <summary><see cref="VertexModes.InverseRoot"/> among the series' rows.</summary>
    public SmallMatrix InverseRoot => Ratios.Modes.InverseRoot.Among(Series.Layout.Rows);

    /// <summary>The mean of all eigenvalues over the zone.</summary>
    public double Mean { get; }

    /// <summary>
    /// By perturbation theory to second order. Where eigenvalues are degenerate, it follows one of their branches.
    /// </summary>
    public Expansion Expand(double[] q, Workspace workspace)
    {
        var terms = Series.Derivatives(q, workspace);
        var (values, vectors) = ((Root.Adjoint * terms[0] * Root) + _local).Eigen(_signs);
        double[]? signs = _signs is null
            ? null
            : [.. values.Select((_, n) =>
                (double)Math.Sign(_signs.Select((sign, a) => sign * Math.Pow(vectors[a, n].Magnitude, 2)).Sum()))];
        double height = Math.Abs(Mean + values[0]);
        double[] drops = Array.ConvertAll(values, value => values[0] - value > Tie * height ? values[0] - value : 0);
        int degenerate = Array.FindLastIndex(drops, drop => drop == 0) + 1,
            near = Array.FindLastIndex(drops, drop => drop <= NearTie * height) + 1;

        SmallMatrix duals = Root * vectors, adjoint = duals.Adjoint.Scaled(signs, null);
        var rotated = Array.ConvertAll(terms[1..], term => adjoint * term * duals);
        SmallMatrix[] effective = Among(near, rotated, drops),
            curvatures = (degenerate == near ? effective : Among(degenerate, rotated, drops))[3..];
        var mixture = effective[0] * Complex.Zero;
        for (int i = 0; i < effective.Length; i++)
            mixture += effective[i] * Generic[i];
        var branches = mixture.Eigen().Vectors;
        double[] along = Array.ConvertAll(effective, term => (branches.Adjoint * term * branches)[0, 0].Real);
        return new(q, values[0], along[..3], along[3..], drops, vectors, signs, curvatures);
    }

    // The derivatives as matrices among the leading modes, with what the other modes add to the second ones.
    private static SmallMatrix[] Among(int modes, SmallMatrix[] derivatives, double[] drops)
    {
        var effective = new SmallMatrix[derivatives.Length];
        for (int i = 0; i < effective.Length; i++)
        {
            effective[i] = SmallMatrix.Of(modes, (m, n) =>
            {
                var sum = derivatives[i][m, n];
                for (int other = modes; i >= 3 && other < drops.Length; other++)
                {
                    SmallMatrix first = derivatives[(i - 3) / 3], second = derivatives[i % 3];
                    sum += ((first[m, other] * second[other, n]) + (second[m, other] * first[other, n])) / drops[other];
                }

                return sum;
            });
        }

        return effective;
    }
}
