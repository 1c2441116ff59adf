using Tpsc.Host.Reports.Slices;
using Tpsc.Host.Reports.Text;

namespace Tpsc.Host.Reports.Findings;

/// <summary>Which symmetry has the largest pairing eigenvalue along a line, and whether it reaches 1.</summary>
internal static class LeadingSymmetry
{
    /// <summary>Eigenvalues closer than this are degenerate, as far as they are known.</summary>
    private const double Tie = 2e-6;

    public static Finding? Describe(SweepLine line)
    {
        var points = line.Answers().FindAll(point => point.IsOk && Largest(point) > Tie);
        if (points.Count == 0)
            return null;
        var strongest = points.MaxBy(Largest)!;
        var rivals = strongest.Result.Channels().OrderByDescending(channel => channel.Lambda)
            .Where(channel => channel.Lambda < Largest(strongest) - Tie);
        string next = rivals.Select(channel => $", ahead of {channel.Name} with {Wording.Number(channel.Lambda)}")
            .FirstOrDefault("");
        string where = points.Count > 1 ? $"λ is largest at {line.Label(strongest)}, where it is" : "λ is";
        var paired = SweepLine.Runs(points, point => Largest(point) >= 1).Where(run => run.Key)
            .Select(run => line.Range(run.Points)).ToList();
        string threshold = paired.Count == 0
            ? "It does not reach 1, so no point is below $T$_[c]."
            : $"It exceeds 1 {Wording.List([.. paired.Take(3)])}{(paired.Count > 3 ? ", and elsewhere" : "")}, which "
                + "is below the mean-field $T$_[c].";
        int without = line.Size - points.Count;
        return new(
            $"Pairing in {line.Method}: {Finding.OfRuns(line, SweepLine.Runs(points, Leader), " leads")}",
            $"{where} {Wording.Number(Largest(strongest))}{next}. {threshold}"
                + (without > 0
                    ? $" This leaves out {Wording.Count(without, "point")} with no positive eigenvalue or no answer."
                    : ""));
    }

    private static double Largest(LinePoint point) =>
        point.Result.Channels().Select(channel => channel.Lambda).DefaultIfEmpty().Max();

    private static string Leader(LinePoint point) => string.Join(
        " tied with ", point.Result.Channels().Where(channel => channel.Lambda >= Largest(point) - Tie)
            .Select(channel => channel.Name));
}
