using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Tpsc.Host.Reports.Drawing;

/// <summary>A cell of a map. Its value is NaN for a gap, which is grey if the cell lies past a transition and else white.</summary>
internal readonly record struct Cell(double Value, bool HasWarning = false, bool IsPastTransition = false);

/// <summary>Cells between edges, given as positions on the axes.</summary>
internal sealed record CellGrid(double[] XEdges, double[] YEdges, Func<int, int, Cell> At);

/// <summary>A colour map with its colour bar, drawn as shapes so that it stays sharp at any size.</summary>
internal sealed class MapChart : Chart
{
    private const double BarGap = 12, BarWidth = 14, DotSpacing = 11;

    private readonly ChartAxis _colour;

    public MapChart(ChartAxis x, ChartAxis y, ChartAxis colour, string conditions, CellGrid cells, bool square = false)
        : base(x, y, conditions, rightMargin: BarGap + BarWidth + Math.Max(76, colour.Breadth(StandardHeight)), square: square)
    {
        _colour = colour;
        var colours = new OxyColor[cells.XEdges.Length - 1, cells.YEdges.Length - 1];
        var dots = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerSize = 1.5, MarkerFill = OxyColors.White, MarkerStroke = Palette.Ink, MarkerStrokeThickness = 0.5 };
        int strideX = (int)Math.Ceiling(DotSpacing * colours.GetLength(0) / Frame.Width), strideY = (int)Math.Ceiling(DotSpacing * colours.GetLength(1) / Frame.Height);
        if (strideX == 1 && strideY == 1)
            (dots.MarkerSize, dots.MarkerStrokeThickness) = (2.4, 1);
        HashSet<(int, int)> dotted = [];
        bool transition = false, blank = false;
        for (int i = 0; i < colours.GetLength(0); i++)
        {
            for (int j = 0; j < colours.GetLength(1); j++)
            {
                var cell = cells.At(i, j);
                bool gap = double.IsNaN(cell.Value);
                colours[i, j] = !gap ? ColourOf(cell.Value) : cell.IsPastTransition ? Palette.Silver : OxyColors.White;
                transition |= gap && cell.IsPastTransition;
                blank |= gap && !cell.IsPastTransition;
                if (cell.HasWarning && !gap && dotted.Add((i / strideX, j / strideY)))
                    dots.Points.Add(new((cells.XEdges[i] + cells.XEdges[i + 1]) / 2, (cells.YEdges[j] + cells.YEdges[j + 1]) / 2));
            }
        }

        Model.Series.Add(new CellSeries(cells.XEdges, cells.YEdges, (i, j) => colours[i, j]));
        Model.Series.Add(dots);
        if (dotted.Count > 0)
            Notes.Add(LegendEntry.Of("has a warning", new(Palette.Ink, LineStyle.None, MarkerType.Circle), open: true));
        if (transition)
            Notes.Add(LegendEntry.Of("unstable or ordered", Palette.Silver));
        if (blank)
            Notes.Add(LegendEntry.Of("no result", OxyColors.White));
    }

    /// <summary>A thin white line through positions, over the cells.</summary>
    public void AddOutline(IEnumerable<DataPoint> positions)
    {
        var line = new LineSeries { Color = OxyColors.White, StrokeThickness = 1 };
        line.Points.AddRange(positions);
        Model.Series.Add(line);
    }

    protected override void Decorate(SvgCanvas canvas)
    {
        var scale = _colour.Scale;
        var bar = Framed(
            new(Frame.Right + BarGap, Frame.Top, BarWidth, Frame.Height),
            new LinearAxis { Position = AxisPosition.Bottom, Minimum = 0, Maximum = 1, IsAxisVisible = false },
            _colour.ToOxyPlot(AxisPosition.Right, StandardHeight));
        double[] edges = [.. Enumerable.Range(0, Palette.Map.Count + 1).Select(i => scale.Minimum + (i * scale.Span / Palette.Map.Count))];
        bar.Series.Add(new CellSeries([0, 1], edges, (_, j) => Palette.Map[j]));
        Render(bar, canvas);
    }

    private OxyColor ColourOf(double value)
    {
        var scale = _colour.Scale;
        double fraction = scale.IsLogarithmic && value <= 0 ? 0 : (scale.Position(value) - scale.Minimum) / scale.Span;
        return Palette.Map[(int)Math.Clamp(fraction * Palette.Map.Count, 0, Palette.Map.Count - 1)];
    }

    /// <summary>OxyPlot's heat map needs evenly spaced cells. This one does not, and joins neighbours of one colour to keep the file small.</summary>
    private sealed class CellSeries(double[] xEdges, double[] yEdges, Func<int, int, OxyColor> colourAt) : XYAxisSeries
    {
        public override void Render(IRenderContext rc)
        {
            List<(OxyColor Colour, OxyRect Box)> runs = [];
            for (int j = 0; j + 1 < yEdges.Length; j++)
            {
                for (int first = 0, next = 1; next < xEdges.Length; next++)
                {
                    if (next + 1 < xEdges.Length && colourAt(next, j) == colourAt(first, j))
                        continue;
                    runs.Add((colourAt(first, j), new(Transform(new(xEdges[first], yEdges[j + 1])), Transform(new(xEdges[next], yEdges[j])))));
                    first = next;
                }
            }

            foreach (var group in runs.GroupBy(run => run.Colour, run => run.Box))
                rc.DrawRectangles([.. group], group.Key, OxyColors.Undefined, 0, EdgeRenderingMode);
        }
    }
}
