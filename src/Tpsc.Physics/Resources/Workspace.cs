namespace Tpsc.Physics.Resources;

/// <summary>
/// What one point may use while it is solved: its threads, the rest of the memory budget, the progress log and the signal
/// to stop. A loop is cut into the same pieces whatever the thread count, and sums are added in the pieces' order, so the
/// bits never depend on it.
/// </summary>
internal sealed class Workspace(SolverOptions options, CancellationToken cancellationToken)
{
    /// <summary>Points per piece: a few arrays of this many stay in the second-level cache between two kernels.</summary>
    public const int Piece = 512;

    // Below this many pieces, waking a thread costs more than it gains. A piece of a single item is a long one.
    private const int FewestParallelPieces = 4;

    private readonly Helpers _helpers = new();

    public delegate void RangeAction(int start, int end);

    public delegate void RangeSum(int start, int end, Span<double> sums);

    public static Workspace Serial { get; } = new(new(), CancellationToken.None);

    /// <summary>What the memory budget leaves beyond the forecast for the present attempt.</summary>
    public long SpareBytes { get; set; } = long.MaxValue;

    /// <summary>The threads that a loop may use now.</summary>
    public int Threads => Math.Max(options.ThreadsNow?.Invoke() ?? options.Threads, 1);

    /// <summary>Runs two independent actions, side by side if there are threads for that.</summary>
    public void Both(Action first, Action second) => For(2, 1, (i, _) => (i == 0 ? first : second)());

    public void Report(string line) => options.Progress?.Invoke(line);

    public void ThrowIfCancelled() => cancellationToken.ThrowIfCancellationRequested();

    public void For(int count, RangeAction action) => For(count, Piece, action);

    public void For(int count, int piece, RangeAction action)
    {
        int pieces = (int)((count + piece - 1L) / piece);
        int threads = pieces < (piece == 1 ? 2 : FewestParallelPieces) ? 1 : Threads;
        void Run(int i)
        {
            ThrowIfCancelled();
            action(i * piece, (int)Math.Min(count, (i + 1L) * piece));
        }

        if (threads > 1)
        {
            _helpers.Run(new(pieces, threads, inRuns: piece > 1, Run));
            return;
        }

        for (int i = 0; i < pieces; i++)
            Run(i);
    }

    /// <summary>An array of zeros. Clearing a large one's fresh pages takes as long as a loop over it, so that is shared too.</summary>
    public double[] Zeros(int length)
    {
        double[] values = GC.AllocateUninitializedArray<double>(length);
        For(length, 64 * Piece, (start, end) => Array.Clear(values, start, end - start));
        return values;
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
}
