using System.Data.Common;
using Tpsc.Actors.Storage;

namespace Tpsc.Actors.Journal;

/// <summary>A journal up to and including one event.</summary>
/// <param name="DamagedEvents">The events that failed their checksum and were left out.</param>
internal sealed record Checkpoint(SweepState State, long SequenceNumber, int DamagedEvents = 0);

/// <summary>
/// A sweep's rows in Akka.Persistence.Sql's table, reached with plain SQL. Akka takes most of a second to start and
/// half a minute to give up on a bad file, so checking a journal and reading it do without it.
/// </summary>
internal abstract class JournalDatabase : IDisposable
{
    /// <summary>The newest format that this release reads, and the one it writes.</summary>
    public const int Format = 2;

    public const string Table = "tpsc_journal";

    // A reader holds SQLite's shared lock, which delays the run's commits, for one page of rows at a time.
    private const int PageRows = 64;

    /// <summary>Where the journal is, for messages. It has no password.</summary>
    public abstract string Place { get; }

    public abstract string PersistenceId { get; }

    /// <summary>A random name, by which a run tells its own events from those of another.</summary>
    public string Writer { get; } = Guid.NewGuid().ToString("N");

    /// <summary>linq2db's name for the database's driver.</summary>
    public abstract string Provider { get; }

    public abstract string ConnectionString { get; }

    /// <summary>Finds the journal that a folder has, or else the one that it would get. Nothing is written.</summary>
    public static JournalDatabase Of(SweepFolder folder, string? connectionString)
    {
        if (File.Exists(folder.JournalPointer) || (!string.IsNullOrWhiteSpace(connectionString) && !folder.HasJournal))
            return PostgresJournal.Of(folder, connectionString);

        // SQLite takes an empty file for a new database, which is right only if a run was killed while it made the file.
        if (folder.HasOutputs && new FileInfo(OutputPath.Of(folder.Database).Target) is { Exists: true, Length: 0 })
        {
            throw new SweepException($"The journal {folder.Database} is empty, but the folder holds a sweep's outputs, which are left as they are. "
                + "Restore the journal from a backup, or delete it to compute the sweep anew.");
        }

        return new SqliteJournal(folder.Database);
    }

    /// <summary>Refuses a journal that this release cannot read.</summary>
    public void Check() => Use("read", HasTable);

    /// <summary>Makes or upgrades the journal, and proves that it can be written. The folder must be locked.</summary>
    public abstract void PrepareToWrite();

    public Checkpoint Read() => Use("read", connection =>
    {
        var read = new Checkpoint(SweepState.Empty, 0);
        if (!HasTable(connection))
            return read;
        while (ReadPage(connection, read.SequenceNumber) is { Count: > 0 } page)
            read = page.Aggregate(read, Replay);
        return read;
    });

    public long ReadLastSequenceNumber() => Use("read", connection => (long)Execute(
        connection, $"SELECT COALESCE(MAX(sequence_number), 0) FROM {Table} WHERE persistence_id = @p0", PersistenceId)!);

    /// <summary>Sets up a connection that has just been opened, here or by Akka.</summary>
    public virtual void Configure(DbConnection connection)
    {
    }

    /// <summary>Whether waiting may cure a failure, as it does a server's restart but not a full disk.</summary>
    public bool IsTransient(Exception failure) =>
        DriverErrorIn(failure) is { } error ? IsTransientError(error) : failure is not SweepException;

    /// <summary>The failure in a user's words.</summary>
    public SweepException Explain(string verb, Exception failure)
    {
        if (failure is SweepException explained)
            return explained;
        string cause = DriverErrorIn(failure) is { } error ? Describe(error) : failure.GetBaseException().Message;
        return new($"Cannot {verb} the journal {Place}: {cause.TrimEnd('.')}.", failure);
    }

    public virtual void Dispose()
    {
    }

    protected abstract DbConnection Connect();

    /// <exception cref="SweepException">The database is not this sweep's, or has a newer format.</exception>
    protected abstract bool HasTable(DbConnection connection);

    protected abstract bool IsTransientError(DbException error);

    protected abstract string Describe(DbException error);

    protected static string CreateTable(string keyType, string bytesType) => $"""
        CREATE TABLE IF NOT EXISTS {Table} (
            ordering {keyType} PRIMARY KEY,
            persistence_id VARCHAR(255) NOT NULL,
            sequence_number BIGINT NOT NULL,
            created BIGINT NOT NULL,
            deleted BOOLEAN NOT NULL,
            identifier INTEGER,
            manifest VARCHAR(500),
            message {bytesType} NOT NULL,
            UNIQUE (persistence_id, sequence_number));
        """;

    /// <summary>Runs SQL with the parameters @p0, @p1 and so on, and returns its first value, if any.</summary>
    public static object? Execute(DbConnection connection, string sql, params object[] values)
    {
        using var command = Command(connection, sql, values);
        return command.ExecuteScalar();
    }

    protected static SweepException NewerFormat(string place, string found) =>
        new($"The journal {place} comes from a newer version of tpsc: it has {found}, which this version does not know. "
            + "Update tpsc to open it.");

    protected T Use<T>(string verb, Func<DbConnection, T> action)
    {
        try
        {
            using var connection = Connect();
            Configure(connection);
            return action(connection);
        }
        catch (Exception e) when (e is DbException or IOException or UnauthorizedAccessException or InvalidCastException)
        {
            throw Explain(verb, e);
        }
    }

    private static DbCommand Command(DbConnection connection, string sql, params object[] values)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        for (int i = 0; i < values.Length; i++)
        {
            var parameter = command.CreateParameter();
            (parameter.ParameterName, parameter.Value) = ($"@p{i}", values[i]);
            command.Parameters.Add(parameter);
        }

        return command;
    }

    // When a commit fails, the rollback often fails too and is listed first; the cause is the last.
    private static DbException? DriverErrorIn(Exception? failure) => failure switch
    {
        null => null,
        DbException error => error,
        AggregateException several =>
            several.InnerExceptions.Select(DriverErrorIn).LastOrDefault(error => error is not null),
        _ => DriverErrorIn(failure.InnerException),
    };

    private List<Row> ReadPage(DbConnection connection, long after)
    {
        using var select = Command(
            connection,
            $"""
            SELECT sequence_number, COALESCE(manifest, ''), message FROM {Table}
            WHERE persistence_id = @p0 AND sequence_number > @p1 ORDER BY sequence_number LIMIT {PageRows}
            """,
            PersistenceId, after);
        using var reader = select.ExecuteReader();
        List<Row> page = [];
        while (reader.Read())
            page.Add(new(reader.GetInt64(0), reader.GetString(1), reader.GetFieldValue<byte[]>(2)));
        return page;
    }

    private Checkpoint Replay(Checkpoint before, Row row)
    {
        try
        {
            // One bad block must not cost the whole sweep: a damaged event's points are computed again.
            return EventCodec.Decode(row.Manifest, row.Message) is { } happened
                ? before with { State = before.State.Apply(happened), SequenceNumber = row.SequenceNumber }
                : before with { SequenceNumber = row.SequenceNumber, DamagedEvents = before.DamagedEvents + 1 };
        }
        catch (InvalidDataException e)
        {
            throw NewerFormat(Place, e.Message);
        }
    }

    private sealed record Row(long SequenceNumber, string Manifest, byte[] Message);
}
