using System.Runtime.CompilerServices;

namespace Tpsc.Physics.Kernels.Fourier;

/// <summary>Bluestein's transform for any length: 2jk = j² + k² − (k − j)² makes it a convolution.</summary>
internal sealed unsafe class ChirpFft : LineTransform
{
    private readonly Convolution _convolution;
    private readonly double[] _chirp;

    public ChirpFft(int n)
    {
        int length = MixedRadixFft.FastLength((2 * n) - 2);
        double[] kernel = new double[2 * length];
        _chirp = new double[2 * n];
        Order = new int[n];
        for (int j = 0; j < n; j++)
        {
            Order[j] = j;
            SetRoot(_chirp, j, (long)j * j, 2L * n);
            SetRoot(kernel, j, -(long)j * j, 2L * n);
            SetRoot(kernel, (length - j) % length, -(long)j * j, 2L * n);
        }

        _convolution = new(kernel);
        Scratch = 2 * length;
    }

    [MethodImpl(Simd.Hot)]
    public override void Run(ComplexLanes* line, ComplexLanes* scratch)
    {
        int n = Order.Length;
        var convolved = scratch + _convolution.Length;
        fixed (double* chirp = _chirp)
        {
            for (int j = 0; j < n; j++)
                scratch[j] = ComplexLanes.Rotate(line[j], chirp + (2 * j));
            new Span<ComplexLanes>(scratch + n, _convolution.Length - n).Clear();
            _convolution.Run(scratch, convolved);
            for (int k = 0; k < n; k++)
                line[k] = ComplexLanes.Rotate(convolved[_convolution.Order[k]], chirp + (2 * k));
        }
    }
}
