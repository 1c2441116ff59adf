using Tpsc.Host.Reports.Slices;
using Tpsc.Host.Reports.Text;
using Tpsc.Physics.Results;

namespace Tpsc.Host.Reports.Findings;

/// <summary>
/// The renormalized-classical regime, where ξ ~ exp(C/T). It starts where the solver finds ξ beyond the thermal length.
/// That warning does not prove the growth exponential, so the stored ξ is tested as well.
/// </summary>
internal static class ExponentialGrowth
{
    private const double LeastGrowth = 10, LeastSteepening = 1.15, LeastSlopeKept = 0.8, Constant = 0.1;

    public static Finding? Describe(SweepLine line)
    {
        // On a finite mesh ξ levels off, in one dimension it is a power of T, and in three it diverges at T_N.
        if (line.Axis.Parameter != Parameter.T || !line.Point.Mesh.IsInfinite || line.Point.Lattice.HoppingDirections != 2)
            return null;
        var points = line.Answers().FindAll(point => (point.Result.LnXi ?? point.Result.LnWidth()) is not null);
        points.Reverse();
        int onset = points.FindIndex(InRegime);
        string method = line.Method, xi = line.IsAttractive ? "ξ of pairs" : "ξ";
        if (onset < 0)
            return points.Count < 2
                ? null
                : new($"{method} does not reach the regime where {xi} grows exponentially",
                    "No point is renormalized-classical, with ξ beyond the thermal length, down to "
                        + $"{line.Label(points[^1])}.");

        List<LinePoint> cold = [.. points.Skip(onset).TakeWhile(InRegime)];
        string start = onset == 0
            ? $"ξ exceeds the thermal length already at the highest temperature, {line.Label(cold[0])}."
            : $"ξ passes the thermal length between {line.Label(points[onset - 1])} and {line.Axis.Text(cold[0].Index)}.";

        // Away from half filling ξ may peak and fall again; only its rise can be exponential.
        var rising = cold[..(cold.IndexOf(cold.MaxBy(LnXi)!) + 1)];
        string end = (rising.Count < cold.Count
            ? $" ξ peaks at {line.Label(rising[^1])} and is shorter at {line.Label(cold[^1])}."
            : "")
            + (onset + cold.Count < points.Count
                ? $" ξ is below the thermal length again at {line.Label(points[onset + cold.Count])}."
                : "");
        string evidence = $"{start}{DescribeExponent(line, cold)}{end}";
        return IsExponential(rising)
            ? new(
                $"{method}’s {xi} grows exponentially from {line.Label(rising[0])} down to {line.Axis.Text(rising[^1].Index)}",
                $"{evidence} Deep in this regime these are solutions of the {method} equations, not of the Hubbard model.")
            : new(
                $"{method}’s {xi} exceeds the thermal length {line.Range(cold)}",
                $"{evidence} {(cold.Count < 3 ? "Fewer than three points cannot" : "These points do not")} show that "
                    + "its growth is exponential.");
    }

    private static bool InRegime(LinePoint point) => point.Result.Warnings.Contains(Warnings.RenormalizedClassical);

    private static double LnXi(LinePoint point) => ((double?[])[point.Result.LnXi, point.Result.LnWidth()]).Max()!.Value;

    /// <summary>
    /// Compares the warmer and the colder half. A power law keeps its slope against ln(1/T), and an exponential its slope
    /// against 1/T: the first slope must grow, and the second must not fall off.
    /// </summary>
    private static bool IsExponential(List<LinePoint> cold)
    {
        if (cold.Count < 3)
            return false;
        var (warmest, coldest) = (cold[0], cold[^1]);
        var middle = cold[1..^1].MinBy(point => Math.Abs(Math.Log(point.X * point.X / (warmest.X * coldest.X))))!;
        return LnXi(middle) > LnXi(warmest)
            && LnXi(coldest) - LnXi(warmest) >= Math.Log(LeastGrowth)
            && SlopeRatio(t => -Math.Log(t)) >= LeastSteepening
            && SlopeRatio(t => 1 / t) >= LeastSlopeKept;

        double SlopeRatio(Func<double, double> abscissa) =>
            Slope(middle, coldest, abscissa) / Slope(warmest, middle, abscissa);

        static double Slope(LinePoint a, LinePoint b, Func<double, double> abscissa) =>
            (LnXi(b) - LnXi(a)) / (abscissa(b.X) - abscissa(a.X));
    }

    private static string DescribeExponent(SweepLine line, List<LinePoint> cold)
    {
        if (cold.Count < 2)
            return "";
        double[] c = [.. cold.Select(point => point.X * LnXi(point))];
        var (low, high) = (c.Min(), c.Max());
        if (high - low <= Constant * Math.Abs(high))
            return $" Below that, $T$ ln ξ stays between {Wording.Number(low)} and {Wording.Number(high)}.";
        var steps = c.Zip(c.Skip(1), (warmer, colder) => colder - warmer);
        string ends = $"from {Wording.Number(c[0])} at {line.Label(cold[0])} to {Wording.Number(c[^1])} at "
            + $"{line.Label(cold[^1])}";
        return " Below that, $T$ ln ξ is no constant: " + (
            steps.All(step => step >= 0) ? $"it rises {ends}."
            : steps.All(step => step <= 0) ? $"it falls {ends}."
            : $"it goes {ends}, and ranges between {Wording.Number(low)} and {Wording.Number(high)}.");
    }
}
