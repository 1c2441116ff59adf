using Akka.Actor;
using Akka.TestKit;
using Microsoft.Data.Sqlite;
using Serilog.Core;
using Tpsc.Actors.Aggregator;
using Tpsc.Actors.Journal;
using Tpsc.Actors.Planning;
using Tpsc.Actors.Storage;
using Tpsc.Physics;

namespace Tpsc.Actors.Tests.Aggregator;

public sealed class OutboxTests : ActorTest
{
    private static readonly SqliteException Busy = new("busy", 5), Full = new("full", 13);

    private readonly TestProbe _aggregator;
    private readonly IActorRef _outbox;

    public OutboxTests()
    {
        _aggregator = CreateTestProbe();
        var aggregator = Props.Create(() => new Relay(_aggregator));
        _outbox = ChildActorOf(Outbox.Props(aggregator, new SqliteJournal("sweep.db"), TimeSpan.FromMinutes(1), Logger.None));
    }

    [Fact]
    public void Results_that_arrive_during_a_commit_go_in_bounded_batches()
    {
        Send(1);
        var first = _aggregator.ExpectMsg<PointsStored>();
        Send(Outbox.BatchSize + 5);
        Settle(_outbox);

        Commit(first);
        var second = _aggregator.ExpectMsg<PointsStored>();
        Commit(second);
        Settle(_outbox);
        Advance(Outbox.Rest);

        Assert.Equal((1, Outbox.BatchSize, 5), (first.Results.Length, second.Results.Length, _aggregator.ExpectMsg<PointsStored>().Results.Length));
    }

    [Fact]
    public void Results_wait_until_the_plan_is_committed()
    {
        _outbox.Tell(new SweepPlanned(Plan.Empty));
        Send(2);
        _aggregator.ExpectMsg<SweepPlanned>();
        Fail(Busy);
        Advance(TimeSpan.FromSeconds(1));
        _aggregator.ExpectMsg<SweepPlanned>();

        _outbox.Tell(new PlanStored(SweepState.Empty), _aggregator.LastSender);

        ExpectMsg<PlanStored>();
        Assert.Equal(2, _aggregator.ExpectMsg<PointsStored>().Results.Length);
    }

    [Fact]
    public void A_flush_does_not_wait_for_the_rest_between_commits()
    {
        Send(1);
        Commit(_aggregator.ExpectMsg<PointsStored>());
        Send(2);

        _outbox.Tell(new Flush());

        Assert.Equal(2, _aggregator.ExpectMsg<PointsStored>().Results.Length);
    }

    [Fact]
    public void A_batch_is_offered_to_a_new_aggregator_until_patience_runs_out()
    {
        Send(1);
        var batch = _aggregator.ExpectMsg<PointsStored>();
        var first = _aggregator.LastSender;

        Fail(Busy);
        Advance(TimeSpan.FromMinutes(1));

        Assert.Same(batch, _aggregator.ExpectMsg<PointsStored>());
        Assert.NotEqual(first, _aggregator.LastSender);
        Fail(Busy);
        Assert.Contains("another program keeps it locked", ExpectMsg<StorageFailed>().Cause.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_full_disk_is_reported_at_once_even_behind_a_failed_rollback()
    {
        Send(1);
        _aggregator.ExpectMsg<PointsStored>();

        Fail(new AggregateException(new SqliteException("no transaction is active", 1), Full));

        Assert.StartsWith("Cannot write the journal sweep.db: the disk is full.", ExpectMsg<StorageFailed>().Cause.Message, StringComparison.Ordinal);
    }

    private void Send(int results)
    {
        for (int i = 0; i < results; i++)
            _outbox.Tell(new StoredResult($"p{i}", 1, new() { Status = PointStatus.Ok }));
    }

    private void Commit(PointsStored batch)
    {
        _outbox.Tell(new BatchStored(batch, SweepState.Empty), _aggregator.LastSender);
        ExpectMsg<BatchStored>(stored => ReferenceEquals(stored.Batch, batch));
    }

    private void Fail(Exception cause)
    {
        _outbox.Tell(new JournalFailed(cause), _aggregator.LastSender);
        Settle(_outbox);
    }

    private sealed class Relay(IActorRef probe) : UntypedActor
    {
        protected override void OnReceive(object message) => probe.Tell(message);
    }
}
