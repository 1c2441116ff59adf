namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>
/// The memory for the Krylov vectors, which is known in advance. It holds a basis for the largest channel, or a few
/// vectors for every channel if they start close to their answers. As many channels as fit are solved together.
/// </summary>
internal sealed class KrylovRoom
{
    public const int CloseVectors = 6;

    private const int FewestVectors = 18, UsualVectors = 32, MostVectors = 600;

    // A point that is cold enough for a core seldom starts close, and its channels are quicker together.
    private const double LeastBytes = 16 << 20, LeastBytesWithCore = 192 << 20;

    private readonly double _room;

    /// <param name="length">The numbers in a function on all bonds and nodes.</param>
    public KrylovRoom(double length, bool hasCore, GapSymmetries group, List<GapChannel> channels)
    {
        double[] sizes = [0, .. channels.Select(channel => length * group.Share(channel))];
        _room = Math.Max(Math.Max(FewestVectors * sizes.Max(), CloseVectors * sizes.Sum()),
            (hasCore ? LeastBytesWithCore : LeastBytes) / sizeof(double));
        Numbers = Math.Min(0.85 * _room, UsualVectors * sizes.Sum());
    }

    /// <summary>The numbers in all vectors that are usually in use at once. Most searches end before their basis is full.</summary>
    public double Numbers { get; }

    /// <summary>The length of the bases of channels that are solved together.</summary>
    public int Vectors(List<ChannelEquation> equations) => (int)Math.Clamp(_room / Size(equations), FewestVectors, UsualVectors);

    /// <summary>The length of the basis of a channel that has all the room.</summary>
    public int Longest(ChannelEquation equation) =>
        (int)Math.Clamp(Math.Min(_room / equation.Length, equation.Length + 2), FewestVectors, MostVectors);

    /// <summary>The groups of channels to solve together, each with the length of its bases.</summary>
    public IEnumerable<(List<ChannelEquation> Equations, int Vectors)> Batches(List<ChannelEquation> equations)
    {
        List<ChannelEquation> batch = [];
        foreach (var equation in equations)
        {
            // Sites on a mirror plane make the even channels a little larger than their share.
            if (batch.Count > 0 && Size([.. batch, equation]) * FewestVectors > 1.1 * _room)
            {
                yield return (batch, Vectors(batch));
                batch = [];
            }

            batch.Add(equation);
        }

        if (batch.Count > 0)
            yield return (batch, Vectors(batch));
    }

    private static double Size(List<ChannelEquation> equations) => equations.Sum(equation => equation.Length);
}
