using System.Runtime.CompilerServices;
using static System.Numerics.Vector;
using Register = System.Numerics.Vector<double>;

namespace Tpsc.Physics.Kernels.Fourier;

/// <summary>
/// The stage of <see cref="Butterflies"/> for radix 5. It takes the eight lanes one register at a time: ten whole vectors
/// do not fit the registers of AVX2, and spilling them makes it five times slower.
/// </summary>
internal static unsafe class FivefoldButterfly
{
    private const double Cos1 = 0.30901699437494745, Cos2 = -0.8090169943749475, Sin1 = 0.9510565162951535, Sin2 = 0.5877852522924731;

    [MethodImpl(Simd.Hot)]
    public static void Run(ComplexLanes* x, int length, nint span, double* twiddles)
    {
        nint im = Simd.Width / Register.Count, step = 2 * im * span;
        for (var end = x + length; x < end; x += 4 * span)
        {
            for (double* w = twiddles; w < twiddles + (8 * span); w += 8, x++)
            {
                for (var a = (Register*)x; a < (Register*)x + im; a++)
                {
                    Register* b = a + step, c = b + step, d = c + step, e = d + step;
                    Register re1 = *b + *e, re2 = *c + *d, oddRe1 = *b - *e, oddRe2 = *c - *d, re0 = *a;
                    Register im1 = b[im] + e[im], im2 = c[im] + d[im], oddIm1 = b[im] - e[im], oddIm2 = c[im] - d[im], im0 = a[im];
                    *a = re0 + re1 + re2;
                    a[im] = im0 + im1 + im2;

                    Register evenRe = Sum(re0, re1, Cos1, re2, Cos2), evenIm = Sum(im0, im1, Cos1, im2, Cos2);
                    Register oddRe = Sum(oddIm1, Sin1, oddIm2, Sin2), oddIm = Sum(oddRe1, Sin1, oddRe2, Sin2);
                    Store(b, im, evenRe + oddRe, evenIm - oddIm, w, w != twiddles);
                    Store(e, im, evenRe - oddRe, evenIm + oddIm, w + 6, w != twiddles);

                    (evenRe, evenIm) = (Sum(re0, re1, Cos2, re2, Cos1), Sum(im0, im1, Cos2, im2, Cos1));
                    (oddRe, oddIm) = (Sum(oddIm1, Sin2, oddIm2, -Sin1), Sum(oddRe1, Sin2, oddRe2, -Sin1));
                    Store(c, im, evenRe + oddRe, evenIm - oddIm, w + 2, w != twiddles);
                    Store(d, im, evenRe - oddRe, evenIm + oddIm, w + 4, w != twiddles);
                }
            }
        }
    }

    [MethodImpl(Simd.Inline)]
    private static Register Sum(Register x, double a, Register y, double b) => MultiplyAddEstimate(y, new(b), x * a);

    [MethodImpl(Simd.Inline)]
    private static Register Sum(Register first, Register x, double a, Register y, double b) => MultiplyAddEstimate(y, new(b), MultiplyAddEstimate(x, new(a), first));

    [MethodImpl(Simd.Inline)]
    private static void Store(Register* target, nint offset, Register re, Register im, double* twiddle, bool rotate)
    {
        if (rotate)
        {
            *target = MultiplyAddEstimate(re, new(twiddle[0]), -(im * twiddle[1]));
            target[offset] = MultiplyAddEstimate(re, new(twiddle[1]), im * twiddle[0]);
        }
        else
        {
            *target = re;
            target[offset] = im;
        }
    }
}
