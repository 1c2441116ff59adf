using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Tpsc.Host.Reports.Arrays;
using Tpsc.Host.Reports.Drawing;
using Tpsc.Physics;
using Tpsc.Physics.Lattices;

namespace Tpsc.Host.Reports.Zones;

/// <summary>
/// The response to a field that is one plane wave on all orbitals: Σ_ab χ_ab(q) e^{iq·(r_b − r_a)} / M. It is not
/// periodic in q. The positions r are those at which the hoppings balance, which are the true ones where symmetry fixes them.
/// </summary>
internal static class OrbitalSum
{
    public static Sample[] Along(PathAxis path, ZoneArray matrices, Lattice lattice)
    {
        var points = path.On(matrices);
        var smooth = path.Smooth().ToList();
        double[][] r = CompactAxes.Centres(lattice);
        var fromPhases = Matrix<double>.Build.DenseOfRowArrays(matrices.MeshAxes).Inverse();
        return [.. points.Zip(matrices.MatricesAt([.. points.Select(point => point.Index)]), (point, chi) =>
        {
            double[] q = ImageOnPath(point.Distance, point.Index);
            double Phase(int a, int b) => Math.PI * Enumerable.Range(0, 3).Sum(axis => q[axis] * (r[b][axis] - r[a][axis]));
            double sum = chi.EnumerateIndexed().Sum(e => (e.Item3 * Complex.FromPolarCoordinates(1, Phase(e.Item1, e.Item2))).Real);
            return new Sample(point.Distance, sum / lattice.Orbitals);
        })];

        // Of a mesh point's images, the one next to the path. Where the path jumps, one distance has two places.
        double[] ImageOnPath(double distance, int[] index)
        {
            double least = smooth.Min(place => Math.Abs(place.Distance - distance));
            var (k, step) = smooth.Where(place => Math.Abs(place.Distance - distance) <= least + 1e-9)
                .Select(place => (place.K, Step: fromPhases * CreateVector.Dense(3, axis => axis < index.Length
                    ? Math.IEEERemainder((2.0 * index[axis] / matrices.Shape[axis]) - matrices.Phase(place.K, axis), 2)
                    : 0)))
                .MinBy(place => place.Step.L2Norm());
            return [.. step.Select((along, axis) => k.ElementAtOrDefault(axis) + along)];
        }
    }
}
