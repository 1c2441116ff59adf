namespace Tpsc.Physics.Tests.Theory;

/// <summary>At half filling on a bipartite lattice, turning the down spins into holes changes the sign of U.</summary>
public sealed class AttractiveTests
{
    [Theory]
    [InlineData("square", Method.Tpsc, 4, 0.2, 12)]
    [InlineData("square", Method.Rpa, 1.5, 0.3, 12)]
    [InlineData("square", Method.Tpsc, 4, 0.1, 0)]
    [InlineData("chain", Method.Tpsc, 3, 0.1, 0)]
    [InlineData("honeycomb", Method.Tpsc, 3, 0.2, 6)]
    [InlineData("lieb", Method.Tpsc, 2, 0.3, 0)]
    public void Pairs_take_the_place_of_spins(string lattice, Method method, double u, double t, int side)
    {
        var point = new Point { Lattice = Lattice.Named(lattice, 1), Method = method, U = u, T = t, Mesh = side == 0 ? Mesh.Infinite : Mesh.Of(side) };

        var (spins, pairs) = (Numbers.Solved(point), Numbers.Solved(point with { U = -u }));

        Numbers.Close(-spins.Usp, pairs.Values.Number("Upp"), 1e-8);
        Numbers.Close(Math.Log(spins.Delta!.Value), Math.Log(pairs.Delta!.Value), 1e-7);
        Numbers.Close(Math.Log(spins.ChiSpQ!.Value / 2), Math.Log(pairs.Values.Number("chi_pair_Q")!.Value), 1e-7);
        Numbers.Close(spins.LnXi, pairs.LnXi, 1e-6);
        Assert.All(pairs.Q!, component => Assert.Equal(0, component));
        Assert.Equal((null, null, null, null), (pairs.Usp, pairs.Uch, pairs.ChiSpQ, pairs.SQ));
        if (method == Method.Tpsc)
        {
            Numbers.Close(0.5 - spins.Docc, pairs.Docc, 1e-8);
            Numbers.Close(spins.TrSigmaG0, pairs.TrSigmaG0, 1e-8);
        }
    }

    [Theory]
    [InlineData(Method.Tpsc)]
    [InlineData(Method.Rpa)]
    public void The_cubic_lattice_superconducts_at_the_Neel_temperature(Method method)
    {
        var point = new Point { Lattice = Lattice.Cubic(), Method = method, U = 8, T = 1, Tolerance = 1e-5 };

        var search = Solver.FindTransition(point with { U = -8 }, Order.Singlet);

        Numbers.Close(Solver.FindTransition(point).Tc, search.Tc, 1e-5);
        Assert.Equal(method == Method.Rpa ? PointStatus.Unstable : PointStatus.Ordered, Solver.Solve(point with { U = -8, T = 0.95 * search.Tc!.Value }).Status);
    }

    [Fact]
    public void In_two_dimensions_pairs_never_order()
    {
        var search = Solver.FindTransition(new() { Lattice = Lattice.Square(), U = -4, N = 0.7, T = 1 }, Order.Singlet);

        Assert.Equal(0, search.Tc);
        Assert.Contains("pair sum rule", search.Message);
    }

    [Fact]
    public void RPA_diverges_where_the_BCS_equation_holds()
    {
        var point = new Point { Lattice = Lattice.Chain(), Mesh = Mesh.Of(40), Method = Method.Rpa, U = -2, N = 0.6, T = 1 };
        double tc = Solver.FindTransition(point, Order.Singlet).Tc!.Value, mu = Solver.Solve(point with { U = 0, T = tc }).Mu0!.Value;

        double bcs = Enumerable.Range(0, 40).Select(k => (-2 * double.CosPi(k / 20.0)) - mu).Average(xi => Math.Tanh(xi / 2 / tc) / xi);

        Numbers.Close(1, bcs, 1e-7);
    }

    [Fact]
    public void The_trace_identity_holds_and_the_two_signs_of_U_meet()
    {
        var point = new Point { Lattice = Lattice.Triangular(), Mesh = Mesh.Of(9), U = -3, N = 0.6, T = 0.3 };
        double Slope(double u) => (Numbers.Solved(point with { U = u }).Docc!.Value - 0.09) / u;

        var result = Numbers.Solved(point);

        Numbers.Close(-3 * (result.Docc - 0.09), result.TrSigmaG0, 1e-8);
        Numbers.Close(Slope(1e-5), Slope(-1e-5), 1e-4, floor: 0);
    }
}
