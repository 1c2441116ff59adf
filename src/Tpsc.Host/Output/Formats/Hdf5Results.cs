using System.Globalization;
using Tpsc.Actors;
using Tpsc.Actors.Hdf5;
using Tpsc.Host.Output.Columns;
using Tpsc.Physics.Naming;

namespace Tpsc.Host.Output.Formats;

/// <summary>
/// One dataset for each CSV column, along the axis <c>id</c>. HDF5 has no null, so a missing number is NaN and a missing text is empty.
/// </summary>
internal static class Hdf5Results
{
    public static void Write(Stream output, int schema, IReadOnlyList<RowColumn> flatColumns,
        IReadOnlyList<SweepEntry> rows)
    {
        var datasets = flatColumns.Select(column => new Hdf5Dataset(column.Name, [("id", rows.Count)], () => Values(column, rows)));

        // The writer seeks, which a pipe cannot do.
        using var buffer = output is { CanSeek: true, CanRead: true, Position: 0 } ? null : new MemoryStream();
        Hdf5Writer.Write(buffer ?? output, datasets, [new("schema", schema)]);
        buffer?.WriteTo(output);
    }

    private static object Values(RowColumn column, IReadOnlyList<SweepEntry> rows)
    {
        var cells = rows.Select(column.Cell);
        if (column.Kind != ColumnKind.Number)
            return cells.Select(cell => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "").ToArray();
        return new ReadOnlyMemory<double>([.. cells.Select(cell =>
            cell is null ? double.NaN : Convert.ToDouble(cell, CultureInfo.InvariantCulture))]);
    }
}
