using System.Text.Json.Nodes;
using Tpsc.Actors;
using Tpsc.Actors.Journal;
using Tpsc.Actors.Scheduling;
using Tpsc.Host.Basics;
using Tpsc.Host.Input;
using Tpsc.Host.Stored;
using Tpsc.Physics;
using Tpsc.Physics.Solving;

namespace Tpsc.Host.Sweeps;

/// <summary><c>--dry-run</c>: what a sweep would have to do. It writes nothing.</summary>
internal static class DryRun
{
    // The runtime with Akka, and a point's plan entry and result. docs/performance.md has the measurement.
    private const long ProcessBytes = 160 << 20, BytesPerPoint = 3 << 10;

    public static int Print(IReadOnlyList<Point> points, string? folder, string? connectionString, RunChoices choices)
    {
        var sweep = folder is not null && StoredSweep.Exists(folder) ? StoredSweep.Read(folder, connectionString) : null;
        int stored = sweep?.CountDone(points) ?? 0;
        var options = choices.Options;
        long Need(Point point) => PointCost.Memory(point, options.MemoryBudget);
        long[] needs = [.. Backlog.SmallestJobs(points).Select(job => job.Max(Need)).OrderDescending()];
        long peak = ProcessBytes + (BytesPerPoint * points.Count) + WorkersPeak(needs, options);
        var data = new JsonObject
        {
            ["folder"] = folder,
            ["total"] = points.Count,
            ["stored"] = stored,
            ["pending"] = points.Count - stored,
            ["peak_memory_bytes"] = peak,
            ["largest_point_bytes"] = needs[0],
        };
        Summary.Print(choices.Format, data, ["total", "stored", "pending", "peak_memory_bytes", "largest_point_bytes"],
        [
            $"folder       {folder ?? "none"}",
            $"points       {points.Count:N0}",
            $"stored       {stored:N0}",
            $"to compute   {points.Count - stored:N0}",
            $"peak memory  about {MemorySize.Format(peak)} with --workers {options.Workers}; the largest point takes {MemorySize.Format(needs[0])}",
        ]);
        if (points[0].Seeks is not null)
            Messages.Note($"A search takes more memory as it cools, up to the budget of {MemorySize.Format(options.MemoryBudget)}.");
        return ExitCode.Success;
    }

    /// <summary>The largest jobs running at once, as far as the budget lets them.</summary>
    private static long WorkersPeak(long[] needsDescending, SweepOptions options) =>
        (long)Math.Min(needsDescending.Take(options.Workers).Sum(bytes => (double)bytes), options.MemoryBudget);
}
