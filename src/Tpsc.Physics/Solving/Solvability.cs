using Tpsc.Physics.Naming;
using Tpsc.Physics.Points;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Solving;

/// <summary>Every reason to refuse a point: its <see cref="PointLimits"/>, and those that depend on its symmetry.</summary>
internal static class Solvability
{
    public static PointFault? Check(Point point) => PointLimits.Check(point) ?? CheckEquivalence(point);

    private static PointFault? CheckEquivalence(Point point)
    {
        if (point is not { Thermodynamics: true, Seeks: null, Lattice.Orbitals: > 1 }
            || MeshSymmetry.Of(Resolution.Forecast(point).Axes(point)).Equivalent is not [_, _, ..] kinds)
            return null;
        return new(
            "thermodynamics",
            "thermodynamics has no equations for inequivalent orbitals, since U then moves electrons among them. Here "
                + $"symmetry relates only those within each of {NamedValues.TextOf(kinds.Select(kind => kind.Select(a => a + 1)))}."
                + (point.Mesh.Sides.Distinct().Count() > 1 ? " A mesh with unequal sides can lower the symmetry." : "")
                + (point.Lattice.T is null ? " If they differ only by rounding in the hoppings, give symmetrize." : ""));
    }
}
