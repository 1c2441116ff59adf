namespace Tpsc.Physics.Tests.Pairing;

public sealed class PairingSearchTests
{
    private static readonly Point Doped =
        new() { Lattice = Lattice.Square(), Mesh = Mesh.Of(16), U = 5, N = 0.85, T = 1 };

    [Fact]
    public void Tc_is_where_the_eigenvalue_is_1_and_takes_few_solves()
    {
        int solves = 0;

        var transition = Solver.FindTransition(Doped, Order.Singlet,
            new() { Progress = line => solves += line.StartsWith('T') ? 1 : 0 });

        var gap = Numbers.Solved(Doped with { T = transition.Tc!.Value, Pairing = true }).Pairing!.Singlet;
        Assert.Equal(1, gap.Lambda, 1e-6);
        Assert.Equal((gap.Symmetry, null, null), (transition.Gap, transition.LambdaMax, transition.TcBound));
        Assert.Contains("finite-size", transition.Warnings);
        Assert.InRange(solves, 3, 13);
    }

    [Fact]
    public void Magnetic_order_that_comes_first_is_named_with_the_largest_eigenvalue()
    {
        var point = Doped with { Method = Method.Rpa, Mesh = Mesh.Infinite, U = 2.5, N = 1 };

        var transition = Solver.FindTransition(point, Order.Triplet);

        Assert.Equal((PointStatus.Ok, null, "p"), (transition.Status, transition.Tc, transition.Gap));
        Assert.StartsWith("Magnetic order comes first", transition.Message, StringComparison.Ordinal);
        Numbers.Close(Solver.FindTransition(point).Tc, transition.TcBound, 1e-8);
        Numbers.Close(Numbers.Solved(point with { T = transition.TcBound!.Value * 1.0001, Pairing = true })
            .Pairing!.Triplet.Lambda, transition.LambdaMax, 1e-4);
    }

    [Fact]
    public void On_a_mesh_the_eigenvalue_of_RPA_passes_1_just_above_its_instability()
    {
        var point = Doped with { Method = Method.Rpa, U = 4, N = 1 };

        var transition = Solver.FindTransition(point, Order.Singlet);

        Assert.InRange(transition.Tc!.Value / Solver.FindTransition(point).Tc!.Value, 1, 1.1);
        Assert.Equal(1, Numbers.Solved(point with { T = transition.Tc.Value, Pairing = true }).Pairing!.Singlet.Lambda,
            1e-4);
        Assert.Contains("magnetically", transition.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void No_transition_in_range_gives_the_bound_and_the_largest_eigenvalue()
    {
        // A closed shell, so λ has no logarithm to grow on.
        var point = Doped with { Mesh = Mesh.Of(4), Method = Method.Rpa, U = 1, N = 0.625 };

        var transition = Solver.FindTransition(point, Order.Singlet);

        Assert.Equal((PointStatus.Ok, null, 1e-4), (transition.Status, transition.Tc, transition.TcBound));
        Assert.InRange(transition.LambdaMax!.Value,
            Numbers.Solved(point with { T = 0.125, Pairing = true }).Pairing!.Singlet.Lambda - 1e-4, 0.1);
    }

    [Fact]
    public void The_search_ends_where_the_spins_of_the_infinite_lattice_have_frozen()
    {
        var point = Doped with { Mesh = Mesh.Infinite, Lattice = Lattice.Square(), U = 6, N = 1, Tolerance = 1e-3 };

        var transition = Solver.FindTransition(point, Order.Singlet);

        Assert.Equal((PointStatus.Ok, null), (transition.Status, transition.Tc));
        Assert.Contains("ordered in all but name", transition.Message, StringComparison.Ordinal);
        Assert.InRange(Numbers.Solved(point with { T = transition.TcBound!.Value }).LnXi!.Value, 20, 105);
    }

    [Fact]
    public void A_search_that_outgrows_its_memory_fails_and_says_how_far_it_got()
    {
        var point = Doped with { Mesh = Mesh.Infinite };

        var transition = Solver.FindTransition(point, Order.Singlet, new() { MemoryBudget = 25_000_000 });

        Assert.Equal((PointStatus.Failed, null), (transition.Status, transition.Tc));
        Assert.Contains("memory budget", transition.Message, StringComparison.Ordinal);
        Assert.Equal(Numbers.Solved(point with { T = transition.TcBound!.Value, Pairing = true })
            .Pairing!.Singlet.Lambda, transition.LambdaMax!.Value, 1e-4);
    }
}
