using System.Runtime.Intrinsics;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Zones;

/// <summary>
/// The largest eigenvalue λ(q) of F(q) w, as in <see cref="ModeSeries"/> but without derivatives, at eight wave vectors at a
/// time. It allocates nothing once it is built, and serves one thread.
/// </summary>
internal sealed unsafe class LeadingMode : IDisposable
{
    private readonly FourierSeries _series;
    private readonly Vertex _ratios;
    private readonly NativeBuffer _buffer;
    private readonly double[]? _signs;
    private readonly int _size;
    private readonly AxisBasis[] _bases = new AxisBasis[3];
    private readonly Lanes* _packed, _weighed;
    private readonly ComplexLanes* _matrix;

    /// <param name="error">What the longest terms, which are then left out, may add to an element of F.</param>
    public LeadingMode(FourierSeries series, Vertex ratios, double error = 0)
    {
        (_series, _ratios, _size) = (series, ratios, ratios.Operators.Size);
        _signs = ratios.Modes.SignsOf(series.Layout.Rows);
        var axes = series.Layout.Axes;
        _buffer = NativeBuffer.Rent(Simd.Width * (axes[0].Count + axes[1].Count + axes[2].Count + (4L * _size * _size)));
        _packed = (Lanes*)_buffer.Data;
        for (int axis = 0; axis < 3; _packed += axes[axis++].Count)
        {
            var (start, end) = series.Negligible(axis, error / 3);
            _bases[axis] = new(_packed, axes[axis].Count, start, end);
        }

        _weighed = _packed + (_size * _size);
        _matrix = (ComplexLanes*)(_weighed + (_size * _size));
        new Span<Lanes>(_packed, _size * _size).Clear();
    }

    /// <param name="q">The three components, in radians.</param>
    public Lanes At(ReadOnlySpan<Lanes> q)
    {
        var layout = _series.Layout;
        int[] rows = layout.Rows;
        for (int axis = 0; axis < 3; axis++)
            SeriesAtPoints.Basis(_bases[axis], q[axis], layout.Axes[axis].Positions, layout.Axes[axis].Cos, layout.Axes[axis].Sin);
        for (int i = 0; i < layout.Elements.Length; i++)
        {
            var (a, b) = Math.DivRem(layout.Elements[i], rows.Length);
            _packed[(rows[a] * _size) + rows[b]] =
                SeriesAtPoints.Sum(_series.Coefficients[i], layout.Pitch, _bases[0], _bases[1], _bases[2])
                    + Simd.All(a == b ? _series.Local[a] : 0);
        }

        return _size == 1 ? _packed[0] * _ratios[0] : LargestEigenvalue(rows);
    }

    public void Dispose() => _buffer.Dispose();

    private Lanes LargestEigenvalue(int[] rows)
    {
        int n = rows.Length;
        _ratios.Modes.Weigh.Apply(_weighed, _packed);
        for (int a = 0; a < n; a++)
        {
            for (int b = a; b < n; b++)
            {
                var entry = new ComplexLanes(_weighed[(rows[a] * _size) + rows[b]], a == b
                    ? default
                    : _weighed[(rows[b] * _size) + rows[a]]);
                _matrix[(b * n) + a] = ComplexLanes.Conjugate(entry);
                _matrix[(a * n) + b] = entry;
            }
        }

        LaneMatrices.Diagonalise(_matrix, null, n, _signs);
        var largest = _matrix[0].Re;
        for (int a = 1; a < n; a++)
            largest = Vector512.Max(largest, _matrix[a * (n + 1)].Re);
        return largest;
    }
}
