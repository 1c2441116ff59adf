using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using MathNet.Numerics.LinearAlgebra;
using Tpsc.Physics.ImaginaryTime;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;

namespace Tpsc.Benchmarks.Kernels;

/// <summary>The pointwise kernels on one piece of a zone with 16 nodes, beside the plain way to do the same.</summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class NodeBenchmarks
{
    private const int Count = Workspace.Piece;

    private readonly DlrBasis _basis = DlrBasis.Get(7, 8);
    private readonly double[] _energies = [.. Enumerable.Range(0, Count).Select(i => 4 * Math.Cos(i))], _sums = new double[8];
    private readonly HermitianModes _band = new(Count, 1);
    private NodeArray _first = null!, _second = null!;
    private Matrix<double> _matrix = null!, _input = null!, _output = null!;

    [GlobalSetup]
    public void Setup()
    {
        (_first, _second) = (new(Count, _basis.Count), new(Count, _basis.Count));
        _energies.CopyTo(_band.Values, 0);
        _first.Clear(Workspace.Serial);
        _second.Clear(Workspace.Serial);
        _matrix = Matrix<double>.Build.Random(_basis.Count, _basis.Count, 1);
        (_input, _output) = (Matrix<double>.Build.Random(_basis.Count, Count, 2), Matrix<double>.Build.Dense(_basis.Count, Count));
    }

    [GlobalCleanup]
    public void Cleanup()
    {
        _first.Dispose();
        _second.Dispose();
    }

    [Benchmark(Baseline = true)]
    [BenchmarkCategory("matrix")]
    public void MatrixByLibrary() => _matrix.Multiply(_input, _output);

    [Benchmark]
    [BenchmarkCategory("matrix")]
    public void MatrixByKernel() => _basis.TimeToBosonic.Apply(_first, 1, 0, Count);

    [Benchmark(Baseline = true)]
    [BenchmarkCategory("G0")]
    public double GreenByMathExp()
    {
        double sum = 0;
        foreach (double energy in _energies)
        {
            foreach (double time in _basis.Times)
                sum += Math.Exp(-5 * time * energy) + Math.Exp(5 * (time - 1) * energy);
        }

        return sum;
    }

    [Benchmark]
    [BenchmarkCategory("G0")]
    public void GreenByKernel() => GreenKernels.Free(_first, _second, _band, 0, 5, _basis.Times, 0, Count);

    [Benchmark]
    [BenchmarkCategory("traces")]
    public void SumRule() => ResponseKernels.Moments(_first, _energies, _basis.BosonicTrace, 1, 1, 0, Count, _sums);

    [Benchmark]
    [BenchmarkCategory("traces")]
    public void Dyson() =>
        DysonKernels.Traces(new(_first, _second, _energies, 1, 5, _basis.FermionicFrequencies), 0, [0], _energies, _basis.FermionicTrace, 0, Count, _sums);
}
