using Tpsc.Host.Reports.Slices;
using Tpsc.Host.Reports.Text;
using Tpsc.Physics.Naming;

namespace Tpsc.Host.Reports.Findings;

/// <summary>Which orbitals carry the leading mode where ξ is longest, if their shares differ, and each one's Z.</summary>
internal static class LeadingOrbitals
{
    /// <summary>An orbital carries the mode from this fraction of the largest weight on.</summary>
    private const double LeastWeight = 0.5;

    private const int MostListed = 8;

    public static Finding? Describe(ParameterSpace space, SweepLine line)
    {
        var point = line.Answers().Where(point => point.IsOk).MaxBy(point => space.LnLongest(point.Result));
        var orbitals = point?.Result.Values.List<NamedValues>("orbitals") ?? [];

        // Equivalent orbitals share their weight, since the mode may be an arbitrary one of several degenerate modes.
        double[] weights = [.. orbitals.Select(orbital =>
            orbitals.Where(other => AreAlike(orbital, other)).Average(other => Math.Pow(other.Number("spin_mode") ?? 0, 2)))];
        int[] carriers = [.. Enumerable.Range(0, weights.Length).Where(a => weights[a] >= LeastWeight * weights.Max())];
        if (carriers.Length == weights.Length)
            return null;
        string[] z = [.. orbitals.Select(orbital => orbital.Number("Z")).OfType<double>().Select(x => Wording.Number(x, 2))];
        return new(
            $"In {line.Method}, {(carriers.Length > 1 ? "orbitals" : "orbital")} {Wording.List([.. carriers.Select(a => $"{a + 1}")])} "
                + $"{(carriers.Length > 1 ? "carry" : "carries")} the leading {(line.IsAttractive ? "pair" : "spin")} mode",
            $"That is {Wording.Number(100 * carriers.Sum(a => weights[a]) / weights.Sum(), 2)}% of its weight at {line.Label(point!)}"
                + $"{(point!.Result.Q is { } q ? $", with $Q$ = {Wording.WaveVector(q)}" : "")}."
                + (z.Length == weights.Length && z.Length <= MostListed ? $" There the orbitals have $Z$ = {Wording.List(z)}." : ""));
    }

    private static bool AreAlike(NamedValues a, NamedValues b) =>
        ((string[])["n", "Usp", "Z"]).All(name => Math.Abs(a.Number(name) - b.Number(name) ?? 0) < 1e-4);
}
