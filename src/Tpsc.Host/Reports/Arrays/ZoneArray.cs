using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using PureHDF;
using PureHDF.Selections;
using Tpsc.Actors.Fields;

namespace Tpsc.Host.Reports.Arrays;

/// <summary>
/// A real array over the zone, or the real part of a complex one. For an array of Hermitian matrices, whose name ends in
/// <c>_ab</c> or <c>_pairs</c>, the values are the largest eigenvalues. Only what is asked for is read.
/// </summary>
internal sealed class ZoneArray
{
    private readonly IH5Dataset _dataset;
    private readonly ulong[] _origin;
    private readonly int _firstAxis;

    // The side of a matrix, or 0 in an array of numbers.
    private readonly int _side;
    private readonly CancellationToken _cancellation;

    /// <param name="leading">The indices along the axes before the zone's; those left out are 0.</param>
    public ZoneArray(IH5Dataset dataset, int dimension, int[] leading, double[][] meshAxes, CancellationToken cancellation)
    {
        ulong[] sides = dataset.Space.Dimensions;
        _side = dataset.Name.Split('_') is [_, .., "ab" or "pairs"] ? (int)sides[^1] : 0;
        _firstAxis = sides.Length - dimension - (_side > 0 ? 2 : 0);
        (_dataset, MeshAxes, _cancellation) = (dataset, meshAxes, cancellation);
        _origin = [.. Enumerable.Range(0, sides.Length).Select(axis => (ulong)leading.ElementAtOrDefault(axis))];
        Shape = [.. sides.Skip(_firstAxis).Take(dimension).Select(side => (int)side)];
    }

    /// <summary>The mesh's side along each of its axes.</summary>
    public int[] Shape { get; }

    /// <summary>
    /// The three lattice vectors along which the mesh's phases are counted, in the lattice's coordinates.
    /// </summary>
    public double[][] MeshAxes { get; }

    /// <summary>A wave vector's phase along an axis of the mesh. Both are in units of π.</summary>
    public double Phase(IReadOnlyList<double> k, int axis) => k.Zip(MeshAxes[axis], (x, r) => x * r).Sum();

    /// <summary>The mesh point nearest to a wave vector along each axis.</summary>
    public int[] Nearest(IReadOnlyList<double> k) =>
        [.. Shape.Select((side, axis) => (((int)Math.Round((Phase(k, axis) * side / 2) - 1e-9) % side) + side) % side)];

    /// <summary>The values at mesh points, each given by an index for every axis.</summary>
    public double[] At(IReadOnlyList<int[]> points) => Read(SelectionOf(points));

    public IEnumerable<Matrix<Complex>> MatricesAt(IReadOnlyList<int[]> points) => ReadMatrices(SelectionOf(points));

    /// <summary>
    /// The plane along two axes through a mesh point, in at most <paramref name="mostSide"/> periodic cells a side.
    /// A cell takes its value of largest size, so that no narrow peak or Fermi surface falls between cells.
    /// </summary>
    public double[,] Plane(int first, int second, int[] through, int mostSide)
    {
        double[,] plane = new double[Math.Min(mostSide, Shape[first]), Math.Min(mostSide, Shape[second])];
        ulong[] start = [.. _origin], count = [.. _origin.Select((_, axis) => axis < _firstAxis + Shape.Length ? 1 : (ulong)_side)];
        for (int axis = 0; axis < Shape.Length; axis++)
            start[_firstAxis + axis] = axis == second ? 0 : (ulong)through[axis];
        count[_firstAxis + second] = (ulong)Shape[second];
        int[] columns = [.. Enumerable.Range(0, Shape[second]).Select(j => CellOf(j, Shape[second], plane.GetLength(1)))];
        for (int i = 0; i < Shape[first]; i++)
        {
            _cancellation.ThrowIfCancellationRequested();
            start[_firstAxis + first] = (ulong)i;
            double[] row = Read(new HyperslabSelection(start.Length, start, count));
            int cell = CellOf(i, Shape[first], plane.GetLength(0));
            for (int j = 0; j < row.Length; j++)
                plane[cell, columns[j]] = Math.MaxMagnitude(plane[cell, columns[j]], row[j]);
        }

        return plane;

        static int CellOf(int index, int side, int cells) => (int)Math.Round((double)index * cells / side) % cells;
    }

    private PointSelection SelectionOf(IReadOnlyList<int[]> points)
    {
        int side = Math.Max(_side, 1), elements = side * side;
        ulong[,] coordinates = new ulong[points.Count * elements, _origin.Length];
        for (int i = 0; i < coordinates.GetLength(0); i++)
        {
            int[] index = [.. points[i / elements], i % elements / side, i % side];
            for (int axis = 0; axis < _origin.Length; axis++)
                coordinates[i, axis] = axis < _firstAxis ? _origin[axis] : (ulong)index[axis - _firstAxis];
        }

        return new(coordinates);
    }

    private double[] Read(Selection selection) =>
        _side > 0 ? [.. ReadMatrices(selection).Select(LargestEigenvalue)]
        : _dataset.Type.Class == H5DataTypeClass.Compound
            ? Array.ConvertAll(_dataset.Read<FieldsFile.ComplexPair[]>(selection), z => z.r)
        : _dataset.Read<double[]>(selection);

    private IEnumerable<Matrix<Complex>> ReadMatrices(Selection selection) => _dataset.Read<FieldsFile.ComplexPair[]>(selection)
        .Select(z => new Complex(z.r, z.i)).Chunk(_side * _side)
        .Select(elements => Matrix<Complex>.Build.DenseOfRowMajor(_side, _side, elements));

    /// <summary>At Q the elements may have overflowed, or come close to it.</summary>
    private static double LargestEigenvalue(Matrix<Complex> matrix)
    {
        double scale = matrix.Enumerate().Max(z => Complex.IsFinite(z) ? z.Magnitude : double.PositiveInfinity);
        return scale is 0 or double.PositiveInfinity
            ? scale
            : scale * matrix.Map(z => z / scale).Evd(Symmetricity.Hermitian).EigenValues.Max(value => value.Real);
    }
}
