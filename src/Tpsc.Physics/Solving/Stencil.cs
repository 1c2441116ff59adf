using MathNet.Numerics.Differentiation;

namespace Tpsc.Physics.Solving;

/// <summary>Seven temperatures at equal steps of ln T, from which derivatives at one of them follow.</summary>
/// <param name="Spacing">The step. A power of two lets several stencils share temperatures.</param>
/// <param name="Colder">How many of them lie below that one.</param>
internal sealed record Stencil(double Spacing, int Colder)
{
    public const int Points = 7, Centred = 3, HotSide = 0, ColdSide = Points - 1;

    /// <summary>With a shorter step, rounding leaves a second derivative fewer than four digits.</summary>
    public const double Shortest = 1.0 / 65536;

    private const double Margin = 3, Rounding = 3e-16;

    private static readonly double[][,] Weights =
        [.. Enumerable.Range(0, Points).Select(new FiniteDifferenceCoefficients(Points).GetCoefficientsForAllOrders)];

    public static Stencil Usual => new(1.0 / 64, Centred);

    public Stencil Shorter => this with { Spacing = Spacing / 4 };

    public Stencil Longer => this with { Spacing = Spacing * 4 };

    /// <summary>A stencil that keeps clear of a singularity at this distance below it, in ln T.</summary>
    public static Stencil Above(double distance)
    {
        var stencil = Usual;
        while (stencil.Spacing > distance / 4 && stencil.Spacing > 4 * Shortest)
            stencil = stencil.Shorter;
        return stencil.Spacing > distance / 4 ? stencil with { Colder = HotSide } : stencil;
    }

    public double Temperature(double t, int index) => t * Math.Exp((index - Colder) * Spacing);

    /// <summary>
    /// A derivative by ln T, and its estimated error. That comes from the scatter of single values which would explain their sixth
    /// difference. A polynomial of fifth degree has none, so it shows noise, a kink and too long a step alike.
    /// </summary>
    public (double Value, double Error) Derivative(double[] values, int order)
    {
        var (wanted, sixth) = (Difference(values, order), Difference(values, Points - 1));
        double scatter = Math.Abs(sixth.Value / sixth.Gain) + (Rounding * Math.Abs(values[Colder])), power = Math.Pow(Spacing, order);
        return (wanted.Value / power, Margin * wanted.Gain * scatter / power);
    }

    // The gain is the factor by which it amplifies independent errors of the values.
    private (double Value, double Gain) Difference(double[] values, int order)
    {
        double sum = 0, squares = 0;
        for (int i = 0; i < Points; i++)
        {
            double weight = Weights[Colder][order, i];
            (sum, squares) = (sum + (weight * (values[i] - values[Colder])), squares + (weight * weight));
        }

        return (sum, Math.Sqrt(squares));
    }
}
