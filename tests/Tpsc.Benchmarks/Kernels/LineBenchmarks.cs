using System.Numerics;
using BenchmarkDotNet.Attributes;
using MathNet.Numerics.IntegralTransforms;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Kernels.Fourier;
using Tpsc.Physics.Resources;

namespace Tpsc.Benchmarks.Kernels;

/// <summary>Sixteen real even lines, through MathNet's FFT two at a time and through the kernels. Zeros keep repeated transforms finite.</summary>
public unsafe class LineBenchmarks
{
    private LineTransform _cosine = null!, _fourier = null!;
    private NativeBuffer _buffer = null!;
    private Complex[] _line = [];

    [Params(250, 256, 257, 2048)]
    public int Side { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        (_cosine, _fourier, _line) = (LineTransform.Cosine(Side), LineTransform.Fourier(Side), new Complex[Side]);
        int doubles = 2 * Simd.Width * (Side + Math.Max(_cosine.Scratch, _fourier.Scratch));
        _buffer = NativeBuffer.Rent(doubles);
        new Span<double>(_buffer.Data, doubles).Clear();
    }

    [GlobalCleanup]
    public void Cleanup() => _buffer.Dispose();

    [Benchmark(Baseline = true)]
    public void Library()
    {
        for (int lane = 0; lane < Simd.Width; lane++)
            Fourier.Forward(_line, FourierOptions.NoScaling);
    }

    [Benchmark]
    public void WithMirror() => _cosine.Run((ComplexLanes*)_buffer.Data, (ComplexLanes*)_buffer.Data + Side);

    [Benchmark]
    public void WithoutMirror() => _fourier.Run((ComplexLanes*)_buffer.Data, (ComplexLanes*)_buffer.Data + Side);
}
