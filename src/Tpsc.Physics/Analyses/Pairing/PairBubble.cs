using Tpsc.Physics.Kernels;
using Tpsc.Physics.Kernels.Fourier;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Symmetries;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>
/// The step from the gap to the pair amplitude, F = (GΔG† + G†ΔG)/2, with G in units of 1/T. For G = A + iB with A and B
/// Hermitian that is AΔA + BΔB, and for one band |G|²Δ. G is the dressed one if the method has a self-energy.
/// </summary>
internal sealed class PairBubble : IDisposable
{
    // The part of the mesh that is worth solving on first: where P(r) F(r) may exceed this many times the accuracy.
    private const double Confinement = 30;
    private const int FewestPoints = 12;

    private readonly Threads _threads;

    // For one band, |G|² and each k's place in it. For several, A and B on the whole zone, and each k's opposite.
    private readonly List<NodeArray> _factors = [];
    private readonly int[] _map;

    private PairBubble(BondMesh mesh, int[] map, int nodes, Threads threads) =>
        (Mesh, _map, Nodes, _threads) = (mesh, map, nodes, threads);

    public BondMesh Mesh { get; }

    public int Nodes { get; }

    /// <summary>At each node, the squares of G's elements, summed over the irreducible points.</summary>
    public double[] Weights { get; private set; } = [];

    public static PairBubble Of(Solution solution, BondMesh mesh) =>
        Owned.Fill(new PairBubble(mesh, new int[mesh.Sites], solution.Sampling.Basis.Count, solution.Attempt.Threads),
            bubble => bubble.Fill(solution));

    /// <summary>Δ(r, iω) becomes F(r, iω).</summary>
    public void Apply(NodeArray values)
    {
        Mesh.ToMomentum(values, _threads);
        if (Mesh.Orbitals == 1)
            _threads.For(Mesh.Sites, (start, end) =>
                PairingKernels.MultiplyMapped(values, _factors[0], _map, start, end));
        else
            _threads.For(Mesh.Sites, Mesh.Zone.Piece, (start, end) =>
                PairingKernels.Sandwich(values, _factors[0], _factors[1], _map, Mesh.Orbitals, start, end));
        Mesh.ToSpace(values, _threads);
    }

    /// <summary>
    /// For one band the step is a convolution with the transform of |G|². This is the same cut off on the part of the
    /// mesh that holds nearly all of the gap, or null if that part is not much smaller than the whole.
    /// </summary>
    public PairBubble? Confined(NodeArray[] interactions, double accuracy, double t)
    {
        var zone = Mesh.Zone;
        if (zone.Orbitals > 1)
            return null;
        using var kernel = new NodeArray(zone.Capacity, Nodes);
        _threads.For(zone.Count, (start, end) => PairingKernels.Scale(kernel, 1, _factors[0], start, end));
        zone.ToSpace(kernel, _threads);
        double[] sizes = new double[zone.Bonds];
        foreach (var interaction in interactions)
            _threads.For(zone.Bonds, (start, end) => PairingKernels.Largest(sizes, interaction, start, end));

        // F falls off as the kernel does, and |G|² ≤ 1/(πT)² bounds what P can add to λ.
        double least = Confinement * accuracy * Math.Min(Math.Pow(Math.PI * t, 2), sizes.Max()) * kernel[0, 0];
        int[] sides = SidesAround([.. sizes.Select((size, bond) => size * Math.Abs(kernel[bond, 0]) > least)]);
        if (3.0 * sides[0] * sides[1] * sides[2] > Mesh.Sites)
            return null;
        var part = new BondMesh(zone, sides, _threads);
        return Owned.Fill(new PairBubble(part, part.Identity, Nodes, _threads), bubble =>
            bubble._factors.Add(part.Unfold(kernel, _threads)));
    }

    public void Dispose() => _factors.ForEach(factor => factor.Dispose());

    private int[] SidesAround(bool[] needed)
    {
        int[] reach = new int[3];
        for (int site = 0; site < Mesh.Sites; site++)
        {
            if (needed[Mesh.Irreducible[site]] && Mesh[site] is var (_, _, x, y, z))
                (reach[0], reach[1], reach[2]) = (Math.Max(reach[0], x), Math.Max(reach[1], y), Math.Max(reach[2], z));
        }

        return [.. reach.Zip(Mesh.Zone.Axes.Sides, (r, side) =>
            Math.Min(side, MixedRadixFft.FastLength(Math.Max((2 * r) + 1, FewestPoints))))];
    }

    private void Fill(Solution solution)
    {
        var (sampling, zone, mesh, threads) = (solution.Sampling, Mesh.Zone, Mesh, _threads);
        double mu = solution.Dyson?.Mu ?? solution.Attempt.Free.Sea.Mu;
        using NodeArray a = sampling.NewArray(), b = sampling.NewArray();
        if (solution.Dyson is null)
            Array.ForEach([a, b], part => part.Clear(threads));
        Weights = threads.Sum(zone.Count, a.Nodes, (start, end, sums) =>
        {
            if (solution.Dyson?.Sigma is { } sigma)
            {
                PairingKernels.Scale(a, 1, sigma.Re, start * zone.Elements, end * zone.Elements);
                PairingKernels.Scale(b, 1, sigma.Im, start * zone.Elements, end * zone.Elements);
            }

            PairingKernels.Green(a, b, sampling.Band.Hamiltonians, zone.Orbitals, mu, sampling.Beta,
                sampling.Basis.FermionicFrequencies, start, end);
            PairingKernels.AddProducts(sums, a, a, start * zone.Elements, end * zone.Elements);
            PairingKernels.AddProducts(sums, b, b, start * zone.Elements, end * zone.Elements);
        }, zone.Piece);

        int PointOf(Bond k) => zone.K.PointOf(k.X, k.Y, k.Z);
        threads.For(mesh.Sites, (start, end) =>
        {
            for (int k = start; k < end; k++)
                _map[k] = zone.Orbitals > 1 ? mesh.Opposite(k) : PointOf(mesh[k]);
        });
        if (zone.Orbitals > 1)
        {
            foreach (var part in (NodeArray[])[a, b])
            {
                zone.ToSpace(part, threads);
                _factors.Add(mesh.Unfold(part, threads));
            }

            return;
        }

        _factors.Add(sampling.NewArray());
        threads.For(zone.Count, (start, end) => PairingKernels.SquaredSize(_factors[0], a, b, start, end));
    }
}
