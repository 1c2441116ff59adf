using System.Collections.Immutable;
using System.Diagnostics;

namespace Tpsc.Physics.Resources;

/// <summary>
/// The threads that help one point with its loops. A small mesh runs thousands of loops a second, and waking a thread
/// for each, as Parallel.For does, takes as long as the loop. So a helper stays awake a moment for the next one.
/// </summary>
internal sealed class Helpers
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(1);

    // The loops under way, oldest first. There are several when the pieces of one run loops of their own.
    private ImmutableArray<SharedLoop> _loops = [];
    private int _awake;

    /// <summary>Runs a loop to its end. It never waits for a helper that has not begun.</summary>
    public void Run(SharedLoop loop)
    {
        ImmutableInterlocked.Update(ref _loops, (loops, added) => loops.Add(added), loop);
        for (int woken = 1; woken < loop.PiecesLeft && TryWake(loop); woken++)
            ThreadPool.QueueUserWorkItem(helpers => helpers.Help(), this, preferLocal: false);

        // The owner helps only with later loops. A piece of an earlier one could wait for something that it holds.
        for (var next = loop; next is not null; next = AwaitWork(loop))
            next.Work();
        ImmutableInterlocked.Update(ref _loops, (loops, ended) => loops.Remove(ended), loop);
        loop.Wait();
    }

    private void Help()
    {
        // A loop that begins just as this helper leaves has counted on it, so it looks once more.
        do
        {
            while (AwaitWork(null) is { } loop && Volatile.Read(ref _awake) < loop.Threads)
                loop.Work();
            Interlocked.Decrement(ref _awake);
        }
        while (FindWork(null) is { } late && TryWake(late));
    }

    private bool TryWake(SharedLoop loop)
    {
        for (int awake; (awake = Volatile.Read(ref _awake)) < loop.Threads - 1;)
        {
            if (Interlocked.CompareExchange(ref _awake, awake + 1, awake) == awake)
                return true;
        }

        return false;
    }

    // Null once the caller's own loop has ended, or the moment has passed.
    private SharedLoop? AwaitWork(SharedLoop? own)
    {
        long start = Stopwatch.GetTimestamp();
        SpinWait spinner = default;
        while (own is not { HasEnded: true } && Stopwatch.GetElapsedTime(start) < Patience)
        {
            if (FindWork(own) is { } loop)
                return loop;
            spinner.SpinOnce(sleep1Threshold: -1);
        }

        return null;
    }

    private SharedLoop? FindWork(SharedLoop? after)
    {
        var loops = _loops;
        for (int i = after is null ? 0 : loops.IndexOf(after) + 1; i < loops.Length; i++)
        {
            if (loops[i].PiecesLeft > 0)
                return loops[i];
        }

        return null;
    }
}
