using System.Collections.Immutable;
using Tpsc.Actors.Aggregator;
using Tpsc.Actors.Journal;
using Tpsc.Physics;

namespace Tpsc.Actors.Supervision;

/// <summary>What the journal has acknowledged, and this run's part in it.</summary>
/// <param name="Failures">This run's failures. The state keeps the old answer of one that had lost its fields file.</param>
internal sealed record Tally(SweepState State, int Reused, int Computed, ImmutableDictionary<string, PointResult> Failures)
{
    public int Total => State.Plan.Points.Length;

    public static Tally Start(SweepState state, int reused) => new(state, reused, 0, ImmutableDictionary<string, PointResult>.Empty);

    public Tally Add(BatchStored stored) => new(
        stored.State,
        Reused,
        Computed + stored.Batch.Results.Length,
        Failures.SetItems(stored.Batch.Results.Where(point =>
            point.IsFailed).Select(point => KeyValuePair.Create(point.Id, point.Result))));

    public SweepProgress ToProgress(TimeSpan? timeLeft) =>
        new() { Total = Total, Done = Reused + Computed - Failures.Count, Failed = Failures.Count, TimeLeft = timeLeft };

    public SweepOutcome ToOutcome() => new()
    {
        Name = State.Plan.Name,
        Entries = [.. State.EntriesOf(State.Plan.Points).Select(entry =>
            Failures.TryGetValue(entry.Id, out var failure) ? entry with { Result = failure } : entry)],
        Total = Total,
        Computed = Computed,
        Reused = Reused,
        SeeksOrder = State.Plan.Points is [{ Point.Seeks: not null }, ..],
    };
}
