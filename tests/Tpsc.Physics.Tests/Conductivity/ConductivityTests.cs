using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Analyses.Conductivity;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Solving;

namespace Tpsc.Physics.Tests.Conductivity;

/// <summary>The current response against closed forms, the f-sum rule and symmetries. Outside values are in the reference cases.</summary>
public sealed class ConductivityTests
{
    private static readonly Point Doped = new()
    {
        Lattice = Lattice.Square(1, -0.2),
        U = 4,
        N = 0.85,
        T = 0.4,
        Mesh = Mesh.Of(10),
        Conductivity = CartesianAxis.X,
        ConductivityFrequencies = 2,
    };

    [Fact]
    public void Free_electrons_keep_their_current()
    {
        var result = Numbers.Solved(Doped with { Lattice = Lattice.Square(), U = 0, Mesh = Mesh.Infinite });
        var response = result.Conductivity!;
        Numbers.Close(-result.EKin / 2, response.Diamagnetic, 1e-9);
        Assert.All(Terms(response).Skip(1), term => Assert.InRange(term, -1e-14, 1e-14));
        Assert.Equal([0.8 * Math.PI, 1.6 * Math.PI], response.Nu);
        Numbers.Close(response.Diamagnetic / response.Nu[1], response.Sigma[1], 1e-12);
    }

    // ∫ Re σ dω/π is the limit of ν σ(iν), and with nearest neighbours alone it is −e_kin/2. What is missing falls as 1/ν².
    [Fact]
    public void The_f_sum_rule_holds_on_a_large_mesh()
    {
        var result = Numbers.Solved(Doped with { Lattice = Lattice.Square(), Mesh = Mesh.Of(48), T = 1, ConductivityFrequencies = 32 });
        var response = result.Conductivity!;
        double Weight(int m) => response.Nu[m - 1] * response.Sigma[m - 1];
        Assert.InRange(Math.Abs(Weight(32) + (result.EKin!.Value / 2)), 1e-5, 1e-3);
        Numbers.Close(-result.EKin / 2, ((4 * Weight(32)) - Weight(16)) / 3, 1e-5);
    }

    // Each term is of second order in U, and must keep its digits however small that makes it.
    [Fact]
    public void At_weak_coupling_the_response_grows_as_the_square_of_U()
    {
        double[] weak = Terms(Solve(Doped with { U = 1e-4 })), twice = Terms(Solve(Doped with { U = 2e-4 }));
        foreach (var (one, other) in weak.Zip(twice).Skip(1))
            Numbers.Close(4, other / one, 1e-3);
    }

    [Theory]
    [InlineData(9)]
    [InlineData(0)]
    public void The_triangular_lattice_is_isotropic(int side)
    {
        var point = Doped with { Lattice = Lattice.Triangular(), Mesh = side == 0 ? Mesh.Infinite : Mesh.Of(side), T = 0.6 };
        Same(Solve(point), Solve(point with { Conductivity = CartesianAxis.Y }));
    }

    [Theory]
    [InlineData(10, CartesianAxis.X)]
    [InlineData(10, CartesianAxis.Y)]
    [InlineData(0, CartesianAxis.Y)]
    public void A_skewed_cell_in_other_units_changes_nothing(int side, CartesianAxis axis)
    {
        var point = Doped with { Mesh = side == 0 ? Mesh.Infinite : Mesh.Of(side, side, 1), Conductivity = axis, T = 0.6 };
        var plain = SampleLattices.Bonds((1, 0, 0, -1), (0, 1, 0, -0.6), (1, 1, 0, 0.2));
        var skewed = SampleLattices.Bonds((1, 0, 0, -1), (-3, 1, 0, -0.6), (-2, 1, 0, 0.2)).WithCell([[3.8, 0, 0], [11.4, 3.8, 0], [0, 0, 12]]);
        Same(Solve(point with { Lattice = plain }), Solve(point with { Lattice = skewed }));
    }

    [Fact]
    public void A_turned_and_stretched_cell_gives_the_components_of_a_tensor()
    {
        var point = Doped with { Lattice = SampleLattices.Bonds((1, 0, 0, -1), (0, 1, 0, -0.6), (0, 0, 1, -0.3)), Mesh = Mesh.Of(6, 5, 4) };
        var turned = point with { Lattice = point.Lattice.WithCell([[0.6, 0, 0.8], [0, 1, 0], [-1.6, 0, 1.2]]), Conductivity = CartesianAxis.Z };
        double[] x = Terms(Solve(point)), z = Terms(Solve(point with { Conductivity = CartesianAxis.Z }));
        foreach (var (index, term) in Terms(Solve(turned)).Index())
            Numbers.Close((0.64 * x[index]) + (1.44 * z[index]), term, 1e-9);
    }

    [Fact]
    public void No_current_flows_across_a_plane()
    {
        var response = Solve(Doped with { Conductivity = CartesianAxis.Z, Mesh = Mesh.Infinite });
        Assert.All(Terms(response).Concat(response.Sigma), term => Assert.Equal(0, term));
    }

    // The working mesh is only a few ξ wide, so the static spin term cannot have come from its points.
    [Fact]
    public void The_infinite_lattice_is_the_limit_of_large_meshes()
    {
        var point = Doped with { Lattice = Lattice.Square(1, -0.05), N = 1.02, T = 0.2, ConductivityFrequencies = 1 };
        var infinite = Numbers.Solved(point with { Mesh = Mesh.Infinite });
        Assert.InRange(infinite.Xi!.Value, 12, 20);
        Same(Solve(point with { Mesh = Mesh.Of(320) }), infinite.Conductivity!);
    }

    [Fact]
    public void The_error_bounds_the_distance_to_a_tighter_result()
    {
        var point = Doped with { Mesh = Mesh.Infinite, T = 0.25 };
        var (loose, tight) = (Solve(point with { Tolerance = 1e-4 }), Solve(point with { Tolerance = 1e-10 }));
        Assert.InRange(loose.Error, Terms(loose).Zip(Terms(tight), (a, b) => Math.Abs(a - b)).Max(), 2e-4);
    }

    [Fact]
    public void A_working_mesh_that_is_too_small_is_noticed()
    {
        var small = Doped with { Mesh = Mesh.Of(12) };
        using var solver = new TemperatureSolver(new());
        var miss = solver.Refine(small, attempt =>
        {
            using var solution = new TpscMethod().Solve(attempt);
            var asInfinite = solution with { Attempt = attempt with { Point = small with { Mesh = Mesh.Infinite } } };
            return Assert.Throws<MissedCheckException>(() => new ConductivityAnalysis().Run(asInfinite));
        }, CancellationToken.None);
        var (found, exact) = (Solve(small), Solve(small with { Mesh = Mesh.Infinite }));
        Assert.NotNull(miss.Remedy!.MeshGrowth);
        Assert.InRange(miss.Error!.Value * exact.Diamagnetic / Math.Abs(found.Bubble[0] - exact.Bubble[0]), 1, 100);
    }

    [Fact]
    public void A_mesh_beyond_the_memory_gives_a_reason_and_no_number()
    {
        var point = Doped with { Mesh = Mesh.Infinite, T = 0.02 };
        var result = Solver.Solve(point, new() { MemoryBudget = 2 * PointCost.Memory(point with { Conductivity = null }) });
        Assert.Equal(PointStatus.Failed, result.Status);
        Assert.Contains("would fit without conductivity", result.Message);
        Assert.Null(result.Conductivity);
    }

    [Fact]
    public void Threads_change_no_bit()
    {
        var point = Doped with { Mesh = Mesh.Of(72) };
        Assert.Equal(Terms(Solve(point)), Terms(Numbers.Solved(point, new() { Threads = 3 }).Conductivity!));
    }

    private static ConductivityResult Solve(Point point) => Numbers.Solved(point).Conductivity!;

    private static double[] Terms(ConductivityResult response) =>
        [response.Diamagnetic, .. response.Bubble, .. response.MakiThompson, .. response.AslamazovLarkin];

    private static void Same(ConductivityResult expected, ConductivityResult actual)
    {
        foreach (var (one, other) in Terms(expected).Zip(Terms(actual)))
            Numbers.Close(one, other, 1e-8);
    }
}
