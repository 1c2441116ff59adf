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
    private readonly Lanes* _x, _y, _z, _packed, _weighed;
    private readonly ComplexLanes* _matrix;

    public LeadingMode(FourierSeries series, Vertex ratios)
    {
        (_series, _ratios, _size) = (series, ratios, ratios.Operators.Size);
        _signs = ratios.Modes.Signs is { } signs ? Array.ConvertAll(series.Layout.Rows, row => signs[row]) : null;
        var axes = series.Layout.Axes;
        _buffer = NativeBuffer.Rent(Simd.Width * (axes[0].Count + axes[1].Count + axes[2].Count + (4L * _size * _size)));
        _x = (Lanes*)_buffer.Data;
        _y = _x + axes[0].Count;
        _z = _y + axes[1].Count;
        _packed = _z + axes[2].Count;
        _weighed = _packed + (_size * _size);
        _matrix = (ComplexLanes*)(_weighed + (_size * _size));
        new Span<Lanes>(_packed, _size * _size).Clear();
    }

    /// <param name="q">The three components, in radians.</param>
    public Lanes At(ReadOnlySpan<Lanes> q)
    {
        var layout = _series.Layout;
        int[] rows = layout.Rows;
        ReadOnlySpan<Lanes> x = Basis(_x, layout.Axes[0], q[0]), y = Basis(_y, layout.Axes[1], q[1]), z = Basis(_z, layout.Axes[2], q[2]);
        for (int i = 0; i < layout.Elements.Length; i++)
        {
            var (a, b) = Math.DivRem(layout.Elements[i], rows.Length);
            _packed[(rows[a] * _size) + rows[b]] =
                SeriesAtPoints.Sum(_series.Coefficients[i], layout.Pitch, x, y, z) + Simd.All(a == b ? _series.Local[a] : 0);
        }

        return _size == 1 ? _packed[0] * _ratios[0] : LargestEigenvalue(rows);
    }

    public void Dispose() => _buffer.Dispose();

    private static ReadOnlySpan<Lanes> Basis(Lanes* values, SeriesAxis axis, Lanes q)
    {
        SeriesAtPoints.Basis(values, q, axis.Positions.AsSpan(0, axis.Count), axis.Cos, axis.Sin);
        return new(values, axis.Count);
    }

    private Lanes LargestEigenvalue(int[] rows)
    {
        int n = rows.Length;
        _ratios.Modes.Weigh.Apply(_weighed, _packed);
        for (int a = 0; a < n; a++)
        {
            for (int b = a; b < n; b++)
            {
                var entry = new ComplexLanes(_weighed[(rows[a] * _size) + rows[b]], a == b ? default : _weighed[(rows[b] * _size) + rows[a]]);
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
