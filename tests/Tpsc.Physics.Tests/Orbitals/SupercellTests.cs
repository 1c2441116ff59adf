namespace Tpsc.Physics.Tests.Orbitals;

/// <summary>A one-band model written with a larger cell is the same model.</summary>
public sealed class SupercellTests
{
    [Theory]
    [InlineData(Method.Tpsc, 2, 1)]
    [InlineData(Method.Tpsc, 2, 3)]
    [InlineData(Method.TpscPlus, 3, 1)]
    [InlineData(Method.Rpa, 2, 2)]
    public void A_larger_cell_on_the_same_sites_gives_the_same_columns(Method method, int wide, int high)
    {
        var point = new Point { Lattice = SampleLattices.Named("square"), Mesh = Mesh.Of(12), U = method == Method.Rpa ? 1.5 : 4, N = 0.87, T = 0.3, Method = method };

        var folded = Numbers.Solved(point with { Lattice = SampleLattices.Supercell(point.Lattice, wide, 0, 0, high), Mesh = Mesh.Of(12 / wide, 12 / high) });

        Numbers.Close(Numbers.Solved(point), folded, 1e-8, "Q", "orbitals", "xi", "ln_xi");
        Assert.All(folded.Orbitals!, orbital => Numbers.Close(folded.Usp, orbital.Usp, 1e-14));
    }

    [Theory]
    [InlineData("square", 1, 0.05, 1, 1, -1, 1)]
    [InlineData("square", 1, 0.15, 3, 0, 0, 1)]
    [InlineData("square", 0.85, 0.15, 2, 0, 0, 1)]
    [InlineData("triangular", 1, 0.3, 2, 1, 1, 2)]
    public void A_larger_cell_of_the_infinite_lattice_gives_the_same_columns_at_any_xi(string name, double n, double t, int a11, int a12, int a21, int a22)
    {
        var point = new Point { Lattice = Lattice.Named(name, 1), U = 4, N = n, T = t };

        var folded = Numbers.Solved(point with { Lattice = SampleLattices.Supercell(point.Lattice, a11, a12, a21, a22) });

        AssertSame(Numbers.Solved(point), folded);
    }

    [Fact]
    public void Two_peaks_that_fold_onto_one_wave_vector_keep_their_own_tips()
    {
        // Stripes along either axis order at (π, 0) and (0, π), each with an elongated peak. A 2 × 2 cell puts both at 0.
        var point = new Point { Lattice = SampleLattices.Bonds((1, 0, 0, -0.15), (0, 1, 0, -0.15), (1, 1, 0, -1), (1, -1, 0, -1)), U = 8, T = 0.08, Tolerance = 1e-7 };
        var result = Numbers.Solved(point);

        var folded = Numbers.Solved(point with { Lattice = SampleLattices.Supercell(point.Lattice, 2, 0, 0, 2) });

        Assert.True(result.Delta < 1e-13, $"δ = {result.Delta}");
        AssertSame(result, folded);
    }

    [Fact]
    public void Layers_that_do_not_touch_are_each_the_square_lattice()
    {
        var point = new Point { Lattice = Lattice.Square(), U = 4, T = 0.1 };

        AssertSame(Numbers.Solved(point), Numbers.Solved(point with { Lattice = Lattice.Bilayer(tz: 0) }));
    }

    [Fact]
    public void Orbitals_made_inequivalent_by_a_hair_stay_next_to_the_one_band_result_far_below_the_crossover()
    {
        var point = new Point { Lattice = Lattice.Square(), U = 4, T = 0.1 };

        var folded = Numbers.Solved(point with { Lattice = SampleLattices.Supercell(point.Lattice, 2, 0, 0, 1), UWeights = [1 + 1e-5, 1 - 1e-5] });

        AssertSame(Numbers.Solved(point), folded);
        Assert.InRange(folded.Orbitals![0].Usp - folded.Orbitals[1].Usp, 1e-7, 1e-4);
    }

    [Fact]
    public void The_cubic_lattice_orders_at_the_same_temperature_in_a_larger_cell()
    {
        var point = new Point { Lattice = Lattice.Cubic(), U = 8, T = 1, Tolerance = 1e-5 };

        var folded = Solver.FindTransition(point with { Lattice = SampleLattices.Supercell(point.Lattice, 2, 0, 0, 1) });

        Numbers.Close(Solver.FindTransition(point).Tc, folded.Tc, 1e-5);
    }

    private static void AssertSame(PointResult expected, PointResult folded)
    {
        Numbers.Close(expected, folded, 1e-7, "Q", "orbitals", "mu_hubbard", "xi", "delta", "chi_sp_Q", "S_Q", "beta_S_Q");
        Numbers.Close(Math.Log(expected.SQ!.Value), Math.Log(folded.SQ!.Value), 1e-7, "S(Q)", floor: 1);
        Numbers.Close(Math.Log(expected.XiAxes![1]), Math.Log(folded.XiAxes![1]), 1e-6, "the shorter ξ", floor: 1);
    }
}
