using Tpsc.Physics.ImaginaryTime;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.LatticeFields;

/// <summary>
/// Where functions are sampled: irreducible points or bonds times nodes, at one temperature.
/// <para>
/// At Matsubara frequency ω every function decays within v_F/ω. So a cold infinite lattice may keep only the lowest
/// frequencies on its working mesh, and all nodes on a small mesh, the <see cref="Core"/>. Equations then run on both
/// <see cref="Meshes"/>, and the two transforms here give each mesh the values that only the other can know.
/// </para>
/// </summary>
internal sealed class Sampling
{
    private Sampling? _ofOperators;

    public Sampling(Band band, DlrBasis basis, double t)
        : this(band, band.Zone, basis, t, NodeSet.Of(basis))
    {
    }

    private Sampling(Band band, OrbitalZone zone, DlrBasis basis, double t, NodeSet nodes) =>
        (Band, Zone, Basis, T, Nodes) = (band, zone, basis, t, nodes);

    public delegate void MeshAction(Sampling mesh, int start, int end);

    public delegate void ClassAction(Sampling mesh, BondClass bonds, int start, int end);

    public delegate void MeshSum(Sampling mesh, int start, int end, Span<double> sums);

    public Band Band { get; }

    /// <summary>That of the orbitals, unless this came from <see cref="OfOperators"/>.</summary>
    public OrbitalZone Zone { get; }

    public DlrBasis Basis { get; }

    public double T { get; }

    public Model Model => Zone.Axes.Model;

    /// <summary>The unknowns of a vertex.</summary>
    public VertexPattern Pattern => Band.Zone.Symmetry.Pattern;

    /// <summary>The same meshes and nodes for matrices over the model's operators, as χ and V are.</summary>
    public Sampling OfOperators => _ofOperators ??= new(Band, Band.OperatorZone, Basis, T, Nodes)
    {
        IsCore = IsCore,
        Core = Core?.OfOperators,
        Nesting = Core is null || Model.Operators.AreDensities ? Nesting : new(Band.OperatorZone, Core.Band.OperatorZone, Workspace.Serial),
    };

    public bool IsCore { get; private init; }

    public double Beta => 1 / T;

    /// <summary>The nodes of this mesh's arrays: those of the basis, unless there is a core.</summary>
    public NodeSet Nodes { get; }

    public Sampling? Core { get; private init; }

    /// <summary>How the core lies in this mesh.</summary>
    public NestedMeshes? Nesting { get; private init; }

    public Sampling[] Meshes => Core is null ? [this] : [this, Core];

    /// <summary>The mesh whose arrays are on all nodes of the basis.</summary>
    public Sampling Complete => Core ?? this;

    // One map between the nodes then serves every element, and can share a pass with the work at each wave vector.
    private bool MapsInMomentum => Core is null && Zone.FirstOdd >= Zone.Size;

    /// <summary>
    /// The same with only the lowest frequencies, and with the others on a core that has the same symmetry.
    /// </summary>
    public Sampling WithCore(Band core, Workspace workspace)
    {
        var (lowest, others) = Nodes.Split();
        return new(Band, Zone, Basis, T, lowest)
        {
            Core = new(core, core.Zone, Basis, T, others) { IsCore = true },
            Nesting = new(Zone, core.Zone, workspace),
        };
    }

    public void Deconstruct(out Band band, out DlrBasis basis, out double t) => (band, basis, t) = (Band, Basis, T);

    /// <summary>This sampling's core if the mesh is a core, and else this one.</summary>
    public Sampling On(Sampling mesh) => mesh.IsCore ? Core! : this;

    public NodeArray NewArray() => new(Zone.Capacity, Nodes.Count) { Core = Core?.NewArray() };

    /// <summary>This mesh's share of a function.</summary>
    public NodeArray Of(NodeArray values) => IsCore ? values.Core! : values;

    /// <summary>Runs an action on ranges of bonds that each lie within one class.</summary>
    public void ForClasses(Workspace workspace, ClassAction action) => ForBonds(workspace, (mesh, start, end) =>
    {
        foreach (var bonds in mesh.Zone.Classes)
        {
            int first = Math.Max(start, bonds.First), last = Math.Min(end, bonds.First + bonds.Zone.Count);
            if (first < last)
                action(mesh, bonds, first, last);
        }
    });

    public void ForBonds(Workspace workspace, MeshAction action)
    {
        foreach (var mesh in Meshes)
            workspace.For(mesh.Zone.Bonds, (start, end) => action(mesh, start, end));
    }

    /// <summary>
    /// Sums over wave vectors, divided by their number. The weights of <see cref="Nodes"/> count each frequency once.
    /// </summary>
    /// <param name="fewest">The fewest wave vectors in one piece, each of which keeps its own sums.</param>
    public double[] Average(int width, Workspace workspace, MeshSum add, int fewest = 16)
    {
        double[] totals = new double[width];
        foreach (var mesh in Meshes)
        {
            double[] sums = workspace.Sum(mesh.Zone.Count, width, (start, end, share) =>
                add(mesh, start, end, share), Math.Max(Zone.Piece, fewest));
            for (int i = 0; i < width; i++)
                totals[i] += sums[i] / mesh.Zone.Sites;
        }

        return totals;
    }

    /// <summary>From r and τ to k and frequency, in place.</summary>
    /// <param name="then">Runs on each range of wave vectors as it is finished.</param>
    public void ToFrequencies(NodeArray values, Part part, double scale, Workspace workspace, MeshAction? then = null)
    {
        if (MapsInMomentum)
        {
            Zone.ToMomentum(values, workspace);
            ForPoints(workspace, (mesh, start, end) =>
            {
                Nodes.ToFrequencies[(int)part].Apply(values, scale, start * Zone.Elements, end * Zone.Elements);
                then?.Invoke(mesh, start, end);
            });
            return;
        }

        MapInSpace(values, nodes => nodes.ToFrequencies[(int)part], scale, workspace);
        if (Core is not null)
            CopyFromCore(values, part, workspace);
        foreach (var mesh in Meshes)
            mesh.Zone.ToMomentum(mesh.Of(values), workspace);
        int elements = Zone.Elements;
        if (Core is not null)
            CopyToCore(values, part, Core.Zone.Count * elements, entry =>
                (Nesting!.Points[entry / elements] * elements) + (entry % elements), workspace);
        if (then is not null)
            ForPoints(workspace, then);
    }

    /// <summary>From k and frequency to r and τ, in place.</summary>
    /// <param name="first">Fills each range of wave vectors just before it is used.</param>
    public void ToTimes(NodeArray values, Part part, double scale, Workspace workspace, MeshAction? first = null)
    {
        ForPoints(workspace, (mesh, start, end) =>
        {
            first?.Invoke(mesh, start, end);
            if (MapsInMomentum)
                Nodes.ToTimes[(int)part].Apply(values, scale, start * Zone.Elements, end * Zone.Elements);
        });
        foreach (var mesh in Meshes)
            mesh.Zone.ToSpace(mesh.Of(values), workspace);

        // The lowest frequencies reach beyond the core's cell, so its own values for them have wrapped around.
        if (Core is not null)
            CopyToCore(values, part, Core.Zone.Bonds, bond => Nesting!.Bonds[bond], workspace);
        if (!MapsInMomentum)
            MapInSpace(values, nodes => nodes.ToTimes[(int)part], scale, workspace);
    }

    public void ForPoints(Workspace workspace, MeshAction action)
    {
        foreach (var mesh in Meshes)
            workspace.For(mesh.Zone.Count, Zone.Piece, (start, end) => action(mesh, start, end));
    }

    private void MapInSpace(NodeArray values, Func<NodeSet, NodeMatrix> map, double scale, Workspace workspace) =>
        ForClasses(workspace, (mesh, bonds, start, end) =>
        {
            if (!bonds.Vanishes)
                map(mesh.Nodes).For(bonds.IsOdd).Apply(mesh.Of(values), scale, start, end);
        });

    // Near the origin, higher frequencies take part in a product at the lowest ones, and only the core has them.
    private void CopyFromCore(NodeArray values, Part part, Workspace workspace)
    {
        var lowest = Basis.Lowest(NodeSet.Low);
        var map = part switch { Part.Bosonic => lowest.Bosonic, Part.Odd => lowest.Real, _ => lowest.Imaginary };
        Core!.ForClasses(workspace, (_, bonds, start, end) =>
        {
            for (int bond = start; bond < end; bond++)
            {
                if (Nesting!.IsNear[bond])
                    map.For(bonds.IsOdd).Apply(values.Core!.At(bond), 1,
                        NodeSet.Low).CopyTo(values.Slice(0, Nesting.Bonds[bond], Nesting.Bonds[bond] + 1));
            }
        });
    }

    private void CopyToCore(NodeArray values, Part part, int count, Func<int, int> source, Workspace workspace)
    {
        var low = Core!.Nodes.LowNodes(part);
        workspace.For(count, (start, end) =>
        {
            for (int entry = start; entry < end; entry++)
            {
                foreach (var (node, index) in low)
                    values.Core![entry, node] = values[source(entry), index];
            }
        });
    }
}
