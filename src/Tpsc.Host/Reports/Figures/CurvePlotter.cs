using Tpsc.Host.Reports.Drawing;
using Tpsc.Host.Reports.Slices;

namespace Tpsc.Host.Reports.Figures;

/// <summary>Draws quantities along the lines of a set. A chart with no value to show is null.</summary>
internal sealed record CurvePlotter(CurveSet Set, CurveStyles Styles, Units Units)
{
    public IReadOnlyList<SweepLine> Lines { get; init; } = Set.Lines;

    public ChartAxis X { get; init; } = Units.AxisOf(Set.Axis);

    /// <summary>From a value of the swept parameter to the value on the abscissa.</summary>
    public Func<double, double> Abscissa { get; init; } = value => value;

    public IReadOnlyList<Rule> Rules { get; init; } = [];

    /// <summary>What the figure is of, beyond the set's own conditions.</summary>
    public string Subject { get; init; } = "";

    /// <summary>One quantity; the strokes stand for the lines.</summary>
    /// <param name="dotted">Another measure of the same thing, to be drawn beside each line.</param>
    public LineChart? Draw(Quantity quantity, Quantity? dotted = null)
    {
        Quantity[] quantities = dotted is not null && With([dotted]).Count > 0 ? [quantity, dotted] : [quantity];
        var lines = With(quantities);
        if (Create(lines, quantities, quantity.Symbol) is not { } chart)
            return null;
        foreach (var line in lines)
            chart.AddCurve(Samples(line, quantity), Styles.Of(line));
        Styles.Explain(chart, lines);
        foreach (var other in quantities.Skip(1))
        {
            foreach (var line in lines)
                chart.AddCurve(Samples(line, other), CurveStyles.Dotted(Styles.Of(line).Color));
            chart.Note(LegendEntry.Of(other.Symbol, CurveStyles.Dotted(Palette.Grey)));
        }

        return chart;
    }

    /// <summary>Whether the lines are few enough for <see cref="DrawTogether"/>.</summary>
    public bool FitTogether(IReadOnlyList<Quantity> quantities) => With(quantities).Count <= Stroke.Markers.Count;

    /// <summary>
    /// Several quantities on the first one's scale; colours stand for the quantities, and dashes for the lines.
    /// </summary>
    public LineChart? DrawTogether(IReadOnlyList<Quantity> quantities, string symbol)
    {
        var lines = With(quantities);
        if (Create(lines, quantities, symbol) is not { } chart)
            return null;
        bool single = lines.Count == 1;
        for (int q = 0; q < quantities.Count; q++)
        {
            for (int i = 0; i < lines.Count; i++)
                chart.AddCurve(Samples(lines[i], quantities[q]), CurveStyles.Styled(Palette.Curves[q], single ? q : i));
        }

        chart.Explain(quantities.Index().Where(pair => With([pair.Item]).Count > 0).Select(pair => single
            ? LegendEntry.Of(pair.Item.Symbol, CurveStyles.Styled(Palette.Curves[pair.Index], pair.Index))
            : CurveStyles.ColourEntry(pair.Item.Symbol, Palette.Curves[pair.Index])));
        if (!single)
            chart.Explain(lines.Select((line, i) => LegendEntry.Of(Set.Label(line), CurveStyles.Styled(Palette.Grey, i))));
        return chart;
    }

    private List<SweepLine> With(IReadOnlyList<Quantity> quantities) =>
        [.. Lines.Where(line => quantities.Any(quantity => quantity.Samples(line.Entries).Any()))];

    private LineChart? Create(List<SweepLine> lines, IReadOnlyList<Quantity> quantities, string symbol)
    {
        if (lines.Count == 0)
            return null;
        var samples = quantities.SelectMany(quantity => lines.SelectMany(line => quantity.Samples(line.Entries))).ToList();
        var y = new ChartAxis(Units.Title(symbol, quantities[0].EnergyPower),
            quantities[0].Fit(samples).PaddedFor(Quantity.Values(samples)));
        string conditions = lines.Count == 1 && quantities.Count > 1
            ? Set.Space.Conditions(lines[0].Cell, Set.Axis)
            : Set.Conditions;
        return new(X with { Scale = X.Scale.Padded(Scale.Margin) }, y, $"{conditions}, {Subject}", Rules);
    }

    private Sample[] Samples(SweepLine line, Quantity quantity) =>
        [.. line.Entries.Select(
            (entry, i) =>
                new Sample(Abscissa(line.Axis.Values[i]), quantity.At(entry), entry?.Result.Warnings.Count > 0))];
}
