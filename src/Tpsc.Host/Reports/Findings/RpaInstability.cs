using MathNet.Numerics.Interpolation;
using MathNet.Numerics.RootFinding;
using Tpsc.Host.Output.Columns;
using Tpsc.Host.Reports.Slices;
using Tpsc.Host.Reports.Text;

namespace Tpsc.Host.Reports.Findings;

/// <summary>Where Uc = U, between a stable and an unstable point of an RPA line.</summary>
/// <param name="Text">The value, with no more digits than the stored points support.</param>
/// <param name="IsRough">Whether even its second digit is in doubt.</param>
/// <param name="PointsUsed">The number of points that the interpolation went through.</param>
internal sealed record Divergence(double Value, string Text, bool IsRough, LinePoint Stable, LinePoint Unstable,
    int PointsUsed);

/// <summary>
/// RPA diverges where Uc = U. Unstable points have a Uc too, so that is found by interpolation, never by extrapolation.
/// </summary>
internal static class RpaInstability
{
    private const int MostListed = 3;

    public static List<Divergence> Find(SweepLine line)
    {
        if (line.Point.Traits.HasSelfEnergy || !line.Axis.IsNumeric)
            return [];

        // Uc says nothing of the charge channel.
        var points = line.Answers().FindAll(point => point.Result.Uc is not null && !InCharge(point));
        return [.. Enumerable.Range(1, Math.Max(0, points.Count - 1))
            .Where(i => points[i - 1].IsOk != points[i].IsOk && Margin(points[i - 1]) * Margin(points[i]) <= 0)
            .Select(i => Locate(points, i))];
    }

    /// <summary>The points that are unstable towards charge or orbital order, which needs J.</summary>
    public static Finding? DescribeCharge(SweepLine line) => line.Answers().FindAll(InCharge) is { Count: > 0 } points
        ? new($"RPA is unstable in the charge channel {line.Range(points)}",
            $"At {Wording.Count(points.Count, "point")} χ_[ch] has diverged, which means charge or orbital order, not magnetism.")
        : null;

    public static Finding? Describe(SweepLine line)
    {
        var answers = line.Answers();
        var points = answers.FindAll(point => !InCharge(point));
        if (points.Count == 0)
            return null;
        string symbol = line.Axis.Parameter.Symbol, unanswered = Finding.Unanswered(line, answers.Count);
        var (rpa, beyond) = line.IsAttractive ? ("RPA’s pair channel", "$U$ ≤ $U$_[c]")
            : (points.Count < answers.Count ? "RPA’s spin channel" : "RPA", "$U$ ≥ $U$_[c]");
        if (Find(line) is [var first, ..] divergences)
        {
            string values = string.Join(" and ", divergences.Take(MostListed).Select(divergence => divergence.Text))
                + (divergences.Count > MostListed
                    ? $", and at {Wording.Count(divergences.Count - MostListed, "further value")}"
                    : "");
            string method = line.Axis.Parameter == Parameter.U && line.Point.J is null
                ? "The value is $U$_[c] itself, which does not depend on $U$."
                : $"The value solves $U$_[c] = $U$, with $U$_[c] interpolated in {symbol} by "
                    + $"{(first.PointsUsed > 2 ? "a monotone cubic" : "a straight line")} through the "
                    + $"{first.PointsUsed} nearest points."
                    + (line.Axis.Parameter == Parameter.T ? " `tpsc tc` finds it to full accuracy." : "");
            return new(
                $"{rpa} diverges {(divergences.Exists(divergence => divergence.IsRough) ? "near" : "at")} {symbol} = "
                    + $"{values}",
                    $"It is stable at {line.Label(first.Stable)} and unstable at {line.Label(first.Unstable)}. "
                        + $"{method}");
        }

        var unstable = points.FindAll(point => !point.IsOk);
        if (unstable.Count == points.Count)
            return new($"{rpa} is unstable {Everywhere(line, points)}",
                $"{beyond} there, so these points do not locate the divergence.{unanswered}");
        if (unstable.Count > 0)
            return new($"{rpa} is unstable at {unstable.Count} of {Wording.Count(points.Count, "point")}",
                $"{beyond} {line.Range(unstable)}.{unanswered}");
        var closest = points.MinBy(point => point.Result.Delta)!;
        string where = points.Count > 1 ? $"smallest at {line.Label(closest)}, where it is " : "";
        return new(
            $"{rpa} is stable {Everywhere(line, points)}",
            $"δ = 1 − $U$/$U$_[c] is {where}{Wording.Number(closest.Result.Delta ?? 0)}.{unanswered}");
    }

    private static string Everywhere(SweepLine line, List<LinePoint> points) =>
        (points.Count > 1 && line.Size == line.Axis.Count && !line.Answers().Exists(InCharge) ? "at every point computed, " : "")
        + line.Range(points);

    private static bool InCharge(LinePoint point) => point.Result.Channel() == Channels.Charge;

    /// <summary>The root between the points <paramref name="upper"/> − 1 and <paramref name="upper"/>.</summary>
    private static Divergence Locate(List<LinePoint> points, int upper)
    {
        var (a, b) = (points[upper - 1], points[upper]);
        var near = points[Math.Max(0, upper - 2)..Math.Min(points.Count, upper + 2)];
        double chord = a.X + ((b.X - a.X) * Margin(a) / (Margin(a) - Margin(b))), root = chord, doubt = (b.X - a.X) / 4;
        if (a.Result.Uc == b.Result.Uc)
        {
            doubt = 0;
        }
        else if (near.Count > 2)
        {
            var curve = CubicSpline.InterpolatePchipSorted([.. near.Select(point => point.X)], [.. near.Select(Margin)]);
            if (Bisection.TryFindRoot(curve.Interpolate, a.X, b.X, 1e-9 * (b.X - a.X), 100, out double found))
                (root, doubt) = (found, Math.Abs(found - chord));
        }

        // The cubic's distance from the chord is a generous measure of its own error.
        string text = Wording.Number(root, doubt < 0.001 * Math.Abs(root) ? 3 : 2);
        var (stable, unstable) = a.IsOk ? (a, b) : (b, a);
        return new(root, text, doubt > 0.02 * Math.Abs(root), stable, unstable, near.Count);
    }

    private static double Margin(LinePoint point) => point.Result.Uc!.Value - point.Point.U;
}
