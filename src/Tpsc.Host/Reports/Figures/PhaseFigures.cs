using OxyPlot;
using Tpsc.Host.Output.Columns;
using Tpsc.Host.Reports.Drawing;
using Tpsc.Host.Reports.Slices;
using Tpsc.Physics;

namespace Tpsc.Host.Reports.Figures;

/// <summary>
/// Phase diagrams: the ordering temperature against one swept parameter, with every order that was sought.
/// </summary>
internal static class PhaseFigures
{
    private const int MostNamedCurves = 8;

    /// <summary>
    /// Where the axis reaches this many times a curve's highest Tc, it turns logarithmic so as not to flatten the
    /// curve.
    /// </summary>
    private const double Disparity = 12;

    private static readonly Quantity Bound = Quantity.Named("Tc_bound", "");

    public static Section Draw(CurveSet set, Units units)
    {
        // Colours stand for several orders, and then each value of a second parameter needs a diagram of its own.
        bool byOrder = set.Space.Orders!.IsSwept;
        var diagrams = set.Lines.GroupBy(line => byOrder ? set.Second?.IndexIn(line.Cell) : null).ToList();
        List<Figure> figures = [];
        foreach (var (i, lines) in diagrams.Index())
        {
            if (!lines.Any(line => Quantity.Tc.Samples(line.Entries).Concat(Bound.Samples(line.Entries)).Any()))
                continue;
            string caption = "The highest temperature at which each order sets in, coming from the paramagnet."
                + (lines.Any(line => line.Point.Seeks != Order.Magnetic && line.Sides().Any(side => !side.IsAttractive))
                    ? " For pairing it is the mean-field $T$_[c], where λ = 1."
                    : "")
                + (lines.Any(line => line.IsAttractive) ? " At $U$ < 0 it is where the pair susceptibility diverges." : "");
            string name = $"phase-diagram{(diagrams.Count > 1 ? $"-{i + 1}" : "")}-vs-{set.Axis.Parameter.Slug}";
            figures.Add(new(name, "Phase diagram", caption, Diagram(set, units, [.. lines], byOrder)));
        }

        return new($"Against {set.Axis.Parameter.Symbol}", set.Omissions, figures);
    }

    private static LineChart Diagram(CurveSet set, Units units, List<SweepLine> lines, bool byOrder)
    {
        var styles = new CurveStyles(set);
        SweepAxis[] varying = [.. set.Varying.Where(axis => lines.DistinctBy(line => axis.IndexIn(line.Cell)).Count() > 1)];
        var x = units.AxisOf(set.Axis);
        var chart = new LineChart(
            x with { Scale = x.Scale.Padded(Scale.Margin) },
            new(units.Title(Quantity.Tc.Symbol, 1), ScaleOf(lines).Padded(Scale.Margin)),
            set.Space.Conditions(lines[0].Cell, [set.Axis, .. varying]),
            []);

        // A curve ends where its gap changes: another eigenvalue takes over there, somewhere between two points.
        var curves = lines.SelectMany(line => Quantity.Tc.Samples(line.Entries)
            .Select(sample => sample.Entry.Result.Gap()).Distinct().DefaultIfEmpty("")
            .Select(gap => (Line: line, Gap: gap))).ToList();
        var gaps = curves.Select(curve => curve.Gap).Distinct().ToList();
        var phases = curves.Select(curve => (curve.Line.Point.Seeks, curve.Gap)).Distinct().ToList();
        var variants = lines.Select(Variant).Distinct().ToList();
        bool byPhase = (byOrder || lines.Count == 1) && phases.Count <= Palette.Curves.Count;
        List<LegendEntry> legend = [];
        foreach (var (line, gap) in curves)
        {
            var stroke = StrokeOf(line, gap);
            chart.AddCurve([.. Samples(line, Quantity.Tc, result => result.Gap() == gap)], stroke);
            string[] label = [.. varying.Select(axis => axis.LabelOf(line.Cell)), gap];
            var symbol = Quantity.Tc.Samples(line.Entries).Any() ? stroke : Stroke.Bound(stroke.Color);
            legend.Add(LegendEntry.Of(string.Join(", ", label.Where(part => part.Length > 0)), symbol));
        }

        var bounded = lines.FindAll(line => Bound.Samples(line.Entries).Any());
        foreach (var (i, line) in bounded.Index())
        {
            double shift = Math.Min(7, 18.0 / bounded.Count) * (i - ((bounded.Count - 1) / 2.0));
            var colour = StrokeOf(line, curves.Find(curve => curve.Line == line).Gap).Color;
            Sample[] Bounds(bool charge) =>
            [
                .. Samples(line, Bound, result => result.Values["Tc"] is null && (result.Channel() == Channels.Charge) == charge)
                    .Where(sample => !double.IsNaN(sample.Y)),
            ];
            chart.AddBounds(Bounds(charge: false), colour, "none found down to here", shift);
            if (Bounds(charge: true) is { Length: > 0 } ordered)
            {
                var crosses = new Stroke(colour, LineStyle.None, MarkerType.Cross);
                chart.AddCurve(ordered, crosses);
                chart.Note(LegendEntry.Of("charge or orbital order", crosses with { Color = Palette.Grey }));
            }
        }

        if (curves.Count <= MostNamedCurves || byOrder)
        {
            chart.Explain(legend.Where(entry => entry.Label.Length > 0));
            return chart;
        }

        styles.Explain(chart, lines, withMarkers: gaps.Count == 1);
        chart.Explain(gaps.Where(gap => gap.Length > 0)
            .Select(gap => LegendEntry.Of(gap, new Stroke(Palette.Grey, LineStyle.None, MarkerOf(gap)))));
        return chart;

        string Variant(SweepLine line) => $"{line.Method} {line.Point.Mesh}";

        MarkerType MarkerOf(string gap) => Stroke.Markers[gaps.IndexOf(gap) % Stroke.Markers.Count];

        Stroke StrokeOf(SweepLine line, string gap)
        {
            var stroke = byPhase || byOrder
                ? CurveStyles.Styled(
                    Palette.Curves[byPhase ? phases.IndexOf((line.Point.Seeks, gap)) : (int)line.Point.Seeks!],
                    variants.IndexOf(Variant(line)))
                : styles.Of(line);
            return gaps.Count > 1 ? stroke with { Marker = MarkerOf(gap) } : stroke;
        }
    }

    private static Scale ScaleOf(List<SweepLine> lines)
    {
        double[] values =
            [.. lines.SelectMany(line => Quantity.Tc.Samples(line.Entries).Concat(Bound.Samples(line.Entries)))
                .Select(sample => sample.Value)];
        double[] tops =
            [.. lines.Select(line => Quantity.Values([.. Quantity.Tc.Samples(line.Entries)]).DefaultIfEmpty().Max())
                .Where(top => top > 0)];
        if (values.Max() == 0)
            return new(false, 0, lines[0].Point.Lattice.LargestHopping);
        return tops.Length > 0 && values.Max() > Disparity * tops.Min() && values.Min() > 0
            ? Scale.Automatic(values, ratio: Disparity)
            : Scale.Linear([0, .. values]);
    }

    private static IEnumerable<Sample> Samples(SweepLine line, Quantity quantity,
        Func<PointResult, bool> shown) => line.Entries.Select((entry, i) =>
        new Sample(line.Axis.Values[i], entry is not null && shown(entry.Result)
            ? quantity.At(entry)
            : double.NaN, entry?.Result.Warnings.Count > 0));
}
