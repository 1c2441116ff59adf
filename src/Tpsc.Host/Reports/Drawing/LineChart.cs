using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;

namespace Tpsc.Host.Reports.Drawing;

/// <summary>A point of a curve. Y is NaN for a gap, and +∞ for a value beyond a double.</summary>
internal readonly record struct Sample(double X, double Y, bool HasWarning = false);

/// <summary>
/// A vertical line, labelled above the frame where there is room, with its meaning in the legend if the label does not
/// tell it.
/// </summary>
internal sealed record Rule(double X, string Label, OxyColor Color, string? Meaning = null);

/// <summary>Curves with gaps, open markers for warnings, and arrows for values beyond a double.</summary>
internal sealed class LineChart : Chart
{
    /// <summary>A curve with more points has markers only where it needs them.</summary>
    public const int MostMarkers = 80;

    private const double MarkerSpacing = 10;

    private static readonly Stroke Guide = new(Palette.Grey, LineStyle.Dot, MarkerType.None);

    private readonly IReadOnlyList<Rule> _rules;

    public LineChart(ChartAxis x, ChartAxis y, string conditions, IReadOnlyList<Rule> rules)
        : base(x, y, conditions, rightMargin: 26, headroom: rules.Count > 0 ? 17 : 0)
    {
        _rules = rules;
        if (y.Scale.IsCompressed)
        {
            Model.Annotations.Add(
                new RectangleAnnotation { MinimumY = y.Scale.Knee, Fill = Palette.Mist, Layer = AnnotationLayer.BelowAxes });
            Notes.Add(LegendEntry.Of("compressed scale", Palette.Mist));
        }

        foreach (var rule in rules)
            AddGuide(new() { Type = LineAnnotationType.Vertical, X = x.Scale.Position(rule.X), Color = rule.Color });
        Notes.AddRange(
            rules.Select(rule => rule.Meaning).OfType<string>().Select(meaning => LegendEntry.Of(meaning, Guide)));
    }

    /// <summary>A horizontal line at a value.</summary>
    public void AddLevel(double y, string label)
    {
        AddGuide(new() { Type = LineAnnotationType.Horizontal, Y = Y.Scale.Position(y), Color = Palette.Grey });
        Notes.Add(LegendEntry.Of(label, Guide));
    }

    /// <summary>Explains a mark once, however many curves have it.</summary>
    public void Note(LegendEntry entry) => Notes.Add(entry);

    /// <summary>Whether a value lies within the vertical axis.</summary>
    public bool Shows(double y) =>
        Y.Scale.Position(y) is var position && position >= Y.Scale.Minimum && position <= Y.Scale.Maximum;

    /// <summary>A bar from 0 to a value, on plain axes.</summary>
    public void AddBar(double x, double width, double y, OxyColor colour) => Model.Annotations.Add(new RectangleAnnotation
    {
        MinimumX = x - (width / 2),
        MaximumX = x + (width / 2),
        MinimumY = Math.Min(0, y),
        MaximumY = Math.Max(0, y),
        Fill = colour,
        Stroke = colour,
        StrokeThickness = 0.6,
    });

    /// <summary>A faint vertical line at a value.</summary>
    public void AddDivider(double x) => Model.Annotations.Add(new LineAnnotation
    {
        Type = LineAnnotationType.Vertical,
        X = X.Scale.Position(x),
        Color = Palette.Silver,
        LineStyle = LineStyle.Solid,
        Layer = AnnotationLayer.BelowSeries,
    });

    /// <summary>Upper bounds, which no line joins.</summary>
    /// <param name="shift">Moves them sideways by this many pixels, to clear others at the same place.</param>
    public void AddBounds(IReadOnlyList<Sample> samples, OxyColor colour, string meaning, double shift)
    {
        int stride = 1 + (samples.Count / MostMarkers);
        double offset = shift * X.Scale.Span / Frame.Width;
        var positions = samples.Select(s => new DataPoint(X.Scale.Position(s.X) + offset, Y.Scale.Position(s.Y)));
        AddMarkers([.. positions.Where((_, i) => i % stride == 0)], Stroke.Bound(colour), colour);
        if (samples.Count > 0)
            Notes.Add(LegendEntry.Of(meaning, Stroke.Bound(Palette.Grey)));
    }

    /// <summary>Adds a curve beneath those already added.</summary>
    public void AddCurve(IReadOnlyList<Sample> samples, Stroke stroke)
    {
        DataPoint[] points = [.. samples.Select(s => double.IsFinite(s.Y)
            ? new(X.Scale.Position(s.X), Y.Scale.Position(s.Y))
            : DataPoint.Undefined)];
        bool dense = samples.Count > MostMarkers;
        List<DataPoint> plain = [], warned = [], beyond = [];
        for (int i = 0; i < points.Length; i++)
        {
            bool alone = (i == 0 || !points[i - 1].IsDefined()) && (i == points.Length - 1 || !points[i + 1].IsDefined());
            if (double.IsPositiveInfinity(samples[i].Y))
                Mark(beyond, new(X.Scale.Position(samples[i].X), Y.Scale.Maximum - (8 * Y.Scale.Span / Frame.Height)));
            else if (points[i].IsDefined() && (samples[i].HasWarning || alone || !dense))
                Mark(samples[i].HasWarning ? warned : plain, points[i]);
        }

        var arrow = stroke with { Line = LineStyle.None, Marker = MarkerType.Custom };
        AddMarkers(beyond, arrow, stroke.Color);
        AddMarkers(warned, stroke, OxyColors.White);
        AddMarkers(plain, stroke, stroke.Color);
        var line =
            new LineSeries { Color = stroke.Color, LineStyle = stroke.Line, StrokeThickness = Stroke.Thickness, MinimumSegmentLength = 0.5 };
        line.Points.AddRange(Thin(points));
        Model.Series.Insert(0, line);

        if (warned.Count > 0)
            Notes.Insert(
                0, LegendEntry.Of("has a warning", new(Palette.Grey, LineStyle.None, MarkerType.Circle), open: true));
        if (beyond.Count > 0)
            Notes.Add(LegendEntry.Of("above 10^[308]", arrow with { Color = Palette.Grey }));

        void Mark(List<DataPoint> markers, DataPoint point)
        {
            if (!dense || markers.Count == 0 || ToScreen(markers[^1]).DistanceTo(ToScreen(point)) >= MarkerSpacing)
                markers.Add(point);
        }
    }

    protected override void Decorate(SvgCanvas canvas)
    {
        double free = 0;
        foreach (var rule in _rules.OrderBy(rule => rule.X))
        {
            double half = RoomFor(rule.Label, NoteSize) / 2;
            double centre = Math.Min(ToScreen(new(X.Scale.Position(rule.X), 0)).X, Width - half - 2);
            if (centre - half < free)
                continue;
            canvas.DrawLabel(new(centre, Frame.Top - 3), rule.Label, _rules.Count > 1
                ? rule.Color
                : Palette.Ink, NoteSize, HorizontalAlignment.Center, VerticalAlignment.Bottom);
            free = centre + half + 6;
        }
    }

    /// <summary>Of the points within one pixel's width, keeps the ends and the extremes: the picture is the same.</summary>
    private IEnumerable<DataPoint> Thin(DataPoint[] points)
    {
        for (int first = 0, next; first < points.Length; first = next)
        {
            int low = first, high = first;
            double column = Math.Floor(ToScreen(points[first]).X);

            // A gap's column is NaN, so gaps are runs of their own.
            for (next = first + 1; next < points.Length && Math.Floor(ToScreen(points[next]).X).Equals(column); next++)
                (low, high) = (points[next].Y < points[low].Y ? next : low, points[next].Y > points[high].Y ? next : high);
            foreach (int i in new SortedSet<int> { first, low, high, next - 1 })
                yield return points[i];
        }
    }

    private void AddGuide(LineAnnotation guide)
    {
        (guide.LineStyle, guide.StrokeThickness, guide.Layer) = (Guide.Line, Stroke.Thickness, AnnotationLayer.BelowSeries);
        Model.Annotations.Add(guide);
    }

    private void AddMarkers(List<DataPoint> points, Stroke stroke, OxyColor fill)
    {
        var markers = new ScatterSeries
        {
            MarkerType = stroke.Marker,
            MarkerOutline = stroke.Outline,
            MarkerSize = stroke.MarkerSize,
            MarkerFill = fill,
            MarkerStroke = stroke.Color,
            MarkerStrokeThickness = Stroke.MarkerThickness,
        };
        markers.Points.AddRange(points.Select(point => new ScatterPoint(point.X, point.Y)));
        Model.Series.Insert(0, markers);
    }
}
