using Akka.Persistence;
using Akka.Persistence.Snapshot;
using Tpsc.Actors.Journal;

namespace Tpsc.Actors.Aggregator;

/// <summary>
/// The aggregator's snapshot store. It keeps the latest state in memory, so that a recovery replays only the events
/// after it: none at the start, and after an outage the one commit whose outcome was not known.
/// </summary>
internal sealed class CheckpointStore : SnapshotStore
{
    private volatile Checkpoint _latest = JournalSetup.Of(Context.System).Checkpoint;

    protected override Task<SelectedSnapshot> LoadAsync(
        string persistenceId, SnapshotSelectionCriteria criteria, CancellationToken cancellationToken)
    {
        var latest = _latest;
        return Task.FromResult(
            new SelectedSnapshot(new(persistenceId, latest.SequenceNumber, DateTime.UtcNow), latest.State));
    }

    protected override Task SaveAsync(SnapshotMetadata metadata, object snapshot, CancellationToken cancellationToken)
    {
        _latest = new((SweepState)snapshot, metadata.SequenceNr);
        return Task.CompletedTask;
    }

    protected override Task DeleteAsync(SnapshotMetadata metadata, CancellationToken cancellationToken) =>
        Task.CompletedTask;

    protected override Task DeleteAsync(
        string persistenceId, SnapshotSelectionCriteria criteria, CancellationToken cancellationToken) =>
        Task.CompletedTask;
}
