using System.Diagnostics;
using static Tpsc.Benchmarks.Processes.PublishedProgram;

namespace Tpsc.Benchmarks.Targets;

/// <summary>
/// The main kinds of work, against an earlier build of tpsc. A shared machine's speed changes from second to second, so the
/// sides of a ratio take turns point by point in this one process. Memory is that of the program, in a process of its own.
/// </summary>
internal sealed class TargetTables(Build now, Build earlier)
{
    private const string Cold = "--U 5.75 --n 1.15 --tp -0.175 --tpp 0.05 --T 0.005";
    private const string Spectra = "--U 4 --eta 0.1 --spectra lin:-8:8:401";

    public void Print()
    {
        Console.WriteLine("| work | earlier | now | speed | peak MB, earlier / now |\n|---|---|---|---|---|");
        Compare("one band, nk = 256", Work.Mesh256, 500, "--U 4 --nk 256 --T 0.2");
        Compare("one band, nk = 1024", Work.Mesh1024, 50, "--U 4 --nk 1024 --T 0.2");
        Compare("triangular, nk = 256", Work.Triangular, 200, "--lattice triangular --U 4 --nk 256 --T 0.2");
        Compare("cubic, nk = 64, T = 0.4", Work.Cubic, 200, "--lattice cubic --U 4 --nk 64 --T 0.4");
        Compare("infinite lattice, T = 0.1", Work.Infinite, 200, "--U 4 --T 0.1");
        Compare("infinite lattice, doped, T = 0.005", Work.Cold, 3, Cold);
        Compare("tc, cubic, U = 6, TPSC+", Work.Neel, 5, "--lattice cubic --U 6 --method tpsc+");
        Compare("honeycomb, 96²", Work.Honeycomb, 30, "--lattice honeycomb --nk 96 --U 3 --T 0.1");
        Compare("five pairing symmetries, 128²", Work.Pairing, 30, "--nk 128 --U 4 --n 0.85 --pairing --T 0.1");
        Compare("spectra, 128²", Work.Spectra, 30, $"{Spectra} --nk 128 --T 0.2");
        Compare("spectra, infinite lattice", Work.InfiniteSpectra, 7, $"{Spectra} --T 0.15");

        Console.WriteLine("\n| one point | one core | two cores | gain | of arithmetic | of a pass over memory |\n|---|---|---|---|---|---|");
        OnTwoCores("infinite lattice, doped, T = 0.005", Work.Cold);
        OnTwoCores("tc, cubic, U = 6, TPSC+", Work.Neel);
        OnTwoCores("spectra, infinite lattice", Work.InfiniteSpectra);
    }

    // The seconds of each action in each round, once all are warm.
    private static double[][] InTurn(int rounds, params Action[] actions)
    {
        static double Time(Action action)
        {
            long start = Stopwatch.GetTimestamp();
            action();
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        }

        foreach (var action in actions)
        {
            for (double warm = 0; warm < 1;)
                warm += Time(action);
        }

        double[][] all = [.. Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(actions, Time))];
        return [.. actions.Select((_, i) => Array.ConvertAll(all, round => round[i]))];
    }

    private static double Median(IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.Median(values);

    private static double Ratio(double[] first, double[] second) => Median(first.Zip(second, (a, b) => a / b));

    private static double Peak(Build build, string flags) =>
        (flags.Contains("--T ", StringComparison.Ordinal) ? build.Program.Solve(1, Words(flags)) : build.Program.Tc(1, Words(flags))).PeakMegabytes;

    private void Compare(string name, Action<int> work, int rounds, string flags)
    {
        double[][] seconds = InTurn(rounds, earlier.Of(work), now.Of(work));
        Console.WriteLine($"| {name} | {Median(seconds[0]):G3} s | {Median(seconds[1]):G3} s | {Ratio(seconds[0], seconds[1]):F2} "
            + $"| {Peak(earlier, flags):F0} / {Peak(now, flags):F0} |");
    }

    // The plain loops show what the machine's second core is worth at that moment.
    private void OnTwoCores(string name, Action<int> work)
    {
        PlainLoops plain = new();
        double[][] seconds = InTurn(21, now.Of(work), now.Of(work, threads: 2),
            () => plain.Arithmetic(1), () => plain.Arithmetic(2), () => plain.Memory(1), () => plain.Memory(2));
        Console.WriteLine($"| {name} | {Median(seconds[0]):G3} s | {Median(seconds[1]):G3} s | {Ratio(seconds[0], seconds[1]):F2} "
            + $"| {Ratio(seconds[2], seconds[3]):F2} | {Ratio(seconds[4], seconds[5]):F2} |");
    }
}
