using System.Globalization;
using System.Numerics;
using Tpsc.Physics.Naming;

namespace Tpsc.Host.Output.Tables;

/// <summary>Numbers rounded for reading.</summary>
internal static class CellText
{
    /// <summary>A result with a fixed number of significant digits, so that a column lines up; nothing for null.</summary>
    public static string Result(double? value, int digits = 5)
    {
        if (value is not { } x || !double.IsFinite(x))
            return "";
        if (x == 0)
            return "0";
        string scientific = x.ToString($"E{digits - 1}", CultureInfo.InvariantCulture);
        int exponent = int.Parse(scientific.AsSpan(scientific.IndexOf('E', StringComparison.Ordinal) + 1),
            CultureInfo.InvariantCulture);
        return exponent >= -3 && exponent < digits
            ? x.ToString($"F{digits - 1 - exponent}", CultureInfo.InvariantCulture)
            : x.ToString($"0.{new string('0', Math.Max(1, digits - 3))}e0", CultureInfo.InvariantCulture);
    }

    /// <summary>A result from its logarithm, which holds where the result itself overflows.</summary>
    public static string FromLogarithm(double? logarithm, int digits = 5)
    {
        if (logarithm is not { } ln || Math.Abs(ln) < 700)
            return Result(logarithm is null ? null : Math.Exp(logarithm.Value), digits);
        double decades = ln / Math.Log(10), exponent = Math.Floor(decades);
        double mantissa = Math.Round(Math.Pow(10, decades - exponent), 2);
        return mantissa < 10 ? $"{mantissa:F2}e{exponent}" : $"1.00e{exponent + 1}";
    }

    /// <summary>An input, with no trailing zeros.</summary>
    public static string Parameter(object? cell, int digits) => cell switch
    {
        double x => x.ToString($"G{digits}", CultureInfo.InvariantCulture).Replace('E', 'e'),
        IReadOnlyList<double> list => string.Join(',', list.Select(x => Parameter(x, digits))),
        _ => NamedValues.TextOf(cell),
    };

    /// <summary>A result of any kind that fits on a line; nothing for a set or a list of sets.</summary>
    public static string Any(object? cell, int digits = 5) => cell switch
    {
        double x => Result(x, digits),
        Complex z => Complex(z),
        string text => text,
        IReadOnlyList<double> list => string.Join(", ", list.Select(x => Result(x, digits))),
        IReadOnlyList<string> words => string.Join(", ", words),
        _ => "",
    };

    public static string WaveVector(IReadOnlyList<double>? k, int decimals = 3) =>
        k is null ? "" : string.Join(
            ',', k.Select(x => (Math.Round(x, decimals) + 0.0).ToString("0.##########", CultureInfo.InvariantCulture)));

    public static string Complex(Complex z) =>
        $"{Result(Math.Round(z.Real, 12))}{(z.Imaginary < 0 ? "-" : "+")}{Result(Math.Abs(z.Imaginary))}i";
}
