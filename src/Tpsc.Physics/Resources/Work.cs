using System.Runtime.ExceptionServices;

namespace Tpsc.Physics.Resources;

/// <summary>
/// Runs loops on the threads that a point may use, and stops them when it is cancelled. A loop is cut into the same
/// pieces whatever the thread count, and sums are added in the pieces' order, so the bits never depend on it.
/// </summary>
internal sealed class Work(SolverOptions options, CancellationToken cancellationToken)
{
    /// <summary>Points per piece: a few arrays of this many stay in the second-level cache between two kernels.</summary>
    public const int Piece = 512;

    // Below this many pieces, waking a thread costs more than it gains.
    private const int FewestParallelPieces = 4;

    public delegate void RangeAction(int start, int end);

    public delegate void RangeSum(int start, int end, Span<double> sums);

    public static Work Serial { get; } = new(new(), CancellationToken.None);

    public void Report(string line) => options.Progress?.Invoke(line);

    public void ThrowIfCancelled() => cancellationToken.ThrowIfCancellationRequested();

    public void For(int count, RangeAction action) => For(count, Piece, action);

    public void For(int count, int piece, RangeAction action)
    {
        int pieces = (count + piece - 1) / piece;
        if (pieces >= FewestParallelPieces && (options.ThreadsNow?.Invoke() ?? options.Threads) is > 1 and var threads)
        {
            InParallel(pieces, threads, i => action(i * piece, Math.Min(count, (i + 1) * piece)));
            return;
        }

        for (int start = 0; start < count; start += piece)
        {
            ThrowIfCancelled();
            action(start, Math.Min(count, start + piece));
        }
    }

    /// <summary>The totals of <paramref name="width"/> sums, to which each piece adds its share.</summary>
    public double[] Sum(int count, int width, RangeSum add, int piece = Piece)
    {
        double[] shares = new double[(count + piece - 1) / piece * width], totals = new double[width];
        For(count, piece, (start, end) => add(start, end, shares.AsSpan(start / piece * width, width)));
        for (int i = 0; i < shares.Length; i++)
            totals[i % width] += shares[i];
        return totals;
    }

    private void InParallel(int pieces, int threads, Action<int> action)
    {
        try
        {
            Parallel.For(0, pieces, new() { MaxDegreeOfParallelism = threads, CancellationToken = cancellationToken }, action);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
