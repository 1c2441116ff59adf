using System.Globalization;
using System.Text.RegularExpressions;
using Tpsc.Physics.Parsing;

namespace Tpsc.Physics.Paths;

/// <summary>A corner as it is written: a name, a wave vector, or both.</summary>
/// <param name="K">In units of π along the lattice's directions.</param>
/// <param name="AfterJump">Whether the path starts anew here, with no leg from the corner before.</param>
internal sealed record WrittenCorner(string? Name, double[]? K, bool AfterJump);

/// <summary>
/// A path as text: <c>Γ X M Γ</c>, <c>(0,0) (1,0)</c> or <c>Γ(0,0) X(1,0)</c>, with <c>|</c> for a jump.
/// </summary>
internal static partial class PathText
{
    public const string Gamma = "Γ";

    private const int MostCorners = 100;

    private const string Example = "Write corner names, as in \"G X M G\", or wave vectors in units of π, as in \"(0,0) (1,0)\".";

    /// <summary>The one spelling of a path.</summary>
    /// <exception cref="ArgumentException">The text is no path.</exception>
    public static string Canonical(string text) => Write(Parse(text));

    /// <summary>The path through these wave vectors.</summary>
    /// <exception cref="ArgumentException">They are no path.</exception>
    public static string Of(IReadOnlyList<IReadOnlyList<double>> waveVectors) =>
        Canonical(Write(waveVectors.Select(k => new WrittenCorner(null, [.. k], false))));

    public static string Write(IEnumerable<WrittenCorner> corners) => string.Join(' ', corners.Select(corner =>
        (corner.AfterJump ? "| " : "") + corner.Name + (corner.K is null ? "" : Coordinates(corner.K, "R"))));

    /// <summary>A wave vector in brackets, without blanks.</summary>
    public static string Coordinates(double[] k, string format = "0.###") =>
        $"({string.Join(',', k.Select(x => (x + 0.0).ToString(format, CultureInfo.InvariantCulture)))})";

    /// <exception cref="ArgumentException">The text is no path.</exception>
    public static List<WrittenCorner> Parse(string text)
    {
        ArgumentException Fault(string cause) => new($"The path '{UserText.Excerpt(text)}' {cause}. {Example}");

        double Component(string word) => word.Split('/') switch
        {
            [var whole] when NumberText.TryParse(whole, out double x) && Math.Abs(x) <= 100 => x,
            [var above, var below] when NumberText.TryParse(above, out double x) && NumberText.TryParse(below, out double y)
                && Math.Abs(x / y) <= 100 => x / y,
            _ => throw Fault($"has '{UserText.Excerpt(word)}' in a wave vector, which is no number between -100 and 100"),
        };

        List<WrittenCorner> corners = [];
        foreach (string part in text.Split('|'))
        {
            var matches = Corner().Matches(part);
            if (Corner().Replace(part, "").AsSpan().ContainsAny("()[]"))
                throw Fault("has a bracket without its partner");
            if (matches.Count < 2)
                throw Fault(text.Contains('|', StringComparison.Ordinal)
                    ? "needs two corners or more on each side of a |"
                    : "needs two corners or more, with blanks between them");
            foreach (var (i, match) in matches.Index())
            {
                var (name, k) = (match.Groups["name"], match.Groups["k"]);
                corners.Add(new(
                    name.Success ? Name(name.Value) : null,
                    k.Success ? [.. k.Value.Split([',', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries).Select(Component)] : null,
                    i == 0 && corners.Count > 0));
            }
        }

        return corners.Count <= MostCorners ? corners : throw Fault($"has {corners.Count} corners; at most {MostCorners} are allowed");
    }

    /// <summary>The one spelling of a corner's name: G, Gamma and $\Gamma$ are Γ, and z_1 is Z1. Null if nothing is left.</summary>
    public static string? Name(string written) =>
        string.Concat(written.Replace('\'', '′').Replace('’', '′').Replace('₁', '1').Replace('₂', '2').ToUpperInvariant()
                .Where(c => char.IsLetterOrDigit(c) || c is '′' or '.')) switch
        {
            "" => null,
            "G" or "GM" or "GAM" or "GAMMA" => Gamma,
            var name => name.Replace("SIGMA", "Σ", StringComparison.Ordinal),
        };

    // Blanks, commas, dashes and arrows separate corners. A wave vector that touches a name belongs to it.
    [GeneratedRegex(@"(?<name>[$\\]*[\p{L}\p{N}][\p{L}\p{N}_'’′.${}]*)(?:[(\[](?<k>[^()\[\]]*)[)\]])?|[(\[](?<k>[^()\[\]]*)[)\]]")]
    private static partial Regex Corner();
}
