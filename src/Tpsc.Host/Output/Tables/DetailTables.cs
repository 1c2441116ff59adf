using Tpsc.Host.Output.Columns;
using Tpsc.Physics;
using Tpsc.Physics.Naming;
using Tpsc.Physics.Results;

namespace Tpsc.Host.Output.Tables;

/// <summary>
/// Below the main table, one for each result that is a set or a list of sets: orbitals, probes, channels.
/// </summary>
internal static class DetailTables
{
    private const int MostPeaks = 4, MostFrequencies = 16;

    /// <summary>The lists that fit in a cell. Any other is a curve, and gets a line for each of its frequencies.</summary>
    private static readonly string[] ShortLists = ["k", "R", "Usp", "Uch"];

    public static void Write(TextWriter output, TableParameters parameters, PointResult[] results, int width)
    {
        foreach (var column in ResultColumns.OfPoints.Where(
            column => column.Kind is ColumnKind.Set or ColumnKind.Sets && !column.IsBulky))
        {
            IReadOnlyList<NamedValues> Sets(PointResult result) => SetsOf(column.Name, result, alone: results.Length == 1) ?? [];
            WriteSets(column.Name, result => Sets(result).Select(set => NamedValues.Of(
                [.. set.Where(pair => !IsCurve(pair)).Select(pair => (pair.Key, (object?)pair.Value))])));
            WriteSets($"{column.Name} at Matsubara frequencies", result => Sets(result).SelectMany(ByFrequency));
            if (results.SelectMany(Sets).Any(set => Length(set) > MostFrequencies))
                output.WriteLine($"These are the lowest {MostFrequencies}; --format csv or json gives all.");
        }

        WriteSets("peaks", PeaksOf);
        if (results.Select(result => result.Values.Set("spectra")).OfType<NamedValues>().FirstOrDefault() is { } spectra)
        {
            string choose = spectra.List<NamedValues>("probes") is { Count: > 0 }
                ? ""
                : " --probes chooses wave vectors for them.";
            output.WriteLine();
            TextTable.Paragraph(
                output,
                "For the whole curves, add --format json, or --fields FILE.h5, which also holds the path and the "
                    + $"Fermi surface.{choose}",
                width);
        }

        void WriteSets(string name, Func<PointResult, IEnumerable<NamedValues>?> setsOf)
        {
            var lines = results.SelectMany((result, row) => (setsOf(result) ?? [])
                .Select((set, index) => (Row: row, Index: index, Set: set))).ToList();
            string[] members = [.. lines.SelectMany(line => line.Set).Select(pair => pair.Key).Distinct()];
            if (members.Length == 0)
                return;
            output.WriteLine();
            output.WriteLine(Title(name));
            TextColumn[] keys =
            [
                .. parameters.VaryingAt(lines.Select(line => line.Row)),
                TextColumn.Of("orbital", lines, line => name == "orbitals" ? $"{line.Index + 1}" : ""),
                TextColumn.Of("k/pi", lines, line => CellText.WaveVector(line.Set.List<double>("k"), 4)),
                .. ((string[])["m", "R", "a", "b"]).Select(key => TextColumn.Of(key, lines, line => CellText.Parameter(line.Set[key], 6))),
            ];
            var values = members.Where(member => member is not ("k" or "m" or "R" or "a" or "b")).OrderBy(member => member != "A0")
                .Select(member => TextColumn.Of(member, lines, line => Cell(member, line.Set[member])));
            TextTable.WriteInBlocks(output, keys, values, width);
        }
    }

    /// <summary>Among many points, a gap's bonds are worth their lines only where its symmetry has no name.</summary>
    private static IReadOnlyList<NamedValues>? SetsOf(string name, PointResult result, bool alone) =>
        !alone && name.Split('_') is ["bonds", var kind] && result.Values["gap_" + kind] is not null ? null
        : result.Values.Set(name) is { } set ? [set]
        : result.Values.List<NamedValues>(name);

    private static bool IsCurve(KeyValuePair<string, object> member) =>
        member.Value is IReadOnlyList<double> && !ShortLists.Contains(member.Key);

    private static int Length(NamedValues set) =>
        set.Where(IsCurve).Select(curve => ((IReadOnlyList<double>)curve.Value).Count).DefaultIfEmpty().Max();

    /// <summary>A set for each frequency, with its index m unless the curves have the frequency itself.</summary>
    private static IEnumerable<NamedValues> ByFrequency(NamedValues set) =>
        Enumerable.Range(0, Math.Min(Length(set), MostFrequencies)).Select(m => NamedValues.Of(
        [
            ("k", set["k"]),
            ("m", set["nu"] is null ? (double)m : null),
            .. set.Where(IsCurve).Select(curve => (curve.Key, (object?)set.List<double>(curve.Key)!.ElementAtOrDefault(m))),
        ]));

    /// <summary>A real part that is only rounding is 0.</summary>
    private static string Cell(string member, object? value) => (member, value) switch
    {
        ("sigma_re", double real) => CellText.Result(Math.Round(real, 12)),
        _ => CellText.Any(value),
    };

    private static string Title(string name) => name switch
    {
        "spectra_0" => "spectra at omega = 0:",
        "channels" => "largest lambda of each symmetry:",
        "orbital_pairs" => "vertices between orbitals, as the elements (ab,ab), (aa,bb), (ab,ba):",
        "peaks" => "highest peaks of the spectra:",
        _ => name + ":",
    };

    /// <summary>The peaks of A and of Im χ at each probe, and of the density of states.</summary>
    private static IEnumerable<NamedValues> PeaksOf(PointResult result)
    {
        if (result.Values.Set("spectra") is not { } spectra)
            return [];
        return (spectra.List<NamedValues>("probes") ?? [])
            .SelectMany(probe => ((string[])["A", "chi_sp_im", "chi_pair_im"]).SelectMany(curve => Of(probe, curve)))
            .Concat(Of(spectra, "dos"));

        IEnumerable<NamedValues> Of(NamedValues set, string curve) =>
            Peaks.Of(spectra.List<double>("omega") ?? [], set.List<double>(curve) ?? [])
            .Where(peak => peak.Height > 0)
            .OrderByDescending(peak => peak.Height).Take(MostPeaks).OrderBy(peak => peak.Omega)
            .Select(peak => NamedValues.Of(
                ("k", set["k"]), ("curve", curve), ("omega", CellText.Parameter(Math.Round(peak.Omega, 12) + 0.0, 5)),
                ("height", peak.Height)));
    }
}
