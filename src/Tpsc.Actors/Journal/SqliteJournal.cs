using System.Data.Common;
using Microsoft.Data.Sqlite;
using Tpsc.Actors.Storage;
using static SQLitePCL.raw;

namespace Tpsc.Actors.Journal;

/// <summary>
/// The journal in <c>sweep.db</c>. It keeps SQLite's rollback journal, because WAL does not work across the hosts of a
/// network file system. Even readers open it for writing where they may, to roll back a killed run's half commit.
/// </summary>
/// <param name="isPrivate">Whether this is a copy that no other process knows, which needs no locks.</param>
internal sealed class SqliteJournal(string path, bool isPrivate = false) : JournalDatabase
{
    /// <summary>"TPSC" in ASCII.</summary>
    private const int ApplicationId = 0x54505343;

    private const string MoveIt = "Move it away, or choose another folder";

    public override string Place => path;

    public override string PersistenceId => "sweep";

    public override string Provider => "SQLite.MS";

    // Without a pool, no handle outlives its commit.
    public override string ConnectionString { get; } = new SqliteConnectionStringBuilder
    {
        DataSource = isPrivate && !OperatingSystem.IsWindows() ? $"file:{Uri.EscapeDataString(path)}?nolock=1" : path,
        Mode = SqliteOpenMode.ReadWrite,
        Pooling = false,
        DefaultTimeout = 10,
    }.ToString();

    public override void Configure(DbConnection connection)
    {
        // SQLite's own wait starts at a millisecond; the driver's alone would pause 150 ms for each commit it meets.
        sqlite3_busy_timeout(((SqliteConnection)connection).Handle, 1000);

        // Removing the rollback journal is the commit, and only EXTRA flushes the folder after that.
        Execute(connection, "PRAGMA synchronous = EXTRA; PRAGMA fullfsync = ON");
    }

    public override void PrepareToWrite()
    {
        // An empty file is an empty database, so a kill at any moment leaves one that opens.
        SweepFolder.Guard("write", path, () =>
        {
            if (!File.Exists(path))
                File.OpenHandle(path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite).Dispose();
        });

        // An upgrade is this one commit, since the events of older formats stay as they are.
        Use("write", connection => Execute(connection, HasTable(connection) && FormatOf(connection) == Format
            ? $"BEGIN IMMEDIATE; PRAGMA user_version = {Format}; ROLLBACK;"
            : $"""
                BEGIN IMMEDIATE; {CreateTable("INTEGER", "BLOB")}
                PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {Format}; COMMIT;
                """));
    }

    /// <summary>Reads a copy, which needs no locks and can be rolled back even if the folder is read-only.</summary>
    public Checkpoint ReadCopy()
    {
        var folder = Directory.CreateTempSubdirectory("tpsc-");
        try
        {
            string copy = Path.Combine(folder.FullName, "sweep.db");
            foreach (string suffix in File.Exists(path + "-journal") ? ["", "-journal"] : (string[])[""])
            {
                using Stream source = File.OpenRead(path + suffix), target = File.Create(copy + suffix);
                source.CopyTo(target);
            }

            using var journal = new SqliteJournal(copy, isPrivate: true);
            return journal.Read();
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Whether reading failed for want of locks, or on a half commit in a read-only folder.</summary>
    public bool NeedsCopy(SweepException failure) => failure.InnerException is SqliteException error
        && (LockFault(error) is not null
            || (error.SqliteErrorCode is SQLITE_READONLY or SQLITE_CANTOPEN or SQLITE_IOERR
                && File.Exists(path + "-journal")));

    protected override DbConnection Connect()
    {
        var connection = new SqliteConnection(ConnectionString);
        connection.Open();
        return connection;
    }

    protected override bool HasTable(DbConnection connection)
    {
        // The tables come first: they appear in one commit with the two numbers, perhaps while this runs.
        if (Execute(connection, "SELECT count(*) FROM sqlite_master") is 0L && new FileInfo(path).Length != 1)
            return false;
        if (Execute(connection, "PRAGMA application_id") is not (long)ApplicationId)
            throw new SweepException($"Cannot read the journal {path}: it is not a database made by tpsc. {MoveIt}.");
        return FormatOf(connection) is > Format and var format ? throw NewerFormat(path, $"format {format}") : true;
    }

    protected override bool IsTransientError(DbException error) =>
        error is SqliteException { SqliteErrorCode: SQLITE_BUSY or SQLITE_LOCKED or SQLITE_CONSTRAINT };

    protected override string Describe(DbException error) => (error as SqliteException)?.SqliteErrorCode switch
    {
        _ when error is SqliteException cause && LockFault(cause) is { } fault => $"{fault}. {FolderLock.Remedy}",
        SQLITE_FULL => "the disk is full",
        SQLITE_NOTADB => $"it is not a database. {MoveIt}",
        SQLITE_CORRUPT => "the database is damaged or cut short",
        SQLITE_READONLY => "it or its folder is read-only",
        SQLITE_CANTOPEN when Directory.Exists(path) => "it is a folder, not a database",
        SQLITE_CANTOPEN => "it cannot be opened; the folder may be read-only, full or gone",
        SQLITE_IOERR => "the disk reported an error; it or the quota may be full, or the file at the largest size allowed",
        SQLITE_BUSY or SQLITE_LOCKED => "another program keeps it locked",
        _ => error.Message,
    };

    // SQLite takes NFS's "No locks available" for a lock that is held, so the folder's own lock is asked too.
    private string? LockFault(SqliteException error) => error.SqliteExtendedErrorCode switch
    {
        SQLITE_IOERR_LOCK or SQLITE_IOERR_RDLOCK or SQLITE_IOERR_UNLOCK or SQLITE_IOERR_CHECKRESERVEDLOCK =>
            "its file system does not support locks (fcntl)",
        SQLITE_BUSY => FolderLock.Query(new(Path.GetDirectoryName(Path.GetFullPath(path))!)).Fault,
        _ => null,
    };

    private static long FormatOf(DbConnection connection) => (long)Execute(connection, "PRAGMA user_version")!;
}
