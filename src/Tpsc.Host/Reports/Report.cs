using System.Text;
using Tpsc.Actors;
using Tpsc.Actors.Storage;
using Tpsc.Host.Output.Tables;
using Tpsc.Host.Reports.Arrays;
using Tpsc.Host.Reports.Figures;
using Tpsc.Host.Reports.Findings;
using Tpsc.Host.Reports.Page;
using Tpsc.Host.Reports.Slices;
using Tpsc.Host.Reports.Text;
using Tpsc.Host.Reports.Zones;

namespace Tpsc.Host.Reports;

/// <summary>A sweep's report: one page that opens offline, and each of its figures as an SVG file.</summary>
internal static class Report
{
    /// <summary>
    /// A parameter other than the leading one needs this many values for figures of its own; with fewer it only colours
    /// curves.
    /// </summary>
    private const int FewestValuesForAnAxis = 3;

    /// <summary>With more findings than this, the terminal gets their claims alone.</summary>
    private const int MostFindingsInFull = 8;

    public static string PageIn(string folder) => Path.Combine(folder, "report.html");

    /// <summary>Writes <c>report.html</c> and <c>figures/</c> in a sweep's folder, and returns the page's path.</summary>
    /// <param name="entries">The stored points of the current plan, in any order.</param>
    public static string Write(string folder, string name, IReadOnlyList<SweepEntry> entries, int plannedPoints,
        CancellationToken cancellation)
    {
        var page = new ReportPage(name, entries, plannedPoints);
        var arrays = new PointFiles(new SweepFolder(folder).FieldsFileOf, cancellation);
        List<Figure> figures = [];
        foreach (var kind in ByKind(entries))
        {
            var space = new ParameterSpace(kind);
            var leading = new CurveSet(space, space.Leading);
            List<Section> sections = [];
            foreach (var section in Draw(leading, arrays))
            {
                cancellation.ThrowIfCancellationRequested();
                sections.Add(
                    section with { Figures = [.. section.Figures.ExceptBy(figures.Select(f => f.Name), f => f.Name)] });
                figures.AddRange(sections[^1].Figures);
            }

            page.AddResults(space, kind, FindingGroup.Of(leading, arrays), sections);
        }

        // In this order the page never links to a figure that is not there.
        var files = new FigureFolder(folder);
        files.Write(figures, cancellation);
        string path = PageIn(folder);
        AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(page.Finish(arrays.Unreadable))));
        files.RemoveAllBut(figures);
        return path;
    }

    /// <summary>Writes the findings as plain text within the terminal's width; nothing if there are none.</summary>
    /// <param name="folder">The sweep's folder, which holds the spectra that some findings need.</param>
    public static void PrintFindings(TextWriter output, IReadOnlyList<SweepEntry> entries, string folder)
    {
        var arrays = new PointFiles(new SweepFolder(folder).FieldsFileOf, CancellationToken.None);
        var groups = ByKind(entries).Select(kind => new ParameterSpace(kind))
            .SelectMany(space => FindingGroup.Of(new(space, space.Leading), arrays)).ToList();
        bool inFull = groups.Sum(group => group.Findings.Count) <= MostFindingsInFull;
        int width = TextTable.TerminalWidth();
        foreach (var (conditions, findings) in groups)
        {
            output.WriteLine();
            TextTable.Paragraph(output, Markup.ToPlain($"Findings ({conditions}):"), width);
            foreach (var (claim, evidence, scope) in findings)
                TextTable.Paragraph(
                    output, Markup.ToPlain($"- {claim}{(scope.Length > 0 ? $" ({scope})" : "")}. "
                        + $"{(inFull ? evidence : "")}"), width);
        }
    }

    /// <summary>The points that seek an order, and then those at a temperature.</summary>
    private static IEnumerable<List<SweepEntry>> ByKind(IReadOnlyList<SweepEntry> entries) =>
        entries.GroupBy(entry => entry.Point.Seeks is null).OrderBy(kind => kind.Key).Select(kind => kind.ToList());

    private static IEnumerable<Section> Draw(CurveSet leading, PointFiles arrays)
    {
        var space = leading.Space;
        var units = new Units(space);
        Func<CurveSet, Units, Section> curves = space.Orders is null ? CurveFigures.Draw : PhaseFigures.Draw;
        if (space.Orders is null)
            yield return new SpectraFigures(space, units, arrays).Draw();
        yield return curves(leading, units);
        if (space.Orders is null)
        {
            yield return MeasurementFigures.Draw(space, units);
            yield return new GapFigures(space, arrays).Draw();
        }

        if (space.Swept.Count > 1)
            yield return MapFigures.Draw(space, units);
        foreach (var axis in space.Swept.Append(space.Meshes)
            .Where(axis => axis != leading.Axis && axis.Count >= FewestValuesForAnAxis))
            yield return curves(new(space, axis), units);
        yield return ModelFigures.Draw(space, units);
        if (space.Orders is null)
            yield return new FieldFigures(space, units, arrays).Draw();
    }
}
