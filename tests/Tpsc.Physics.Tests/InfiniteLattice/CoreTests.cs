using System.Numerics;
using Tpsc.Physics.Accuracy;
using Tpsc.Physics.InfiniteLattice;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Naming;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Results;
using Tpsc.Physics.Solving;
using Tpsc.Physics.Tests.Hund;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Tests.InfiniteLattice;

/// <summary>Keeping the higher frequencies on a small core must change nothing.</summary>
public sealed class CoreTests
{
    [Theory]
    [InlineData("square", 1, 4, 0.15, 144, 36)]
    [InlineData("square", 0.8, 4, 0.15, 144, 48)]
    [InlineData("square", 0.7, -4, 0.15, 144, 48)]
    [InlineData("triangular", 0.9, 6, 0.2, 144, 36)]
    [InlineData("lieb", 0.7, 3, 0.15, 96, 24)]
    [InlineData("lopsided chain", 0.8, 2, 0.02, 576, 96)]
    public void A_mesh_with_a_core_gives_the_numbers_of_the_whole_mesh(string lattice, double n, double u, double t, int side, int core)
    {
        var point = new Point { Lattice = lattice == "square" ? Lattice.Square() : SampleLattices.Named(lattice), U = u, N = n, T = t };

        AssertSame(point, side, core);
    }

    [Fact]
    public void So_it_does_for_TPSC_plus() =>
        AssertSame(new() { Lattice = Lattice.Square(), U = 4, N = 0.9, T = 0.15, Method = Method.TpscPlus }, 144, 48);

    [Fact]
    public void So_it_does_with_Hunds_coupling() =>
        AssertSame(new() { Lattice = HundModels.Chain, Atoms = [[0, 1]], U = 2, J = 0.3, N = 0.8, T = 0.04 }, 576, 144);

    [Theory]
    [InlineData("square", 4, 0.25, 144, 48)]
    [InlineData("square", -4, 0.25, 144, 48)]
    [InlineData("lopsided chain", 2, 0.02, 1152, 192)]
    public void So_it_does_for_probes_correlators_and_fields(string lattice, double u, double t, int side, int core)
    {
        var model = SampleLattices.Named(lattice);
        var point = new Point
        {
            Lattice = model,
            U = u,
            N = 0.8,
            T = t,
            ProbeFrequencies = 12,
            FieldFrequencies = 12,
            Probes = model.Dimension == 1 ? [[1], [0.37]] : [[1, 0], [0.37, 0.81]],
            Distances = [new(0, 0, 0, 0, 0), new(2, 0, 0, 0, model.Orbitals - 1), new(core, 0, 0, 0, 0)],
        };

        var (whole, split) = (Solve(point, side, null), Solve(point, side, core));

        Numbers.Close(whole, split, 1e-8);
        foreach (var (expected, actual) in ((INamedArrays)whole.Fields!).Arrays.Zip(((INamedArrays)split.Fields!).Arrays))
        {
            Complex[] Entries(NamedArray array) => [.. array.Reals.ToArray().Select(x => (Complex)x), .. array.Complexes.ToArray()];
            double worst = Entries(expected).Zip(Entries(actual), (a, b) => (a - b).Magnitude / Math.Max(a.Magnitude, 1)).Max();
            Assert.True(worst < 1e-8, $"{expected.Name} is off by {worst}");
        }
    }

    [Fact]
    public void A_core_that_is_too_small_is_caught()
    {
        var miss = Assert.Throws<MissedCheckException>(() => Solve(new() { Lattice = Lattice.Square(), U = 4, T = 0.1 }, 192, 8));

        Assert.NotNull(miss.Remedy);
    }

    [Fact]
    public void A_cold_point_takes_a_core_unless_its_analyses_need_every_frequency_everywhere()
    {
        var point = new Point { Lattice = Lattice.Square(1, -0.2), U = 4, N = 0.8, T = 0.01 };

        Assert.NotNull(Resolution.First(point).CoreAxes(point));
        Assert.NotNull(Resolution.First(point with { FieldFrequencies = 1, Probes = [[1, 0]], Distances = [new(1, 0, 0, 0, 0)] }).Ratios);
        Assert.Null(Resolution.First(point with { RealFrequencies = [0] }).Ratios);
        Assert.NotNull(Resolution.First(point with { Method = Method.TpscPlus }).Ratios);
    }

    [Fact]
    public void An_insulator_needs_no_larger_mesh_as_it_cools()
    {
        var lattice = SampleLattices.Orbitals((0, 0, 0, 0, 1, -1), (-1, 0, 0, 0, 1, -1), (-1, -1, 0, 0, 1, -1), (0, 0, 0, 0, 0, 1), (0, 0, 0, 1, 1, -1));

        var result = Numbers.Solved(new() { Lattice = lattice, U = 2, T = 0.01 });

        Assert.InRange(result.MeshUsed!.Value.Sides[0], 8, 64);
    }

    private static void AssertSame(Point point, int side, int core)
    {
        var (whole, split) = (Solve(point, side, null), Solve(point, side, core));
        Numbers.Close(whole, split, 1e-9, "chi_sp_Q", "chi_pair_Q", "S_Q", "beta_S_Q", "delta");
        Numbers.Close(Math.Log(whole.SQ ?? whole.Delta!.Value), Math.Log(split.SQ ?? split.Delta!.Value), 1e-9, floor: 1);
    }

    private static PointResult Solve(Point point, int side, int? core)
    {
        Band BandOn(int length) => Band.Get(new(Model.Of(point), Mesh.Of(length).SidesOn(point.Lattice)!), Workspace.Serial);
        var sampling = new Sampling(BandOn(side), Resolution.First(point).Refine(new(1, 2)).Basis, point.T);
        var summation = new InfiniteSummation(point);
        using var free = new FreeSystem(core is null ? sampling : sampling.WithCore(BandOn(core.Value), Workspace.Serial), point.N, summation, point.Tolerance, Workspace.Serial);
        using var solution = IMethod.Of(point.Method).Solve(new(point, free, summation, Workspace.Serial));
        return ResultBuilder.Of(solution);
    }
}
