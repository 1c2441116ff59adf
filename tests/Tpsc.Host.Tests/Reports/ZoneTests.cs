using Tpsc.Actors;
using Tpsc.Actors.Fields;
using Tpsc.Host.Reports;
using Tpsc.Host.Reports.Zones;
using Tpsc.Host.Tests.Harness;
using Tpsc.Physics;

namespace Tpsc.Host.Tests.Reports;

public sealed class ZoneTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("chain", "4", "0 1 2")]
    [InlineData("square", "4x4", "00 10 20 21 22 11 00")]
    [InlineData("square", "8x4", "00 10 20 30 40 41 42 21 00")]
    [InlineData("square", "5x5", "00 10 20 20 21 22 22 11 00")]
    [InlineData("triangular", "6x6", "00 10 20 30 22 11 00")]
    [InlineData("anisotropic", "6x6", "00 10 20 30 31 32 33 22 11 00")]
    [InlineData("cubic", "2x2x2", "000 100 110 000 111 110")]
    [InlineData("planar", "4x1x4", "000 100 200 201 202 101 000")]
    public void The_path_visits_the_mesh_points_on_it_in_order(string lattice, string shape, string visited)
    {
        var path = new SymmetryPath(LatticeNamed(lattice));

        var points = path.On([.. shape.Split('x').Select(int.Parse)]);

        Assert.Equal(visited, string.Join(' ', points.Select(point => string.Concat(point.Index))));
        Assert.Equal(path.Axis.Scale.Maximum, points[^1].Distance, 10);
    }

    [Fact]
    public void The_triangular_path_has_its_Cartesian_length() =>
        Assert.Equal((2 / Math.Sqrt(3)) + (2.0 / 3) + (4.0 / 3), new SymmetryPath(Lattice.Triangular()).Axis.Scale.Maximum, 12);

    [Fact]
    public void Points_and_planes_come_from_the_lowest_frequency()
    {
        string file = FileOf(Store(Lattice.Cubic(), [3, 4, 5], site => site));

        Assert.Equal([59, 0, 28], StaticField.Read(file, "chi_sp", 3, field => field.At([[2, 3, 4], [0, 0, 0], [1, 1, 3]]))!);
        Assert.Equal(
            new double[,] { { 2, 7, 12, 17 }, { 22, 27, 32, 37 }, { 42, 47, 52, 57 } },
            StaticField.Read(file, "A0", 3, field => field.Plane(0, 1, [0, 0, 2], 100, default)));
    }

    [Fact]
    public void A_large_mesh_keeps_a_peak_of_one_point_in_its_place()
    {
        string file = FileOf(Store(Lattice.Square(), [301, 500], site => site == (149 * 500) + 126 ? 1e9 : 1));

        double[,] plane = StaticField.Read(file, "chi_sp", 2, field => field.Plane(0, 1, [0, 0], 20, default))!;

        Assert.Equal(1e9, plane[10, 5]);
        Assert.Equal(1e9 + 399, plane.Cast<double>().Sum());
    }

    [Theory]
    [InlineData("chain", "8", "A0-path-1 chi-sp-path-1")]
    [InlineData("square", "5x8", "A0-zone-1 chi-sp-path-1 chi-sp-zone-1")]
    [InlineData("triangular", "6x6", "A0-zone-1 chi-sp-path-1 chi-sp-zone-1")]
    [InlineData("cubic", "4x4x4", "A0-zone-1 chi-sp-path-1 chi-sp-zone-1")]
    [InlineData("planar", "4x1x4", "A0-zone-1 chi-sp-path-1 chi-sp-zone-1")]
    public void Every_lattice_gets_its_zone_figures_even_with_a_value_beyond_a_double(string lattice, string shape, string figures)
    {
        var entry = Store(LatticeNamed(lattice), [.. shape.Split('x').Select(int.Parse)], site => site == 2 ? double.PositiveInfinity : site + 1);

        string page = File.ReadAllText(Report.Write(_folder.Root, "zone", [entry], 1, default));

        var names = Directory.GetFiles(_folder.PathOf("figures"), "*-1.svg").Select(Path.GetFileNameWithoutExtension).Order(StringComparer.Ordinal);
        Assert.Equal(figures, string.Join(' ', names));
        Assert.DoesNotContain("NaN", page);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_missing_or_damaged_file_is_named_and_costs_no_other_figure(bool missing)
    {
        var entry = Store(Lattice.Square(), [16, 16], site => site);
        if (missing)
            File.Delete(FileOf(entry));
        else
            File.WriteAllBytes(FileOf(entry), File.ReadAllBytes(FileOf(entry))[..200]);

        string page = File.ReadAllText(Report.Write(_folder.Root, "zone", [entry], 1, default));

        Assert.Contains("missing or damaged: fields/p0.h5", page);
        Assert.Contains("structure-factor-vs-temperature.svg", page);
    }

    private static Lattice LatticeNamed(string name) => name switch
    {
        "chain" => Lattice.Chain(),
        "square" => Lattice.Square(),
        "triangular" => Lattice.Triangular(),
        "anisotropic" => Lattice.Triangular(1, 0.6),
        "cubic" => Lattice.Cubic(),
        _ => Lattice.FromHoppings([new(1, 0, 0, -1), new(-1, 0, 0, -1), new(0, 0, 1, -1), new(0, 0, -1, -1)]),
    };

    private string FileOf(SweepEntry entry) => _folder.PathOf($"fields/{entry.Id}.h5");

    /// <summary>Writes a fields file whose second frequency holds −1 throughout.</summary>
    private SweepEntry Store(Lattice lattice, int[] shape, Func<int, double> atSite)
    {
        var point = MadeUp.Point with { Lattice = lattice, Mesh = Mesh.Of(shape), FieldFrequencies = 2 };
        double[] zone = [.. Enumerable.Range(0, shape.Aggregate((a, b) => a * b)).Select(atSite)];
        var fields = new Fields { Shape = shape, Frequencies = 2, ChiSp = (double[])[.. zone, .. zone.Select(_ => -1.0)], A0 = zone };
        var entry = new SweepEntry("p0", point, MadeUp.Solve(point) with { Q = [.. shape.Select(_ => 1.0)], Fields = fields });
        using var stream = new MemoryStream();
        FieldsFile.Write(stream, entry);
        _folder.Write($"fields/{entry.Id}.h5", stream.ToArray());
        return entry;
    }
}
