using Tpsc.Physics.Kernels;

namespace Tpsc.Physics.InfiniteLattice;

/// <summary>A box of the zone, one panel along each axis, with a product Gauss-Legendre rule.</summary>
/// <param name="panels">One for each axis with hopping.</param>
internal sealed class Cell(Panel[] panels)
{
    private static readonly double[][] ProductWeights = [Product(0), Product(1), Product(2), Product(3)];

    // The two highest Legendre coefficients, and the two of half their degree.
    private static readonly double[] Legendre = [.. ((int[])[6, 7, 14, 15]).SelectMany(Panel.LegendreWeights)];

    public Panel[] Panels { get; } = panels;

    /// <summary>The fraction of the zone that it stands for.</summary>
    public double Volume { get; } = panels.Aggregate(1.0, (volume, panel) => volume * panel.Share);

    /// <summary>The nodes' weights, which add up to 1.</summary>
    public double[] Weights => ProductWeights[Panels.Length];

    /// <summary>The index of the maximum from which <see cref="Distances"/> is measured.</summary>
    public int Anchor { get; set; }

    /// <summary>1 − λ_n(q)/λ(Q) at the nodes, in row-major order, for one mode after another.</summary>
    public double[] Distances { get; set; } = [];

    /// <summary>
    /// With several modes, each element of χ0(q, 0) − χ0(Q, 0) at the nodes, from which their eigenvectors follow.
    /// </summary>
    public double[]?[] Changes { get; set; } = [];

    public double SmallestDistance { get; set; }

    /// <summary>The estimated error of the integral along each axis, from <see cref="Estimate"/>.</summary>
    public double[] Errors { get; } = new double[panels.Length];

    /// <summary>The cell's share of the integral, from <see cref="Estimate"/>.</summary>
    public double Integral { get; private set; }

    /// <summary>
    /// Integrates Σ_n (1 − distance)² / (δ + (1 − δ) distance). The rule is exact up to degree 31, so its error is the Legendre
    /// coefficient of degree 32, extrapolated from the fall between degrees 7 and 15.
    /// </summary>
    public void Estimate(double delta)
    {
        const int Order = Panel.Order;
        Span<double> values = stackalloc double[Weights.Length],
            lines = stackalloc double[Math.Max(values.Length / Order * 4, Order)];
        for (int first = 0; first < Distances.Length; first += values.Length)
            ResponseKernels.AddStaticValues(values, Distances.AsSpan(first, values.Length), delta, 1 - delta);
        Integral = Volume * Dense.Dot(values, Weights);
        double[] across = ProductWeights[Panels.Length - 1];
        for (int axis = Panels.Length - 1, stride = 1; axis >= 0; axis--, stride *= Order)
        {
            double middle = 0, top = 0;
            for (int slab = 0; slab < values.Length / Order / stride; slab++)
            {
                var block = values.Slice(slab * Order * stride, Order * stride);
                lines[..(4 * stride)].Clear();
                if (stride > 1)
                    Dense.AddProduct(lines[..(4 * stride)], Legendre, Order, 1, block, stride);
                for (int k = 0; k < 4 && stride == 1; k++)
                    lines[k] = Dense.Dot(block, Legendre.AsSpan(k * Order, Order));
                for (int i = 0; i < stride; i++)
                {
                    middle += across[(slab * stride) + i] * (Math.Abs(lines[i]) + Math.Abs(lines[stride + i]));
                    top += across[(slab * stride) + i] * (Math.Abs(lines[(2 * stride) + i]) + Math.Abs(lines[(3 * stride) + i]));
                }
            }

            double fall = top < middle ? top / middle : 1;
            Errors[axis] = Volume * top * fall * fall;
        }
    }

    /// <summary>The cells made by halving each axis whose error exceeds the limit.</summary>
    public List<Cell> Split(double limit)
    {
        List<Cell> parts = [new(Panels)];
        for (int axis = 0; axis < Panels.Length; axis++)
        {
            if (Errors[axis] > limit)
                parts = [.. parts.SelectMany(part => part.Panels[axis].Halves, (part, half) =>
                    new Cell([.. part.Panels[..axis], half, .. part.Panels[(axis + 1)..]]))];
        }

        return parts;
    }

    private static double[] Product(int rank) =>
        rank == 0 ? [1] : [.. Product(rank - 1).SelectMany(_ => Panel.Weights, (a, b) => a * b)];
}
