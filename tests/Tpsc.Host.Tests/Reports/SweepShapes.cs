using Tpsc.Actors;
using Tpsc.Physics;
using static Tpsc.Host.Tests.Reports.MadeUp;

namespace Tpsc.Host.Tests.Reports;

/// <summary>Sweeps of every shape that the report lays out differently.</summary>
internal static class SweepShapes
{
    private static readonly Method[] AllMethods = [Method.Rpa, Method.Tpsc, Method.TpscPlus];

    public static Dictionary<string, Func<List<SweepEntry>>> All { get; } = new()
    {
        ["one-point"] = () => By(Method.Tpsc).Solved(),
        ["temperatures"] = () => By(Method.Rpa, Method.Tpsc).On(16, 0).AtT(Log(0.003, 4, 24)).Solved(),
        ["many-meshes"] = () => By(AllMethods).On(8, 16, 32, 64, 128, 0).AtT(Log(0.1, 4, 12)).Solved(),
        ["interactions"] = () => By(Method.Rpa, Method.Tpsc).On(32).AtU(Lin(0, 12, 25)).AtT(0.4).Solved(),
        ["probes"] = () => By(Method.Tpsc, Method.TpscPlus).Select(p => p with { Probes = [[1, 0], [0.5, 0.5], [-0.33333, 0.66667]] }).AtN(Lin(0.6, 1.2, 13)).AtT(0.1).Solved(),
        ["two-axes"] = () => By(Method.Rpa, Method.Tpsc).AtU(Lin(1, 8, 15)).AtT(Log(0.02, 2, 12)).Solved(),
        ["four-axes"] = () => By(AllMethods).On(16, 0).Over((p, tp) => p with { Lattice = Lattice.Square(0.43215, tp, 0.0123456) }, -0.1, 0)
            .AtU(2, 4, 6).AtN(Lin(0.8, 1, 4)).AtT(Lin(0.1, 1, 5)).Solved(),
        ["docc"] = () => By(Method.Rpa, Method.Tpsc).Over((p, d) => p with { Docc = d }, Lin(0.1, 0.2, 6)).Solved(),
        ["narrow"] = () => By(Method.Rpa, Method.Tpsc).AtT(Lin(0.66666, 0.66667, 9)).Solved(),
        ["unfinished"] = () => [.. By(Method.Rpa, Method.Tpsc).AtU(Lin(1, 8, 8)).AtT(Log(0.05, 2, 10)).Solved(FailingNear(0.4)).Where((_, i) => i % 7 < 4)],
        ["orders"] = () => By(Method.Tpsc).Seeking(Order.Magnetic, Order.Singlet, Order.Triplet).AtN(Lin(0.5, 1, 11)).Solved(MadeUpAnalyses.Transition),
        ["tc-two-axes"] = () => By(Method.Rpa, Method.Tpsc).Seeking(Order.Singlet).AtU(Lin(1, 6, 6)).AtN(Lin(0.5, 1, 11)).Solved(MadeUpAnalyses.Transition),
        ["pairing"] = () => By(Method.Tpsc).AtT(0.12, 0.2).AtN(Lin(0.6, 1, 9)).Solved(MadeUpAnalyses.Paired),
        ["orbitals"] = () => By(Method.Tpsc).Select(p => p with { Lattice = Lattice.Lieb(), UWeights = [1, 0, 0] })
            .AtT(Log(0.2, 2, 6)).Solved(MadeUpAnalyses.ThreeOrbitals),
        ["measurements"] = () => new[] { MadeUpMeasurements.Asking }.AtT(0.1, 0.2, 0.3, 0.5, 2).Solved(MadeUpMeasurements.Measured),
        ["either-sign"] = () => By(Method.Rpa, Method.Tpsc).AtT(0.4).AtU(Lin(-6, 6, 13)).Solved(MadeUpMeasurements.EitherSign),
        ["hund"] = () => By(Method.Tpsc).Select(p => p with { Lattice = Lattice.Lieb(), Atoms = [[0, 1, 2]] })
            .AtT(0.4).AtU(2, 3, 4, 5).Over((p, ratio) => p with { J = ratio * p.U }, 0.1, 0.2).Solved(MadeUpMeasurements.WithHund),
        ["all-failed"] = () => By(Method.Tpsc).AtT(0.39, 0.4).Solved(FailingNear(0.4)),
        ["long"] = () => By(Method.Rpa, Method.Tpsc).AtT(Log(0.01, 4, 50_000)).Solved(),
        ["large"] = () => By(Method.Tpsc).AtN(Lin(0.5, 1.5, 400)).AtT(Log(0.01, 4, 250)).Solved(),
    };

    public static Func<Point, PointResult> FailingNear(double temperature) =>
        p => Math.Abs(p.T - temperature) < 0.05 ? new() { Status = PointStatus.Failed, Message = "It needs more memory than the budget." } : Solve(p);
}
