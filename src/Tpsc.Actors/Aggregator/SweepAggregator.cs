using Akka.Actor;
using Akka.Persistence;
using Tpsc.Actors.Journal;

namespace Tpsc.Actors.Aggregator;

/// <summary>A plan is committed, and the state includes it.</summary>
internal sealed record PlanStored(SweepState State);

/// <summary>A batch is committed, and the state includes it.</summary>
internal sealed record BatchStored(PointsStored Batch, SweepState State);

/// <summary>The aggregator could not recover or commit, and has stopped. Its last event may be stored.</summary>
internal sealed record JournalFailed(Exception Cause);

/// <summary>
/// A run's only writer: commits each plan and batch that it is sent, and acknowledges it only then.
/// It also keeps a second run out where a lock has failed. An event takes the number after the last one that the run knows,
/// and the database refuses a number that is taken. The recovery that follows meets the other run's event, and gives up.
/// </summary>
internal sealed class SweepAggregator(string persistenceId) : UntypedPersistentActor
{
    private readonly JournalDatabase _journal = JournalSetup.Of(Context.System).Journal;
    private SweepState _state = SweepState.Empty;

    public override string PersistenceId => persistenceId;

    public static Props Props(string persistenceId) => Akka.Actor.Props.Create<SweepAggregator>(persistenceId);

    protected override void OnRecover(object message) => _state = message switch
    {
        SnapshotOffer { Snapshot: SweepState state } => state,
        SweepEvent happened when happened.Writer == _journal.Writer => _state.Apply(happened),
        SweepEvent => throw new SweepException(
            $"Another run has written to the journal {_journal.Place} since this one started, so this one stops."),
        _ => _state,
    };

    protected override void OnCommand(object message)
    {
        if (message is not SweepEvent happened)
            return;
        Persist(happened with { Writer = _journal.Writer }, committed =>
        {
            _state = _state.Apply(committed);
            Sender.Tell(happened is PointsStored batch ? new BatchStored(batch, _state) : new PlanStored(_state));
            SaveSnapshot(_state);
        });
    }

    // These leave out the base class's log of the stack trace: the parent says what is wrong, and only once.
    protected override void OnRecoveryFailure(Exception reason, object? message = null) =>
        Context.Parent.Tell(new JournalFailed(reason));

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr) =>
        Context.Parent.Tell(new JournalFailed(cause));

    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr) =>
        throw new InvalidOperationException("The journal rejected an event.", cause);
}
