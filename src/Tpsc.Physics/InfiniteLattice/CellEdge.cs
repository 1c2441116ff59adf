using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.InfiniteLattice;

/// <summary>
/// Measures what is left of a function of r at the edge of the periodic cell, which bounds the finite-size error.
/// </summary>
internal static class CellEdge
{
    /// <summary>Checks an error that is proportional to the sum of |f| over the edge.</summary>
    /// <param name="size">f at an irreducible bond.</param>
    /// <param name="weight">The error for each unit of that sum and each site of the side.</param>
    public static void VerifyAtEdge(OrbitalZone zone, Checks checks, string name, Func<int, double> size, double weight) =>
        Verify(zone, checks, name, size, 0.5, (side, edge, _) => weight * side * edge.Sum);

    /// <summary>
    /// Checks a sum over the mesh, which is wrong by f at the origin's periodic images, a whole side away.
    /// </summary>
    /// <param name="size">f at an irreducible bond.</param>
    /// <param name="weight">The error for each unit of f at one image.</param>
    public static void VerifyAtImages(OrbitalZone zone, Checks checks, string name, Func<int, double> size, double weight) =>
        Verify(zone, checks, name, size, 1, (_, edge, inner) => weight * 2 * zone.Axes.Rank * edge.Largest * (edge.Largest < inner.Largest ? Math.Pow(edge.Largest / inner.Largest, 2) : 1));

    // The error is f at this distance, in sides. The fall from a quarter of the side to its half tells how much more
    // is needed.
    private static void Verify(OrbitalZone zone, Checks checks, string name, Func<int, double> size, double distance,
        Func<int, Layer, Layer, double> error)
    {
        double[] growth = [1, 1, 1];
        double worst = 0;
        for (int axis = zone.Axes.First; axis < 3; axis++)
        {
            int side = zone.Axes.Sides[axis];
            Layer edge = Measure(zone, axis, side / 2, size), inner = Measure(zone, axis, side / 4, size);
            double along = error(side, edge, inner), fall = 4 * distance * Math.Log(inner.Sum / edge.Sum);
            worst = Math.Max(worst, along);
            if (!(along <= checks.Threshold))
                growth[zone.Axes.LatticeAxis(axis)] = fall > 1
                    ? Math.Clamp(Math.Round(1 + (Math.Log(10 * along / checks.Threshold) / fall), 2), 1.1, 3)
                    : 2;
        }

        checks.Require($"the decay of {name} within the working mesh {zone.Axes.Mesh}", worst, new(MeshGrowth: growth));
    }

    // More than one layer is sampled, because a sublattice can make f vanish on any single one.
    // The worst pair of orbitals counts; a pair's reverse covers the other side of the origin.
    private static Layer Measure(OrbitalZone zone, int axis, int distance, Func<int, double> size)
    {
        int[] sides = zone.Axes.Sides, r = new int[3];
        int second = (axis + 1) % 3, third = (axis + 2) % 3, layers = Math.Min(Period(zone.Axes, axis) + 1, distance);
        Dictionary<int, double> known = [];
        double worst = 0, largest = 0;
        for (int pair = 0; pair < zone.Elements; pair++)
        {
            var image = zone.Symmetry.Pair(pair / zone.Size, pair % zone.Size);
            double sum = 0;
            for (r[axis] = distance - layers + 1; r[axis] <= distance; r[axis]++)
            {
                for (r[second] = 0; r[second] < sides[second]; r[second]++)
                {
                    for (r[third] = 0; r[third] < sides[third]; r[third]++)
                    {
                        int bond = zone.BondOf(image, r[0], r[1], r[2]);
                        if (!known.TryGetValue(bond, out double value))
                            known[bond] = value = Math.Abs(size(bond));
                        (sum, largest) = (sum + value, Math.Max(largest, value));
                    }
                }
            }

            worst = Math.Max(worst, sum / layers);
        }

        return new(worst, largest);
    }

    // If every hopping along the axis is a multiple of this, functions vanish on the layers between.
    private static int Period(MeshAxes axes, int axis)
    {
        double strongest = 0;
        int period = 1;
        foreach (var hopping in axes.Lattice.Terms)
        {
            int length = Math.Abs(axes.Position(hopping)[axis]);
            if (length > 0 && Math.Abs(hopping.Energy) > strongest)
                (strongest, period) = (Math.Abs(hopping.Energy), length);
        }

        return period;
    }

    private sealed record Layer(double Sum, double Largest);
}
