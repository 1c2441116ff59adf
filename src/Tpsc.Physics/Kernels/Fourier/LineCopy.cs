using System.Runtime.CompilerServices;

namespace Tpsc.Physics.Kernels.Fourier;

/// <summary>
/// Copies two real lines into and out of one complex line. The mapped forms go through an orbit map, whose entry is
/// the irreducible point's index at the site that represents it and that index's complement at the others.
/// </summary>
internal static unsafe class LineCopy
{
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

    [MethodImpl(Simd.Hot)]
    public static void LoadMapped(ComplexLanes* line, int count, Lanes* re, int* reMap, Lanes* im, int* imMap)
    {
        for (int j = 0; j < count; j++)
        {
            line[j].Re = re[reMap[j] ^ (reMap[j] >> 31)];
            line[j].Im = im[imMap[j] ^ (imMap[j] >> 31)];
        }
    }

    [MethodImpl(Simd.Hot)]
    public static void StoreMapped(ComplexLanes* line, ReadOnlySpan<int> order, Lanes* re, int* reMap, Lanes* im, int* imMap, nint stride, double scale)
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
