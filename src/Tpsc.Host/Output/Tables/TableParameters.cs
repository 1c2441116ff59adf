using Tpsc.Physics;

namespace Tpsc.Host.Output.Tables;

/// <summary>The inputs of a table's points: those that all share go in one line, and the others become its first columns.</summary>
internal sealed class TableParameters
{
    private readonly List<string> _shared = [];

    public TableParameters(IReadOnlyList<Point> points)
    {
        Column<Point>[] inputs =
        [
            .. ResultColumns.Model<Point>(point => point),
            new("given docc", CellKind.Number, point => ResultColumns.GivenDocc(point)),
            new("T", CellKind.Number, point => point.T > 0 ? point.T : null),
            new("tol", CellKind.Number, point => point.Tolerance == Point.DefaultTolerance ? null : point.Tolerance),
        ];
        foreach (var input in inputs)
        {
            object?[] cells = [.. points.Select(input.Cell)];
            int distinct = new HashSet<object?>(cells).Count;
            if (distinct > 1)
                Varying.Add(Distinguish(input, cells, distinct));
            else if (cells[0] is { } cell && !(input.Name is "tp" or "tpp" && cell is 0.0 && points[0].Lattice.Tpp is not null))
                _shared.Add($"{input.Name} = {CellText.Parameter(cell, 10)}");
        }
    }

    public List<GridColumn> Varying { get; } = [];

    public void WriteShared(TextWriter output, int width)
    {
        TextGrid.Wrap(output, _shared.Select((text, i) => i < _shared.Count - 1 ? $"{text}," : text), width);
        output.WriteLine();
    }

    /// <summary>A row by the inputs that set it apart: <c>method = rpa, T = 0.5</c>.</summary>
    public string Describe(int row) =>
        string.Join(", ", Varying.Where(column => column.Cells[row].Length > 0).Select(column => $"{column.Header} = {column.Cells[row]}"));

    /// <summary>The column with enough digits to tell its values apart.</summary>
    private static GridColumn Distinguish(Column<Point> input, object?[] cells, int distinct)
    {
        for (int digits = 5; ; digits += 3)
        {
            var column = GridColumn.Of(input.Name, cells, cell => CellText.Parameter(cell, digits), alignLeft: input.Name is "method" or "lattice");
            if (digits >= 17 || new HashSet<string>(column.Cells).Count == distinct)
                return column;
        }
    }
}
