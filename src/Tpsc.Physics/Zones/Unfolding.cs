using System.Numerics;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Symmetries;

namespace Tpsc.Physics.Zones;

/// <summary>
/// The step from an irreducible point to an equivalent wave vector: F_a′b′(k) = ± e^{ik·(L_b − L_a)} F_ab(Mᵀk).
/// </summary>
/// <param name="Symmetry">The operation; none is needed for one orbital.</param>
/// <param name="K">The wave vector, in units of π.</param>
/// <param name="Reversed">Whether the irreducible point is −Mᵀk, where F is the transpose.</param>
internal readonly record struct Unfolding(int Point, Symmetry? Symmetry, double[] K, bool Reversed)
{
    /// <summary>The matrix at the wave vector, from that at <see cref="Point"/>. It need not be Hermitian.</summary>
    public SmallMatrix Of(SmallMatrix matrix)
    {
        if (Symmetry is not { } s)
            return matrix;
        int size = matrix.Size;
        var phases = new Complex[size];
        for (int a = 0; a < size; a++)
        {
            var (sin, cos) = double.SinCosPi((K[0] * s.Shifts[a][0]) + (K[1] * s.Shifts[a][1]) + (K[2] * s.Shifts[a][2]));
            phases[a] = new Complex(cos, sin) * s.Signs[a];
        }

        var entries = new Complex[size * size];
        for (int a = 0; a < size; a++)
        {
            for (int b = 0; b < size; b++)
                entries[(s.Images[a] * size) + s.Images[b]] =
                    Complex.Conjugate(phases[a]) * phases[b] * (Reversed ? matrix[b, a] : matrix[a, b]);
        }

        return new(size, entries);
    }
}
