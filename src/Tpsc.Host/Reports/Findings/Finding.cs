using Tpsc.Host.Reports.Slices;
using Tpsc.Host.Reports.Text;

namespace Tpsc.Host.Reports.Findings;

/// <summary>A claim about one line of a sweep, and the stored numbers that support it, in <see cref="Markup"/>.</summary>
/// <param name="Scope">The mesh, or the meshes for which the same holds.</param>
internal sealed record Finding(string Claim, string Evidence, string Scope = "")
{
    private const int MostRuns = 4;

    /// <summary>Says what a claim about "every point" leaves out.</summary>
    public static string Unanswered(SweepLine line, int answers) => answers == line.Size
        ? ""
        : $" This leaves out {Wording.Count(line.Size - answers, "point")} with no answer.";

    /// <summary>"d from n = 0.8 to 1, and s at n = 1.1", with a verb after the first name.</summary>
    public static string OfRuns(SweepLine line, IReadOnlyList<(string Name, List<LinePoint> Points)> runs, string verb)
    {
        string[] parts =
            [.. runs.Take(MostRuns).Select((run, i) => $"{run.Name}{(i == 0 ? verb : "")} {line.Range(run.Points)}")];
        return runs.Count > MostRuns ? $"{string.Join(", ", parts)}, and so on" : Wording.List(parts);
    }
}
