using Tpsc.Physics.Analyses.Spectra.Kernels;
using Tpsc.Physics.Analyses.Spectra.Line;
using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Analyses.Spectra.Equations;

/// <summary>Takes a bubble from its series in time to a list of frequencies.</summary>
internal sealed class BubbleReader
{
    private readonly LineGrid _grid;
    private readonly Parities _parities;
    private readonly TileTransform _transform;
    private readonly RowWeights[] _corrections;

    /// <param name="bandwidth">For χ0, its highest energy. The χ2 of TPSC+ is made of tapered functions, and needs no correction.</param>
    /// <param name="omegas">The frequencies; null for the upper half of the grid's.</param>
    public BubbleReader(LineGrid grid, LineTransforms transforms,
        double? bandwidth, Parities parities, double[]? omegas, Workspace workspace)
    {
        (_grid, _parities) = (grid, parities);
        _transform = omegas is null
            ? transforms.ToFrequencies(positive: true)
            : transforms.Sampler(omegas, grid.Times, bandwidth is null ? null : grid.Spans);
        omegas ??= Array.ConvertAll(grid.Frequencies(positive: true), z => z.Real);
        _corrections = bandwidth is { } width ? parities.Weights(isOdd => new EndCorrection(grid, width, isOdd).At(omegas, workspace)) : [];
    }

    /// <summary>Fills a tile with the first part of the series, at the eight wave vectors from this one on.</summary>
    public void Read(TimeSeries bubble, int firstPoint, Tile target)
    {
        using var times = new Tile(_grid.Count, target.Size);
        times.Load(bubble[0], null, firstPoint - bubble.Points.First);
        _transform.Apply(times, target);
        foreach (var correction in _corrections)
            target.AddProduct(correction, times);
        _parities.TurnOdd(target, 1);
    }
}
