using Tpsc.Physics.Analyses.Spectra.Kernels;
using Tpsc.Physics.Analyses.Spectra.Line;
using Tpsc.Physics.Kernels;

namespace Tpsc.Physics.Analyses.Spectra.Curves;

/// <summary>
/// Holds Σ at every wave vector until G is formed: as its whole series, or, if that comes in spans of time, as the sum
/// so far at the wanted frequencies. Either way the same segments of the series are added in the same order, so the
/// bits do not depend on the spans.
/// </summary>
internal sealed class SelfEnergyStore : IDisposable
{
    private readonly WaveVectorList _points;
    private readonly LineGrid _grid;
    private readonly int _frequencies;
    private readonly (IndexRange Times, TileTransform Sampler)[] _segments;
    private TimeSeries? _series, _sums;

    public SelfEnergyStore(WaveVectorList points, LineGrid grid, LineTransforms transforms, double[] omegas)
    {
        (_points, _grid, _frequencies) = (points, grid, omegas.Length);
        var segments = grid.Times.Split(Segments(grid, omegas.Length));
        _segments = [.. segments.Select(times => (times, transforms.Sampler(omegas, times)))];
    }

    /// <summary>The scratch space of <see cref="Read"/>.</summary>
    public long ReadBytes => Tile.Bytes(_grid.Count, Orbitals) + Tile.Bytes(2L * _segments[0].Times.Count, 1);

    private int Orbitals => _points.Zone.Orbitals;

    /// <summary>The most spans there can be. Each costs time at every frequency, and many frequencies leave little to save.</summary>
    public static int Segments(LineGrid grid, int frequencies) => 8 * frequencies < grid.Count ? 8 : frequencies < grid.Count ? 4 : 1;

    /// <summary>All times, in at most this many spans of whole segments.</summary>
    public IndexRange[] Spans(int count) =>
    [
        .. _segments.Chunk(((_segments.Length - 1) / count) + 1)
            .Select(span => new IndexRange(span[0].Times.First, span.Sum(range => range.Times.Count))),
    ];

    /// <summary>Adds the next span of Σ's series. If that is all of it, the store takes over its arrays.</summary>
    public void Add(TimeSeries sigma, ScratchLoops loops)
    {
        if (sigma.Times == _grid.Times)
        {
            _series = sigma.HandOver();
            return;
        }

        var sums = _sums ??= new(_points.All, sigma.Elements, new(0, Simd.Padded(_frequencies)), 2);
        long bytes = Tile.Bytes((3L * sigma.Times.Count) + _frequencies, Orbitals);
        loops.ForTiles("Σ at the frequencies", _points.All, bytes, first =>
        {
            using var tile = new Tile(_frequencies, Orbitals);
            if (sigma.Times.First == 0)
                tile.Clear();
            else
                tile.Load(sums[0], sums[1], first);
            AddSegments(sigma, first, tile);
            tile.Store(sums[0], sums[1], first);
        });
    }

    /// <summary>Fills a tile with Σ at the frequencies, for the eight wave vectors from this one on.</summary>
    public void Read(int firstPoint, Tile sigma)
    {
        if (_series is null)
        {
            sigma.Load(_sums![0], _sums[1], firstPoint);
            return;
        }

        sigma.Clear();
        AddSegments(_series, firstPoint, sigma);
    }

    public void Dispose()
    {
        _series?.Dispose();
        _sums?.Dispose();
    }

    private void AddSegments(TimeSeries series, int firstPoint, Tile target)
    {
        using var terms = new Tile(series.Times.Count, Orbitals);
        terms.Load(series[0], series[1], firstPoint);
        foreach (var (times, sampler) in _segments)
        {
            if (series.Times.Contains(times.First))
                sampler.Add(terms, times.First - series.Times.First, target);
        }
    }
}
