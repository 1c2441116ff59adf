using System.CommandLine;
using Tpsc.Actors.Clustering;
using Tpsc.Actors.Options;
using Tpsc.Host.Basics;
using Tpsc.Host.Flags;
using Tpsc.Host.Input;
using Tpsc.Host.Logging;
using Tpsc.Host.Settings;

namespace Tpsc.Host.Sweeps;

/// <summary><c>tpsc worker</c>: computes for a coordinator, and stores nothing itself.</summary>
internal static class WorkerCommand
{
    private const string Examples = """
        tpsc worker --join 127.0.0.1:7070
        tpsc worker --join node1:7070 --key cluster.key --workers 32 --wait 1h

        Start workers before or after 'tpsc run --listen', and stop them at any time.
        """;

    public static Command Create()
    {
        var command = new Command("worker", "Lend this machine to a 'tpsc run --listen'");
        var cluster = new ClusterFlags(command, "--join", "The coordinator's address", required: true);
        var resources = new ResourceOptions(command);
        var wait = new Option<string>("--wait") { Description = "Exit with 1 after this long without a coordinator [default: 10m]", HelpName = "TIME" };
        command.Add(wait);

        return command.With(Examples, arguments =>
        {
            using var stop = new StopRequest(request => Messages.Line($"Stopped {request.Cause}."));
            var sources = SettingSources.OfProcess();
            var settings = new HostSettings(sources);
            var defaults = new WorkerOptions(cluster.Read(arguments, settings)!);
            var givenWait = arguments.GetValue(wait) is { } text
                ? HostSettings.Period(new Setting(wait.Name, text), HostSettings.ShortestPeriod)
                : null;
            var options = defaults with
            {
                Workers = resources.Workers(arguments) ?? settings.Workers ?? SlurmJob.Current.Cores,
                MemoryBudget = resources.MemoryBudget(arguments) ?? settings.MaxMemory ?? MemorySize.DefaultBudget,
                Wait = givenWait ?? settings.Wait ?? defaults.Wait,
                Host = settings.WorkerHost,
                Port = settings.WorkerPort ?? defaults.Port,
            };

            using var log = new LogSettings(sources, Terminal.OfStandardError()).CreateLogger();
            ClusterWorker.RunAsync(options with { Logger = log }, stop.Stopped).GetAwaiter().GetResult();
            return stop.Stopped.IsCancellationRequested ? stop.Conclude() : ExitCode.Success;
        });
    }
}
