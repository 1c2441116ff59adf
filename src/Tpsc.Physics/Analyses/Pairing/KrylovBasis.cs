using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>
/// Vectors that have a part on each mesh, and the sums that Arnoldi's method needs. The parts on one mesh lie side by side
/// in one array.
/// </summary>
internal sealed class KrylovBasis((int Points, int Nodes)[] parts, int capacity, Workspace workspace) : IDisposable
{
    // One block of this many points of the newest vector stays in the first-level cache while the others pass.
    private const int Piece = 128;

    private readonly NodeArray[] _values = Array.ConvertAll(parts, part => new NodeArray(checked(part.Points * capacity), part.Nodes));

    // Takes a function that gives the same piece of any vector.
    private delegate void PieceAction(PieceOf piece, Span<double> sums);

    private delegate Span<double> PieceOf(int vector);

    public int Capacity => capacity;

    public NodeArray[] this[int vector] => [.. _values.Select((values, part) => values.From(vector * parts[part].Points))];

    /// <summary>The scalar products of a vector with those from <paramref name="first"/> to <paramref name="last"/>.</summary>
    public double[] Products(int vector, int first, int last) => ForPieces(last - first + 1, (piece, sums) =>
    {
        for (int other = first; other <= last; other++)
            sums[other - first] += Dense.Dot(piece(vector), piece(other));
    });

    public double Norm(int vector) => Math.Sqrt(Products(vector, vector, vector)[0]);

    /// <summary>Subtracts multiples of the vectors from <paramref name="first"/> on.</summary>
    /// <returns>The norm of what is left.</returns>
    public double Subtract(int vector, int first, double[] factors) => Math.Sqrt(ForPieces(1, (piece, sums) =>
    {
        for (int i = 0; i < factors.Length; i++)
            Dense.AddScaled(piece(vector), -factors[i], piece(first + i));
        sums[0] += Dense.Dot(piece(vector), piece(vector));
    })[0]);

    public void Scale(int target, double factor, int source)
    {
        foreach (var (to, from, part) in this[target].Zip(this[source], parts))
            workspace.For(part.Points, (start, end) => PairingKernels.Scale(to, factor, from, start, end));
    }

    /// <summary>Replaces the first vectors by these combinations of the present ones.</summary>
    public void Combine(List<double[]> combinations) => ForPieces(1, (piece, _) =>
    {
        using var sums = new NodeArray(Piece, combinations.Count * Simd.Width);
        int points = piece(0).Length / Simd.Width;
        sums.Clear(0, points);
        for (int c = 0; c < combinations.Count; c++)
        {
            for (int i = 0; i < combinations[c].Length; i++)
                Dense.AddScaled(sums.Slice(c, 0, points), combinations[c][i], piece(i));
        }

        for (int c = 0; c < combinations.Count; c++)
            sums.Slice(c, 0, points).CopyTo(piece(c));
    });

    /// <summary>A copy of a vector, for the caller to dispose.</summary>
    public NodeArray[] Copy(int vector) => [.. this[vector].Zip(parts, (from, part) => Owned.Fill(new NodeArray(part.Points, part.Nodes), copy =>
        workspace.For(part.Points, (start, end) => PairingKernels.Scale(copy, 1, from, start, end))))];

    public void Dispose() => Array.ForEach(_values, values => values.Dispose());

    private double[] ForPieces(int width, PieceAction action)
    {
        double[] totals = new double[width];
        foreach (var (values, (points, _)) in _values.Zip(parts))
        {
            double[] sums = workspace.Sum(points, width, (start, end, sums) =>
            {
                int block = 0;
                PieceOf piece = vector => values.Slice(block, (vector * points) + start, (vector * points) + end);
                for (; block < values.Blocks; block++)
                    action(piece, sums);
            }, Piece);
            for (int i = 0; i < width; i++)
                totals[i] += sums[i];
        }

        return totals;
    }
}
