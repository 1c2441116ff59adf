using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Theory;

/// <summary>The self-energy of TPSC's second level. The Hartree term is left in μ.</summary>
internal static class SelfEnergy
{
    /// <summary>Σ(r, τ) = V(r, τ) G0(r, τ), or V(r, τ) G0(−r, β − τ) for pairs, in k and iω. V and G0 must outlive it.</summary>
    public static LatticeField Of(LatticeField v, LatticeField g0, Workspace workspace) =>
        (v * (g0.Sampling.Model.Operators.AreCooperPairs ? g0.Reversed() : g0)).ToMomentumAndFrequency(workspace);

    /// <summary>
    /// The exact Tr ΣG0 summed over the orbitals, which for one band is U (D − n²/4). In TPSC+ it is Tr ΣG.
    /// </summary>
    public static double ExactTrace(Vertices vertices) =>
        -vertices.Channels.Sum(channel => channel.Kind.InSelfEnergy * channel.Kind.Sign * channel.Bare.Dot(channel.Excess!));
}
