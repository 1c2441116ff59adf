using Tpsc.Physics.InfiniteLattice;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Results;
using Tpsc.Physics.Solving;
using Tpsc.Physics.Tests.Hund;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Tests.Pairing;

/// <summary>Keeping a gap's higher frequencies on a small core must change nothing.</summary>
public sealed class GapCoreTests
{
    [Fact]
    public void For_one_band() => AssertSame(new() { Lattice = Lattice.Square(), U = 4, N = 0.85, T = 0.2 }, 96, 32);

    [Fact]
    public void With_Hunds_coupling() =>
        AssertSame(new() { Lattice = HundModels.Chain, Atoms = [[0, 1]], U = 2, J = 0.3, N = 0.8, T = 0.04 }, 576, 144);

    private static void AssertSame(Point point, int side, int core)
    {
        point = point with { Pairing = true, Tolerance = 1e-7 };
        var (whole, split) = (Solve(point, side, null), Solve(point, side, core));
        Assert.Equal(whole.Channels.Keys, split.Channels.Keys);
        Assert.All(whole.Channels, channel => Assert.Equal(channel.Value, split.Channels[channel.Key], 1e-7));
        Assert.Equal(whole.Triplet.Lambda, split.Triplet.Lambda, 1e-7);
        Assert.InRange(whole.Singlet.Values.ToArray().Zip(split.Singlet.Values.ToArray(), (a, b) => (a - b).Magnitude).Max(), 0, 1e-4);
    }

    private static PairingResult Solve(Point point, int side, int? core)
    {
        Band BandOn(int length) => Band.Get(new(Model.Of(point), Mesh.Of(length).SidesOn(point.Lattice)!), Workspace.Serial);
        var sampling = new Sampling(BandOn(side), Resolution.First(point).Refine(new(1, 2)).Basis, point.T);
        var summation = new InfiniteSummation(point);
        using var free = new FreeSystem(
            core is null ? sampling : sampling.WithCore(BandOn(core.Value), Workspace.Serial), point.N, summation, point.Tolerance, Workspace.Serial);
        using var solution = IMethod.Of(point.Method).Solve(new(point, free, summation, Workspace.Serial));
        return ResultBuilder.Of(solution).Pairing!;
    }
}
