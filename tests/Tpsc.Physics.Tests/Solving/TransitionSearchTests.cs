using Tpsc.Physics.Solving;

namespace Tpsc.Physics.Tests.Solving;

public sealed class TransitionSearchTests
{
    private static readonly Point Square = new() { Lattice = Lattice.Square(), U = 4, T = 1 };

    [Theory]
    [InlineData("cubic", Method.Tpsc, 8, 1, PointStatus.Ordered)]
    [InlineData("cubic", Method.TpscPlus, 8, 1, PointStatus.Ordered)]
    [InlineData("square", Method.Rpa, 4, 0.9, PointStatus.Unstable)]
    public void Tc_separates_paramagnetic_points_from_ordered_ones(string lattice, Method method, double u, double n, PointStatus below)
    {
        var point = Square with { Lattice = lattice == "cubic" ? Lattice.Cubic() : Lattice.Square(1, -0.2), Method = method, U = u, N = n };

        double tc = TransitionSearch.Find(point, new(), default).Tc!.Value;

        var (warm, cold) = (Numbers.Solved(point with { T = tc * (1 + 1e-6) }), Solver.Solve(point with { T = tc * (1 - 1e-6) }));
        Assert.InRange(warm.Delta!.Value, 0, 1e-5);
        Assert.Equal(below, cold.Status);
        Assert.Equal((null, null), (cold.Usp, cold.SQ));
        Numbers.Close(warm.Uc, cold.Uc, 1e-5);
    }

    [Fact]
    public void RPA_on_a_two_site_ring_has_the_closed_form()
    {
        // The levels are ±2, so χ0(π) = tanh(1/T)/2, and U χ0 = 2.
        var transition = TransitionSearch.Find(Square with { Lattice = Lattice.Chain(), Mesh = Mesh.Of(2), Method = Method.Rpa, U = 5 }, new(), default);

        Numbers.Close(1 / Math.Atanh(0.8), transition.Tc, 1e-8);
        Assert.Equal([1], transition.Q!);
    }

    [Fact]
    public void A_narrow_re_entrant_window_is_not_stepped_over()
    {
        // On this closed shell χ0 has a maximum in T, and U is chosen to be unstable only very near it.
        var point = Square with { Mesh = Mesh.Of(3), Method = Method.Rpa, N = 10.0 / 9, U = 0 };
        var (t, uc) = Enumerable.Range(0, 400).Select(i => 0.02 + (0.002 * i)).Select(t => (t, Uc: Numbers.Solved(point with { T = t }).Uc!.Value)).MinBy(s => s.Uc);
        Assert.InRange(t, 0.05, 0.7);

        var transition = TransitionSearch.Find(point with { U = uc * (1 + 1e-5) }, new(), default);

        Assert.InRange(transition.Tc!.Value, t, 1.03 * t);
    }

    [Theory]
    [InlineData(0, "Mermin-Wagner")]
    [InlineData(8, "finite mesh")]
    public void TPSC_without_a_transition_says_why(int nk, string reason)
    {
        var transition = TransitionSearch.Find(nk > 0 ? Square with { Lattice = Lattice.Cubic(), Mesh = Mesh.Of(nk) } : Square, new(), default);

        Assert.Equal(0, transition.Tc);
        Assert.Contains(reason, transition.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void No_transition_in_range_gives_the_bound()
    {
        var transition = TransitionSearch.Find(Square with { Mesh = Mesh.Of(4), Method = Method.Rpa, U = 1, N = 0.625 }, new(), default);

        Assert.Equal((PointStatus.Ok, null, 1e-4), (transition.Status, transition.Tc, transition.TcBound));
    }
}
