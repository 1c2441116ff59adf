using CsCheck;
using Tpsc.Actors.Journal;
using Tpsc.Actors.Planning;
using Tpsc.Actors.Tests.Serialization;
using Tpsc.Physics;
using Tpsc.Physics.Naming;

namespace Tpsc.Actors.Tests.Journal;

public sealed class SweepStateTests
{
    private static readonly Plan All = Plan.Of("", FakeEngine.Temperatures(6));

    /// <summary>Runs, each a plan of some of the points and then results for some of those.</summary>
    private static readonly Gen<SweepEvent[]> Histories =
        Gen.Select(Gen.Shuffle(All.Points.ToArray()), Gen.Int[0, 6], Gen.Select(Gen.Int[1, 2], Samples.Results).Array[0, 6], (points, count, results) => new SweepEvent[]
        {
            new SweepPlanned(new("", [.. points[..count]])),
            new PointsStored([.. points[..count].Zip(results, (planned, found) => new StoredResult(planned.Id, found.Item1, found.Item2))]),
        }).Array[1, 5].Select(runs => runs.SelectMany(run => run).ToArray());

    [Fact]
    public void A_result_without_the_probes_curves_is_computed_again_unless_an_earlier_solver_found_it()
    {
        var point = FakeEngine.PointAt(1) with { Probes = [[1, 0]], FieldFrequencies = 2, ProbeFrequencies = 2 };
        var planned = new PlannedPoint(PointId.Of(point), point);
        var without = SweepState.Empty.Apply(Stored(("A0", 0.1)));

        Assert.False(without.IsDone(planned, revision: 7, _ => true));
        Assert.True(without.IsDone(planned, revision: 8, _ => true));
        Assert.True(without.Apply(Stored(("sigma_re", new[] { 0.1, 0.2 }))).IsDone(planned, revision: 7, _ => true));

        PointsStored Stored((string, object?) probe) =>
            new([new(planned.Id, 7, PointResult.From(NamedValues.Of(("status", "ok"), ("probes", new[] { NamedValues.Of(probe) }))))]);
    }

    [Fact]
    public void A_repeated_event_changes_nothing() => Seeded.Sample(Histories, 100,
        history =>
        {
            SweepState once = Replay(history), twice = Replay(history.SelectMany(happened => new[] { happened, happened }));

            Assert.Equal(Rows(once), Rows(twice));
        });

    [Fact]
    public void Every_point_that_was_stored_stays_once_and_no_failure_replaces_an_answer() => Seeded.Sample(Histories, 100,
        history =>
        {
            var stored = history.OfType<PointsStored>().SelectMany(batch => batch.Results).GroupBy(result => result.Id);

            Assert.Equal(
                stored.Select(results => (results.Key, results.All(result => result.IsFailed))).Order(),
                Rows(Replay(history)).Select(row => (row.Id, row.Result.Status == PointStatus.Failed)).Order());
        });

    private static SweepState Replay(IEnumerable<SweepEvent> history) => history.Aggregate(SweepState.Empty, (state, happened) => state.Apply(happened));

    private static List<SweepEntry> Rows(SweepState state) => [.. state.EntriesOf([.. state.Plan.Points, .. state.Earlier])];
}
