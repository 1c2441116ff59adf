using System.Diagnostics;
using System.Text.Json;
using PureHDF;
using Tpsc.Host.Settings;
using Xunit.Abstractions;

namespace Tpsc.Host.Tests.Processes;

public class KillTests(ITestOutputHelper output)
{
    private const int Killed = 137;
    private const string PointStarted = " started on ", PointEnded = " ended on ";

    private static readonly Moment[] Moments = [Moment.FirstStart, Moment.Computing, Moment.Resuming, Moment.Computing, Moment.Finishing];

    private readonly Random _random = new(Soak.Seed);
    private readonly List<Moment> _kills = [];

    private enum Moment
    {
        FirstStart,
        Computing,
        Resuming,
        Finishing,
    }

    [Fact]
    public void After_SIGKILL_at_any_moment_the_results_equal_solve()
    {
        int sweeps = 0, wanted = Soak.Times(quick: 4, soak: 200);
        while (_kills.Count < wanted)
        {
            // A sweep is to be killed five times. Fewer than one on average means that the runs end before the kills come.
            Assert.True(sweeps < wanted, $"Only {_kills.Count} of {wanted} kills struck in {sweeps} sweeps.");
            using var sweep = new TestSweep(Workload.InTurn(++sweeps));
            var startUp = StartUpTime();
            int reportedDone = 0;
            foreach (var moment in Moments)
                reportedDone = Math.Max(reportedDone, Kill(sweep, moment, startUp, reportedDone));
            sweep.AssertResumes(reportedDone);
            AssertFilesAreWhole(sweep);
        }

        output.WriteLine($"Seed {Soak.Seed}: {_kills.Count} kills in {sweeps} sweeps: {string.Join(", ", _kills.CountBy(moment => moment).Select(count => $"{count.Value} {count.Key}"))}.");
    }

    /// <summary>The whole of a tiny run, which is nearly all start-up. It changes with the load, so each sweep takes it anew.</summary>
    private static TimeSpan StartUpTime()
    {
        using var sweep = new TestSweep(Workload.Tiny);
        var run = sweep.StartRun("--no-report");
        var clock = Stopwatch.StartNew();
        run.Wait().Expect();
        return clock.Elapsed;
    }

    private static void AssertFilesAreWhole(TestSweep sweep)
    {
        Assert.Equal(sweep.Workload.Count + 1, File.ReadLines(Path.Join(sweep.Folder, "results.csv")).Count());
        Assert.All(File.ReadLines(LogSettings.FileIn(sweep.Folder)), line => JsonElement.Parse(line));
        Assert.Empty(Directory.GetFiles(sweep.Folder, "*.tmp"));
        if (sweep.Workload != Workload.WithFields)
            return;
        string[] files = Directory.GetFiles(Path.Join(sweep.Folder, "fields"));
        Assert.Equal(sweep.Workload.Count, files.Length);
        Assert.All(files, path =>
        {
            using var file = H5File.OpenRead(path);
            Assert.NotEmpty(file.Children());
        });
    }

    /// <summary>Starts a run, kills it, and gives the points that it had reported done.</summary>
    private int Kill(TestSweep sweep, Moment moment, TimeSpan startUp, int reportedDone)
    {
        int count = sweep.Workload.Count;
        var (share, points, workers) = (_random.NextDouble(), _random.Next(1, count / 4), $"{_random.Next(1, 3)}");
        var run = moment == Moment.Resuming ? sweep.StartResume("--workers", workers) : sweep.StartRun("--workers", workers);
        if (moment is Moment.Computing or Moment.Finishing)
        {
            // The run may have had less left to do than the moment asks for.
            TestSweep.WaitFor(run, () => run.HasExited
                || TestSweep.Occurrences(run, PointStarted) >= (moment == Moment.Computing ? points : count - TestSweep.FoundDone(run)));
        }

        Thread.Sleep(share * (moment == Moment.Computing ? startUp / 8 : moment == Moment.Finishing ? startUp / 2 : startUp));
        run.Kill();
        var result = run.Wait();
        bool hadBegun = result.Error.Contains(PointStarted);
        if (result.ExitCode == Killed)
            _kills.Add(hadBegun && moment != Moment.Finishing ? Moment.Computing : moment);
        else
            result.Expect();
        if (hadBegun)
            Assert.InRange(TestSweep.FoundDone(run), reportedDone, count);
        return Math.Max(TestSweep.ReportedDone(run), TestSweep.FoundDone(run) + TestSweep.Occurrences(run, PointEnded));
    }
}
