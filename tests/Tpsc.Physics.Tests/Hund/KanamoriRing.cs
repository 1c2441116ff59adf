using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Tpsc.Physics.Tests.Hund;

/// <summary>Exact diagonalisation of a ring of two atoms with two orbitals each, in the grand-canonical ensemble.</summary>
internal sealed class KanamoriRing
{
    private const int Sites = 2, Orbitals = 2, States = 1 << (2 * Sites * Orbitals);

    private readonly Matrix<double> _density;

    public KanamoriRing(Point point, double mu)
    {
        var h = Matrix<double>.Build.Dense(States, States);
        foreach (int site in (int[])[0, 1])
        {
            foreach (int spin in (int[])[0, 1])
            {
                foreach (var hop in point.Lattice.Hoppings)
                    Add(h, hop.Energy, [Mode(site, hop.From, spin)], [Mode((site + hop.R1) & 1, hop.To, spin)]);
                foreach (int a in (int[])[0, 1])
                    Add(h, -mu, [Mode(site, a, spin)], [Mode(site, a, spin)]);
                foreach (var ((a, b, c, d), other) in Quadruples.SelectMany(_ => (int[])[0, 1], (q, other) => (q, other)))
                    Add(h, V(point, a, b, c, d) / 2, [Mode(site, a, spin), Mode(site, b, other)], [Mode(site, d, other), Mode(site, c, spin)]);
            }
        }

        var levels = h.Evd(Symmetricity.Symmetric);
        var weights = levels.D.Diagonal().Map(energy => Math.Exp((levels.D[0, 0] - energy) / point.T));
        _density = levels.EigenVectors * Matrix<double>.Build.DenseOfDiagonalVector(weights / weights.Sum()) * levels.EigenVectors.Transpose();
    }

    public static IEnumerable<(int A, int B, int C, int D)> Quadruples => Enumerable.Range(0, 16).Select(i => (i & 1, (i >> 1) & 1, (i >> 2) & 1, i >> 3));

    public static double V(Point point, int a, int b, int c, int d) =>
        a == b && b == c && c == d ? point.U
        : a == c && b == d ? point.Up ?? (point.U - (2 * point.J!.Value))
        : (a == d && b == c) || (a == b && c == d) ? point.J!.Value
        : 0;

    /// <summary>The connected ⟨c†_a↑ c†_b↓ c_d↓ c_c↑⟩ on an atom.</summary>
    public double Correlation(int a, int b, int c, int d) =>
        Mean([Mode(0, a, 0), Mode(0, b, 1)], [Mode(0, d, 1), Mode(0, c, 0)])
        - (Mean([Mode(0, a, 0)], [Mode(0, c, 0)]) * Mean([Mode(0, b, 1)], [Mode(0, d, 1)]));

    private static int Mode(int site, int orbital, int spin) => (((site * Orbitals) + orbital) * 2) + spin;

    private static void Add(Matrix<double> matrix, double factor, int[] created, int[] destroyed)
    {
        for (int start = 0; start < States; start++)
        {
            var (state, sign) = (start, 1);
            foreach (var (mode, wasOccupied) in created.Select(m => (m, 0)).Concat(destroyed.Select(m => (m, 1))).Reverse())
            {
                sign *= ((state >> mode) & 1) != wasOccupied ? 0 : 1 - (2 * (BitOperations.PopCount((uint)(state & ((1 << mode) - 1))) & 1));
                state ^= 1 << mode;
            }

            matrix[state, start] += sign * factor;
        }
    }

    private double Mean(int[] created, int[] destroyed)
    {
        var product = Matrix<double>.Build.Dense(States, States);
        Add(product, 1, created, destroyed);
        return product.PointwiseMultiply(_density).Enumerate().Sum();
    }
}
