using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Kernels;

/// <summary>Sums Σ C_abc φ_a(q_0) φ_b(q_1) φ_c(q_2) at eight wave vectors in one pass over C.</summary>
internal static unsafe class SeriesAtPoints
{
    /// <summary>basis_j = cos_j cos(q r_j) + sin_j sin(q r_j), for q in radians.</summary>
    /// <param name="positions">The r_j: 0, 1, 2, …, and then any negative ones, ending with −1.</param>
    [MethodImpl(Hot)]
    public static void Basis(Lanes* basis, Lanes q, ReadOnlySpan<int> positions, ReadOnlySpan<double> cos, ReadOnlySpan<double> sin)
    {
        basis[0] = All(cos[0]);
        if (positions.Length == 1)
            return;
        var (im, re) = Vector512.SinCos(q);
        ComplexLanes step = new(re, im), wave = step;
        for (int r = 1; r < positions.Length && positions[r] == r; r++, wave *= step)
        {
            basis[r] = Fma(wave.Re, All(cos[r]), wave.Im * All(sin[r]));
            if (positions.Length - r is var j && positions[j] == -r)
                basis[j] = Fma(wave.Re, All(cos[j]), wave.Im * All(-sin[j]));
        }
    }

    /// <param name="pitch">The padded length of C's rows.</param>
    [MethodImpl(Hot)]
    public static Lanes Sum(double[] coefficients, int pitch, ReadOnlySpan<Lanes> x, ReadOnlySpan<Lanes> y, ReadOnlySpan<Lanes> z)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(coefficients.Length, x.Length * y.Length * Math.Max(pitch, z.Length));
        Lanes total = default;
        fixed (double* first = coefficients)
        fixed (Lanes* basis = z)
        {
            double* row = first;
            for (int a = 0; a < x.Length; a++)
            {
                Lanes slab = default;
                for (int b = 0; b < y.Length; b++, row += pitch)
                {
                    Lanes s0 = default, s1 = default, s2 = default, s3 = default;
                    int c = 0;
                    for (; c + 4 <= z.Length; c += 4)
                    {
                        s0 = Fma(basis[c], All(row[c]), s0);
                        s1 = Fma(basis[c + 1], All(row[c + 1]), s1);
                        s2 = Fma(basis[c + 2], All(row[c + 2]), s2);
                        s3 = Fma(basis[c + 3], All(row[c + 3]), s3);
                    }

                    for (; c < z.Length; c++)
                        s3 = Fma(basis[c], All(row[c]), s3);
                    slab = Fma(s0 + s1 + (s2 + s3), y[b], slab);
                }

                total = Fma(slab, x[a], total);
            }
        }

        return total;
    }
}
