using MathNet.Numerics.Integration;
using MathNet.Numerics.LinearAlgebra;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.InfiniteLattice;

/// <summary>
/// The weight of a maximum's quadratic tip. With distance = x·Hx/2, −δ ∂/∂δ ∫ 1/(δ + distance) = weight × δ^{d/2 − 1}, and
/// weight = Γ(2 − d/2) / √((2π)^d det H). Where modes are degenerate, H is a matrix among them, and the weight is
/// averaged over the directions of x.
/// </summary>
internal static class PeakTip
{
    private const int Angles = 96;

    /// <summary>
    /// The weight times v v†, summed over the leading modes v. It is not finite for a maximum that is flat.
    /// </summary>
    /// <param name="chi">λ(Q).</param>
    /// <param name="rank">d; the axes with hopping are the last ones.</param>
    public static SmallMatrix Of(Expansion maximum, double chi, int rank)
    {
        int modes = maximum.Curvatures[0].Size, first = 3 - rank;
        SmallMatrix Curvature(int i, int j) => maximum.Curvatures[(3 * (first + i)) + first + j] * (-1 / chi);
        var mean = Matrix<double>.Build.Dense(rank, rank, (i, j) =>
            (Curvature(i, j) + Curvature(j, i)).Trace.Real / (2 * modes));
        double gamma = rank switch { 1 => Math.Sqrt(Math.PI) / 2, 2 => 1, _ => Math.Sqrt(Math.PI) };
        double weight = gamma / Math.Sqrt(Math.Pow(2 * Math.PI, rank) * mean.Determinant());

        var among = SmallMatrix.Of(modes, (m, n) => modes == 1 ? 1 : 0);
        if (modes > 1 && double.IsFinite(weight))
        {
            // In these coordinates the mean of the modes' tips is round, so few directions are needed.
            var principal = mean.Evd(Symmetricity.Symmetric);
            var stretch = principal.EigenVectors * Matrix<double>.Build.DenseDiagonal(rank, rank, i =>
                1 / Math.Sqrt(principal.D[i, i]));
            foreach (var (direction, share) in Directions(rank))
            {
                var x = stretch * Vector<double>.Build.Dense(direction);
                var along = SmallMatrix.Of(modes, (_, _) => 0);
                for (int i = 0; i < rank * rank; i++)
                    along += Curvature(i / rank, i % rank) * (x[i / rank] * x[i % rank]);
                among += along.Map(curvature => share * Math.Pow(curvature, -rank / 2.0));
            }
        }

        int size = maximum.Vectors.Size;
        return maximum.Vectors * SmallMatrix.Of(size, (m, n) =>
            m < modes && n < modes ? among[m, n] * weight : 0) * maximum.Vectors.Adjoint;
    }

    // Half of the unit sphere, since opposite directions are alike.
    private static IEnumerable<(double[] Direction, double Share)> Directions(int rank)
    {
        if (rank == 1)
            return [([1], 1)];
        var around = Enumerable.Range(0, Angles).Select(i => double.SinCosPi((double)i / Angles));
        if (rank == 2)
            return around.Select(angle => ((double[])[angle.CosPi, angle.SinPi], 1.0 / Angles));
        var rule = new GaussLegendreRule(-1, 1, Angles);
        return rule.Abscissas.Zip(rule.Weights).SelectMany(_ => around, (node, angle) =>
        {
            double radius = Math.Sqrt(1 - (node.First * node.First));
            return ((double[])[radius * angle.CosPi, radius * angle.SinPi, node.First], node.Second / 2 / Angles);
        });
    }
}
