using Akka.Actor;
using Serilog;
using Tpsc.Actors.Aggregator;
using Tpsc.Actors.Computing;
using Tpsc.Actors.Journal;
using Tpsc.Actors.Scheduling;
using Tpsc.Actors.Storage;
using Tpsc.Physics;
using static System.FormattableString;

namespace Tpsc.Actors.Supervision;

/// <summary>Asks the supervisor to cancel the workers, store what is finished, and end.</summary>
internal sealed record StopSweep;

/// <summary>The sender takes jobs and sends reports for another machine, and stops if that is lost.</summary>
internal sealed record NodeJoined(string Name, int Cores, long Memory);

/// <summary>The sender's machine has said goodbye, so none of its points is to blame.</summary>
internal sealed record NodeLeft;

/// <summary>
/// Carries out the <see cref="Schedule"/>: spawns and supervises the workers, and hands the plan and their results to
/// the aggregator's outbox.
/// </summary>
internal sealed class SweepSupervisor : UntypedActor, IWithTimers
{
    // While the journal is away, results wait in memory; beyond this many, no job starts.
    private const int MostUnstored = 20_000;

    private readonly RunContext _run;
    private readonly SweepOptions _options;
    private readonly Schedule _schedule;
    private readonly ILogger _log;
    private readonly ProgressReporter _progress;
    private readonly IActorRef _outbox;
    private readonly Dictionary<Node, IActorRef> _remoteNodes = [];
    private readonly HashSet<IActorRef> _stoppingWorkers = [];
    private readonly Dictionary<string, (PendingPoint Point, string Node)> _unstored = [];
    private SweepException? _failure;
    private bool _stopping;

    public SweepSupervisor(RunContext run, Props outbox)
    {
        (_run, _options, _schedule, _log, _progress) = (run, run.Options, run.Schedule, run.Options.Logger, new(run));
        _outbox = Context.ActorOf(outbox, "outbox");
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public static Props Props(RunContext run, Props outbox) => Akka.Actor.Props.Create<SweepSupervisor>(run, outbox);

    protected override SupervisorStrategy SupervisorStrategy() =>
        TemperatureWorker.StrategyOf(Self, _run.Options.Logger, bug => _run.Ended.TrySetException(bug));

    protected override void PreStart()
    {
        if (_options.Workers > 0)
            _schedule.Add(new(Environment.MachineName, _options.Workers, _options.MemoryBudget));
        if (_run.NewPlan is { } plan)
            _outbox.Tell(new SweepPlanned(plan));
        else
            Self.Tell(new PlanStored(_run.Tally.State));
    }

    // An exception here ends the run with it. A restart would forget the schedule.
    protected override void OnReceive(object message)
    {
        try
        {
            Handle(message);
            _run.Unstored = _unstored.Count;
            if (_run.Planned.Task.IsCompleted)
                Proceed();
        }
        catch (Exception e)
        {
            _run.Ended.TrySetException(e);
            Context.Stop(Self);
        }
    }

    private void Handle(object message)
    {
        switch (message)
        {
            case PlanStored:
                _run.Planned.TrySetResult();
                Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TimeSpan.Zero, ProgressReporter.Interval);
                _schedule.FailOutOfTries().ForEach(CarryOut);
                if (_options.Listen is null)
                    _schedule.FailOversize().ForEach(CarryOut);
                break;
            case PointReport report when _schedule.Complete(report) is { } verdict:
                CarryOut(verdict);
                if (!_stopping && _schedule.Active.TryGetValue(report.JobId, out var continuing))
                    _log.Started(continuing);
                break;
            case BatchStored stored:
                _run.Tally = _run.Tally.Add(stored);
                foreach (var result in stored.Batch.Results)
                {
                    if (_unstored.Remove(result.Id, out var waiting))
                        _log.Ended(waiting.Point.Planned, waiting.Node, result.Result);
                }

                break;
            case PendingPoint retried:
                _schedule.Requeue(retried);
                break;
            case Tick:
                _progress.Tick();
                break;
            case NoNodeFits:
                _schedule.FailOversize().ForEach(CarryOut);
                break;
            case NoNodeCame:
                double? seconds = _options.WorkerWait?.TotalSeconds;
                Stop(new(Invariant($"Gave up after {seconds:0.#} s with no worker at {_options.Listen}. ")
                    + "The points stored so far are safe; the workers' own output says why they did not join."));
                break;
            case NodeJoined joined:
                Add(new(joined.Name, joined.Cores, joined.Memory), Sender);
                break;
            case NodeLeft:
                Remove(Sender, wasLost: false);
                break;
            case Terminated { ActorRef: var actor } when !_stoppingWorkers.Remove(actor):
                Remove(actor, wasLost: true);
                break;
            case StorageFailed failed when _outbox.Equals(Sender):
                throw failed.Cause;
            case StorageFailed failed:
                Stop(failed.Cause);
                break;
            case StopSweep:
                Stop(failure: null);
                break;
        }
    }

    /// <summary>Starts what can start, or ends the run if nothing is left to wait for.</summary>
    private void Proceed()
    {
        if (_stopping ? _stoppingWorkers.Count == 0 : _schedule.Unfinished == 0)
        {
            if (_unstored.Count > 0)
            {
                _outbox.Tell(new Flush());
                return;
            }

            _ = _failure is null ? _run.Ended.TrySetResult() : _run.Ended.TrySetException(_failure);
            Context.Stop(Self);
        }
        else if (!_stopping && _unstored.Count < MostUnstored)
        {
            _schedule.Dispatch().ForEach(Start);
            foreach (var assignment in _schedule.Widen())
                Widen(assignment);
            if (_options.Listen is not { } cluster)
                return;

            // A larger node may yet join, so points that fit none fail only after the nodes have been idle for a while.
            SendIfItLasts(_schedule.Nodes.Count > 0 && _schedule.Active.Count == 0, 3 * cluster.LostAfter, new NoNodeFits());
            if (_options.WorkerWait is { } wait)
                SendIfItLasts(_schedule.Nodes.Count == 0, wait, new NoNodeCame());
        }
    }

    /// <summary>Sends the supervisor a message once a condition has held for a time without a break.</summary>
    private void SendIfItLasts(bool holds, TimeSpan time, object message)
    {
        if (!holds)
            Timers.Cancel(message);
        else if (!Timers.IsTimerActive(message))
            Timers.StartSingleTimer(message, message, time);
    }

    private void Start(Assignment assignment)
    {
        _log.Started(assignment);
        if (_remoteNodes.TryGetValue(assignment.Node, out var remote))
            remote.Tell(assignment.Job);
        else
            TemperatureWorker.Spawn(Context, assignment.Job, _run.Engine, _ => SaveArrays, _log);
    }

    /// <summary>Runs on the worker's thread.</summary>
    private void SaveArrays(Job job, int index, PointResult result, CancellationToken _) =>
        _run.Folder.SaveFields(new(job.Points[index].Id, job.Points[index].Point, result));

    private void Widen(Assignment assignment)
    {
        var more = new MoreThreads(assignment.Job.Id, assignment.Threads);
        if (_remoteNodes.TryGetValue(assignment.Node, out var remote))
            remote.Tell(more);
        else
            TemperatureWorker.Widen(Context, more);
    }

    private void CarryOut(Verdict verdict)
    {
        _log.Judged(verdict, _options.Tries);
        string id = verdict.Point.Planned.Id;
        if (verdict is Verdict.Retry retry)
            Timers.StartSingleTimer(id, retry.Point, retry.Delay);
        if (verdict is not Verdict.Final final)
            return;
        _unstored[id] = (final.Point, final.Node);
        _outbox.Tell(new StoredResult(id, _options.Engine.Revision, final.Result));
    }

    private void Add(Node node, IActorRef remote)
    {
        _remoteNodes[node] = Context.Watch(remote);
        _schedule.Add(node);
        _log.Information("Worker {Node:l} joined with {Cores} core(s) and {Megabytes:0} MB", node.Name, node.Cores, node.Memory / 1e6);
    }

    private void Remove(IActorRef remote, bool wasLost)
    {
        if (_remoteNodes.FirstOrDefault(pair => pair.Value.Equals(remote)).Key is not { } node)
            return;
        _remoteNodes.Remove(node);
        var (requeued, failed) = _schedule.Remove(node, wasLost);
        _log.Information("Worker {Node:l} is gone; its {Points} unfinished point(s) go to others", node.Name, requeued);
        failed.ForEach(CarryOut);
    }

    private void Stop(SweepException? failure)
    {
        _failure ??= failure;
        if (_stopping)
            return;
        _stopping = true;

        // Unlike Context.Stop, a PoisonPill waits in the mailbox behind the solved points that the worker has yet to pass on.
        foreach (var worker in Context.GetChildren().Where(child => !child.Equals(_outbox)))
        {
            _stoppingWorkers.Add(Context.Watch(worker));
            worker.Tell(PoisonPill.Instance);
        }
    }

    private sealed record Tick;

    private sealed record NoNodeFits;

    private sealed record NoNodeCame;
}
