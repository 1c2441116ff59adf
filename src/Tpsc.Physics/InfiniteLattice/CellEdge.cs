using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.InfiniteLattice;

/// <summary>Measures what is left of a function of r at the edge of the periodic cell, which bounds the finite-size error.</summary>
internal static class CellEdge
{
    /// <summary>
    /// Checks an error along each axis. The function is sampled on the outer layers, more than one because a sublattice
    /// can make it vanish on any single one.
    /// </summary>
    /// <param name="size">|f| at an irreducible point.</param>
    /// <param name="error">The error from an axis's side, the sum of |f| over one layer, and its largest value there.</param>
    public static void Verify(Zone zone, Checks checks, string name, Func<int, double> size, Func<int, double, double, double> error)
    {
        int[] sides = zone.Axes.Sides, r = new int[3];
        double[] growth = [1, 1, 1];
        double worst = 0;
        for (int axis = zone.Axes.First; axis < 3; axis++)
        {
            int second = (axis + 1) % 3, third = (axis + 2) % 3, stride = Period(zone.Axes, axis);
            double sum = 0, largest = 0;
            for (r[axis] = Math.Max((sides[axis] / 2) - stride, 1); r[axis] <= sides[axis] / 2; r[axis]++)
            {
                for (r[second] = 0; r[second] < sides[second]; r[second]++)
                {
                    for (r[third] = 0; r[third] < sides[third]; r[third]++)
                    {
                        double value = Math.Abs(size(zone.R.PointOf(r[0], r[1], r[2])));
                        (sum, largest) = (sum + (value / (stride + 1)), Math.Max(largest, value));
                    }
                }
            }

            // The error falls exponentially with the side, so its logarithm tells how much more is needed.
            double along = error(sides[axis], sum, largest);
            worst = Math.Max(worst, along);
            if (!(along <= checks.Threshold))
                growth[zone.Axes.LatticeAxis(axis)] = Math.Clamp(Math.Round(Math.Log(checks.Threshold / 30) / Math.Log(Math.Min(along, 0.1)), 2), 1.1, 2);
        }

        checks.Require($"the decay of {name} within the working mesh {zone.Axes.Mesh}", worst, new(MeshGrowth: growth));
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
}
