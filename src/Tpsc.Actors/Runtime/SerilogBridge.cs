using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Dispatch;
using Akka.Event;
using Serilog;
using Serilog.Events;
using LogEvent = Akka.Event.LogEvent;

namespace Tpsc.Actors.Runtime;

/// <summary>Hands an actor system the caller's logger.</summary>
internal sealed class LoggerSetup(ILogger logger) : Setup
{
    public ILogger Logger => logger;
}

/// <summary>Writes Akka's events to the caller's logger; Akka.Logger.Serilog can only write to the process-wide one.</summary>
internal sealed class SerilogBridge : UntypedActor, IRequiresMessageQueue<ILoggerMessageQueueSemantics>
{
    private readonly ILogger _log = Context.System.Settings.Setup.Get<LoggerSetup>().Value.Logger.ForContext("SourceContext", "Akka");

    protected override void OnReceive(object message)
    {
        if (message is InitializeLogger)
            Sender.Tell(new LoggerInitialized());
        else if (message is LogEvent happened && LevelOf(happened) is var level && _log.IsEnabled(level))
            _log.Write(level, happened.Cause, "{AkkaSource:l}: {AkkaMessage:l}", happened.LogSource, happened.Message?.ToString());
    }

    /// <summary>
    /// Akka warns, at length, of each connection that closes and each commit that is retried. The sweep says in its
    /// own words when such a thing matters, so only a fault in the sweep's own actors keeps its level.
    /// </summary>
    private static LogEventLevel LevelOf(LogEvent happened) => happened switch
    {
        Error when happened.LogSource.Contains("/user/", StringComparison.Ordinal) => LogEventLevel.Error,
        Error or Warning or Info => LogEventLevel.Debug,
        _ => LogEventLevel.Verbose,
    };
}

/// <summary>Replaces the logger that Akka falls back on as it starts and ends, which writes to standard output.</summary>
internal sealed class SilentLogger : MinimalLogger
{
    protected override void Log(object message)
    {
    }
}
