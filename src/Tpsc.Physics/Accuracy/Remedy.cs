namespace Tpsc.Physics.Accuracy;

/// <summary>How to refine after a missed check.</summary>
/// <param name="Octaves">Doublings of the basis's cutoff.</param>
/// <param name="Digits">More digits for the basis.</param>
/// <param name="MeshGrowth">A factor for each lattice direction's side.</param>
internal sealed record Remedy(int Octaves = 0, int Digits = 0, double[]? MeshGrowth = null)
{
    public static Remedy FinerBasis { get; } = new(1, 2);
}
