using Tpsc.Host.Reports.Slices;
using Tpsc.Host.Reports.Text;
using Tpsc.Physics.Results;

namespace Tpsc.Host.Reports.Findings;

/// <summary>Whether ξ stays finite along a line of TPSC or TPSC+.</summary>
internal static class Ordering
{
    private const int MostListed = 3;

    public static Finding? Describe(ParameterSpace space, SweepLine line)
    {
        var points = line.Answers();
        if (points.Count == 0)
            return null;
        string method = line.Method, unanswered = Finding.Unanswered(line, points.Count);
        var ordered = points.FindAll(point => !point.IsOk);
        if (ordered.Count == points.Count)
            return new($"{method} is {(line.IsAttractive ? "superconducting" : "ordered")} {line.Range(points)}",
                $"No point computed is {(line.IsAttractive ? "in the normal state" : "paramagnetic")}.{unanswered}");
        if (ordered.Count > 0)
        {
            var brackets = points.Zip(points.Skip(1), (a, b) => a.IsOk == b.IsOk
                ? null
                : $"between {line.Label(a)} and {line.Axis.Text(b.Index)}").OfType<string>().ToList();
            return new(
                $"{method} {(line.IsAttractive ? "becomes superconducting" : "orders")} "
                    + $"{string.Join(", and ", brackets.Take(MostListed))}{(brackets.Count > MostListed ? ", and elsewhere" : "")}",
                $"Of {Wording.Count(points.Count, "point")}, {ordered.Count} {(ordered.Count == 1 ? "is" : "are")} "
                    + $"ordered, {line.Range(ordered)}. `tpsc tc` locates the transition.{unanswered}");
        }

        var longest = points.MaxBy(point => space.LnLongest(point.Result))!;
        if (space.LnLongest(longest.Result) is not { } ln)
            return null;
        string xi = line.IsAttractive ? "ξ of pairs" : "ξ";
        string length = !double.IsFinite(Math.Exp(ln)) ? $"ln ξ = {Wording.Number(ln, 4)}"
            : $"ξ = {Wording.Number(Math.Exp(ln))} lattice spacings"
                + (space.IsLayered ? " in the planes" : ln > 7 ? $" (ln ξ = {Wording.Number(ln, 4)})" : "")
                + (longest.Result.Warnings.Contains(Warnings.FlatPeak)
                    && ln != space.LnXi(longest.Result) ? ", from the peak’s width" : "");
        string mesh = points.Exists(point => point.Point.Mesh.IsInfinite)
            ? ""
            : " A finite mesh cannot order, so this alone does not rule out a transition.";
        string extent = line.Axis.Parameter == Parameter.T
            ? $", down to {line.Label(points[0])}"
            : line.Size < line.Axis.Count ? $" {line.Range(points)}"
            : $" in this range of {line.Axis.Parameter.Symbol}";
        return points.Count == 1
            ? new($"{method} has a finite {xi} {line.Range(points)}", $"There {length}.{mesh}{unanswered}")
            : new(
                $"{method}{(line.IsAttractive ? "’s pair susceptibility" : "")} never diverges{extent}",
                $"ξ is finite at {Wording.AllPoints(points.Count)} computed, {line.Range(points)}. "
                    + $"It is largest at {line.Label(longest)}, where {length}.{mesh}{unanswered}");
    }
}
