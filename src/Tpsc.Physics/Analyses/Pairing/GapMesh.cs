using Tpsc.Physics.Kernels;
using Tpsc.Physics.Kernels.Fourier;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>
/// What the gap equation needs on one mesh: the solution's own, its core, or a part of either. See <see cref="Sampling"/>
/// for the core.
/// </summary>
internal sealed class GapMesh : IDisposable
{
    // The part of the mesh that is worth solving on first: where P(r) F(r) may exceed this many times the accuracy.
    private const double Confinement = 30;
    private const int FewestPoints = 12;

    private readonly Sampling _sampling;
    private readonly OrbitalZone _operators;
    private readonly Threads _threads;
    private OrbitalExchange? _exchange;

    private GapMesh(PairBubble bubble, GapNodes nodes, Dictionary<Order, NodeArray> interactions, Sampling sampling, Threads threads) =>
        (Bubble, Nodes, Interactions, _sampling, _operators, _threads) = (bubble, nodes, interactions, sampling, sampling.OfOperators.Zone, threads);

    public PairBubble Bubble { get; }

    public BondMesh Bonds => Bubble.Mesh;

    public GapNodes Nodes { get; }

    /// <summary>P(r, τ) without the bare interaction, for each spin.</summary>
    public Dictionary<Order, NodeArray> Interactions { get; }

    /// <summary>Null where P_{ab,cd} has a = b and c = d, and so acts on each bond by itself.</summary>
    public OrbitalExchange? Exchange => _operators.Axes.Model.Operators.AreDensities ? null : _exchange ??= new(Bonds, _operators, _threads);

    /// <param name="sampling">The solution's mesh, or its core.</param>
    /// <param name="whole">For a core, what was made for the whole mesh.</param>
    public static GapMesh Of(Solution solution, Sampling sampling, Dictionary<Order, NodeArray> interactions, GapMesh? whole)
    {
        var bubble = PairBubble.Of(solution, sampling);
        return new(bubble, new(sampling, bubble.Weights, whole?.Nodes), interactions.ToDictionary(p => p.Key, p => sampling.Of(p.Value)),
            sampling, solution.Attempt.Threads);
    }

    /// <summary>The irreducible bond that holds P_{aa,bb}(r), for the index of a bond from a to b.</summary>
    public int InteractionOn(int index) => Bonds[index] is var (a, b, x, y, z) && !_operators.Axes.Model.Operators.AreDensities
        ? _operators.BondOf(_operators.Symmetry.Pair(a, b), x, y, z)
        : Bonds.Irreducible[index];

    /// <summary>The sides of a part of the mesh that holds nearly all of Δ = −PF.</summary>
    public int[] Confining(double accuracy, double t)
    {
        double[] sizes = new double[_operators.Bonds], kernel = Bubble.Reach();
        foreach (var interaction in Interactions.Values)
        {
            foreach (var bonds in _operators.Classes.Where(bonds => bonds.From == bonds.To && bonds.From < Bonds.Orbitals))
                _threads.For(bonds.Zone.Count, (start, end) => PairingKernels.Largest(sizes, interaction, bonds.First + start, bonds.First + end));
        }

        // F falls off as the kernel does, and |G|² ≤ 1/(πT)² bounds what P can add to λ.
        double least = Confinement * accuracy * Math.Min(Math.Pow(Math.PI * t, 2), sizes.Max()) * kernel.Max(Math.Abs);
        int[] reach = new int[3];
        for (int a = 0; a < Bonds.Orbitals; a++)
        {
            for (int first = a * (Bonds.Orbitals + 1) * Bonds.Sites, index = first; index < first + Bonds.Sites; index++)
            {
                double size = Math.Abs(kernel[Bonds.Irreducible[index]]);
                if (size * sizes[InteractionOn(index)] > least && Bonds[index] is var (_, _, x, y, z))
                    (reach[0], reach[1], reach[2]) = (Math.Max(reach[0], x), Math.Max(reach[1], y), Math.Max(reach[2], z));
            }
        }

        return [.. reach.Zip(Bonds.Sides, (r, side) => Math.Min(side, MixedRadixFft.FastLength(Math.Max((2 * r) + 1, FewestPoints))))];
    }

    /// <summary>The same equation, cut off beyond the cell of a mesh with at most these sides.</summary>
    public GapMesh CutOff(int[] sides) =>
        new(Bubble.CutOff([.. sides.Zip(Bonds.Sides, Math.Min)], _sampling), Nodes, Interactions, _sampling, _threads);

    public void Dispose() => Bubble.Dispose();
}
