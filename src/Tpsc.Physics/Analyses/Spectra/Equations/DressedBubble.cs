using System.Numerics;
using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Analyses.Spectra.Kernels;
using Tpsc.Physics.Analyses.Spectra.Line;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Zones;
using static System.FormattableString;

namespace Tpsc.Physics.Analyses.Spectra.Equations;

/// <summary>
/// The χ2 of TPSC+ on the line: χ2(z) = Q(z) + Q(−z), with Q(q, z) = (1/N) Σ_k [Ψ(k, w) + ½ tanh(βξ/2) G(k, w)] at w =
/// z + ξ(k + q), and Ψ(k, w) = T Σ_n G(k, iω_n)/(w − iω_n) − ½ tanh(βw/2) G(k, w). The Matsubara sums are known. At T =
/// 0 the rest needs only lower frequencies, so plain iteration from χ2 = 0 converges outward, whatever the tapers do to
/// the ends.
/// </summary>
internal sealed class DressedBubble : IDisposable
{
    /// <summary>The parts of the series that a step works in.</summary>
    public const int Parts = 4;

    private const int MostSteps = 500;
    private const double LeastMixing = 0.2;

    private readonly Band _band;
    private readonly LineGrid _grid;
    private readonly TileTransform _toFrequencies, _toTimes;
    private readonly MatsubaraSums _sums;
    private readonly Complex[] _shifted, _thermal;
    private readonly double[] _window;

    public DressedBubble(Solution solution, Band band, LineGrid grid, LineTransforms transforms)
    {
        var (free, workspace, frequencies) =
            (solution.Attempt.Free, solution.Attempt.Workspace, grid.Frequencies(positive: false));
        (_band, _grid, _toFrequencies, _toTimes) =
            (band, grid, transforms.ToFrequencies(positive: false), transforms.ToTimes());
        _window = grid.Taper(frequencies, grid.Period / 2);
        _shifted = Array.ConvertAll(frequencies, z => z + solution.Dyson!.Mu);
        _thermal = Array.ConvertAll(frequencies, z => -0.5 * Complex.Tanh(z / (2 * solution.Point.T)));
        using var green = solution.Dyson!.Green.ToSpaceAndTime(free.Green, free.Sea.Mu, workspace);
        _sums = MatsubaraSums.OfFermions(green, band.Zone, frequencies, _window, workspace);
    }

    /// <summary>Iterates until χ2 changes by less than the target, and leaves it in the first part of the series.</summary>
    /// <exception cref="MissedCheckException">It does not converge.</exception>
    public void Solve(TimeSeries series, Screening screening, Convolution convolution, double target, ScratchLoops loops)
    {
        using var bubble = new TimeSeries(series.Points, series.Elements, series.Times, 1);
        bubble[0].Clear(loops.Workspace);
        var operators = _band.Zone.Axes.Model.Operators;
        double residual = 1, mixing = 1;
        for (int step = 1; step <= MostSteps && double.IsFinite(residual); step++)
        {
            bool last = residual <= target;
            loops.Title = step == 1
                ? "spectra, TPSC+ step 1"
                : Invariant($"spectra, TPSC+ step {step} after a residual of {residual:0.0e0}");
            screening.Run(bubble, series, loops);
            convolution.Run(Product.SelfEnergy(operators), series, series, probes: false);
            Dress(series, loops);
            convolution.Run(Product.DressedBubble(operators), series, series, probes: last);
            loops.Title = "spectra";
            if (last)
                return;

            double previous = residual;
            residual = Mix(bubble[0], series[0], mixing, loops);
            if (step > 2 && residual > (mixing == 1 ? 0.7 : 1) * previous)
                mixing = Math.Max(0.75 * mixing, LeastMixing);
        }

        throw new MissedCheckException("the residual of TPSC+ at real frequencies", residual, null);
    }

    public void Dispose() => _sums.Dispose();

    private double Mix(NodeArray bubble, NodeArray next, double mixing, ScratchLoops loops)
    {
        int count = _band.Zone.Count * _band.Zone.Elements;
        double[] sums = loops.Workspace.Sum(bubble.Blocks, 2, (start, end, shares) =>
        {
            for (int block = start; block < end; block++)
                BlockKernels.Mix(bubble.Slice(block, 0, count), next.Slice(block, 0, count), mixing, shares);
        }, Simd.Width);
        return Math.Sqrt(sums[0] / sums[1]);
    }

    // From Σ in the first two parts, to Ψ there and G in the other two.
    private void Dress(TimeSeries series, ScratchLoops loops)
    {
        var zone = _band.Zone;
        loops.ForTiles("G", new(0, zone.Count), 3 * Tile.Bytes(_grid.Count, zone.Orbitals), first =>
        {
            using Tile green = new(_grid.Count, zone.Orbitals), psi = new(_grid.Count, zone.Orbitals);
            green.Load(series[0], series[1], first);
            _toFrequencies.Apply(green, green);
            TileEquations.Dyson(green, green, _shifted, _band.Hamiltonians.AsSpan(first * zone.Elements));
            green.Scale(_window);
            _sums.At(first, psi);
            psi.AddScaled(_thermal, green);
            _toTimes.Apply(psi, psi);
            _toTimes.Apply(green, green);
            psi.Store(series[0], series[1], first);
            green.Store(series[2], series[3], first);
        });
    }
}
