using Tpsc.Actors;
using Tpsc.Host.Reports;
using Tpsc.Host.Reports.Arrays;
using Tpsc.Host.Reports.Zones;
using Tpsc.Host.Tests.Harness;
using Tpsc.Physics;
using Tpsc.Physics.Naming;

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
    [InlineData("cubic", "2x2x2", "000 100 110 000 111 100 110 111")]
    [InlineData("planar", "4x1x4", "000 100 200 201 202 101 000")]
    public void The_path_visits_the_mesh_points_on_it_in_order(string lattice, string shape, string visited)
    {
        var path = PathAxis.Of(new Point { Lattice = LatticeNamed(lattice), U = 0, T = 1 });
        var entry = Store(LatticeNamed(lattice), [.. shape.Split('x').Select(int.Parse)], site => site);

        var points = Read(entry, "A0", path.On);

        Assert.Equal(visited, string.Join(' ', points.Select(point => string.Concat(point.Index))));
        Assert.Equal(path.Axis.Scale.Maximum, points[^1].Distance, 10);
    }

    [Fact]
    public void The_triangular_path_has_its_Cartesian_length() =>
        Assert.Equal((2 / Math.Sqrt(3)) + (2.0 / 3) + (4.0 / 3), PathAxis.Of(new Point { Lattice = Lattice.Triangular(), U = 0, T = 1 }).Axis.Scale.Maximum, 12);

    [Fact]
    public void Points_and_planes_come_from_the_lowest_frequency()
    {
        var entry = Store(Lattice.Cubic(), [3, 4, 5], site => site);

        Assert.Equal([59, 0, 28], Read(entry, "chi_sp", field => field.At([[2, 3, 4], [0, 0, 0], [1, 1, 3]])));
        Assert.Equal(
            new double[,] { { 2, 7, 12, 17 }, { 22, 27, 32, 37 }, { 42, 47, 52, 57 } },
            Read(entry, "A0", field => field.Plane(0, 1, [0, 0, 2], 100)));
    }

    [Fact]
    public void A_matrix_gives_its_largest_eigenvalue_and_a_sum_that_does_not_depend_on_how_the_cell_is_written()
    {
        // The second orbital is counted to a cell further on.
        var honeycomb = Lattice.Honeycomb();
        var moved = Lattice.FromHoppings(honeycomb.Hoppings.Select(h => h with { R1 = h.R1 + h.To - h.From })).InCell(honeycomb.Cell);
        (PointResult Result, double[] Largest, double[] Sum) Along(Lattice lattice)
        {
            var point = new Point { Lattice = lattice, U = 3, T = 0.5, Mesh = Mesh.Of(6), FieldFrequencies = 1, Path = "(0,0) (1,0) (2,0) (2,2)" };
            SweepEntry entry = new("p0", point, Solver.Solve(point));
            new[] { entry }.StoreArrays(_folder);
            var path = PathAxis.Of(point);
            return (entry.Result, [.. Read(entry, "chi_sp_ab", path.Samples).Select(sample => sample.Y)],
                [.. Read(entry, "chi_sp_ab", array => OrbitalSum.Along(path, array, lattice)).Select(sample => sample.Y)]);
        }

        var (result, largest, sum) = Along(honeycomb);

        Assert.Equal(result.ChiSpQ!.Value, largest[0], 9);
        Assert.Equal(result.ChiSp0!.Value, sum[0], 9);

        // At the next reciprocal lattice vector the two sublattices are 120° apart in phase.
        Assert.Equal((0.75 * largest[0]) + (0.25 * sum[0]), sum[6], 9);
        Assert.Equal(sum, Along(moved).Sum, (a, b) => Math.Abs(a - b) < 1e-7);
    }

    [Fact]
    public void With_Hunds_coupling_the_largest_eigenvalue_is_that_over_pairs_of_orbitals()
    {
        var point = new Point { Lattice = Lattice.Bilayer(), U = 2, J = 0.1, Atoms = [[0, 1]], T = 0.5, Mesh = Mesh.Of(4), FieldFrequencies = 1 };
        SweepEntry entry = new("p0", point, Solver.Solve(point));
        new[] { entry }.StoreArrays(_folder);

        Assert.Equal(entry.Result.ChiSpQ!.Value, Read(entry, "chi_sp_pairs", array => array.Plane(0, 1, [0, 0], 4)).Cast<double>().Max(), 9);
        Assert.Contains("matrix over pairs of orbitals", File.ReadAllText(Report.Write(_folder.Root, "test", [entry], 1, default)));
    }

    [Fact]
    public void A_large_mesh_keeps_a_peak_of_one_point_in_its_place()
    {
        var entry = Store(Lattice.Square(), [301, 500], site => site == (149 * 500) + 126 ? 1e9 : 1);

        double[,] plane = Read(entry, "chi_sp", field => field.Plane(0, 1, [0, 0], 20));

        Assert.Equal(1e9, plane[10, 5]);
        Assert.Equal(1e9 + 399, plane.Cast<double>().Sum());
    }

    [Theory]
    [InlineData("chain", "8", "A0-path-1 chi-sp-path-1")]
    [InlineData("square", "5x8", "A0-zone-1 chi-sp-path-1 chi-sp-zone-1")]
    [InlineData("triangular", "6x6", "A0-zone-1 chi-sp-path-1 chi-sp-zone-1")]
    [InlineData("cubic", "4x4x4", "A0-zone-1 chi-sp-path-1 chi-sp-zone-1")]
    [InlineData("planar", "4x1x4", "A0-zone-1 bands-1 chi-sp-path-1 chi-sp-zone-1")]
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

    /// <summary>
    /// Square layers in a body-centred cell, where no axis lies in the planes. The array is cos kx + 2 cos ky, on a mesh along
    /// the file's axes or along the layers' own.
    /// </summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_body_centred_cell_is_mapped_in_the_plane_of_its_layers(bool compactMesh)
    {
        int[][] bonds = [[0, 1, 1], [1, 0, 1], [0, 0, 1]];
        var lattice = Lattice.FromHoppings(bonds.SelectMany((r, i) => new[] { 1, -1 }.Select(s => new Hopping(s * r[0], s * r[1], s * r[2], i < 2 ? -1 : -0.01))))
            .WithCell([[-0.5, 0.5, 1.7], [0.5, -0.5, 1.7], [0.5, 0.5, -1.7]]);
        const int Side = 48;
        var entry = Store(lattice, [Side, Side, Side], site =>
        {
            var (m1, m2, m3) = (site / Side / Side, site / Side % Side, site % Side);
            var (x, y) = compactMesh ? (m1, m2) : (m2 + m3, m1 + m3);
            return Math.Cos(2 * Math.PI * x / Side) + (2 * Math.Cos(2 * Math.PI * y / Side));
        }, compactMesh ? [0, 1, 1, 1, 0, 1, 0, 0, 1] : null);

        var cells = Read(entry, "A0", array => new ZoneMap(array, lattice, "k", [0, 0, 0])).Cells;

        double Miss(double weightX, double weightY) => Enumerable.Range(0, 900).Max(n =>
        {
            var (i, j) = (10 * (n / 30), 10 * (n % 30));
            return Math.Abs(cells.At(i, j).Value - (weightX * Math.Cos(Math.PI * cells.XEdges[i])) - (weightY * Math.Cos(Math.PI * cells.YEdges[j])));
        });

        // Either of the layer's two vectors may be x, and the nearest mesh point is up to a step away.
        Assert.InRange(Math.Min(Miss(1, 2), Miss(2, 1)), 0, 3 * 2 * Math.PI / Side);
    }

    [Fact]
    public void The_hexagonal_zone_has_its_corners_at_K()
    {
        var corners = new ZonePlane(Lattice.Honeycomb(), [0, 0]).Outline();

        Assert.Equal(6, corners.Count);
        Assert.All(corners, corner => Assert.Equal(4.0 / 3, double.Hypot(corner.X, corner.Y), 12));
    }

    [Fact]
    public void The_bare_Fermi_surface_lies_where_a_band_meets_mu()
    {
        var lattice = Lattice.Bilayer(tz: 3);
        var map = Read(Store(lattice, [8, 8], site => site), "A0", array => new ZoneMap(array, lattice, "k", [0, 0]));

        var surfaces = map.FermiSurfaces(lattice, mu: -2);

        // The bands are −2 (cos kx + cos ky) ∓ 3, and the upper one starts at −1.
        Assert.NotEmpty(surfaces[0].Ends);
        Assert.All(surfaces[0].Ends, k => Assert.Equal(-0.5, Math.Cos(Math.PI * k.X) + Math.Cos(Math.PI * k.Y), 0.01));
        Assert.Empty(surfaces[1].Ends);
        Assert.Equal(1, surfaces[1].Distance, 9);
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

    private T Read<T>(SweepEntry entry, string dataset, Func<ZoneArray, T> read)
        where T : class => new PointFiles(_ => FileOf(entry), default).Read(entry, file => read(file.OverZone(dataset)))!;

    private string FileOf(SweepEntry entry) => _folder.PathOf($"fields/{entry.Id}.h5");

    /// <summary>Writes a fields file whose second frequency holds −1 throughout.</summary>
    private SweepEntry Store(Lattice lattice, int[] shape, Func<int, double> atSite, double[]? meshAxes = null)
    {
        var point = MadeUp.Point with { Lattice = lattice, Mesh = Mesh.Of(shape), FieldFrequencies = 2 };
        double[] zone = [.. Enumerable.Range(0, shape.Aggregate((a, b) => a * b)).Select(atSite)];
        var fields = new Fields { Shape = shape, Frequencies = 2, ChiSp = (double[])[.. zone, .. zone.Select(_ => -1.0)], A0 = zone };
        var entry = new SweepEntry("p0", point, MadeUp.Solve(point) with { Q = [.. shape.Select(_ => 1.0)], Fields = fields });
        if (meshAxes is not null)
        {
            NamedArray axes = new("mesh_axes", [("mesh_axis", 3), ("lattice_axis", 3)]) { Reals = meshAxes };
            entry = entry with { Result = entry.Result with { Attachments = [fields, new ListedArrays([axes])] } };
        }

        new[] { entry }.StoreArrays(_folder);
        return entry;
    }
}
