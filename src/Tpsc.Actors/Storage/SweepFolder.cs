using Tpsc.Actors.Fields;
using Tpsc.Actors.Hdf5;

namespace Tpsc.Actors.Storage;

/// <summary>The files of a sweep's folder that the library keeps.</summary>
internal sealed record SweepFolder
{
    public SweepFolder(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        WorkingFolder.CheckReaches(path);
        Root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
    }

    public string Root { get; }

    public string Database => Path.Combine(Root, "sweep.db");

    /// <summary>Stands in place of <see cref="Database"/> when the journal is in PostgreSQL.</summary>
    public string JournalPointer => Path.Combine(Root, "journal.json");

    public string Lock => Path.Combine(Root, "sweep.lock");

    public string LiveRun => Path.Combine(Root, "sweep.live");

    /// <inheritdoc cref="Storage.LostTries"/>
    public string LostTries => Path.Combine(Root, "sweep.tries");

    /// <summary>Whether it holds something that a run writes only after it has made its journal.</summary>
    public bool HasOutputs => ((string[])["fields", "results.csv", "report.html", "figures", "logs/tpsc.jsonl"])
        .Any(name => Path.Exists(Path.Combine(Root, name)));

    public bool HasJournal => Path.Exists(Database) || File.Exists(JournalPointer);

    private string FieldsFolder => Path.Combine(Root, "fields");

    /// <summary>Whether a full path is one of the files that hold the sweep.</summary>
    public bool Keeps(string path) => ((string[])[Database, Database + "-journal", JournalPointer, Lock, LiveRun, LostTries])
        .Contains(path, StringComparer.OrdinalIgnoreCase);

    /// <summary>Tells by a point's id whether it has a whole HDF5 file. All the files are checked when it is first asked.</summary>
    /// <param name="budget">The bytes that the <see cref="FieldsCheck"/> may read.</param>
    public Func<string, bool> ListFieldsFiles(long budget)
    {
        // A network file system answers many questions in the time of one.
        const int Readers = 8;
        HashSet<string>? ids = null;
        return id => (ids ??= Guard("read", FieldsFolder, List)).Contains(id);

        HashSet<string> List() => Directory.Exists(FieldsFolder)
            ? [.. Directory.GetFiles(FieldsFolder, "*.h5").AsParallel().WithDegreeOfParallelism(Readers)
                .Where(new FieldsCheck(budget).IsWhole).Select(path => Path.GetFileNameWithoutExtension(path))]
            : [];
    }

    public string FieldsFileOf(string id) => Path.Combine(FieldsFolder, id + ".h5");

    public AtomicFile BeginFieldsFile(string id)
    {
        AtomicFile.CreateFolder(FieldsFolder);
        return new(FieldsFileOf(id));
    }

    /// <summary>Returns once the point's arrays are complete on disk.</summary>
    public void SaveFields(SweepEntry entry) => SaveFields(entry, FieldsFile.ArraysOf(entry.Result));

    public void SaveFields(SweepEntry entry, IEnumerable<Hdf5Dataset> arrays) => Guard("write", FieldsFileOf(entry.Id), () =>
    {
        using var file = BeginFieldsFile(entry.Id);
        FieldsFile.Write(file.Stream, entry, arrays);
        file.Commit();
    });

    /// <summary>Deletes what a killed run left. Only the holder of the lock may.</summary>
    public void RemoveLeftovers() => Guard("write to", Root, () =>
    {
        File.Delete(LiveRun);
        AtomicFile.RemoveLeftovers(Root);
        AtomicFile.RemoveLeftovers(FieldsFolder);
    });

    /// <summary>Turns the file system's exceptions into one that says "Cannot {verb} {path}" and why.</summary>
    public static T Guard<T>(string verb, string path, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception e) when (e.IsFileFault())
        {
            throw new SweepException($"Cannot {verb} {path}: {FileFaults.Cause(e)}.", e);
        }
    }

    public static void Guard(string verb, string path, Action action) => Guard(verb, path, () =>
    {
        action();
        return true;
    });
}
