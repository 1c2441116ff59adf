using System.Text.RegularExpressions;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Parsing;

namespace Tpsc.Physics.BandFiles;

/// <summary>
/// The block <c>projections</c> of a <c>.win</c>, whose lines are <c>site:states:options</c>. Wannier90 makes its orbitals
/// line by line, and within a line atom by atom.
/// </summary>
internal static partial class Projections
{
    /// <summary>The names of the states with each l, in the order of Wannier90's mr. Negative l are hybrids.</summary>
    private static readonly (int L, string Shell, string[] States)[] Shells =
    [
        (0, "s", ["s"]), (1, "p", ["pz", "px", "py"]), (2, "d", ["dz2", "dxz", "dyz", "dx2-y2", "dxy"]),
        (3, "f", ["fz3", "fxz2", "fyz2", "fz(x2-y2)", "fxyz", "fx(x2-3y2)", "fy(3x2-y2)"]),
        .. ((string[])["sp", "sp2", "sp3", "sp3d", "sp3d2"]).Select((name, i) =>
            (-1 - i, name, Enumerable.Range(1, i + 2).Select(m => $"{name}-{m}").ToArray())),
    ];

    /// <summary>The Cartesian site of each projection, in ångström; none if the file has no such block.</summary>
    /// <exception cref="InvalidDataException">The projections do not say where the orbitals are.</exception>
    public static List<double[]> Sites(WinFile win, UnitCell cell, int orbitals)
    {
        var atoms = win.Atoms(cell);
        double unit = 1;
        List<double[]> sites = [];
        foreach (string line in win.Projections())
        {
            if (line.Split(':') is not [var site, var states, ..])
            {
                unit = line.Contains("bohr", StringComparison.Ordinal) ? WinFile.BohrInAngstrom
                    : line.Contains("ang", StringComparison.Ordinal) ? 1
                    : throw Fault("names no site");
                continue;
            }

            double[][] places = site switch
            {
                ['f', '=', ..] => [WinFile.Cartesian(cell, Coordinates(site[2..]))],
                ['c', '=', ..] => [[.. Coordinates(site[2..]).Select(x => unit * x)]],
                _ => [.. atoms.Where(atom => atom.Label == site).Select(atom => atom.At)],
            };
            int count = states.Split(';', StringSplitOptions.RemoveEmptyEntries).SelectMany(States).Distinct().Count();
            sites.AddRange(places.Length > 0
                ? places.SelectMany(place => Enumerable.Repeat(place, count))
                : throw Fault("names an atom that the file does not list"));

            InvalidDataException Fault(string cause) => new($"The projection '{UserText.Excerpt(line)}' of {win.Path} {cause}.");

            double[] Coordinates(string list) => list.Split(',') is { Length: 3 } words
                ? Array.ConvertAll(words, word =>
                    NumberText.TryParse(word, out double x) ? x : throw Fault("has a site that is not three numbers"))
                : throw Fault("has a site that is not three numbers");

            IEnumerable<string> States(string group)
            {
                if (ByNumbers().Match(group) is not { Success: true } match)
                    return group.Split(',').SelectMany(Named);
                var shell = Array.Find(Shells, shell => $"{shell.L}" == match.Groups["l"].Value);
                string[] all = shell.States ?? throw Fault("has an unknown l");
                return match.Groups["m"].Success
                    ? match.Groups["m"].Captures.Select(m => all.ElementAtOrDefault(m.Value[0] - '1') ?? throw Fault("has an unknown mr"))
                    : all;
            }

            string[] Named(string name) => Array.Find(Shells, shell => shell.Shell == name).States
                ?? (Array.Exists(Shells, shell => shell.States.Contains(name))
                    ? [name]
                    : throw Fault($"has the unknown state '{UserText.Excerpt(name)}'"));
        }

        if (win["select_projections"] is not null)
            throw new InvalidDataException($"{win.Path} has select_projections, which is not read.");
        return sites.Count == 0 || sites.Count == orbitals
            ? sites
            : throw new InvalidDataException($"{win.Path} has {sites.Count} projections, and the model has {orbitals} orbitals.");
    }

    [GeneratedRegex(@"^l=(?<l>-?[0-9])(?:,mr=(?<m>[0-9])(?:,(?<m>[0-9]))*)?$")]
    private static partial Regex ByNumbers();
}
