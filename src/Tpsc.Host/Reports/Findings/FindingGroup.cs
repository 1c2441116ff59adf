using Tpsc.Host.Reports.Arrays;
using Tpsc.Host.Reports.Slices;

namespace Tpsc.Host.Reports.Findings;

/// <summary>The findings for lines that differ only in method, mesh and the order sought.</summary>
/// <param name="Conditions">What the lines have in common.</param>
internal sealed record FindingGroup(string Conditions, List<Finding> Findings)
{
    public static List<FindingGroup> Of(CurveSet set, PointFiles files)
    {
        var space = set.Space;
        return [.. set.Lines.GroupBy(
            line => space.Conditions(line.Cell, set.Axis, space.Methods, space.Meshes, space.Orders))
            .Select(lines => new FindingGroup(lines.Key,
                Merge(space.Orders is null
                    ? OfPoints(space, [.. lines.SelectMany(line => line.Sides())], files)
                    : OfTransitions(space, [.. lines.SelectMany(line => line.Sides())]))))
            .Where(group => group.Findings.Count > 0)];
    }

    private static Finding[] OfPoints(ParameterSpace space, List<SweepLine> lines, PointFiles files)
    {
        var tpsc = lines.FindAll(line => line.Point.Traits.HasSelfEnergy);
        var rpa = lines.Except(tpsc).ToList();

        // That a finite mesh does not order is no news where the infinite lattice has been solved.
        var solvedInLimit = tpsc.Where(line => line.Point.Mesh.IsInfinite && line.Answers().Count > 0)
            .Select(line => line.Method).ToHashSet();
        return
        [
            .. Each(space, [.. tpsc, .. rpa], LeadingSymmetry.Describe),
            .. tpsc.SelectMany(line => TwoPeaks.Describe(line, files).Concat(Pseudogap.Describe(line))
                .Select(finding => Scoped(space, line, finding))),
            .. Each(space, rpa, RpaInstability.Describe),
            .. Each(space, rpa, RpaInstability.DescribeCharge),
            .. Each(space, tpsc.Where(line => line.Point.Mesh.IsInfinite || !solvedInLimit.Contains(line.Method)),
                line => Ordering.Describe(space, line)),
            .. Each(space, tpsc, ExponentialGrowth.Describe),
            .. Each(space, [.. tpsc, .. rpa], line => LeadingOrbitals.Describe(space, line)),
            .. Each(space, [.. tpsc, .. rpa], line => MeshDeparture.Describe(space, line)),
        ];
    }

    private static Finding[] OfTransitions(ParameterSpace space, List<SweepLine> lines) =>
    [
        .. Each(space, lines, PhaseBoundary.Describe),
        .. lines.GroupBy(line => (space.Orders!.Move(line.Cell, 0), line.IsAttractive))
            .SelectMany(rivals => Each(space, rivals.Take(1), _ => PhaseBoundary.Compare([.. rivals]))),
    ];

    private static IEnumerable<Finding> Each(
        ParameterSpace space, IEnumerable<SweepLine> lines, Func<SweepLine, Finding?> describe) =>
        lines.Select(line => describe(line) is { } finding ? Scoped(space, line, finding) : null).OfType<Finding>();

    private static Finding Scoped(ParameterSpace space, SweepLine line, Finding finding) =>
        finding with { Scope = line.Axis == space.Meshes ? "" : space.Meshes.LabelOf(line.Cell) };

    private static List<Finding> Merge(Finding[] findings) =>
    [
        .. findings.GroupBy(finding => (finding.Claim, finding.Evidence))
            .Select(same => same.First() with { Scope = string.Join(", ", same.Select(finding => finding.Scope)) }),
    ];
}
