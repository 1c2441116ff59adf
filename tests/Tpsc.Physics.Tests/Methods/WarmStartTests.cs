using Tpsc.Physics.Methods;
using Tpsc.Physics.Results;
using Tpsc.Physics.Solving;

namespace Tpsc.Physics.Tests.Methods;

public sealed class WarmStartTests
{
    // Its orbitals are inequivalent, so V has several classes of bonds.
    private static readonly Point Lieb = new() { Lattice = Lattice.Lieb(), Method = Method.TpscPlus, U = 3, N = 0.8, T = 0.6 };

    [Theory]
    [InlineData(1e-5, 1e-8)]
    [InlineData(1e-10, 1e-7)]
    public void A_neighbour_on_another_mesh_and_basis_spares_steps_and_changes_no_result(double before, double after)
    {
        var point = Lieb with { Tolerance = after };
        var (neighbour, result) = SolveInTurn(Lieb with { T = 0.60001, Tolerance = before }, point);

        var alone = Numbers.Solved(point);
        Assert.NotEqual(neighbour.MeshUsed, result.MeshUsed);
        Assert.InRange(result.Iterations!.Value, 1, alone.Iterations!.Value * 2 / 3);
        Numbers.Close(alone.Usp, result.Usp, after);
        Numbers.Close(alone.Uch, result.Uch, after);
    }

    [Fact]
    public void A_distant_temperature_is_not_used()
    {
        var (_, result) = SolveInTurn(Lieb with { T = 0.65 }, Lieb);

        Assert.Equal(Numbers.Columns(Numbers.Solved(Lieb)), Numbers.Columns(result));
    }

    private static (PointResult First, PointResult Second) SolveInTurn(Point first, Point second)
    {
        using var start = new WarmStart();
        PointResult Solve(Point point)
        {
            using var solver = new TemperatureSolver(new());
            return solver.Refine(point, attempt =>
            {
                using var solution = new TpscPlusMethod().Solve(attempt with { WarmStart = start });
                var result = ResultBuilder.Of(solution);
                start.Keep(solution.Interaction!, solution.Vertices!.Peak.Modes.Ratios);
                return result;
            }, default);
        }

        return (Solve(first), Solve(second));
    }
}
