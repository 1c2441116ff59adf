using System.Runtime.CompilerServices;
using Tpsc.Physics.Resources;
using static Tpsc.Physics.Kernels.Fourier.LineCopy;

namespace Tpsc.Physics.Kernels.Fourier;

/// <summary>
/// The transform of a function on a square mesh of side n = 4L that is even along both axes and has f(a, b) = f(b, a).
/// It takes the first step of <see cref="QuarterCosine"/> on whole rows. The differences f(a, b) − f(2L − a, b) give
/// F(k, l) for odd k, and by symmetry for odd l. The rest is the same problem on a mesh of half the side. In all, that
/// is two thirds of the work and half the box of <see cref="MirrorTransform"/>.
/// </summary>
internal sealed unsafe class DiagonalTransform : BlockTransform
{
    // Below this side, the lines are too short to repay the extra step.
    private const int ShortestSide = 64;

    private readonly int _quarter, _length;
    private readonly LineTransform _rows, _columns;
    private readonly BlockTransform _coarse;
    private readonly double[] _twiddles;
    private readonly int[] _coarseMap, _oddOrder;

    private DiagonalTransform(int n)
        : base([1, n, n])
    {
        (_quarter, _length) = (n / 4, (n / 2) + 1);
        (_rows, _columns, _coarse) = (LineTransform.Cosine(n), LineTransform.Fourier(_quarter), Of(n / 2));
        (_twiddles, _oddOrder) = (QuarterCosine.Twiddles(n), QuarterCosine.OddOrder(_columns));
        int side = _quarter + 1;
        _coarseMap = new int[side * side];
        for (int a = 0, point = 0; a < side; a++)
        {
            for (int b = a; b < side; b++, point++)
                (_coarseMap[(a * side) + b], _coarseMap[(b * side) + a]) = (~point, point);
        }
    }

    protected override long BoxBytes => (sizeof(ComplexLanes) * (long)Pairs * Pitch) + (sizeof(Lanes) * CoarsePoints);

    private int Pairs => (_length + 1) / 2;

    // Lines that lie a power of two apart would compete for one place in the cache.
    private int Pitch => _quarter | 1;

    private long CoarsePoints => (_quarter + 1L) * (_quarter + 2) / 2;

    /// <summary>The quickest transform for a square mesh with this symmetry.</summary>
    public static BlockTransform Of(int n) =>
        n % 4 == 0 && n >= ShortestSide ? new DiagonalTransform(n) : new MirrorTransform([1, n, n]);

    public override void Run(Lanes* values, int[] from, int[] to, double scale, Workspace workspace)
    {
        using var buffer = NativeBuffer.Rent(BoxBytes / sizeof(double));
        var box = (ComplexLanes*)buffer.Data;
        var coarse = (Lanes*)(box + ((nint)Pairs * Pitch));
        ForLines((_quarter / 2) + 1, _rows, workspace, (j, line, scratch) =>
        {
            FoldRow(values, from, j, &line->Re, coarse);
            FoldRow(values, from, _quarter - j, &line->Im, coarse);
            _rows.Run(line, scratch);
            StoreRotated(line, j, box);
        });
        ForLines(Pairs, _columns, workspace, (pair, line, scratch) =>
        {
            // Changed in place, a column would be written back to memory, though nothing reads it again.
            var column = box + ((nint)pair * Pitch);
            if (BoxBytes > CachedBytes)
            {
                new Span<ComplexLanes>(column, _quarter).CopyTo(new(line, _quarter));
                column = line;
            }

            _columns.Run(column, scratch);
            StoreOdd(column, 2 * pair, values, to, scale);
        });
        _coarse.Run(coarse, _coarseMap, _coarseMap, scale, workspace);
        workspace.For(_quarter + 1, Math.Max(1, 4096 / _quarter), (start, end) => StoreEven(coarse, start, end, values, to));
    }

    // Row a less row 2L − a goes to one part of a complex line, and the sums over both mirrors to the coarse mesh.
    [MethodImpl(Simd.Hot)]
    private void FoldRow(Lanes* values, int[] from, int a, Lanes* part, Lanes* coarse)
    {
        nint last = _length - 1, onward = 2 * a <= _quarter ? 1 : -1;
        fixed (int* near = &from[a * _length], far = &from[(last - a) * _length])
        {
            var sums = coarse + _coarseMap[a * (_quarter + 2)] - a;
            for (nint b = 0, c = last; b <= c; b++, c--)
            {
                Lanes* p = values + PointOf(near[b]), q = values + PointOf(near[c]), r = values + PointOf(far[b]),
                    s = values + PointOf(far[c]);

                // These three may run across the stored rows, where the next line reads their neighbours.
                Simd.Prefetch(p + onward);
                Simd.Prefetch(r - onward);
                Simd.Prefetch(s - onward);
                Lanes nearLeft = *p, nearRight = *q, farLeft = *r, farRight = *s;
                part[2 * b] = nearLeft - farLeft;
                part[2 * c] = nearRight - farRight;
                if (b >= a)
                    sums[b] = nearLeft + farRight + (nearRight + farLeft);
            }
        }
    }

    // The line holds d_j and d_{L−j} for each l. The columns l and l + 1 become one complex line of the box.
    [MethodImpl(Simd.Hot)]
    private void StoreRotated(ComplexLanes* line, int j, ComplexLanes* box)
    {
        int[] order = _rows.Order;
        nint pitch = Pitch, mirror = j == 0 ? 0 : _quarter - j;
        fixed (double* twiddles = _twiddles)
        {
            Rotation<WholeRegister> early = new(twiddles + (2 * j)), late = new(twiddles + (2 * mirror));
            for (int l = 0; l < order.Length; l += 2, box += pitch)
            {
                WholeRegister* even = (WholeRegister*)(line + order[l]),
                    odd = (WholeRegister*)(line + order[Math.Min(l + 1, order.Length - 1)]);
                WholeRegister aRe = even[0], cRe = even[1], aIm = odd[0], cIm = odd[1];
                late.Store((WholeRegister*)(box + mirror), cRe - aIm, cIm + aRe);
                early.Store((WholeRegister*)(box + j), aRe - cIm, aIm + cRe);
            }
        }
    }

    // F(k, l) and F(k, l + 1) for odd k and even l. The second is written by just one of the two lines that have it.
    [MethodImpl(Simd.Hot)]
    private void StoreOdd(ComplexLanes* line, int l, Lanes* values, int[] to, double scale)
    {
        var factor = Simd.All(scale);
        fixed (int* row = &to[l * _length])
        {
            int* next = row + _length;
            nint k = 1;
            foreach (int position in _oddOrder)
            {
                values[PointOf(row[k])] = line[position].Re * factor;
                if (k > l)
                    values[PointOf(next[k])] = line[position].Im * factor;
                k += 2;
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    private void StoreEven(Lanes* coarse, int start, int end, Lanes* values, int[] to)
    {
        coarse += _coarseMap[start * (_quarter + 2)];
        for (int k = 2 * start; k < 2 * end; k += 2)
        {
            for (int l = k; l < _length; l += 2)
                values[PointOf(to[(k * _length) + l])] = *coarse++;
        }
    }
}
