using System.Collections.Concurrent;

namespace Tpsc.Physics.InfiniteLattice;

/// <summary>
/// The arrays of one point's cells, which all have one length. Each step of TPSC+ fills hundreds, and every thread
/// would stand still while the garbage collector moved them, so they are used again.
/// </summary>
internal sealed class CellArrays
{
    private readonly ConcurrentStack<double[]> _spare = new();

    /// <summary>An array with any contents.</summary>
    public double[] Take(int length) => _spare.TryPop(out double[]? array) ? array : GC.AllocateUninitializedArray<double>(length);

    /// <summary>Takes back the arrays of a cell, which is left without values.</summary>
    public void Reclaim(Cell cell)
    {
        foreach (double[] array in cell.Changes.Length > 0 ? cell.Changes.OfType<double[]>() : [cell.Distances])
            _spare.Push(array);
        (cell.Distances, cell.Changes) = ([], []);
    }
}
