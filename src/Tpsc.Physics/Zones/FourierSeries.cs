using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Zones;

/// <summary>A susceptibility F_ab(q) = Σ_r F_ab(r) e^{iq·r} at any q, with r as in <see cref="SeriesLayout"/>.</summary>
internal sealed class FourierSeries
{
    private double[][]? _sizes;

    /// <param name="values">F(r) on the irreducible bonds.</param>
    public FourierSeries(SeriesLayout layout, double[] values, Workspace workspace)
    {
        (Layout, Local) = (layout, new double[layout.Size]);
        Coefficients = Array.ConvertAll(layout.Elements, element => layout.Unfold(values, element, workspace));
        for (int a = 0; a < layout.Size; a++)
        {
            double[] diagonal = Coefficients[Array.IndexOf(layout.Elements, a * (layout.Size + 1))];
            (Local[a], diagonal[0]) = (diagonal[0], 0);
        }
    }

    public SeriesLayout Layout { get; }

    /// <summary>F_aa(r = 0). It is kept apart, since at high temperature it would swamp the rest.</summary>
    public double[] Local { get; }

    /// <summary>For each of the layout's elements, the coefficients of F − <see cref="Local"/>.</summary>
    public double[][] Coefficients { get; }

    /// <summary>The longest terms along an axis, as a range of its basis, that together add less than this to any element.</summary>
    public (int Start, int End) Negligible(int axis, double error)
    {
        var (basis, sizes) = (Layout.Axes[axis], (_sizes ??= Sizes())[axis]);
        bool isSigned = basis.Positions[basis.Count - 1] < 0;
        int start = isSigned ? (basis.Count / 2) + 1 : basis.Count, end = start;

        // Each axis's basis stays below 2.
        for (double left = error / (1 << Layout.Zone.Axes.Rank); start > 1; start--)
        {
            bool hasPartner = end < basis.Count && basis.Positions[end] == 1 - start;
            if ((left -= sizes[start - 1] + (hasPartner ? sizes[end] : 0)) < 0)
                break;
            end += hasPartner ? 1 : 0;
        }

        return (start, end);
    }

    /// <summary>
    /// F − <see cref="Local"/> at q, in units of π, then its three first derivatives by radians, then its nine second ones.
    /// </summary>
    public SmallMatrix[] Derivatives(double[] q, Workspace workspace)
    {
        double[][] x = Layout.Axes[0].At(q[0]), y = Layout.Axes[1].At(q[1]), z = Layout.Axes[2].At(q[2]);
        int pitch = Layout.Pitch, rowsPerSlab = Layout.Axes[1].Count, size = Layout.Size;

        // For each element, entry 9i + 3j + k is the derivative of order i, j and k along the three axes.
        double[] sums = workspace.Sum(Layout.Length / pitch, 27 * size * size, (start, end, sums) =>
        {
            for (int index = 0; index < Coefficients.Length; index++)
            {
                var own = sums[(27 * Layout.Elements[index])..];
                for (int row = start; row < end; row++)
                {
                    var (a, b) = Math.DivRem(row, rowsPerSlab);
                    var line = Coefficients[index].AsSpan(row * pitch, pitch);
                    double value = Dense.Dot(line, z[0]), slope = Dense.Dot(line, z[1]), x0 = x[0][a], x1 = x[1][a],
                        y0 = y[0][b], y1 = y[1][b];
                    (own[0], own[1], own[2]) =
                        (own[0] + (value * y0 * x0), own[1] + (slope * y0 * x0), own[2] + (Dense.Dot(line, z[2]) * y0 * x0));
                    (own[3], own[4], own[6]) = (own[3] + (value * y1 * x0), own[4] + (slope * y1 * x0), own[6] + (value * y[2][b] * x0));
                    (own[9], own[10]) = (own[9] + (value * y0 * x1), own[10] + (slope * y0 * x1));
                    (own[12], own[18]) = (own[12] + (value * y1 * x1), own[18] + (value * y0 * x[2][a]));
                }
            }
        }, Math.Max(1, 8192 / pitch));

        int[] orders = [0, 9, 3, 1, 18, 12, 10, 12, 6, 4, 10, 4, 2];
        var derivatives = new SmallMatrix[orders.Length];
        double[] packed = new double[size * size];
        for (int i = 0; i < orders.Length; i++)
        {
            for (int element = 0; element < packed.Length; element++)
                packed[element] = sums[(27 * element) + orders[i]];
            derivatives[i] = SmallMatrix.Unpack(size, packed);
        }

        return derivatives;
    }

    // For each term of each axis, Σ |C| over the other axes and the elements.
    private double[][] Sizes()
    {
        double[][] sizes = Array.ConvertAll(Layout.Axes, axis => new double[axis.Cos.Length]);
        int pitch = Layout.Pitch, rowsPerSlab = Layout.Axes[1].Count;
        foreach (double[] coefficients in Coefficients)
        {
            for (int row = 0; row < coefficients.Length / pitch; row++)
            {
                double total = SeriesAtPoints.AddSizes(sizes[2], coefficients.AsSpan(row * pitch, pitch));
                sizes[0][row / rowsPerSlab] += total;
                sizes[1][row % rowsPerSlab] += total;
            }
        }

        return sizes;
    }
}
