using Tpsc.Actors.Fields;
using Tpsc.Actors.Planning;
using Tpsc.Actors.Storage;
using Tpsc.Physics;

namespace Tpsc.Actors.Journal;

/// <summary>A sweep as its journal has it now. Reading takes no lock, and is safe during a run.</summary>
internal sealed class StoredSweep
{
    private readonly Func<string, bool> _hasFieldsFile;

    private StoredSweep(SweepFolder folder, Checkpoint read)
    {
        (State, DamagedEvents, _hasFieldsFile) = (read.State, read.DamagedEvents, folder.ListFieldsFiles(FieldsCheck.Quick));
        Name = State.Plan.Name is { Length: > 0 } name ? name : Path.GetFileName(folder.Root);
    }

    public SweepState State { get; }

    public string Name { get; }

    /// <summary>The points of the latest spec.</summary>
    public int Total => State.Plan.Points.Length;

    /// <summary>The events that failed their checksum. Their points count as not computed.</summary>
    public int DamagedEvents { get; }

    /// <summary>The stored points of the latest spec, in its order.</summary>
    public IReadOnlyList<SweepEntry> Entries => field ??= [.. State.EntriesOf(State.Plan.Points)];

    /// <summary>One row for each stored point: those of the latest spec, then those of earlier ones.</summary>
    public IReadOnlyList<SweepEntry> AllEntries =>
        field ??= ExportRows.Of(Entries, [.. State.EntriesOf(State.Earlier)]);

    /// <summary>How many of these rows should have a fields file, but have none or a damaged one.</summary>
    public int CountLostArrays(IEnumerable<SweepEntry> rows) =>
        rows.Count(row => row is { Point.HasArrays: true, Result.Status: PointStatus.Ok } && !_hasFieldsFile(row.Id));

    public static bool Exists(string folder) => new SweepFolder(folder).HasJournal;

    /// <exception cref="SweepException">The folder holds no sweep, or its journal cannot be read.</exception>
    public static StoredSweep Read(string folder, string? connectionString)
    {
        var files = new SweepFolder(folder);
        if (!files.HasJournal)
            throw NoSweepIn(files);
        using var journal = JournalDatabase.Of(files, connectionString);
        try
        {
            return new(files, journal.Read());
        }
        catch (SweepException e) when (journal is SqliteJournal file && file.NeedsCopy(e))
        {
            return new(files, SweepFolder.Guard("read", files.Database, file.ReadCopy));
        }
    }

    public static SweepException NoSweepIn(SweepFolder folder)
    {
        string cause = Directory.Exists(folder.Root) ? "it has no sweep.db"
            : File.Exists(folder.Root) ? "it is a file; name the sweep's folder"
            : "there is no such folder";
        return new($"There is no sweep in {folder.Root}: {cause}.") { IsBadInput = true };
    }

    /// <summary>How many of these points a run would not compute. One that is listed twice counts once.</summary>
    public int CountDone(IEnumerable<Point> points) => Plan.Of(Name, points).Points.Count(IsDone);

    public bool IsDone(PlannedPoint planned) => State.IsDone(planned, Solver.Revision, _hasFieldsFile);
}
