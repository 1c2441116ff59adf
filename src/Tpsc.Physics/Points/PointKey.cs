using System.Globalization;
using Tpsc.Physics.Naming;
using static System.FormattableString;

namespace Tpsc.Physics;

/// <summary>One input of a point, under the name that it is stored, sent and hashed with.</summary>
/// <param name="Get">Its value, as <see cref="NamedValues"/> holds it, or null for the default.</param>
internal sealed record PointKey(string Name, Func<Point, object?> Get, Func<Point, object, Point> Set)
{
    /// <summary>The values that a number may take. The JSON Schema has them too.</summary>
    public Interval? Range { get; init; }

    /// <summary>Any other reason to refuse a point, as a sentence with the value and what is allowed; else null.</summary>
    public Func<Point, string?> Refusal { get; init; } = _ => null;

    /// <summary>Whether its value can change this point's result. If not, it is left out of the point's id.</summary>
    public Func<Point, bool> Matters { get; init; } = _ => true;

    /// <summary>What the id holds of a value that can be written in several ways.</summary>
    public Func<Point, object?>? Canonical { get; init; }

    /// <summary>Whether it only asks for more results of the same solution.</summary>
    public bool IsOutput { get; init; }

    /// <summary>What every format shows of it. Each number among these is an axis of the report.</summary>
    public InputColumn[] Columns { get; init; } = [];

    /// <summary>A number that is its own column.</summary>
    /// <param name="symbol">See <see cref="InputColumn.Symbol"/>.</param>
    public static PointKey Number(
        string name, string symbol, Func<Point, double?> get, Func<Point, double, Point> set, bool isEnergy = false) =>
        new(name, p => get(p), (p, value) => set(p, (double)value))
        {
            Columns = [new(name, ColumnKind.Number, p => get(p)) { Symbol = symbol, IsEnergy = isEnergy }],
        };

    /// <summary>The fault of a stored point that this version cannot read.</summary>
    public static InvalidDataException Unknown(string what) => new($"a point with {what}");

    /// <summary>Its value, or null where that is the default or does not matter.</summary>
    public object? Effective(Point point) => Get(point) is not null && Matters(point) ? (Canonical ?? Get)(point) : null;

    /// <summary>Why the point is refused for this key, or null.</summary>
    public string? Fault(Point point) =>
        (Range is not null && Get(point) is double value ? Range.Fault(Name, value, point.Lattice) : null) ?? Refusal(point);
}

/// <summary>An input as tables, files and the report show it. Scripts rely on the names: rename none.</summary>
/// <param name="Value">Of a type that <see cref="NamedValues"/> allows; <c>nk</c> also holds integers.</param>
internal sealed record InputColumn(string Name, ColumnKind Kind, Func<Point, object?> Value)
{
    /// <summary>Its name in a figure, where <c>$U$</c> is italic and <c>_[z]</c> a subscript.</summary>
    public string Symbol { get; init; } = Name;

    /// <summary>Its part of a figure's file name. T and t must differ by more than case.</summary>
    public string Slug { get; init; } = Name;

    /// <summary>Whether it is in the unit of the hoppings.</summary>
    public bool IsEnergy { get; init; }

    /// <summary>Whether a heading leaves out this point's value.</summary>
    public Func<Point, bool> GoesWithoutSaying { get; init; } = _ => false;

    /// <summary>Whether the other columns fix it at all of these points, so that it is no axis of their sweep.</summary>
    public Func<Point[], bool> Follows { get; init; } = _ => false;

    /// <summary>Whether this point is the same for any value, and so stands for all of them.</summary>
    public Func<Point, bool> IsIgnoredBy { get; init; } = _ => false;
}

/// <summary>The numbers from <paramref name="Low"/> to <paramref name="High"/>.</summary>
/// <param name="IsOpen">Whether the ends are left out.</param>
/// <param name="InHoppings">Whether the ends are in units of the largest hopping.</param>
internal sealed record Interval(double Low, double High, bool IsOpen = false, bool InHoppings = false)
{
    /// <summary>A limit typed as a decimal must pass although its product with the hopping rounds.</summary>
    public const double Slack = 1 + 1e-12;

    public string? Fault(string name, double value, Lattice lattice)
    {
        double unit = InHoppings ? lattice.LargestHopping : 1, slack = InHoppings ? Slack : 1;
        var (low, high) = (Low * unit, High * unit);
        if (IsOpen ? value > low && value < high : value * slack >= low && value <= high * slack)
            return null;
        return Invariant($"{name} = {value} is out of range; it must lie {(IsOpen ? "strictly " : "")}between ") + (InHoppings
            ? Invariant($"{low:G12} and {high:G12} ({Short(Low)} and {Short(High)} times the largest hopping).")
            : $"{Short(Low)} and {Short(High)}.");
    }

    private static string Short(double end) =>
        end.ToString(Math.Abs(end) is 0 or (> 1e-3 and < 1e4) ? "G" : "0.###e0", CultureInfo.InvariantCulture);
}
