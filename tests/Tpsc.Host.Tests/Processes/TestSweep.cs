using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Tpsc.Host.Tests.Harness;

namespace Tpsc.Host.Tests.Processes;

/// <summary>A workload in a folder of its own, and the published program to work on it. Disposing kills what still runs.</summary>
internal sealed partial class TestSweep : IDisposable
{
    private readonly ScratchFolder _scratch = new();
    private readonly List<ChildProcess> _processes = [];

    public TestSweep(Workload workload)
    {
        Workload = workload;
        SpecFile = _scratch.Write("spec.json", workload.Spec);
        Folder = _scratch.PathOf("sweep");
    }

    public Workload Workload { get; }

    public string SpecFile { get; }

    public string Folder { get; }

    /// <summary>The console shows every event, so that a test can wait for one in place of sleeping.</summary>
    public Dictionary<string, string?> Environment { get; } = new()
    {
        ["TPSC_Serilog__ConsoleLevel"] = "Debug",
        ["TPSC_Sweep__ProgressInterval"] = "100ms",
        ["TPSC_Journal__ConnectionString"] = null,
        ["SLURM_JOB_END_TIME"] = null,
        ["SLURM_JOB_ID"] = null,
    };

    /// <summary>The words before the program's path, such as those that enter a namespace.</summary>
    public string[] Launcher { get; set; } = [];

    /// <summary>A path beside the sweep's folder.</summary>
    public string PathOf(string name) => _scratch.PathOf(name);

    public ChildProcess Start(params string[] arguments) => StartWith(Launcher, arguments);

    public ChildProcess StartWith(string[] launcher, params string[] arguments)
    {
        string[] words = [.. launcher, TpscProgram.Published, .. arguments];
        _processes.Add(new(words[0], words[1..], _scratch.Root, Environment));
        return _processes[^1];
    }

    public ChildProcess StartRun(params string[] flags) => Start([Workload.Command, SpecFile, "--out", Folder, "--format", "json", .. flags]);

    public ChildProcess StartResume(params string[] flags) => Start(["resume", Folder, "--format", "json", .. flags]);

    public ProcessResult Run(params string[] flags) => StartRun(["--no-report", .. flags]).Wait();

    public JsonElement Status() => Start("status", Folder, "--format", "json").Wait().Expect().Json;

    /// <summary>Asserts that a run computes just what is missing, keeps what was reported done, and ends with the numbers of <c>solve</c>.</summary>
    public void AssertResumes(int reportedDone)
    {
        var status = Status();
        int done = status.GetProperty("done").GetInt32();
        Assert.False(status.GetProperty("running").GetBoolean());
        Assert.InRange(done, reportedDone, Workload.Count);
        var counts = Workload.AssertEqualsSolve(Run()).Json;
        Assert.Equal((Workload.Count - done, done), (counts.GetProperty("computed").GetInt32(), counts.GetProperty("reused").GetInt32()));
    }

    /// <summary>Gives up the round of a <see cref="FaultTrial"/> if every point is stored already.</summary>
    public void RequireUnfinished()
    {
        if (Status().GetProperty("done").GetInt32() == Workload.Count)
            throw new SweepEndedFirstException("Every point was stored before the fault.");
    }

    /// <summary>The most points that a run has called done in its log.</summary>
    public static int ReportedDone(ChildProcess run) => Largest(DoneCount(), run);

    /// <summary>The points that a run found done when it started.</summary>
    public static int FoundDone(ChildProcess run) => Largest(FoundCount(), run);

    /// <summary>Waits until the run has stored a point more.</summary>
    public static void WaitForProgress(ChildProcess run)
    {
        int before = ReportedDone(run);
        WaitFor(run, () => ReportedDone(run) > before);
    }

    /// <summary>Waits until the process has logged the text so many times.</summary>
    public static void WaitFor(ChildProcess process, string text, int times = 1) => WaitFor(process, () => Occurrences(process, text) >= times);

    public static int Occurrences(ChildProcess process, string text) => process.Error.AsSpan().Count(text);

    public static void WaitFor(ChildProcess process, Func<bool> condition)
    {
        var deadline = DateTime.UtcNow.AddMinutes(3);
        while (!condition())
        {
            // Waiting for a process that has ended collects the rest of its output.
            if (process.HasExited && process.Wait() is var result && !condition())
                throw new SweepEndedFirstException($"The process ended too soon.\n{result.Expect().Error}");
            Assert.True(DateTime.UtcNow < deadline, $"The process hangs.\n{process.Error}");
            Thread.Sleep(10);
        }
    }

    public void KillAll()
    {
        _processes.ForEach(process => process.Dispose());
        _processes.Clear();
    }

    public void Dispose()
    {
        KillAll();
        _scratch.Dispose();
    }

    private static int Largest(Regex count, ChildProcess run) =>
        count.Matches(run.Error).Select(match => int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture)).DefaultIfEmpty().Max();

    [GeneratedRegex(@"Resuming: (\d+) of")]
    private static partial Regex FoundCount();

    [GeneratedRegex(@" (\d+) of \d+ points (are )?done")]
    private static partial Regex DoneCount();
}
