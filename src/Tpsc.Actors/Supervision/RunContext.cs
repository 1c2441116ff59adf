using Tpsc.Actors.Computing;
using Tpsc.Actors.Planning;
using Tpsc.Actors.Scheduling;
using Tpsc.Actors.Status;
using Tpsc.Actors.Storage;

namespace Tpsc.Actors.Supervision;

/// <summary>What the supervisor is given for one run, and what it tells the code outside Akka that started it.</summary>
internal sealed class RunContext : IDisposable
{
    private volatile Tally _tally;
    private volatile int _unstored;

    /// <param name="newPlan">The plan to store before any point starts, or null if the journal has it already.</param>
    /// <param name="missing">The points to compute.</param>
    public RunContext(SweepFolder folder, SweepOptions options, Tally tally, Plan? newPlan, IEnumerable<PlannedPoint> missing)
    {
        (Folder, Options, _tally, NewPlan) = (folder, options, tally, newPlan);
        var ids = new Lazy<HashSet<string>>(() => [.. missing.Select(planned => planned.Id)]);
        LostTries = new(folder, id => ids.Value.Contains(id));
        Engine = new ChargingEngine(options.Engine, LostTries, missing);
        var attempts = new Attempts(options.Tries, options.RetryDelay, options.PointTimeLimit);
        Schedule = new([.. missing.Select(planned => PendingPoint.Of(planned, Engine) with { Losses = LostTries.Of(planned.Id) })],
            attempts, TimeProvider.System);

        // This run fails a point that has no try left. Like any failed point, it gets one more in the next run.
        LostTries.LimitTo(attempts.LossesBeforeLastTry);
        LiveRunFile = new(folder, options.Listen?.ToString());
    }

    public SweepFolder Folder { get; }

    public SweepOptions Options { get; }

    public Plan? NewPlan { get; }

    /// <summary>What computes this machine's points.</summary>
    public IEngine Engine { get; }

    /// <summary>Only the supervisor may touch it.</summary>
    public Schedule Schedule { get; }

    public LostTries LostTries { get; }

    public LiveRunFile LiveRunFile { get; }

    /// <summary>What the journal has acknowledged so far.</summary>
    public Tally Tally { get => _tally; set => _tally = value; }

    /// <summary>The finished points that wait for the journal.</summary>
    public int Unstored { get => _unstored; set => _unstored = value; }

    /// <summary>Completes when the journal has the plan.</summary>
    public TaskCompletionSource Planned { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Completes when every point is stored, or a stop has stored what was finished. It fails if storage does.</summary>
    public TaskCompletionSource Ended { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public void Dispose()
    {
        LostTries.Dispose();
        LiveRunFile.Dispose();
    }
}
