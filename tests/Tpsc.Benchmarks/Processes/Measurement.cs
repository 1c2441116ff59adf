using System.Diagnostics;
using System.Globalization;

namespace Tpsc.Benchmarks.Processes;

/// <summary>One whole process, from its start to its exit, confined to some cores.</summary>
internal sealed record Measurement(double Seconds, double PeakMegabytes, string Output)
{
    /// <exception cref="InvalidOperationException">The process failed.</exception>
    public static Measurement Of(int cores, IEnumerable<string> command)
    {
        var info = new ProcessStartInfo("taskset", ["-c", $"0-{cores - 1}", .. command]) { RedirectStandardOutput = true, RedirectStandardError = true };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(info)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
        double peak = 0;
        while (!process.WaitForExit(10))
            peak = Math.Max(peak, HighWaterMark(process.Id));
        double seconds = clock.Elapsed.TotalSeconds;
        return process.ExitCode == 0
            ? new(seconds, peak, output.Result)
            : throw new InvalidOperationException($"{string.Join(' ', command)} exited with {process.ExitCode}: {errors.Result}");
    }

    /// <summary>Runs the measurements in turn, several times over, and keeps the fastest of each: noise only ever adds time.</summary>
    public static Measurement[] Best(int rounds, params Func<Measurement>[] measures)
    {
        var all = Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(measures, measure => measure())).ToList();
        return [.. measures.Select((_, i) => all.Select(round => round[i]).MinBy(m => m.Seconds)!)];
    }

    private static double HighWaterMark(int id)
    {
        try
        {
            string? line = File.ReadLines($"/proc/{id}/status").FirstOrDefault(l => l.StartsWith("VmHWM:", StringComparison.Ordinal));
            return line is null ? 0 : double.Parse(line[6..^2], CultureInfo.InvariantCulture) * 1024 / 1e6;
        }
        catch (IOException)
        {
            return 0; // It has just exited.
        }
    }
}
