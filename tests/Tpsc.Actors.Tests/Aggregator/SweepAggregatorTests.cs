using Akka.TestKit.Xunit2;
using Tpsc.Actors.Aggregator;
using Tpsc.Actors.Journal;
using Tpsc.Actors.Planning;
using Tpsc.Actors.Runtime;

namespace Tpsc.Actors.Tests.Aggregator;

public sealed class SweepAggregatorTests : IDisposable
{
    private readonly SweepBench _bench = new();
    private readonly SqliteJournal _journal;
    private readonly TestKit _kit;
    private readonly Checkpoint _start = new(SweepState.Empty, 0);

    public SweepAggregatorTests()
    {
        Directory.CreateDirectory(_bench.Folder);
        _journal = new(_bench.Database);
        _journal.PrepareToWrite();
        _kit = new(ActorSystems.Start(JournalPlugin.ConfigFor(_journal).WithFallback(TestKit.DefaultConfig), [new JournalSetup(_journal, _start)], _bench.Logger, 0));
    }

    public void Dispose()
    {
        _kit.Dispose();
        _journal.Dispose();
        _bench.Dispose();
    }

    [Fact]
    public void A_batch_is_in_the_file_when_it_is_acknowledged()
    {
        var stored = Store(BatchAt(1));

        Assert.Equal(stored.State.Results.Keys, _journal.Read().State.Results.Keys);
        Assert.Single(stored.State.Results);
    }

    [Fact]
    public void A_commit_that_was_never_acknowledged_is_recovered_and_its_repeat_changes_nothing()
    {
        var batch = BatchAt(1);
        _bench.Insert(1, batch with { Writer = _journal.Writer });
        var other = batch.Results[0] with { Result = batch.Results[0].Result with { Seconds = 99 } };

        var stored = Store(new([other]));

        Assert.Equal(0.5, Assert.Single(stored.State.Results).Value.Result.Seconds);
        Assert.Equal(2, _journal.Read().SequenceNumber);
    }

    [Fact]
    public void A_plan_is_in_the_file_when_it_is_acknowledged()
    {
        var plan = Plan.Of("scan", FakeEngine.Temperatures(3));

        _kit.Sys.ActorOf(SweepAggregator.Props(_journal.PersistenceId)).Tell(new SweepPlanned(plan), _kit.TestActor);

        Assert.Equal((plan, plan), (_kit.ExpectMsg<PlanStored>(SweepBench.Patience).State.Plan, _journal.Read().State.Plan));
    }

    [Fact]
    public void Nothing_is_committed_after_an_event_of_another_run()
    {
        var aggregator = _kit.ChildActorOf(SweepAggregator.Props(_journal.PersistenceId));
        aggregator.Tell(BatchAt(1), _kit.TestActor);
        _kit.ExpectMsg<BatchStored>(SweepBench.Patience);
        _bench.Insert(2, BatchAt(2) with { Writer = "another" });

        aggregator.Tell(BatchAt(3), _kit.TestActor);
        Assert.True(_journal.IsTransient(_kit.ExpectMsg<JournalFailed>(SweepBench.Patience).Cause));
        _kit.ChildActorOf(SweepAggregator.Props(_journal.PersistenceId)).Tell(BatchAt(3), _kit.TestActor);

        var cause = _kit.ExpectMsg<JournalFailed>(SweepBench.Patience).Cause;
        Assert.StartsWith("Another run has written", cause.Message, StringComparison.Ordinal);
        Assert.Equal((false, 2), (_journal.IsTransient(cause), _journal.Read().SequenceNumber));
    }

    [Fact]
    public void A_batch_that_cannot_be_committed_is_not_acknowledged()
    {
        _bench.Sql("CREATE TRIGGER refuse BEFORE INSERT ON tpsc_journal BEGIN SELECT RAISE(FAIL, 'refused'); END");

        var aggregator = _kit.Watch(_kit.ChildActorOf(SweepAggregator.Props(_journal.PersistenceId)));
        aggregator.Tell(BatchAt(1), _kit.TestActor);

        Assert.Contains("refused", _journal.Explain("write", _kit.ExpectMsg<JournalFailed>(SweepBench.Patience).Cause).Message, StringComparison.Ordinal);
        _kit.ExpectTerminated(aggregator, SweepBench.Patience);
    }

    [Fact]
    public async Task The_warm_up_whose_failure_no_run_would_notice_succeeds() => Assert.Null(await Record.ExceptionAsync(JournalPlugin.WarmUpAsync));

    private static PointsStored BatchAt(double t) => new([new(PointId.Of(FakeEngine.PointAt(t)), 1, FakeEngine.ResultOf(FakeEngine.PointAt(t)))]);

    private BatchStored Store(PointsStored batch)
    {
        _kit.Sys.ActorOf(SweepAggregator.Props(_journal.PersistenceId)).Tell(batch, _kit.TestActor);
        return _kit.ExpectMsg<BatchStored>(SweepBench.Patience);
    }
}
