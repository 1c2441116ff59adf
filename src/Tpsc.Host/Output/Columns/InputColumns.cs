using Tpsc.Actors.Planning;
using Tpsc.Physics;
using static Tpsc.Physics.Naming.ColumnKind;

namespace Tpsc.Host.Output.Columns;

/// <summary>The columns that say what was asked: the ids, and those that <see cref="PointKeys"/> declares.</summary>
internal static class InputColumns
{
    public static InputColumn HoppingsId { get; } =
        new("hr_id", Text, point => point.Lattice.T is null ? PointId.Of(point.Lattice) : null)
        {
            GoesWithoutSaying = _ => true,
        };

    public static IReadOnlyList<RowColumn> All { get; } =
    [
        new("id", Text, row => row.Id),
        .. PointKeys.Columns.Append(HoppingsId)
            .Select(column => new RowColumn(column.Name, column.Kind, row => column.Value(row.Point))),
    ];
}
