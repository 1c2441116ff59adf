using OxyPlot;
using Tpsc.Actors;
using Tpsc.Host.Reports.Drawing;
using Tpsc.Host.Reports.Slices;
using Tpsc.Host.Reports.Text;
using Tpsc.Physics;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Naming;

namespace Tpsc.Host.Reports.Figures;

/// <summary>
/// The curves that lie within one result, for a few points along the leading parameter: Σ over frequency, the
/// correlators over distance, and the conductivity.
/// </summary>
internal static class MeasurementFigures
{
    private const int MostCurves = 6, MostProbes = 4;

    private static readonly Curve[] Declared =
    [
        Correlator("spin", "Spin", "⟨$m$(0) $m$($R$)⟩", "$m$ = $n$_[↑] − $n$_[↓]."),
        Correlator("charge", "Charge", "⟨$n$(0) $n$($R$)⟩ − $n$²", ""),
        new("conductivity", "Conductivity", ("ν", 1), ("σ(iν)", 0), entry => Conductivity(entry, withVertex: true),
            "At Matsubara frequencies, with the Maki-Thompson and Aslamazov-Larkin corrections. It is not σ(ω), and its "
                + "trend towards ν = 0 gives no reliable dc value.")
        {
            Dotted = ("without vertex corrections", entry => Conductivity(entry, withVertex: false)),
        },
    ];

    public static Section Draw(ParameterSpace space, Units units)
    {
        NumberedFigures figures = [];
        foreach (var cells in space.LinesWhere(space.Leading, _ => true))
        {
            var probes = space.At(cells[0])!.Point.Probes;
            var atProbes = ParameterSpace.Spread([.. probes.Index()], MostProbes).Select(k => SelfEnergy(k.Index, k.Item));
            foreach (var curve in atProbes.Concat(Declared))
            {
                if (Chart(curve, space, units, cells) is { } chart)
                    figures.Add(curve.Name, curve.Title, curve.Caption, chart);
            }
        }

        return new("Over frequency and distance", "", figures);
    }

    private static LineChart? Chart(Curve curve, ParameterSpace space, Units units, List<long> line)
    {
        var shown = ParameterSpace.Spread(line.FindAll(cell => curve.Read(space.At(cell)!).Length > 0), MostCurves)
            .Select(cell => (Cell: cell, Solid: curve.Read(space.At(cell)!), Dotted: curve.Dotted?.Read(space.At(cell)!) ?? []))
            .ToList();
        if (shown.Count == 0)
            return null;
        Sample[] all = [new(0, 0), .. shown.SelectMany(point => point.Solid.Concat(point.Dotted))];
        ChartAxis Axis((string Symbol, int EnergyPower) name, Func<Sample, double> value) =>
            new(units.Title(name.Symbol, name.EnergyPower), Scale.Linear(all.Select(value)).Padded(Scale.Margin));
        var chart = new LineChart(
            Axis(curve.X, sample => sample.X), Axis(curve.Y, sample => sample.Y),
            space.Conditions(line[0], space.Leading) + curve.Subject(space.At(shown[0].Cell)!.Point), []);
        List<LegendEntry> legend = [];
        foreach (var (i, (cell, solid, dotted)) in shown.Index())
        {
            var stroke = new Stroke(Palette.Ramp(i, shown.Count), curve.Line, Stroke.Markers[i % Stroke.Markers.Count]);
            chart.AddCurve(solid, stroke);
            chart.AddCurve(dotted, CurveStyles.Dotted(stroke.Color));
            legend.Add(LegendEntry.Of(space.Leading.LabelOf(cell) + space.WarningMark(cell), stroke));
        }

        chart.Explain(legend);
        if (curve.Dotted is var (meaning, _))
            chart.Explain([LegendEntry.Of(meaning, CurveStyles.Dotted(Palette.Grey))]);
        return chart;
    }

    private static Curve SelfEnergy(int probe, IReadOnlyList<double> k) => new(
        "sigma-matsubara", $"Self-energy at $k$ = {Wording.WaveVector(k)}", ("ω_[$n$]", 1), ("Im Σ($k$, iω_[$n$])", 1),
        entry => [.. (entry.Result.Probe(probe)?.List<double>("sigma_im") ?? [])
            .Select((sigma, n) => new Sample(((2 * n) + 1) * Math.PI * entry.Point.T, sigma))],
        "In a metal it turns towards 0 at low frequency, and in a pseudogap away from it.")
    {
        Subject = _ => $", $k$ = {Wording.WaveVector(k)}",
    };

    private static Curve Correlator(string member, string kind, string symbol, string definition) => new(
        $"correlator-{member}", $"{kind} correlator", ("distance", 0), (symbol, 0),
        entry => [.. (entry.Result.Values.List<NamedValues>("correlators") ?? [])
            .Zip(Distances(entry.Point), (set, distance) => new Sample(distance, set.Number(member) ?? double.NaN))],
        $"At equal times, against the distance between the two sites in lattice spacings. {definition}")
    {
        Line = LineStyle.None,
    };

    private static IEnumerable<double> Distances(Point point)
    {
        double[][] sites = CompactAxes.Centres(point.Lattice);
        foreach (var (r1, r2, r3, from, to) in point.Distances)
        {
            double[] r = [.. ((int[])[r1, r2, r3]).Select((cells, axis) => cells + sites[to][axis] - sites[from][axis])];
            yield return Math.Sqrt(Enumerable.Range(0, 9).Sum(i => r[i / 3] * point.Lattice.Metric(i / 3, i % 3) * r[i % 3]));
        }
    }

    private static Sample[] Conductivity(SweepEntry entry, bool withVertex) =>
        entry.Result.Values.Set("conductivity") is { } set
            ? [.. set.List<double>("nu")!.Select((nu, m) => new Sample(nu, withVertex
                ? set.List<double>("sigma")![m]
                : (set.Number("diamagnetic")!.Value - set.List<double>("bubble")![m]) / nu))]
            : [];

    /// <summary>A kind of curve. Reading it gives no samples where a result has none.</summary>
    private sealed record Curve(
        string Name, string Title, (string Symbol, int EnergyPower) X, (string Symbol, int EnergyPower) Y,
        Func<SweepEntry, Sample[]> Read, string Caption)
    {
        public LineStyle Line { get; init; } = LineStyle.Solid;

        /// <summary>The end of the figure's heading.</summary>
        public Func<Point, string> Subject { get; init; } = _ => "";

        /// <summary>A second curve to compare with.</summary>
        public (string Meaning, Func<SweepEntry, Sample[]> Read)? Dotted { get; init; }
    }
}
