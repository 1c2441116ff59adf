using System.Reflection;
using Tpsc.Actors;
using Tpsc.Actors.Planning;
using Tpsc.Host.Reports.Figures;
using Tpsc.Host.Reports.Findings;
using Tpsc.Host.Reports.Slices;
using Tpsc.Host.Reports.Text;
using Tpsc.Physics;

namespace Tpsc.Host.Reports.Page;

/// <summary>
/// The page, top to bottom: the state of the sweep, findings, figures, caveats, points, parameters and what to cite.
/// </summary>
internal sealed class ReportPage
{
    private const int MostGroupsOpen = 2, FewPoints = 6;

    private static readonly (Func<Point, bool> IsUsedBy, string Text)[] Papers =
    [
        (p => p.Traits.HasSelfEnergy, "TPSC: Vilk and Tremblay, J. Phys. I France 7, 1309 (1997)."),
        (p => p.Traits.Iterates, "TPSC+: Gauvin-Ndiaye, Lahaie, Vilk and Tremblay, Phys. Rev. B 108, 075144 (2023)."),
        (p => p.Traits.HasSelfEnergy && p.U < 0,
            "Attractive $U$: Allen and Tremblay, cond-mat/0010039; Kyung, Allen and Tremblay, cond-mat/0010001."),
        (HasOwnAnsatz, "Sum rules for several orbitals: Zantout, Backes and Valentí, Ann. Phys. 533, 2000399. For the ansatz, "
            + "cite this program."),
        (p => p.Conductivity is not null, "The current response: Bergeron, Hankevych, Kyung and Tremblay, arXiv:1101.4037."),
        (p => p.RealFrequencies.Count > 0,
            "Real frequencies without analytic continuation: the method of Marsiglio, Schossmann and Carbotte (1988)."),
        (_ => true, "The discrete Lehmann representation: Kaye, Chen and Parcollet, Phys. Rev. B 105, 235115 (2022)."),
    ];

    private readonly Html _html = new();
    private readonly string _name;
    private readonly IReadOnlyList<SweepEntry> _entries;

    public ReportPage(string name, IReadOnlyList<SweepEntry> entries, int plannedPoints)
    {
        (_name, _entries) = (name, entries);
        _html.Raw($"<h1>{Markup.Escape(name)}</h1>");
        var counts = entries.CountBy(entry => entry.Result.Status).OrderBy(pair => pair.Key)
            .Select(pair => $"{Wording.Count(pair.Value)} {pair.Key.Name()}");
        _html.Element("p", entries.Count == 0
            ? "No point is stored yet."
            : $"{Wording.Count(entries.Count, "point")} of the Hubbard model: {string.Join(", ", counts)}.", "note");
        if (plannedPoints > entries.Count)
        {
            _html.Element(
                "p", $"This sweep is unfinished: {Wording.Count(entries.Count)} of "
                    + $"{Wording.Count(plannedPoints, "point")} stored. "
                + "The page speaks of those alone; `tpsc resume` computes the rest.", "notice");
        }

        if (entries.Count(entry => !entry.Result.Status.IsAnswer()) is > 0 and var unanswered)
            _html.Element(
                "p", $"No answer was found for {Wording.Count(unanswered, "point")}. "
                    + "The causes are listed after the figures.", "notice");
        if (entries.Any(entry => MayShareAnAtom(entry.Point)))
        {
            _html.Element(
                "p", "Each orbital has its own $U$ and nothing else: $U$′ and Hund’s coupling are left out. "
                    + "That is exact for "
                + "one orbital on each atom, and only a first approximation where several interacting orbitals share "
                + "one. The key `J` puts them in.", "notice");
        }

        if (entries.Any(entry => HasOwnAnsatz(entry.Point)))
        {
            _html.Element(
                "p", "With $U$′ and Hund’s coupling, TPSC’s ansatz is this program’s own and not a published one. The manual "
                    + "gives it, with its errors against exact diagonalisation.", "notice");
        }
    }

    /// <summary>Adds the points at a temperature, or those that seek an order.</summary>
    public void AddResults(
        ParameterSpace space, IReadOnlyList<SweepEntry> entries, IReadOnlyList<FindingGroup> findings,
        IReadOnlyList<Section> sections)
    {
        var tables = new SweepTables(_html, space, entries);
        AddFindings(findings);
        if (entries.Count <= FewPoints)
            AddPoints(tables, folded: false);
        foreach (var section in sections.Where(
            section => section.Figures.Count > 0 || !string.IsNullOrWhiteSpace(section.Note)))
            AddSection(section);
        tables.Caveats();
        if (entries.Count > FewPoints)
            AddPoints(tables, folded: true);
        _html.Element("h2", "Parameters");
        tables.Parameters();
        _html.Element("p", new Units(space).Description, "note");
    }

    /// <param name="unreadable">The ids of the points whose HDF5 file could not be read.</param>
    public string Finish(IReadOnlyCollection<string> unreadable)
    {
        if (unreadable.Count > 0)
        {
            string more = unreadable.Count > FewPoints ? $", and {Wording.Count(unreadable.Count - FewPoints)} more" : "";
            _html.Element("p", "Left out of the figures and findings, since missing or damaged: "
                + $"{string.Join(", ", unreadable.Take(FewPoints).Select(id => $"fields/{id}.h5"))}{more}.", "notice");
        }

        string version =
            typeof(ReportPage).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
        if (_entries.Count > 0)
            AddPapers();
        _html.Element("h2", "Version");
        _html.Raw($"<p>This page was written by tpsc {Markup.Escape(version)}.</p>");
        return PageFrame.Around(_name, _html);
    }

    /// <summary>
    /// A named lattice has one orbital on each atom, but a list of hoppings does not say where its orbitals are.
    /// </summary>
    private static bool MayShareAnAtom(Point point) =>
        point is { Lattice.T: null, J: null } && Enumerable.Range(0, point.Lattice.Orbitals)
            .Count(orbital => point.Repulsion(orbital) > 0) > 1;

    private static bool HasOwnAnsatz(Point point) => point is { J: not null, SharesAnAtom: true, Traits.HasSelfEnergy: true };

    private void AddFindings(IReadOnlyList<FindingGroup> groups)
    {
        if (groups.Count == 0)
            return;
        _html.Element("h2", "Findings");
        foreach (var (i, (conditions, findings)) in groups.Index())
        {
            bool open = groups.Count <= MostGroupsOpen || i == groups.Count / 2;
            _html.Raw($"<details{(open ? " open" : "")}><summary>{Markup.ToHtml(conditions)}</summary><ul "
                + "class=\"findings\">");
            foreach (var finding in findings)
            {
                string scope = finding.Scope.Length == 0
                    ? ""
                    : $" <span class=\"scope\">({Markup.ToHtml(finding.Scope)})</span>";
                _html.Raw($"<li><b>{Markup.ToHtml(finding.Claim)}</b>{scope}. {Markup.ToHtml(finding.Evidence)}</li>");
            }

            _html.Raw("</ul></details>");
        }
    }

    private void AddSection(Section section)
    {
        _html.Element("h2", section.Heading);
        _html.Element("p", section.Note, "note");
        if (section.Table.Count > 0)
            _html.Table("points", section.Table[0], section.Table.Skip(1).Select(row => row.Select(Markup.ToHtml)));
        _html.Raw("<div class=\"figures\">");
        foreach (var figure in section.Figures)
        {
            _html.Raw("<figure>");
            _html.Element("h3", figure.Title);
            _html.Raw($"{figure.Svg}<figcaption>{Markup.ToHtml(figure.Caption)} <a "
                + $"href=\"{FigureFolder.LinkTo(figure)}\">{figure.Name}.svg</a></figcaption></figure>");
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
        foreach (var (_, paper) in Papers.Where(paper => _entries.Any(entry => paper.IsUsedBy(entry.Point))))
            _html.Element("li", paper);
        _html.Raw("</ul>");
    }
}
