using Tpsc.Actors;
using Tpsc.Actors.Fields;
using Tpsc.Actors.Planning;
using Tpsc.Actors.Storage;
using Tpsc.Host.Basics;
using Tpsc.Host.Output;

namespace Tpsc.Host.Sweeps;

/// <summary>Where <c>solve --fields</c> writes: one file for one point, or a folder with ID.h5 for each.</summary>
internal sealed class FieldsDestination
{
    private readonly string _path;
    private readonly bool _isFolder;
    private readonly HashSet<string> _handed = [];
    private volatile bool _hasFailed;

    /// <summary>Checks the path before anything is computed.</summary>
    public FieldsDestination(string path, int points)
    {
        (_path, _isFolder) = (path, Path.EndsInDirectorySeparator(path) || Directory.Exists(path));
        if (string.IsNullOrWhiteSpace(path) || bool.TryParse(path, out _))
            throw new BadInputException($"--fields = '{path}' is not allowed; for solve it names the file to write, as in --fields point.h5.");
        if (Path.GetExtension(path).ToLowerInvariant() is ".json" or ".dat")
            throw new BadInputException($"--fields = {path} would overwrite an input file; it names the HDF5 file to write, as in --fields point.h5.");
        if (!_isFolder && points > 1)
            throw new BadInputException($"--fields = {path} is one file, but the spec has {points:N0} points; name a folder, as in --fields arrays/, to get ID.h5 for each.");
        if (!_isFolder && Destination.IsDevice(path))
            throw new BadInputException($"--fields = {path} is a device or a pipe; HDF5 needs an ordinary file, as in --fields point.h5.");
        Destination.Check($"--fields = {path}", path);
    }

    /// <summary>Whether a file could not be written.</summary>
    public bool HasFailed => _hasFailed;

    /// <summary>Tells the user of each point that ended with no arrays to write.</summary>
    public void NoteMissing(IEnumerable<SweepEntry> finished)
    {
        foreach (var (_, point, result) in finished.Where(entry => !_handed.Contains(entry.Id)))
            Messages.Note($"No arrays are written for {PointText.Describe(point)}: it is {result.Status.Name()}.");
    }

    /// <summary>Writes the point's arrays. A failure is reported, and costs none of the point's numbers.</summary>
    public void Write(SweepEntry entry)
    {
        lock (_handed)
            _handed.Add(entry.Id);
        string file = _isFolder ? Path.Join(_path, $"{entry.Id}.h5") : _path;
        try
        {
            if (_isFolder)
                AtomicFile.CreateFolder(_path);
            AtomicFile.Write(file, stream => FieldsFile.Write(stream, entry));
        }
        catch (Exception e) when (e.IsFileFault())
        {
            _hasFailed = true;
            Messages.Error($"{file} cannot be written: {FileFaults.Cause(e)}.");
        }
    }
}
