using Tpsc.Physics.Kernels;
using Tpsc.Physics.Kernels.Fourier;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Symmetries;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>
/// Every bond of a mesh, with no symmetry, so that gaps of all symmetries share one transform. An array on it has M²
/// blocks for each block of nodes, and bond (aM + b) N + site lies that far from the first of them. In momentum it holds
/// the Hartley transform, H(k) = Re f(k) + Im f(k).
/// </summary>
internal sealed class BondMesh
{
    private readonly HartleyTransform _transform;
    private readonly int[] _sides;
    private readonly Workspace _workspace;
    private int[]? _irreducible;

    public BondMesh(OrbitalZone zone, Workspace workspace)
    {
        (Zone, _sides, Sites, Orbitals, _workspace) = (zone, zone.Axes.Sides, (int)zone.Sites, zone.Orbitals, workspace);
        (_transform, Identity) = (new(_sides), [.. Enumerable.Range(0, Sites)]);
    }

    public OrbitalZone Zone { get; }

    public int[] Sides => _sides;

    /// <summary>0, 1, 2, … for the sites.</summary>
    public int[] Identity { get; }

    /// <summary>For each bond, the zone's irreducible bond.</summary>
    public int[] Irreducible => _irreducible ??= FindIrreducible();

    public int Sites { get; }

    public int Orbitals { get; }

    public int Elements => Orbitals * Orbitals;

    /// <summary>The number of bonds.</summary>
    public int Count => Elements * Sites;

    /// <summary>The bond with this index, in the cell that is centred on the origin.</summary>
    public Bond this[int index]
    {
        get
        {
            var (element, site) = Math.DivRem(index, Sites);
            var (row, z) = Math.DivRem(site, _sides[2]);
            var (x, y) = Math.DivRem(row, _sides[1]);
            return new(element / Orbitals, element % Orbitals, Centred(x, 0), Centred(y, 1), Centred(z, 2));
        }
    }

    /// <summary>A bond's irreducible one in a zone of this mesh or of a larger one. Operator a is the density of orbital a.</summary>
    public int In(OrbitalZone zone, int index) => this[index] is var (a, b, x, y, z) ? zone.BondOf(zone.Symmetry.Pair(a, b), x, y, z) : 0;

    public int IndexOf(Bond bond) => (((bond.A * Orbitals) + bond.B) * Sites) + Site(bond.X, bond.Y, bond.Z);

    public int Site(int x, int y, int z) =>
        (((Wrap(x, _sides[0]) * _sides[1]) + Wrap(y, _sides[1])) * _sides[2]) + Wrap(z, _sides[2]);

    /// <summary>The site at −r, or the wave vector −k.</summary>
    public int Opposite(int site) => IndexOf(this[site].Reverse);

    public NodeArray NewArray(int nodes) => new(Sites, Elements * Simd.Padded(nodes));

    /// <summary>The value on one bond, or of one matrix element at one k, at a node of the first block.</summary>
    public double At(NodeArray values, int index, int node = 0) =>
        values[index % Sites, (index / Sites * Simd.Width) + node];

    /// <summary>Sets the values on some bonds to 0.</summary>
    public void Clear(NodeArray values, int[] bonds)
    {
        for (int block = 0; block < values.Blocks; block += Elements)
        {
            foreach (int index in bonds)
                values.Slice(block + (index / Sites), index % Sites, (index % Sites) + 1).Clear();
        }
    }

    public void ToMomentum(NodeArray values, Workspace workspace) => _transform.Run(values, Identity, Identity, 1, workspace);

    public void ToSpace(NodeArray values, Workspace workspace) =>
        _transform.Run(values, Identity, Identity, 1.0 / Sites, workspace);

    private int[] FindIrreducible()
    {
        int[] bonds = new int[Count];
        _workspace.For(Count, (start, end) =>
        {
            for (int index = start; index < end; index++)
                bonds[index] = In(Zone, index);
        });
        return bonds;
    }

    private int Centred(int coordinate, int axis) =>
        2 * coordinate > _sides[axis] ? coordinate - _sides[axis] : coordinate;

    private static int Wrap(int coordinate, int side)
    {
        if (coordinate < -side || coordinate >= side)
            coordinate %= side;
        return coordinate < 0 ? coordinate + side : coordinate;
    }
}
