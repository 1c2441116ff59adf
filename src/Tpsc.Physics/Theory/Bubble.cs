using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Susceptibilities;

namespace Tpsc.Physics.Theory;

/// <summary>The susceptibility of electrons that do not interact with each other.</summary>
internal static class Bubble
{
    /// <summary>
    /// χ0(r, τ) = 2 G0(r, τ) G0(−r, β − τ), or 2 G0(r, τ)² for pairs. A susceptibility of densities is even in τ, so with a
    /// dressed G as one factor this is the χ2 = G G0 + G0 G of TPSC+.
    /// </summary>
    public static Susceptibility Of(LatticeField g0, LatticeField g, Workspace workspace) =>
        Susceptibility.Of(2 * (g0 * (g.Sampling.Model.Operators.AreCooperPairs ? g : g.Reversed())), workspace);
}
