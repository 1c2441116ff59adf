using System.Data.Common;
using Npgsql;
using static Tpsc.Actors.Journal.JournalDatabase;

namespace Tpsc.Actors.Journal;

/// <summary>
/// Turns a second run away at its start, even from a copy of the folder. The advisory lock belongs to a transaction
/// that stays open, so a pooler keeps it on one server connection and no limit on idle sessions ends it. The server
/// drops it with the connection: at once for a killed process, and by its keepalive for a machine that vanished.
/// A restart drops it too, and then it is taken again; until it is, the aggregator fences the commits.
/// </summary>
internal sealed class PostgresLock : IDisposable
{
    public static readonly TimeSpan CheckInterval = TimeSpan.FromSeconds(5);

    // PostgreSQL has had transaction_timeout only since version 17.
    private const string Begin = """
        BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL lock_timeout = '1s';
        SET LOCAL tcp_keepalives_idle = 10; SET LOCAL tcp_keepalives_interval = 5; SET LOCAL tcp_keepalives_count = 4;
        SELECT set_config(name, '0', true) FROM pg_settings
        WHERE name IN ('idle_in_transaction_session_timeout', 'transaction_timeout')
        """;

    // Unlike a SELECT, this leaves the transaction without a snapshot, which would hold up the server's vacuuming.
    private const string Ping = "SET LOCAL lock_timeout = '1s'";

    private readonly Func<NpgsqlConnection> _connect;
    private readonly string _sweep;
    private readonly Timer _checks;
    private readonly Lock _gate = new();
    private NpgsqlConnection? _connection;
    private volatile bool _disposed;

    /// <exception cref="DbException">The server cannot be reached, or another run has the lock.</exception>
    public PostgresLock(Func<NpgsqlConnection> connect, string sweep, TimeSpan checkInterval)
    {
        (_connect, _sweep) = (connect, sweep);
        _connection = Take();
        _checks = new(_ => Check(TimeSpan.Zero), null, checkInterval, checkInterval);
    }

    /// <summary>If a check is waiting for the server, that check lets go of the lock when it ends.</summary>
    public void Dispose()
    {
        _disposed = true;
        _checks.Dispose();
        Check(TimeSpan.FromMilliseconds(200));
    }

    private NpgsqlConnection Take()
    {
        var connection = _connect();
        try
        {
            Execute(connection, Begin);
            Execute(connection, "SELECT pg_advisory_xact_lock(hashtextextended(@p0, 0)) IS NULL", _sweep);
            Execute(connection, Ping);
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    private void Check(TimeSpan wait)
    {
        if (!_gate.TryEnter(wait))
            return;
        bool isHeld = false;
        try
        {
            if (!_disposed)
                Execute(_connection ??= Take(), Ping);
            isHeld = true;
        }
        catch (Exception e) when (e is DbException or InvalidOperationException)
        {
            // The next check tries again.
        }
        finally
        {
            if (_disposed || !isHeld)
                Interlocked.Exchange(ref _connection, null)?.Dispose();
            _gate.Exit();
        }
    }
}
