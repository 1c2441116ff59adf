using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tpsc.Benchmarks.Targets;

/// <summary>
/// Two loops whose halves share nothing. What they gain from a second core is the most that this machine gives to
/// arithmetic, and to a pass over arrays that fit no cache. The argument is the number of threads.
/// </summary>
internal sealed class PlainLoops
{
    private readonly double[][] _halves = [new double[1 << 25], new double[1 << 25]];

    public void Arithmetic(int threads) => OnHalves(threads, half => AddOne(half.AsSpan(0, 1024), 1 << 18));

    public void Memory(int threads) => OnHalves(threads, half => AddOne(half, 4));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddOne(Span<double> values, int passes)
    {
        for (int pass = 0; pass < passes; pass++)
        {
            foreach (ref var vector in MemoryMarshal.Cast<double, Vector<double>>(values))
                vector += Vector<double>.One;
        }
    }

    private void OnHalves(int threads, Action<double[]> loop) =>
        Parallel.ForEach(_halves, new() { MaxDegreeOfParallelism = threads }, half => loop(half));
}
