using System.CommandLine;
using Tpsc.Actors;
using Tpsc.Actors.Journal;
using Tpsc.Actors.Storage;
using Tpsc.Host.Basics;
using Tpsc.Host.Flags;
using Tpsc.Host.Logging;
using Tpsc.Host.Output;
using Tpsc.Host.Reports;
using Tpsc.Host.Settings;
using Tpsc.Host.Specs;
using Tpsc.Physics;

namespace Tpsc.Host.Sweeps;

/// <summary>One <c>run</c>, <c>resume</c> or <c>tc --out</c>, from its flags to its exit code. Nothing is written before <see cref="Execute"/>.</summary>
internal sealed class SweepRun : IDisposable
{
    private const string ResultsFile = "results.csv";

    private readonly Terminal _terminal = Terminal.OfStandardError();
    private readonly ProgressBar _bar;
    private readonly StopRequest _stop;
    private readonly LogSettings _logSettings;
    private string _folder = "";
    private SweepOutcome? _outcome;

    public SweepRun(RunFlags flags, ParseResult arguments)
    {
        _bar = new(_terminal);
        _stop = new(SayStopped);
        var sources = SettingSources.OfProcess();
        Settings = new(sources);
        Choices = flags.Read(arguments, Settings);
        _logSettings = new(sources, _terminal);
    }

    public HostSettings Settings { get; }

    public RunChoices Choices { get; }

    /// <summary>Refuses a point that is too large for this machine. A coordinator cannot know what its workers have.</summary>
    public void CheckMemory(IEnumerable<Point> points)
    {
        if (Choices.Options.Listen is null)
            Spec.CheckMemory(points, Choices.Options.MemoryBudget);
    }

    /// <summary>Refuses a folder that no run has used, if the outputs would replace a file in it.</summary>
    public static void CheckFolder(string folder)
    {
        if (StoredSweep.Exists(folder) || File.Exists(LogSettings.FileIn(folder)))
            return;
        foreach (string path in (string[])[Path.Combine(folder, ResultsFile), Report.PageIn(folder)])
        {
            if (new FileInfo(path) is { Exists: true, Length: > 0 })
                throw new BadInputException($"{folder} holds no sweep, and a run would overwrite {path}. Move that file, or choose another folder with --out.");
        }
    }

    /// <summary>Opens the folder, computes, writes every output, and gives the exit code.</summary>
    public int Execute(string folder, Func<string, string?, SweepRunner> open,
        Func<SweepRunner, SweepOptions, CancellationToken, Task<SweepOutcome>> compute)
    {
        if (Choices.TimeLimit is { } limit)
            _stop.StopAt(limit);
        using var runner = open(folder, Settings.ConnectionString);
        _folder = folder;
        using var log = _logSettings.CreateLogger(folder);
        log.Debug("Process {ProcessId} on {Machine:l} starts with {Workers} workers, a budget of {MemoryBudget} bytes and the time limit {TimeLimit}",
            Environment.ProcessId, Environment.MachineName, Choices.Options.Workers,
                Choices.Options.MemoryBudget, Choices.TimeLimit?.Length);
        try
        {
            var options = Choices.Options with { Logger = log, Progress = _bar, StopTime = StopTime };
            using (_bar)
                _outcome = compute(runner, options, _stop.Stopped).GetAwaiter().GetResult();
            int exitCode = Conclude(folder, _outcome);
            log.Debug("The run ends with exit code {ExitCode}", exitCode);
            return exitCode;
        }
        catch (Exception fault)
        {
            log.Debug(fault, "The run ends with an error: {Cause:l}", fault.Message);
            throw;
        }
    }

    public void Dispose()
    {
        _bar.Dispose();
        _stop.Dispose();
    }

    /// <summary>At the time limit the journal gets most of the margin: the other outputs can be written later.</summary>
    private TimeSpan StopTime() =>
        Choices.TimeLimit is { } limit && !_stop.Signalled.IsCancellationRequested
            ? 0.75 * limit.Margin
            : SweepOptions.QuickStop;

    private int Conclude(string folder, SweepOutcome outcome)
    {
        string results = Path.Combine(folder, ResultsFile);
        WriteResults(results, outcome);
        if (_stop.Signalled.IsCancellationRequested)
            return _stop.Conclude();
        ResultWriter.Print(Choices.Format, outcome.Entries, new(outcome.Computed, outcome.Reused), outcome.SeeksOrder);
        if (Choices.Format == OutputFormat.Table)
        {
            using var output = new StreamWriter(Console.OpenStandardOutput()) { NewLine = "\n" };
            Report.PrintFindings(output, outcome.Entries, folder);
        }

        Messages.Line($"{outcome.Computed:N0} computed, {outcome.Reused:N0} reused. Results: {results}");
        if (Choices.WithReport)
            WriteReport(folder, outcome);
        else if (outcome.Computed > 0 && File.Exists(Report.PageIn(folder)))
            Messages.Note($"The report in the folder is from an earlier run; to renew it: tpsc report {PathArguments.Quote(folder)}");
        if (outcome.Stopped || _stop.Signalled.IsCancellationRequested)
            return _stop.Conclude();

        int failed = outcome.Entries.Count(entry => entry.Result.Status == PointStatus.Failed);
        int unconverged = outcome.Entries.Count(entry => entry.Result.Status == PointStatus.Unconverged);
        if (failed + unconverged == 0)
            return ExitCode.Success;
        Messages.Error($"Of {outcome.Total:N0} points, {failed:N0} failed and {unconverged:N0} did not converge. "
            + $"{(failed > 0 ? "The next run tries the failed ones again. " : "")}For the causes: tpsc status {PathArguments.Quote(folder)}");
        return ExitCode.Failure;
    }

    private static void WriteResults(string path, SweepOutcome outcome)
    {
        try
        {
            AtomicFile.Write(path, file =>
                ResultWriter.Write(file, OutputFormat.Csv, outcome.Entries, seeksOrder: outcome.SeeksOrder));
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            throw new IOException($"{path} cannot be written: {FileFaults.Cause(fault)}. The points are stored, and the same command writes it again.", fault);
        }
    }

    private void WriteReport(string folder, SweepOutcome outcome)
    {
        try
        {
            Messages.Line($"Report: {Report.Write(folder, outcome.Name, outcome.Entries, outcome.Total, _stop.Signalled)}");
        }
        catch (OperationCanceledException) when (_stop.Signalled.IsCancellationRequested)
        {
            // The next run writes it.
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            throw new IOException($"The report cannot be written: {FileFaults.Cause(fault)}. The points are stored; try again with: tpsc report {PathArguments.Quote(folder)}", fault);
        }
    }

    private void SayStopped(StopRequest stop)
    {
        _bar.Dispose();
        string stored = _outcome is { } outcome ? $"{outcome.Entries.Count:N0} of {outcome.Total:N0} points are stored" : "Nothing that was stored is lost";
        Messages.Line($"Stopped {stop.Cause}. {stored}.");

        // Until the run has returned, the journal may not have its plan, which 'tpsc resume' needs.
        string other = _outcome is null ? "." : $", or: {PathArguments.ResumeLine(_folder)}";
        Messages.Line($"To resume, run the same command again{other}");
    }
}
