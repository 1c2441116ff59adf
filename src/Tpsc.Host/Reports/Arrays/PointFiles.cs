using System.IO.MemoryMappedFiles;
using PureHDF;
using Tpsc.Actors;
using Tpsc.Actors.Fields;

namespace Tpsc.Host.Reports.Arrays;

/// <summary>The HDF5 files of a sweep's points. One that is gone or damaged must not cost the rest of the report.</summary>
/// <param name="pathOf">A point's file, by its id.</param>
internal sealed class PointFiles(Func<string, string> pathOf, CancellationToken cancellation)
{
    private readonly SortedSet<string> _unreadable = new(StringComparer.Ordinal);
    private readonly FieldsCheck _check = new(FieldsCheck.Thorough);
    private readonly HashSet<string> _checked = [];

    /// <summary>The ids of the points whose file could not be read.</summary>
    public IReadOnlyCollection<string> Unreadable => _unreadable;

    /// <summary>Reads from a point's file; null if that fails.</summary>
    public T? Read<T>(SweepEntry entry, Func<PointFile, T?> read)
        where T : class
    {
        cancellation.ThrowIfCancellationRequested();
        if (_checked.Add(entry.Id) && !_check.IsWhole(pathOf(entry.Id)))
            _unreadable.Add(entry.Id);
        if (_unreadable.Contains(entry.Id))
            return null;
        try
        {
            // PureHDF reads a plane that is not along the last axis one value at a time: mapped, that costs no system call.
            using var stream = File.OpenRead(pathOf(entry.Id));
            using var mapping = MemoryMappedFile.CreateFromFile(
                stream, null, 0, MemoryMappedFileAccess.Read, HandleInheritability.None, leaveOpen: true);
            using var view = mapping.CreateViewAccessor(0, 0, MemoryMappedFileAccess.Read);
            using var file = H5File.Open(view);
            return read(new(file, entry.Point.Lattice.Dimension, cancellation));
        }
        catch (Exception e) when (e is not OperationCanceledException)
        {
            // PureHDF reports a damaged file with plain Exception, among others.
            _unreadable.Add(entry.Id);
            return null;
        }
    }
}

/// <summary>One point's open file.</summary>
/// <param name="dimension">The number of axes of the zone.</param>
internal sealed class PointFile(IH5Group root, int dimension, CancellationToken cancellation)
{
    public bool Has(string name) => root.LinkExists(name);

    /// <summary>A whole real array, flat.</summary>
    public double[] Numbers(string name) => root.Dataset(name).Read<double[]>();

    public string[] Texts(string name) => root.Dataset(name).Read<string[]>();

    /// <summary>An array whose last axes are the zone's, at these indices of the axes before them, or at 0.</summary>
    public ZoneArray OverZone(string name, params int[] leading)
    {
        double[] axes = Has("mesh_axes") ? Numbers("mesh_axes") : [1, 0, 0, 0, 1, 0, 0, 0, 1];
        return new(root.Dataset(name), dimension, leading, [.. axes.Chunk(3)], cancellation);
    }
}
