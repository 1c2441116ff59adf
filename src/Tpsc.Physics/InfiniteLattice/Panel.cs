using MathNet.Numerics;
using MathNet.Numerics.Integration;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.InfiniteLattice;

/// <summary>An interval of one component of q, in units of π, with its Gauss-Legendre nodes.</summary>
/// <param name="span">The length of the axis's whole range.</param>
internal sealed class Panel(SeriesAxis axis, double low, double high, double span)
{
    public const int Order = 16;

    // A chain's series can have 10⁵ terms and each of its panels is used twice, so keeping those tables does not pay.
    private const int LongestKeptTable = 8192;

    private static readonly GaussLegendreRule Rule = new(0, 1, Order);
    private static readonly double[] Nodes = Rule.Abscissas;

    private readonly Dictionary<double, Table> _tables = [];
    private Panel[]? _halves;

    /// <summary>The weights on [0, 1].</summary>
    public static double[] Weights { get; } = Rule.Weights;

    public double Low { get; } = low;

    public double Width => high - Low;

    /// <summary>The fraction of the axis that it covers. Halving rounds, so this is not quite half of its parent's.</summary>
    public double Share => Width / span;

    /// <summary>Always the same two objects, so that cells can be grouped by their panels.</summary>
    public Panel[] Halves => _halves ??= [new(axis, Low, Low + (Width / 2), span), new(axis, Low + (Width / 2), high, span)];

    /// <summary>The weights that give the coefficient of a Legendre polynomial from values at the nodes.</summary>
    public static double[] LegendreWeights(int degree) => Generate.Map2(Nodes, Weights, (node, weight) =>
    {
        double x = (2 * node) - 1, previous = 0, value = 1;
        for (int k = 0; k < degree; k++)
            (previous, value) = (value, ((((2 * k) + 1) * x * value) - (k * previous)) / (k + 1));
        return ((2 * degree) + 1) * weight * value;
    });

    /// <summary>The series' basis at the nodes, measured from a maximum.</summary>
    /// <param name="anchor">The maximum's component along this axis.</param>
    /// <param name="atAnchor">The basis and its derivative there.</param>
    public Table At(double anchor, double[][] atAnchor)
    {
        lock (_tables)
        {
            if (_tables.TryGetValue(anchor, out var known))
                return known;
            double start = Math.IEEERemainder(Low - anchor, 2);
            var table = new Table(new double[axis.Cos.Length * Order], new double[axis.Cos.Length * Order]);
            SeriesKernels.Shifted(table.Values, table.Changes, Array.ConvertAll(Nodes, node => start + (Width * node)), axis.Positions.AsSpan(0, axis.Count), atAnchor[0], atAnchor[1]);
            return axis.Count <= LongestKeptTable ? _tables[anchor] = table : table;
        }
    }

    /// <summary>φ_j(q_i) and φ_j(q_i) − φ_j(Q), at index j × <see cref="Order"/> + i.</summary>
    internal sealed record Table(double[] Values, double[] Changes)
    {
        private double[]? _transposed;

        /// <summary><see cref="Values"/> with one row for each node.</summary>
        public double[] ByNode
        {
            get
            {
                if (_transposed is not null)
                    return _transposed;
                double[] rows = new double[Values.Length];
                for (int i = 0, k = 0; i < Order; i++)
                {
                    for (int source = i; source < rows.Length; source += Order)
                        rows[k++] = Values[source];
                }

                return _transposed = rows;
            }
        }
    }
}
