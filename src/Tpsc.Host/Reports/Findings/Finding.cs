using Tpsc.Host.Reports.Grid;
using Tpsc.Host.Reports.Text;
using Tpsc.Physics;

namespace Tpsc.Host.Reports.Findings;

/// <summary>A claim about one line of a sweep, and the stored numbers that support it, in <see cref="Markup"/>.</summary>
/// <param name="Scope">The mesh, or the meshes for which the same holds.</param>
internal sealed record Finding(string Claim, string Evidence, string Scope = "")
{
    /// <summary>The findings for lines that differ in method and mesh only.</summary>
    public static List<Finding> About(SweepGrid grid, IReadOnlyList<SweepLine> lines)
    {
        var rpa = lines.Where(line => line.Point.Method == Method.Rpa).ToList();
        var tpsc = lines.Except(rpa).ToList();

        // That a finite mesh does not order is no news where the infinite lattice has been solved.
        var solvedInLimit = tpsc.Where(line => line.Point.Mesh.IsInfinite && line.Answers().Count > 0).Select(line => line.Point.Method).ToHashSet();
        Finding[] found =
        [
            .. Each(rpa, RpaInstability.Describe),
            .. Each(tpsc.Where(line => line.Point.Mesh.IsInfinite || !solvedInLimit.Contains(line.Point.Method)), Ordering.Describe),
            .. Each(tpsc, ExponentialGrowth.Describe),
            .. Each([.. tpsc, .. rpa], line => MeshDeparture.Describe(grid, line)),
        ];
        return [.. found.GroupBy(finding => (finding.Claim, finding.Evidence))
            .Select(same => same.First() with { Scope = string.Join(", ", same.Select(finding => finding.Scope)) })];

        IEnumerable<Finding> Each(IEnumerable<SweepLine> some, Func<SweepLine, Finding?> describe) => some
            .Select(line => describe(line) is { } finding ? finding with { Scope = line.Axis == grid.Meshes ? "" : grid.Meshes.LabelOf(line.Cell) } : null)
            .OfType<Finding>();
    }

    /// <summary>Says what a claim about "every point" leaves out.</summary>
    public static string Unanswered(SweepLine line, int answers) => answers == line.Entries.Length
        ? ""
        : $" This leaves out {Wording.Count(line.Entries.Length - answers, "point")} with no answer.";
}
