using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Tpsc.Physics.Kernels.Fourier;

/// <summary>
/// Copies two real lines into and out of one complex line. The mapped forms go through an orbit map, whose entry is
/// the irreducible point's index at the site that represents it and that index's complement at the others.
/// </summary>
internal static unsafe class LineCopy
{
    /// <summary>A buffer larger than this will have left the cache before it is read back.</summary>
    public const long CacheBytes = 12 << 20;

    [MethodImpl(Simd.Hot)]
    public static void Load(ComplexLanes* line, int count, Lanes* re, Lanes* im, nint stride)
    {
        for (var end = line + count; line < end; line++, re += stride, im += stride)
        {
            line->Re = *re;
            line->Im = *im;
        }
    }

    [MethodImpl(Simd.Hot)]
    public static void Store(ComplexLanes* line, ReadOnlySpan<int> order, Lanes* re, Lanes* im, nint stride)
    {
        foreach (int position in order)
        {
            *re = line[position].Re;
            *im = line[position].Im;
            re += stride;
            im += stride;
        }
    }

    /// <summary>Writes outputs 2c and 2c + 1 of each real line as one element, at re[c·stride] and im[c·stride].</summary>
    /// <param name="stream">Whether to write past the cache, which spares reading what is about to be overwritten.</param>
    [MethodImpl(Simd.Hot)]
    public static void StoreTransposed(
        ComplexLanes* line, ReadOnlySpan<int> order, ComplexLanes* re, ComplexLanes* im, nint stride, bool stream)
    {
        for (int k = 0; k < order.Length; k += 2, re += stride, im += stride)
        {
            ComplexLanes* first = line + order[k], second = line + order[Math.Min(k + 1, order.Length - 1)];
            if (stream)
            {
                first->Re.StoreAlignedNonTemporal((double*)&re->Re);
                second->Re.StoreAlignedNonTemporal((double*)&re->Im);
                first->Im.StoreAlignedNonTemporal((double*)&im->Re);
                second->Im.StoreAlignedNonTemporal((double*)&im->Im);
            }
            else
            {
                re->Re = first->Re;
                re->Im = second->Re;
                im->Re = first->Im;
                im->Im = second->Im;
            }
        }

        if (stream && Sse.IsSupported)
            Sse.StoreFence();
    }

    [MethodImpl(Simd.Hot)]
    public static void LoadMapped(ComplexLanes* line, int count, Lanes* re, int* reMap, Lanes* im, int* imMap)
    {
        for (var end = line + count; line < end; line++, reMap++, imMap++)
        {
            nint a = *reMap, b = *imMap;
            Lanes* x = re + (a ^ (a >> 63)), y = im + (b ^ (b >> 63));

            // Where a line runs across the stored rows, the next two lines read the points that follow these.
            if (Sse.IsSupported)
            {
                Sse.Prefetch1(x + 2);
                Sse.Prefetch1(y + 2);
            }

            line->Re = *x;
            line->Im = *y;
        }
    }

    [MethodImpl(Simd.Hot)]
    public static void StoreMapped(ComplexLanes* line, ReadOnlySpan<int> order, Lanes* re, int* reMap, Lanes* im,
        int* imMap, nint stride, double scale)
    {
        var factor = Simd.All(scale);
        foreach (int position in order)
        {
            if (*reMap >= 0)
                re[*reMap] = line[position].Re * factor;
            if (*imMap >= 0)
                im[*imMap] = line[position].Im * factor;
            reMap += stride;
            imMap += stride;
        }
    }
}
