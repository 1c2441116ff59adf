using CsCheck;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Tests.Orbitals;

public sealed class OrbitalSymmetryTests
{
    private static readonly Gen<Point> RandomPoint =
        from name in Gen.OneOf("honeycomb", "kagome", "lieb", "bilayer", "lopsided", "lopsided chain", "lopsided solid")
        from side in Gen.Int[2, name == "lopsided solid" ? 4 : 9]
        from u in Gen.Int[5, 40]
        from n in Gen.Int[60, 140]
        from t in Gen.Int[-15, 5]
        from method in Gen.OneOf(Method.Tpsc, Method.Tpsc, Method.TpscPlus)
        let lattice = SampleLattices.Named(name)
        let probe = Enumerable.Range(1, lattice.Dimension).Select(i => 2.0 * i / side).ToArray()
        select new Point { Lattice = lattice, Mesh = Mesh.Of(side), U = u / 10.0, N = n / 100.0, T = Math.Exp(t / 10.0), Method = method, Probes = [probe] };

    [Theory]
    [InlineData("honeycomb", 12, 2, 1)]
    [InlineData("kagome", 12, 2, 1)]
    [InlineData("lieb", 8, 4, 2)]
    [InlineData("bilayer", 8, 2, 1)]
    [InlineData("emery", 8, 4, 2)]
    [InlineData("lopsided", 4, 3, 2)]
    public void The_space_group_is_found_with_its_shifts_and_signs(string lattice, int order, int classes, int sets)
    {
        var symmetry = MeshSymmetry.Of(SampleLattices.Axes(SampleLattices.Named(lattice), 6, 6, 1));

        Assert.Equal((order, classes, sets), (symmetry.Group.Operations.Count, symmetry.Classes.Count, symmetry.Equivalent.Length));
    }

    [Fact]
    public void Renumbering_orbitals_flipping_their_signs_and_moving_them_to_other_cells_changes_nothing() =>
        RandomPoint.Select(Gen.Int).ForSeeded(25, sample =>
        {
            var (point, random) = (sample.Item1, new Random(sample.Item2));
            int[] order = [.. Enumerable.Range(0, point.Lattice.Orbitals)];
            random.Shuffle(order);
            int[] signs = Array.ConvertAll(order, _ => (2 * random.Next(2)) - 1), shifts = Array.ConvertAll(order, _ => random.Next(-1, 2));
            var changed = Lattice.FromHoppings(point.Lattice.Hoppings.Select(h =>
                h with { From = order[h.From], To = order[h.To], R1 = h.R1 + shifts[h.To] - shifts[h.From], Energy = h.Energy * signs[h.From] * signs[h.To] }));

            PointResult expected = Numbers.Solved(point), actual = Numbers.Solved(point with { Lattice = changed });

            Numbers.Close(expected, actual, 1e-8, "orbitals", "xi", "ln_xi", "Q");
            Assert.All(order.Index(), pair => Numbers.Close(expected.Orbitals![pair.Index].Uch, actual.Orbitals![pair.Item].Uch, 1e-8));
        });

    [Fact]
    public void Hiding_the_symmetry_changes_nothing() => RandomPoint.ForSeeded(15, point =>
    {
        // Each bond is changed in its last digits by an amount of its own.
        double Noise(Hopping h) => 1e-14 * Math.Sin((h.R1 * 1.1) + (h.R2 * 2.3) + (h.R3 * 3.7) + (h.From * 5.9) + (h.To * 0.7));
        var hidden = SampleLattices.Transformed(point.Lattice, h => h.Energy * (1 + (Noise(h) + Noise(h.Reverse))));

        Numbers.Close(Numbers.Solved(point), Numbers.Solved(point with { Lattice = hidden }), 1e-8, "orbitals", "xi", "ln_xi", "Q", "mu_hubbard");
    });

    [Fact]
    public void Electrons_and_holes_change_places_with_the_sign_of_the_hoppings() => RandomPoint.ForSeeded(15, point =>
    {
        var holes = point with { Lattice = SampleLattices.Transformed(point.Lattice, h => -h.Energy), N = 2 - point.N };

        PointResult expected = Numbers.Solved(point), actual = Numbers.Solved(holes);

        Numbers.Close(expected, actual, 1e-8, "orbitals", "xi", "ln_xi", "Q", "mu", "docc", "e_kin", "probes");
        Numbers.Close(-expected.Mu, actual.Mu, 1e-8);
    });

    [Fact]
    public void Threads_do_not_change_a_bit()
    {
        var point = new Point { Lattice = Lattice.Lieb(), U = 3, N = 0.8, T = 0.2, Probes = [[0.3, 0.1]] };

        Assert.Equal(Numbers.Solved(point) with { Seconds = 0 }, Numbers.Solved(point, new() { Threads = 3 }) with { Seconds = 0 });
    }
}
