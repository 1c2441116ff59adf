using MathNet.Numerics.Integration;

namespace Tpsc.Physics.Analyses.Spectra.Line;

/// <summary>
/// exp(β(√(1 − u²) − 1)) on [−1, 1], whose Fourier transform has fallen by e^{−β} beyond the wave number β (Barnett,
/// Magland and af Klinteberg's kernel for the non-uniform transform). An erfc taper needs twice the room for that.
/// </summary>
internal readonly struct SemicircleKernel(double beta)
{
    private const int Order = 32;

    private static readonly GaussLegendreRule Rule = new(0, 1, Order);

    public double At(double u) => Math.Exp(beta * (Math.Sqrt(Math.Max(1 - (u * u), 0)) - 1));

    /// <summary>The share of the kernel's area above u: a step from 1 at u = −1 to 0 at u = 1.</summary>
    public double Above(double u) => Math.Abs(u) >= 1 ? (u < 0 ? 1 : 0) : 0.5 - (Area(u) / Area(1) / 2);

    /// <summary>∫ kernel(u) cos(ku) du, at k = 0, step, 2 step, ….</summary>
    public double[] Transform(double step, int count)
    {
        double[] values = new double[count];
        for (int node = 0; node < Order; node++)
        {
            double u = Rule.GetAbscissa(node), weight = 2 * Rule.GetWeight(node) * At(u);
            for (int i = 0; i < count; i++)
                values[i] += weight * Math.Cos(i * step * u);
        }

        return values;
    }

    private double Area(double u)
    {
        double sum = 0;
        for (int node = 0; node < Order; node++)
            sum += Rule.GetWeight(node) * At(u * Rule.GetAbscissa(node));
        return u * sum;
    }
}
