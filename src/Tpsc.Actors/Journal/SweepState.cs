using System.Collections.Immutable;
using Tpsc.Actors.Planning;
using Tpsc.Physics;

namespace Tpsc.Actors.Journal;

/// <summary>All that a journal says, as an immutable value.</summary>
/// <param name="Plan">The latest plan.</param>
/// <param name="Earlier">The points that have a result but are not in the latest plan.</param>
/// <param name="Results">The results by point id.</param>
internal sealed record SweepState(
    Plan Plan, ImmutableArray<PlannedPoint> Earlier, ImmutableDictionary<string, StoredResult> Results)
{
    public static readonly SweepState Empty = new(Plan.Empty, [], ImmutableDictionary<string, StoredResult>.Empty);

    public SweepState Apply(SweepEvent happened) => happened switch
    {
        SweepPlanned planned => Replan(planned.Plan),
        PointsStored stored => Store(stored.Results),
        _ => throw new ArgumentException($"{happened} is no event of a sweep.", nameof(happened)),
    };

    /// <summary>
    /// Whether a run of this solver revision leaves the point alone. Answers of other revisions stand, since
    /// a week's work must survive an upgrade; but another solver may converge where the last one did not.
    /// </summary>
    /// <param name="hasFieldsFile">Whether the fields file of the point with this id exists and is whole.</param>
    public bool IsDone(PlannedPoint planned, int revision, Func<string, bool> hasFieldsFile) =>
        Results.TryGetValue(planned.Id, out var stored) && stored.Result.Status switch
        {
            PointStatus.Failed => false,
            PointStatus.Unconverged => stored.Revision == revision,
            PointStatus.Ok when planned.Point.HasProbeCurves
                && !PointId.HasProbeCurves(stored.Result) && stored.Revision == revision => false,
            PointStatus.Ok => !planned.Point.HasArrays || hasFieldsFile(planned.Id),
            _ => true,
        };

    /// <summary>The rows of those points that have a result, in the order given.</summary>
    public IEnumerable<SweepEntry> EntriesOf(IEnumerable<PlannedPoint> points)
    {
        foreach (var (id, point) in points)
        {
            if (Results.TryGetValue(id, out var stored))
                yield return new(id, point, stored.Result);
        }
    }

    private SweepState Replan(Plan plan)
    {
        if (Results.IsEmpty)
            return this with { Plan = plan };
        var kept = plan.Points.Select(planned => planned.Id).ToHashSet();
        var earlier = Earlier.Concat(Plan.Points)
            .Where(planned => !kept.Contains(planned.Id) && Results.ContainsKey(planned.Id));
        return this with { Plan = plan, Earlier = [.. earlier] };
    }

    private SweepState Store(ImmutableArray<StoredResult> batch)
    {
        var results = Results.ToBuilder();
        foreach (var next in batch)
        {
            // A duplicate changes nothing, and a failure never replaces anything but a failure.
            if (!results.TryGetValue(next.Id, out var old) || old.IsFailed
                || (!next.IsFailed && next.Revision != old.Revision)
                || (PointId.HasProbeCurves(next.Result) && !PointId.HasProbeCurves(old.Result)))
                results[next.Id] = next;
        }

        return this with { Results = results.ToImmutable() };
    }
}
