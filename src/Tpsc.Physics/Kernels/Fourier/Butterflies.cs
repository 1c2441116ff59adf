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
    public static void Radix3(ComplexLanes* x, int length, nint span, double* twiddles)
    {
        for (var end = x + length; x < end; x += 2 * span)
        {
            for (double* w = twiddles; w < twiddles + (4 * span); w += 4, x++)
            {
                ComplexLanes a = x[0], b = x[span], c = x[2 * span];
                ComplexLanes sum = b + c, odd = (b - c) * All(0.8660254037844386), even = Fma(sum, All(-0.5), a);
                x[0] = a + sum;
                b = MinusI(even, odd);
                c = PlusI(even, odd);
                if (w != twiddles)
                {
                    b = Rotate(b, w);
                    c = Rotate(c, w + 2);
                }

                x[span] = b;
                x[2 * span] = c;
            }
        }
    }

    [MethodImpl(Hot)]
    public static void Radix4(ComplexLanes* x, int length, nint span, double* twiddles)
    {
        for (var end = x + length; x < end; x += 3 * span)
        {
            for (double* w = twiddles; w < twiddles + (6 * span); w += 6, x++)
            {
                ComplexLanes a = x[0], b = x[span], c = x[2 * span], d = x[3 * span];
                ComplexLanes sum0 = a + c, difference0 = a - c, sum1 = b + d, difference1 = b - d;
                x[0] = sum0 + sum1;
                b = MinusI(difference0, difference1);
                c = sum0 - sum1;
                d = PlusI(difference0, difference1);
                if (w != twiddles)
                {
                    b = Rotate(b, w);
                    c = Rotate(c, w + 2);
                    d = Rotate(d, w + 4);
                }

                x[span] = b;
                x[2 * span] = c;
                x[3 * span] = d;
            }
        }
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
}
