using MathNet.Numerics.LinearAlgebra;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Symmetries;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>The choices of x, y and z in which the harmonics of a point group may be written.</summary>
internal static class CartesianFrames
{
    // The entries of a rotation whose axes and mirrors lie along the Cartesian ones, and how far a rounded cell may miss them.
    private static readonly double[] UsualEntries = [0, 0.5, Math.Sqrt(3) / 2, 1];
    private const double Rounded = 0.02;

    private static readonly int[] Axes = [0, 1, 2];

    /// <summary>
    /// For each frame, the images of a point in general position. The cell's own frame comes first. If the mirrors lie
    /// along neither its axes nor its diagonals, x and y follow short lattice vectors, those with the strongest hopping first.
    /// </summary>
    public static IEnumerable<List<double[]>> Orbits(List<int[]> group, Crystal crystal)
    {
        double[] point = [.. ((double[])[0.31, 1.13, 0.67]).Select((x, axis) => crystal.Moves[axis] ? x : 0)];
        List<double[]> Orbit(double[][] frame) => group.ConvertAll(m => Array.ConvertAll(frame, row => Dot(row, Apply(m, point))));

        double[][] own =
            Array.ConvertAll(Axes, c => Array.ConvertAll(Axes, a => crystal.Moves[a] ? crystal.Lattice.Cell.Rows[(3 * a) + c] : 0));
        var orbit = Orbit(own);
        double radius = Dot(orbit[0], orbit[0]);
        if (orbit.TrueForAll(r => Math.Abs(Dot(r, r) - radius) < 1e-12 * radius))
            yield return orbit;
        if (Unrounded(group, own) is { } rotations)
            yield return rotations.ConvertAll(rotation => (rotation * Vector<double>.Build.Dense(orbit[0])).ToArray());
        foreach (double[][] frame in AlongLatticeVectors(group, crystal))
            yield return Orbit(frame);
    }

    private static double Dot(double[] a, double[] b) => (a[0] * b[0]) + (a[1] * b[1]) + (a[2] * b[2]);

    private static double[] Apply(int[] m, double[] r) => IntegerMatrix.OnWaveVector(IntegerMatrix.Transposed(m), r);

    // The Cartesian rotations of a cell that was typed with few digits, or null if they are not the usual ones.
    private static List<Matrix<double>>? Unrounded(List<int[]> group, double[][] frame)
    {
        var cell = Matrix<double>.Build.DenseOfRowArrays(frame);
        var inverse = cell.PseudoInverse();
        var rotations = group.ConvertAll(m => (cell * Matrix<double>.Build.Dense(3, 3, (i, j) => m[(3 * i) + j]) * inverse).Map(
            x => Math.CopySign(UsualEntries.FirstOrDefault(usual => Math.Abs(Math.Abs(x) - usual) < Rounded, double.NaN), x)));
        return rotations.TrueForAll(r => (r.TransposeThisAndMultiply(r) - rotations[0]).ForAll(x => Math.Abs(x) < 1e-12))
            ? rotations
            : null;
    }

    // Each frame is the three rows that turn lattice coordinates into x, y and z, with lengths that the group keeps.
    private static IEnumerable<double[][]> AlongLatticeVectors(List<int[]> group, Crystal crystal)
    {
        double[][] units = Array.ConvertAll(Axes, a => Array.ConvertAll(Axes, b => a == b ? 1.0 : 0));
        double[][] cell = Array.ConvertAll(Axes, a => Array.ConvertAll(Axes, b => crystal.Lattice.Metric(a, b)));
        static double Form(double[][] metric, double[] u, double[] v) => Dot(u, Array.ConvertAll(metric, row => Dot(row, v)));
        double[][] metric =
            Array.ConvertAll(units, u => Array.ConvertAll(units, v => group.Average(m => Form(cell, Apply(m, u), Apply(m, v)))));

        // In steps well above the tolerance, so that noise does not choose among equivalent vectors.
        double Strength(double[] r) => Math.Round(crystal.Lattice.Hoppings
            .Where(h => h.R1 == r[0] && h.R2 == r[1] && h.R3 == r[2])
            .Sum(h => Math.Abs(h.Energy)) / crystal.Lattice.LargestHopping, 2);
        double[][] vectors =
        [
            .. ((int[])[9, 3, 1, 12, 6, 10, 8, 4, 2, 13, 11, 7, 5])
                .Select(code => (double[])[((code + 13) / 9) - 1, ((code + 13) / 3 % 3) - 1, ((code + 13) % 3) - 1])
                .Where(r => Array.TrueForAll(Axes, axis => crystal.Moves[axis] || r[axis] == 0))
                .OrderByDescending(Strength),
        ];
        foreach (var (first, second) in vectors.SelectMany(u => vectors.Where(v => v != u), (u, v) => (u, v)))
        {
            List<double[]> frame = [];
            foreach (double[] vector in ((double[][])[first, second, .. vectors]).TakeWhile(_ => frame.Count < crystal.Dimensions))
            {
                double[] rest = frame.Aggregate(vector, (v, unit) => [.. v.Zip(unit, (x, e) => x - (Form(metric, v, unit) * e))]);
                if (Math.Sqrt(Form(metric, rest, rest)) is > 1e-6 and var length)
                    frame.Add(Array.ConvertAll(rest, x => x / length));
            }

            yield return Array.ConvertAll(Axes, c => Array.ConvertAll(units, unit => c < frame.Count ? Form(metric, frame[c], unit) : 0));
        }
    }
}
