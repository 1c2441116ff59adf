using OxyPlot;
using Tpsc.Host.Reports.Arrays;
using Tpsc.Host.Reports.Drawing;
using Tpsc.Host.Reports.Figures;
using Tpsc.Host.Reports.Slices;

namespace Tpsc.Host.Reports.Zones;

/// <summary>
/// The figures of the static fields: χsp along the high-symmetry path, and maps of χsp and A0, for a few points of a
/// sweep.
/// </summary>
internal sealed class FieldFigures(ParameterSpace space, Units units, PointFiles files)
{
    private const int MostCurves = 5;
    private const double PlainUpTo = 100, PathMargin = 0.025;

    private static readonly Field Susceptibility = new("chi_sp", "chi-sp", "Spin susceptibility", "χ_[sp]($q$, 0)", "$q$");
    private static readonly Field Weight = new("A0", "A0", "Spectral weight", "$A$_[0]($k$)", "$k$");

    private readonly NumberedFigures _figures = [];

    public Section Draw()
    {
        var axis = space.Leading;
        var lines = space.LinesWhere(axis, point => point.FieldFrequencies > 0);
        foreach (var cells in lines)
        {
            AddPath(Susceptibility, cells);
            if (space.Lattice.HoppingDirections == 1 && HasSelfEnergy(cells[0]))
                AddPath(Weight, cells);
        }

        foreach (long cell in ParameterSpace.FewOf(lines)
            .Where(cell => space.At(cell)!.Point.Lattice.HoppingDirections > 1))
        {
            AddMap(Susceptibility, cell);
            if (HasSelfEnergy(cell))
                AddMap(Weight, cell);
        }

        string note = "From the fields files" + (axis.IsSwept ? $", at a few values of {axis.Parameter.Symbol}." : ".")
            + (space.Lattice.Orbitals > 1 ? " Each is a trace over the orbitals, divided by their number." : "")
            + (lines.Exists(cells => space.At(cells[0])!.Point.Mesh.IsInfinite)
                ? " The infinite lattice is shown on the mesh that the solver chose; a peak between its points is "
                    + "higher than it looks."
                : "");
        return new("Over the Brillouin zone", _figures.Count > 0 ? note : "", _figures);
    }

    private bool HasSelfEnergy(long cell) => space.At(cell)!.Point.Traits.HasSelfEnergy;

    private void AddPath(Field field, List<long> cells)
    {
        var path = PathAxis.Of(cells.Select(cell => space.At(cell)!.Point));
        List<(long Cell, Sample[] Samples)> curves = [];
        foreach (long cell in ParameterSpace.Spread(cells, MostCurves))
        {
            if (files.Read(space.At(cell)!, file => path.Samples(file.OverZone(field.Dataset))) is { } samples)
                curves.Add((cell, samples));
        }

        if (curves.Count == 0)
            return;
        double[] heights = [.. curves.SelectMany(curve => curve.Samples).Select(sample => sample.Y)];
        var y = new ChartAxis(units.Title(field.Symbol, -1), ScaleOf(field, heights).PaddedFor(heights));
        var shown = space.Leading.IsSwept ? space.Leading : null;
        var chart = path.Chart(y, space.Conditions(cells[0], shown), PathMargin);
        List<LegendEntry> legend = [];
        foreach (var (i, (cell, samples)) in curves.Index())
        {
            bool marked = samples.Length <= LineChart.MostMarkers && !space.At(cell)!.Point.Mesh.IsInfinite;
            var stroke = CurveStyles.Styled(Palette.Curves[i],
                i) with
            { Marker = marked ? MarkerType.Circle : MarkerType.None };
            chart.AddCurve(samples, stroke);
            if (shown is not null || space.WarningMark(cell).Length > 0)
                legend.Add(LegendEntry.Of(space.Leading.LabelOf(cell) + space.WarningMark(cell), stroke));
        }

        chart.Explain(legend);
        string caption = $"{path.Description}. Where the path misses the mesh, the nearest mesh point stands in.";
        _figures.Add(field.Slug + "-path", field.Title + " along the path", caption, chart);
    }

    private void AddMap(Field field, long cell)
    {
        var entry = space.At(cell)!;
        bool atQ = field == Susceptibility;
        var through = (atQ ? entry.Result.Q : null) ?? [0, 0, 0];
        var map = files.Read(entry, file =>
            new ZoneMap(file.OverZone(field.Dataset), entry.Point.Lattice, field.WaveVector, through, centre: atQ ? 1 : 0));
        if (map is null)
            return;
        var colour = new ChartAxis(units.Title(field.Symbol, -1), ScaleOf(field, [.. map.Cells.Values]));
        string caption = map.Caption
            + (map.Cut.Length > 0 && atQ ? " The plane is the one nearest to $Q$." : "")
            + (colour.Scale.IsCompressed ? " The top of the colour scale is compressed." : "");
        _figures.Add(field.Slug + "-zone", field.Title + " over the zone", caption,
            map.Draw(colour, space.Conditions(cell) + map.Cut + space.WarningsAt(cell)));
    }

    private static Scale ScaleOf(Field field, double[] values) =>
        field == Susceptibility ? Scale.Automatic(values, PlainUpTo) : Scale.Linear([0, .. values]);

    private sealed record Field(string Dataset, string Slug, string Title, string Symbol, string WaveVector);
}
