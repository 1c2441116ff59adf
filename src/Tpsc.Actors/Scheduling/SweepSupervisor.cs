using Akka.Actor;
using Serilog;
using Tpsc.Actors.Computing;
using Tpsc.Actors.Journal;
using Tpsc.Actors.Planning;
using Tpsc.Physics;

namespace Tpsc.Actors.Scheduling;

/// <summary>Asks the supervisor to cancel the workers, store what is finished, and end.</summary>
internal sealed record StopSweep;

/// <summary>The sender stands for another machine: it takes jobs and sends reports, and stops when that machine is lost.</summary>
internal sealed record NodeJoined(string Name, int Cores, long Memory);

/// <summary>Carries out the <see cref="Schedule"/>: spawns the workers, and hands their results to the journal.</summary>
internal sealed class SweepSupervisor : UntypedActor, IWithTimers
{
    // While the journal is away, results wait in memory; beyond this many, no job starts.
    private const int MostUnstored = 20_000;

    private readonly RunContext _run;
    private readonly Schedule _schedule;
    private readonly ILogger _log;
    private readonly ProgressReporter _progress;
    private readonly IActorRef _outbox;
    private readonly Dictionary<Node, IActorRef> _remoteNodes = [];
    private readonly HashSet<IActorRef> _stoppingWorkers = [];
    private readonly Dictionary<string, Unstored> _unstored = [];
    private SweepException? _failure;
    private bool _stopping;

    public SweepSupervisor(RunContext run, Props outbox)
    {
        (_run, _schedule, _log, _progress) = (run, run.Schedule, run.Options.Logger, new(run));
        _outbox = Context.ActorOf(outbox, "outbox");
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public static Props Props(RunContext run, Props outbox) => Akka.Actor.Props.Create<SweepSupervisor>(run, outbox);

    // Solvers and journals fail by message. An actor that throws has a bug, and the run ends with it rather than hang.
    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(cause =>
    {
        _run.Ended.TrySetException(cause);
        return Directive.Stop;
    });

    protected override void PreStart()
    {
        foreach (var computation in _run.FirstJobs)
            TemperatureWorker.Spawn(Context, _run.Threads, computation);
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TimeSpan.Zero, ProgressReporter.Interval);
        if (_run.Options.Listen is null)
            Self.Tell(new FailOversize());
    }

    protected override void OnReceive(object message)
    {
        try
        {
            Handle(message);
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
            case PointReport report when _schedule.Complete(report) is { } verdict:
                CarryOut(verdict);
                break;
            case BatchStored stored:
                _run.Tally = _run.Tally.Add(stored);
                foreach (var result in stored.Batch.Results)
                {
                    if (_unstored.Remove(result.Id, out var waiting))
                        _log.Ended(waiting.Planned, waiting.Node, result.Result);
                }

                break;
            case PendingPoint retried:
                _schedule.Requeue(retried);
                break;
            case Tick:
                _progress.Tick();
                break;
            case FailOversize:
                foreach (var (point, result) in _schedule.FailOversize())
                {
                    _log.WarnIfNoAnswer(point.Planned, result);
                    Store(point, "no node", result);
                }

                break;
            case NodeJoined joined:
                Add(new(joined.Name, joined.Cores, joined.Memory), Sender);
                break;
            case Terminated { ActorRef: var actor } when !_stoppingWorkers.Remove(actor):
                Remove(_remoteNodes.First(remote => remote.Value.Equals(actor)).Key);
                break;
            case StorageFailed failed when Sender.Equals(_outbox):
                throw failed.Cause;
            case StorageFailed failed:
                _failure ??= failed.Cause;
                Stop();
                break;
            case StopSweep:
                Stop();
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
            WatchForOversize();
        }
    }

    private void Start(Assignment assignment)
    {
        _log.Started(assignment);
        if (_remoteNodes.TryGetValue(assignment.Node, out var remote))
            remote.Tell(assignment.Job);
        else
            TemperatureWorker.Spawn(Context, _run.Threads, _run.Threads.Start(assignment.Job));
    }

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
        _log.Judged(verdict, _run.Options.Tries);
        if (verdict is Verdict.Final final)
            Store(final.Point, verdict.Assignment.Node.Name, final.Result);
        else if (verdict is Verdict.Retry retry)
            Timers.StartSingleTimer(retry.Point.Planned.Id, retry.Point, retry.Delay);
        if (!verdict.Assignment.IsOver && !_stopping)
            _log.Started(verdict.Assignment);
    }

    private void Store(PendingPoint point, string node, PointResult result)
    {
        _unstored[point.Planned.Id] = new(point.Planned, node);
        _outbox.Tell(new StoredResult(point.Planned.Id, _run.Options.Engine.Revision, result));
    }

    /// <summary>In a cluster a larger node may yet join, so points that fit none fail only after the nodes have stood idle for a while.</summary>
    private void WatchForOversize()
    {
        if (_run.Options.Listen is not { } cluster)
            return;
        if (_schedule.Active.Count > 0 || _schedule.Nodes.Count == 0)
            Timers.Cancel(nameof(FailOversize));
        else if (!Timers.IsTimerActive(nameof(FailOversize)))
            Timers.StartSingleTimer(nameof(FailOversize), new FailOversize(), 3 * cluster.LostAfter);
    }

    private void Add(Node node, IActorRef remote)
    {
        _remoteNodes[node] = Context.Watch(remote);
        _schedule.Add(node);
        _log.Information("Worker {Node:l} joined with {Cores} core(s) and {Megabytes:0} MB", node.Name, node.Cores, node.Memory / 1e6);
    }

    private void Remove(Node node)
    {
        _remoteNodes.Remove(node);
        _log.Information("Worker {Node:l} is gone; its {Points} unfinished point(s) go to others", node.Name, _schedule.Remove(node));
    }

    private void Stop()
    {
        if (_stopping)
            return;
        _stopping = true;
        foreach (var worker in Context.GetChildren().Where(child => !child.Equals(_outbox)))
        {
            _stoppingWorkers.Add(Context.Watch(worker));
            worker.Tell(new StopWorker());
        }
    }

    private sealed record Unstored(PlannedPoint Planned, string Node);

    private sealed record Tick;

    private sealed record FailOversize;
}
