using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Tpsc.Physics.Lattices;

namespace Tpsc.Physics.Symmetries;

/// <summary>
/// The integer matrices that keep a model's bands, and so may be its symmetries. The bands know nothing of the orbitals'
/// basis, or of the cells in which they are counted.
/// </summary>
/// <param name="lattice">The model on its shortest axes, where a symmetry has no entry beyond ±1.</param>
/// <param name="moves">For each axis, whether electrons move along it. The others are left as they are.</param>
/// <param name="tolerance">By how much a hopping may differ from its image.</param>
internal sealed class LatticeRotations(Lattice lattice, bool[] moves, double tolerance)
{
    // A band adds up the noise of many hoppings.
    private const double NoisyHoppings = 20;

    // However flat the bands are along two directions, those are equivalent only if they agree to this share.
    private const double Likeness = 0.5;

    // In units of π, and in general position.
    private const double Step = 0.71;
    private static readonly double[][] Probes = [[0.31, 0.83, 0.57], [-0.43, 0.61, 0.89]];

    private readonly Dictionary<(double, double, double), double[]> _bands = [];
    private readonly double _rounding = 1e-11 * lattice.BandwidthBound;

    /// <summary>The likeliest come first.</summary>
    public List<int[]> Find()
    {
        // Row i of a matrix is the image of the i-th reciprocal vector.
        int[][] units = [.. IntegerMatrix.Identity.Chunk(3)];
        int[][] Rows(int axis) => !moves[axis] ? [units[axis]] :
        [
            .. Enumerable.Range(0, 27)
                .Select(code => (int[])[(code / 9) - 1, (code / 3 % 3) - 1, (code % 3) - 1])
                .Where(row => Enumerable.Range(0, 3).All(i => moves[i] || row[i] == 0) && AreAlike(row, units[axis])),
        ];
        static int[] Sum(int[] a, int[] b) => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
        bool Fit(int[] a, int[] b, int i, int j) => Miss(Along(Sum(a, b)), Along(Sum(units[i], units[j]))) <= Allowed;

        int[][] first = Rows(0), second = Rows(1), third = Rows(2);
        var matrices =
            from a in first
            from b in second
            where Fit(a, b, 0, 1)
            from c in third
            let matrix = (int[])[.. a, .. b, .. c]
            where Math.Abs(IntegerMatrix.Determinant(matrix)) == 1 && Fit(a, c, 0, 2) && Fit(b, c, 1, 2)
            let miss = Probes.Max(k => Miss(IntegerMatrix.OnWaveVector(matrix, k), k))
            where miss <= Allowed

            // Layers that barely touch can be sheared almost freely. The cell then tells how they are stacked.
            orderby Math.Max(miss, _rounding) / (KeepsCell(matrix) ? 20 : 1)
            select matrix;
        return [.. matrices];
    }

    private double Allowed => (NoisyHoppings * tolerance) + _rounding;

    private static double[] Along(int[] row) => Array.ConvertAll(row, x => Step * x);

    private bool AreAlike(int[] row, int[] unit) =>
        Miss(Along(row), Along(unit)) <= Math.Min(Allowed, (Likeness * Miss(Along(unit), [0, 0, 0])) + _rounding);

    private double Miss(double[] k, double[] other) => Bands(k).Zip(Bands(other), (x, y) => Math.Abs(x - y)).Max();

    private double[] Bands(double[] k)
    {
        if (_bands.TryGetValue((k[0], k[1], k[2]), out double[]? known) || _bands.TryGetValue((-k[0], -k[1], -k[2]), out known))
            return known;
        int size = lattice.Orbitals;
        var h = new Complex[size * size];
        for (int a = 0; a < size; a++)
            h[a * (size + 1)] = -lattice.MeanLevel;
        var (cell, phase) = ((0, 0, 0), Complex.One);
        foreach (var term in lattice.Terms)
        {
            if (cell != (term.R1, term.R2, term.R3))
            {
                cell = (term.R1, term.R2, term.R3);
                phase = Complex.FromPolarCoordinates(1, Math.PI * ((k[0] * term.R1) + (k[1] * term.R2) + (k[2] * term.R3)));
            }

            h[(term.From * size) + term.To] += term.Energy * phase;
        }

        return _bands[(k[0], k[1], k[2])] = size == 1
            ? [h[0].Real]
            : [.. Matrix<Complex>.Build.Dense(size, size, h).Evd(Symmetricity.Hermitian).EigenValues.Select(value => value.Real).Order()];
    }

    private bool KeepsCell(int[] matrix)
    {
        double[] metric = lattice.Cell.Metric();
        int[][] columns = [.. IntegerMatrix.Transposed(matrix).Chunk(3)];
        return Enumerable.Range(0, 9).All(i =>
            Math.Abs(IntegerBasis.Product(metric, columns[i / 3], columns[i % 3]) - metric[i]) < 0.02);
    }
}
