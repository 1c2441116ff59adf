using Tpsc.Physics.ImaginaryTime;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Theory;

/// <summary>
/// Where functions are sampled: irreducible points or bonds times nodes, at one temperature.
/// <para>
/// At Matsubara frequency ω every function decays within v_F/ω. So a cold infinite lattice may keep only the lowest
/// frequencies on its working mesh, and all nodes on a small mesh, the <see cref="Core"/>. Equations then run on both
/// <see cref="Meshes"/>, and the two transforms here give each mesh the values that only the other can know.
/// </para>
/// </summary>
internal sealed record Sampling(Band Band, LehmannBasis Basis, double T)
{
    private bool _isCore;

    public delegate void MeshAction(Sampling mesh, int start, int end);

    public delegate void MeshSum(Sampling mesh, int start, int end, Span<double> sums);

    public OrbitalZone Zone => Band.Zone;

    public Model Model => Zone.Axes.Model;

    public double Beta => 1 / T;

    /// <summary>The nodes of this mesh's arrays: those of the basis, unless there is a core.</summary>
    public NodeSet Nodes { get; private init; } = NodeSet.Of(Basis);

    public Sampling? Core { get; private init; }

    /// <summary>How the core lies in this mesh.</summary>
    public NestedMeshes? Nesting { get; private init; }

    public Sampling[] Meshes => Core is null ? [this] : [this, Core];

    /// <summary>The mesh whose arrays are on all nodes of the basis.</summary>
    public Sampling Complete => Core ?? this;

    /// <summary>
    /// The same with only the lowest frequencies, and with the others on a core that has the same symmetry.
    /// </summary>
    public Sampling WithCore(Band core, Threads threads)
    {
        var (lowest, others) = Nodes.Split();
        return this with { Nodes = lowest, Core = new(core, Basis, T) { Nodes = others, _isCore = true }, Nesting = new(Zone, core.Zone, threads) };
    }

    public NodeArray NewArray() => new(Zone.Capacity, Nodes.Count) { Core = Core?.NewArray() };

    /// <summary>This mesh's share of a function.</summary>
    public NodeArray Of(NodeArray values) => _isCore ? values.Core! : values;

    /// <summary>Applies a map between nodes to all elements of the matrices at a range of wave vectors.</summary>
    public void Map(NodeMatrix map, NodeArray values, double scale, int start, int end) =>
        map.Apply(values, scale, start * Zone.Elements, end * Zone.Elements);

    public void ForBonds(Threads threads, MeshAction action)
    {
        foreach (var mesh in Meshes)
            threads.For(mesh.Zone.Bonds, (start, end) => action(mesh, start, end));
    }

    /// <summary>
    /// Sums over wave vectors, divided by their number. The weights of <see cref="Nodes"/> count each frequency once.
    /// </summary>
    public double[] Average(int width, Threads threads, MeshSum add)
    {
        double[] totals = new double[width];
        foreach (var mesh in Meshes)
        {
            double[] sums = threads.Sum(mesh.Zone.Count, width, (start, end, share) => add(mesh, start, end, share), Math.Max(Zone.Piece, 16));
            for (int i = 0; i < width; i++)
                totals[i] += sums[i] / mesh.Zone.Sites;
        }

        return totals;
    }

    /// <summary>From r and τ to k and frequency, in place.</summary>
    /// <param name="then">Runs on each range of wave vectors as it is finished.</param>
    public void ToFrequencies(NodeArray values, Part part, double scale, Threads threads, MeshAction? then = null)
    {
        var indices = part == Part.Bosonic ? Indices.Response : Indices.Green;
        if (Core is null)
        {
            Zone.ToMomentum(values, indices, threads);
            ForPoints(threads, (mesh, start, end) =>
            {
                Map(Nodes.ToFrequencies[(int)part], values, scale, start, end);
                then?.Invoke(mesh, start, end);
            });
            return;
        }

        // Near the origin, higher frequencies take part in a product at the lowest ones, and only the core has them.
        ForBonds(threads, (mesh, start, end) =>
            mesh.Nodes.ToFrequencies[(int)part].Apply(mesh.Of(values), scale, start, end));
        var lowest = Basis.Lowest(NodeSet.Low);
        var map = part switch { Part.Bosonic => lowest.Bosonic, Part.Odd => lowest.Real, _ => lowest.Imaginary };
        threads.For(Core.Zone.Bonds, (start, end) =>
        {
            for (int bond = start; bond < end; bond++)
            {
                if (Nesting!.IsNear[bond])
                    map.Apply(values.Core!.At(bond), 1, NodeSet.Low).CopyTo(
                        values.Slice(0, Nesting.Bonds[bond], Nesting.Bonds[bond] + 1));
            }
        });
        foreach (var mesh in Meshes)
            mesh.Zone.ToMomentum(mesh.Of(values), indices, threads);
        int elements = Zone.Elements;
        CopyToCore(values, part, Core.Zone.Count * elements, entry => (Nesting!.Points[entry / elements] * elements) + (entry % elements), threads);
        if (then is not null)
            ForPoints(threads, then);
    }

    /// <summary>From k and frequency to r and τ, in place.</summary>
    /// <param name="first">Fills each range of wave vectors just before it is used.</param>
    public void ToTimes(NodeArray values, Part part, double scale, Threads threads, MeshAction? first = null)
    {
        ForPoints(threads, (mesh, start, end) =>
        {
            first?.Invoke(mesh, start, end);
            if (Core is null)
                Map(Nodes.ToTimes[(int)part], values, scale, start, end);
        });
        foreach (var mesh in Meshes)
            mesh.Zone.ToSpace(mesh.Of(values), part == Part.Bosonic ? Indices.Response : Indices.Green, threads);
        if (Core is null)
            return;

        // The lowest frequencies reach beyond the core's cell, so its own values for them have wrapped around.
        CopyToCore(values, part, Core.Zone.Bonds, bond => Nesting!.Bonds[bond], threads);
        ForBonds(threads, (mesh, start, end) => mesh.Nodes.ToTimes[(int)part].Apply(mesh.Of(values), scale, start, end));
    }

    public void ForPoints(Threads threads, MeshAction action)
    {
        foreach (var mesh in Meshes)
            threads.For(mesh.Zone.Count, Zone.Piece, (start, end) => action(mesh, start, end));
    }

    private void CopyToCore(NodeArray values, Part part, int count, Func<int, int> source, Threads threads)
    {
        (int Node, int Index)[] low = [.. Core!.Nodes.Indices(part).Index().Where(node => node.Item < NodeSet.Low)];
        threads.For(count, (start, end) =>
        {
            for (int entry = start; entry < end; entry++)
            {
                foreach (var (node, index) in low)
                    values.Core![entry, node] = values[source(entry), index];
            }
        });
    }
}
