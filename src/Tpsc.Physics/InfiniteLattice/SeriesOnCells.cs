using System.Buffers;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.InfiniteLattice;

/// <summary>
/// Sums χ0's Fourier series at the nodes of many cells, and the reverse. Both go one axis at a time, so cells that
/// share their first panels share those matrix products. Arrays of arrays hold one for each of the layout's elements.
/// </summary>
internal sealed class SeriesOnCells(PeakStructure peak, CellArrays arrays, Workspace workspace)
{
    private const int Order = Panel.Order;

    // The slabs of cells whose reverse sums are held at once.
    private const int Parts = 32;

    // The rows of the total that one thread adds those slabs to.
    private const int RowsPerPiece = 4;

    // Partial sums are borrowed, which keeps them in the cache. They may be longer than was asked.
    private static readonly ArrayPool<double> Pool = ArrayPool<double>.Shared;

    private readonly SeriesLayout _layout = peak.Layout;
    private readonly int _first = peak.Layout.Zone.Axes.First;

    private readonly PanelTables _tables = new(peak.Layout);
    private readonly Anchor?[] _anchors = new Anchor[peak.Maxima.Count];

    /// <summary>The lowest distance met. One below 0 would mean that a higher maximum was missed.</summary>
    public double LowestDistance { get; private set; }

    /// <summary>
    /// Sets the cells' distances. χ0(q) − χ0(Q) is a telescoping sum in which one component at a time moves from Q to q, so
    /// two nearly equal sums are never subtracted.
    /// </summary>
    public void Evaluate(List<Cell> cells)
    {
        List<Cell>[] groups = [.. cells.GroupBy(cell => (cell.Anchor, cell.Panels[0]), (_, group) => group.ToList())];
        foreach (var group in groups)
            _anchors[group[0].Anchor] ??= NewAnchor(peak.Maxima[group[0].Anchor]);
        workspace.For(groups.Length, 1, (i, _) =>
            Descend(groups[i], 0, Array.ConvertAll(_layout.Elements, _ => Array.Empty<double>()), 1));
        foreach (var cell in cells)
            LowestDistance = Math.Min(LowestDistance, cell.SmallestDistance);
    }

    /// <summary>The maximum from which a cell's distances are measured.</summary>
    public ModesAtPeak ModesOf(Cell cell) => _anchors[cell.Anchor]!.Modes;

    /// <summary>The integrals of a matrix f(q) against the series' basis.</summary>
    /// <param name="weigher">Makes a function, for one thread, that gives all elements of f × weight at a cell's nodes.</param>
    public double[][] Moments(List<Cell> cells, Func<Func<Cell, double[][]>> weigher)
    {
        Cell[][] slabs = [.. cells.GroupBy(cell => cell.Panels[0], (_, slab) => slab.ToArray())];
        double[][] total = Array.ConvertAll(_layout.Elements, _ => new double[Size(0)]);

        // The inner sums of a few slabs run side by side, and are then added in their order.
        foreach (var batch in slabs.Chunk(Parts))
        {
            double[][][] inner = new double[batch.Length][][];
            workspace.For(batch.Length, 1, (i, _) => inner[i] = Inner(batch[i], 0, 1, weigher()));
            for (int i = 0; i < batch.Length && _first == 2; i++)
                AddPanel(total, TableOf(batch[i][0], 0), 0, 1, inner[i]);
            if (_first < 2)
                AddSlabs(total, Array.ConvertAll(batch, slab => TableOf(slab[0], 0)), inner);
            Array.ForEach(inner, moments => Return(moments, 0));
        }

        return total;
    }

    // The number of coefficients along the axes from this one on.
    private int Size(int depth) =>
        _first + depth == 2 ? _layout.Pitch : _layout.Axes[_first + depth].Count * Size(depth + 1);

    private PanelTables.Table TableOf(Cell cell, int depth) =>
        _tables.Of(cell.Panels[depth], _first + depth, peak.Maxima[cell.Anchor].Q[_first + depth],
            _anchors[cell.Anchor]!.Basis[_first + depth]);

    private Anchor NewAnchor(Expansion maximum)
    {
        double[][][] basis = [.. _layout.Axes.Select((axis, i) => axis.At(maximum.Q[i]))];
        List<double[][]> partial = [peak.Series.Series.Coefficients];
        for (int axis = _first; axis < 2; axis++)
        {
            partial.Add(Array.ConvertAll(partial[^1], coefficients =>
            {
                double[] next = new double[Size(partial.Count)];
                Dense.AddProduct(next, basis[axis][0], 0, 1, coefficients, next.Length);
                return next;
            }));
        }

        var (shapes, duals) = (peak.Series.InverseRoot * maximum.Vectors, peak.Series.Root * maximum.Vectors * (1 / Math.Sqrt(peak.Chi)));
        return new(basis, partial, new(Array.ConvertAll(maximum.Drops, drop => drop / peak.Chi), maximum.Signs, shapes, duals));
    }

    // The cells share their panels up to this depth; changes holds the differences so far, one row per earlier node.
    private void Descend(List<Cell> cells, int depth, double[][] changes, int rows)
    {
        workspace.ThrowIfCancelled();
        var table = TableOf(cells[0], depth);
        double[][] next = new double[changes.Length][];
        for (int i = 0; i < next.Length; i++)
            next[i] = MoveAxis(table, _anchors[cells[0].Anchor]!.Coefficients[depth][i], depth, changes[i], rows);
        if (_first + depth == 2)
        {
            SetDistances(cells[0], next);
            return;
        }

        foreach (var group in cells.GroupBy(c => c.Panels[depth + 1]))
            Descend([.. group], depth + 1, next, rows * Order);
        Return(next, depth);
    }

    private double[] MoveAxis(PanelTables.Table table, double[] anchor, int depth, double[] changes, int rows)
    {
        // The last axis gives a cell's own values, which it keeps.
        bool isLast = _first + depth == 2;
        int size = Size(depth), rest = isLast ? 1 : Size(depth + 1), width = Order * rest;
        double[] next = isLast ? arrays.Take(rows * width) : Pool.Rent(rows * width);

        // Every row starts from the anchor's own move along this axis.
        var moved = next.AsSpan(0, width);
        moved.Clear();
        if (isLast)
            Dense.AddProduct(moved, anchor, 0, 1, table.Changes, Order);
        else
            Dense.AddProduct(moved, table.Changes, 1, Order, anchor, rest);
        for (int row = rows - 1; row >= 0 && depth > 0; row--)
        {
            var target = next.AsSpan(row * width, width);
            moved.CopyTo(target);
            if (!isLast)
                Dense.AddProduct(target, table.Values, 1, Order, changes.AsSpan(row * size, size), rest);
        }

        if (depth > 0 && isLast)
            Dense.AddProduct(next, changes, size, 1, table.Values, Order);
        return next;
    }

    private void SetDistances(Cell cell, double[][] changes)
    {
        var top = ModesOf(cell);
        if (_layout.Size > 1)
        {
            cell.Changes = new double[]?[_layout.Size * _layout.Size];
            for (int i = 0; i < changes.Length; i++)
                cell.Changes[_layout.Elements[i]] = changes[i];
        }

        cell.Distances = _layout.Size > 1 ? ModeKernels.Distances(top, cell.Changes) : changes[0];
        cell.SmallestDistance = Dense.ScaleAndClip(cell.Distances, _layout.Size > 1 ? 1 : -1 / peak.Chi);
    }

    // For cells that share their panels up to and at this depth: the moments along the later axes, one row per node
    // of those panels.
    private double[][] Inner(IEnumerable<Cell> cells, int depth, int rows, Func<Cell, double[][]> weigh)
    {
        workspace.ThrowIfCancelled();
        if (_first + depth == 2)
        {
            double[][] values = weigh(cells.First());
            return Array.ConvertAll(_layout.Elements, element => values[element]);
        }

        int length = rows * Order * Size(depth + 1);
        double[][] moments = Array.ConvertAll(_layout.Elements, _ => Pool.Rent(length));
        Array.ForEach(moments, sums => Array.Clear(sums, 0, length));
        foreach (var group in cells.GroupBy(cell => cell.Panels[depth + 1]))
        {
            double[][] inner = Inner(group, depth + 1, rows * Order, weigh);
            AddPanel(moments, TableOf(group.First(), depth + 1), depth + 1, rows * Order, inner);
            Return(inner, depth + 1);
        }

        return moments;
    }

    private void AddPanel(double[][] moments, PanelTables.Table table, int depth, int rows, double[][] inner)
    {
        int size = Size(depth), rest = _first + depth == 2 ? 0 : Size(depth + 1);
        for (int i = 0; i < moments.Length; i++)
        {
            if (rest == 0)
                Dense.AddProduct(moments[i].AsSpan(0, rows * size), inner[i], Order, 1, table.ByNode, size);
            for (int row = 0; row < rows && rest > 0; row++)
                Dense.AddProduct(moments[i].AsSpan(row * size, size), table.Values, Order, 1,
                    inner[i].AsSpan(row * Order * rest, Order * rest), rest);
        }
    }

    // AddPanel along the first axis, whose result is large enough to share between threads.
    private void AddSlabs(double[][] total, PanelTables.Table[] tables, double[][][] inner)
    {
        int rest = Size(1);
        workspace.For(_layout.Axes[_first].Count, RowsPerPiece, (start, end) =>
        {
            for (int i = 0; i < total.Length; i++)
            {
                for (int slab = 0; slab < tables.Length; slab++)
                    Dense.AddProduct(total[i].AsSpan(start * rest, (end - start) * rest),
                        tables[slab].Values.AsSpan(start * Order), Order, 1, inner[slab][i].AsSpan(0, Order * rest), rest);
            }
        });
    }

    private void Return(double[][] partialSums, int depth)
    {
        if (_first + depth < 2)
            Array.ForEach(partialSums, sums => Pool.Return(sums));
    }

    /// <param name="Basis">Each axis's basis and its derivatives at a maximum.</param>
    /// <param name="Coefficients">What is left of the series after summing the first 0, 1, … axes there.</param>
    private sealed record Anchor(double[][][] Basis, List<double[][]> Coefficients, ModesAtPeak Modes);
}
