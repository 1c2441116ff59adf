using System.Runtime.CompilerServices;

namespace Tpsc.Physics.Kernels.Fourier;

/// <summary>
/// Copies two real lines into and out of one complex line. The mapped forms go through an orbit map, whose entry is
/// the irreducible point's index at the site that represents it and that index's complement at the others.
/// </summary>
internal static unsafe class LineCopy
{
    /// <summary>The irreducible point that an entry of an orbit map names.</summary>
    [MethodImpl(Simd.Inline)]
    public static nint PointOf(nint entry) => entry ^ (entry >> 63);

    /// <summary>Whether any site of a line represents its point. The last sites of a line are the likeliest to.</summary>
    [MethodImpl(Simd.Hot)]
    public static bool KeepsAny(int* map, int count, nint stride)
    {
        while (count > 0 && map[(count - 1) * stride] < 0)
            count--;
        return count > 0;
    }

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
    [MethodImpl(Simd.Hot)]
    public static void StoreTransposed(ComplexLanes* line, ReadOnlySpan<int> order, ComplexLanes* re, ComplexLanes* im, nint stride)
    {
        for (int k = 0; k < order.Length; k += 2, re += stride, im += stride)
        {
            ComplexLanes* first = line + order[k], second = line + order[Math.Min(k + 1, order.Length - 1)];
            re->Re = first->Re;
            re->Im = second->Re;
            im->Re = first->Im;
            im->Im = second->Im;
        }
    }

    [MethodImpl(Simd.Hot)]
    public static void LoadMapped(ComplexLanes* line, int count, Lanes* re, int* reMap, Lanes* im, int* imMap)
    {
        for (var end = line + count; line < end; line++, reMap++, imMap++)
        {
            Lanes* x = re + PointOf(*reMap), y = im + PointOf(*imMap);

            // Where a line runs across the stored rows, the next two lines read the points that follow these.
            Simd.Prefetch(x + 2);
            Simd.Prefetch(y + 2);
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
