using Akka.Actor;
using Akka.Cluster;
using Serilog;
using Tpsc.Actors.Computing;
using Tpsc.Actors.Options;
using Tpsc.Actors.Storage;
using Tpsc.Actors.Supervision;
using Tpsc.Actors.Wire;

namespace Tpsc.Actors.Clustering;

/// <summary>Why a worker's session with a coordinator is over.</summary>
internal enum SessionEnd
{
    SweepEnded,
    Stopped,
    Lost,
    NeverAdmitted,
}

/// <summary>
/// The supervisor's agent on a worker's machine, for one session: it spawns a <see cref="TemperatureWorker"/> for each
/// job, and sends their reports back. When the session ends it stops, and their computations with it.
/// </summary>
internal sealed class WorkerAgent : UntypedActor, IWithTimers
{
    public const string Name = "agent";

    private const int TicksPerHello = 5;

    private readonly Cluster _cluster = Cluster.Get(Context.System);
    private readonly WorkerOptions _options;
    private readonly ILogger _log;
    private readonly TaskCompletionSource<SessionEnd> _ended;
    private readonly TimeSpan _joinTime;
    private readonly Address _coordinatorAddress;
    private readonly ActorSelection _coordinator;
    private readonly Hello _hello;
    private readonly Link _link;
    private readonly Dictionary<long, Job> _jobs = [];
    private readonly Queue<IActorRef> _waitingForRoom = new();
    private IActorRef? _remoteNode;
    private long _ticks;

    public WorkerAgent(WorkerOptions options, TimeSpan joinTime, TaskCompletionSource<SessionEnd> ended)
    {
        var self = Self;
        (_options, _log, _joinTime, _ended) = (options, options.Logger, joinTime, ended);
        _coordinatorAddress = ClusterSystems.CoordinatorAddress(_cluster.SelfAddress);
        _coordinator = Context.ActorSelection(new RootActorPath(_coordinatorAddress) / "user" / Coordinator.Name);
        string name = FormattableString.Invariant($"{Environment.MachineName}:{_cluster.SelfAddress.Port}");
        _hello = new(Hello.CurrentProtocol, options.Engine.Revision,
            _cluster.SelfUniqueAddress.Uid, false, name, options.Workers, options.MemoryBudget);
        _link = new(_hello.Session, frame => _remoteNode?.Tell(frame, self));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    /// <param name="joinTime">How long to wait to be admitted.</param>
    public static Props Props(WorkerOptions options, TimeSpan joinTime, TaskCompletionSource<SessionEnd> ended) =>
        Akka.Actor.Props.Create<WorkerAgent>(options, joinTime, ended);

    protected override SupervisorStrategy SupervisorStrategy() =>
        TemperatureWorker.StrategyOf(Self, _log, bug => _ended.TrySetException(bug));

    protected override void PreStart()
    {
        _cluster.Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent));
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), Link.TickInterval);
    }

    protected override void PreRestart(Exception reason, object message)
    {
        _ended.TrySetException(reason);
        base.PreRestart(reason, message);
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Frame frame when frame.Session == _hello.Session:
                Receive(frame);
                break;
            case PointReport report:
                Pass(report);
                break;
            case FieldsPiece piece:
                _link.Send(piece);
                _waitingForRoom.Enqueue(Sender);
                break;
            case StorageFailed failed:
                Fail(failed.Cause);
                break;
            case ClusterEvent.IMemberEvent change when _remoteNode is null && change.Member.Address == _coordinatorAddress:
                _coordinator.Tell(_hello);
                break;
            case Tick:
                OnTick();
                break;
            case Dismissed dismissed when dismissed.Session == _hello.Session:
                End(_remoteNode is null ? SessionEnd.NeverAdmitted : SessionEnd.Lost);
                break;
            case SweepEnded or StopSweep:
                _coordinator.Tell(new Goodbye(_hello.Session));
                End(message is SweepEnded ? SessionEnd.SweepEnded : SessionEnd.Stopped);
                break;
            case TurnedAway turnedAway:
                Fail(new($"The coordinator at {_options.Join} turned this worker away: {turnedAway.Reason}"));
                break;
        }

        while (_link.HasRoom && _waitingForRoom.TryDequeue(out var upload))
            upload.Tell(Akka.Done.Instance);
    }

    private void Receive(Frame frame)
    {
        if (_remoteNode is null)
            _log.Information("Joined the coordinator at {Address:l} as {Node:l}, with {Cores} core(s)",
                _options.Join.ToString(), _hello.Name, _hello.Cores);
        _remoteNode ??= Sender;
        switch (_link.Receive(frame))
        {
            case Job job:
                _jobs[job.Id] = job;
                _log.Started(job.Points[0], _hello.Name, job.Threads);
                TemperatureWorker.Spawn(Context, job, _options.Engine, FieldsUpload.Through, _log);
                break;
            case MoreThreads more:
                TemperatureWorker.Widen(Context, more);
                break;
        }
    }

    private void Pass(PointReport report)
    {
        _link.Send(report);
        var job = _jobs[report.JobId];
        if (report is PointSolved { Result: var result })
            _log.Ended(job.Points[report.Index], _hello.Name, result);
        else if (report is PointThrew threw)
            _log.Warning("Point {Id:l} threw: {Cause:l}", job.Points[report.Index].Id, threw.Cause);
        if (job.EndsWith(report))
            _jobs.Remove(job.Id);
        else
            _log.Started(job.Points[report.Index + 1], _hello.Name, job.Threads);
    }

    private void OnTick()
    {
        bool isAdmitted = _remoteNode is not null;
        _link.Tick();
        if (++_ticks % TicksPerHello == 0 || !isAdmitted)
            _coordinator.Tell(_hello with { IsAdmitted = isAdmitted });
        if (isAdmitted ? _cluster.IsTerminated
            || !_cluster.FailureDetector.IsAvailable(_coordinatorAddress) : _ticks * Link.TickInterval > _joinTime)
            End(isAdmitted ? SessionEnd.Lost : SessionEnd.NeverAdmitted);
    }

    private void End(SessionEnd end)
    {
        _ended.TrySetResult(end);
        Context.Stop(Self);
    }

    private void Fail(SweepException cause)
    {
        _ended.TrySetException(cause);
        Context.Stop(Self);
    }

    private sealed record Tick;
}
