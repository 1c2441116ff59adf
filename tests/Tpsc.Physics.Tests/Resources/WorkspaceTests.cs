using System.Collections.Concurrent;
using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Tests.Resources;

public sealed class WorkspaceTests
{
    // Only a broken loop waits this long.
    private static readonly TimeSpan Forever = TimeSpan.FromMinutes(1);

    private static Workspace With(int count, CancellationToken token = default) => new(new() { Threads = count }, token);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    public void A_loop_is_cut_into_the_same_pieces_and_runs_each_once(int count)
    {
        var (threads, random) = (With(count), new Random(count));
        for (int trial = 0; trial < 2000; trial++)
        {
            int length = random.Next(200), piece = random.Next(1, 12);
            ConcurrentBag<(int, int)> seen = [];
            threads.For(length, piece, (start, end) => seen.Add((start, end)));
            Assert.Equal(Enumerable.Range(0, length).Chunk(piece).Select(items => (items[0], items[^1] + 1)), seen.Order());
        }
    }

    [Fact]
    public void Loops_within_loops_end_before_their_callers_go_on()
    {
        var threads = With(3);
        int Leaves(int depth)
        {
            int[] counts = new int[3];
            threads.For(3, 1, (i, _) => counts[i] = depth == 1 ? 1 : Leaves(depth - 1));
            return counts.Sum();
        }

        for (int trial = 0; trial < 300; trial++)
            Assert.Equal(81, Leaves(4));
    }

    [Fact]
    public void Two_threads_work_at_once_in_an_inner_loop_too()
    {
        var threads = With(2);
        using var meeting = new Barrier(2);
        void Meet() => Assert.True(meeting.SignalAndWait(Forever));
        threads.Both(Meet, Meet);
        threads.Both(() => threads.Both(Meet, Meet), () => { });
        Assert.Equal(2, meeting.CurrentPhaseNumber);
    }

    [Fact]
    public void No_more_pieces_run_at_once_than_the_point_has_threads()
    {
        var threads = With(2);
        int running = 0;
        ConcurrentBag<int> seen = [];
        threads.For(50, 1, (_, _) => threads.For(40, 1, (_, _) =>
        {
            seen.Add(Interlocked.Increment(ref running));
            Thread.Yield();
            Interlocked.Decrement(ref running);
        }));
        Assert.InRange(seen.Max(), 1, 2);
    }

    [Fact]
    public void A_fault_reaches_the_caller_as_it_is_and_only_when_no_piece_still_runs()
    {
        var threads = With(3);
        for (int trial = 0; trial < 200; trial++)
        {
            int running = 0, faulty = trial % 40;
            var fault = new InvalidDataException();
            Assert.Same(fault, Assert.Throws<InvalidDataException>(() => threads.For(40, 1, (i, _) =>
            {
                if (i == faulty)
                    throw fault;
                Interlocked.Increment(ref running);
                Thread.Yield();
                Interlocked.Decrement(ref running);
            })));
            Assert.Equal(0, running);
        }
    }

    [Fact]
    public void Cancelling_skips_the_pieces_that_have_not_begun()
    {
        using var source = new CancellationTokenSource();
        int begun = 0;
        Assert.Throws<OperationCanceledException>(() => With(3, source.Token).For(1000, 1, (_, _) =>
        {
            Interlocked.Increment(ref begun);
            source.Cancel();
        }));
        Assert.InRange(begun, 1, 3);
    }

    [Fact]
    public void A_sum_is_added_in_the_order_of_its_pieces()
    {
        static double Term(int i) => Math.Exp(30 * Math.Sin(i));
        double inOrder = Enumerable.Range(0, 5000).Aggregate(0.0, (sum, i) => sum + Term(i));
        Assert.Equal(inOrder, With(4).Sum(5000, 1, (i, _, sums) => sums[0] = Term(i), piece: 1)[0]);
    }
}
