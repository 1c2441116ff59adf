using Tpsc.Host.Reports.Grid;
using Tpsc.Host.Reports.Text;
using Tpsc.Physics;

namespace Tpsc.Host.Reports.Findings;

/// <summary>A claim about one line of a sweep, and the stored numbers that support it, in <see cref="Markup"/>.</summary>
/// <param name="Scope">The mesh, or the meshes for which the same holds.</param>
internal sealed record Finding(string Claim, string Evidence, string Scope = "")
{
    /// <summary>The findings for lines that differ in method and mesh only.</summary>
    public static List<Finding> About(SweepGrid grid, IEnumerable<SweepLine> lines)
    {
        var found = lines.OrderByDescending(line => line.Point.Method == Method.Rpa).SelectMany(line => About(grid, line)
            .OfType<Finding>()
            .Select(finding => line.Axis == grid.Meshes ? finding : finding with { Scope = grid.Meshes.LabelOf(line.Cell) }));
        return [.. found.GroupBy(finding => (finding.Claim, finding.Evidence))
            .Select(same => same.First() with { Scope = string.Join(" and ", same.Select(finding => finding.Scope)) })];
    }

    /// <summary>Says what a claim about "every point" leaves out.</summary>
    public static string Unanswered(SweepLine line, int answers) => answers == line.Entries.Length
        ? ""
        : $" This leaves out {Wording.Count(line.Entries.Length - answers, "point")} with no answer.";

    private static IEnumerable<Finding?> About(SweepGrid grid, SweepLine line) => line.Point.Method == Method.Rpa
        ? [RpaInstability.Describe(line), MeshDeparture.Describe(grid, line)]
        : [Ordering.Describe(line), ExponentialGrowth.Describe(line), MeshDeparture.Describe(grid, line)];
}
