using Tpsc.Host.Reports.Slices;
using Tpsc.Host.Reports.Text;
using Tpsc.Physics;
using Tpsc.Physics.Results;

namespace Tpsc.Host.Reports.Findings;

/// <summary>
/// The temperature at which each probe's pseudogap opens. In a metal |Im Σ(k, iω)| shrinks towards low frequency, and in
/// a pseudogap it grows. It grows in a hot, incoherent state too, so only a change on cooling counts.
/// </summary>
internal static class Pseudogap
{
    private const int MostProbes = 6;

    /// <summary>Σ changes so fast there that a value is given only between temperatures that are closer than this ratio.</summary>
    private const double WidestBracket = 1.6;

    private const string Grows = "|Im Σ| is larger at ω = π$T$ than at 3π$T$";

    public static IEnumerable<Finding> Describe(SweepLine line) => line.Axis.Parameter == Parameter.T
        ? Enumerable.Range(0, Math.Min(MostProbes, line.Point.Probes.Count)).Select(probe => At(line, probe)).OfType<Finding>()
        : [];

    private static Finding? At(SweepLine line, int probe)
    {
        // From the coldest up.
        var points = line.Answers()
            .Select(point => (At: point, Probe: point.Result.Probes?.ElementAtOrDefault(probe)!))
            .Where(point => point.Probe is { SigmaW0.Imaginary: < 0 }).ToList();
        if (points.Count < 2)
            return null;
        string k = $"$k$ = {Wording.WaveVector(line.Point.Probes[probe])}";
        int metal = points.FindIndex(point => Excess(point.Probe) <= 0);
        if (metal == 0)
            return new($"{line.Method} has no pseudogap at {k} at {line.Label(points[0].At)}, the lowest temperature",
                "There |Im Σ| is smaller at ω = π$T$ than at 3π$T$, as in a metal.");
        if (metal > 0)
        {
            var (cold, warm) = (points[metal - 1], points[metal]);
            double share = Excess(cold.Probe) / (Excess(cold.Probe) - Excess(warm.Probe));
            return Opens(cold.At, warm.At, double.Lerp(cold.At.X, warm.At.X, share),
                $"{Grows} at {line.Label(cold.At)}, and smaller at {line.Label(warm.At)}, as in a metal.");
        }

        // At stronger coupling no metal lies between the hot state and the pseudogap.
        int top = points.IndexOf(points.MaxBy(point => point.Probe.A0));
        return top == 0 || top == points.Count - 1 ? null : Opens(points[top - 1].At, points[top + 1].At, points[top].At.X,
            $"The weight at the Fermi level, $A$_[0], is largest at {line.Label(points[top].At)} and falls on cooling. "
                + $"{Grows} at every point, so no metal comes first.");

        Finding Opens(LinePoint cold, LinePoint warm, double temperature, string evidence) => new(
            $"{line.Method}’s pseudogap at {k} opens "
                + (warm.X <= WidestBracket * cold.X ? $"near $T$ = {Wording.Number(temperature, 2)}, " : "")
                + $"between {line.Label(cold)} and {line.Axis.Text(warm.Index)}"
                + (cold.Result.Warnings.Contains(Warnings.FiniteSize) ? ", unless the finite mesh makes it" : ""),
            evidence);
    }

    private static double Excess(ProbeResult probe) => probe.SigmaW1.Imaginary - probe.SigmaW0.Imaginary;
}
