using Tpsc.Physics.Kernels;

namespace Tpsc.Physics.Zones;

/// <summary>
/// The real basis φ_j(q) = Cos_j cos(q r_j) + Sin_j sin(q r_j) along one axis of a Fourier series, with r_j in the cell
/// centred on 0: cosines where the axis has a mirror, and Hartley's cos + sin where it has none. A site on the cell's
/// edge counts half on either side, which leaves its cosine. The arrays are padded with zeros to whole vectors.
/// </summary>
internal sealed class SeriesAxis
{
    public SeriesAxis(int side, bool mirror)
    {
        Count = mirror ? (side / 2) + 1 : side;
        (Positions, Cos, Sin) = (new int[Simd.Padded(Count)], new double[Simd.Padded(Count)], new double[Simd.Padded(Count)]);
        for (int j = 0; j < Count; j++)
        {
            bool paired = j != 0 && 2 * j != side;
            Positions[j] = j <= side / 2 ? j : j - side;
            (Cos[j], Sin[j]) = !paired ? (1, 0) : mirror ? (2, 0) : (1, 1);
        }
    }

    public int Count { get; }

    public int[] Positions { get; }

    public double[] Cos { get; }

    public double[] Sin { get; }

    /// <summary>φ_j and its first two derivatives by q in radians, at q in units of π.</summary>
    public double[][] At(double q)
    {
        double[][] table = [new double[Cos.Length], new double[Cos.Length], new double[Cos.Length]];
        for (int j = 0; j < Count; j++)
        {
            double r = Positions[j];
            var (sin, cos) = double.SinCosPi(q * r);
            table[0][j] = (Cos[j] * cos) + (Sin[j] * sin);
            table[1][j] = r * ((Sin[j] * cos) - (Cos[j] * sin));
            table[2][j] = -r * r * table[0][j];
        }

        return table;
    }
}
