using Tpsc.Host.Reports.Text;
using Tpsc.Physics;
using Tpsc.Physics.Naming;
using Tpsc.Physics.Points;

namespace Tpsc.Host.Reports.Slices;

/// <summary>
/// The axes of a sweep, and the cell of each point. They come from <see cref="PointKeys"/>, so that no input can be
/// forgotten and no point is drawn over another.
/// </summary>
internal sealed class SweepLayout
{
    private const int LongestLabel = 24;

    private readonly Point[] _points;
    private long _stride = 1;

    public SweepLayout(Point[] points)
    {
        (_points, Cells) = (points, new long[points.Length]);
        MethodTraits[] methods = [.. MethodTraits.All.Intersect(points.Select(point => point.Traits))];
        Order?[] orders = [.. points.Select(point => point.Seeks).Distinct().Order()];
        Mesh[] meshes = [.. points.Select(point => point.Mesh).Distinct().OrderByDescending(InverseSide)
            .ThenBy(mesh => mesh.ToString(), StringComparer.Ordinal)];
        Methods = Add(PointKeys.Column("method"), new double[methods.Length], i => methods[i].Title,
            point => Array.IndexOf(methods, point.Traits));
        if (orders[0] is not null)
            Orders = Add(PointKeys.Column("order"), new double[orders.Length], i => Wording.Name(orders[i]!.Value),
                point => Array.IndexOf(orders, point.Seeks));
        Meshes = Add(PointKeys.Column("nk"), [.. meshes.Select(InverseSide)], i => Wording.Name(meshes[i]),
            point => Array.IndexOf(meshes, point.Mesh));

        // A heading names the hoppings last.
        var numbers = PointKeys.All.Where(key => !key.IsOutput).OrderBy(key => key.Name == "lattice")
            .SelectMany(key => key.Columns).Where(column => column.Kind == ColumnKind.Number && !column.Follows(points));
        foreach (var column in numbers)
            AddNumbers(column);
        if (Cells.Distinct().Count() < points.Length)
            AddOtherKeys();
    }

    public List<SweepAxis> Axes { get; } = [];

    public SweepAxis Methods { get; }

    public SweepAxis? Orders { get; }

    public SweepAxis Meshes { get; }

    /// <summary>One for each point, in their order.</summary>
    public long[] Cells { get; }

    private SweepAxis Add(InputColumn parameter, double[] values, Func<int, string> text, Func<Point, int> indexOf)
    {
        var axis = new SweepAxis(parameter, values, text, _stride);
        for (int i = 0; i < Cells.Length && axis.IsSwept; i++)
            Cells[i] += indexOf(_points[i]) * _stride;
        _stride *= values.Length;
        Axes.Add(axis);
        return axis;
    }

    /// <summary>A number is an axis if every point has it, or has no use for it.</summary>
    private void AddNumbers(InputColumn column)
    {
        double[] values = [.. _points.Select(column.Value).OfType<double>().Select(x => x + 0.0).Distinct().Order()];
        if (values.Length == 0 || _points.Any(point => !column.IsIgnoredBy(point) && column.Value(point) is null))
            return;
        int digits = DigitsToTellApart(values);
        Add(column, values, i => Wording.Number(values[i], digits),
            point => column.Value(point) is double value ? Array.BinarySearch(values, value) : 0);
    }

    /// <summary>
    /// A program can put any points into one sweep. Each key that differs between two points of one cell becomes an axis
    /// of labels.
    /// </summary>
    private void AddOtherKeys()
    {
        foreach (var key in PointKeys.All)
        {
            string TextOf(Point point) => key.Effective(point) is { } value ? NamedValues.TextOf(value) : "default";
            var shared = Enumerable.Range(0, Cells.Length).GroupBy(i => Cells[i], i => _points[i])
                .Where(points => points.Count() > 1);
            if (!shared.Any(points => points.DistinctBy(TextOf).Skip(1).Any()))
                continue;
            List<string> texts = [.. _points.Select(TextOf).Distinct()];
            Add(new(key.Name, ColumnKind.Text, TextOf), new double[texts.Count],
                i => texts[i].Length <= LongestLabel ? texts[i] : $"no. {i + 1}", point => texts.IndexOf(TextOf(point)));
        }
    }

    private static int DigitsToTellApart(double[] sorted)
    {
        double closest = sorted.Length == 1 ? 1e-4 : 1e-2;
        for (int i = 1; i < sorted.Length; i++)
            closest = Math.Min(
                closest, (sorted[i] - sorted[i - 1]) / Math.Max(Math.Abs(sorted[i]), Math.Abs(sorted[i - 1])));
        return Math.Min(16, 2 + (int)Math.Ceiling(-Math.Log10(closest)));
    }

    /// <summary>1/nk, with the geometric mean of unequal sides.</summary>
    private static double InverseSide(Mesh mesh) =>
        mesh.IsInfinite ? 0 : Math.Exp(-mesh.Sides.Where(side => side > 1).Average(side => Math.Log(side)));
}
