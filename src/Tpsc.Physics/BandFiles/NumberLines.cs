using Tpsc.Physics.Lattices;
using Tpsc.Physics.Parsing;

namespace Tpsc.Physics.BandFiles;

/// <summary>
/// The lines of a file that Fortran reads or writes, split into fields, without blank lines and comments.
/// </summary>
/// <param name="after">Another reader of the same text, where this one starts.</param>
internal sealed class NumberLines(string text, string path, NumberLines? after = null)
{
    private const int MostFields = 1 << 20;

    private int _start, _end = after?._end ?? -1;

    public string Path => path;

    /// <summary>The number of the line last read.</summary>
    public int Number { get; private set; } = after?.Number ?? 0;

    /// <summary>Whether only blanks follow the line last read.</summary>
    public bool IsLast => text.AsSpan(_end).IsWhiteSpace();

    public string Excerpt => UserText.Excerpt(Line.Trim());

    private ReadOnlySpan<char> Line => text.AsSpan(_start.._end);

    public static bool IsNumber(string field) => NumberText.TryParse(field, out _);

    public static bool TryInteger(string field, out int value)
    {
        bool fits = NumberText.TryParseWhole(field, out double number) && Math.Abs(number) <= int.MaxValue;
        value = fits ? (int)number : 0;
        return fits;
    }

    /// <summary>
    /// Reads the first line, which is free text and may be blank. Blank lines before a header are an editor's.
    /// </summary>
    public string Header()
    {
        while (Advance() && Line.IsWhiteSpace() && !StartsWithNumber(text.AsSpan(_end)))
        {
        }

        return Line.ToString();

        static bool StartsWithNumber(ReadOnlySpan<char> rest) =>
            rest[..Math.Min(rest.Length, 200)].TrimStart() is [>= '0' and <= '9', ..] or ['-', >= '0' and <= '9', ..];
    }

    /// <summary>The next line's fields, or null at the end of the file.</summary>
    public string[]? Next()
    {
        while (Advance())
        {
            var line = Line.IndexOfAny('#', '!') is >= 0 and var comment ? Line[..comment] : Line;
            if (!line.IsWhiteSpace())
                return Split(line);
        }

        return null;
    }

    /// <summary>
    /// The next line, which must have <paramref name="count"/> fields; <paramref name="what"/> names them.
    /// </summary>
    public string[] Next(int count, string what) =>
        Expect(Next() ?? throw Fault($"the file is truncated: it ends before {what}."), count, what);

    public string[] Expect(string[] fields, int count, string what)
    {
        string cause = fields.Length < count && IsLast ? "the file is truncated: " : "";
        return fields.Length == count ? fields : throw Fault($"{cause}expected {what}, but found '{Excerpt}'.");
    }

    public int Integer(string field) => TryInteger(field, out int value) && Math.Abs(value) <= Lattice.LongestHopping
        ? value
        : throw Fault($"'{UserText.Excerpt(field)}' is not a whole number of at most {Lattice.LongestHopping} in size.");

    public double Real(string field)
    {
        if (NumberText.TryParse(field, out double value))
            return value;
        string advice = NumberText.HasDecimalComma(field) ? $"; {NumberText.DecimalCommaAdvice}" : "";
        throw Fault($"'{UserText.Excerpt(field)}' is not a finite number{advice}.");
    }

    /// <summary>The lattice vector R in the first three fields.</summary>
    public (int, int, int) Vector(string[] fields) => (Integer(fields[0]), Integer(fields[1]), Integer(fields[2]));

    /// <summary>The cell with these nine components, which end on the line last read.</summary>
    public UnitCell Cell(IEnumerable<double> components)
    {
        try
        {
            return new([.. components]);
        }
        catch (ArgumentException e)
        {
            throw Fault(e.Message);
        }
    }

    public InvalidDataException Fault(string message) => Fault(Number, message);

    public InvalidDataException Fault(int line, string message) => new($"{path}, line {Math.Max(line, 1)}: {message}");

    private bool Advance()
    {
        if (_end + 1 >= text.Length)
        {
            _end = text.Length;
            return false;
        }

        _start = _end + 1;
        _end = text.IndexOf('\n', _start) is >= 0 and var end ? end : text.Length;
        Number++;
        return true;
    }

    /// <summary>Splits at blanks, and where a wide negative number fills its column and touches the one before.</summary>
    private string[] Split(ReadOnlySpan<char> line)
    {
        List<string> fields = [];
        for (line = line.TrimStart(); !line.IsEmpty; line = line.TrimStart())
        {
            int length = 1;
            while (length < line.Length && !char.IsWhiteSpace(line[length])
                && !(NumberText.IsMinus(line[length]) && char.IsAsciiDigit(line[length - 1])))
            {
                length++;
            }

            string field = line[..length].ToString();
            line = line[length..];

            // Fortran leaves out the E of an exponent with three digits: 0.12345678-100.
            if (field.Contains('.', StringComparison.Ordinal)
                && line is ['-', >= '1' and <= '3', not '.', not '.', .. [] or [' ' or '-', ..]])
            {
                field += $"E{line[..4]}";
                line = line[4..];
            }

            fields.Add(fields.Count < MostFields ? field : throw Fault("the line is too long for a band file."));
        }

        return [.. fields];
    }
}
