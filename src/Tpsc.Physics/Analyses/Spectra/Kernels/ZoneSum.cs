using Tpsc.Physics.Kernels;

namespace Tpsc.Physics.Analyses.Spectra.Kernels;

/// <summary>
/// Sums over all wave vectors, eight at a time. The zone is cut into fixed pieces with totals of their own, so the order of
/// the additions depends neither on the threads nor on the passes.
/// </summary>
/// <param name="points">The number of wave vectors.</param>
/// <param name="width">The number of sums.</param>
internal sealed class ZoneSum(int points, int width)
{
    public const int Pieces = 32;

    private readonly double[]?[] _pieces = new double[Pieces][];
    private readonly int _length = Simd.Padded(((points - 1) / Pieces) + 1);

    public double[] Totals => [.. Enumerable.Range(0, width).Select(i => _pieces.Sum(sums => sums?[i] ?? 0))];

    /// <summary>Runs an action that adds to the sums, for the first of every eight wave vectors of a range.</summary>
    /// <param name="bytes">The scratch space of the action.</param>
    public void Add(string name, IndexRange range, long bytes, ScratchLoops loops, Action<int, Span<double>> add) =>
        loops.ForPieces(name, Pieces, bytes, piece =>
        {
            int end = Math.Min((piece + 1) * _length, range.End);
            for (int first = Math.Max(piece * _length, range.First); first < end; first += Simd.Width)
            {
                loops.Workspace.ThrowIfCancelled();
                add(first, _pieces[piece] ??= new double[width]);
            }
        });
}
