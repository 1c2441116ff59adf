using Tpsc.Actors;
using Tpsc.Host.Reports.Text;
using Tpsc.Physics;

namespace Tpsc.Host.Reports.Grid;

/// <summary>A sweep's stored points, laid out on the Cartesian product of the values that they take.</summary>
internal sealed class SweepGrid
{
    private const int FewestTemperaturesToLead = 5;
    private static readonly Method[] MethodOrder = [Method.Tpsc, Method.TpscPlus, Method.Rpa];

    private readonly List<SweepAxis> _axes = [];
    private readonly Dictionary<long, SweepEntry> _cells = [];
    private long _stride = 1;

    /// <param name="entries">At least one point; all are of one kind of lattice.</param>
    public SweepGrid(IReadOnlyList<SweepEntry> entries)
    {
        Lattice = entries[0].Point.Lattice;
        long[] cells = new long[entries.Count];
        Method[] methods = [.. MethodOrder.Intersect(entries.Select(entry => entry.Point.Method))];
        Mesh[] meshes = [.. entries.Select(entry => entry.Point.Mesh).Distinct().OrderByDescending(InverseSide).ThenBy(mesh => mesh.ToString(), StringComparer.Ordinal)];
        Methods = Add(Parameter.Method, new double[methods.Length], i => NameOf(methods[i]), point => Array.IndexOf(methods, point.Method));
        Meshes = Add(Parameter.Mesh, [.. meshes.Select(InverseSide)], i => NameOf(meshes[i]), point => Array.IndexOf(meshes, point.Mesh));
        AddNumbers(Parameter.U, point => point.U);
        AddNumbers(Parameter.N, point => point.N);
        AddNumbers(Parameter.T, point => point.T);
        AddNumbers(Parameter.Hopping, point => point.Lattice.T);

        // The triangular lattice's tp follows t unless it is given.
        if (Lattice.Name != "triangular" || entries.Any(entry => entry.Point.Lattice.Tp != entry.Point.Lattice.T))
            AddNumbers(Lattice.Name == "triangular" ? Parameter.SecondHopping with { Default = null } : Parameter.SecondHopping, point => point.Lattice.Tp);
        AddNumbers(Parameter.ThirdHopping, point => point.Lattice.Tpp);
        var docc = AddNumbers(Parameter.Docc, point => point.Method == Method.Rpa ? null : point.Docc);
        AddNumbers(Parameter.Tolerance, point => point.Tolerance);

        for (int i = 0; i < cells.Length; i++)
        {
            _cells[cells[i]] = entries[i];

            // RPA ignores docc, so one RPA point answers for every value of it.
            if (docc is not null && entries[i].Point.Method == Method.Rpa && cells[i] == docc.Move(cells[i], 0))
            {
                for (int index = 1; index < docc.Count; index++)
                    _cells[docc.Move(cells[i], index)] = entries[i];
            }
        }

        Swept = [.. _axes.Where(axis => axis.IsNumeric && axis.IsSwept)
            .OrderByDescending(axis => axis.Parameter == Parameter.T && axis.Count >= FewestTemperaturesToLead)
            .ThenByDescending(axis => axis.Count)
            .ThenByDescending(axis => axis.Parameter == Parameter.T)];

        SweepAxis Add(Parameter parameter, double[] values, Func<int, string> text, Func<Point, int> indexOf)
        {
            var axis = new SweepAxis(parameter, values, text, _stride);
            for (int i = 0; i < cells.Length && axis.IsSwept; i++)
                cells[i] += indexOf(entries[i].Point) * _stride;
            _stride *= values.Length;
            _axes.Add(axis);
            return axis;
        }

        SweepAxis? AddNumbers(Parameter parameter, Func<Point, double?> valueOf)
        {
            HashSet<double> distinct = [];
            foreach (var entry in entries)
            {
                if (valueOf(entry.Point) is { } value)
                    distinct.Add(value + 0.0);
            }

            double[] values = [.. distinct];
            Array.Sort(values);
            int digits = DigitsToTellApart(values);
            return values.Length == 0
                ? null
                : Add(parameter, values, i => Wording.Number(values[i], digits), point => valueOf(point) is { } value ? Array.BinarySearch(values, value) : 0);
        }
    }

    /// <summary>The first point's lattice: the others differ from it at most in their hoppings.</summary>
    public Lattice Lattice { get; }

    public IReadOnlyList<SweepAxis> Axes => _axes;

    /// <summary>The cells that hold a point.</summary>
    public IEnumerable<long> Cells => _cells.Keys;

    public SweepAxis Methods { get; }

    /// <summary>From the smallest mesh to the infinite lattice.</summary>
    public SweepAxis Meshes { get; }

    /// <summary>The numbers that are swept, the best one for a figure's abscissa first.</summary>
    public IReadOnlyList<SweepAxis> Swept { get; }

    /// <summary>The abscissa of the main figures, and the axis that the findings speak of.</summary>
    public SweepAxis Leading => Swept.Count > 0 ? Swept[0] : Meshes.IsSwept ? Meshes : Find(Parameter.T)!;

    public string LatticeName => Lattice.Name switch { "hr" => "Wannier model", "chain" => "chain", var name => name + " lattice" };

    public static string NameOf(Method method) => method switch { Method.Rpa => "RPA", Method.TpscPlus => "TPSC+", _ => "TPSC" };

    public static string NameOf(Mesh mesh) => mesh.IsInfinite ? "∞" : mesh.ToString().Replace('x', '×');

    /// <summary>At most <paramref name="most"/> items, evenly spread, with the last and, if there is room, the first.</summary>
    public static IEnumerable<T> Spread<T>(IReadOnlyList<T> items, int most) => items.Count <= most
        ? items
        : Enumerable.Range(0, most).Select(i => items[most == 1 ? items.Count - 1 : (int)Math.Round(i * (items.Count - 1.0) / (most - 1))]);

    public SweepAxis? Find(Parameter parameter) => _axes.Find(axis => axis.Parameter == parameter);

    /// <summary>The point stored for a cell, or null while it is pending.</summary>
    public SweepEntry? At(long cell) => _cells.GetValueOrDefault(cell);

    public SweepLine Line(SweepAxis axis, long cell) => new(axis, cell, [.. Enumerable.Range(0, axis.Count).Select(index => At(axis.Move(cell, index)))]);

    /// <summary>
    /// Chooses the slices along the <paramref name="free"/> axes that a figure has room for, and gives a cell of each.
    /// A <paramref name="varied"/> axis contributes up to its number of values. Every other axis is held where most
    /// points are stored, which in a finished sweep is its middle.
    /// </summary>
    public List<long> Slices(IReadOnlyList<SweepAxis> free, IReadOnlyList<(SweepAxis Axis, int Most)> varied)
    {
        var stored = new Dictionary<long, int>();
        foreach (long cell in _cells.Keys)
        {
            long slice = free.Aggregate(cell, static (moved, axis) => axis.Move(moved, 0));
            stored[slice] = stored.GetValueOrDefault(slice) + 1;
        }

        List<long> slices = [.. stored.Keys];
        foreach (var axis in _axes.Where(axis => axis.IsSwept).Except(free).Except(varied.Select(v => v.Axis)))
        {
            slices = [.. slices.GroupBy(axis.IndexIn)
                .OrderByDescending(group => group.Sum(slice => stored[slice])).ThenBy(group => Math.Abs(group.Key - (axis.Count / 2))).ThenBy(group => group.Key)
                .First()];
        }

        foreach (var (axis, most) in varied)
        {
            HashSet<int> kept = [.. Spread([.. slices.Select(axis.IndexIn).Distinct().Order()], most)];
            slices.RemoveAll(slice => !kept.Contains(axis.IndexIn(slice)));
        }

        // By the numbers first, then by method, then from the infinite lattice down.
        return [.. slices.OrderBy(slice => Methods.Move(Meshes.Move(slice, 0), 0)).ThenBy(Methods.IndexIn).ThenByDescending(Meshes.IndexIn)];
    }

    /// <summary>The lattice and the parameters of a cell, but for defaults and the axes that a figure shows.</summary>
    public string Conditions(long cell, params IReadOnlyList<SweepAxis?> shown) => string.Join(", ", _axes
        .Where(axis => !shown.Contains(axis) && (axis.IsSwept || axis.Values[0] != axis.Parameter.Default))
        .Select(axis => axis.LabelOf(cell))
        .Prepend(LatticeName));

    private static int DigitsToTellApart(double[] sorted)
    {
        double closest = sorted.Length == 1 ? 1e-4 : 1e-2;
        for (int i = 1; i < sorted.Length; i++)
            closest = Math.Min(closest, (sorted[i] - sorted[i - 1]) / Math.Max(Math.Abs(sorted[i]), Math.Abs(sorted[i - 1])));
        return Math.Min(16, 2 + (int)Math.Ceiling(-Math.Log10(closest)));
    }

    /// <summary>1/nk, with the geometric mean of unequal sides.</summary>
    private static double InverseSide(Mesh mesh) =>
        mesh.IsInfinite ? 0 : Math.Exp(-mesh.Sides.Where(side => side > 1).Average(side => Math.Log(side)));
}
