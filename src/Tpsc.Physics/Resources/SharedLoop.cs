using System.Runtime.ExceptionServices;

namespace Tpsc.Physics.Resources;

/// <summary>A loop whose pieces several threads take in turn. After the first fault, the other pieces are skipped.</summary>
/// <param name="threads">The threads that the point may use, the loop's owner included.</param>
/// <param name="inRuns">
/// Whether to hand out several pieces at once. Long runs at first keep two threads from faulting in the same fresh
/// page, and short ones at last let them end together.
/// </param>
internal sealed class SharedLoop(int pieces, int threads, bool inRuns, Action<int> runPiece)
{
    private readonly object _gate = new();
    private int _taken, _ended;
    private ExceptionDispatchInfo? _fault;

    public int Threads => threads;

    /// <summary>The pieces that no thread has taken yet.</summary>
    public int PiecesLeft => pieces - Volatile.Read(ref _taken);

    public bool HasEnded => Volatile.Read(ref _ended) == pieces;

    /// <summary>Runs pieces until none is left to take.</summary>
    public void Work()
    {
        for (int first; (first = Volatile.Read(ref _taken)) < pieces;)
        {
            int count = inRuns ? Math.Max(1, (pieces - first) / (2 * threads)) : 1;
            if (Interlocked.CompareExchange(ref _taken, first + count, first) != first)
                continue;
            try
            {
                for (int piece = first; piece < first + count && Volatile.Read(ref _fault) is null; piece++)
                    runPiece(piece);
            }
            catch (Exception fault)
            {
                Interlocked.CompareExchange(ref _fault, ExceptionDispatchInfo.Capture(fault), null);
            }

            if (Interlocked.Add(ref _ended, count) == pieces)
            {
                lock (_gate)
                    Monitor.Pulse(_gate);
            }
        }
    }

    /// <summary>Sleeps until every piece has ended, and throws what any of them threw.</summary>
    public void Wait()
    {
        if (!HasEnded)
        {
            lock (_gate)
            {
                while (!HasEnded)
                    Monitor.Wait(_gate);
            }
        }

        _fault?.Throw();
    }
}
