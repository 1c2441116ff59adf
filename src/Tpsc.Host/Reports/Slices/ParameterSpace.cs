using Tpsc.Actors;
using Tpsc.Host.Output.Columns;
using Tpsc.Host.Reports.Text;
using Tpsc.Physics;

namespace Tpsc.Host.Reports.Slices;

/// <summary>A sweep's stored points, laid out on the Cartesian product of the values that they take.</summary>
internal sealed class ParameterSpace
{
    private const int FewestTemperaturesToLead = 5;

    private readonly List<SweepAxis> _axes;
    private readonly Dictionary<long, SweepEntry> _cells = [];

    /// <param name="entries">At least one point; all are of one kind of lattice, and all or none seek an order.</param>
    public ParameterSpace(IReadOnlyList<SweepEntry> entries)
    {
        Lattice = entries.Select(entry => entry.Point.Lattice).MaxBy(lattice => lattice.HoppingDirections)!;
        IsLayered = CorrelationLength.AnyLayered(entries.Select(entry => entry.Result));
        var layout = new SweepLayout([.. entries.Select(entry => entry.Point)]);
        (_axes, Methods, Orders, Meshes) = (layout.Axes, layout.Methods, layout.Orders, layout.Meshes);
        for (int i = 0; i < entries.Count; i++)
            _cells[layout.Cells[i]] = entries[i];

        // RPA ignores docc, so one RPA point answers for every value of it.
        foreach (var axis in _axes.Where(axis => axis.IsSwept))
        {
            foreach (var (cell, entry) in _cells.Where(pair => axis.Parameter.IsIgnoredBy(pair.Value.Point)).ToList())
            {
                for (int index = 0; index < axis.Count; index++)
                    _cells.TryAdd(axis.Move(cell, index), entry);
            }
        }

        Swept = [.. _axes.Where(axis => axis.IsNumeric && axis.IsSwept)
            .OrderByDescending(axis => axis.Parameter == Parameter.T && axis.Count >= FewestTemperaturesToLead)
            .ThenByDescending(axis => axis.Count)
            .ThenByDescending(axis => axis.Parameter == Parameter.T)];
    }

    /// <summary>
    /// The lattice with hopping in the most directions. The others differ from it at most in their hoppings.
    /// </summary>
    public Lattice Lattice { get; }

    /// <summary>Whether some point's model is layered, so that ξ is shown in its planes.</summary>
    public bool IsLayered { get; }

    public IReadOnlyList<SweepAxis> Axes => _axes;

    /// <summary>The cells that hold a point.</summary>
    public IEnumerable<long> Cells => _cells.Keys;

    public SweepAxis Methods { get; }

    /// <summary>The orders whose transition is sought; null for points at a temperature.</summary>
    public SweepAxis? Orders { get; }

    /// <summary>From the smallest mesh to the infinite lattice.</summary>
    public SweepAxis Meshes { get; }

    /// <summary>The numbers that are swept, the best one for a figure's abscissa first.</summary>
    public IReadOnlyList<SweepAxis> Swept { get; }

    /// <summary>The abscissa of the main figures, and the axis that the findings speak of.</summary>
    public SweepAxis Leading =>
        Swept.Count > 0 ? Swept[0] : Meshes.IsSwept ? Meshes : Find(Parameter.T) ?? Find(Parameter.U)!;

    public string LatticeName => Lattice.Name switch
    {
        "hr" => Lattice.Orbitals > 1 ? $"{Lattice.Orbitals}-orbital model" : "one-band model",
        "chain" or "bilayer" => Lattice.Name,
        "lieb" => "Lieb lattice",
        var name => name + " lattice",
    };

    /// <summary>
    /// At most <paramref name="most"/> items, evenly spread, with the last and, if there is room, the first.
    /// </summary>
    public static IEnumerable<T> Spread<T>(IReadOnlyList<T> items, int most) => items.Count <= most
        ? items
        : Enumerable.Range(0, most)
            .Select(i => items[most == 1 ? items.Count - 1 : (int)Math.Round(i * (items.Count - 1.0) / (most - 1))]);

    /// <summary>
    /// The cells of some lines that get a map each: the ends of each line, and the middle of a single one.
    /// </summary>
    public static IEnumerable<long> FewOf(List<List<long>> lines) =>
        lines.SelectMany(cells => Spread(cells, lines.Count > 1 ? 2 : 3));

    public SweepAxis? Find(InputColumn parameter) => _axes.Find(axis => axis.Parameter == parameter);

    /// <summary>The point stored for a cell, or null while it is pending.</summary>
    public SweepEntry? At(long cell) => _cells.GetValueOrDefault(cell);

    /// <summary>ln ξ as the report shows it: in the planes, if the model is layered.</summary>
    public double? LnXi(PointResult result) =>
        (IsLayered ? CorrelationLength.LogarithmInPlane(result) : null) ?? result.LnXi;

    /// <summary>The larger of that and ln ξ from the peak's width. On a flat top the curvature alone makes ξ collapse.</summary>
    public double? LnLongest(PointResult result) => ((double?[])[LnXi(result), result.LnWidth()]).Max();

    public SweepLine Line(SweepAxis axis, long cell) =>
        new(axis, cell, [.. Enumerable.Range(0, axis.Count).Select(index => At(axis.Move(cell, index)))]);

    /// <summary>
    /// Chooses the slices along the <paramref name="free"/> axes that a figure has room for, and gives a cell of each.
    /// A <paramref name="varied"/> axis contributes up to its number of values. Every other axis is held where most
    /// points are stored, which in a finished sweep is its middle, but not at U = 0. Only the cells
    /// <paramref name="among"/> count, by default all.
    /// </summary>
    public List<long> Slices(
        IReadOnlyList<SweepAxis> free, IReadOnlyList<(SweepAxis Axis, int Most)> varied, IEnumerable<long>? among = null)
    {
        var stored = new Dictionary<long, int>();
        foreach (long cell in among ?? _cells.Keys)
        {
            long slice = free.Aggregate(cell, static (moved, axis) => axis.Move(moved, 0));
            stored[slice] = stored.GetValueOrDefault(slice) + 1;
        }

        List<long> slices = [.. stored.Keys];
        foreach (var axis in _axes.Where(axis => axis.IsSwept).Except(free).Except(varied.Select(v => v.Axis)))
        {
            slices = [.. slices.GroupBy(axis.IndexIn)
                .OrderByDescending(group => group.Sum(slice => stored[slice]))
                .ThenBy(group => axis.Parameter == Parameter.U && axis.Values[group.Key] == 0)
                .ThenBy(group => Math.Abs(group.Key - (axis.Count / 2))).ThenBy(group => group.Key)
                .First()];
        }

        foreach (var (axis, most) in varied)
        {
            HashSet<int> kept = [.. Spread([.. slices.Select(axis.IndexIn).Distinct().Order()], most)];
            slices.RemoveAll(slice => !kept.Contains(axis.IndexIn(slice)));
        }

        // By the numbers first, then by method, then from the infinite lattice down.
        return [.. slices.OrderBy(slice => Methods.Move(Meshes.Move(slice, 0), 0)).ThenBy(Methods.IndexIn)
            .ThenByDescending(Meshes.IndexIn)];
    }

    /// <summary>
    /// For a few methods and meshes, the cells along an axis whose point is ok and passes a test. A U that crosses 0 is
    /// held once on each side, since one has spin fluctuations and the other pairs.
    /// </summary>
    public List<List<long>> LinesWhere(SweepAxis axis, Func<Point, bool> test)
    {
        const int mostLines = 4;
        List<(SweepAxis, int)> varied = [(Methods, Methods.Count)];
        if (axis != Meshes)
            varied.Add((Meshes, Math.Max(1, mostLines / Methods.Count)));
        var sides = _cells.GroupBy(pair => axis.Parameter != Parameter.U && pair.Value.Point.U < 0, pair => pair.Key);
        return [.. sides.OrderBy(side => side.Key).SelectMany(side => Slices([axis], varied, side))
            .Select(slice => Enumerable.Range(0, axis.Count).Select(index => axis.Move(slice, index))
                .Where(cell => At(cell) is { Result.Status: PointStatus.Ok } entry && test(entry.Point)).ToList())
            .Where(cells => cells.Count > 0)];
    }

    /// <summary>The lattice and the parameters of a cell, but for defaults and the axes that a figure shows.</summary>
    public string Conditions(long cell, params IReadOnlyList<SweepAxis?> shown) => string.Join(", ", _axes
        .Where(axis => !shown.Contains(axis)
            && (axis.IsSwept || !axis.Parameter.GoesWithoutSaying(_cells.Values.First().Point)))
        .Select(axis => axis.LabelOf(cell))
        .Prepend(LatticeName));

    /// <summary>An addition to the label of a cell, in a figure that has no marker to open.</summary>
    public string WarningMark(long cell) => At(cell)!.Result.Warnings.Count > 0 ? " (has a warning)" : "";

    /// <summary>A cell's warnings by name, as the end of the heading of a figure of that cell alone.</summary>
    public string WarningsAt(long cell) => At(cell)!.Result.Warnings is { Count: > 0 } names
        ? $", warning{(names.Count > 1 ? "s" : "")}: {string.Join(", ", names)}"
        : "";

    /// <summary>Says which values of the other swept parameters some slices leave out.</summary>
    public string Omissions(IReadOnlyList<long> slices, params IReadOnlyList<SweepAxis> shown) => string.Join(" ",
        from axis in _axes.Except(shown)
        let indices = slices.Select(axis.IndexIn).Distinct().Order().ToList()
        where indices.Count < axis.Count
        select $"Of the {Wording.Count(axis.Count)} values of {axis.Parameter.Symbol}, these figures show "
            + $"{string.Join(", ", indices.Select(axis.Text))}.");
}
