using MathNet.Numerics;
using MathNet.Numerics.Interpolation;
using Tpsc.Physics.Susceptibilities;

namespace Tpsc.Physics.Theory;

/// <summary>
/// The left-hand side of the spin or pair sum rule on one χ0, as a function of the depth −ln δ. It is given as x, the share of
/// the largest Tr (χ − χ0) that the ansatz allows, and so belongs to U = Usp / (1 − x) with no root to find.
/// It is a table of Chebyshev panels, which holds no array of the mesh and serves every U that it reaches.
/// </summary>
internal sealed class SumRuleCurve(double uc)
{
    private const int Nodes = 12;

    // χ has its poles at δ < 0, which is π away from the real depths. A panel counts in the free energy with the weight δ, so
    // deeper ones may be wider: each is good to 3e-11, and what lies beyond the last to 2e-12.
    private static readonly double[] Edges = [0, 1, 2.5, 4.5, 7, 10, 14, 19, 27];

    private readonly List<(Barycentric LnShareOverStrength, double Error)> _panels = [];

    public double Uc => uc;

    /// <summary>The panels between depth 0 and this one, the last of them cut short.</summary>
    public static IEnumerable<(double From, double To)> PanelsUpTo(double depth) =>
        Edges.Zip(Edges.Skip(1), (from, to) => (From: from, To: Math.Min(to, depth))).TakeWhile(panel => panel.From < panel.To);

    /// <summary>Usp, or |Upp|.</summary>
    public double Vertex(double depth) => uc * Strength(depth);

    /// <summary>x.</summary>
    public double Share(double depth) => Strength(depth) * Math.Exp(_panels[PanelAt(depth)].LnShareOverStrength.Interpolate(depth));

    /// <summary>The relative error of x, up to this depth.</summary>
    public double ErrorAt(double depth) => _panels[PanelAt(depth)].Error;

    /// <summary>The end of the panel that holds the solution for |U|, or null if the table does not reach that far yet.</summary>
    public double? DepthFor(double u)
    {
        foreach (double edge in Edges.AsSpan(1, _panels.Count))
        {
            if (edge == Edges[^1] || Vertex(edge) >= u * (1 - Share(edge)))
                return edge;
        }

        return null;
    }

    /// <summary>Adds one panel.</summary>
    /// <param name="shares">Gives x at each of its nodes, the deepest first, and the relative error so far.</param>
    public void Extend(Func<Detuning[], (double[] Shares, double Error)> shares)
    {
        double from = Edges[_panels.Count], half = (Edges[_panels.Count + 1] - from) / 2;
        double[] angles = Generate.LinearSpaced(Nodes, Math.PI / (2 * Nodes), Math.PI - (Math.PI / (2 * Nodes)));
        double[] depths = Array.ConvertAll(angles, angle => from + (half * (1 - Math.Cos(angle))));
        var (values, error) = shares([.. Enumerable.Reverse(depths).Select(depth => new Detuning(-depth - Math.Log(Strength(depth))))]);
        _panels.Add((new(
            depths,
            [.. depths.Select((depth, i) => Math.Log(values[^(i + 1)] / Strength(depth)))],
            [.. angles.Select((angle, i) => Math.Sin(angle) * (i % 2 == 0 ? 1 : -1))]), error));
    }

    // 1 − δ, with all its digits at a small depth.
    private static double Strength(double depth) => 2 * Math.Sinh(depth / 2) * Math.Exp(-depth / 2);

    // An edge belongs to the panel that ends there, also after rounding, so that no value depends on how far the table goes.
    private static int PanelAt(double depth) => Array.FindIndex(Edges, 1, edge => depth <= edge * (1 + 1e-14)) - 1;
}
