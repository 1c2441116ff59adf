using System.IO.MemoryMappedFiles;
using PureHDF;
using PureHDF.Selections;

namespace Tpsc.Host.Reports.Zones;

/// <summary>An array of a fields file over the zone, at the lowest frequency if it has several. Only what is asked for is read.</summary>
internal sealed class StaticField
{
    private readonly IH5Dataset _dataset;
    private readonly int _rank, _firstAxis;

    private StaticField(IH5Dataset dataset, int dimension)
    {
        ulong[] sides = dataset.Space.Dimensions;
        (_dataset, _rank, _firstAxis) = (dataset, sides.Length, sides.Length - dimension);
        Shape = [.. sides[_firstAxis..].Select(side => (int)side)];
    }

    /// <summary>The mesh's side along each lattice direction.</summary>
    public int[] Shape { get; }

    /// <summary>Reads from an array; null if the file is gone or damaged, which must not cost the rest of the report.</summary>
    public static T? Read<T>(string path, string name, int dimension, Func<StaticField, T> read)
        where T : class
    {
        try
        {
            // PureHDF reads a plane that is not along the last axis one value at a time: mapped, that costs no system call.
            using var stream = File.OpenRead(path);
            using var mapping = MemoryMappedFile.CreateFromFile(stream, null, 0, MemoryMappedFileAccess.Read, HandleInheritability.None, leaveOpen: true);
            using var view = mapping.CreateViewAccessor(0, 0, MemoryMappedFileAccess.Read);
            using var file = H5File.Open(view);
            return read(new(file.Dataset(name), dimension));
        }
        catch (Exception e) when (e is not OperationCanceledException)
        {
            // PureHDF reports a damaged file with plain Exception, among others.
            return null;
        }
    }

    /// <summary>The values at mesh points, each given by an index for every direction.</summary>
    public double[] At(IReadOnlyList<int[]> points)
    {
        ulong[,] coordinates = new ulong[points.Count, _rank];
        for (int i = 0; i < points.Count; i++)
        {
            for (int axis = 0; axis < Shape.Length; axis++)
                coordinates[i, _firstAxis + axis] = (ulong)points[i][axis];
        }

        return _dataset.Read<double[]>(new PointSelection(coordinates));
    }

    /// <summary>
    /// The plane along two directions through a mesh point, on a periodic grid of at most <paramref name="mostSide"/>
    /// cells a side. A cell takes the largest value in it, so that no narrow peak or Fermi surface falls between cells.
    /// </summary>
    public double[,] Plane(int first, int second, int[] through, int mostSide, CancellationToken cancellation)
    {
        double[,] plane = new double[Math.Min(mostSide, Shape[first]), Math.Min(mostSide, Shape[second])];
        ulong[] start = new ulong[_rank], count = [.. Enumerable.Repeat(1UL, _rank)];
        for (int axis = 0; axis < Shape.Length; axis++)
            start[_firstAxis + axis] = axis == second ? 0 : (ulong)through[axis];
        count[_firstAxis + second] = (ulong)Shape[second];
        double[] row = new double[Shape[second]];
        int[] columns = [.. Enumerable.Range(0, row.Length).Select(j => CellOf(j, row.Length, plane.GetLength(1)))];
        for (int i = 0; i < Shape[first]; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            start[_firstAxis + first] = (ulong)i;
            _dataset.Read(row, new HyperslabSelection(_rank, start, count));
            int cell = CellOf(i, Shape[first], plane.GetLength(0));
            for (int j = 0; j < row.Length; j++)
                plane[cell, columns[j]] = Math.Max(plane[cell, columns[j]], row[j]);
        }

        return plane;

        static int CellOf(int index, int side, int cells) => (int)Math.Round((double)index * cells / side) % cells;
    }
}
