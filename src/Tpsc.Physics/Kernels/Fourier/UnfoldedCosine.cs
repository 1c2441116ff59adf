using System.Runtime.CompilerServices;

namespace Tpsc.Physics.Kernels.Fourier;

/// <summary>The cosine transform of an odd composite period, as the Fourier transform of the whole period.</summary>
internal sealed unsafe class UnfoldedCosine : LineTransform
{
    private readonly LineTransform _fourier;

    public UnfoldedCosine(int n)
    {
        _fourier = Fourier(n);
        Scratch = n + _fourier.Scratch;
        Order = [.. Enumerable.Range(0, (n / 2) + 1)];
    }

    [MethodImpl(Simd.Hot)]
    public override void Run(ComplexLanes* line, ComplexLanes* scratch)
    {
        int[] order = _fourier.Order;
        scratch[0] = line[0];
        for (int j = 1; j < Order.Length; j++)
            scratch[j] = scratch[order.Length - j] = line[j];
        _fourier.Run(scratch, scratch + order.Length);
        for (int k = 0; k < Order.Length; k++)
            line[k] = scratch[order[k]];
    }
}
