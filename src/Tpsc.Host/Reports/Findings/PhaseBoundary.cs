using Tpsc.Host.Output.Columns;
using Tpsc.Host.Reports.Slices;
using Tpsc.Host.Reports.Text;
using Tpsc.Physics;
using Tpsc.Physics.Results;

namespace Tpsc.Host.Reports.Findings;

/// <summary>The ordering temperature along a line, and which of several orders is met first on cooling.</summary>
internal static class PhaseBoundary
{
    public static Finding? Describe(SweepLine line)
    {
        var points = line.Answers();
        if (points.Count == 0)
            return null;
        string order = Wording.Name(line.Point.Seeks!.Value);
        string rest = $"{Impossible(line, points)}{ChargeOrder(line, points)}{NotFound(points)}{Finding.Unanswered(line, points.Count)}";
        var found = points.FindAll(point => Tc(point) > 0);
        if (found.Count == 0)
            return new(
                $"{line.Method} {(points.TrueForAll(point => Tc(point) == 0) ? "has" : "finds")} no {order} "
                    + $"{line.Range(points)}", rest.Trim());

        var top = found.MaxBy(Tc)!;
        string value = $"$T$_[c] = {Wording.Number(Tc(top)!.Value)}";
        string extent = points.Count == 1
            ? ""
            : $" A transition is found at {found.Count} of {Wording.Count(points.Count, "point")}, "
                + $"{line.Range(found)}.";
        string edge = points.Count > 1 && line.Axis.IsNumeric && (top == points[0] || top == points[^1])
            ? " The highest lies at an end of the range."
            : "";
        var gaps = SweepLine.Runs(found, point => point.Result.Gap()).FindAll(run => run.Key.Length > 0);
        string kind = gaps.Count > 0 ? $" The gap is {(gaps.Count == 1 ? gaps[0].Key : Finding.OfRuns(line, gaps, ""))}."
            : top.Result.Q is { } q && line.Point.Seeks == Order.Magnetic
                ? $" At {line.Label(top)} the order has $Q$ = {Wording.WaveVector(q)}."
            : "";
        string meanField = line.Point.Seeks == Order.Magnetic ? ""
            : !line.IsAttractive ? " This is a mean-field $T$_[c], where λ = 1."
            : $" There the pair susceptibility diverges{(line.Point.Traits.HasSelfEnergy ? "" : ", at the BCS temperature")}.";
        if (meanField.Length > 0 && !line.IsAttractive && !line.Point.Traits.HasSelfEnergy)
            meanField += " With no self-energy, λ diverges at the magnetic instability, so this may only mark its approach.";
        int small = found.Count(point => point.Result.Warnings.Contains(Warnings.FiniteSize));
        string mesh = small == 0 ? "" : $" It has a finite-size warning at {Wording.Count(small, "point")}.";
        return new(
            found.Count == 1
                ? $"{line.Method} has {order} below {value} at {line.Label(top)}"
                : $"{line.Method} has {order} up to {value}, reached at {line.Label(top)}",
            $"{extent}{edge}{kind}{meanField}{mesh}{rest}".Trim());
    }

    /// <summary>Compares lines that differ in the order alone.</summary>
    public static Finding? Compare(List<SweepLine> rivals)
    {
        if (rivals.Count < 2)
            return null;
        var line = rivals[0];
        var runs = SweepLine.Runs(line.Answers(), point => First(rivals, point.Index)).FindAll(run => run.Key.Length > 0);
        return runs.Count == 0 ? null : new(
            $"On cooling in {line.Method}, {Finding.OfRuns(line, runs, " comes first")}",
            "There its $T$_[c] is above that of each other order, or above the temperature down to which that order "
                + "was ruled out.");
    }

    /// <summary>The order that is known to have the highest Tc at a point; empty if the results do not decide it.</summary>
    private static string First(List<SweepLine> rivals, int index)
    {
        var results = rivals.ConvertAll(line => line.Entries[index]?.Result is { Status: PointStatus.Ok } result
            ? result.Values
            : null);
        int best = results.IndexOf(results.MaxBy(values => values?.Number("Tc") ?? 0));

        // A search for pairing that meets magnetic order has its bound at that Tc, to the accuracy of either search.
        return results[best]?.Number("Tc") is > 0 and var tc
            && results.TrueForAll(values => (values?.Number("Tc") ?? values?.Number("Tc_bound")) <= tc * 1.001)
            ? Wording.Name(rivals[best].Point.Seeks!.Value)
            : "";
    }

    private static double? Tc(LinePoint point) => point.Result.Values.Number("Tc");

    private static string Impossible(SweepLine line, List<LinePoint> points)
    {
        var never = points.FindAll(point => Tc(point) == 0);
        if (never.Count == 0)
            return "";
        return (never.Count < points.Count ? $" $T$_[c] is 0 {line.Range(never)}. " : " ") + never[^1].Result.Message;
    }

    private static string ChargeOrder(SweepLine line, List<LinePoint> points) =>
        points.FindAll(point => point.Result.Channel() == Channels.Charge) is { Count: > 0 } charge
            ? $" The charge channel diverges first {line.Range(charge)}, at up to $T$ = "
                + $"{Wording.Number(charge.Max(point => point.Result.Values.Number("Tc_bound")) ?? 0)}: that is charge or orbital order."
            : "";

    private static string NotFound(List<LinePoint> points)
    {
        points = points.FindAll(point => point.Result.Channel() != Channels.Charge);
        double[] bounds = [.. points.Select(point => point.Result.Values.Number("Tc_bound")).OfType<double>()];
        if (bounds.Length == 0)
            return "";
        string low = Wording.Number(bounds.Min()), high = Wording.Number(bounds.Max());
        string largest = points.Max(point => point.Result.Values.Number("lambda_max")) is { } lambda
            ? $"; the largest λ met there is {Wording.Number(lambda)}"
            : "";
        return $" At {Wording.Count(bounds.Length, "point")} the search ended without a transition, "
            + $"at $T$ {(low == high ? $"= {low}" : $"between {low} and {high}")}{largest}. "
            + "One below that is not ruled out.";
    }
}
