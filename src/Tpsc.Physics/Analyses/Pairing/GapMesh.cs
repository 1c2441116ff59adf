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

    // F may be this many times larger at the edge than the kernel suggests.
    private const double Safety = 30;
    private const int FewestPoints = 12;

    private readonly Sampling _sampling;
    private readonly OrbitalZone _operators;
    private readonly Workspace _workspace;
    private OrbitalExchange? _exchange;

    // The mesh that this one was cut from.
    private GapMesh? _source;

    private GapMesh(PairBubble bubble, GapNodes nodes, Dictionary<Order, NodeArray> interactions, Sampling sampling, Workspace workspace) =>
        (Bubble, Nodes, Interactions, _sampling, _operators, _workspace) =
            (bubble, nodes, interactions, sampling, sampling.OfOperators.Zone, workspace);

    public PairBubble Bubble { get; }

    public BondMesh Bonds => Bubble.Mesh;

    public GapNodes Nodes { get; }

    /// <summary>The numbers in a function on all bonds and nodes.</summary>
    public double Length => (double)Bonds.Count * Nodes.Count;

    /// <summary>P(r, τ) without the bare interaction, for each spin.</summary>
    public Dictionary<Order, NodeArray> Interactions { get; }

    /// <summary>Null where P_{ab,cd} has a = b and c = d, and so acts on each bond by itself.</summary>
    public OrbitalExchange? Exchange =>
        _operators.Axes.Model.Operators.AreDensities ? null : _exchange ??= new(Bonds, _operators, _workspace);

    /// <param name="sampling">The solution's mesh, or its core.</param>
    /// <param name="whole">For a core, what was made for the whole mesh.</param>
    public static GapMesh Of(Solution solution, Sampling sampling, Dictionary<Order, NodeArray> interactions, GapMesh? whole)
    {
        var bubble = PairBubble.Of(solution, sampling, null);
        return new(bubble, new(sampling, bubble.Weights, whole?.Nodes, null),
            interactions.ToDictionary(p => p.Key, p => sampling.Of(p.Value)),
            sampling, solution.Attempt.Workspace);
    }

    /// <summary>The equation on a mesh without a core, at dense frequencies.</summary>
    /// <param name="owner">Takes what is made anew.</param>
    public GapMesh At(DenseFrequencies dense, Solution solution, Owner owner)
    {
        var (bubble, toTimes) = (owner.Add(PairBubble.Of(solution, _sampling, dense.Frequencies)), _sampling.Basis.EvenAt(dense.Times));
        var interactions = Interactions.ToDictionary(p => p.Key, _ => owner.Add(new NodeArray(_operators.Bonds, dense.Times.Length)));
        foreach (var (spin, values) in Interactions)
            PairingKernels.Map(interactions[spin], toTimes, values, _operators.Bonds);
        return new(bubble, new(_sampling, bubble.Weights, null, dense), interactions, _sampling, _workspace);
    }

    /// <summary>Whether a mesh with this many sites is enough smaller than another to pay for setting it up.</summary>
    public static bool IsWorthCutting(double sites, double whole) => sites <= 0.7 * whole;

    public bool IsCutAlong(int axis) => Bonds.Sides[axis] < _operators.Axes.Sides[axis];

    /// <summary>The irreducible bond that holds P_{aa,bb}(r), for the index of a bond from a to b.</summary>
    public int InteractionOn(int index) => Bonds.In(_operators, index);

    /// <summary>The sides of a mesh at whose edge F(r)² is expected to pass the check of <see cref="GapChecks"/>.</summary>
    public int[] HoldingAmplitude(double accuracy)
    {
        double[] kernel = Bubble.Reach();
        double[][] layers = Array.ConvertAll(Bonds.Sides, side => new double[(side / 2) + 1]);
        double total = 0;
        foreach (int index in OwnBonds())
        {
            var (_, _, x, y, z) = Bonds[index];
            double square = kernel[Bonds.In(Bonds.Zone, index)] is var value ? value * value : 0;
            (layers[0][Math.Abs(x)], layers[1][Math.Abs(y)], layers[2][Math.Abs(z)], total) =
                (layers[0][Math.Abs(x)] + square, layers[1][Math.Abs(y)] + square, layers[2][Math.Abs(z)] + square, total + square);
        }

        return SidesAround(Array.ConvertAll(layers, squares =>
            2 + Enumerable.Range(0, squares.Length).LastOrDefault(x => 2 * x * squares[x] * Bonds.Orbitals > accuracy / Safety * total)));
    }

    /// <summary>The sides of a part of the mesh that holds nearly all of Δ = −PF.</summary>
    public int[] HoldingGap(double accuracy, double t)
    {
        double[] sizes = new double[_operators.Bonds], kernel = Bubble.Reach();
        foreach (var interaction in Interactions.Values)
        {
            foreach (var bonds in _operators.Classes.Where(bonds => bonds.From == bonds.To && bonds.From < Bonds.Orbitals))
                _workspace.For(bonds.Zone.Count, (start, end) =>
                    PairingKernels.Largest(sizes, interaction, bonds.First + start, bonds.First + end));
        }

        // F falls off as the kernel does, and |G|² ≤ 1/(πT)² bounds what P can add to λ.
        double least = Confinement * accuracy * Math.Min(Math.Pow(Math.PI * t, 2), sizes.Max()) * kernel.Max(Math.Abs);
        int[] reach = new int[3];
        foreach (int index in OwnBonds())
        {
            if (Math.Abs(kernel[Bonds.Irreducible[index]]) * sizes[InteractionOn(index)] > least && Bonds[index] is var (_, _, x, y, z))
                (reach[0], reach[1], reach[2]) = (Math.Max(reach[0], x), Math.Max(reach[1], y), Math.Max(reach[2], z));
        }

        return SidesAround(reach);
    }

    /// <summary>The shortest quick sides that reach this far from the origin. Axes that are equally long stay so.</summary>
    public int[] SidesAround(int[] reach) => Array.ConvertAll(Bonds.Sides, side => Math.Min(side, 2 * MixedRadixFft.FastLength(
        Math.Max(reach.Where((_, axis) => Bonds.Sides[axis] == side).Max() + 1, FewestPoints / 2))));

    /// <summary>The same equation, cut off beyond the cell of a mesh with at most these sides.</summary>
    /// <param name="owner">Takes what is made anew.</param>
    public GapMesh CutOff(int[] sides, Owner owner)
    {
        var source = _source ?? this;
        sides = [.. sides.Zip(Bonds.Sides, Math.Min)];
        return sides.SequenceEqual(Bonds.Sides) ? this
            : owner.Add(new GapMesh(source.Bubble.CutOff(sides, _sampling),
                Nodes, Interactions, _sampling, _workspace)
            { _source = source });
    }

    public void Dispose() => Bubble.Dispose();

    // The bonds from each orbital to itself.
    private IEnumerable<int> OwnBonds() =>
        Enumerable.Range(0, Bonds.Orbitals).SelectMany(a => Enumerable.Range(a * (Bonds.Orbitals + 1) * Bonds.Sites, Bonds.Sites));
}
