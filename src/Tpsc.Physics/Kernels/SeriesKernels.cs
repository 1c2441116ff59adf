using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Kernels;

/// <summary>Tabulates sinusoids φ_j of wave number r_j close to a point Q where they are known.</summary>
internal static class SeriesKernels
{
    /// <summary>
    /// changes[j, i] = φ_j(Q + x_i) − φ_j(Q) = φ_j(Q) (cos x_i r_j − 1) + φ′_j(Q) sin(x_i r_j)/r_j, and values[j, i] = φ_j(Q + x_i).
    /// It steps d_r = e^{ixr} − 1 by d_{r+1} = d_r + d_1 + d_r d_1, which keeps its digits however small x is.
    /// </summary>
    /// <param name="offsets">The x_i in units of π, a whole number of vectors.</param>
    /// <param name="positions">The r_j: 0, 1, 2, …, and then any negative ones, ending with −1.</param>
    [MethodImpl(Hot)]
    public static void Shifted(Span<double> values, Span<double> changes, ReadOnlySpan<double> offsets,
        ReadOnlySpan<int> positions, ReadOnlySpan<double> basis, ReadOnlySpan<double> slopes)
    {
        Span<double> re = stackalloc double[Width], im = stackalloc double[Width];
        for (int first = 0; first < offsets.Length; first += Width)
        {
            for (int i = 0; i < Width; i++)
            {
                var (sin, cos) = double.SinCosPi(offsets[first + i] / 2);
                (re[i], im[i]) = (-2 * sin * sin, 2 * sin * cos);
            }

            ComplexLanes step = new(Load(re, 0), Load(im, 0)), d = default;
            for (int r = 0; r < positions.Length && positions[r] == r; r++, d += step + (d * step))
            {
                var sinc = d.Im * All(1.0 / Math.Max(r, 1));
                int signs = r > 0 && positions[^r] == -r ? 2 : 1;
                for (int j = r; signs > 0; signs--, j = positions.Length - r)
                {
                    var change = Fma(d.Re, All(basis[j]), sinc * All(slopes[j]));
                    change.CopyTo(changes[((j * offsets.Length) + first)..]);
                    (change + All(basis[j])).CopyTo(values[((j * offsets.Length) + first)..]);
                }
            }
        }
    }
}
