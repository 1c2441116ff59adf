using System.Diagnostics;
using Microsoft.Data.Sqlite;
using Tpsc.Host.Tests.Harness;

namespace Tpsc.Host.Tests.Processes;

public class StopTests
{
    [SkippableTheory]
    [InlineData("INT", 130)]
    [InlineData("TERM", 143)]
    public void A_signal_stores_what_is_finished_and_says_how_to_resume(string signal, int exitCode)
    {
        FaultTrial.Run(1, _ => new(Workload.Standard) { Launcher = WithDefaultSignals() }, sweep =>
        {
            var run = sweep.StartRun("--workers", "1");
            TestSweep.WaitForProgress(run);
            run.Signal(signal);
            var result = run.Wait();
            sweep.RequireUnfinished();

            result.Expect(exitCode);
            Assert.Contains($"Stopped by SIG{signal}.", result.Error);
            Assert.Contains($"tpsc resume {sweep.Folder}", result.Error);
            Assert.Empty(result.Output);
            sweep.AssertResumes(TestSweep.ReportedDone(run));
        });
    }

    [Fact]
    public void A_signal_ends_a_run_that_is_stuck_writing_its_results()
    {
        using var sweep = new TestSweep(Workload.Tiny);
        // Standard output is a pipe that nobody reads, and the results are more than it holds.
        sweep.Launcher = ["/bin/sh", "-c", "mkfifo pipe; exec \"$@\" 1<>pipe", "sh"];
        var run = sweep.StartRun("--T", "lin:1:2:500");
        TestSweep.WaitFor(run, () => File.Exists(Path.Join(sweep.Folder, "results.csv")));
        run.Signal("TERM");
        run.Wait().Expect(143);
    }

    [Fact]
    public void The_time_limit_waits_for_a_reader_of_the_journal_and_exits_with_3_and_every_finished_point()
    {
        // On a loaded machine the limit may come before the reader, which shows nothing. A longer one is then tried.
        Assert.Contains((int[])[3, 10, 30], StopsWhileReaderHoldsJournal);
    }

    [Fact]
    public void A_job_whose_end_has_come_stores_its_points_for_resume()
    {
        using var sweep = new TestSweep(Workload.Tiny);
        sweep.Environment["SLURM_JOB_END_TIME"] = $"{DateTimeOffset.UtcNow.ToUnixTimeSeconds()}";
        Assert.InRange(sweep.Run().Expect(3).Points.Length, 0, sweep.Workload.Count - 1);
        File.Delete(sweep.SpecFile);
        sweep.Workload.AssertEqualsSolve(sweep.StartResume("--no-report", "--max-time", "1-00").Wait());
    }

    [Fact]
    public void A_point_past_its_time_limit_fails_and_the_next_run_tries_it_again()
    {
        using var sweep = new TestSweep(Workload.Tiny);
        string[] slow = ["--method", "tpsc", "--T", "0.5", "--nk", "1536"];
        sweep.Environment["TPSC_Sweep__PointTimeLimit"] = "1ms";
        Assert.Contains("1 failed", sweep.Run(slow).Expect(1).Error);
        Assert.Contains("time limit", Assert.Single(sweep.Status().GetProperty("failures").EnumerateArray()).GetProperty("message").GetString());

        sweep.Environment["TPSC_Sweep__PointTimeLimit"] = null;
        Assert.Equal(1, sweep.Run(slow).Expect().Json.GetProperty("computed").GetInt32());
    }

    /// <summary>Returns false if no point was finished while the reader held the journal and before the limit.</summary>
    private static bool StopsWhileReaderHoldsJournal(int seconds)
    {
        using var sweep = new TestSweep(Workload.Standard);
        var run = sweep.StartRun("--T", "log:0.3:4:5000", "--max-time", $"{seconds}s", "--workers", "1", "--no-report");
        TestSweep.WaitFor(run, " starts with ");
        var clock = Stopwatch.StartNew();

        // The reader comes once the plan is stored.
        TestSweep.WaitFor(run, () => run.HasExited || run.Error.Contains(" started on "));
        bool heldBackPoints;
        using (var reader = new SqliteConnection($"Data Source={Path.Join(sweep.Folder, "sweep.db")};Pooling=false"))
        {
            reader.Open();
            using var hold = new SqliteCommand("BEGIN; SELECT count(*) FROM sqlite_master", reader);
            hold.ExecuteNonQuery();
            int started = TestSweep.Occurrences(run, " started on ");
            TestSweep.WaitFor(run, () => run.HasExited || clock.Elapsed > TimeSpan.FromSeconds(seconds + 2));
            heldBackPoints = TestSweep.Occurrences(run, " started on ") > started + 1;
            Assert.False(heldBackPoints && run.HasExited, "The run did not wait for the reader.");
        }

        var result = run.Wait().Expect(3);
        Assert.Contains("Stopped at the time limit, from --max-time.", result.Error);
        Assert.DoesNotContain("did not answer", result.Error);
        Assert.InRange(result.Points.Length, TestSweep.Occurrences(run, " started on ") - 1, int.MaxValue);
        Assert.Equal(result.Points.Length + 1, File.ReadLines(Path.Join(sweep.Folder, "results.csv")).Count());
        Assert.Equal(result.Points.Length, sweep.Status().GetProperty("done").GetInt32());
        return heldBackPoints;
    }

    /// <summary>A test run in a shell's background ignores SIGINT, and its children would inherit that.</summary>
    private static string[] WithDefaultSignals()
    {
        string[] launcher = [ExternalTool.Find("env"), "--default-signal=INT"];
        ExternalTool.Require(ChildProcess.Run(launcher[0], [launcher[1], "true"], "/").ExitCode == 0, "GNU env");
        return launcher;
    }
}
