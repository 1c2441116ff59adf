using MathNet.Numerics;
using MathNet.Numerics.Integration;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.InfiniteLattice;

/// <summary>An interval of one component of q, in units of π, with its Gauss-Legendre nodes.</summary>
internal sealed class Panel(SeriesAxis axis, double low, double high)
{
    public const int Order = 16;

    // A chain's series can have 10⁵ terms and each of its panels is used twice, so keeping those tables does not pay.
    private const int LongestKeptTable = 8192;

    private static readonly GaussLegendreRule Rule = new(0, 1, Order);

    private readonly Dictionary<double, Table> _tables = [];
    private Panel[]? _halves;

    /// <summary>The weights on [0, 1].</summary>
    public static double[] Weights { get; } = Rule.Weights;

    public double Low { get; } = low;

    public double Width { get; } = high - low;

    /// <summary>Always the same two objects, so that cells can be grouped by their panels.</summary>
    public Panel[] Halves => _halves ??= [new(axis, Low, Low + (Width / 2)), new(axis, Low + (Width / 2), Low + Width)];

    /// <summary>The weights that give the coefficient of a Legendre polynomial from values at the nodes.</summary>
    public static double[] LegendreWeights(int degree) => Generate.Map2(Rule.Abscissas, Weights, (node, weight) =>
    {
        double x = (2 * node) - 1, previous = 0, value = 1;
        for (int k = 0; k < degree; k++)
            (previous, value) = (value, ((((2 * k) + 1) * x * value) - (k * previous)) / (k + 1));
        return ((2 * degree) + 1) * weight * value;
    });

    /// <summary>The series' basis at the nodes, measured from a maximum's component.</summary>
    public Table At(double anchor)
    {
        lock (_tables)
        {
            if (_tables.TryGetValue(anchor, out var known))
                return known;
            var table = Build(anchor);
            return axis.Count <= LongestKeptTable ? _tables[anchor] = table : table;
        }
    }

    // With x = q − Q, d_r = e^{ixr} − 1 obeys d_{r+1} = d_r + d_1 + d_r d_1, which keeps its digits however small x is.
    private Table Build(double anchor)
    {
        int reach = axis.Positions.Max();
        double[] re = new double[(reach + 1) * Order], im = new double[re.Length];
        for (int i = 0; i < Order && reach > 0; i++)
        {
            double x = Math.IEEERemainder(Low - anchor, 2) + (Width * Rule.GetAbscissa(i));
            (re[Order + i], im[Order + i]) = (-2 * Math.Pow(double.SinPi(x / 2), 2), double.SinPi(x));
        }

        for (int k = 2 * Order; k < re.Length; k++)
        {
            double a = re[k - Order], b = im[k - Order], c = re[Order + (k % Order)], d = im[Order + (k % Order)];
            (re[k], im[k]) = (a + (c + ((a * c) - (b * d))), b + (d + ((a * d) + (b * c))));
        }

        // φ(Q + x) − φ(Q) = φ(Q) (cos xr − 1) + φ′(Q)/r sin xr
        double[][] center = axis.At(anchor);
        var table = new Table(new double[axis.Cos.Length * Order], new double[axis.Cos.Length * Order]);
        for (int j = 0; j < axis.Count; j++)
        {
            int r = Math.Abs(axis.Positions[j]);
            double value = center[0][j], quadrature = r == 0 ? 0 : center[1][j] / r;
            for (int i = 0; i < Order; i++)
            {
                double change = table.Changes[(j * Order) + i] = (value * re[(r * Order) + i]) + (quadrature * im[(r * Order) + i]);
                table.Values[(j * Order) + i] = value + change;
            }
        }

        return table;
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
                for (int k = 0, pitch = rows.Length / Order; k < rows.Length; k++)
                    rows[(k % Order * pitch) + (k / Order)] = Values[k];
                return _transposed = rows;
            }
        }
    }
}
