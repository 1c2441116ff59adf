using Tpsc.Physics.Kernels;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Zones;

/// <summary>
/// Joins the transforms of the classes of bonds to the Hermitian matrices at the irreducible k. A class's transform is
/// Hartley's, H(k) = Re f(k) + Im f(k), so f(k) follows from H(k) and H(−k); and F_ab(k) = ± e^{ik·Shift} f(Matrixᵀk).
/// </summary>
internal sealed class BondMaps
{
    public BondMaps(MeshSymmetry symmetry, Zone points, List<BondClass> classes, Workspace workspace)
    {
        int size = symmetry.Size;
        (ToMatrices, ToClasses) = (new(points.Count * size * size), new(classes[^1].First + classes[^1].Zone.Count));
        workspace.For(classes.Count, 1, (index, _) =>
        {
            var (_, _, zone, first) = classes[index];
            bool[] done = new bool[zone.Count];
            foreach (var pair in symmetry.Classes[index].Images)
            {
                // A pair and its reverse reach the same wave vectors. Of a pair's images, the first defines its elements.
                var (a, b, _, matrix, shift, sign) = pair;
                if (a > b)
                    continue;
                workspace.ThrowIfCancelled();
                bool defines = ReferenceEquals(pair, symmetry.Pair(a, b));
                int[] onWaveVectors = points.OnWaveVectors(matrix), sides = points.Axes.Sides;
                for (int point = 0; point < points.Count; point++)
                {
                    int[] m = points.K.Coordinates(point);
                    var (x, y, z) = IntegerMatrix.Apply(onWaveVectors, m[0], m[1], m[2]);
                    int here = zone.K.PointOf(x, y, z), opposite = zone.K.PointOf(-x, -y, -z);
                    if (!defines && done[here])
                        continue;
                    var (sin, cos) = double.SinCosPi(2 * (((double)m[0] * shift[0] / sides[0])
                        + ((double)m[1] * shift[1] / sides[1]) + ((double)m[2] * shift[2] / sides[2])));
                    int re = (((point * size) + a) * size) + b, im = (((point * size) + b) * size) + a;
                    double offDiagonal = a == b ? 0 : 1;
                    ToClasses[first + here] = new(re, cos - sin, im, (sin + cos) * offDiagonal, sign);
                    ToClasses[first + opposite] = new(re, cos + sin, im, (sin - cos) * offDiagonal, sign);
                    done[here] = done[opposite] = true;
                    if (!defines)
                        continue;
                    ToMatrices[im] = new(first + here, (sin + cos) / 2, first + opposite, (sin - cos) / 2, sign);
                    ToMatrices[re] = new(first + here, (cos - sin) / 2, first + opposite, (cos + sin) / 2, sign);
                }
            }
        });
    }

    public PairSums ToMatrices { get; }

    public PairSums ToClasses { get; }
}
