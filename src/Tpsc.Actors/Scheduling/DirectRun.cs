using System.Collections.Concurrent;
using System.Diagnostics;
using Tpsc.Actors.Computing;
using Tpsc.Actors.Planning;
using Tpsc.Physics;
using Tpsc.Physics.Solving;

namespace Tpsc.Actors.Scheduling;

/// <summary>
/// Carries out a <see cref="Schedule"/> on this machine with no actors and no journal, for <c>solve</c> and <c>tc</c>.
/// Each point has one try, and one that throws fails alone.
/// </summary>
internal sealed record DirectRun(int Cores, long MemoryBudget)
{
    // A cancelled job may be in the middle of writing a file.
    private static readonly TimeSpan StopGrace = TimeSpan.FromSeconds(1);

    public IEngine Engine { get; init; } = PhysicsEngine.Instance;

    /// <summary>Takes the points whose forecast exceeds the budget, before any point starts. It may throw to refuse the run.</summary>
    public Action<IEnumerable<Point>> CheckMemory { get; init; } = _ => { };

    /// <summary>Takes a result with its arrays, on the computing thread. They are dropped afterwards.</summary>
    public Action<SweepEntry> SaveArrays { get; init; } = _ => { };

    /// <summary>Takes the number of finished points, and the solver's latest step if there is a new one.</summary>
    public Action<int, string?> Progress { get; init; } = (_, _) => { };

    /// <summary>Takes the number of finished points whenever it grows.</summary>
    public Action<int> Finished { get; init; } = _ => { };

    public TimeSpan ProgressInterval { get; init; } = TimeSpan.FromSeconds(3);

    /// <summary>Returns the finished points in the order given: all of them, unless the run is stopped.</summary>
    public List<SweepEntry> Solve(IReadOnlyList<Point> points, CancellationToken stop)
    {
        var pending = Forecast(points);
        CheckMemory(pending.Where(point =>
            point.Memory > Math.Min(MemoryBudget, PointCost.TooLarge - 1)).Select(point => point.Planned.Point));
        var schedule = new Schedule(pending, new(), TimeProvider.System);
        schedule.Add(new("", Cores, MemoryBudget));
        Dictionary<PlannedPoint, PointResult> results = new(ReferenceEqualityComparer.Instance);
        schedule.FailOversize().ForEach(Keep);

        Dictionary<long, Computation> running = [];
        var messages = new BlockingCollection<object>();
        var sinceProgress = Stopwatch.StartNew();
        string? latestStep = null;
        using var wake = stop.Register(() => messages.Add(stop, CancellationToken.None));
        while (schedule.Unfinished > 0 && !stop.IsCancellationRequested)
        {
            if (running.Values.Sum(computation => computation.Threads) < Cores)
                UseFreeCores();
            if (messages.TryTake(out object? message, ProgressInterval))
                Receive(message);
            if (sinceProgress.Elapsed >= ProgressInterval || message is null)
            {
                Progress(results.Count, latestStep);
                (latestStep, sinceProgress) = (null, Stopwatch.StartNew());
            }
        }

        foreach (var computation in running.Values)
            computation.Cancel();
        foreach (var computation in running.Values)
            computation.WaitForEnd(StopGrace / running.Count);
        while (messages.TryTake(out object? message))
            Receive(message);
        return
        [
            .. pending.Select(point => point.Planned).Where(results.ContainsKey)
                .Select(planned => new SweepEntry(planned.Id, planned.Point, results[planned])),
        ];

        void UseFreeCores()
        {
            foreach (var assignment in schedule.Dispatch())
                running[assignment.Job.Id] = new(assignment.Job, Engine, Save, messages.Add);
            foreach (var assignment in schedule.Widen())
                running[assignment.Job.Id].Threads = assignment.Threads;
        }

        void Keep(Verdict.Final final)
        {
            results[final.Point.Planned] = final.Result;
            Finished(results.Count);
        }

        void Receive(object message)
        {
            if (message is SweepException storage)
                throw storage;
            if (message is PointStep step)
                latestStep = $"{PointText.Describe(schedule.Active[step.JobId].Current.Planned.Point)}: {step.Line}";
            if ((message as PointReport ?? (message as PointException)?.Report) is not { } report)
                return;
            if (schedule.Complete(report) is Verdict.Final final)
                Keep(final);
            if (!schedule.Active.ContainsKey(report.JobId))
                running.Remove(report.JobId);
        }
    }

    /// <summary>The ids and costs. For the smallest points they take a tenth as long as solving them, so the cores share many.</summary>
    private PendingPoint[] Forecast(IReadOnlyList<Point> points)
    {
        const int PointsPerThread = 1000;
        var pending = new PendingPoint[points.Count];
        if (points.Count < 2 * PointsPerThread)
        {
            for (int i = 0; i < points.Count; i++)
                Fill(i);
        }
        else
        {
            Parallel.For(0, points.Count, new() { MaxDegreeOfParallelism = Math.Min(Cores, points.Count / PointsPerThread) }, Fill);
        }

        return pending;

        void Fill(int i) => pending[i] = PendingPoint.Of(new(PointId.Of(points[i]), points[i]), Engine);
    }

    private void Save(Job job, int index, PointResult result, CancellationToken _) =>
        SaveArrays(new(job.Points[index].Id, job.Points[index].Point, result));
}
