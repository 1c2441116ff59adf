using OxyPlot;
using Tpsc.Host.Reports.Drawing;
using Tpsc.Host.Reports.Grid;
using Tpsc.Physics;

namespace Tpsc.Host.Reports.Figures;

/// <summary>A stroke for each line of a set, the same in every figure, and the legend that explains it.</summary>
internal sealed class CurveStyles(CurveSet set)
{
    private readonly List<string> _variants = [.. set.Lines.Select(set.Variant).Distinct()];
    private readonly List<string> _values = set.Second is { } second && set.Varying.Contains(second) ? [.. set.Lines.Select(line => second.LabelOf(line.Cell)).Distinct()] : [];

    /// <summary>The n-th dash and marker, in a colour.</summary>
    public static Stroke Styled(OxyColor colour, int n) =>
        new(colour, Stroke.Lines[n % Stroke.Lines.Count], Stroke.Markers[n % Stroke.Markers.Count]);

    public static LegendEntry ColourEntry(string label, OxyColor colour) => LegendEntry.Of(label, new Stroke(colour, LineStyle.Solid, MarkerType.None));

    public Stroke Of(SweepLine line)
    {
        if (_values.Count > 0)
        {
            int value = _values.IndexOf(set.Second!.LabelOf(line.Cell));
            var stroke = Styled(Palette.Curves[value], _variants.IndexOf(set.Variant(line)));
            return _variants.Count > 1 ? stroke : stroke with { Marker = Stroke.Markers[value % Stroke.Markers.Count] };
        }

        // Each method keeps its own colour from report to report, and a second one for its smaller meshes.
        var meshes = set.Grid.Meshes;
        int mesh = set.Lines.Any(other => meshes.IndexIn(other.Cell) > meshes.IndexIn(line.Cell)) ? 1 : 0;
        return line.Point.Method switch
        {
            Method.Rpa => new(mesh == 0 ? Palette.Vermilion : Palette.Orange, Stroke.Lines[mesh], Stroke.Markers[mesh]),
            Method.TpscPlus => new(mesh == 0 ? Palette.Green : Palette.Purple, Stroke.Lines[mesh], Stroke.Markers[2 + mesh]),
            _ => new(mesh == 0 ? Palette.Blue : Palette.Sky, Stroke.Lines[mesh], Stroke.Markers[mesh]),
        };
    }

    /// <summary>An entry for each line; or, where lines differ in two ways, for each colour and for each dash.</summary>
    public void Explain(Chart chart, IReadOnlyList<SweepLine> lines)
    {
        if (_values.Count > 0 && _variants.Count > 1)
        {
            chart.Explain(lines.DistinctBy(line => set.Second!.IndexIn(line.Cell)).Select(line => ColourEntry(set.Second!.LabelOf(line.Cell), Of(line).Color)));
            chart.Explain(lines.DistinctBy(set.Variant).Select(line => LegendEntry.Of(set.Variant(line), Of(line) with { Color = Palette.Grey })));
        }
        else if (set.Varying.Count > 0)
        {
            chart.Explain(lines.Select(line => LegendEntry.Of(set.Label(line), Of(line))));
        }
    }
}
