using System.Globalization;
using Tpsc.Physics;

namespace Tpsc.Host.Reports.Text;

/// <summary>Numbers and lists as a paper prints them, in <see cref="Markup"/>.</summary>
internal static class Wording
{
    /// <summary>
    /// At most <paramref name="digits"/> significant digits, with a power of ten for the very large and the very small.
    /// </summary>
    public static string Number(double value, int digits = 3)
    {
        if (!double.IsFinite(value))
            return "> 10^[308]";
        string scientific = value.ToString("E" + (digits - 1), CultureInfo.InvariantCulture);
        int split = scientific.IndexOf('E', StringComparison.Ordinal);
        int exponent = int.Parse(scientific.AsSpan(split + 1), CultureInfo.InvariantCulture);
        if (exponent is >= -4 and < 5)
            return Plain(scientific);
        string mantissa = Plain(scientific[..split]);
        return mantissa == "1" ? PowerOfTen(exponent) : $"{mantissa}\u00A0×\u00A0{PowerOfTen(exponent)}";
    }

    public static string PowerOfTen(int exponent) => $"10^[{WithMinus(exponent.ToString(CultureInfo.InvariantCulture))}]";

    /// <summary>"1 point", "1,000 points".</summary>
    public static string Count(int count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>"the one point", "both points", "all 3 points".</summary>
    public static string AllPoints(int count) =>
        count switch { 1 => "the one point", 2 => "both points", _ => "all " + Count(count, "point") };

    public static string Count(int count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A wave vector given in units of π: "(π, 0.5π)".</summary>
    public static string WaveVector(IEnumerable<double> k) =>
        $"({string.Join(", ", k.Select(x => Number(Math.Round(x, 6), 4) switch { "0" => "0", "1" => "π", "−1" => "−π", var text => text + "π" }))})";

    /// <summary>A gap's symmetry, such as d(x2-y2), with its powers raised: "d(x²−y²)".</summary>
    public static string Symmetry(string name) => WithMinus(string.Concat(name.Select((c, i) =>
        c is '2' or '3' && i > 0 && "xyzr".Contains(name[i - 1], StringComparison.Ordinal) ? (c == '2' ? '²' : '³') : c)));

    public static string Name(Order order) =>
        order == Order.Magnetic ? "magnetic order" : $"{order.ToString().ToLowerInvariant()} pairing";

    public static string Name(Mesh mesh) => mesh.IsInfinite ? "∞" : mesh.ToString().Replace('x', '×');

    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static string List(IReadOnlyList<string> items) =>
        items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";

    // Adding zero turns −0 into 0.
    private static string Plain(string number) =>
        WithMinus((double.Parse(number, CultureInfo.InvariantCulture) + 0.0)
            .ToString("0.################", CultureInfo.InvariantCulture));

    private static string WithMinus(string number) => number.Replace('-', '−');
}
