using System.Runtime.CompilerServices;
using static Tpsc.Physics.Kernels.ComplexLanes;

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
        _twiddles = new double[2 * quarter];
        Order = new int[(2 * quarter) + 1];
        for (int k = 0; k <= quarter; k++)
            Order[2 * k] = _even.Order[k];
        for (int k = 0; k < quarter; k++)
        {
            SetRoot(_twiddles, k, k, n);
            int position = _odd.Order[k % 2 == 0 ? k / 2 : quarter - 1 - (k / 2)];
            Order[(2 * k) + 1] = quarter + (position == 0 ? quarter : position);
        }
    }

    [MethodImpl(Simd.Hot)]
    public override void Run(ComplexLanes* line, ComplexLanes* scratch)
    {
        nint quarter = _twiddles.Length / 2;
        ComplexLanes* upper = line + quarter, last = upper + quarter;

        // Both halves want the middle element, so the even one waits at the end of the line while the odd one runs.
        ComplexLanes first = *line, end = *last, middle = *upper;
        *line = first + end;
        *upper = first - end;
        *last = middle + middle;
        fixed (double* twiddles = _twiddles)
        {
            for (nint j = 1, mirror = quarter - 1; j <= mirror; j++, mirror--)
            {
                ComplexLanes a = line[j], b = upper[mirror], c = line[mirror], d = upper[j];
                line[j] = a + b;
                line[mirror] = c + d;
                a -= b;
                c -= d;
                upper[j] = Rotate(PlusI(a, c), twiddles + (2 * j));
                upper[mirror] = Rotate(PlusI(c, a), twiddles + (2 * mirror));
            }
        }

        _odd.Run(upper, scratch);
        middle = *last;
        *last = *upper;
        *upper = middle;
        _even.Run(line, scratch);
    }
}
