using OxyPlot;
using Tpsc.Host.Reports.Drawing;
using Tpsc.Host.Reports.Slices;
using Tpsc.Physics.Points;

namespace Tpsc.Host.Reports.Figures;

/// <summary>A stroke for each line of a set, the same in every figure, and the legend that explains it.</summary>
internal sealed class CurveStyles(CurveSet set)
{
    /// <summary>For each of <see cref="MethodTraits.All"/>: its colour on the largest mesh, and on the others.</summary>
    private static readonly OxyColor[][] MethodColours =
        [[Palette.Blue, Palette.Sky], [Palette.Green, Palette.Purple], [Palette.Vermilion, Palette.Orange],
            [Palette.Ink, Palette.Grey]];

    private readonly List<string> _variants = [.. set.Lines.Select(set.Variant).Distinct()];
    private readonly List<string> _values = set.Second is { } second && set.Varying.Contains(second)
        ? [.. set.Lines.Select(line => second.LabelOf(line.Cell)).Distinct()]
        : [];

    /// <summary>The n-th dash and marker, in a colour.</summary>
    public static Stroke Styled(OxyColor colour, int n) =>
        new(colour, Stroke.Lines[n % Stroke.Lines.Count], Stroke.Markers[n % Stroke.Markers.Count]);

    /// <summary>For a curve that is there to be compared with the one of its colour.</summary>
    public static Stroke Dotted(OxyColor colour) => new(colour, LineStyle.Dot, MarkerType.None);

    public static LegendEntry ColourEntry(string label, OxyColor colour) =>
        LegendEntry.Of(label, new Stroke(colour, LineStyle.Solid, MarkerType.None));

    public Stroke Of(SweepLine line)
    {
        if (_values.Count > 0)
        {
            int value = _values.IndexOf(set.Second!.LabelOf(line.Cell));
            var stroke = Styled(Palette.Curves[value], _variants.IndexOf(set.Variant(line)));
            return _variants.Count > 1 ? stroke : stroke with { Marker = Stroke.Markers[value % Stroke.Markers.Count] };
        }

        // Each method keeps its own colour from report to report, and a second one for its smaller meshes.
        var meshes = set.Space.Meshes;
        int mesh = set.Lines.Any(other => meshes.IndexIn(other.Cell) > meshes.IndexIn(line.Cell)) ? 1 : 0;
        var traits = line.Point.Traits;
        int method = MethodTraits.All.ToList().IndexOf(traits) % MethodColours.Length;
        return new(MethodColours[method][mesh], Stroke.Lines[mesh], Stroke.Markers[(traits.Iterates ? 2 : 0) + mesh]);
    }

    /// <summary>An entry for each line; or, where lines differ in two ways, for each colour and for each dash.</summary>
    public void Explain(Chart chart, IReadOnlyList<SweepLine> lines, bool withMarkers = true)
    {
        Stroke Shown(SweepLine line) => withMarkers ? Of(line) : Of(line) with { Marker = MarkerType.None };
        if (_values.Count > 0 && _variants.Count > 1)
        {
            chart.Explain(lines.DistinctBy(line => set.Second!.IndexIn(line.Cell))
                .Select(line => ColourEntry(set.Second!.LabelOf(line.Cell), Of(line).Color)));
            chart.Explain(lines.DistinctBy(set.Variant)
                .Select(line => LegendEntry.Of(set.Variant(line), Shown(line) with { Color = Palette.Grey })));
        }
        else if (set.Varying.Count > 0)
        {
            chart.Explain(lines.Select(line => LegendEntry.Of(set.Label(line), Shown(line))));
        }
    }
}
