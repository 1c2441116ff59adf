using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Persistence.Sql;
using Akka.Persistence.Sql.Config;
using Akka.Persistence.Sql.Db;
using Akka.Persistence.Sql.Journal;
using Akka.Persistence.Sql.Journal.Types;
using LinqToDB;
using Tpsc.Actors.Journal;

namespace Tpsc.Actors.Aggregator;

/// <summary>Hands an actor system the journal, and what was read from it before Akka started.</summary>
internal sealed class JournalSetup(JournalDatabase journal, Checkpoint checkpoint) : Setup
{
    public JournalDatabase Journal => journal;

    public Checkpoint Checkpoint => checkpoint;

    public static JournalSetup Of(ActorSystem system) => system.Settings.Setup.Get<JournalSetup>().Value;
}

/// <summary>Akka.Persistence.Sql's journal, set up for a quick start: linq2db is slow to load.</summary>
internal sealed class JournalPlugin(Config config) : SqlWriteJournal(config)
{
    private const string Section = "akka.persistence.journal.sql";

    private readonly JournalDatabase _journal = JournalSetup.Of(Context.System).Journal;

    /// <summary>The table exists already. The outbox waits and retries, so the circuit breaker never opens.</summary>
    public static Config ConfigFor(JournalDatabase journal) => ConfigurationFactory.ParseString($$"""
        akka.persistence {
          journal.plugin = {{Section}}
          journal.sql {
            class = "{{typeof(JournalPlugin).AssemblyQualifiedName}}"
            provider-name = "{{journal.Provider}}"
            auto-initialize = false
            parallelism = 1
            default.journal.table-name = {{JournalDatabase.Table}}
            default.journal.use-writer-uuid-column = false
            replay-filter.mode = off
            recovery-event-timeout = 5m
            circuit-breaker { max-failures = 1000000, call-timeout = 5m, reset-timeout = 1s }
          }
          snapshot-store.plugin = akka.persistence.snapshot-store.checkpoint
          snapshot-store.checkpoint.class = "{{typeof(CheckpointStore).AssemblyQualifiedName}}"
        }
        """).WithFallback(SqlPersistence.DefaultConfiguration);

    /// <summary>Has Akka open connections as the journal does. No path or password goes through HOCON.</summary>
    public static DataOptionsSetup ConnectionsFor(JournalSetup setup) => new(OptionsFor(setup.Journal));

    /// <summary>Runs the insert on a database in memory, so that it is compiled while Akka starts.</summary>
    public static async Task WarmUpAsync()
    {
        using var journal = new SqliteJournal(":memory:");
        var settings = new JournalConfig(ConfigFor(journal).GetConfig(Section)).WithDataOptions(OptionsFor(journal));
        using var connection = new AkkaPersistenceDataConnectionFactory(settings).GetConnection();
        using var transaction = await connection.BeginTransactionAsync(System.Data.IsolationLevel.Unspecified)
            .ConfigureAwait(false);
        connection.CreateTable<JournalRow>();
        await connection.InsertAsync(new JournalRow { PersistenceId = "", Message = [] }).ConfigureAwait(false);
    }

    /// <summary>Asks in plain SQL, which spares the start the compiler of LINQ queries.</summary>
    public override Task<long> ReadHighestSequenceNrAsync(
        string persistenceId, long fromSequenceNr, CancellationToken cancellationToken) =>
        Task.Run(_journal.ReadLastSequenceNumber, cancellationToken);

    private static DataOptions OptionsFor(JournalDatabase journal) => new DataOptions()
        .UseConnectionString(journal.Provider, journal.ConnectionString)
        .UseAfterConnectionOpened(journal.Configure);
}
