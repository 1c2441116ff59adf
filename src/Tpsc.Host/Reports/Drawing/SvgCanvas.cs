using System.Globalization;
using System.Text;
using OxyPlot;
using Tpsc.Host.Reports.Text;

namespace Tpsc.Host.Reports.Drawing;

/// <summary>
/// Turns OxyPlot's drawing calls into SVG. OxyPlot's own writer has no view box, gives every figure on a page the same
/// clip ids, and places text with an attribute that drawing programs ignore.
/// </summary>
/// <param name="id">The root's id, and the prefix of every other.</param>
internal sealed class SvgCanvas(string id) : ClippingRenderContext
{
    private const double ScriptSize = 0.72;
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private readonly StringBuilder _svg = new();
    private int _clips;

    /// <summary>How every figure with this id begins.</summary>
    public static string Opening(string id) => $"<svg xmlns=\"http://www.w3.org/2000/svg\" id=\"{id}\"";

    /// <summary>The width of <see cref="Markup"/> in Helvetica, whose widths Arial and Liberation Sans share.</summary>
    public static double TextWidth(string markup, double size) => Markup.Parse(markup).Sum(run =>
    {
        // The font's table stops at Latin-1: other characters count as a digit, and capitals as a wide letter.
        string latin = string.Concat(run.Text.Select(c => c < 128 ? c : char.IsUpper(c) ? 'O' : '+'));
        StandardFonts.Helvetica.RegularFont.Measure(latin, run.Level == 0 ? size : size * ScriptSize, out double width, out _);
        return width;
    });

    /// <summary>The finished figure, on white so that it reads on a dark page too.</summary>
    public string ToSvg(double width, double height, string title) => string.Create(Invariant,
        $"{Opening(id)} width=\"{width:0}\" height=\"{height:0}\" viewBox=\"0 0 {width:0} {height:0}\" role=\"img\" " +
        $"font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\" stroke-linejoin=\"round\">\n" +
        $"<title>{Markup.Escape(Markup.ToPlain(title))}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{_svg}</svg>\n");

    public void DrawLabel(ScreenPoint p, string markup, OxyColor colour, double size, HorizontalAlignment horizontal, VerticalAlignment vertical) =>
        DrawText(p, markup, colour, "", size, FontWeights.Normal, 0, horizontal, vertical, null);

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(TextWidth(text, fontSize), 1.2 * fontSize);

    public override void DrawText(ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight,
        double rotate, HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize)
    {
        if (string.IsNullOrEmpty(text))
            return;
        double baseline = fontSize * valign switch { VerticalAlignment.Top => 0.95, VerticalAlignment.Middle => 0.35, _ => -0.25 };
        string anchor = halign switch { HorizontalAlignment.Left => "start", HorizontalAlignment.Center => "middle", _ => "end" };
        _svg.Append(Invariant, $"<text x=\"{p.X:0.##}\" y=\"{p.Y + baseline:0.##}\" font-size=\"{fontSize}\" text-anchor=\"{anchor}\" fill=\"{Hex(fill)}\"");
        if (rotate != 0)
            _svg.Append(Invariant, $" transform=\"rotate({rotate} {p.X:0.##} {p.Y:0.##})\"");
        _svg.Append('>');
        double shift = 0;
        foreach (var run in Markup.Parse(text))
        {
            double next = fontSize * run.Level switch { -1 => 0.22, 1 => -0.38, _ => 0 };
            string style = (run.Italic ? " font-style=\"italic\"" : "")
                + (run.Level != 0 ? string.Create(Invariant, $" font-size=\"{fontSize * ScriptSize:0.##}\"") : "")
                + (next != shift ? string.Create(Invariant, $" dy=\"{next - shift:0.##}\"") : "");
            _svg.Append(style.Length == 0 ? Markup.Escape(run.Text) : $"<tspan{style}>{Markup.Escape(run.Text)}</tspan>");
            shift = next;
        }

        _svg.Append("</text>\n");
    }

    public override void DrawLine(IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[] dashArray, LineJoin lineJoin) =>
        DrawPath(Trace(points), OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawLineSegments(IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[] dashArray, LineJoin lineJoin) =>
        DrawPath(string.Concat(points.Chunk(2).Select(Trace)), OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawPolygon(IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[] dashArray, LineJoin lineJoin) =>
        DrawPath(Trace(points) + "z", fill, stroke, thickness, dashArray);

    public override void DrawEllipse(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        _svg.Append(Invariant, $"<circle cx=\"{rect.Center.X:0.##}\" cy=\"{rect.Center.Y:0.##}\" r=\"{rect.Width / 2:0.##}\"{Paint(fill, stroke, thickness)}/>\n");

    /// <summary>One path for all the rectangles. Those with no outline are a map's cells, which must meet without seams.</summary>
    public override void DrawRectangles(IList<OxyRect> rectangles, OxyColor fill,
        OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        if (rectangles.Count == 0)
            return;
        _svg.Append("<path d=\"");
        foreach (var r in rectangles)
            _svg.Append(Invariant, $"M{Snap(r.Left)} {Snap(r.Top)}H{Snap(r.Right)}V{Snap(r.Bottom)}H{Snap(r.Left)}z");
        _svg.Append('"').Append(Paint(fill, stroke, thickness)).Append(thickness == 0 ? " shape-rendering=\"crispEdges\"/>\n" : "/>\n");

        static double Snap(double x) => Math.Round(x, 1);
    }

    /// <summary>A PNG that fills a rectangle.</summary>
    public void DrawPicture(OxyRect r, byte[] png) => _svg
        .Append(Invariant, $"<image x=\"{r.Left:0.##}\" y=\"{r.Top:0.##}\" width=\"{r.Width:0.##}\" height=\"{r.Height:0.##}\"")
        .Append(" preserveAspectRatio=\"none\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" xlink:href=\"data:image/png;base64,")
        .Append(Convert.ToBase64String(png)).Append("\"/>\n");

    protected override void SetClip(OxyRect clippingRectangle)
    {
        var r = clippingRectangle;
        _clips++;
        _svg.Append(Invariant, $"<clipPath id=\"{id}.{_clips}\"><rect x=\"{r.Left:0.##}\" y=\"{r.Top:0.##}\" width=\"{r.Width:0.##}\" height=\"{r.Height:0.##}\"/></clipPath>")
            .Append(Invariant, $"<g clip-path=\"url(#{id}.{_clips})\">\n");
    }

    protected override void ResetClip() => _svg.Append("</g>\n");

    private static string Hex(OxyColor color) => $"#{color.R:x2}{color.G:x2}{color.B:x2}";

    private static string Paint(OxyColor fill, OxyColor stroke, double thickness) =>
        $" fill=\"{(fill.IsVisible() ? Hex(fill) : "none")}\""
        + (stroke.IsVisible() && thickness > 0 ? string.Create(Invariant, $" stroke=\"{Hex(stroke)}\" stroke-width=\"{thickness}\"") : "");

    private static string Trace(IEnumerable<ScreenPoint> points) =>
        string.Concat(points.Select((p, i) => string.Create(Invariant, $"{(i == 0 ? 'M' : ' ')}{p.X:0.##} {p.Y:0.##}")));

    private void DrawPath(string path, OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        if (path.Length == 0)
            return;
        _svg.Append("<path d=\"").Append(path).Append('"').Append(Paint(fill, stroke, thickness));

        // OxyPlot's gaps are too narrow to see in print, so they are doubled.
        if (dashes is { Length: > 0 })
            _svg.Append(" stroke-dasharray=\"").AppendJoin(' ', dashes.Select((dash, i) => (dash * thickness * (1 + (i % 2))).ToString("0.##", Invariant))).Append('"');
        _svg.Append("/>\n");
    }
}
