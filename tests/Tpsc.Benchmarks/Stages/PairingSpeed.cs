using System.Diagnostics;
using Tpsc.Physics;
using Tpsc.Physics.Solving;
using static Tpsc.Benchmarks.Stages.ProcessorTime;

namespace Tpsc.Benchmarks.Stages;

/// <summary>
/// The gap equation and the searches for Tc, in units of one TPSC point at nk = 1024, U = 4 and T = 0.2. Each figure is
/// the least processor time of a few runs on one thread, in a warm process.
/// </summary>
internal static class PairingSpeed
{
    public static void Print()
    {
        var doped = new Point { Lattice = Lattice.Square(), U = 4, N = 0.85, T = 0.1, Pairing = true };
        double unit = Least(10, () =>
            Solver.Solve(new() { Lattice = Lattice.Square(), Mesh = Mesh.Of(1024), U = 4, T = 0.2 }));
        Console.WriteLine($"The unit takes {unit:F3} s.");
        void Row(string name, int runs, Func<double?> result)
        {
            double value = 0,
                seconds = Least(runs, () => value = result() ?? throw new InvalidOperationException($"{name} gave no result."));
            Console.WriteLine($"{name,-48}{value,12:F7}{seconds,9:F3} s{seconds / unit,8:F2} units");
        }

        Row("five symmetries, 128², T = 0.1", 60, () =>
            Solver.Solve(doped with { Mesh = Mesh.Of(128) }).Pairing?.Singlet.Lambda);
        Row("the same, infinite lattice, T = 0.03", 2, () =>
            Solver.Solve(doped with { T = 0.03 }).Pairing?.Singlet.Lambda);
        Row("the same at half filling, T = 0.15", 3, () =>
            Solver.Solve(doped with { N = 1, T = 0.15 }).Pairing?.Singlet.Lambda);
        Row("singlet Tc, 64²", 3, () => Solver.FindTransition(doped with { Mesh = Mesh.Of(64) }, Order.Singlet).Tc);
        Row("singlet Tc, infinite lattice", 2, () => Solver.FindTransition(doped, Order.Singlet).Tc);
        Row("Néel temperature, cubic, U = 6, TPSC+", 2, () =>
            Solver.FindTransition(new() { Lattice = Lattice.Cubic(), U = 6, T = 1, Method = Method.TpscPlus }).Tc);

        var cold = doped with { T = 0.02 };
        double one = Elapsed(cold, threads: 1), two = Elapsed(cold, threads: 2),
            peak = Process.GetCurrentProcess().PeakWorkingSet64;
        Console.WriteLine(
            $"At T = 0.02 on the infinite lattice, two threads are {one / two:F2} times as fast as one, which takes {one:F1} s.");
        Console.WriteLine(
            $"The process peaks at {peak / 1e6:F0} MB, for a forecast of {PointCost.Memory(cold) / 1e6:F0} MB.");
    }

    private static double Elapsed(Point point, int threads) =>
        Enumerable.Range(0, 2).Min(_ => Solver.Solve(point, new() { Threads = threads }).Seconds);
}
