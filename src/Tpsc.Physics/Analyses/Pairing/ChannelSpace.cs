using System.Runtime.InteropServices;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Symmetries;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>
/// Orthonormal coordinates for the gaps of one channel: the amplitude of each pattern on each orbit of bonds.
/// They are ordered by kind of orbit, then by pattern, then by orbit.
/// </summary>
internal sealed class ChannelSpace
{
    private const int OrbitsPerPiece = 128;

    private readonly BondMesh _mesh;
    private readonly List<BondOrbits> _kinds;
    private readonly List<(int First, List<double[]> Patterns)> _parts = [];

    public ChannelSpace(Channel channel, BondMesh mesh, List<BondOrbits> kinds)
    {
        (Channel, _mesh, _kinds) = (channel, mesh, kinds);
        foreach (var kind in kinds)
        {
            _parts.Add((Count, kind.Patterns(GapSymmetries.Projector(channel))));
            Count += _parts[^1].Patterns.Count * kind.Count;
        }
    }

    public Channel Channel { get; }

    /// <summary>The number of coordinates.</summary>
    public int Count { get; }

    /// <summary>Writes the sum of gaps of different channels to the mesh.</summary>
    public static void Spread(List<(ChannelSpace Space, NodeArray Values)> gaps, NodeArray mesh, Threads threads) =>
        ForKinds(gaps, mesh, threads, PairingKernels.Spread);

    /// <summary>Projects a function on the mesh on each of the channels.</summary>
    public static void Project(List<(ChannelSpace Space, NodeArray Values)> gaps, NodeArray mesh, Threads threads) =>
        ForKinds(gaps, mesh, threads, PairingKernels.Project);

    /// <summary>For each coordinate, the irreducible bond that holds the interaction on its orbit.</summary>
    public int[] Bonds()
    {
        int[] bonds = new int[Count];
        foreach (var (kind, (first, patterns)) in _kinds.Zip(_parts))
        {
            for (int i = 0, orbits = kind.Count; i < patterns.Count * orbits; i++)
                bonds[first + i] = _mesh.Irreducible[kind.Bonds[i % orbits * kind.Size]];
        }

        return bonds;
    }

    /// <summary>The coordinates on which the bare U acts, each with its orbital.</summary>
    public (int Coordinate, int Orbital)[] OnSite() =>
    [
        .. _kinds.SelectMany((kind, k) => Enumerable.Range(0, kind.IsOnSite ? _parts[k].Patterns.Count * kind.Count : 0)
            .Select(i => (_parts[k].First + i, _mesh[kind.Bonds[i % kind.Count * kind.Size]].A))),
    ];

    /// <summary>
    /// The square of this channel's part of a function at node 0: on each irreducible bond as a mean over its orbit,
    /// which treats degenerate partners alike, and as a sum over the mesh.
    /// </summary>
    public (double[] Squares, double Total) Squares(NodeArray mesh)
    {
        double[] squares = new double[_mesh.Zone.Bonds];
        double total = 0;
        foreach (var (kind, (_, patterns)) in _kinds.Zip(_parts))
        {
            for (int first = 0; first < kind.Bonds.Count; first += kind.Size)
            {
                var orbit = CollectionsMarshal.AsSpan(kind.Bonds).Slice(first, kind.Size);
                double square = 0;
                foreach (double[] pattern in patterns)
                    square += Math.Pow(PairingKernels.Overlap(mesh, orbit, pattern), 2);
                total += square;
                foreach (int bond in orbit)
                    squares[_mesh.Irreducible[bond]] = Math.Max(squares[_mesh.Irreducible[bond]], square / kind.Size);
            }
        }

        return (squares, total);
    }

    /// <summary>A gap at node 0 on its largest orbits, which hold about this many bonds.</summary>
    public BondValues LargestBonds(NodeArray gap, int most)
    {
        double Amplitude(int kind, int pattern, int orbit) => gap[_parts[kind].First + (pattern * _kinds[kind].Count) + orbit, 0];
        PriorityQueue<(int Kind, int Orbit), double> largest = new();
        for (int kind = 0, bonds = 0; kind < _kinds.Count; kind++)
        {
            for (int orbit = 0; orbit < _kinds[kind].Count; orbit++)
            {
                double square = 0;
                for (int pattern = 0; pattern < _parts[kind].Patterns.Count; pattern++)
                    square += Math.Pow(Amplitude(kind, pattern, orbit), 2);
                largest.Enqueue((kind, orbit), square / _kinds[kind].Size);
                for (bonds += _kinds[kind].Size; bonds > most;)
                    bonds -= _kinds[largest.Dequeue().Kind].Size;
            }
        }

        BondValues values = [];
        foreach (var ((kind, orbit), _) in largest.UnorderedItems)
        {
            foreach (var (p, pattern) in _parts[kind].Patterns.Index())
            {
                for (int member = 0; member < pattern.Length; member++)
                    values.Increase(_mesh[_kinds[kind].Bonds[(orbit * pattern.Length) + member]], Amplitude(kind, p, orbit) * pattern[member]);
            }
        }

        return values;
    }

    private static void ForKinds(List<(ChannelSpace Space, NodeArray Values)> gaps, NodeArray mesh, Threads threads,
        Action<NodeArray, OrbitBasis, int, int> kernel)
    {
        foreach (var (k, kind) in gaps[0].Space._kinds.Index())
        {
            List<NodeArray> amplitudes = [];
            List<double> patterns = [];
            foreach (var (space, values) in gaps)
            {
                foreach (var (p, pattern) in space._parts[k].Patterns.Index())
                {
                    amplitudes.Add(values.From(space._parts[k].First + (p * kind.Count)));
                    patterns.AddRange(pattern);
                }
            }

            OrbitBasis basis = new(kind.Bonds, kind.Size, [.. patterns], [.. amplitudes], gaps[0].Values.Blocks);
            threads.For(kind.Count, OrbitsPerPiece, (start, end) => kernel(mesh, basis, start, end));
        }
    }
}
