using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.InfiniteLattice;

/// <summary>
/// An adaptive rule for ∫ Σ_n (1 − distance)² / (δ + (1 − δ) distance) over the zone. Cells are halved wherever their error says so,
/// which follows peaks, ridges and flat maxima alike. A rule that serves one δ serves every larger one.
/// </summary>
internal sealed class Cubature
{
    // A panel spans at most this phase of the series' fastest term, which its nodes integrate to 1e-10.
    private const double LargestPhase = 24;

    // Refinement may add this much before the integral counts as not converging.
    private const double MostAddedBytes = 512e6;

    // The finer cells on which waves are integrated are made in batches of this size.
    private const double WaveBatchBytes = 2e6;

    private readonly PeakStructure _peak;
    private readonly SeriesOnCells _series;
    private readonly CellArrays _arrays;
    private readonly Workspace _workspace;
    private readonly double _tolerance;
    private readonly int _firstCells;
    private List<Cell> _cells;

    public Cubature(PeakStructure peak, double tolerance, CellArrays arrays, Workspace workspace)
    {
        (_peak, _series, _arrays, _workspace, _tolerance) = (peak, new(peak, arrays, workspace), arrays, workspace, tolerance);
        var zone = peak.Layout.Zone;
        _cells = [new([])];
        for (int axis = zone.Axes.First; axis < 3; axis++)
        {
            int length = Range(zone.Axes, axis, peak.Layout.HasMirrors),
                count = PanelCount(zone.Axes, axis, peak.Layout.HasMirrors);
            double Edge(int i) => 1 - length + ((double)length * i / count);
            Panel[] panels = [.. Enumerable.Range(0, count).Select(i => new Panel(Edge(i), Edge(i + 1), length))];
            _cells = [.. _cells.SelectMany(_ => panels, (cell, panel) => new Cell([.. cell.Panels, panel]))];
        }

        _firstCells = _cells.Count;
        RequireMemory(_firstCells);
        _series.Evaluate(_cells);
    }

    /// <summary>The smallest δ that the rule serves so far.</summary>
    public double Reach { get; private set; } = double.PositiveInfinity;

    /// <summary>The estimated relative error at <see cref="Reach"/>.</summary>
    public double Error => _cells.Sum(cell => cell.Errors.Sum()) / _cells.Sum(cell => cell.Integral);

    /// <inheritdoc cref="SeriesOnCells.LowestDistance"/>
    public double LowestDistance => _series.LowestDistance;

    // A sum over no cells would be a silent 0.
    private List<Cell> Cells => _cells.Count > 0 ? _cells : throw new ObjectDisposedException(nameof(Cubature));

    // About 4,096 nodes.
    private int CellsPerPiece => 4096 / _cells[0].Weights.Length;

    /// <summary>
    /// The memory that forecasts allow for the cells: that of one mode, with refinement for a few ordinary peaks. Many
    /// points need no cubature at all, so what more modes take is checked only when it is needed.
    /// </summary>
    public static double Allowance(MeshAxes axes, bool mirrors)
    {
        double nodes = 1;
        for (int axis = axes.First; axis < 3; axis++)
            nodes *= Panel.Order * PanelCount(axes, axis, mirrors);
        return (nodes * sizeof(double)) + (axes.Rank == 3 ? 48e6 : 4e6);
    }

    /// <summary>Refines the rule until it serves δ.</summary>
    public void Serve(double delta)
    {
        if (delta >= Reach)
            return;

        // Where the distance is far above the old δ, the integrand has not changed.
        var fresh = _cells.FindAll(cell => cell.SmallestDistance < 100 * Reach);
        Reach = delta;
        while (true)
        {
            _workspace.For(fresh.Count, CellsPerPiece, (start, end) =>
                fresh[start..end].ForEach(cell => cell.Estimate(delta)));

            // However many cells there are, their errors must add up to a small part of the tolerance.
            double limit = _tolerance / Math.Max(1000, 10.0 * _cells.Count) * _cells.Sum(cell => cell.Integral);
            bool IsCoarse(Cell cell) => Array.Exists(cell.Errors, error => error > limit);
            fresh = [.. _cells.Where(IsCoarse).SelectMany(cell => cell.Split(limit))];
            if (fresh.Count == 0)
                return;
            int count = _cells.Count + fresh.Count;
            if (Bytes(count - _firstCells) > MostAddedBytes * _peak.Layout.Size
                || fresh.Exists(cell => cell.Panels.Any(panel => panel.Width < 1e-14)))
                throw new MissedCheckException("the static spin integral", Error, null);
            RequireMemory(count);
            fresh.ForEach(cell => cell.Anchor = NearestMaximum(cell));
            _cells.FindAll(IsCoarse).ForEach(_arrays.Reclaim);
            _series.Evaluate(fresh);
            _cells = [.. _cells.Where(cell => !IsCoarse(cell)), .. fresh];
        }
    }

    /// <summary>∫ c²/d and ∫ c²/d², with c = 1 − distance and d = δ + strength × distance.</summary>
    public double[] Sums(double delta, double strength) => _workspace.Sum(Cells.Count, 2, (start, end, sums) =>
    {
        Span<double> share = stackalloc double[2];
        for (int i = start; i < end; i++)
        {
            share.Clear();
            double[] distances = _cells[i].Distances, weights = _cells[i].Weights;
            for (int first = 0; first < distances.Length; first += weights.Length)
                ResponseKernels.Static(distances.AsSpan(first, weights.Length), weights, delta, strength, share);
            sums[0] += _cells[i].Volume * share[0];
            sums[1] += _cells[i].Volume * share[1];
        }
    }, 4 * CellsPerPiece);

    /// <summary>∫ Σ_n x_n x_n† c²/d over the cells, packed, before equivalent elements are averaged.</summary>
    public double[] Local(double delta, double strength) => _workspace.Sum(Cells.Count, _peak.Layout.Size * _peak.Layout.Size, (start, end, sums) =>
    {
        double[][] values = NewValues();
        foreach (var cell in _cells[start..end])
        {
            Weigh(cell, values, delta, strength);
            foreach (int element in _peak.Layout.Elements)
                sums[element] += values[element].Sum();
        }
    }, piece: 16);

    /// <summary>For each of the layout's elements, the integrals of Σ_n x_n x_n† c²/d against the series' basis.</summary>
    public double[][] Moments(double delta, double strength) => _series.Moments(Cells, () =>
    {
        double[][] values = NewValues();
        return cell => Weigh(cell, values, delta, strength);
    });

    /// <summary>The integrals of Σ_n x_n x_n† c²/d against plane waves.</summary>
    public double[] Waves(WaveSums waves, double delta, double strength)
    {
        double[] totals = new double[waves.Count];
        foreach (var batch in Cells.SelectMany(waves.Parts).Chunk(Math.Max(8, (int)(WaveBatchBytes / Bytes(1)))))
        {
            _series.Evaluate([.. batch]);
            double[] sums = _workspace.Sum(batch.Length, totals.Length, (start, end, share) =>
            {
                double[][] values = NewValues();
                foreach (var cell in batch[start..end])
                    waves.Add(share, cell, Weigh(cell, values, delta, strength));
            }, piece: 16);
            Array.ForEach(batch, _arrays.Reclaim);
            for (int i = 0; i < totals.Length; i++)
                totals[i] += sums[i];
        }

        return totals;
    }

    /// <summary>Gives up the cells, after which it has no integrals.</summary>
    public void Release()
    {
        _cells.ForEach(_arrays.Reclaim);
        _cells.Clear();
    }

    // Mirrors, or time reversal along the first axis, leave [0, 1] of the period [−1, 1].
    private static int Range(MeshAxes axes, int axis, bool mirrors) => mirrors || axis == axes.First ? 1 : 2;

    private static int PanelCount(MeshAxes axes, int axis, bool mirrors) =>
        (int)Math.Ceiling(Range(axes, axis, mirrors) * Math.PI * axes.Sides[axis] / 2 / LargestPhase);

    // A cell holds the distances, and with several modes the matrix too.
    private double Bytes(int cells) =>
        cells * ((sizeof(double) * _cells[0].Weights.Length * _peak.Layout.Size * (_peak.Layout.Size > 1
            ? _peak.Layout.Size + 1
            : 1)) + 512.0);

    private void RequireMemory(int cells)
    {
        if (Bytes(cells) - Allowance(_peak.Layout.Zone.Axes, _peak.Layout.HasMirrors) > _workspace.SpareBytes)
            throw new UnsolvedException(
                PointStatus.Failed, "The static spin integral needs more cells than fit the memory budget.", null);
    }

    private double[][] NewValues() =>
        [.. Enumerable.Range(0, _peak.Layout.Size * _peak.Layout.Size).Select(_ => new double[_cells[0].Weights.Length])];

    // The integrand's elements at a cell's nodes, times the nodes' weights.
    private double[][] Weigh(Cell cell, double[][] values, double delta, double strength)
    {
        if (values.Length > 1)
        {
            ModeKernels.Excess(values, _series.ModesOf(cell), cell.Changes, delta / cell.Volume, strength / cell.Volume,
                cell.Weights);
            return values;
        }

        double[] own = values[0], weights = cell.Weights;
        Array.Clear(own);
        ResponseKernels.AddStaticValues(own, cell.Distances, delta / cell.Volume, strength / cell.Volume);
        Dense.Multiply(own, weights);
        return values;
    }

    private int NearestMaximum(Cell cell)
    {
        double[] center = [.. new double[3 - cell.Panels.Length],
            .. cell.Panels.Select(panel => panel.Low + (panel.Width / 2))];
        int nearest = 0;
        for (int i = 1; i < _peak.Maxima.Count; i++)
            nearest = WaveVectors.Distance(_peak.Maxima[i].Q, center) < WaveVectors.Distance(_peak.Maxima[nearest].Q, center) ? i : nearest;
        return nearest;
    }
}
