using Tpsc.Physics.Lattices;
using Tpsc.Physics.Parsing;
using Tpsc.Physics.Paths;

namespace Tpsc.Physics.BandFiles;

/// <summary>
/// Wannier90's input file, read as Wannier90 reads it: case does not matter, = and : count as blanks after a keyword, and
/// numbers are a Fortran list. A block is read only when it is asked for, so a fault in another does no harm.
/// </summary>
internal sealed class WinFile(string text, string path)
{
    public const double BohrInAngstrom = 0.529177210903;

    private const string CellBlock = "unit_cell_cart", PathBlock = "kpoint_path";

    public string Path => path;

    public bool HasPath => Lines().Any(fields => Is(fields, "begin", PathBlock));

    /// <summary>The word after a keyword, in lower case.</summary>
    public string? this[string keyword] =>
        Lines().Select(Words).FirstOrDefault(words => words.Length > 1 && words[0] == keyword)?[1];

    public bool IsTrue(string keyword) => this[keyword]?.TrimStart('.').StartsWith('t') ?? false;

    /// <summary>The block <c>unit_cell_cart</c>, in ångström.</summary>
    public UnitCell? Cell()
    {
        if (Find(CellBlock) is not { } lines)
            return null;
        double unit = 1;
        List<double> components = [];
        foreach (var (row, fields) in Rows(lines, CellBlock).Index())
        {
            if (row == 0 && !char.IsAsciiDigit(fields[0].TrimStart('+', '-', '−', '.').FirstOrDefault()))
                unit = Unit(lines, CellBlock);
            else if (components.Count < 9)
                components.AddRange(Vector(lines, List(fields), "a lattice vector of three numbers").Select(x => unit * x));
            else
                throw lines.Fault($"expected 'end {CellBlock}', but found '{lines.Excerpt}'.");
        }

        return components.Count == 9
            ? lines.Cell(components)
            : throw lines.Fault($"expected a lattice vector of three numbers, but found '{lines.Excerpt}'.");
    }

    /// <summary>The block <c>kpoint_path</c>, as <see cref="PathText"/> writes it.</summary>
    public string? KpointPath()
    {
        if (Find(PathBlock) is not { } lines)
            return null;
        const string Leg = "a leg of the path (a name and three numbers, twice)";
        List<WrittenCorner> corners = [];
        foreach (string[] words in Rows(lines, PathBlock).Select(List))
        {
            WrittenCorner Corner(int at) => new(
                PathText.Name(words.ElementAtOrDefault(at)?.Trim('"', '\'') ?? ""),
                [.. Vector(lines, [.. words.Skip(at + 1).Take(at == 0 ? 3 : words.Length)], Leg).Select(x => 2 * x)], false);
            var start = Corner(0);
            if (corners.Count == 0 || start.K!.Zip(corners[^1].K!).Any(k => Math.Abs(k.First - k.Second) > 1e-5))
                corners.Add(start with { AfterJump = corners.Count > 0 });
            corners.Add(Corner(4));
        }

        return corners.Count > 0 ? PathText.Write(corners) : throw lines.Fault($"the block {PathBlock} is empty.");
    }

    /// <summary>The atoms of <c>atoms_cart</c> or <c>atoms_frac</c>, at their Cartesian positions in ångström.</summary>
    public List<(string Label, double[] At)> Atoms(UnitCell cell)
    {
        List<(string, double[])> atoms = [];
        string block = Find("atoms_cart") is null ? "atoms_frac" : "atoms_cart";
        if (Find(block) is not { } lines)
            return atoms;
        double unit = 1;
        foreach (var (row, fields) in Rows(lines, block).Index())
        {
            string[] words = List(fields);
            if (row == 0 && words.Length < 4 && !Array.Exists(words, NumberLines.IsNumber))
            {
                unit = Unit(lines, block);
                continue;
            }

            double[] r = Vector(lines, [.. words.Skip(1)], "an atom's label and three numbers");
            atoms.Add((words[0].ToLowerInvariant(), block == "atoms_frac" ? Cartesian(cell, r) : [.. r.Select(x => unit * x)]));
        }

        return atoms;
    }

    /// <summary>The lines of the block <c>projections</c>, in lower case and without blanks.</summary>
    public List<string> Projections() => Find("projections") is { } lines
        ? [.. Rows(lines, "projections").Select(fields => string.Concat(fields).ToLowerInvariant())]
        : [];

    /// <summary>The position with these coordinates along the cell's vectors.</summary>
    public static double[] Cartesian(UnitCell cell, double[] fractions) =>
        [.. Enumerable.Range(0, 3).Select(axis => fractions.Select((x, i) => x * cell.Rows[(3 * i) + axis]).Sum())];

    private static bool Is(string[] fields, string edge, string block) =>
        string.Concat(Words(fields)) is var line && line.StartsWith(edge, StringComparison.Ordinal)
        && line.Contains(block, StringComparison.Ordinal) && !line.Contains($"explicit_{block}", StringComparison.Ordinal);

    private static IEnumerable<string[]> Rows(NumberLines lines, string block)
    {
        while ((lines.Next() ?? throw lines.Fault($"the file ends within {block}.")) is var fields && !Is(fields, "end", block))
            yield return fields;
    }

    private static double Unit(NumberLines lines, string block) => lines.Excerpt.Split('!', '#')[0].ToLowerInvariant() switch
    {
        var line when line.Contains("ang", StringComparison.Ordinal) || line.Contains("ång", StringComparison.Ordinal) => 1,
        var line when line.Contains("bohr", StringComparison.Ordinal) => BohrInAngstrom,
        _ => throw lines.Fault($"the unit '{lines.Excerpt}' of {block} is unknown; use ang or bohr."),
    };

    /// <summary>The first three numbers. Words may follow, but a fourth number beside commas shows decimal commas.</summary>
    private static double[] Vector(NumberLines lines, string[] words, string what)
    {
        bool decimalCommas = words.Length > 3 && NumberLines.IsNumber(words[3]) && lines.Excerpt.Split(' ', '\t').Any(NumberText.HasDecimalComma);
        return words.Length >= 3 && !decimalCommas
            ? Array.ConvertAll(words[..3], lines.Real)
            : throw lines.Fault($"expected {what}, but found '{lines.Excerpt}'{(decimalCommas ? $"; {NumberText.DecimalCommaAdvice}" : "")}.");
    }

    /// <summary>The items of a Fortran list, in which commas separate too and <c>2*0.0</c> is two zeros.</summary>
    private static string[] List(string[] fields) =>
    [
        .. fields.SelectMany(field => field.Split([',', ';'], StringSplitOptions.RemoveEmptyEntries)).SelectMany(item =>
            item.Split('*') is [var count, var value] && NumberLines.TryInteger(count, out int times) && times is > 0 and < 100
                ? Enumerable.Repeat(value, times)
                : [item]),
    ];

    private static string[] Words(string[] fields) =>
        [.. fields.SelectMany(field => field.ToLowerInvariant().Split(['=', ':', ','], StringSplitOptions.RemoveEmptyEntries))];

    private IEnumerable<string[]> Lines()
    {
        for (var lines = new NumberLines(text, path); lines.Next() is { } fields;)
            yield return fields;
    }

    /// <summary>The file after the line that begins a block, or null if it has no such block.</summary>
    private NumberLines? Find(string block)
    {
        int start = 0;
        var lines = new NumberLines(text, path);
        while (lines.Next() is { } fields)
        {
            if (Is(fields, "begin", block))
                start = start == 0 ? lines.Number : throw lines.Fault($"the block {block} is repeated.");
        }

        for (lines = new(text, path); lines.Number < start;)
            lines.Next();
        return start > 0 ? lines : null;
    }
}
