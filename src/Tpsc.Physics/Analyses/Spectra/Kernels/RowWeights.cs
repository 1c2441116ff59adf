using System.Numerics;
using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Analyses.Spectra.Kernels;

/// <summary>A complex matrix that takes a few real values, such as those at the τ nodes, to many frequencies.</summary>
/// <param name="Columns">The number of values.</param>
/// <param name="Re">Row by row, as is <paramref name="Im"/>.</param>
internal sealed record RowWeights(int Columns, double[] Re, double[] Im)
{
    /// <summary>The row of a tile that holds the first value.</summary>
    public int First { get; init; }

    /// <summary>The elements of a matrix that it acts on; null for all.</summary>
    public int[]? Elements { get; init; }

    /// <param name="target">For one frequency, the linear functional to reproduce.</param>
    /// <param name="fit">The weights that reproduce a real one.</param>
    public static RowWeights Of(int rows, int columns, Func<int, Complex[]> target, Func<double[], double[]> fit, Workspace workspace)
    {
        var weights = new RowWeights(columns, new double[rows * columns], new double[rows * columns]);
        workspace.For(rows, 64, (start, end) =>
        {
            for (int i = start; i < end; i++)
            {
                var values = target(i);
                fit(Array.ConvertAll(values, z => z.Real)).CopyTo(weights.Re, i * columns);
                fit(Array.ConvertAll(values, z => z.Imaginary)).CopyTo(weights.Im, i * columns);
            }
        });
        return weights;
    }

    public RowWeights Plus(double factor, RowWeights other) =>
        this with { Re = [.. Re.Zip(other.Re, (x, y) => x + (factor * y))], Im = [.. Im.Zip(other.Im, (x, y) => x + (factor * y))] };
}
