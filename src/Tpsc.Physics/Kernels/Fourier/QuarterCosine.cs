using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Tpsc.Physics.Kernels.Fourier;

/// <summary>
/// The cosine transform of period n = 4L. The even outputs are the transform of period 2L of x_j + x_{2L−j}. The odd
/// ones are a DCT-III of d_j = x_j − x_{2L−j}, which is the Fourier transform of length L of
/// e^{−2πij/n} (d_j + i d_{L−j}) (Makhoul, IEEE Trans. ASSP 28, 27 (1980)).
/// </summary>
internal sealed unsafe class QuarterCosine : LineTransform
{
    private readonly LineTransform _even, _odd;
    private readonly double[] _twiddles;

    public QuarterCosine(int n)
    {
        int quarter = n / 4;
        (_even, _odd) = (Cosine(n / 2), Fourier(quarter));
        Scratch = Math.Max(_even.Scratch, _odd.Scratch);
        _twiddles = Twiddles(n);
        Order = new int[(2 * quarter) + 1];
        for (int k = 0; k <= quarter; k++)
            Order[2 * k] = _even.Order[k];
        foreach (var (k, position) in OddOrder(_odd).Index())
            Order[(2 * k) + 1] = quarter + (position == 0 ? quarter : position);
    }

    /// <summary>e^{−2πij/n} for j below L.</summary>
    public static double[] Twiddles(int n)
    {
        double[] twiddles = new double[n / 2];
        for (int j = 0; j < n / 4; j++)
            SetRoot(twiddles, j, j, n);
        return twiddles;
    }

    /// <summary>Where the Fourier transform of length L leaves the outputs 1, 3, 5, ….</summary>
    public static int[] OddOrder(LineTransform fourier) =>
        [.. fourier.Order.Select((_, k) => fourier.Order[k % 2 == 0 ? k / 2 : ^(1 + (k / 2))])];

    [MethodImpl(Simd.Hot)]
    public override void Run(ComplexLanes* line, ComplexLanes* scratch)
    {
        nint quarter = _twiddles.Length / 2;
        ComplexLanes* upper = line + quarter, last = upper + quarter;

        // Both halves want the middle element, so the even one waits at the end of the line while the odd one runs.
        fixed (double* twiddles = _twiddles)
        {
            if (Vector512.IsHardwareAccelerated)
                Fold<WholeRegister>(line, quarter, twiddles);
            else
                Fold<PartRegister>(line, quarter, twiddles);
        }

        _odd.Run(upper, scratch);
        for (Lanes* a = (Lanes*)upper, b = (Lanes*)last; a < (Lanes*)(upper + 1); a++, b++)
        {
            var waiting = *b;
            *b = *a;
            *a = waiting;
        }

        _even.Run(line, scratch);
    }

    [MethodImpl(Simd.Hot)]
    private static void Fold<T>(ComplexLanes* line, nint quarter, double* twiddles)
        where T : unmanaged, IRegister<T>
    {
        nint im = Registers<T>.Parts, half = 2 * im * quarter;
        for (var first = (T*)line; first < (T*)(line + 1); first++)
        {
            T start = *first, middle = first[half], end = first[2 * half];
            *first = start + end;
            first[half] = start - end;
            first[2 * half] = middle + middle;
        }

        for (nint j = 1, mirror = quarter - 1; j <= mirror; j++, mirror--)
        {
            Rotation<T> early = new(twiddles + (2 * j)), late = new(twiddles + (2 * mirror));
            T* a = (T*)(line + j), c = (T*)(line + mirror);
            for (T* b = c + half, d = a + half, end = a + im; a != end; a++, b++, c++, d++)
            {
                T aRe = *a, aIm = a[im], bRe = *b, bIm = b[im], cRe = *c, cIm = c[im], dRe = *d, dIm = d[im];
                Registers<T>.Store(a, aRe + bRe, aIm + bIm);
                Registers<T>.Store(c, cRe + dRe, cIm + dIm);
                aRe -= bRe;
                aIm -= bIm;
                cRe -= dRe;
                cIm -= dIm;
                early.Store(d, aRe - cIm, aIm + cRe);
                late.Store(b, cRe - aIm, cIm + aRe);
            }
        }
    }
}
