using Tpsc.Physics.Kernels;

namespace Tpsc.Physics.Tests.Resources;

/// <summary>The pool of native memory, through the arrays that are built on it.</summary>
public sealed class NativeBufferTests
{
    [Fact]
    public void Disposing_twice_does_not_hand_one_buffer_to_two_owners()
    {
        var first = new NodeArray(12_347, 8);
        first.Dispose();
        first.Dispose();

        using NodeArray one = new(12_347, 8), other = new(12_347, 8);
        (one[5, 3], other[5, 3]) = (1, 2);

        Assert.Equal((1, 2), (one[5, 3], other[5, 3]));
    }

    [Fact]
    public void Buffers_in_use_keep_their_values_while_others_come_and_go_on_several_threads()
    {
        // More buffers than the pool keeps, and some large enough to make it free others.
        int[] sizes = [1, 7, 64, 1000, 40_000];
        Parallel.For(0, 4, seed =>
        {
            var random = new Random(seed);
            Queue<(NodeArray Array, double Mark)> live = [];
            for (int round = 0; round < 300 || live.Count > 0; round++)
            {
                if (round < 300)
                {
                    var (array, mark) = (new NodeArray(sizes[random.Next(sizes.Length)], 8), (seed * 1000.0) + round);
                    array.Slice(0, 0, array.Points).Fill(mark);
                    live.Enqueue((array, mark));
                }

                if ((live.Count > 25 || round >= 300) && live.Dequeue() is var (oldest, expected))
                {
                    Assert.Equal(-1, oldest.Slice(0, 0, oldest.Points).IndexOfAnyExcept(expected));
                    oldest.Dispose();
                }
            }
        });
    }
}
