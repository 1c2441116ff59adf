using static Tpsc.Benchmarks.Processes.PublishedProgram;

namespace Tpsc.Benchmarks.Processes;

/// <summary>Ratios of tpsc against itself, on the half-filled square lattice at U = 4.</summary>
internal sealed class Scaling(PublishedProgram tpsc)
{
    public void Print()
    {
        MeshSizes();

        var limit = Measurement.Best(3, () => tpsc.Solve(1, Spec("inf", 0.1, 100)), () => tpsc.Solve(1, Spec("256", 0.1, 100)));
        Ratio("The infinite lattice against 256², both at T = 0.1", TypicalSeconds(limit[0]), TypicalSeconds(limit[1]));

        var sweep = Measurement.Best(4, () => tpsc.Run(1, Spec("1024", 0.2, 200)), () => tpsc.Run(2, Spec("1024", 0.2, 200)), () => SideBySide(Spec("1024", 0.2, 100)));
        Ratio("run, 200 temperatures at nk = 1024, whole process, one core against two", sweep[0].Seconds, sweep[1].Seconds);
        Ratio("The same on one core, against two separate runs of 100 side by side", sweep[0].Seconds, sweep[2].Seconds);

        var single = Measurement.Best(15, () => tpsc.Solve(1, Spec("2048", 0.2, 1)), () => tpsc.Solve(2, Spec("2048", 0.2, 1)));
        Ratio("A single point at nk = 2048, one core against two", TypicalSeconds(single[0]), TypicalSeconds(single[1]));

        // In a process that has its memory and its code already. The budget lets only one of the points run at a time.
        string[] inTurn = [.. Spec("2048", 0.2, 5), "--max-memory", "700M"];
        var later = Measurement.Best(3, () => tpsc.Solve(1, inTurn), () => tpsc.Solve(2, inTurn));
        Ratio("The same for a later point", TypicalSeconds(later[0]), TypicalSeconds(later[1]));

        foreach (var (count, cores, rounds) in ((int, int, int)[])[(1000, 1, 7), (1000, 2, 7), (10_000, 2, 3)])
        {
            var journal = Measurement.Best(rounds, () => tpsc.Run(cores, Spec("256", 0.2, count)), () => tpsc.Solve(cores, Spec("256", 0.2, count)));
            Ratio($"run against solve, {count:N0} temperatures at nk = 256, whole process, {cores} core(s)", journal[0].Seconds, journal[1].Seconds);
        }
    }

    private static string[] Spec(string nk, double t, int count) => ["--U", "4", "--nk", nk, "--T", count > 1 ? Near(t, count) : $"{t}"];

    private static void Ratio(string what, double first, double second) => Console.WriteLine($"{what}: {first:G3} s / {second:G3} s = {first / second:F2}");

    // Two processes that share nothing show what the machine's second core is worth.
    private Measurement SideBySide(string[] spec)
    {
        var other = Task.Run(() => tpsc.Run(2, [.. spec, "--workers", "1"]));
        return ((Measurement[])[tpsc.Run(2, [.. spec, "--workers", "1"]), other.Result]).MaxBy(measurement => measurement.Seconds)!;
    }

    private void MeshSizes()
    {
        int[] sides = [256, 250, 257, 512, 1024, 2048];
        var all = Measurement.Best(7, [.. sides.Select(nk => (Func<Measurement>)(() => tpsc.Solve(1, Spec($"{nk}", 0.2, Math.Max(5, 10_000_000 / nk / nk)))))]);
        double[] costs = [.. sides.Zip(all, (nk, measurement) => TypicalSeconds(measurement) / (((nk / 2) + 1) * ((nk / 2) + 2) / 2))];
        Console.WriteLine("| nk | ms | ns per irreducible point | against nk = 256 |\n|---|---|---|---|");
        for (int i = 0; i < sides.Length; i++)
            Console.WriteLine($"| {sides[i]} | {TypicalSeconds(all[i]) * 1e3:G3} | {costs[i] * 1e9:F0} | {costs[i] / costs[0]:F2} |");
        Console.WriteLine();
    }
}
