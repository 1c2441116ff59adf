using Tpsc.Actors.Journal;
using Tpsc.Physics;
using static Tpsc.Actors.Tests.FakeEngine;
using static Tpsc.Actors.Tests.SweepBench;

namespace Tpsc.Actors.Tests;

public sealed class SweepRunnerTests : IDisposable
{
    private readonly SweepBench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public async Task A_sweep_returns_its_points_in_order_and_logs_each_without_a_warning()
    {
        Point[] points = [.. Temperatures(30).Reverse().SelectMany(point => new[] { point, point with { U = 2 } })];

        var outcome = await _bench.RunAsync([.. points, points[3]], _bench.Options() with { Name = "scan" });

        AssertSolved(points, outcome.Entries);
        Assert.Equal(("scan", 60, 60, 0, false), (outcome.Name, outcome.Total, outcome.Computed, outcome.Reused, outcome.Stopped));
        Assert.Empty(_bench.Warnings);
        Assert.All(outcome.Entries, entry => Assert.Equal(2, _bench.Log.Count(line => line.Level > Serilog.Events.LogEventLevel.Verbose && Text(line).Contains(entry.Id, StringComparison.Ordinal))));
        Assert.Equal(["sweep.db", "sweep.lock"], Directory.GetFiles(_bench.Folder).Select(Path.GetFileName).Order());
    }

    [Fact]
    public async Task With_the_real_solver_the_stored_results_equal_single_points_bit_for_bit()
    {
        Point[] points =
        [
            .. from t in (double[])[1, 0.3]
               from method in Enum.GetValues<Method>()
               from mesh in (Mesh[])[Mesh.Of(12), Mesh.Infinite]
               select PointAt(t) with { Method = method, Mesh = mesh, Probes = [[1, 0]] },
        ];

        await _bench.RunAsync(points, new() { Workers = 3 });

        Assert.Equal(
            points.Select(point => Bits(Solver.Solve(point))),
            StoredSweep.Read(_bench.Folder, null).Entries.Select(entry => Bits(entry.Result)));

        static string Bits(PointResult result) => Serialization.Samples.Bits(result with { Seconds = 0 });
    }

    [Fact]
    public async Task A_changed_spec_computes_only_new_points_and_loses_no_old_one()
    {
        var all = Temperatures(6);
        await _bench.RunAsync(all[..4]);
        var engine = new FakeEngine();

        var outcome = await _bench.RunAsync(all[2..], _bench.Options(engine));

        Assert.Equal((2, 2), (outcome.Computed, outcome.Reused));
        Assert.Equal(all[4..], engine.Started.OrderBy(point => point.T));
        AssertSolved(all[2..], (await _bench.ResumeAsync()).Entries);
        var stored = StoredSweep.Read(_bench.Folder, null);
        AssertSolved(all[2..], stored.Entries);
        AssertSolved([.. all[2..], .. all[..2]], stored.AllEntries);
        Assert.Equal(6, stored.CountDone(Temperatures(9)));
        Assert.Equal(6, (await _bench.RunAsync(all)).Reused);
    }

    [Fact]
    public async Task A_stop_keeps_what_is_finished_and_a_resume_needs_no_spec_nor_hoppings()
    {
        var lattice = Lattice.FromHoppings([new(1, 0, 0, -0.3), new(-1, 0, 0, -0.3), new(0, 0, 0, 11.1)]);
        Point[] points = [.. Temperatures(6).Select(point => point with { Lattice = lattice })];
        using var stop = new CancellationTokenSource();
        var run = _bench.RunAsync(points, _bench.Options(new() { Script = (point, token) => point.T > 3 ? Hang(token) : null }), stop.Token);
        await _bench.UntilDone(3);

        await stop.CancelAsync();

        var stopped = await run;
        Assert.True(stopped.Stopped);
        AssertSolved(points[..3], stopped.Entries);
        var resumed = await _bench.ResumeAsync();
        Assert.Equal((3, 3), (resumed.Computed, resumed.Reused));
        AssertSolved(points, resumed.Entries);
    }

    [Fact]
    public async Task A_run_that_is_stopped_before_it_starts_can_be_resumed()
    {
        var stopped = await _bench.RunAsync(Temperatures(2), stop: new(canceled: true));

        Assert.True(stopped.Stopped);
        AssertSolved(Temperatures(2), (await _bench.ResumeAsync()).Entries);
    }

    [Fact]
    public async Task A_stop_that_runs_out_of_time_with_no_point_waiting_does_not_blame_the_journal()
    {
        using var stop = new CancellationTokenSource();
        var options = _bench.Options(new() { Script = (_, token) => Hang(token) }) with { StopTime = () => TimeSpan.Zero };
        var run = _bench.RunAsync(Temperatures(1), options, stop.Token);
        await _bench.UntilLogged(" started on ");

        await stop.CancelAsync();

        Assert.True((await run).Stopped);
        Assert.Empty(_bench.Warnings);
    }

    [Fact]
    public async Task A_point_that_throws_is_retried_then_fails_alone_and_the_next_run_tries_it_again()
    {
        Point[] points = [PointAt(1, u: 1), PointAt(1, u: 2), PointAt(1, u: 3)];
        int flaky = 0;
        var engine = new FakeEngine
        {
            Script = (point, _) => point.U == 1 || (point.U == 2 && ++flaky < 3) ? throw new InvalidOperationException("cosmic ray") : null,
        };

        var outcome = await _bench.RunAsync(points, _bench.Options(engine));

        Assert.Equal([3, 3, 1], points.Select(point => engine.Started.Count(point.Equals)));
        Assert.Equal((PointStatus.Failed, "InvalidOperationException: cosmic ray (after 3 tries)"), (outcome.Entries[0].Result.Status, outcome.Entries[0].Result.Message));
        AssertSolved(points[1..], outcome.Entries.Skip(1));
        Assert.Equal(4, _bench.Warnings.Count(line => line.Contains("tried again", StringComparison.Ordinal)));
        var resumed = await _bench.ResumeAsync();
        Assert.Equal((1, 2), (resumed.Computed, resumed.Reused));
        AssertSolved(points, StoredSweep.Read(_bench.Folder, null).Entries);
    }

    [Fact]
    public async Task A_point_past_its_time_limit_fails_and_frees_its_slot()
    {
        var options = _bench.Options(new() { Script = (point, token) => point.T == 1 ? Hang(token) : null });

        var outcome = await _bench.RunAsync(Temperatures(3), options with { Workers = 1, PointTimeLimit = TimeSpan.FromMilliseconds(50) });

        Assert.Equal("Cancelled at its time limit of 0.05 s.", outcome.Entries[0].Result.Message);
        AssertSolved(Temperatures(3)[1..], outcome.Entries.Skip(1));
    }

    [Fact]
    public async Task A_point_larger_than_the_budget_fails_without_being_started()
    {
        var engine = new FakeEngine { MemoryOf = point => point.U == 1 ? 9_000_000 : 1000 };

        var outcome = await _bench.RunAsync([PointAt(1, u: 1), PointAt(1, u: 2)], _bench.Options(engine) with { MemoryBudget = 2_000_000 });

        Assert.Equal("Needs about 9 MB, and the memory budget is 2 MB.", outcome.Entries[0].Result.Message);
        Assert.Equal([PointAt(1, u: 2)], engine.Started);
    }

    [Fact]
    public async Task Answers_of_another_solver_revision_are_reused_with_a_warning_and_its_unconverged_points_are_tried_again()
    {
        var old = new FakeEngine { Revision = 77, Script = (point, _) => point.T == 2 ? new() { Status = PointStatus.Unconverged } : null };
        await _bench.RunAsync(Temperatures(2), _bench.Options(old));
        Assert.Equal(2, (await _bench.ResumeAsync(_bench.Options(old))).Reused);

        var outcome = await _bench.ResumeAsync();

        Assert.Equal((1, 1), (outcome.Computed, outcome.Reused));
        AssertSolved(Temperatures(2), outcome.Entries);
        Assert.Contains(_bench.Warnings, line => line.StartsWith("1 stored point(s) come from a solver revision other", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_fields_file_is_written_with_its_point_and_made_again_if_it_is_lost()
    {
        var outcome = await _bench.RunAsync(Temperatures(2).Select(point => point with { FieldFrequencies = 2 }));
        string path = Path.Combine(_bench.Folder, "fields", outcome.Entries[1].Id + ".h5");
        byte[] written = await File.ReadAllBytesAsync(path);
        File.Delete(path);

        var resumed = await _bench.ResumeAsync();

        Assert.All(outcome.Entries, entry => Assert.Null(entry.Result.Fields));
        Assert.Equal((1, 1), (resumed.Computed, resumed.Reused));
        Assert.Equal(written, await File.ReadAllBytesAsync(path));
    }

    [Fact]
    public async Task A_point_whose_fields_cannot_be_written_is_not_done_and_ends_the_run()
    {
        Directory.CreateDirectory(_bench.Folder);
        await File.WriteAllTextAsync(Path.Combine(_bench.Folder, "fields"), "in the way");

        var failure = await Assert.ThrowsAsync<SweepException>(() => _bench.RunAsync([PointAt(1) with { FieldFrequencies = 1 }]));

        Assert.StartsWith($"Cannot write {Path.Combine(_bench.Folder, "fields")}", failure.Message, StringComparison.Ordinal);
        Assert.Empty(StoredSweep.Read(_bench.Folder, null).Entries);
    }

    [Fact]
    public async Task A_point_out_of_range_is_refused_by_its_value()
    {
        var refusal = await Assert.ThrowsAsync<ArgumentException>(() => _bench.RunAsync([PointAt(1, u: -101)]));

        Assert.StartsWith("U = -101", refusal.Message, StringComparison.Ordinal);
    }
}
