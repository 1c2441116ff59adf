using Tpsc.Actors.Status;
using Tpsc.Physics;
using static Tpsc.Actors.Tests.FakeEngine;

namespace Tpsc.Actors.Tests.Status;

public sealed class SweepStatusTests : IDisposable
{
    private readonly SweepBench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public async Task Status_follows_a_run_and_does_not_take_a_dead_one_for_live()
    {
        using var stop = new CancellationTokenSource();
        var engine = new FakeEngine { Script = (point, token) => point.T == 2 ? throw new IOException("no luck") : point.T > 2 ? Hang(token) : null };
        var run = _bench.RunAsync(Temperatures(5), _bench.Options(engine) with { Name = "scan", Tries = 1 }, stop.Token);
        await _bench.Until(() => Read() is { Progress.Pending: 3, Run.Active: [{ Point.T: 3 }, { Point.T: 4 }] });

        var live = Read();
        string liveRun = Path.Combine(_bench.Folder, "sweep.live"), left = await File.ReadAllTextAsync(liveRun);
        await stop.CancelAsync();
        await run;
        await File.WriteAllTextAsync(liveRun, left);
        var dead = Read();

        Assert.Equal((true, Environment.ProcessId, 2), (live.Running, live.Run!.ProcessId, Assert.Single(live.Run.Nodes).Cores));
        Assert.Equal((false, null), (dead.Running, dead.Run));
        Assert.All([live, dead], status =>
        {
            Assert.Equal(("scan", 5, 1, 1), (status.Name, status.Progress.Total, status.Progress.Done, status.Progress.Failed));
            Assert.Equal((PointStatus.Failed, "IOException: no luck"), (Assert.Single(status.Failures).Result.Status, status.Failures[0].Result.Message));
        });
        Assert.True(dead.Progress.TimeLeft > TimeSpan.Zero);
    }

    [Fact]
    public async Task Status_counts_the_latest_spec_and_says_how_much_else_is_stored()
    {
        await _bench.RunAsync(Temperatures(3));
        await _bench.RunAsync(Temperatures(1));

        var status = Read();

        Assert.Equal((1, 1, 2, TimeSpan.Zero), (status.Progress.Total, status.Progress.Done, status.EarlierPoints, status.Progress.TimeLeft));
    }

    private SweepStatus Read() => SweepStatus.Read(_bench.Folder, null);
}
