using Tpsc.Physics.Resources;
using Tpsc.Physics.Susceptibilities;

namespace Tpsc.Physics.InfiniteLattice;

/// <summary>
/// While ξ is small against the working mesh, that mesh gives the static spin term of the infinite lattice too. The
/// test is that every second point along each axis gives the same sum; the whole mesh then errs by about the square
/// of the difference.
/// </summary>
internal sealed class ShortRangedIntegral(Peak peak, double tolerance, Workspace workspace) : MeshIntegral(peak, workspace)
{
    // Far below any δ that a mesh can resolve, unless it has millions of points along each side.
    public override double LowestZ => -20;

    public override bool Serves(Detuning detuning)
    {
        var (zone, modes) = (Peak.Bubble.Sampling.Zone, Peak.Modes);

        // A peak that falls between the points of both meshes, or a model that lives on a sublattice, could pass that
        // test by chance.
        bool Spans(int axis) =>
            -Peak.Top(Workspace).Hessian[4 * axis] / (2 * Peak.Chi * detuning.Delta) <= Math.Pow(zone.Axes.Sides[axis] / Math.Log(100 / tolerance), 2);
        if (detuning.Z <= LowestZ || !(Spans(0) && Spans(1) && Spans(2)))
            return false;
        var (delta, strength) = OnMesh(detuning);
        double Term(double distance) => (1 - distance) * (1 - distance) / (delta + (strength * distance));
        double[] sums = Workspace.Sum(zone.Count, 2, (start, end, sums) =>
        {
            for (int point = start; point < end; point++)
            {
                if (!zone.K.IsEven(point))
                    continue;
                sums[1] += zone.K.Weights[point];
                for (int mode = point * modes.Size; mode < (point + 1) * modes.Size; mode++)
                    sums[0] += zone.K.Weights[point] * Term(modes.Distances[mode]);
            }
        });

        double whole = modes.Sums(delta, strength, Workspace)[0];
        return Math.Abs((sums[0] / sums[1]) - whole) <= whole * Math.Sqrt(tolerance) / 1000;
    }
}
