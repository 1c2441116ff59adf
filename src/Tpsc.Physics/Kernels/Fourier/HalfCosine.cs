using System.Runtime.CompilerServices;

namespace Tpsc.Physics.Kernels.Fourier;

/// <summary>
/// The cosine transform of period 2M with M odd, as two of period M: y_{2k} is that of x_j + x_{M−j}, and y_{M−2k}
/// that of (−1)^j (x_j − x_{M−j}).
/// </summary>
internal sealed unsafe class HalfCosine : LineTransform
{
    private readonly LineTransform _half;

    public HalfCosine(int n)
    {
        _half = Cosine(n / 2);
        Scratch = _half.Scratch;
        int count = _half.Order.Length;
        Order = new int[2 * count];
        for (int k = 0; k < count; k++)
        {
            Order[2 * k] = _half.Order[k];
            Order[(n / 2) - (2 * k)] = count + _half.Order[k];
        }
    }

    [MethodImpl(Simd.Hot)]
    public override void Run(ComplexLanes* line, ComplexLanes* scratch)
    {
        int count = _half.Order.Length;
        var upper = line + count;
        for (int j = 0, mirror = count - 1; j <= mirror; j++, mirror--)
        {
            ComplexLanes a = line[j], b = upper[mirror], c = line[mirror], d = upper[j];
            line[j] = a + b;
            line[mirror] = c + d;
            upper[j] = (a - b) * Simd.All(1 - (2 * (j & 1)));
            upper[mirror] = (c - d) * Simd.All(1 - (2 * (mirror & 1)));
        }

        _half.Run(line, scratch);
        _half.Run(upper, scratch);
    }
}
