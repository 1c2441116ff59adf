using System.Diagnostics;
using System.Net;
using Akka.Actor;
using Serilog.Events;
using Tpsc.Actors.Options;
using Tpsc.Actors.Runtime;
using Tpsc.Actors.Supervision;
using static System.FormattableString;

namespace Tpsc.Actors.Clustering;

/// <summary>Lends this machine to a coordinator. A node that has left an Akka cluster cannot return, so each session has an actor system of its own.</summary>
internal static class ClusterWorker
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(250), JoinTime = TimeSpan.FromSeconds(10);

    /// <summary>Returns when the sweep has ended, or on <paramref name="stop"/>.</summary>
    /// <exception cref="SweepException">The worker was turned away, or has had no coordinator for <see cref="WorkerOptions.Wait"/>.</exception>
    public static async Task RunAsync(WorkerOptions options, CancellationToken stop)
    {
        options.Join.Check();
        var own = OwnAddress(options);
        var (log, address) = (options.Logger, options.Join.ToString());
        var withoutCoordinator = Stopwatch.StartNew();

        // The wait is logged once as news, and once as a warning if a setting looks wrong.
        HashSet<LogEventLevel> logged = [];
        try
        {
            while (true)
            {
                var answer = await CoordinatorProbe.ConnectAsync(options.Join, stop).ConfigureAwait(false);
                var end = answer is ProbeAnswer.Reached reached
                    ? await ServeAsync(options, new(own ?? reached.Own, options.Port), reached.Coordinator, stop).ConfigureAwait(false)
                    : SessionEnd.NeverAdmitted;
                if (end is SessionEnd.SweepEnded or SessionEnd.Stopped)
                {
                    log.Information(end == SessionEnd.SweepEnded ? "The sweep has ended" : "Stopped; the coordinator gives this worker's points to others");
                    return;
                }

                if (end == SessionEnd.Lost)
                {
                    log.Warning("Lost the coordinator at {Address:l}; trying to rejoin for up to {Seconds:0.#} s",
                        address, options.Wait.TotalSeconds);
                    withoutCoordinator.Restart();
                    logged = [LogEventLevel.Information];
                    continue;
                }

                var (cause, isSuspect) = answer as ProbeAnswer.NotReached
                    ?? new(await WhyNotAdmittedAsync(options.Join, stop).ConfigureAwait(false), IsSuspect: true);
                if (withoutCoordinator.Elapsed >= options.Wait)
                    throw new SweepException(Invariant($"Gave up after {options.Wait.TotalSeconds:0.#} s with no coordinator at {address} ({cause})."));
                var level = isSuspect ? LogEventLevel.Warning : LogEventLevel.Information;
                if (logged.Add(level))
                    log.Write(level, "Waiting for the coordinator at {Address:l} ({Cause:l})", address, cause);
                await Task.Delay(RetryInterval, stop).ConfigureAwait(false);
            }
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            log.Information("Stopped");
        }
    }

    private static async Task<string> WhyNotAdmittedAsync(ClusterOptions join, CancellationToken stop) =>
        join.KeyFile is null && await CoordinatorProbe.HasKeyAsync(join, stop).ConfigureAwait(false)
            ? "it was started with a key; give this worker the same --key"
            : "something there takes connections but has not admitted this worker; is it tpsc, and can it connect back?";

    /// <summary>The address that the user chose for this worker, if any, once it has proved usable.</summary>
    private static IPAddress? OwnAddress(WorkerOptions options)
    {
        if (options.Host is null)
            return null;
        options.Join.RequireKeyFor(options.Host);
        var address = new ClusterOptions(options.Host, options.Port).FindListeningAddress();
        return address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any) ? null : address;
    }

    private static async Task<SessionEnd> ServeAsync(WorkerOptions options, IPEndPoint own, IPEndPoint coordinator, CancellationToken stop)
    {
        var ended = new TaskCompletionSource<SessionEnd>(TaskCreationOptions.RunContinuationsAsynchronously);
        var system = ClusterSystems.StartWorker(options, own, coordinator);
        try
        {
            var agent = system.ActorOf(WorkerAgent.Props(options, JoinTime, ended), WorkerAgent.Name);
            using (stop.Register(() => agent.Tell(new StopSweep())))
                return await ended.Task.ConfigureAwait(false);
        }
        finally
        {
            // The goodbye has to get out, and a fixed port has to be free for the next session.
            await ActorSystems.EndAsync(system, TimeSpan.FromSeconds(1)).ConfigureAwait(false);
        }
    }
}
