using System.Diagnostics;
using Tpsc.Physics;
using Tpsc.Physics.Solving;

namespace Tpsc.Benchmarks.Stages;

/// <summary>
/// The current response at 16 frequencies, beside the same point without it and beside its forecasts. Each time is the least
/// processor time of a few runs on one thread. The rows grow in memory, so that the process's peak is that of the last one.
/// </summary>
internal static class ConductivitySpeed
{
    public static void Print()
    {
        var doped = new Point { Lattice = Lattice.Square(), U = 4, N = 0.85, T = 0.1, Conductivity = CartesianAxis.X };
        Console.WriteLine("| point | time | without conductivity | forecast | peak MB | forecast MB |\n|---|---|---|---|---|---|");
        Row("64², T = 0.1", 10, doped with { Mesh = Mesh.Of(64) });
        Row("infinite, T = 0.1", 3, doped);
        Row("cubic, infinite, T = 0.4", 2, doped with { Lattice = Lattice.Cubic(), T = 0.4 });
        Row("infinite, T = 0.02", 1, doped with { T = 0.02 });
    }

    private static void Row(string name, int runs, Point point)
    {
        double Seconds(Point solved) => ProcessorTime.Least(runs, () =>
        {
            if (Solver.Solve(solved) is { Status: not PointStatus.Ok } failed)
                throw new InvalidOperationException(failed.Message);
        });
        double with = Seconds(point), peak = Process.GetCurrentProcess().PeakWorkingSet64, without = Seconds(point with { Conductivity = null });
        Console.WriteLine($"| {name} | {with:G3} s | {without * 1e3:G3} ms | {PointCost.Work(point):G3} s | {peak / 1e6:F0} | {PointCost.Memory(point) / 1e6:F0} |");
    }
}
