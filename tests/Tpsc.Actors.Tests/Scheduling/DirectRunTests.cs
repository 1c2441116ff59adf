using Tpsc.Actors.Scheduling;
using Tpsc.Physics;
using static Tpsc.Actors.Tests.FakeEngine;

namespace Tpsc.Actors.Tests.Scheduling;

public sealed class DirectRunTests
{
    [Fact]
    public void Thousands_of_points_keep_their_order_and_only_the_oversize_ones_are_checked()
    {
        Point[] points = [.. Enumerable.Range(1, 3000).Select(u => FakeEngine.PointAt(1, u))];
        List<Point> oversize = [];
        var engine = new FakeEngine { MemoryOf = point => point.U == 7 ? 5000 : 1000 };

        var entries = new DirectRun(Cores: 2, MemoryBudget: 4000) { Engine = engine, CheckMemory = oversize.AddRange }.Solve(points, default);

        Assert.Equal(points, entries.Select(entry => entry.Point));
        Assert.Equal([points[6]], oversize);
    }

    [Fact]
    public void Points_come_back_in_order_repeats_too_and_one_that_throws_fails_alone()
    {
        Point[] points = [PointAt(2, u: 1), PointAt(1), PointAt(2, u: 2), PointAt(2, u: 3), PointAt(1)];
        var engine = new FakeEngine { Script = (point, _) => point.U == 2 ? throw new ArithmeticException("NaN") : null };

        var entries = new DirectRun(2, 10_000) { Engine = engine }.Solve(points, CancellationToken.None);

        Assert.Equal((PointStatus.Failed, "ArithmeticException: NaN"), (entries[2].Result.Status, entries[2].Result.Message));
        SweepBench.AssertSolved(points.Where(point => point.U != 2), entries.Where(entry => entry.Point.U != 2));
        Assert.Equal(points.Length, engine.Started.Count);
    }

    [Fact]
    public void A_point_that_does_not_fit_beside_another_waits_until_that_has_ended()
    {
        // The first point lasts until the run reports progress, which it does only after starting all that it may.
        using var reported = new ManualResetEventSlim();
        var engine = new FakeEngine { MemoryOf = _ => 60, Script = (_, token) => reported.Wait(SweepBench.Patience, token) ? null : throw new TimeoutException() };
        var run = new DirectRun(4, 100) { Engine = engine, ProgressInterval = TimeSpan.FromMilliseconds(1), Progress = (_, _) => reported.Set() };

        SweepBench.AssertSolved(Temperatures(2), run.Solve(Temperatures(2), CancellationToken.None));

        // Side by side, the two would have had to share the four cores.
        Assert.Equal([4, 4], engine.Solvers.Select(options => options.Threads));
        Assert.Equal(1, engine.MostSolversAtOnce);
    }

    [Fact]
    public void Points_that_may_outgrow_their_estimate_are_together_held_to_the_budget()
    {
        using var together = new Barrier(2);
        var engine = new FakeEngine { MemoryOf = _ => 10, Script = (_, token) => together.SignalAndWait(SweepBench.Patience, token) ? null : throw new TimeoutException() };
        Point[] points = [PointAt(1) with { Mesh = Mesh.Infinite }, PointAt(0) with { Seeks = Order.Magnetic }];

        SweepBench.AssertSolved(points, new DirectRun(2, 100) { Engine = engine }.Solve(points, CancellationToken.None));

        Assert.Equal([50, 50], engine.Solvers.Select(options => options.MemoryBudget));
    }

    [Fact]
    public void Arrays_are_handed_over_and_not_kept()
    {
        List<SweepEntry> saved = [];
        var run = new DirectRun(1, 10_000) { Engine = new FakeEngine(), SaveArrays = saved.Add };

        var entries = run.Solve([PointAt(1) with { FieldFrequencies = 1 }, PointAt(2)], CancellationToken.None);

        Assert.NotNull(Assert.Single(saved).Result.Fields);
        Assert.All(entries, entry => Assert.Empty(entry.Result.Attachments));
    }

    [Fact]
    public void A_long_point_shows_its_steps_and_a_stop_returns_what_is_finished()
    {
        using var stop = new CancellationTokenSource();
        FakeEngine engine = null!;
        engine = new()
        {
            Script = (point, token) =>
            {
                if (point.T == 1)
                    return null;
                engine.Solvers.Last().Progress!("step 1");
                return Hang(token);
            },
        };
        List<(int, string)> shown = [];
        var run = new DirectRun(1, 10_000)
        {
            Engine = engine,
            ProgressInterval = TimeSpan.FromMilliseconds(1),
            Progress = (done, step) =>
            {
                if (step is null)
                    return;
                shown.Add((done, step));
                stop.Cancel();
            },
        };

        SweepBench.AssertSolved([PointAt(1)], run.Solve(Temperatures(3), stop.Token));
        Assert.Equal([(1, "tpsc, nk = 8, U = 4, n = 1, T = 2: step 1")], shown);
    }
}
