using Akka.Configuration;
using Akka.Persistence.Sql;

namespace Tpsc.Actors.Journal;

/// <summary>Points Akka.Persistence.Sql at a journal.</summary>
internal static class JournalConfig
{
    public static Config For(JournalDatabase journal)
    {
        // The table exists already, and the outbox does the waiting and retrying, so the circuit breaker stays shut.
        var config = ConfigurationFactory.ParseString($$"""
            akka.persistence {
              journal.plugin = akka.persistence.journal.sql
              journal.sql {
                provider-name = "{{journal.Provider}}"
                connection-string = ""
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
            """);

        // Set as a value and never parsed, so that no character of a path or a password has a meaning.
        config.GetValue("akka.persistence.journal.sql.connection-string").NewValue(new Akka.Configuration.Hocon.HoconLiteral { Value = journal.ConnectionString });
        return config.WithFallback(SqlPersistence.DefaultConfiguration);
    }
}
