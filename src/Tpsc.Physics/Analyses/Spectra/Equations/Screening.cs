using System.Numerics;
using Tpsc.Physics.Analyses.Spectra.Kernels;
using Tpsc.Physics.Analyses.Spectra.Line;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Theory;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Spectra.Equations;

/// <summary>
/// From the bubble to V(q, y) = (3 W[Usp] χsp + W[Uch] χch)/8 and Φ(q, y) = T Σ_ν [V(q, iν) − V(q, y)]/(y − iν), on the
/// line. The second term of Φ sums to −½ coth(βy/2) V(q, y).
/// </summary>
internal sealed class Screening : IDisposable
{
    /// <summary>The scratch space of one step, in tiles over all times.</summary>
    public const double ScratchTiles = 3;

    private readonly LineGrid _grid;
    private readonly int _orbitals;
    private readonly BubbleReader _reader;
    private readonly TileTransform _toTimes;
    private readonly MatsubaraSums _sums;
    private readonly (double[] U, double[] Couplings)[] _channels;
    private readonly double[] _window;
    private readonly Complex[] _thermal;

    /// <param name="reader">For the upper half of the grid.</param>
    /// <param name="end">The frequency from which on V is left out, since the bubble is not known there.</param>
    public Screening(Solution solution, OrbitalZone zone, LineGrid grid, LineTransforms transforms, BubbleReader reader,
        double end)
    {
        var (point, vertices, frequencies) = (solution.Point, solution.Vertices!, grid.Frequencies(positive: true));
        (_grid, _orbitals, _reader, _toTimes, _window) =
            (grid, zone.Orbitals, reader, transforms.ToTimes(), grid.Taper(frequencies, end));
        _thermal = Array.ConvertAll(frequencies, y => -0.5 / Complex.Tanh(y / (2 * point.T)));
        _channels =
        [
            (Spin(vertices), Couplings(vertices.Channels[0])),
            (Charge(vertices), Couplings(vertices.Channels[1])),
        ];
        _sums = MatsubaraSums.Of(solution.Interaction!, solution.Sampling, zone, frequencies,
            grid.Taper(frequencies, grid.Period / 2), solution.Attempt.Threads);
    }

    /// <summary>The u of χsp = (1 − χu)⁻¹ χ.</summary>
    public static double[] Spin(Vertices vertices) => Array.ConvertAll(vertices.Channels[0].Vertex.Elements, u => u / 2);

    /// <summary>The u of χch = (1 − χu)⁻¹ χ.</summary>
    public static double[] Charge(Vertices vertices) => Array.ConvertAll(vertices.Channels[1].Vertex.Elements, u => -u / 2);

    /// <summary>
    /// Writes V and Φ/i to the first two parts of the target, at its times. It may be the bubble's series.
    /// </summary>
    public void Run(TimeSeries bubble, TimeSeries target, ScratchLoops loops) =>
        loops.ForTiles("V", bubble.Points, (long)(ScratchTiles * Tile.Bytes(_grid.Count, _orbitals)), first =>
        {
            using Tile chi = new(_grid.Count / 2, _orbitals), v = new(_grid.Count / 2, _orbitals);
            _reader.Read(bubble, first, chi);
            v.Clear();
            foreach (var (u, couplings) in _channels)
                TileEquations.AddScreened(v, chi, u, couplings);
            v.Scale(_window);

            var phi = chi;
            _sums.At(first, phi);
            phi.AddScaled(_thermal, v);

            using var both = new Tile(_grid.Count, _orbitals);
            both.Join(v, phi);
            _toTimes.Apply(both, both);
            both.Store(target[0], target[1], first - target.Points.First, target.Times.First);
        });

    public void Dispose() => _sums.Dispose();

    private static double[] Couplings(Channel channel) =>
    [
        .. from a in channel.Bare.Elements.Index()
           from b in channel.Bare.Elements.Index()
           select channel.Kind.InSelfEnergy * ((a.Item * channel.Vertex[b.Index]) + (channel.Vertex[a.Index] * b.Item)) / 2,
    ];
}
