using System.Collections.Immutable;
using Akka.Actor;
using Serilog;
using Tpsc.Actors.Journal;
using Tpsc.Actors.Storage;
using Tpsc.Physics.Naming;

namespace Tpsc.Actors.Aggregator;

/// <summary>From now on, commit without waiting for more results.</summary>
internal sealed record Flush;

/// <summary>
/// Delivers a <see cref="SweepPlanned"/>, and after it each <see cref="StoredResult"/>, to the aggregator at least once.
/// It sends one event at a time and keeps it until it is acknowledged; if the journal is away, it offers the event to a
/// new aggregator, with backoff. The parent gets a <see cref="PlanStored"/> and each <see cref="BatchStored"/>, or a
/// <see cref="StorageFailed"/>.
/// </summary>
internal sealed class Outbox(Props aggregatorProps, JournalDatabase journal, TimeSpan patience, ILogger log)
    : UntypedActor, IWithTimers
{
    /// <summary>The points in a batch; each item of a list of sets, such as a probe, counts as a further one.</summary>
    public const int BatchSize = 2000;

    /// <summary>The rest after a commit. It bounds both what commits cost the workers and what a kill can undo.</summary>
    public static readonly TimeSpan Rest = TimeSpan.FromMilliseconds(200);

    private static readonly TimeSpan FirstDelay = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestDelay = TimeSpan.FromSeconds(5);

    private readonly Queue<StoredResult> _waiting = new();
    private IActorRef? _aggregator;
    private SweepEvent? _inFlight, _plan;
    private DateTimeOffset? _outageStart;
    private TimeSpan _delay = FirstDelay;
    private bool _flushing;

    public ITimerScheduler Timers { get; set; } = null!;

    private static DateTimeOffset Now => Context.System.Scheduler.Now;

    public static Props Props(Props aggregator, JournalDatabase journal, TimeSpan patience, ILogger log) =>
        Akka.Actor.Props.Create<Outbox>(aggregator, journal, patience, log);

    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(_ => Directive.Escalate);

    // The journal's start, which is slow, overlaps the first computation.
    protected override void PreStart() => _aggregator = Context.ActorOf(aggregatorProps);

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case SweepPlanned plan:
                _plan = plan;
                break;
            case StoredResult result:
                _waiting.Enqueue(result);
                break;
            case Flush when !_flushing:
                _flushing = true;
                if (Timers.IsTimerActive(nameof(Redeliver)))
                    Timers.StartSingleTimer(nameof(Redeliver), new Redeliver(), TimeSpan.Zero);
                break;
            case PlanStored or BatchStored:
                Acknowledge(message);
                break;
            case JournalFailed failed when Sender.Equals(_aggregator):
                _aggregator = null;
                if (_inFlight is not null)
                    BackOff(failed.Cause);
                break;
            case Redeliver:
                Deliver();
                break;
        }

        bool mayCommit = _flushing || _waiting.Count >= BatchSize || !Timers.IsTimerActive(nameof(Rested));
        if (_inFlight is null && (_plan is not null || (_waiting.Count > 0 && mayCommit)))
        {
            (_inFlight, _plan) = (_plan ?? TakeBatch(), null);
            Deliver();
        }
    }

    private static int SizeOf(StoredResult stored) =>
        1 + stored.Result.Values.Sum(pair => (pair.Value as IReadOnlyList<NamedValues>)?.Count ?? 0);

    private void Deliver() => (_aggregator ??= Context.ActorOf(aggregatorProps)).Tell(_inFlight);

    private PointsStored TakeBatch()
    {
        var batch = ImmutableArray.CreateBuilder<StoredResult>();
        for (int size = 0; size < BatchSize && _waiting.TryDequeue(out var next); size += SizeOf(next))
            batch.Add(next);
        return new(batch.DrainToImmutable());
    }

    private void Acknowledge(object stored)
    {
        if (_outageStart is { } start)
            log.Information(
                "The journal is back after {Seconds:0.#} s, and nothing was lost", (Now - start).TotalSeconds);
        (_inFlight, _outageStart, _delay) = (null, null, FirstDelay);
        Context.Parent.Tell(stored);
        if (stored is BatchStored)
            Timers.StartSingleTimer(nameof(Rested), new Rested(), Rest);
    }

    private void BackOff(Exception cause)
    {
        var failure = journal.Explain("write", cause);
        if (!journal.IsTransient(cause) || Now - (_outageStart ?? Now) >= patience)
        {
            string advice = cause is SweepException ? "" : ": put that right, and resume";
            Context.Parent.Tell(
                new StorageFailed(new($"{failure.Message} The points stored so far are safe{advice}.", cause)));
            return;
        }

        if (_outageStart is null)
        {
            log.Warning(
                "{Cause:l} Computing goes on; trying again for up to {Seconds:0} s",
                failure.Message, patience.TotalSeconds);
        }

        _outageStart ??= Now;
        Timers.StartSingleTimer(nameof(Redeliver), new Redeliver(), _delay);
        _delay = _delay * 2 < LongestDelay ? _delay * 2 : LongestDelay;
    }

    private sealed record Rested;

    private sealed record Redeliver;
}
