using Tpsc.Physics.Lattices;
using Tpsc.Physics.Parsing;

namespace Tpsc.Physics.BandFiles;

/// <summary>
/// The rows of an <c>_hr.dat</c>: a comment line, the number of orbitals M, the number of vectors R, their degeneracies,
/// and M² rows <c>R1 R2 R3 m n Re Im</c> for each R. H-wave's files leave out the rows that are zero. A <c>_tb.dat</c>
/// has the cell after its comment line, and each R once, on a line above its rows <c>m n Re Im</c>.
/// </summary>
internal sealed class HamiltonianFile
{
    private readonly string _text;
    private readonly List<int> _degeneracies = [];
    private readonly Dictionary<(int, int, int), int> _degeneracyAt = [];
    private readonly Dictionary<Bond, HoppingRow> _rowAt = [];
    private readonly List<HoppingRow> _rows = [], _repeats = [];
    private readonly int _vectors;

    /// <summary>Reads as far as the two counts.</summary>
    public HamiltonianFile(string text, string path)
    {
        (_text, Lines) = (text, new(text, path));
        Lines.Header();
        string[]? fields = Lines.Next();
        if (fields is [_, _, _] && Array.TrueForAll(fields, NumberLines.IsNumber))
        {
            string[] cell = [.. fields, .. CellVector(), .. CellVector()];
            fields = Lines.Next();
            Count(fields, "the number of orbitals");
            if (OtherFormats.Identify(text) is not null)
                throw Unexpected("a comment line, then a _tb.dat's cell");
            Cell = Lines.Cell(cell.Select(Lines.Real));
        }

        Orbitals = Count(fields, "the number of orbitals");
        int line = Lines.Number;
        _vectors = Count(Lines.Next(), "the number of lattice vectors");
        if (Orbitals > Lattice.MostOrbitals && OtherFormats.Identify(text) is null)
            throw Lines.Fault(line, $"the file has {Orbitals} orbitals; at most {Lattice.MostOrbitals} are allowed. "
                + "Make a model of fewer bands.");
    }

    public NumberLines Lines { get; }

    public int Orbitals { get; }

    /// <summary>The cell of a <c>_tb.dat</c>.</summary>
    public UnitCell? Cell { get; }

    /// <summary>The rows, in the file's order.</summary>
    public IReadOnlyList<HoppingRow> Rows => _rows;

    /// <summary>The on-site rows that came a second time, and were added to the first.</summary>
    public IReadOnlyList<HoppingRow> Repeats => _repeats;

    /// <summary>The number of rows if none is left out.</summary>
    public long AnnouncedRows => (long)_vectors * Orbitals * Orbitals;

    public HoppingRow? this[Bond bond] => _rowAt.GetValueOrDefault(bond);

    public void ReadRows()
    {
        ReadDegeneracies();
        if (Cell is null)
            ReadHrRows();
        else
            ReadTbBlocks();
    }

    /// <summary>
    /// The orbitals' centres ⟨a|r|a⟩, from the position operator that follows the hoppings of a <c>_tb.dat</c>. There are none
    /// if it is missing or all zero, as in the files of programs that do not compute it.
    /// </summary>
    public List<double[]> Centres()
    {
        List<double[]> centres = [];
        bool home = false, blank = true;
        for (var lines = new NumberLines(_text, Lines.Path, after: Lines); Cell is not null && lines.Next() is { } fields;)
        {
            if (fields.Length == 3)
            {
                home = Array.TrueForAll(fields, IsZero);
                continue;
            }

            lines.Expect(fields, 8, "a row of the position operator (m n, and Re Im of x, y and z)");
            blank &= Array.TrueForAll(fields[2..], IsZero);
            if (home && fields[0] == fields[1] && lines.Integer(fields[0]) == centres.Count + 1)
                centres.Add([lines.Real(fields[2]), lines.Real(fields[4]), lines.Real(fields[6])]);
        }

        return blank ? [] : centres;
    }

    /// <summary>The decimal place of a number's last digit: 6 for 0.389093, and for 3.89093E-01.</summary>
    private static double Decimals(ReadOnlySpan<char> field)
    {
        double exponent = 0;
        if (field.IndexOfAny("eEdD") is >= 0 and var mark && NumberText.TryParse(field[(mark + 1)..], out exponent))
            field = field[..mark];
        return (field.IndexOf('.') is >= 0 and var point ? field.Length - point - 1 : 0) - exponent;
    }

    private static bool IsZero(string field) => NumberText.TryParse(field, out double value) && value == 0;

    private string[] CellVector() => Lines.Next() switch
    {
        null => throw Unexpected("the rest of the cell", atEnd: true),
        [_, _, _] and var fields => fields,
        _ => throw Unexpected("a lattice vector of three numbers"),
    };

    /// <summary>A count stands alone on its line, or before a remark, which Fortran skips.</summary>
    private int Count(string[]? fields, string what) =>
        fields is [_] or [_, [>= 'A' and <= 'z' or '(' or '/' or ':', ..], ..]
            && NumberLines.TryInteger(fields[0], out int count) && count > 0
            ? count
            : throw Unexpected(what, atEnd: fields is null);

    private void ReadDegeneracies()
    {
        while (_degeneracies.Count < _vectors)
        {
            string[] fields = Lines.Next() ?? throw Truncated($"{_degeneracies.Count} of its {_vectors} degeneracies");
            foreach (string field in fields)
            {
                if (!NumberLines.TryInteger(field, out int degeneracy) || degeneracy < 1)
                    throw Unexpected($"degeneracy {_degeneracies.Count + 1} of {_vectors}, a whole number of at least 1");
                _degeneracies.Add(degeneracy);
            }
        }

        if (_degeneracies.Count > _vectors)
            throw Unexpected($"the {_vectors} degeneracies that the header announces, and not {_degeneracies.Count}");
    }

    private void ReadHrRows()
    {
        while (Lines.Next() is { } fields)
        {
            if (_rows.Count == AnnouncedRows && !(fields.Length == 7 && Array.TrueForAll(fields[..3], IsZero)))
                throw TooManyRows(Lines);
            Add(Lines.Vector(Lines.Expect(fields, 7, "a hopping row of 7 numbers (R1 R2 R3 m n Re Im)")),
                fields.AsSpan(3));
        }

        // Rows may be left out, but a cut shows: each degeneracy needs its R, and each row its reverse.
        if (_rows.Count == AnnouncedRows)
            return;
        string rows = $"{_rows.Count} of its {AnnouncedRows} hopping rows";
        if (_rows.Count == 0 || (_degeneracyAt.Count < _vectors && _degeneracies.Exists(degeneracy => degeneracy != 1)))
            throw Truncated(rows);
        if (_rows.Find(row => this[row.Bond.Reverse] is null) is { } lone)
            throw Truncated($"{rows}, and the row on line {lone.Line} ({lone.Bond}) lacks its reverse");
        if (Enumerable.Range(1, Orbitals).Except(_rows.Select(row => row.Bond.From)).ToArray() is [var absent, ..])
            throw Truncated($"{rows}, and has none for orbital {absent} of {Orbitals}");
    }

    private void ReadTbBlocks()
    {
        for (int block = 1; block <= _vectors; block++)
        {
            var r = Lines.Vector(Lines.Next(3, $"lattice vector {block} of {_vectors} (R1 R2 R3)"));
            for (int row = 0; row < Orbitals * Orbitals; row++)
                Add(r, Lines.Next(4, "a hopping row of 4 numbers (m n Re Im)"));
        }

        // The position operator follows, with 8 numbers a row. Only the centres need it.
        var rest = new NumberLines(_text, Lines.Path, after: Lines);
        if (rest.Next() is { Length: 4 } || (rest.Next() is { Length: 4 } && !rest.IsLast))
            throw TooManyRows(rest);
    }

    private void Add((int, int, int) r, ReadOnlySpan<string> fields)
    {
        var bond = new Bond(r, Lines.Integer(fields[0]), Lines.Integer(fields[1]));
        if (Math.Min(bond.From, bond.To) < 1 || Math.Max(bond.From, bond.To) > Orbitals)
            throw Lines.Fault(
                $"the row joins orbitals {bond.From} and {bond.To}, but they count from 1 to the header's {Orbitals}.");

        // The degeneracies belong to the vectors in the order in which these first appear.
        if (!_degeneracyAt.TryGetValue(r, out int degeneracy))
        {
            _degeneracyAt[r] = degeneracy = _degeneracyAt.Count < _vectors
                ? _degeneracies[_degeneracyAt.Count]
                : throw Lines.Fault(
                    $"the header announces {_vectors} lattice vectors, but more follow: '{Lines.Excerpt}'.");
        }

        var row = new HoppingRow(
            bond, Lines.Real(fields[2]), Lines.Real(fields[3]), degeneracy, Decimals(fields[2]), Lines.Number);
        if (_rowAt.TryAdd(bond, row))
        {
            _rows.Add(row);
            return;
        }

        // Some users shift the Fermi level by adding the on-site rows again. The same number twice is a slip.
        var first = _rowAt[bond];
        bool isShift = bond.IsOnSite && row.Real != first.Real, isBlank = r == (0, 0, 0) && row.Real == 0;
        if (row.Imaginary != 0 || !(isShift || isBlank))
            throw Lines.Fault($"{bond} is repeated; line {first.Line} has it already.");
        _rows[_rows.IndexOf(first)] = _rowAt[bond] = first with { Real = first.Real + row.Real };
        _repeats.Add(row);
    }

    private InvalidDataException Unexpected(string what, bool atEnd = false)
    {
        const string Wanted = "Give the SEED_hr.dat that Wannier90 writes with write_hr = true";
        if (OtherFormats.Identify(_text) is { } kind)
            return new($"{Lines.Path} looks like {kind}. {Wanted}.");
        string fault = atEnd
            ? $"the file is empty or truncated: it ends before {what}"
            : $"expected {what}, but found '{Lines.Excerpt}'";
        return Lines.Fault($"{fault}. {Wanted}, its SEED_tb.dat, or H-wave's transfer.dat. "
            + "A plain list of hoppings belongs in the spec, under the key hoppings.");
    }

    private InvalidDataException TooManyRows(NumberLines lines) =>
        lines.Fault($"the header announces {AnnouncedRows} hopping rows, but more follow: '{lines.Excerpt}'.");

    private InvalidDataException Truncated(string what) => Lines.Fault($"the file is truncated: it ends after {what}.");
}
