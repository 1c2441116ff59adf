using Akka.Actor;
using Akka.TestKit;
using Akka.TestKit.TestActors;
using Tpsc.Actors.Aggregator;
using Tpsc.Actors.Computing;
using Tpsc.Actors.Journal;
using Tpsc.Actors.Planning;
using Tpsc.Actors.Supervision;
using Tpsc.Physics;
using static Tpsc.Actors.Tests.FakeEngine;

namespace Tpsc.Actors.Tests.Supervision;

/// <summary>The test actor plays the outbox, and probes play other machines.</summary>
public sealed class SweepSupervisorTests : ActorTest
{
    private RunContext _run = null!;
    private IActorRef _supervisor = null!;

    [Fact]
    public async Task A_point_counts_and_the_run_ends_only_once_the_journal_has_it()
    {
        Start(1);
        Solve(Join());
        var result = ExpectMsg<StoredResult>();
        ExpectMsg<Flush>();
        Assert.Equal((0, false), (_run.Tally.Computed, _run.Ended.Task.IsCompleted));

        _supervisor.Tell(new BatchStored(new([result]), _run.Tally.State));

        await _run.Ended.Task.WaitAsync(SweepBench.Patience);
        Assert.Equal(1, _run.Tally.Computed);
    }

    [Fact]
    public void A_lost_nodes_job_goes_to_another_and_its_late_report_is_ignored()
    {
        Start(1);
        var lost = Join();
        var job = lost.ExpectMsg<Job>();
        var other = Join();

        Sys.Stop(lost);
        var again = other.ExpectMsg<Job>();
        _supervisor.Tell(new PointSolved(job.Id, 0, ResultOf(PointAt(99))));
        _supervisor.Tell(new PointSolved(again.Id, 0, ResultOf(PointAt(1))));

        Assert.Equal(ResultOf(PointAt(1)), ExpectMsg<StoredResult>().Result);
    }

    [Fact]
    public void Other_points_go_on_while_one_waits_for_its_retry()
    {
        Start(2);
        var node = Join();
        _supervisor.Tell(new PointThrew(node.ExpectMsg<Job>().Id, 0, "oops"));
        Assert.Equal(2, Solve(node));

        Advance(TimeSpan.FromSeconds(1));

        Assert.Equal(1, Solve(node));
    }

    [Fact]
    public async Task A_stop_stores_what_is_finished_and_starts_nothing()
    {
        Start(3);
        var node = Join();
        Solve(node);
        var result = ExpectMsg<StoredResult>();

        _supervisor.Tell(new StopSweep());
        ExpectMsg<Flush>();
        _supervisor.Tell(new BatchStored(new([result]), _run.Tally.State));

        await _run.Ended.Task.WaitAsync(SweepBench.Patience);
        Assert.True(_run.Tally.ToOutcome() is { Computed: 1, Stopped: true });
    }

    [Fact]
    public void A_point_that_fits_no_node_fails_after_a_wait_for_a_larger_one()
    {
        Start(1);
        Join(memory: 10);
        Settle(_supervisor);

        Advance(TimeSpan.FromMinutes(1));

        Assert.StartsWith("Needs about", ExpectMsg<StoredResult>().Result.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void No_job_starts_before_the_journal_has_the_plan()
    {
        Start(1, isNew: true);
        var plan = ExpectMsg<SweepPlanned>().Plan;
        var node = Join();
        Settle(_supervisor);
        Assert.False(node.HasMessages);

        _supervisor.Tell(new PlanStored(_run.Tally.State));

        Assert.Equal(plan.Points[0], node.ExpectMsg<Job>().Points[0]);
    }

    [Fact]
    public void A_point_fails_once_it_has_outlived_three_nodes_but_a_goodbye_does_not_count()
    {
        Start(1);
        for (int nodes = 0; nodes < 7; nodes++)
        {
            var node = Join();
            node.ExpectMsg<Job>();
            if (nodes < 4)
                _supervisor.Tell(new NodeLeft(), node);
            Sys.Stop(node);
        }

        var result = ExpectMsg<StoredResult>().Result;
        Assert.Equal(PointStatus.Failed, result.Status);
        Assert.StartsWith("3 workers were lost", result.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_coordinator_gives_up_once_it_has_had_no_worker_for_its_wait()
    {
        Start(1, wait: TimeSpan.FromMinutes(5));
        var node = Join();
        node.ExpectMsg<Job>();
        Settle(_supervisor);
        Advance(TimeSpan.FromMinutes(6));
        _supervisor.Tell(new NodeLeft(), node);
        Settle(_supervisor);
        Assert.False(_run.Ended.Task.IsCompleted);

        Advance(TimeSpan.FromMinutes(5));

        var failure = await Assert.ThrowsAsync<SweepException>(() => _run.Ended.Task.WaitAsync(SweepBench.Patience));
        Assert.StartsWith("Gave up after 300 s with no worker at localhost:1.", failure.Message, StringComparison.Ordinal);
    }

    protected override void Dispose(bool disposing)
    {
        _run.Dispose();
        base.Dispose(disposing);
    }

    private void Start(int points, bool isNew = false, TimeSpan? wait = null)
    {
        var plan = Plan.Of("", Temperatures(points));
        var options = new SweepOptions { Engine = new FakeEngine(), Workers = 0, Listen = new("localhost", 1), WorkerWait = wait };
        var tally = Tally.Start(SweepState.Empty.Apply(new SweepPlanned(plan)), 0);
        _run = new(new(Path.Combine(Path.GetTempPath(), $"tpsc-absent-{Guid.NewGuid():N}")), options, tally, isNew ? plan : null, plan.Points);
        _supervisor = Sys.ActorOf(SweepSupervisor.Props(_run, ForwardActor.Props(TestActor)));
        Settle(_supervisor);
    }

    private TestProbe Join(long memory = 1_000_000)
    {
        var node = CreateTestProbe();
        _supervisor.Tell(new NodeJoined("node", 1, memory), node);
        return node;
    }

    private double Solve(TestProbe node)
    {
        var job = node.ExpectMsg<Job>();
        _supervisor.Tell(new PointSolved(job.Id, 0, ResultOf(job.Points[0].Point)), node);
        return job.Points[0].Point.T;
    }
}
