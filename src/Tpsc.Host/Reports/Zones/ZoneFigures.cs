using OxyPlot;
using Tpsc.Actors;
using Tpsc.Host.Reports.Drawing;
using Tpsc.Host.Reports.Figures;
using Tpsc.Host.Reports.Grid;
using Tpsc.Host.Reports.Text;
using Tpsc.Physics;

namespace Tpsc.Host.Reports.Zones;

/// <summary>The figures from fields files: χsp along the high-symmetry path, and maps of χsp and A0, for a few points of a sweep.</summary>
/// <param name="pathOf">A point's fields file, by its id.</param>
internal sealed class ZoneFigures(SweepGrid grid, Units units, Func<string, string> pathOf, CancellationToken cancellation)
{
    private const int MostLines = 4, MostCurves = 5;
    private const double PlainUpTo = 100, PathMargin = 0.025;

    private static readonly Field Susceptibility = new("chi_sp", "chi-sp", "Spin susceptibility", "χ_[sp]($q$, 0)", "$q$");
    private static readonly Field Weight = new("A0", "A0", "Spectral weight", "$A$_[0]($k$)", "$k$");

    private readonly List<Figure> _figures = [];
    private readonly HashSet<string> _unreadable = [];

    public Section Draw()
    {
        var axis = grid.Leading;
        List<(SweepAxis, int)> varied = [(grid.Methods, grid.Methods.Count)];
        if (axis != grid.Meshes)
            varied.Add((grid.Meshes, MostLines / grid.Methods.Count));
        var lines = grid.Slices([axis], varied)
            .Select(slice => Enumerable.Range(0, axis.Count).Select(index => axis.Move(slice, index)).Where(HasFields).ToList())
            .Where(cells => cells.Count > 0).ToList();

        foreach (var cells in lines)
        {
            AddPath(Susceptibility, cells);
            if (grid.Lattice.HoppingDirections == 1 && HasSecondLevel(cells[0]))
                AddPath(Weight, cells);
        }

        foreach (long cell in lines.SelectMany(cells => SweepGrid.Spread(cells, lines.Count > 1 ? 2 : 3)).Where(_ => grid.Lattice.HoppingDirections > 1))
        {
            AddMap(Susceptibility, cell);
            if (HasSecondLevel(cell))
                AddMap(Weight, cell);
        }

        string note = "From the fields files" + (axis.IsSwept ? $", at a few values of {axis.Parameter.Symbol}." : ".")
            + (lines.Exists(cells => grid.At(cells[0])!.Point.Mesh.IsInfinite) ? " The infinite lattice is shown on the mesh that the solver chose; a peak between its points is higher than it looks." : "")
            + (_unreadable.Count > 0 ? $" Left out, since missing or damaged: {string.Join(", ", _unreadable.Select(id => $"fields/{id}.h5"))}." : "");
        return new("Over the Brillouin zone", _figures.Count + _unreadable.Count > 0 ? note : "", _figures);
    }

    private bool HasFields(long cell) => grid.At(cell) is { Point.FieldFrequencies: > 0, Result.Status: PointStatus.Ok };

    private bool HasSecondLevel(long cell) => grid.At(cell)!.Point.Method != Method.Rpa;

    private T? Read<T>(SweepEntry entry, Field field, Func<StaticField, T> read)
        where T : class
    {
        cancellation.ThrowIfCancellationRequested();
        var value = StaticField.Read(pathOf(entry.Id), field.Dataset, entry.Point.Lattice.Dimension, read);
        if (value is null)
            _unreadable.Add(entry.Id);
        return value;
    }

    private void Add(string slug, string title, string caption, Chart chart) =>
        _figures.Add(new($"{slug}-{1 + _figures.Count(figure => figure.Name.StartsWith(slug, StringComparison.Ordinal))}", title, caption, chart));

    private void AddPath(Field field, List<long> cells)
    {
        // Where tp is swept, only the path of the anisotropic triangular lattice serves every curve.
        var path = new SymmetryPath(cells.Select(cell => grid.At(cell)!.Point.Lattice).MaxBy(lattice => (lattice.HoppingDirections, lattice.Tp != lattice.T))!);
        List<(long Cell, Sample[] Samples)> curves = [];
        foreach (long cell in SweepGrid.Spread(cells, MostCurves))
        {
            if (Read(grid.At(cell)!, field, values => Along(path, values)) is { } samples)
                curves.Add((cell, samples));
        }

        if (curves.Count == 0)
            return;
        double[] heights = [.. curves.SelectMany(curve => curve.Samples).Select(sample => sample.Y)];
        var y = new ChartAxis(units.Title(field.Symbol, -1), ScaleOf(field, heights).PaddedFor(heights));
        var shown = grid.Leading.IsSwept ? grid.Leading : null;
        var chart = new LineChart(path.Axis with { Scale = path.Axis.Scale.Padded(PathMargin) }, y, grid.Conditions(cells[0], shown), []);
        foreach (double turn in path.Turns)
            chart.AddDivider(turn);
        List<LegendEntry> legend = [];
        foreach (var (i, (cell, samples)) in curves.Index())
        {
            bool marked = samples.Length <= LineChart.MostMarkers && !grid.At(cell)!.Point.Mesh.IsInfinite;
            var stroke = CurveStyles.Styled(Palette.Curves[i], i) with { Marker = marked ? MarkerType.Circle : MarkerType.None };
            chart.AddCurve(samples, stroke);
            if (shown is not null || WarningMark(cell).Length > 0)
                legend.Add(LegendEntry.Of(grid.Leading.LabelOf(cell) + WarningMark(cell), stroke));
        }

        chart.Explain(legend);
        Add(field.Slug + "-path", field.Title + " along the path", $"{path.Description}. Where the path misses the mesh, the nearest mesh point stands in.", chart);
    }

    private void AddMap(Field field, long cell)
    {
        var entry = grid.At(cell)!;
        int[] axes = [.. Enumerable.Range(0, 3).Where(entry.Point.Lattice.HasHoppingAlong)];
        string cut = "";
        bool coarsened = false, hexagonal = SymmetryPath.IsTriangular(entry.Point.Lattice);
        int mostCells = hexagonal ? ZoneMap.MostHexagonalCells : ZoneMap.MostRectangularCells;
        double[,]? plane = axes.Length < 2 ? null : Read(entry, field, values =>
        {
            int[] through = new int[values.Shape.Length];
            if (axes.Length == 3)
            {
                int side = values.Shape[2];
                through[2] = field == Susceptibility && entry.Result.Q is { } q ? (int)Math.Round((q[2] + 2) * side / 2) % side : 0;
                cut = $", {field.WaveVector}_[3] = {Wording.WaveVector([2.0 * through[2] / side]).Trim('(', ')')}";
            }

            coarsened = Math.Max(values.Shape[axes[0]], values.Shape[axes[1]]) > mostCells;
            return values.Plane(axes[0], axes[1], through, mostCells, cancellation);
        });
        if (plane is null)
            return;

        var colour = new ChartAxis(units.Title(field.Symbol, -1), ScaleOf(field, [.. plane.Cast<double>()]));
        string conditions = grid.Conditions(cell) + cut + WarningMark(cell);
        string caption = (hexagonal ? "In Cartesian coordinates, with the first zone outlined." : "Along the lattice directions.")
            + (axes.Length == 3 && field == Susceptibility ? " The plane is the one nearest to $Q$." : "")
            + (coarsened ? " Each cell shows the largest value of the mesh points in it." : "")
            + (colour.Scale.IsCompressed ? " The top of the colour scale is compressed." : "");
        Add(field.Slug + "-zone", field.Title + " over the zone", caption, hexagonal
            ? ZoneMap.Hexagonal(plane, field.WaveVector, colour, conditions)
            : ZoneMap.Rectangular(plane, ($"{field.WaveVector}_[{axes[0] + 1}]", $"{field.WaveVector}_[{axes[1] + 1}]"), field == Susceptibility ? 1 : 0, colour, conditions));
    }

    private string WarningMark(long cell) => grid.At(cell)!.Result.Warnings.Count > 0 ? " (has a warning)" : "";

    private static Scale ScaleOf(Field field, double[] values) => field == Susceptibility ? Scale.Automatic(values, PlainUpTo) : Scale.Linear([0, .. values]);

    private static Sample[] Along(SymmetryPath path, StaticField values)
    {
        var points = path.On(values.Shape);
        return [.. points.Zip(values.At([.. points.Select(point => point.Index)]), (point, value) => new Sample(point.Distance, value))];
    }

    private sealed record Field(string Dataset, string Slug, string Title, string Symbol, string WaveVector);
}
