using System.Numerics;
using Tpsc.Physics.Analyses.Spectra.Kernels;
using Tpsc.Physics.Analyses.Spectra.Line;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Spectra.Equations;

/// <summary>
/// From the bubble to V(q, y) = Σ_channels weight × (U χ Ueff + Ueff χ U)/2 and Φ(q, y) = T Σ_ν [V(q, iν) − V(q, y)]/(y − iν),
/// on the line. The second term of Φ sums to −½ coth(βy/2) V(q, y).
/// </summary>
internal sealed class Screening : IDisposable
{
    // The scratch space of one step, in tiles over all times.
    private const int ScratchTiles = 3;

    private readonly LineGrid _grid;
    private readonly int _size;
    private readonly Parities _parities;
    private readonly BubbleReader _reader;
    private readonly TileTransform _toTimes;
    private readonly MatsubaraSums _sums;
    private readonly TileScreening[] _channels;
    private readonly double[] _window;
    private readonly Complex[] _thermal;

    /// <param name="zone">That of the operators.</param>
    /// <param name="reader">For the upper half of the grid.</param>
    /// <param name="end">The frequency from which on V is left out, since the bubble is not known there.</param>
    public Screening(Solution solution, OrbitalZone zone, LineGrid grid, LineTransforms transforms, BubbleReader reader, double end)
    {
        var frequencies = grid.Frequencies(positive: true);
        (_grid, _size, _parities, _reader) = (grid, zone.Size, Parities.Of(zone), reader);
        (_toTimes, _window) = (transforms.ToTimes(), grid.Taper(frequencies, end));
        _thermal = Array.ConvertAll(frequencies, y => -0.5 / Complex.Tanh(y / (2 * solution.Point.T)));
        _channels = Array.ConvertAll(solution.Vertices!.Channels, channel => new TileScreening(channel.Vertex, channel.Kind.Sign / 2.0,
            new Sandwich(_size, channel.Bare.Matrix, channel.Vertex.Matrix, channel.Kind.InSelfEnergy)));
        _sums = MatsubaraSums.OfBosons(solution.Interaction!, zone, frequencies,
            grid.Taper(frequencies, grid.Period / 2), solution.Attempt.Workspace);
    }

    /// <summary>
    /// Writes V and Φ/i to the first two parts of the target, at its times, with the odd elements divided by i. The target may
    /// be the bubble's series.
    /// </summary>
    public void Run(TimeSeries bubble, TimeSeries target, ScratchLoops loops) =>
        loops.ForTiles("V", bubble.Points, ScratchTiles * Tile.Bytes(_grid.Count, _size), first =>
        {
            using Tile chi = new(_grid.Count / 2, _size), v = new(_grid.Count / 2, _size);
            _reader.Read(bubble, first, chi);
            v.Clear();
            foreach (var channel in _channels)
                channel.Add(v, chi);
            v.Scale(_window);

            var phi = chi;
            _sums.At(first, phi);
            phi.AddScaled(_thermal, v);

            using var both = new Tile(_grid.Count, _size);
            _parities.TurnOdd(v, -1);
            _parities.TurnOdd(phi, -1);
            both.Join(v, phi);
            _toTimes.Apply(both, both);
            both.Store(target[0], target[1], first - target.Points.First, target.Times.First);
        });

    public void Dispose() => _sums.Dispose();
}
