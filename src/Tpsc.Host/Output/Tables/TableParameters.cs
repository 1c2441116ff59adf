using Tpsc.Actors;
using Tpsc.Host.Output.Columns;
using Tpsc.Physics;

namespace Tpsc.Host.Output.Tables;

/// <summary>
/// The inputs of a table's points: those that all share go in one line, and the others become its first columns.
/// </summary>
internal sealed class TableParameters
{
    private readonly List<string> _shared = [];

    public TableParameters(IReadOnlyList<SweepEntry> rows)
    {
        Point[] points = [.. rows.Select(row => row.Point)];
        foreach (var input in PointKeys.Columns.Append(InputColumns.HoppingsId).Where(input => input.Name != "beta"))
        {
            object?[] cells = [.. points.Select(input.Value)];
            int distinct = cells.Distinct().Select(cell => CellText.Parameter(cell, 17)).Distinct().Count();
            if (distinct > 1 && !input.Follows(points))
                Varying.Add(Distinguish(input.Name, cells, distinct));
            else if (distinct == 1 && cells[0] is { } cell && (input.Name == "t" || !input.GoesWithoutSaying(points[0])))
                _shared.Add($"{input.Name} = {CellText.Parameter(cell, 10)}");
        }
    }

    public List<TextColumn> Varying { get; } = [];

    public void WriteShared(TextWriter output, int width)
    {
        TextTable.Wrap(output, _shared.Select((text, i) => i < _shared.Count - 1 ? $"{text}," : text), width);
        output.WriteLine();
    }

    /// <summary>The varying columns for a table whose lines belong to these rows.</summary>
    public IEnumerable<TextColumn> VaryingAt(IEnumerable<int> rows) =>
        Varying.Select(column => TextColumn.Of(column.Header, rows, row => column.Cells[row], alignLeft: column.AlignLeft));

    /// <summary>A row by the inputs that set it apart: <c>method = rpa, T = 0.5</c>.</summary>
    public string Describe(int row) =>
        string.Join(", ", Varying.Where(column => column.Cells[row].Length > 0)
            .Select(column => $"{column.Header} = {column.Cells[row]}"));

    /// <summary>The column with enough digits to tell its values apart.</summary>
    private static TextColumn Distinguish(string name, object?[] cells, int distinct)
    {
        for (int digits = 5; ; digits += 3)
        {
            var column = TextColumn.Of(name, cells, cell => CellText.Parameter(cell, digits),
                alignLeft: name is "method" or "order" or "lattice");
            if (digits >= 17 || new HashSet<string>(column.Cells).Count == distinct)
                return column;
        }
    }
}
