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
        new(colour, Stroke.Lines[n % CurveSet.MostStyles], Stroke.Markers[n % CurveSet.MostStyles]);

    public static LegendEntry ColourEntry(string label, OxyColor colour) => LegendEntry.Of(label, new Stroke(colour, LineStyle.Solid, MarkerType.None));

    public Stroke Of(SweepLine line)
    {
        int variant = _variants.IndexOf(set.Variant(line));
        if (_values.Count > 0)
        {
            int value = _values.IndexOf(set.Second!.LabelOf(line.Cell));
            var stroke = Styled(Palette.Curves[value], variant);
            return _variants.Count > 1 ? stroke : stroke with { Marker = Stroke.Markers[value % CurveSet.MostStyles] };
        }

        // With one or two meshes, each method keeps its own pair of colours from report to report.
        int meshes = set.Axis == set.Grid.Meshes ? 1 : set.Grid.Meshes.Count, mesh = meshes == 1 ? 0 : meshes - 1 - set.Grid.Meshes.IndexIn(line.Cell);
        if (meshes > 2)
            return Styled(Palette.Curves[variant], variant);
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
