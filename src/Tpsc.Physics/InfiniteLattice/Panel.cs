using MathNet.Numerics;
using MathNet.Numerics.Integration;

namespace Tpsc.Physics.InfiniteLattice;

/// <summary>An interval of one component of q, in units of π, with its Gauss-Legendre nodes.</summary>
/// <param name="span">The length of the axis's whole range.</param>
internal sealed class Panel(double low, double high, double span)
{
    public const int Order = 16;

    private static readonly GaussLegendreRule Rule = new(0, 1, Order);
    private static readonly double[] Nodes = Rule.Abscissas;

    private Panel[]? _halves;

    /// <summary>The weights on [0, 1].</summary>
    public static double[] Weights { get; } = Rule.Weights;

    public double Low { get; } = low;

    public double Width => high - Low;

    /// <summary>The fraction of the axis that it covers. Halving rounds, so this is not quite half of its parent's.</summary>
    public double Share => Width / span;

    /// <summary>Always the same two objects, so that cells can be grouped by their panels.</summary>
    public Panel[] Halves => _halves ??= [new(Low, Low + (Width / 2), span), new(Low + (Width / 2), high, span)];

    /// <summary>The weights that give the coefficient of a Legendre polynomial from values at the nodes.</summary>
    public static double[] LegendreWeights(int degree) => Generate.Map2(Nodes, Weights, (node, weight) =>
    {
        double x = (2 * node) - 1, previous = 0, value = 1;
        for (int k = 0; k < degree; k++)
            (previous, value) = (value, ((((2 * k) + 1) * x * value) - (k * previous)) / (k + 1));
        return ((2 * degree) + 1) * weight * value;
    });

    /// <summary>The nodes less a maximum's component, up to a period. They keep their digits next to it.</summary>
    public double[] NodesFrom(double anchor) => Array.ConvertAll(Nodes, node => Math.IEEERemainder(Low - anchor, 2) + (Width * node));
}
