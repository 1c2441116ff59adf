using Tpsc.Physics.InfiniteLattice;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Susceptibilities;
using Tpsc.Physics.Symmetries;

namespace Tpsc.Physics.Analyses.Correlators;

/// <summary>
/// χ_ab(R, τ = 0) = (T/N) Σ_{q,ν} χ_ab(q, iν) e^{−iq·R}. On the infinite lattice every term dies out within the working
/// mesh, and counts as 0 beyond it, except χsp(q, 0) − χ0(q, 0), which reaches as far as ξ. That is integrated over the zone.
/// </summary>
internal static class EqualTimeCorrelators
{
    private const int Spin = 0, Charge = 1;

    /// <param name="bonds">Along the mesh's axes.</param>
    public static Dictionary<Bond, (double Spin, double Charge)> On(Bond[] bonds, Solution solution)
    {
        var (point, checks) = (solution.Point, solution.Attempt.Checks);
        bool isLongRanged = point.Mesh.IsInfinite && !point.IsFree && solution.VerifiedIntegral() is InfiniteIntegral;
        double[] spin = isLongRanged ? LongRangedPart(bonds, solution) : new double[bonds.Length], charge = new double[bonds.Length];
        foreach (var mesh in solution.Bubble.Sampling.Meshes)
        {
            var zone = mesh.Zone;
            int[] sides = zone.Axes.Sides;
            using var sums = SumOverFrequencies(mesh, solution, screenStaticSpin: !isLongRanged);
            zone.ToSpace(sums, solution.Attempt.Workspace);
            if (point.Mesh.IsInfinite)
                CellEdge.VerifyAtEdge(zone, checks, "the correlators", r =>
                    Math.Abs(sums[r, Spin]) + Math.Abs(sums[r, Charge]), 1.0 / sides.Max());
            foreach (var (i, (a, b, x, y, z)) in bonds.Index())
            {
                if (point.Mesh.IsInfinite && (2 * Math.Abs(x) > sides[0] || 2 * Math.Abs(y) > sides[1] || 2 * Math.Abs(z) > sides[2]))
                    continue;
                var pair = zone.Symmetry.Pair(a, b);
                int bond = zone.BondOf(pair, x, y, z);
                (spin[i], charge[i]) = (spin[i] + (pair.Sign * sums[bond, Spin]), charge[i] + (pair.Sign * sums[bond, Charge]));
            }
        }

        return bonds.Index().ToDictionary(entry => entry.Item, entry => (spin[entry.Index], charge[entry.Index]));
    }

    private static double[] LongRangedPart(Bond[] bonds, Solution solution) => Array.ConvertAll(
        InfiniteIntegral.InSpace((ContinuousPeak)solution.Peak, solution.Vertices!.Detuning, bonds,
            solution.Attempt.Checks, solution.Attempt.Workspace),
        excess => solution.Point.T * excess);

    // T Σ_ν χ(q, iν) of both channels, over the frequencies that this mesh holds.
    private static NodeArray SumOverFrequencies(Sampling mesh, Solution solution, bool screenStaticSpin) =>
        Owned.Fill(new NodeArray(mesh.Zone.Capacity, 2), sums =>
        {
            var (bubble, vertices, zone, workspace) = (solution.Bubble, solution.Vertices!, mesh.Zone, solution.Attempt.Workspace);
            var (dynamic, statics) = bubble.ArraysOn(mesh);
            ScreenedResponse spin = vertices.Channels[Spin].Screen(bubble), charge = vertices.Channels[Charge].Screen(bubble);
            double[] weights = mesh.Nodes.BosonicTrace;
            sums.Clear(workspace);
            workspace.For(zone.Count, zone.Piece, (start, end) =>
            {
                for (int point = start, first = start * zone.Elements; point < end; point++, first += zone.Elements)
                {
                    // The array has 0 at ν = 0, where χsp takes the digits of δ. That frequency is never the core's.
                    var chi0 = MatrixNodes.At(dynamic, zone.Size, point, firstOdd: zone.FirstOdd);
                    var spinSum = spin.From(chi0).Sum(weights);
                    if (!mesh.IsCore)
                    {
                        for (int element = 0; element < zone.Elements; element++)
                            chi0.Element(element)[0] = statics[first + element];
                        spinSum += screenStaticSpin ? vertices.Static(chi0[0]).ToMatrix() : chi0[0];
                    }

                    var chargeSum = charge.From(chi0).Sum(weights);
                    for (int element = 0; element < zone.Elements; element++)
                    {
                        sums[first + element, Spin] = mesh.T * spinSum.Packed(element);
                        sums[first + element, Charge] = mesh.T * chargeSum.Packed(element);
                    }
                }
            });
        });
}
