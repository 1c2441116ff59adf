using System.Runtime.CompilerServices;
using Tpsc.Physics.ImaginaryTime;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Theory;

namespace Tpsc.Physics.Analyses.Conductivity;

/// <summary>One channel's χ/χ0 = 1/(1 − u χ0), with u = Usp/2 or −Uch/2.</summary>
/// <param name="Weight">The channel's factor in V: 3 U Usp/8 or U Uch/8.</param>
/// <param name="Static">Its values at ν = 0, for each irreducible q.</param>
internal sealed record Enhancement(double U, double Weight, double[] Static)
{
    /// <summary>
    /// The static values are 1 + u χ(q, 0), taken from χ in real space. On the infinite lattice that is the true χ(r) within
    /// the working mesh, however large ξ is. No more is needed, since χjj is linear in them and their partner is short-ranged.
    /// </summary>
    public static Enhancement Of(Channel channel, Solution solution, Sampling sampling)
    {
        var (workspace, bare, vertex) = (solution.Attempt.Workspace, channel.Bare[0], channel.Vertex[0]);
        using var exchange = solution.NewInteraction(kind => kind == channel.Kind && bare > 0 ? kind.Sign / (2 * bare) : 0);
        using var excess = exchange.On(sampling, workspace);
        sampling.ToFrequencies(excess.Values, Part.Bosonic, sampling.Beta, workspace);
        return new(channel.Kind.Sign * vertex / 2, channel.Kind.InSelfEnergy * bare * vertex,
            [.. Enumerable.Range(0, sampling.Zone.Count).Select(q => 1 + excess.Values[q, 0])]);
    }

    /// <summary>Its values at ν ≠ 0, from those of χ0.</summary>
    [MethodImpl(Simd.Inline)]
    public Lanes At(Lanes chi0) => Lanes.One / (Lanes.One - (chi0 * U));
}
