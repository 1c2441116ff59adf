using Tpsc.Physics.Kernels;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Conductivity;

/// <summary>
/// v_k = ∂ε/∂k = −Σ_R R_x h(R) sin k·R for one band, along a Cartesian axis x. Lengths are in units of the lattice's shortest
/// vector, as ξ is.
/// </summary>
internal sealed class Velocity
{
    // Terms of v that differ by this share of the largest are equal but for the rounding of the cell.
    private const double Rounding = 1e-14;

    private readonly (int[] R, double Length, double Energy)[] _hoppings;

    // −R_x h(R) at each site of the mesh. Hoppings longer than the mesh wrap around it and add up.
    private readonly Dictionary<(int X, int Y, int Z), double> _inSpace = [];

    public Velocity(MeshAxes axes, CartesianAxis along)
    {
        var cell = axes.Lattice.Cell;
        double unit = Math.Sqrt(cell.Rows.Take(3).Sum(component => component * component) / cell.Metric(0, 0));
        _hoppings = [.. axes.Lattice.Hoppings.Select(h => (axes.Position(h), Component(h, cell, along) / unit, h.Energy))];

        int Wrap(int coordinate, int axis) => ((coordinate % axes.Sides[axis]) + axes.Sides[axis]) % axes.Sides[axis];
        (int, int, int) Site(int[] matrix, int[] r) =>
            IntegerMatrix.Apply(matrix, r[0], r[1], r[2]) is var (a, b, c) ? (Wrap(a, 0), Wrap(b, 1), Wrap(c, 2)) : default;
        double At(int[] matrix, int[] r) => _inSpace.GetValueOrDefault(Site(matrix, r));
        foreach (var (r, length, energy) in _hoppings)
            _inSpace[Site(IntegerMatrix.Identity, r)] = At(IntegerMatrix.Identity, r) - (length * energy);

        double noise = Rounding * _hoppings.Max(h => Math.Abs(h.Length * h.Energy));
        Group = new(axes, MeshSymmetry.Of(axes).Group.Operations.Where(matrix =>
            Array.TrueForAll(_hoppings, h => Math.Abs(At(matrix, h.R) - At(IntegerMatrix.Identity, h.R)) <= noise)));
    }

    /// <summary>The mesh's symmetries that leave v unchanged.</summary>
    public PointGroup Group { get; }

    /// <summary>Whether no hopping leads along the axis, so that no current flows.</summary>
    public static bool Vanishes(Lattice lattice, CartesianAxis along) =>
        lattice.Hoppings.All(h => Math.Abs(Component(h, lattice.Cell, along)) <= Rounding * lattice.Cell.Rows.Max(Math.Abs));

    /// <summary>v_k at the irreducible points of a zone with that <see cref="Group"/>.</summary>
    public double[] On(OrbitalZone zone, Workspace workspace)
    {
        using var v = new NodeArray(zone.Capacity, 1);
        v.Clear(workspace);
        foreach (var ((x, y, z), value) in _inSpace)
            v[zone.BondOf(zone.Symmetry.Pair(0, 0), x, y, z), 0] = value;
        zone.ToMomentum(v, workspace);
        return [.. Enumerable.Range(0, zone.Count).Select(point => v[point, 0])];
    }

    /// <summary>(2/N) Σ_k n_k ∂v/∂k = −2 Σ_R R_x² h(R) n(R).</summary>
    /// <param name="green">G(r, τ).</param>
    public double Diamagnetic(LatticeField green)
    {
        var zone = green.Sampling.Zone;
        return _hoppings.Sum(h =>
            -2 * h.Length * h.Length * h.Energy * green.AtBeta(zone.BondOf(zone.Symmetry.Pair(0, 0), h.R[0], h.R[1], h.R[2])));
    }

    private static double Component(Hopping h, UnitCell cell, CartesianAxis along)
    {
        int x = along - CartesianAxis.X;
        return (h.R1 * cell.Rows[x]) + (h.R2 * cell.Rows[3 + x]) + (h.R3 * cell.Rows[6 + x]);
    }
}
