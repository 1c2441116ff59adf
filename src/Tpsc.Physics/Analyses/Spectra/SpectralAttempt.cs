using System.Numerics;
using Tpsc.Physics.Analyses.Spectra.Curves;
using Tpsc.Physics.Analyses.Spectra.Equations;
using Tpsc.Physics.Analyses.Spectra.Kernels;
using Tpsc.Physics.Analyses.Spectra.Line;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Zones;
using static System.FormattableString;

namespace Tpsc.Physics.Analyses.Spectra;

/// <summary>
/// The spectra on one mesh and one grid: the bubble, V and Σ on the line Im z = η, each written over the one before, and
/// then G at the user's frequencies. The method is that of Marsiglio, Schossmann and Carbotte (1988).
/// </summary>
internal sealed class SpectralAttempt
{
    private readonly Solution _solution;
    private readonly Band _band;
    private readonly WaveVectorList _points;
    private readonly SpectralPlan _plan;
    private readonly ScratchLoops _loops;
    private readonly LineTransforms _transforms;
    private readonly Convolution _convolution;
    private readonly double[] _omegas;

    public SpectralAttempt(Solution solution, Band band, WaveVectorList points, SpectralPlan plan, ScratchLoops loops)
    {
        (_solution, _band, _points, _plan, _loops) = (solution, band, points, plan, loops);
        (_transforms, _omegas) = (new(Grid), [.. Point.RealFrequencies]);
        _convolution = new(band, new(Grid, Point.T, Mu0, Point.N, Operators), points.OffMesh, Point.Mesh.IsInfinite, loops);
    }

    private Point Point => _solution.Point;

    private LineGrid Grid => _plan.Grid;

    private OrbitalZone Zone => _band.Zone;

    private Operators Operators => Zone.Axes.Model.Operators;

    private double Mu0 => _solution.Attempt.Free.Sea.Mu;

    /// <exception cref="Accuracy.MissedCheckException">See <see cref="SpectralChecks"/>.</exception>
    public SpectraResult Run(Passes passes)
    {
        bool hasSelfEnergy = Point.Traits.HasSelfEnergy;
        var channels = _solution.Vertices!.Channels;
        var path = new SpectralPath(new(Point.Lattice, Point.Path), _band, _points, Mu0);
        CurveTable Table(PointImage[] rows) => new(rows, Zone.Orbitals, _omegas.Length,
            [.. hasSelfEnergy ? CurveTable.OfElectrons(Zone.Orbitals) : [], .. channels.Select(ResponseSpectra.NameOf)]);
        CurveTable[] tables = [Table(_points.Probes), Table(path.Rows)];
        var responses = new ResponseSpectra(channels, _band.OperatorZone, Reader(_omegas), _omegas, _points.Count, tables);
        using var checks = new SpectralChecks(_solution, _band, _plan);
        using var electrons = hasSelfEnergy ? new ElectronSpectra(_points) : null;

        // Σ is sampled where its tails in r are longest: among the bands, as far as the user's frequencies go.
        double[] sampled = [0, .. Spread(ZoneSample.Frequencies - 1, _plan.Levels, _omegas), .. _omegas];
        using (var sigma = hasSelfEnergy ? new SelfEnergyStore(_points, Grid, _transforms, sampled) : null)
        {
            using var sample = Point.Mesh.IsInfinite && SpectralPlan.ShowsChi(Point)
                ? new ZoneSample(_band.OperatorZone, _points.Count)
                : null;
            RunPasses(passes, sigma, checks, bubble =>
            {
                checks.WatchBubble(bubble);
                responses.Take(bubble, _loops);
                if (sample is not null)
                    WatchRange(bubble, sample, checks);
            });
            Complex Shifted(double omega) => new(omega + _solution.Dyson!.Mu, Grid.Eta);
            electrons?.Compute(Array.ConvertAll(sampled, Shifted), sigma!, tables, _loops);
        }

        var result =
            new SpectraResult(Point, tables[0], tables[1], path, responses.Local, electrons is null ? null : new(electrons, _points));
        if (Point.Mesh.IsInfinite && electrons is not null)
            checks.RequireDecay("Σ", electrons.Sigma, isSelfEnergy: true);
        checks.Verify(_transforms, responses, electrons);
        return result;
    }

    // Evenly spaced frequencies in the part of a range that lies within the user's window.
    private static double[] Spread(int count, (double Low, double High) range, double[] omegas)
    {
        double Within(double omega) => Math.Clamp(omega, omegas.Min(), omegas.Max());
        var (low, high) = (Within(range.Low), Within(range.High));
        return [.. Enumerable.Range(0, count).Select(i => double.Lerp(low, high, (i + 0.3) / count))];
    }

    private void RunPasses(Passes passes, SelfEnergyStore? sigma, SpectralChecks checks, Action<TimeSeries> takeBubble)
    {
        using var screening = sigma is null
            ? null
            : new Screening(_solution, _band.OperatorZone, Grid, _transforms, Reader(null), _plan.InteractionEnd);
        IndexRange[] spans = sigma?.Spans(passes.Spans) ?? [Grid.Times], slices = [.. _points.All.Split(passes.Slices)];
        bool inPlace = sigma is not null && spans.Length * slices.Length == 1;
        int parts = Point.Traits.Iterates ? DressedBubble.Parts : inPlace ? 2 : 1, elements = _band.OperatorZone.Elements, pass = 0;

        // A bubble that is held at every q serves all spans.
        using var whole = slices.Length == 1 ? new TimeSeries(_points.All, elements, Grid.Times, parts) : null;
        foreach (var span in spans)
        {
            using var apart = sigma is null || inPlace ? null : new TimeSeries(_points.All, elements, span, 2);
            var series = (apart ?? whole)!;
            foreach (var slice in slices)
            {
                if (spans.Length * slices.Length > 1)
                    _loops.Title = Invariant($"spectra, pass {++pass} of {spans.Length * slices.Length}");
                using var part = whole is null ? new TimeSeries(slice, elements, Grid.Times, 1) : null;
                var bubble = (part ?? whole)!;
                if (span.First == 0 || part is not null)
                    FindBubble(bubble, screening);
                if (span.First == 0)
                    takeBubble(bubble);
                screening?.Run(bubble, series, _loops);
            }

            if (sigma is null)
                continue;
            checks.WatchInteraction(series);

            // Σ overwrites V if their matrices have one size.
            using var smaller = Operators.AreDensities ? null : new TimeSeries(_points.All, Zone.Elements, span, 2);
            _convolution.Run(Product.SelfEnergy(Operators), series, smaller ?? series);
            checks.WatchSelfEnergy(smaller ?? series);
            sigma.Add(smaller ?? series, _loops);
        }

        _loops.Title = "spectra";
    }

    private BubbleReader Reader(double[]? omegas) =>
        new(Grid, _transforms, _plan.BubbleWidth, Parities.Of(_band.OperatorZone), omegas, _loops.Workspace);

    private void FindBubble(TimeSeries series, Screening? screening)
    {
        if (!Point.Traits.Iterates)
        {
            _convolution.Run(Product.FreeBubble(Operators), null, series);
            return;
        }

        using var dressed = new DressedBubble(_solution, _band, Grid, _transforms);
        dressed.Solve(series, screening!, _convolution, SpectralPlan.Accuracy(Point) / 100, _loops);
    }

    // The check comes as soon as the sample is whole, since a mesh that is too small makes all later work useless.
    private void WatchRange(TimeSeries bubble, ZoneSample sample, SpectralChecks checks)
    {
        var reader = Reader(Spread(ZoneSample.Frequencies, (0, _plan.Bandwidth), Array.ConvertAll(_omegas, Math.Abs)));
        _loops.ForTiles("the bubble's range", bubble.Points, Tile.Bytes(3L * Grid.Count, Operators.Size), first =>
        {
            using var chi = new Tile(Simd.Width, Operators.Size);
            reader.Read(bubble, first, chi);
            sample.Take(first, chi);
        });
        if (bubble.Points.End == _points.Count)
            checks.RequireDecay("the bubble", sample, isSelfEnergy: false);
    }
}
