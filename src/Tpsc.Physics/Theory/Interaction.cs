using Tpsc.Physics.Resources;
using Tpsc.Physics.Susceptibilities;

namespace Tpsc.Physics.Theory;

/// <summary>The effective interaction that the exchange of fluctuations gives.</summary>
internal static class Interaction
{
    /// <summary>
    /// Σ_channels weight × (U χ Ueff + Ueff χ U)/2 as a function of r and τ. With the weights
    /// <see cref="ChannelKind.InSelfEnergy"/> and one band, that is V = (U/8) (3 Usp χsp + Uch χch).
    /// </summary>
    public static Fluctuations Of(Vertices vertices, IStaticIntegral integral, Func<ChannelKind, double> weight, Workspace workspace) =>
        Fluctuations.Sum(
            Array.ConvertAll(vertices.Channels, channel =>
                vertices.Response(channel, integral).Between(channel.Bare, channel.Vertex, weight(channel.Kind))),
            workspace);
}
