using Akka.Actor;

namespace Tpsc.Actors.Computing;

/// <summary>Asks a worker to report the points that it has finished, and to stop.</summary>
internal sealed record StopWorker;

/// <summary>
/// Minds the computation of one job: passes its reports to the parent, cancels it when stopped, and goes on without
/// it if a point past its time limit will not end. The parent is the supervisor, or its agent on another machine.
/// </summary>
internal sealed class TemperatureWorker : UntypedActor, IWithTimers
{
    /// <summary>How long a cancelled point may take to let go of its core and memory.</summary>
    public static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private readonly ComputeThreads _threads;
    private Computation _computation;
    private int _awaited;

    public TemperatureWorker(ComputeThreads threads, Computation computation) => (_threads, _computation) = (threads, computation);

    public ITimerScheduler Timers { get; set; } = null!;

    private Job Job => _computation.Job;

    public static Props Props(ComputeThreads threads, Computation computation) =>
        Akka.Actor.Props.Create<TemperatureWorker>(threads, computation);

    /// <summary>Spawns a worker under a name by which <see cref="Widen"/> finds it.</summary>
    public static void Spawn(IActorContext parent, ComputeThreads threads, Computation computation) =>
        parent.ActorOf(Props(threads, computation), NameOf(computation.Job.Id));

    public static void Widen(IActorContext parent, MoreThreads more) => parent.Child(NameOf(more.JobId)).Tell(more);

    protected override void PreStart() => Listen();

    protected override void PostStop() => _computation.Cancel();

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case PointReport report when report.Index == _awaited:
                Pass(report);
                break;
            case PointOverdue overdue:
                Timers.StartSingleTimer(nameof(Abandon), new Abandon(overdue.Index), Grace);
                break;
            case Abandon abandon when abandon.Index == _awaited:
                _computation.Cancel();
                Pass(new PointTimedOut(Job.Id, _awaited));
                if (_awaited < Job.Points.Length)
                {
                    _computation = _threads.Start(Job with { Threads = _computation.Threads }, _awaited);
                    Listen();
                }

                break;
            case StopWorker:
                // The pill queues behind the reports that have yet to be passed on.
                _computation.Courier.Deliver();
                Self.Tell(PoisonPill.Instance);
                break;
            case MoreThreads more:
                _computation.Threads = more.Threads;
                break;
            case StorageFailed:
                Context.Parent.Tell(message);
                break;
        }
    }

    private static string NameOf(long jobId) => FormattableString.Invariant($"job-{jobId}");

    private void Listen()
    {
        var self = Self;
        _computation.Courier.Attach(message => self.Tell(message, ActorRefs.NoSender));
    }

    private void Pass(PointReport report)
    {
        Context.Parent.Tell(report);
        if (++_awaited == Job.Points.Length)
            Context.Stop(Self);
    }

    private sealed record Abandon(int Index);
}
