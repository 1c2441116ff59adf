using OxyPlot;
using Tpsc.Host.Reports.Arrays;
using Tpsc.Host.Reports.Drawing;
using Tpsc.Host.Reports.Figures;
using Tpsc.Host.Reports.Slices;
using Tpsc.Physics;

namespace Tpsc.Host.Reports.Zones;

/// <summary>
/// The figures of the static fields: χ along the high-symmetry path, and maps of χ and A0, for a few points of a
/// sweep.
/// </summary>
internal sealed class FieldFigures(ParameterSpace space, Units units, PointFiles files)
{
    private const int MostCurves = 5;
    private const double PlainUpTo = 100, PathMargin = 0.025;

    private readonly NumberedFigures _figures = [];

    private Field Weight => new("A0", "A0", "Spectral weight", "$A$_[0]($k$)", "$k$")
    {
        Meaning = space.Lattice.Orbitals > 1 ? "The mean over the orbitals. " : "",
    };

    public Section Draw()
    {
        var axis = space.Leading;
        var lines = space.LinesWhere(axis, point => point.FieldFrequencies > 0);
        foreach (var cells in lines.SelectMany(line => line.GroupBy(IsAttractive, (_, side) => side.ToList())))
        {
            var susceptibility = Susceptibility(cells[0]);
            AddPath(susceptibility, cells);
            if (space.Lattice.Orbitals > 1)
                AddPath(SumOverOrbitals(susceptibility), cells);
            if (space.Lattice.HoppingDirections == 1 && HasSelfEnergy(cells[0]))
                AddPath(Weight, cells);
        }

        foreach (long cell in ParameterSpace.FewOf(lines)
            .Where(cell => space.At(cell)!.Point.Lattice.HoppingDirections > 1))
        {
            AddMap(Susceptibility(cell), cell);
            if (HasSelfEnergy(cell))
                AddMap(Weight, cell);
        }

        string note = "From the fields files" + (axis.IsSwept ? $", at a few values of {axis.Parameter.Symbol}." : ".")
            + (lines.Exists(cells => space.At(cells[0])!.Point.Mesh.IsInfinite)
                ? " The infinite lattice is shown on the mesh that the solver chose; a peak between its points is "
                    + "higher than it looks."
                : "");
        return new("Over the Brillouin zone", _figures.Count > 0 ? note : "", _figures);
    }

    private bool HasSelfEnergy(long cell) => space.At(cell)!.Point.Traits.HasSelfEnergy;

    private bool IsAttractive(long cell) => space.At(cell)!.Point.U < 0;

    /// <summary>Of spins, or at U below 0 of pairs. With several orbitals it is a matrix, and its largest eigenvalue is shown.</summary>
    private Field Susceptibility(long cell)
    {
        var (name, title, chi) = IsAttractive(cell) ? ("pair", "Pair", "χ_[p]($q$, 0)") : ("sp", "Spin", "χ_[sp]($q$, 0)");
        var field = new Field($"chi_{name}", $"chi-{name}", $"{title} susceptibility", chi, "$q$");
        bool hasPairs = space.At(cell)!.Point is { J: not null, SharesAnAtom: true };
        return space.Lattice.Orbitals == 1 ? field : field with
        {
            Dataset = field.Dataset + (hasPairs ? "_pairs" : "_ab"),
            Part = "largest eigenvalue",
            Meaning = $"The largest eigenvalue of the matrix over {(hasPairs ? "pairs of" : "the")} orbitals, which is "
                + $"`chi_{name}_Q` at $Q$. ",
        };
    }

    private Field SumOverOrbitals(Field matrix) => matrix with
    {
        Dataset = matrix.Dataset.Replace("_pairs", "_ab", StringComparison.Ordinal),
        Slug = matrix.Slug + "-sum",
        Part = "sum over orbitals",
        Meaning = "The sum over the orbitals with the phases of their positions, per orbital: the response to a plane "
            + $"wave. {(space.Lattice.T is null ? "The positions are inferred from the hoppings, and are exact only where symmetry fixes them. " : "")}",
        Read = (path, array, point) => OrbitalSum.Along(path, array, point.Lattice),
    };

    private void AddPath(Field field, List<long> cells)
    {
        var path = PathAxis.Of(cells.Select(cell => space.At(cell)!.Point));
        List<(long Cell, Sample[] Samples)> curves = [];
        foreach (long cell in ParameterSpace.Spread(cells, MostCurves))
        {
            if (files.Read(space.At(cell)!, file => field.Read(path, file.OverZone(field.Dataset), space.At(cell)!.Point)) is { } samples)
                curves.Add((cell, samples));
        }

        if (curves.Count == 0)
            return;
        double[] heights = [.. curves.SelectMany(curve => curve.Samples).Select(sample => sample.Y)];
        var y = new ChartAxis(field.AxisTitle(units), ScaleOf(field, heights).PaddedFor(heights));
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
        string caption = $"{field.Meaning}{path.Description}. Where the path misses the mesh, the nearest mesh point stands in.";
        _figures.Add(field.Slug + "-path", field.Heading("along the path"), caption, chart);
    }

    private void AddMap(Field field, long cell)
    {
        var entry = space.At(cell)!;
        bool atQ = field.IsResponse;
        var through = (atQ ? entry.Result.Q : null) ?? [0, 0, 0];
        var map = files.Read(entry, file =>
            new ZoneMap(file.OverZone(field.Dataset), entry.Point.Lattice, field.WaveVector, through, centre: atQ ? 1 : 0));
        if (map is null)
            return;
        var colour = new ChartAxis(field.AxisTitle(units), ScaleOf(field, [.. map.Cells.Values]));
        string caption = field.Meaning + map.Caption
            + (map.Cut.Length > 0 && atQ ? " The plane is the one nearest to $Q$." : "")
            + (colour.Scale.IsCompressed ? " The top of the colour scale is compressed." : "");
        _figures.Add(field.Slug + "-zone", field.Heading("over the zone"), caption,
            map.Draw(colour, space.Conditions(cell) + map.Cut + space.WarningsAt(cell)));
    }

    private static Scale ScaleOf(Field field, double[] values) =>
        field.IsResponse ? Scale.Automatic(values, PlainUpTo) : Scale.Linear([0, .. values]);

    private sealed record Field(string Dataset, string Slug, string Title, string Symbol, string WaveVector)
    {
        /// <summary>What is shown of a matrix.</summary>
        public string? Part { get; init; }

        /// <summary>The start of the caption.</summary>
        public string Meaning { get; init; } = "";

        public Func<PathAxis, ZoneArray, Point, Sample[]> Read { get; init; } = (path, array, _) => path.Samples(array);

        public bool IsResponse => WaveVector == "$q$";

        public string Heading(string where) => $"{Title} {where}{(Part is null ? "" : $": {Part}")}";

        public string AxisTitle(Units units) => units.Title(Symbol, -1) + (Part is null ? "" : $", {Part}");
    }
}
