using System.Runtime.CompilerServices;
using static Tpsc.Physics.Kernels.ComplexLanes;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Kernels.Fourier;

/// <summary>
/// One stage of the transform. In each group of radix × span elements, and for each j below span,
/// x[j + q·span] ← w_{jq} Σ_p x[j + p·span] e^{−2πipq/radix}. The twiddles w are listed by j, then q ≥ 1.
/// </summary>
internal static unsafe class Butterflies
{
    private const double Sin120 = 0.8660254037844386;
    private const double Cos72 = 0.30901699437494745, Cos144 = -0.8090169943749475, Sin72 = 0.9510565162951535,
        Sin144 = 0.5877852522924731;

    /// <summary>The last stage only: its span is 1.</summary>
    [MethodImpl(Hot)]
    public static void Radix2(ComplexLanes* x, int length)
    {
        for (var end = x + length; x < end; x += 2)
        {
            ComplexLanes a = x[0], b = x[1];
            x[0] = a + b;
            x[1] = a - b;
        }
    }

    [MethodImpl(Hot)]
    public static void Radix3<T>(ComplexLanes* x, int length, nint span, double* twiddles)
        where T : unmanaged, IRegister<T>
    {
        Radix3<T>(x, x + length, span, twiddles, rotate: false);
        for (nint j = 1; j < span; j++)
            Radix3<T>(x + j, x + length, span, twiddles + (4 * j), rotate: true);
    }

    [MethodImpl(Hot)]
    public static void Radix4<T>(ComplexLanes* x, int length, nint span, double* twiddles)
        where T : unmanaged, IRegister<T>
    {
        Radix4<T>(x, x + length, span, twiddles, rotate: false);
        for (nint j = 1; j < span; j++)
            Radix4<T>(x + j, x + length, span, twiddles + (6 * j), rotate: true);
    }

    [MethodImpl(Hot)]
    public static void Radix5<T>(ComplexLanes* x, int length, nint span, double* twiddles)
        where T : unmanaged, IRegister<T>
    {
        Radix5<T>(x, x + length, span, twiddles, rotate: false);
        for (nint j = 1; j < span; j++)
            Radix5<T>(x + j, x + length, span, twiddles + (8 * j), rotate: true);
    }

    /// <summary>Any odd radix; roots[p] = e^{−2πip/radix}.</summary>
    [MethodImpl(Hot)]
    public static void OddRadix(ComplexLanes* x, int length, nint span, double* twiddles, int radix, double* roots)
    {
        var folded = stackalloc ComplexLanes[MixedRadixFft.LargestRadix];
        for (var end = x + length; x < end; x += (radix - 1) * span)
        {
            for (double* w = twiddles; w < twiddles + (2 * (radix - 1) * span); w += 2 * (radix - 1), x++)
            {
                ComplexLanes first = x[0], total = first;
                for (int p = 1; p <= radix / 2; p++)
                {
                    folded[p] = x[p * span] + x[(radix - p) * span];
                    folded[radix - p] = x[p * span] - x[(radix - p) * span];
                    total += folded[p];
                }

                x[0] = total;
                for (int q = 1; q <= radix / 2; q++)
                {
                    ComplexLanes even = first, odd = default;
                    for (int p = 1, turn = q; p <= radix / 2; p++, turn += turn + q < radix ? q : q - radix)
                    {
                        even = Fma(folded[p], All(roots[2 * turn]), even);
                        odd = Fma(folded[radix - p], All(roots[(2 * turn) + 1]), odd);
                    }

                    x[q * span] = Rotate(PlusI(even, odd), w + (2 * (q - 1)));
                    x[(radix - q) * span] = Rotate(MinusI(even, odd), w + (2 * (radix - q - 1)));
                }
            }
        }
    }

    // Each of these does the butterflies of one j, in every group. The twiddles of j = 0 are all 1.
    [MethodImpl(Inline)]
    private static void Radix3<T>(ComplexLanes* x, ComplexLanes* end, nint span, double* w, bool rotate)
        where T : unmanaged, IRegister<T>
    {
        nint im = Registers<T>.Parts;
        Rotation<T> w1 = new(w), w2 = new(w + 2);
        T sin = T.All(Sin120), cos = T.All(-0.5);
        for (; x < end; x += 3 * span)
        {
            for (T* a = (T*)x, b = (T*)(x + span), c = (T*)(x + (2 * span)); a != (T*)x + im; a++, b++, c++)
            {
                T re0 = *a, re1 = *b, re2 = *c, sumRe = re1 + re2, oddRe = re1 - re2;
                T im0 = a[im], im1 = b[im], im2 = c[im], sumIm = im1 + im2, oddIm = im1 - im2;
                Registers<T>.Store(a, re0 + sumRe, im0 + sumIm);
                T evenRe = T.Fma(sumRe, cos, re0), evenIm = T.Fma(sumIm, cos, im0);
                w1.Store(b, T.Fma(oddIm, sin, evenRe), T.Fnma(oddRe, sin, evenIm), rotate);
                w2.Store(c, T.Fnma(oddIm, sin, evenRe), T.Fma(oddRe, sin, evenIm), rotate);
            }
        }
    }

    [MethodImpl(Inline)]
    private static void Radix4<T>(ComplexLanes* x, ComplexLanes* end, nint span, double* w, bool rotate)
        where T : unmanaged, IRegister<T>
    {
        nint im = Registers<T>.Parts, step = 2 * im * span;
        Rotation<T> w1 = new(w), w2 = new(w + 2), w3 = new(w + 4);
        for (; x < end; x += 4 * span)
        {
            for (T* a = (T*)x, b = a + step, c = b + step, d = c + step; a != (T*)x + im; a++, b++, c++, d++)
            {
                T re0 = *a, re2 = *c, sumRe0 = re0 + re2, oddRe0 = re0 - re2;
                T re1 = *b, re3 = *d, sumRe1 = re1 + re3, oddRe1 = re1 - re3;
                T im0 = a[im], im2 = c[im], sumIm0 = im0 + im2, oddIm0 = im0 - im2;
                T im1 = b[im], im3 = d[im], sumIm1 = im1 + im3, oddIm1 = im1 - im3;
                Registers<T>.Store(a, sumRe0 + sumRe1, sumIm0 + sumIm1);
                w2.Store(c, sumRe0 - sumRe1, sumIm0 - sumIm1, rotate);
                w1.Store(b, oddRe0 + oddIm1, oddIm0 - oddRe1, rotate);
                w3.Store(d, oddRe0 - oddIm1, oddIm0 + oddRe1, rotate);
            }
        }
    }

    [MethodImpl(Inline)]
    private static void Radix5<T>(ComplexLanes* x, ComplexLanes* end, nint span, double* w, bool rotate)
        where T : unmanaged, IRegister<T>
    {
        nint im = Registers<T>.Parts, step = 2 * im * span;
        for (; x < end; x += 5 * span)
        {
            for (T* a = (T*)x, b = a + step, c = b + step, d = c + step, e = d + step; a != (T*)x + im; a++, b++, c++, d++, e++)
            {
                T re1 = *b + *e, re2 = *c + *d, oddRe1 = *b - *e, oddRe2 = *c - *d, re0 = *a;
                T im1 = b[im] + e[im], im2 = c[im] + d[im], oddIm1 = b[im] - e[im], oddIm2 = c[im] - d[im], im0 = a[im];
                Registers<T>.Store(a, re0 + re1 + re2, im0 + im1 + im2);

                T evenRe = Sum(re0, re1, Cos72, re2, Cos144), evenIm = Sum(im0, im1, Cos72, im2, Cos144);
                T oddRe = Sum(oddIm1, Sin72, oddIm2, Sin144), oddIm = Sum(oddRe1, Sin72, oddRe2, Sin144);
                new Rotation<T>(w).Store(b, evenRe + oddRe, evenIm - oddIm, rotate);
                new Rotation<T>(w + 6).Store(e, evenRe - oddRe, evenIm + oddIm, rotate);

                (evenRe, evenIm) = (Sum(re0, re1, Cos144, re2, Cos72), Sum(im0, im1, Cos144, im2, Cos72));
                (oddRe, oddIm) = (Sum(oddIm1, Sin144, oddIm2, -Sin72), Sum(oddRe1, Sin144, oddRe2, -Sin72));
                new Rotation<T>(w + 2).Store(c, evenRe + oddRe, evenIm - oddIm, rotate);
                new Rotation<T>(w + 4).Store(d, evenRe - oddRe, evenIm + oddIm, rotate);
            }
        }
    }

    [MethodImpl(Inline)]
    private static T Sum<T>(T x, double a, T y, double b)
        where T : unmanaged, IRegister<T> => T.Fma(y, T.All(b), x * T.All(a));

    [MethodImpl(Inline)]
    private static T Sum<T>(T first, T x, double a, T y, double b)
        where T : unmanaged, IRegister<T> => T.Fma(y, T.All(b), T.Fma(x, T.All(a), first));
}
