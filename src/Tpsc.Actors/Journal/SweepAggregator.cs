using Akka.Actor;
using Akka.Persistence;

namespace Tpsc.Actors.Journal;

/// <summary>A batch is committed, and the state includes it.</summary>
internal sealed record BatchStored(PointsStored Batch, SweepState State);

/// <summary>The aggregator could not recover or commit, and has stopped. Its last batch may or may not be in the journal.</summary>
internal sealed record JournalFailed(Exception Cause);

/// <summary>A run's only writer: commits each batch that it is sent, and acknowledges it only then.</summary>
internal sealed class SweepAggregator(string persistenceId) : UntypedPersistentActor
{
    private SweepState _state = SweepState.Empty;

    public override string PersistenceId => persistenceId;

    public static Props Props(string persistenceId) => Akka.Actor.Props.Create<SweepAggregator>(persistenceId);

    protected override void OnRecover(object message) => _state = message switch
    {
        SnapshotOffer { Snapshot: SweepState state } => state,
        ISweepEvent happened => _state.Apply(happened),
        _ => _state,
    };

    protected override void OnCommand(object message)
    {
        if (message is not PointsStored batch)
            return;
        Persist(batch, committed =>
        {
            _state = _state.Apply(committed);
            Sender.Tell(new BatchStored(committed, _state));
            SaveSnapshot(_state);
        });
    }

    // These leave out the base class's log of the stack trace: the parent says what is wrong, and only once.
    protected override void OnRecoveryFailure(Exception reason, object? message = null) => Context.Parent.Tell(new JournalFailed(reason));

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr) => Context.Parent.Tell(new JournalFailed(cause));

    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr) =>
        throw new InvalidOperationException("The journal rejected a batch of results.", cause);
}
