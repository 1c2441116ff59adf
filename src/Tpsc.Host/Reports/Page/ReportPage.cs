using System.Reflection;
using Tpsc.Actors;
using Tpsc.Actors.Planning;
using Tpsc.Host.Reports.Figures;
using Tpsc.Host.Reports.Findings;
using Tpsc.Host.Reports.Grid;
using Tpsc.Host.Reports.Text;
using Tpsc.Physics;

namespace Tpsc.Host.Reports.Page;

/// <summary>The page, top to bottom: the state of the sweep, findings, figures, caveats, points, parameters and what to cite.</summary>
internal sealed class ReportPage
{
    private const int MostGroupsOpen = 2, FewPoints = 6;

    private readonly Html _html = new();
    private readonly string _name;
    private readonly IReadOnlyList<SweepEntry> _entries;

    public ReportPage(string name, IReadOnlyList<SweepEntry> entries, int plannedPoints)
    {
        (_name, _entries) = (name, entries);
        _html.Raw($"<h1>{Markup.Escape(name)}</h1>");
        var counts = entries.CountBy(entry => entry.Result.Status).OrderBy(pair => pair.Key).Select(pair => $"{Wording.Count(pair.Value)} {pair.Key.Name()}");
        _html.Element("p", entries.Count == 0 ? "No point is stored yet." : $"{Wording.Count(entries.Count, "point")} of the Hubbard model: {string.Join(", ", counts)}.", "note");
        if (plannedPoints > entries.Count)
        {
            _html.Element("p", $"This sweep is unfinished: {Wording.Count(entries.Count)} of {Wording.Count(plannedPoints, "point")} stored. "
                + "The page speaks of those alone; `tpsc resume` computes the rest.", "notice");
        }

        if (entries.Count(entry => !entry.Result.Status.IsAnswer()) is > 0 and var unanswered)
            _html.Element("p", $"No answer was found for {Wording.Count(unanswered, "point")}. The causes are listed after the figures.", "notice");
    }

    /// <param name="leading">The lines that the findings speak of.</param>
    public void AddResults(CurveSet leading, Units units, IReadOnlyList<Section> sections)
    {
        var tables = new SweepTables(_html, leading.Grid, _entries);
        AddFindings(leading);
        if (_entries.Count <= FewPoints)
            AddPoints(tables, folded: false);
        foreach (var section in sections.Where(section => section.Figures.Count > 0 || !string.IsNullOrWhiteSpace(section.Note)))
            AddSection(section);
        tables.Caveats();
        if (_entries.Count > FewPoints)
            AddPoints(tables, folded: true);
        _html.Element("h2", "Parameters");
        tables.Parameters();
        _html.Element("p", units.Description, "note");
        AddPapers();
    }

    public string Finish()
    {
        string version = typeof(ReportPage).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
        _html.Element("h2", "Version");
        _html.Raw($"<p>This page was written by tpsc {Markup.Escape(version)}.</p>");
        return PageFrame.Around(_name, _html);
    }

    private void AddFindings(CurveSet set)
    {
        var groups = set.Lines.GroupBy(line => set.Grid.Conditions(line.Cell, set.Axis, set.Grid.Methods, set.Grid.Meshes))
            .Select(lines => (Conditions: lines.Key, Findings: Finding.About(set.Grid, [.. lines]))).Where(group => group.Findings.Count > 0).ToList();
        if (groups.Count == 0)
            return;
        _html.Element("h2", "Findings");
        foreach (var (i, (conditions, findings)) in groups.Index())
        {
            bool open = groups.Count <= MostGroupsOpen || i == groups.Count / 2;
            _html.Raw($"<details{(open ? " open" : "")}><summary>{Markup.ToHtml(conditions)}</summary><ul class=\"findings\">");
            foreach (var finding in findings)
            {
                string scope = finding.Scope.Length == 0 ? "" : $" <span class=\"scope\">({Markup.ToHtml(finding.Scope)})</span>";
                _html.Raw($"<li><b>{Markup.ToHtml(finding.Claim)}</b>{scope}. {Markup.ToHtml(finding.Evidence)}</li>");
            }

            _html.Raw("</ul></details>");
        }
    }

    private void AddSection(Section section)
    {
        _html.Element("h2", section.Heading);
        _html.Element("p", section.Note, "note");
        _html.Raw("<div class=\"figures\">");
        foreach (var figure in section.Figures)
        {
            _html.Raw("<figure>");
            _html.Element("h3", figure.Title);
            _html.Raw($"{figure.Svg}<figcaption>{Markup.ToHtml(figure.Caption)} <a href=\"{FigureFolder.LinkTo(figure)}\">{figure.Name}.svg</a></figcaption></figure>");
        }

        _html.Raw("</div>");
    }

    private void AddPoints(SweepTables tables, bool folded)
    {
        _html.Element("h2", "Points");
        _html.Raw(folded ? "<details><summary>The table of points</summary>" : "<div>");
        tables.Points();
        _html.Raw(folded ? "</details>" : "</div>");
    }

    private void AddPapers()
    {
        _html.Element("h2", "Papers to cite");
        _html.Raw("<ul>");
        if (_entries.Any(entry => entry.Point.Method != Method.Rpa))
            _html.Element("li", "TPSC: Vilk and Tremblay, J. Phys. I France 7, 1309 (1997).");
        if (_entries.Any(entry => entry.Point.Method == Method.TpscPlus))
            _html.Element("li", "TPSC+: Gauvin-Ndiaye, Lahaie, Vilk and Tremblay, Phys. Rev. B 108, 075144 (2023).");
        _html.Element("li", "The discrete Lehmann representation: Kaye, Chen and Parcollet, Phys. Rev. B 105, 235115 (2022).");
        _html.Raw("</ul>");
    }
}
