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

    private readonly List<BondOrbits> _kinds;
    private readonly List<(int First, List<double[]> Patterns)> _parts = [];

    public ChannelSpace(GapChannel channel, BondMesh mesh, List<BondOrbits> kinds)
    {
        (Channel, Mesh, _kinds) = (channel, mesh, kinds);
        foreach (var kind in kinds)
        {
            _parts.Add((Count, kind.IsInterorbital == channel.IsInterorbital ? kind.Patterns(GapSymmetries.Projector(channel)) : []));
            Count += _parts[^1].Patterns.Count * kind.Count;
        }
    }

    public GapChannel Channel { get; }

    public BondMesh Mesh { get; }

    /// <summary>The number of coordinates.</summary>
    public int Count { get; }

    /// <summary>Writes the sum of gaps of different channels to the mesh.</summary>
    public static void Spread(List<(ChannelSpace Space, NodeArray Values)> gaps, NodeArray mesh, Workspace workspace) =>
        ForKinds(gaps, mesh, workspace, PairingKernels.Spread);

    /// <summary>Projects a function on the mesh on each of the channels.</summary>
    public static void Project(List<(ChannelSpace Space, NodeArray Values)> gaps, NodeArray mesh, Workspace workspace) =>
        ForKinds(gaps, mesh, workspace, PairingKernels.Project);

    /// <summary>For each coordinate, a function of the index of its orbit's first bond.</summary>
    public int[] OnOrbits(Func<int, int> ofBond)
    {
        int[] values = new int[Count];
        foreach (var (kind, (first, patterns)) in _kinds.Zip(_parts))
        {
            for (int i = 0, orbits = kind.Count; i < patterns.Count * orbits; i++)
                values[first + i] = i < orbits ? ofBond(kind.Bonds[i * kind.Size]) : values[first + i - orbits];
        }

        return values;
    }

    /// <summary>The nonzero elements, between these coordinates, of a matrix between the bonds within atoms.</summary>
    public List<(int Row, int Column, double Value)> OnAtoms(Func<Bond, Bond, double> matrix)
    {
        var coordinates = (
            from part in _kinds.Zip(_parts, (kind, part) => (Kind: kind, part.First, part.Patterns))
            where part.Kind.IsOnAtom
            from i in Enumerable.Range(0, part.Patterns.Count * part.Kind.Count)
            let bonds = part.Kind.Bonds.GetRange(i % part.Kind.Count * part.Kind.Size, part.Kind.Size)
            select (Index: part.First + i, Terms: bonds.Zip(part.Patterns[i / part.Kind.Count], (bond, weight) =>
                (Bond: Mesh[bond], Weight: weight)).ToArray())).ToList();
        return
        [
            .. from row in coordinates
               from column in coordinates
               let value = row.Terms.Sum(to => column.Terms.Sum(source => to.Weight * matrix(to.Bond, source.Bond) * source.Weight))
               where value != 0
               select (row.Index, column.Index, value),
        ];
    }

    /// <summary>For each coordinate, the same one of this channel on a larger mesh; −1 where an orbit reaches this mesh's edge.</summary>
    public int[] CoordinatesIn(ChannelSpace larger)
    {
        int[] coordinates = new int[Count];
        Array.Fill(coordinates, -1);
        foreach (var (kind, (first, patterns)) in _kinds.Zip(_parts))
        {
            int same = larger._kinds.FindIndex(kind.IsLike);
            if (same < 0 || patterns.Count == 0)
                continue;
            foreach (var (orbit, other) in kind.OrbitsIn(larger._kinds[same], Mesh, larger.Mesh).Index())
            {
                for (int p = 0; p < patterns.Count && other >= 0; p++)
                    coordinates[first + (p * kind.Count) + orbit] = larger._parts[same].First + (p * larger._kinds[same].Count) + other;
            }
        }

        return coordinates;
    }

    /// <summary>
    /// The square of a function, summed over its first nodes: on each irreducible bond as a mean over its orbit, which
    /// treats degenerate partners alike, and as a sum over the mesh.
    /// </summary>
    public (double[] OnBonds, double Total) Squares(NodeArray values, int nodes)
    {
        double[] squares = new double[Mesh.Zone.Bonds];
        double total = 0;
        int[] irreducible = Mesh.Irreducible;
        foreach (var (kind, (first, patterns)) in _kinds.Zip(_parts))
        {
            for (int orbit = 0, orbits = kind.Count; orbit < orbits && patterns.Count > 0; orbit++)
            {
                double square = 0;
                for (int p = 0; p < patterns.Count; p++)
                {
                    for (int node = 0; node < Math.Min(nodes, values.Nodes); node++)
                        square += values[first + (p * orbits) + orbit, node] * values[first + (p * orbits) + orbit, node];
                }

                total += square;
                foreach (int bond in CollectionsMarshal.AsSpan(kind.Bonds).Slice(orbit * kind.Size, kind.Size))
                    squares[irreducible[bond]] = Math.Max(squares[irreducible[bond]], square / kind.Size);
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
                    values.Increase(Mesh[_kinds[kind].Bonds[(orbit * pattern.Length) + member]],
                        Amplitude(kind, p, orbit) * pattern[member]);
            }
        }

        return values;
    }

    private static void ForKinds(List<(ChannelSpace Space, NodeArray Values)> gaps, NodeArray mesh, Workspace workspace,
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
            workspace.For(kind.Count, OrbitsPerPiece, (start, end) => kernel(mesh, basis, start, end));
        }
    }
}
