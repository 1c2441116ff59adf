using System.Globalization;
using Tpsc.Physics.Points;

namespace Tpsc.Host.Specs;

/// <summary>
/// Evenly spaced numbers, <c>lin:FROM:TO:COUNT</c> or <c>log:FROM:TO:COUNT</c>, both ends included. One number is a
/// range of one.
/// </summary>
internal sealed record NumberRange(double From, double To, int Count, bool IsLogarithmic = false)
{
    /// <summary>
    /// Inner values keep this many digits, so that a step lands on 0.3 and not on 0.30000000000000004: the point is
    /// then the one that a list, a finer range or another machine gives, and is not computed twice.
    /// </summary>
    private const int Digits = 14;

    /// <summary>The factor on every value, applied after the rounding.</summary>
    public double Unit { get; init; } = 1;

    public double this[int index] => Unit * (index == 0 ? From : index == Count - 1 ? To : Inner(index));

    /// <summary>A computed value, rounded to the decimal that one would have typed for it.</summary>
    public static double AsTyped(double x) =>
        double.Parse(x.ToString($"G{Digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) + 0.0;

    /// <summary>Reads a number or a range.</summary>
    public static NumberRange Parse(string word, SpecEntry entry)
    {
        const string Forms = "give a number, a list such as [1, 0.5], \"lin:FROM:TO:COUNT\" or \"log:FROM:TO:COUNT\".";
        if (NumberText.TryParse(word, out double value))
            return new(value, value, 1);
        var shown = new SpecValue(word);
        string[] parts = word.Split(':', 5, StringSplitOptions.TrimEntries);
        if (parts.Any(NumberText.HasDecimalComma))
            throw entry.Refuse(shown, $"is ambiguous; {NumberText.DecimalCommaAdvice}, and a list in brackets: [1, 0.5].");
        if (parts is [[>= '0' and <= '9', .., 'K' or 'V']])
            throw entry.Refuse(shown, "has a unit. Energies are in that of the hoppings; only T takes one, as in 300K.");
        if (parts.Length == 1)
            throw entry.Refuse(shown, $"is not a finite number; {Forms}");
        bool logarithmic = parts[0].Equals("log", StringComparison.OrdinalIgnoreCase);
        if (parts.Length != 4 || !(logarithmic || parts[0].Equals("lin", StringComparison.OrdinalIgnoreCase)))
            throw entry.Refuse(shown, $"is not a range; {Forms}");
        if (!NumberText.TryParse(parts[1], out double from) || !NumberText.TryParse(parts[2], out double to))
            throw entry.Refuse(shown, "is not a range; FROM and TO must be finite numbers.");
        if (!NumberText.TryParseWhole(parts[3], out double count) || count < 1)
            throw entry.Refuse(shown,
                "is not a range; its last part is the COUNT of values, a whole number of at least 1, and not a step.");
        if (count > Spec.MostPoints && entry.Key == SpecKeys.Spectra)
            throw entry.Refuse(shown, $"has too many values; at most {PointLimits.MostRealFrequencies:N0} are allowed.");
        if (count > Spec.MostPoints)
            throw entry.Refuse(shown, $"has too many values; a sweep may have {Spec.MostPoints:N0} points.");
        if (count == 1 && from != to)
            throw entry.Refuse(shown, "cannot hold both of its ends; COUNT must be at least 2 where FROM and TO differ.");
        if (logarithmic && Math.Sign(from) * Math.Sign(to) <= 0)
            throw entry.Refuse(shown, "is not a range; the ends of a log range must have one sign, and neither may be 0.");
        return new(from, to, (int)count, logarithmic);
    }

    private double Inner(int index)
    {
        double fraction = (double)index / (Count - 1);
        if (IsLogarithmic)
            return Round(Math.CopySign(Math.Pow(Math.Abs(From), 1 - fraction) * Math.Pow(Math.Abs(To), fraction), From));

        // Decimal arithmetic crosses zero exactly. Ends that it cannot hold are far from any model's scale.
        return Round(FitsDecimal(From) && FitsDecimal(To)
            ? (double)(((ToDecimal(From) * (Count - 1 - index)) + (ToDecimal(To) * index)) / (Count - 1))
            : (From * (1 - fraction)) + (To * fraction));
    }

    private static bool FitsDecimal(double x) => x == 0 || Math.Abs(x) is > 1e-10 and < 1e20;

    private static decimal ToDecimal(double x) =>
        decimal.Parse(x.ToString(CultureInfo.InvariantCulture), NumberStyles.Float, CultureInfo.InvariantCulture);

    private double Round(double x) => Math.Clamp(AsTyped(x), Math.Min(From, To), Math.Max(From, To));
}
