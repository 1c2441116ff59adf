using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Serilog;
using Tpsc.Actors.Aggregator;

namespace Tpsc.Actors.Runtime;

/// <summary>Starts and ends Akka, the same way for a run and for a worker.</summary>
internal static class ActorSystems
{
    public const string Name = "tpsc";

    // Standard output carries the results, and signals are the caller's business.
    private static readonly string Common = $$"""
        akka {
          loggers = ["{{typeof(SerilogBridge).AssemblyQualifiedName}}"]
          logger-startup-timeout = 1m
          loglevel = INFO
          stdout-logger-class = "{{typeof(SilentLogger).AssemblyQualifiedName}}"
          log-dead-letters = off
          log-serializer-override-on-start = off
          scheduler.tick-duration = 20ms
          actor.serializers.json = "{{typeof(RefusingSerializer).AssemblyQualifiedName}}"
          coordinated-shutdown { run-by-clr-shutdown-hook = off, run-by-actor-system-terminate = off, terminate-actor-system = off }
        }
        """;

    public static ActorSystem Start(Config config, IEnumerable<Setup> setups, ILogger log, int workers)
    {
        // The solver's parallel loops and the journal's commits each hold a thread of the pool that the actors run on.
        ThreadPool.GetMinThreads(out int threads, out int completionPorts);
        ThreadPool.SetMinThreads(Math.Max(threads, workers + 2), completionPorts);

        var bootstrap = BootstrapSetup.Create().WithConfig(ConfigurationFactory.ParseString(Common).WithFallback(config));
        setups = [.. setups, .. setups.OfType<JournalSetup>().Select(JournalPlugin.ConnectionsFor)];
        return ActorSystem.Create(Name, ActorSystemSetup.Create([bootstrap, SweepSerializer.Setup, new LoggerSetup(log), .. setups]));
    }

    /// <summary>Ends a system. Nothing depends on its last moments, so a slow end goes on in the background.</summary>
    public static Task EndAsync(ActorSystem system, TimeSpan wait) => Task.WhenAny(system.Terminate(), Task.Delay(wait));
}
