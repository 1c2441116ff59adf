using Tpsc.Physics;
using Tpsc.Physics.Solving;

namespace Tpsc.Benchmarks.Stages;

/// <summary>
/// The cost of thermodynamics in units of its point, alone and for each further U of a sweep. Each figure is the least
/// processor time of a few runs on one thread, in a warm process.
/// </summary>
internal static class ThermodynamicsSpeed
{
    private const int Runs = 3, Interactions = 20;

    public static void Print()
    {
        var square = new Point { Lattice = Lattice.Square(), U = 4, T = 0.2 };
        Console.WriteLine($"{"",-36}{"point",10}{"with it",9}{"forecast",9}{"further U",10}");
        Row("16², T = 0.5", square with { Mesh = Mesh.Of(16), T = 0.5 });
        Row("256², T = 0.2", square with { Mesh = Mesh.Of(256) });
        Row("infinite, n = 0.85, T = 0.1", square with { N = 0.85, T = 0.1 });
        Row("infinite, T = 0.17", square with { T = 0.17 });
        Row("infinite, U = -4, n = 0.6, T = 0.2", square with { U = -4, N = 0.6 });
        Row("honeycomb, infinite, T = 0.2", square with { Lattice = Lattice.Named("honeycomb", 1) });
        Row("cubic, infinite, T = 0.6", square with { Lattice = Lattice.Cubic(), T = 0.6 });
        Row("cubic, infinite, T = 0.35", square with { Lattice = Lattice.Cubic(), T = 0.35 });
        Row("cubic, infinite, T = 0.25", square with { Lattice = Lattice.Cubic(), T = 0.25 });
    }

    private static void Row(string name, Point plain)
    {
        var point = plain with { Thermodynamics = true };
        double unit = Seconds(plain), alone = Seconds(point);
        double sweep = Seconds([.. Enumerable.Range(1, Interactions).Select(i => point with { U = point.U * i / Interactions })]);
        Console.WriteLine(
            $"{name,-36}{unit,8:F4} s{alone / unit,9:F1}{PointCost.Work(point) / PointCost.Work(plain),9:F1}{(sweep - alone) / (Interactions - 1) / unit,10:F1}");
    }

    // The clock counts in steps of milliseconds, so quick work is repeated.
    private static double Seconds(params Point[] points) => Enumerable.Range(0, Runs).Min(_ =>
    {
        var start = Environment.CpuUsage.TotalTime;
        for (int repeats = 1; ; repeats++)
        {
            if (Solver.SolveAll(points).FirstOrDefault(result => result.Status != PointStatus.Ok) is { } unsolved)
                throw new InvalidOperationException(unsolved.Message);
            if ((Environment.CpuUsage.TotalTime - start).TotalSeconds is > 0.1 and var seconds)
                return seconds / repeats;
        }
    });
}
