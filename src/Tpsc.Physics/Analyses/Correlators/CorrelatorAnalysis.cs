using Tpsc.Physics.InfiniteLattice;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Naming;
using Tpsc.Physics.Symmetries;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Correlators;

/// <summary>The equal-time correlators χsp_ab(R, τ = 0) and χch_ab(R, τ = 0) at the distances that a point lists.</summary>
internal sealed class CorrelatorAnalysis : IAnalysis
{
    public IReadOnlyList<Column> Columns { get; } = [new("correlators", ColumnKind.Sets)];

    public bool AllowsCore => true;

    public bool IsWanted(Point point) => point.Distances.Count > 0 && point.U >= 0;

    // The charge mode is faster than the electrons, so χch reaches about as far as Σ does.
    public int[] LeastMesh(Point point) => WorkingMesh.ForSelfEnergy(point);

    public Cost Cost(Point point, Footprint footprint) => new(
        (footprint.Capacity * 64) + (point.Mesh.IsInfinite ? Cubature.Allowance(footprint.Axes, footprint.Symmetry.HasMirrors) : 0),
        (footprint.ArrayBytes * 1e-8) + (point.Distances.Count * 1e-6));

    public Findings Run(Solution solution)
    {
        var (point, axes) = (solution.Point, solution.Sampling.Zone.Axes);
        Bond?[] bonds = [.. point.Distances.Select(OnMeshAxes(axes))];
        var values = EqualTimeCorrelators.On([.. bonds.OfType<Bond>().Distinct()], solution);
        NamedValues Entry(Separation sites, Bond? bond)
        {
            var (spin, charge) = bond is { } joined ? values[joined] : (0, 0);
            double[] r = [sites.R1, sites.R2, sites.R3];
            return NamedValues.Of(
                ("R", r[..point.Lattice.Dimension]), ("a", sites.From + 1.0), ("b", sites.To + 1.0), ("spin", spin), ("charge", charge));
        }

        return new(NamedValues.Of(("correlators", point.Distances.Zip(bonds, Entry).ToArray())));
    }

    // The infinite lattice is solved along axes of its own, and for one of its planes or chains if no hopping joins them.
    // Two sites in different planes have no bond.
    private static Func<Separation, Bond?> OnMeshAxes(MeshAxes axes)
    {
        var model = axes.Model;
        int[] basis = model.OwnAxes is { } own ? IntegerMatrix.Inverse(IntegerMatrix.Transposed(own)) : IntegerMatrix.Identity;
        double[][] centres = CompactAxes.Centres(CompactAxes.Apply(basis, model.Given));
        return sites =>
        {
            var (x, y, z) = IntegerMatrix.Apply(basis, sites.R1, sites.R2, sites.R3);
            int[] r = [x, y, z];
            for (int axis = 0; axis < 3; axis++)
            {
                if (model.Lattice.HasHoppingAlong(axis))
                    continue;
                if (Math.Abs(r[axis] + centres[sites.To][axis] - centres[sites.From][axis]) > 0.5)
                    return null;
                r[axis] = 0;
            }

            return new(sites.From, sites.To, r[axes.LatticeAxis(0)], r[axes.LatticeAxis(1)], r[axes.LatticeAxis(2)]);
        };
    }
}
