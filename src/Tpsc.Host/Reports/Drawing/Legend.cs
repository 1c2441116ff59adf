using OxyPlot;

namespace Tpsc.Host.Reports.Drawing;

/// <summary>One line of a legend: a label, and how to draw its symbol about a centre.</summary>
internal sealed record LegendEntry(string Label, Action<IRenderContext, ScreenPoint> DrawSymbol)
{
    public const double SymbolWidth = 30;

    public static LegendEntry Of(string label, Stroke stroke, bool open = false) => new(label, (canvas, centre) =>
    {
        if (stroke.Line != LineStyle.None)
        {
            ScreenVector half = new(SymbolWidth / 2, 0);
            canvas.DrawLine([centre - half, centre + half], stroke.Color, Stroke.Thickness, EdgeRenderingMode.Automatic, stroke.Line.GetDashArray());
        }

        canvas.DrawMarker(centre, stroke.Marker, Stroke.Arrow, stroke.MarkerSize, open ? OxyColors.White : stroke.Color, stroke.Color, Stroke.MarkerThickness, EdgeRenderingMode.Automatic);
    });

    public static LegendEntry Of(string label, OxyColor fill) => new(label, (canvas, centre) =>
        canvas.DrawRectangle(new(centre.X - 10, centre.Y - 5.5, 20, 11), fill, Palette.Grey, 0.6, EdgeRenderingMode.Automatic));
}

/// <summary>A legend in aligned columns below the frame, where it hides no data. The figure grows to hold it.</summary>
internal sealed class Legend
{
    private const double FontSize = 12.5, RowHeight = 19, LabelOffset = LegendEntry.SymbolWidth + 7, ColumnGap = 18;

    private readonly LegendEntry[][] _columns = [];

    public Legend(IReadOnlyList<LegendEntry> entries, double width)
    {
        for (int rows = 1; rows <= entries.Count; rows++)
        {
            _columns = [.. entries.Chunk(rows)];
            Height = (rows * RowHeight) + 6;
            if (Width <= width)
                break;
        }
    }

    public double Height { get; }

    public double Width => _columns.Sum(ColumnWidth) - ColumnGap;

    public void Draw(SvgCanvas canvas, double left, double top)
    {
        foreach (var column in _columns)
        {
            for (int row = 0; row < column.Length; row++)
            {
                double y = top + ((row + 0.5) * RowHeight);
                column[row].DrawSymbol(canvas, new(left + (LegendEntry.SymbolWidth / 2), y));
                canvas.DrawLabel(new(left + LabelOffset, y), column[row].Label, Palette.Ink, FontSize, HorizontalAlignment.Left, VerticalAlignment.Middle);
            }

            left += ColumnWidth(column);
        }
    }

    private static double ColumnWidth(LegendEntry[] column) =>
        LabelOffset + column.Max(entry => Chart.RoomFor(entry.Label, FontSize)) + ColumnGap;
}
