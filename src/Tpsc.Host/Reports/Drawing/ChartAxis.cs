using OxyPlot.Axes;

namespace Tpsc.Host.Reports.Drawing;

/// <summary>An axis of a chart. Without <paramref name="Marks"/>, its ticks are round values of the scale.</summary>
internal sealed record ChartAxis(string Title, Scale Scale, Ticks? Marks = null)
{
    public const double TitleSize = 14.5;

    /// <summary>The room that a vertical axis takes beside the frame.</summary>
    public double Breadth(double pixels) =>
        47 + TicksFor(pixels, horizontal: false).Major.Select(tick =>
            SvgCanvas.TextWidth(tick.Label, Ticks.FontSize)).DefaultIfEmpty().Max();

    public Axis ToOxyPlot(AxisPosition position, double pixels) => new MarkedAxis(TicksFor(pixels, position == AxisPosition.Bottom))
    {
        Position = position,
        Minimum = Scale.Minimum,
        Maximum = Scale.Maximum,
        Title = Title,
        TitleFontSize = TitleSize,
        FontSize = Ticks.FontSize,
        AxisTitleDistance = position == AxisPosition.Bottom ? 6 : 19,
        AxisTickToLabelDistance = 3,
        MajorTickSize = 5,
        MinorTickSize = 2.5,
        TicklineColor = Palette.Ink,
        Layer = AxisLayer.AboveSeries,
    };

    private Ticks TicksFor(double pixels, bool horizontal) => Marks ?? Ticks.For(Scale, pixels, horizontal);

    /// <summary>To OxyPlot every axis is linear in the scale's positions, with the ticks given.</summary>
    private sealed class MarkedAxis(Ticks ticks) : LinearAxis
    {
        public override void GetTickValues(out IList<double> majorLabelValues,
            out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            majorLabelValues = majorTickValues = [.. ticks.Major.Select(tick => tick.Position)];
            minorTickValues = [.. ticks.Minor];
        }

        protected override string FormatValueOverride(double x) => ticks.Major.First(tick => tick.Position == x).Label;
    }
}
