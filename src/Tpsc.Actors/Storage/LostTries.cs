using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Tpsc.Actors.Storage;

/// <summary>
/// <c>sweep.tries</c>, which counts for each point the runs that were killed while they computed it. A line holds an id
/// and a count. A point's line is written before it starts, as if it will kill the run, and is blanked when it ends.
/// </summary>
/// <remarks>
/// The lines outlive a killed process without being flushed, so they cost microseconds. If the file cannot be read or
/// written, or the machine itself dies, a try goes uncounted, and nothing else is lost.
/// </remarks>
internal sealed class LostTries : IDisposable
{
    private const int LineBytes = 32;

    private readonly string _path;
    private readonly Dictionary<string, int> _counts;
    private readonly ConcurrentStack<int> _freeLines = [];
    private readonly Lock _gate = new();
    private SafeFileHandle? _file;
    private int _lines;

    /// <summary>Reads the counts, and starts the file anew. The folder must be locked.</summary>
    /// <param name="isMissing">Whether the point with this id has yet to be computed. Other counts are dropped.</param>
    public LostTries(SweepFolder folder, Func<string, bool> isMissing)
    {
        (_path, _counts) = (folder.LostTries, []);
        Attempt(() =>
        {
            foreach (string line in File.Exists(_path) ? File.ReadAllLines(_path) : [])
            {
                if (line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [var id, var text] && isMissing(id)
                    && ushort.TryParse(text, CultureInfo.InvariantCulture, out ushort count))
                    _counts[id] = Math.Max(Of(id), count);
            }

            _file = File.OpenHandle(_path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);
        });
        _lines = _counts.Count;
        WriteCounts();
    }

    /// <summary>The points that have lost a try.</summary>
    public int Points => _counts.Count;

    /// <summary>The tries that a point had lost when this run started.</summary>
    public int Of(string id) => _counts.GetValueOrDefault(id);

    /// <summary>Counts a further lost try until <see cref="Release"/> is given the line that this returns.</summary>
    public int Charge(string id)
    {
        int line = _freeLines.TryPop(out int free) ? free : Interlocked.Increment(ref _lines) - 1;
        Write(line, Line(id, Of(id) + 1));
        return line;
    }

    public void Release(int line)
    {
        Write(line, Padded(""));
        _freeLines.Push(line);
    }

    /// <summary>Lowers the counts that later runs will find. No point may have started yet.</summary>
    public void LimitTo(int most)
    {
        foreach (string id in _counts.Keys.ToList())
            _counts[id] = Math.Min(_counts[id], most);
        WriteCounts();
    }

    /// <summary>Releases every point, since the run is ending of its own accord. Any thread may call it, more than once.</summary>
    public void Dispose()
    {
        lock (_gate)
        {
            if (_file is null)
                return;
            WriteCounts();
            _file.Dispose();
            _file = null;
            if (_counts.Count == 0)
                Attempt(() => File.Delete(_path));
        }
    }

    private static string Line(string id, int count) => Padded(FormattableString.Invariant($"{id} {count}"));

    private static string Padded(string text) => text.PadRight(LineBytes - 1) + "\n";

    private static void Attempt(Action change)
    {
        try
        {
            change();
        }
        catch (Exception e) when (e.IsFileFault())
        {
            // If the disk is full, the journal will say so.
        }
    }

    private void WriteCounts()
    {
        Write(0, string.Concat(_counts.Select(pair => Line(pair.Key, pair.Value))));
        if (_file is { } file)
            Attempt(() => RandomAccess.SetLength(file, (long)_counts.Count * LineBytes));
    }

    private void Write(int line, string text)
    {
        lock (_gate)
        {
            if (_file is { } file)
                Attempt(() => RandomAccess.Write(file, Encoding.ASCII.GetBytes(text), (long)line * LineBytes));
        }
    }
}
