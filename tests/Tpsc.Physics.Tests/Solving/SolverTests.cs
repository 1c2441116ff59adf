using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Solving;

namespace Tpsc.Physics.Tests.Solving;

public sealed class SolverTests
{
    private static readonly Point Base = new() { Lattice = Lattice.Square(), Mesh = Mesh.Of(16), U = 4, T = 0.5 };

    public static TheoryData<string, string> BadValues => new()
    {
        { "U", "U = -101" },
        { "n", "n = 2" },
        { "T", "T = 1E-05" },
        { "nk", "nk = 4x4x4" },
        { "side", "nk = 16x1" },
        { "docc", "docc = 0.25" },
        { "probes", "[1]" },
        { "tol", "tol = 0" },
        { "U_weights", "one for each orbital" },
        { "huge U", "TPSC holds for weak to intermediate" },
        { "eta", "eta = 0" },
    };

    [Theory]
    [InlineData("square", 300, Method.Tpsc)]
    [InlineData("triangular", 200, Method.Tpsc)]
    [InlineData("triclinic", 24, Method.TpscPlus)]
    [InlineData("square", 0, Method.Tpsc)]
    public void The_bits_do_not_depend_on_the_thread_count(string lattice, int nk, Method method)
    {
        var point = Base with { Lattice = SampleLattices.Named(lattice), Mesh = nk > 0 ? Mesh.Of(nk) : Mesh.Infinite, Method = method, N = 0.95, T = 0.1 };

        Assert.Equal(Numbers.Columns(Numbers.Solved(point)), Numbers.Columns(Numbers.Solved(point, new() { Threads = 3 })));
    }

    [Theory]
    [InlineData(16)]
    [InlineData(0)]
    public void The_bits_do_not_depend_on_the_points_solved_before(int nk)
    {
        using var solver = new TemperatureSolver(new());
        foreach (var (u, method, t) in new[] { (30, Method.Tpsc, 0.4), (1, Method.Rpa, 0.4), (4, Method.TpscPlus, 0.4), (4, Method.Tpsc, 0.4), (4, Method.Tpsc, 0.2), (30, Method.Tpsc, 0.4) })
        {
            var point = Base with { Mesh = nk > 0 ? Mesh.Of(nk) : Mesh.Infinite, U = u, Method = method, T = t };
            var (alone, shared) = (Numbers.Solved(point), solver.Solve(point, default));
            Assert.Equal(Numbers.Columns(alone), Numbers.Columns(shared));
            Assert.Equal(alone.Error, shared.Error);
        }
    }

    [Fact]
    public void A_strong_U_widens_the_basis()
    {
        List<string> lines = [];

        var result = Numbers.Solved(Base with { U = 100 }, new() { Progress = lines.Add });

        Assert.Contains(lines, line => line.Contains("charge mode", StringComparison.Ordinal));
        Numbers.Close(100 * (result.Docc - 0.25), result.TrSigmaG0, 1e-8);
    }

    [Fact]
    public void A_check_that_refining_cannot_meet_ends_unconverged_with_its_error()
    {
        using var solver = new TemperatureSolver(new());
        List<double> cutoffs = [];

        var unsolved = Assert.Throws<UnsolvedException>(() => solver.Refine<int>(
            Base,
            attempt =>
            {
                cutoffs.Add(attempt.Sampling.Basis.Cutoff);
                throw new MissedCheckException("the test's check", 1e-3, Remedy.FinerBasis);
            },
            default));

        Assert.Equal([64, 128, 256, 512], cutoffs);
        Assert.Equal((PointStatus.Unconverged, 1e-3), (unsolved.Status, unsolved.Error));
    }

    [Fact]
    public void A_point_that_doubles_cannot_resolve_reports_no_number()
    {
        var result = Solver.Solve(Base with { Docc = 1e-14 });

        Assert.Equal(PointStatus.Unconverged, result.Status);
        Assert.All(Numbers.Columns(result).Values, Assert.Null);
    }

    [Fact]
    public void A_mesh_too_large_to_index_fails_before_anything_is_allocated()
    {
        var point = Base with { Mesh = Mesh.Of(int.MaxValue) };

        Assert.Equal(PointCost.TooLarge, PointCost.Memory(point));
        Assert.Equal(PointStatus.Failed, Solver.Solve(point, new() { MemoryBudget = long.MaxValue }).Status);
    }

    [Theory]
    [MemberData(nameof(BadValues))]
    public void A_bad_value_is_named(string key, string expected)
    {
        var point = key switch
        {
            "U" => Base with { U = -101 },
            "n" => Base with { N = 2 },
            "T" => Base with { T = 1e-5 },
            "nk" => Base with { Mesh = Mesh.Of(4, 4, 4) },
            "side" => Base with { Mesh = Mesh.Of(16, 1) },
            "docc" => Base with { Docc = 0.25 },
            "probes" => Base with { Probes = [[1]] },
            "tol" => Base with { Tolerance = 0 },
            "U_weights" => Base with { UWeights = [1, 1] },
            "huge U" => Base with { U = 4000 },
            _ => Base with { Eta = 0 },
        };

        Assert.Contains(expected, Assert.Throws<ArgumentException>(() => Solver.Solve(point)).Message, StringComparison.Ordinal);
    }
}
