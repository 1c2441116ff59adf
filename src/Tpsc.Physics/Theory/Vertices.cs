using Tpsc.Physics.Kernels;
using Tpsc.Physics.Susceptibilities;

namespace Tpsc.Physics.Theory;

/// <summary>The first level's solution: the channels with their effective vertices.</summary>
/// <param name="Channels">Spin and charge, or for an attractive U the pairs alone.</param>
/// <param name="Peak">The peak of the first channel, at the ratios of its vertex.</param>
/// <param name="Detuning">How far that channel is from its divergence.</param>
internal sealed record Vertices(Channel[] Channels, Peak Peak, Detuning Detuning)
{
    /// <summary>The channel that <see cref="Peak"/> and <see cref="Detuning"/> describe: the spins, or the pairs.</summary>
    public Channel Critical => Channels[0];

    /// <summary>D for each orbital; RPA has none.</summary>
    public double[]? Docc { get; init; }

    /// <summary>
    /// The weight that the critical channel cannot hold even at δ = 0, summed with the ratios of its vertex. The lattice is
    /// ordered where it is positive.
    /// </summary>
    public double Condensate { get; init; }

    /// <summary>The channel of this kind, or null if the model has none.</summary>
    public Channel? this[ChannelKind kind] => Array.Find(Channels, channel => ReferenceEquals(channel.Kind, kind));

    /// <summary>A channel's χ. The critical one takes its static part from the integral.</summary>
    public ScreenedResponse Response(Channel channel, IStaticIntegral integral) => channel.Screen(Peak.Bubble) with
    {
        Critical = ReferenceEquals(channel, Critical) ? new(integral, Detuning, Condensate / Peak.Bubble.Sampling.T) : null,
    };

    /// <summary>The critical channel's χ(q, 0), from χ0(q, 0).</summary>
    /// <param name="atPeak">Whether q is Q.</param>
    public StaticResponse Static(SmallMatrix bubble, bool atPeak = false) => StaticResponse.Of(bubble, Peak, Detuning, atPeak);
}
