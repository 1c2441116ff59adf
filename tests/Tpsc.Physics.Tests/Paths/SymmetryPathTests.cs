using CsCheck;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Paths;

namespace Tpsc.Physics.Tests.Paths;

public sealed class SymmetryPathTests
{
    [Fact]
    public void The_square_path_visits_every_mesh_point_on_its_triangle()
    {
        var path = new SymmetryPath(Lattice.Square());
        Assert.Equal("ΓXMΓ", string.Concat(path.Corners.Select(corner => corner.Name)));
        Numbers.Close(2 + Math.Sqrt(2), path.Corners[^1].Distance, 1e-14);
        Assert.Equal("00 10 20 21 22 11 00", string.Join(' ', path.On([4, 4, 1]).Select(p => $"{p.Index[0]}{p.Index[1]}")));
    }

    [Theory]
    [InlineData(-0.5)]
    [InlineData(0.5)]
    public void A_hexagonal_cell_has_its_corner_at_four_thirds_of_pi_whichever_angle_it_is_written_with(double cosine)
    {
        var lattice = Lattice.FromHoppings(Lattice.Square().Hoppings)
            .WithCell([[2, 0, 0], [2 * cosine, Math.Sqrt(3), 0], [0, 0, 9]]);
        var corners = new SymmetryPath(lattice).Corners;
        Assert.Equal("ΓMKΓ", string.Concat(corners.Select(corner => corner.Name)));
        Numbers.Close(2 / Math.Sqrt(3), corners[1].Distance, 1e-14);
        Numbers.Close(2.0 / 3, corners[2].Distance - corners[1].Distance, 1e-14);
        Numbers.Close(4.0 / 3, corners[3].Distance - corners[2].Distance, 1e-14);
    }

    [Fact]
    public void A_long_leg_skips_points_and_keeps_its_corners()
    {
        var path = new SymmetryPath(Lattice.Cubic());
        var points = path.On([500, 500, 500], mostSteps: 64);
        Assert.InRange(points.Count, 6 * 32, (6 * 64) + 2);
        Assert.All(path.Corners, corner => Assert.Contains(points, p => Math.Abs(p.Distance - corner.Distance) < 1e-9));
    }

    /// <summary>
    /// A corner's digit is the number of reciprocal lattice points nearest to it: 2 on a face of the zone, 3 or 4 on an edge,
    /// and more at a vertex. The counts follow from the shapes of the zones, and are found here by brute force.
    /// </summary>
    [Theory]
    [InlineData('P', 3, 3, 3, "Γ:1 X:2 M:4 Γ:1 R:8 X:2 M:4 R:8")]
    [InlineData('F', 4, 4, 4, "Γ:1 X:2 W:4 K:3 Γ:1 L:2 U:3 W:4 L:2 K:3 U:3 X:2")]
    [InlineData('I', 4, 4, 4, "Γ:1 H:6 N:2 Γ:1 P:4 H:6 P:4 N:2")]
    [InlineData('P', 3, 3, 7, "Γ:1 X:2 M:4 Γ:1 Z:2 R:4 A:8 Z:2 X:2 R:4 M:4 A:8")]
    [InlineData('I', 5, 5, 3, "Γ:1 X:2 M:4 Γ:1 Z:5 P:4 N:2 Z1:5 M:4 X:2 P:4")]
    [InlineData('I', 3.8, 3.8, 13, "Γ:1 X:2 Y:4 Σ:3 Γ:1 Z:2 Σ1:3 N:2 P:4 Y1:4 Z:2 X:2 P:4")]
    [InlineData('P', 3.82, 3.89, 11.7, "Γ:1 X:2 S:4 Y:2 Γ:1 Z:2 U:4 R:8 T:4 Z:2 Y:2 T:4 U:4 X:2 S:4 R:8")]
    [InlineData('C', 5.308, 5.334, 3, "Γ:1 X:3 S:2 R:4 A:6 Z:2 Γ:1 Y:2 X1:3 A1:6 T:4 Y:2 Z:2 T:4")]
    [InlineData('I', 3, 4, 6, "Γ:1 X:3 L:4 T:2 W:4 R:2 X1:3 Z:2 Γ:1 Y:3 S:2 W:4 L1:4 Y:3 Y1:3 Z:2")]
    [InlineData('F', 3, 6, 7, "Γ:1 Y:2 T:4 Z:2 Γ:1 X:5 A1:4 Y:2 T:4 X1:5 X:5 A:4 Z:2 L:2 Γ:1")]
    [InlineData('F', 5.35, 5.4, 13.1, "Γ:1 Y:2 C:4 D:4 X:2 Γ:1 Z:2 D1:4 H:4 C:4 C1:4 Z:2 X:2 H1:4 H:4 Y:2 L:2 Γ:1")]
    [InlineData('H', 3, 3, 5, "Γ:1 M:2 K:3 Γ:1 A:2 L:4 H:6 A:2 L:4 M:2 K:3 H:6")]
    public void Each_corner_is_at_its_place_on_the_zone_in_any_cell(char centring, double a, double b, double c, string expected)
    {
        var standard = Solid(centring, a, b, c);
        var corners = new SymmetryPath(standard).Corners;
        Assert.Equal(expected, string.Join(' ', corners.Select(corner => $"{corner.Name}:{NearestImages(standard, corner.K)}")));

        Seeded.Sample(Shears, 12, shear =>
        {
            var other = Rewritten(standard, shear);
            var same = new SymmetryPath(other).Corners;
            Assert.Equal(corners.Select(corner => corner.Name), same.Select(corner => corner.Name));
            Assert.All(corners.Zip(same), pair => Numbers.Close(pair.First.Distance, pair.Second.Distance, 1e-9));
            Assert.All(corners.Zip(same), pair => Numbers.Close(Band(standard, pair.First.K), Band(other, pair.Second.K), 1e-9));
        });
    }

    [Theory]
    [InlineData("3 0 0  -1.5 2.6 0  0 0 15", "Γ M K Γ")]
    [InlineData("1 0 0  0.5 0.87 0  0 0 9", "Γ M K Γ")]
    [InlineData("2.876 1.66 0  -2.876 1.66 0  0.7 0.2 15", "Γ M K Γ")]
    [InlineData("2.687 2.687 0  -2.687 2.687 0  0 0 9", "Γ X M Γ")]
    [InlineData("3.82 0 0  0 3.83 0  0 0 2", "Γ X S Y Γ")]
    [InlineData("2 -3 0  2 3 0  0 0 9", "Γ X S X1 Y Γ")]
    [InlineData("3 0 0  0.8 4 0  0 0 9", "Γ (1,0,0) (1,1,0) Γ (0,1,0)")]
    public void A_plane_has_the_path_of_its_own_lattice_to_the_decimals_typed(string cell, string expected) => Assert.Equal(
        expected, Names(Lattice.FromHoppings(Lattice.Square().Hoppings).WithCell([.. cell.Split("  ").Select(v => v.Split(' ').Select(Number).ToArray())])));

    [Fact]
    public void Rhombohedral_and_monoclinic_lattices_borrow_no_letters() => Assert.All(
        (double[][][])[[[3, 1, 1], [1, 3, 1], [1, 1, 3]], [[3, 0, 0], [0, 4, 0], [1.1, 0, 6]]],
        cell => Assert.Matches("^[Γ(),01 -]*$", Names(Lattice.FromHoppings(Lattice.Cubic().Hoppings).WithCell(cell))));

    [Fact]
    public void Without_a_cell_the_hoppings_decide()
    {
        Assert.Equal("Γ M K Γ", Names(Lattice.FromHoppings(Lattice.Kagome().Hoppings)));
        Assert.Equal("Γ X M Γ Z R A Z X R M A", Names(Lattice.LayeredCubic(0.3)));
        Assert.StartsWith("Γ X W K", Names(Lattice.FromHoppings(Solid('F', 4, 4, 4).Hoppings)), StringComparison.Ordinal);
    }

    [Fact]
    public void The_mesh_points_of_a_path_do_not_depend_on_the_cell() => Seeded.Sample(Shears, 30, shear =>
    {
        foreach (var lattice in (Lattice[])[Solid('F', 4, 4, 4), Lattice.FromHoppings(Lattice.Square(tp: -0.2).Hoppings).WithCell([[3, 0, 0], [0, 3, 0], [1.5, 1.5, 6]])])
        {
            double[] Bands(Lattice model) => [.. new SymmetryPath(model).On([.. Enumerable.Range(0, 3).Select(axis => model.HasHoppingAlong(axis) ? 8 : 1)])
                .Select(point => Math.Round(Band(model, [.. point.Index.Select(m => m / 4.0)]), 9) + 0.0)];

            Assert.Equal(Bands(lattice), Bands(Rewritten(lattice, shear)));
        }
    });

    [Theory]
    [InlineData("G X M G", "Γ X M Γ")]
    [InlineData("gamma-x, m → $\\Gamma$", "Γ X M Γ")]
    [InlineData("Sigma_1 z₁|M' G", "Σ1 Z1 | M′ Γ")]
    [InlineData("[0, 0] K(1/2,-1.0)", "(0,0) K(0.5,-1)")]
    public void A_path_has_one_spelling(string typed, string expected)
    {
        Assert.Equal(expected, PathText.Canonical(typed));
        Assert.Equal(expected, PathText.Canonical(expected));
    }

    [Fact]
    public void A_jump_has_no_length_and_keeps_both_its_ends()
    {
        var path = new SymmetryPath(Lattice.Square(), "G X | M (0,1)");

        Assert.Equal([0, 1, 1, 2], path.Corners.Select(corner => corner.Distance));
        Assert.Equal("00 10 20 22 12 02", string.Join(' ', path.On([4, 4, 1]).Select(p => $"{p.Index[0]}{p.Index[1]}")));
    }

    [Theory]
    [InlineData("G K", "'K', but this lattice has only Γ = (0,0), X = (1,0), M = (1,1)")]
    [InlineData("GXMG", "blanks between")]
    [InlineData("G X |", "each side")]
    [InlineData("G (1,0", "bracket")]
    [InlineData("G (1,pi)", "'pi'")]
    [InlineData("G (1,0,0)", "3 components")]
    [InlineData("X (1,0)", "no length")]
    public void A_bad_path_is_refused_with_its_cause(string path, string cause) =>
        Assert.Contains(cause, SymmetryPath.Fault(Lattice.Square(), path), StringComparison.Ordinal);

    /// <summary>Matrices with determinant 1, as products of three shears.</summary>
    private static Gen<int[]> Shears => Gen.Select(Gen.Int[1, 6].Select(i => i < 4 ? i : i + 1), Gen.Int[-2, 2]).Array[3].Select(shears => shears.Aggregate(
        IntegerMatrix.Identity, (m, shear) => IntegerMatrix.Product(m, [.. IntegerMatrix.Identity.Select((x, i) => i == shear.Item1 ? shear.Item2 : x)])));

    private static double Number(string text) => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);

    private static string Names(Lattice lattice) => string.Join(' ', new SymmetryPath(lattice).Corners.Select(corner => corner.Name));

    private static Lattice Rewritten(Lattice lattice, int[] shear) => CompactAxes.Apply(shear, lattice);

    private static double Band(Lattice lattice, double[] k) =>
        lattice.Hoppings.Sum(h => h.Energy * double.CosPi((k[0] * h.R1) + (k[1] * h.R2) + (k[2] * h.R3)));

    private static IEnumerable<int[]> Vectors(int reach) =>
        from x in Enumerable.Range(-reach, (2 * reach) + 1)
        from y in Enumerable.Range(-reach, (2 * reach) + 1)
        from z in Enumerable.Range(-reach, (2 * reach) + 1)
        select new[] { x, y, z };

    /// <summary>A lattice whose hoppings depend on the distance alone, and so have all its symmetry.</summary>
    private static Lattice Solid(char centring, double a, double b, double c)
    {
        double[][] cell = centring switch
        {
            'P' => [[a, 0, 0], [0, b, 0], [0, 0, c]],
            'C' => [[a / 2, -b / 2, 0], [a / 2, b / 2, 0], [0, 0, c]],
            'I' => [[-a / 2, b / 2, c / 2], [a / 2, -b / 2, c / 2], [a / 2, b / 2, -c / 2]],
            'F' => [[0, b / 2, c / 2], [a / 2, 0, c / 2], [a / 2, b / 2, 0]],
            _ => [[a, 0, 0], [-a / 2, a * Math.Sqrt(0.75), 0], [0, 0, c]],
        };
        double Square(int[] r) => Enumerable.Range(0, 3).Sum(i => Math.Pow(r.Select((n, j) => n * cell[j][i]).Sum(), 2));
        double reach = 1.001 * cell.Max(v => v.Sum(x => x * x));
        return Lattice.FromHoppings(Vectors(4).Where(r => Square(r) > 0 && Square(r) < reach)
            .Select(r => new Hopping(r[0], r[1], r[2], -1 / Square(r)))).WithCell(cell);
    }

    /// <summary>How many reciprocal lattice points are as near as Γ; 0 if one is nearer.</summary>
    private static int NearestImages(Lattice lattice, double[] k)
    {
        var reciprocal = MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.Dense(3, 3, lattice.Metric).Inverse();
        double Square(int[] g) => Enumerable.Range(0, 9).Sum(i => (k[i / 3] - (2 * g[i / 3])) * reciprocal[i / 3, i % 3] * (k[i % 3] - (2 * g[i % 3])));
        double[] excess = [.. Vectors(2).Select(g => Square(g) - Square([0, 0, 0]))];
        return excess.Min() < -1e-9 ? 0 : excess.Count(x => x < 1e-9);
    }
}
