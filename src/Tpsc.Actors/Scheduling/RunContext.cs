using Tpsc.Actors.Computing;
using Tpsc.Actors.Planning;
using Tpsc.Actors.Status;
using Tpsc.Actors.Storage;

namespace Tpsc.Actors.Scheduling;

/// <summary>
/// One run's parts, which exist before Akka does, so that the first jobs are computing while it starts. Once the
/// supervisor has them, the runner touches only <see cref="Tally"/>, <see cref="Ended"/> and <see cref="Dispose"/>.
/// </summary>
internal sealed class RunContext : IDisposable
{
    private volatile Tally _tally;

    public RunContext(SweepFolder folder, Tally tally, IEnumerable<PlannedPoint> missing, SweepOptions options)
    {
        var engine = options.Engine;
        (Options, _tally, LiveRunFile) = (options, tally, new(folder, options.Listen?.ToString()));
        Schedule = new([.. missing.Select(planned => new PendingPoint(planned, engine.Work(planned.Point), engine.Memory(planned.Point)))], options, TimeProvider.System);
        Threads = new(engine, (job, index, result, _) => folder.SaveFields(new(job.Points[index].Id, job.Points[index].Point, result)), options.Logger);
        if (options.Workers > 0)
            Schedule.Add(new(Environment.MachineName, options.Workers, options.MemoryBudget));
        FirstJobs = Schedule.Dispatch().ConvertAll(assignment =>
        {
            options.Logger.Started(assignment);
            return Threads.Start(assignment.Job);
        });
    }

    public SweepOptions Options { get; }

    public Schedule Schedule { get; }

    public ComputeThreads Threads { get; }

    public IReadOnlyList<Computation> FirstJobs { get; }

    public LiveRunFile LiveRunFile { get; }

    /// <summary>The latest tally: the runner's answer if the journal cannot finish a stop in time.</summary>
    public Tally Tally { get => _tally; set => _tally = value; }

    /// <summary>Completes when every point is stored, or a stop has stored what was finished; fails if storage does.</summary>
    public TaskCompletionSource Ended { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public void Dispose()
    {
        foreach (var computation in FirstJobs)
            computation.Cancel();
        LiveRunFile.Dispose();
    }
}
