using System.Runtime.CompilerServices;
using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Kernels.Fourier;

/// <summary>The cyclic convolution y_k = Σ_j x_j h_{k−j} with a fixed h, through two fast transforms.</summary>
internal sealed unsafe class Convolution
{
    private readonly MixedRadixFft _fft;
    private readonly double[] _spectrum;

    /// <param name="kernel">h over one period, as (re, im) pairs. The period must suit <see cref="MixedRadixFft"/>.</param>
    public Convolution(double[] kernel)
    {
        Length = kernel.Length / 2;
        _fft = new(Length);
        _spectrum = new double[2 * Length];
        Order = new int[Length];
        using var buffer = NativeBuffer.Rent(2L * Simd.Width * Length);
        double* h = buffer.Data;
        new Span<ComplexLanes>(h, Length).Clear();
        for (int i = 0; i < 2 * Length; i++)
            h[(long)i * Simd.Width] = kernel[i];
        _fft.Run((ComplexLanes*)h, null);
        for (int i = 0; i < 2 * Length; i++)
            _spectrum[i] = h[((2L * _fft.Order[i / 2]) + (i % 2)) * Simd.Width] / Length;

        // A second forward transform is the inverse one with its output reversed.
        for (int k = 0; k < Length; k++)
            Order[k] = _fft.Order[(Length - k) % Length];
    }

    public int Length { get; }

    /// <summary>y_k is left at element Order[k].</summary>
    public int[] Order { get; }

    /// <summary>Convolves x into y, and leaves Σ_j x_j in x[0].</summary>
    [MethodImpl(Simd.Hot)]
    public void Run(ComplexLanes* x, ComplexLanes* y)
    {
        _fft.Run(x, null);
        int[] order = _fft.Order;
        fixed (double* spectrum = _spectrum)
        {
            for (int k = 0; k < order.Length; k++)
                y[k] = ComplexLanes.Rotate(x[order[k]], spectrum + (2 * k));
        }

        _fft.Run(y, null);
    }
}
