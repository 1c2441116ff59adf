using System.Diagnostics;
using System.Globalization;
using Tpsc.Benchmarks.Processes;
using Tpsc.Physics;
using Tpsc.Physics.Solving;

namespace Tpsc.Benchmarks.Stages;

/// <summary>
/// The spectra at 401 frequencies in ±8, in units of one TPSC point at nk = 1024, U = 4 and T = 0.2. Each row has a
/// process of its own, which gives its peak memory. A time is the least processor time of a few runs on one thread,
/// once warm.
/// </summary>
internal static class SpectraSpeed
{
    private static readonly Point Unit = new() { Lattice = Lattice.Square(), Mesh = Mesh.Of(1024), U = 4, T = 0.2 };

    private static readonly Point Finite = Unit with
    {
        Mesh = Mesh.Of(128),
        Eta = 0.1,
        RealFrequencies = [.. Enumerable.Range(-200, 401).Select(i => i / 25.0)],
    };

    private static readonly Point Infinite = Finite with { Mesh = Mesh.Infinite, T = 0.15 };

    private static readonly Row[] Rows =
    [
        new("128², η = 0.1", Finite, Runs: 10),
        new("η = 0.03", Finite with { Eta = 0.03 }),
        new("η = 0.01", Finite with { Eta = 0.01 }),
        new("η = 0.01 within 200 MB", Finite with { Eta = 0.01 }, Runs: 1, Budget: 200_000_000),
        new("TPSC+, η = 0.1", Finite with { Method = Method.TpscPlus }, Runs: 1),
        new("infinite lattice, T = 0.15, η = 0.2", Infinite with { Eta = 0.2 }),
        new("η = 0.1", Infinite),
        new("η = 0.05", Infinite with { Eta = 0.05 }, Runs: 1),
        .. ((int[])[1, 2, 4, 8, 16]).Select(layers =>
            new Row($"{layers} coupled layers, 32², η = 0.1", Finite with { Lattice = Stack(layers), Mesh = Mesh.Of(32) })),
        new("U = −4, n = 0.8, 128², η = 0.1", Finite with { U = -4, N = 0.8 }),
        new("infinite lattice, η = 0.2", Infinite with { U = -4, N = 0.8, T = 0.3, Eta = 0.2 }, Runs: 1),
        new("J, 2 orbitals, 64², η = 0.1", WithHund(2, 64), Runs: 1),
        new("3 orbitals", WithHund(3, 64), Runs: 1),
        new("3 orbitals within 400 MB", WithHund(3, 64), Runs: 1, Budget: 400_000_000),
        new("3 orbitals, RPA", WithHund(3, 64) with { Method = Method.Rpa, U = 0.5, J = 0.1 }, Runs: 1),
        new("5 orbitals, 24²", WithHund(5, 24), Runs: 1),
        new("2 orbitals, infinite lattice, η = 0.3", WithHund(2, 1) with { Mesh = Mesh.Infinite, Eta = 0.3 }, Runs: 1),
    ];

    /// <param name="only">The indices of the rows to measure; all of them if there are none.</param>
    public static void Print(string[] only)
    {
        double unit = Enumerable.Range(0, 10).Min(_ => Seconds(Unit, new()));
        Console.WriteLine($"The unit takes {unit:F3} s. Memory is the rise of a process's peak, and then its forecast.");
        foreach (int index in only.Length > 0 ? only.Select(int.Parse) : Enumerable.Range(0, Rows.Length))
        {
            var row = Rows[index];
            var child = Measurement.Of(Environment.ProcessorCount, [Environment.ProcessPath!, "spectra-row", $"{index}"]);
            double[] found =
                [.. child.Output.Split().SkipLast(1).Select(x => double.Parse(x, CultureInfo.InvariantCulture))];
            Console.WriteLine($"{row.Name,-38}{found[0],8:F3} s{found[0] / unit,8:F2} units{found[1] / 1e6,7:F0} MB"
                + $"{PointCost.Memory(row.Point, row.Budget) / 1e6,7:F0} MB");
        }

        if (only.Length > 0)
            return;
        double Elapsed(int threads) =>
            Enumerable.Range(0, 3).Min(_ => Solver.Solve(Infinite, new() { Threads = threads }).Seconds);
        Console.WriteLine(
            $"On the infinite lattice at η = 0.1, two threads are {Elapsed(1) / Elapsed(2):F2} times as fast as one.");
    }

    /// <summary>Prints one row's seconds and bytes.</summary>
    public static void Measure(int index)
    {
        var (_, point, runs, budget) = Rows[index];
        var small = point.Mesh.IsInfinite ? point.Mesh : Mesh.Of(4);
        Seconds(point with { Mesh = small, T = 1, Eta = 2, RealFrequencies = [0] }, new());
        long before = Environment.WorkingSet;
        double seconds = Seconds(point, new() { MemoryBudget = budget });
        long rise = Process.GetCurrentProcess().PeakWorkingSet64 - before;
        for (int run = 1; run < runs; run++)
            seconds = Math.Min(seconds, Seconds(point, new() { MemoryBudget = budget }));
        Console.WriteLine(FormattableString.Invariant($"{seconds} {rise}"));
    }

    private static double Seconds(Point point, SolverOptions options)
    {
        var start = Environment.CpuUsage.TotalTime;
        var result = Solver.Solve(point, options);
        return result.Status == PointStatus.Ok
            ? (Environment.CpuUsage.TotalTime - start).TotalSeconds
            : throw new InvalidOperationException(result.Message);
    }

    private static Point WithHund(int orbitals, int side) =>
        Finite with { Lattice = Stack(orbitals), Mesh = Mesh.Of(side), U = 2, J = 0.3, N = 0.8, Atoms = [[.. Enumerable.Range(0, orbitals)]] };

    // Square lattices, each joined to the next by a hopping of 0.3.
    private static Lattice Stack(int layers) => Lattice.FromHoppings(Enumerable.Range(0, layers).SelectMany(a =>
    {
        var across = new Hopping(0, 0, 0, -0.3) { From = a, To = a - 1 };
        return Lattice.Square().Hoppings.Select(h => h with { From = a, To = a })
            .Concat(a > 0 ? [across, across.Reverse] : []);
    }));

    private sealed record Row(string Name, Point Point, int Runs = 3, long Budget = long.MaxValue);
}
