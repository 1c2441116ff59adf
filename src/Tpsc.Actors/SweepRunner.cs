using Tpsc.Actors.Fields;
using Tpsc.Actors.Journal;
using Tpsc.Actors.Planning;
using Tpsc.Actors.Status;
using Tpsc.Actors.Storage;
using Tpsc.Physics;

namespace Tpsc.Actors;

/// <summary>
/// Runs the sweep in one folder, which it keeps locked until it is disposed. A point is stored as soon as it is solved,
/// so the process may be killed at any moment, and the next run computes only what is missing.
/// </summary>
public sealed class SweepRunner : IDisposable
{
    private readonly SweepFolder _folder;
    private readonly JournalDatabase _journal;
    private readonly IDisposable _lock;
    private readonly bool _ignoresConnectionString;
    private Checkpoint? _read;
    private Func<string, bool>? _fieldsFiles;
    private int _running;
    private bool _disposed;

    private SweepRunner(SweepFolder folder, string? connectionString)
    {
        // A folder that is refused for its journal does not even get a lock file.
        using var found = JournalDatabase.Of(folder, connectionString);
        if (folder.HasJournal || found is PostgresJournal)
            found.Check();

        SweepFolder.Guard("make the folder", folder.Root, () => AtomicFile.CreateFolder(folder.Root));
        (_folder, _lock) = (folder, FolderLock.TryTake(folder, isOnlyGuard: found is SqliteJournal) ?? throw InUse(folder));
        try
        {
            _journal = JournalDatabase.Of(folder, connectionString);
            _journal.PrepareToWrite();
            _read = _journal.Read();
            _ignoresConnectionString = _journal is SqliteJournal && !string.IsNullOrWhiteSpace(connectionString);
            folder.RemoveLeftovers();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The points that a resume would compute, as the journal was when it was opened. Empty after a run.</summary>
    internal IEnumerable<Point> Missing
    {
        get
        {
            var hasFieldsFile = _fieldsFiles ??= _folder.ListFieldsFiles(FieldsCheck.Thorough);
            return _read?.State is { } state ? state.Plan.Points.Where(planned =>
                !state.IsDone(planned, Solver.Revision, hasFieldsFile)).Select(planned => planned.Point) : [];
        }
    }

    /// <summary>Opens the sweep in a folder, making both if there are none.</summary>
    /// <param name="folder">The sweep's folder.</param>
    /// <param name="connectionString">
    /// A PostgreSQL database for the journal, or null for a SQLite file in the folder. A sweep keeps the journal that it was started with.
    /// </param>
    /// <exception cref="SweepException">Another run has the folder, or it or the journal cannot be written or understood.</exception>
    public static SweepRunner OpenOrCreate(string folder, string? connectionString = null) => new(new(folder), connectionString);

    /// <summary>Opens the sweep that is stored in a folder.</summary>
    /// <inheritdoc cref="OpenOrCreate"/>
    public static SweepRunner Open(string folder, string? connectionString = null)
    {
        var files = new SweepFolder(folder);
        return files.HasJournal ? new(files, connectionString) : throw StoredSweep.NoSweepIn(files);
    }

    /// <summary>Makes these points the sweep, and computes those that are not done yet. The results of other points stay stored.</summary>
    /// <param name="points">The points, in the order that the outcome is to have.</param>
    /// <param name="options">How to run.</param>
    /// <param name="cancellationToken">Stops the run, which then stores what is finished and returns its outcome; it does not throw.</param>
    /// <exception cref="ArgumentException">A value of a point or an option is out of range.</exception>
    /// <exception cref="SweepException">Storage has failed. What was stored is safe.</exception>
    public Task<SweepOutcome> RunAsync(IEnumerable<Point> points,
        SweepOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(points);
        return RunPlanAsync(stored =>
            Plan.Of(stored.Name is "" ? Path.GetFileName(_folder.Root) : stored.Name, points), options ?? new(), cancellationToken);
    }

    /// <summary>Continues with the points of the last run.</summary>
    /// <inheritdoc cref="RunAsync"/>
    public Task<SweepOutcome> ResumeAsync(SweepOptions? options = null, CancellationToken cancellationToken = default) => RunPlanAsync(
        stored => ReferenceEquals(stored, Plan.Empty)
            ? throw new SweepException($"The sweep in {_folder.Root} has no points stored yet. Run it with its spec.") { IsBadInput = true }
            : stored,
        options ?? new(),
        cancellationToken);

    /// <summary>Unlocks the folder.</summary>
    public void Dispose()
    {
        _disposed = true;
        _journal?.Dispose();
        _lock.Dispose();
    }

    private static SweepException InUse(SweepFolder folder)
    {
        string holder = LiveRunFile.Read(folder, Plan.Empty) is { } run ? $" (process {run.ProcessId} on {run.Host})" : "";
        return new($"Another run{holder} is using {folder.Root}. Wait for it, stop it, or choose another folder.");
    }

    private async Task<SweepOutcome> RunPlanAsync(Func<Plan, Plan> choosePlan, SweepOptions options, CancellationToken stop)
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        options.Check();
        if (Interlocked.Exchange(ref _running, 1) == 1)
            throw new InvalidOperationException("This sweep is running already.");
        try
        {
            if (_ignoresConnectionString)
                options.Logger.Warning("This sweep was started with {Journal:l} and keeps it; the connection string is not used",
                    _journal.Place);
            var checkpoint = Interlocked.Exchange(ref _read, null) ?? _journal.Read();
            var plan = choosePlan(checkpoint.State.Plan);
            plan = plan with { Name = options.Name ?? plan.Name };
            var hasFieldsFile = Interlocked.Exchange(ref _fieldsFiles, null) ?? _folder.ListFieldsFiles(FieldsCheck.Thorough);
            return await new ActorRun(_folder, _journal, options).RunAsync(checkpoint, plan, hasFieldsFile, stop).ConfigureAwait(false);
        }
        finally
        {
            _running = 0;
        }
    }
}
