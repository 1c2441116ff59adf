using System.CommandLine;
using Tpsc.Actors.Planning;
using Tpsc.Actors.Scheduling;
using Tpsc.Host.Basics;
using Tpsc.Host.Flags;
using Tpsc.Host.Input;
using Tpsc.Host.Output;
using Tpsc.Host.Specs;
using Tpsc.Physics;

namespace Tpsc.Host.Sweeps;

/// <summary>
/// One <c>solve</c>, or <c>tc</c> without <c>--out</c>, from its points to its exit code. It reads no settings and
/// stores nothing, so a signal makes it print what is finished.
/// </summary>
internal sealed class DirectSolve(FormatOption format, ResourceOptions resources, ParseResult arguments)
{
    private readonly OutputFormat _format = format.Read(arguments);
    private readonly int _cores = resources.Workers(arguments) ?? SlurmJob.Current.Cores;
    private readonly long _budget = resources.MemoryBudget(arguments) ?? MemorySize.DefaultBudget;

    /// <param name="fields">Where to write the points' arrays, if anywhere.</param>
    public int Execute(IReadOnlyList<Point> points, FieldsDestination? fields = null)
    {
        using var stop = new StopRequest();
        var run = new DirectRun(_cores, _budget)
        {
            CheckMemory = oversize => Spec.CheckMemory(oversize, _budget),
            SaveArrays = entry => fields?.Write(entry),
            Finished = done => ProgressWatch.Report(done, points.Count),
            Progress = (done, step) =>
                Messages.Line($"{done:N0} of {points.Count:N0} points done{(step is null ? "" : $"; {step}")}"),
        };
        ProgressWatch.Report(0, points.Count);
        var finished = run.Solve(points, stop.Stopped);
        fields?.NoteMissing(finished);
        bool seeksOrder = points[0].Seeks is not null;
        ResultWriter.Print(_format, finished, seeksOrder: seeksOrder);
        if (finished.Count < points.Count)
        {
            Messages.Line($"Stopped: {finished.Count:N0} of {points.Count:N0} points are finished and printed. "
                + $"Nothing is stored; 'tpsc {(seeksOrder ? "tc --out DIR" : "run")}' makes a sweep that can be resumed.");
            return stop.Conclude();
        }

        int faults = finished.Count(entry => !entry.Result.Status.IsAnswer());
        if (faults > 0)
            Messages.Error($"{faults:N0} of {points.Count:N0} points failed or did not converge; the results give each cause.");
        return faults > 0 || fields?.HasFailed is true ? ExitCode.Failure : ExitCode.Success;
    }
}
