using Tpsc.Physics.Lattices;
using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Zones;

/// <summary>
/// Which bonds and wave vectors of a small mesh, the core, are which of a large one. The core's sides divide the
/// large one's.
/// </summary>
internal sealed class NestedMeshes
{
    public NestedMeshes(OrbitalZone whole, OrbitalZone core, Workspace workspace)
    {
        int[] sides = core.Axes.Sides, large = whole.Axes.Sides;
        (Bonds, IsNear, Points) = (new int[core.Bonds], new bool[core.Bonds], new int[core.Count]);
        bool Inside(int x, int axis) => sides[axis] == large[axis] || 2 * Math.Abs(x) < sides[axis];
        foreach (var (index, (_, _, zone, first)) in core.Classes.Index())
        {
            workspace.For(zone.Count, (start, end) =>
            {
                for (int point = start; point < end; point++)
                {
                    int[] r = zone.Position(point);
                    Bonds[first + point] = whole.Classes[index].First + whole.Classes[index].Zone.R.PointOf(r[0], r[1], r[2]);
                    IsNear[first + point] = zone.Group.Operations.TrueForAll(m =>
                        IntegerMatrix.Apply(m, r[0], r[1], r[2]) is var (x, y, z) && Inside(x, 0) && Inside(y, 1) && Inside(z, 2));
                }
            });
        }

        // With the same group, both meshes choose the same wave vector to stand for an orbit.
        workspace.For(core.Count, (start, end) =>
        {
            for (int point = start; point < end; point++)
            {
                int[] m = core.K.Coordinates(point);
                Points[point] = whole.K.PointOf(
                    m[0] * (large[0] / sides[0]), m[1] * (large[1] / sides[1]), m[2] * (large[2] / sides[2]));
            }
        });
    }

    /// <summary>For each bond of the core, the large mesh's bond at the same r.</summary>
    public int[] Bonds { get; }

    /// <summary>
    /// For each bond of the core, whether all that it stands for lies inside the core's cell, with nothing wrapped
    /// around.
    /// </summary>
    public bool[] IsNear { get; }

    /// <summary>For each irreducible wave vector of the core, that of the large mesh.</summary>
    public int[] Points { get; }
}
