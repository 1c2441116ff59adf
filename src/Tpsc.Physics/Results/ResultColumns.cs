using Tpsc.Physics.Naming;
using static Tpsc.Physics.Naming.ColumnKind;

namespace Tpsc.Physics.Results;

/// <summary>Every name that <see cref="PointResult.Values"/> may hold.</summary>
internal static class ResultColumns
{
    private static readonly Column[] Common =
        [new("status", Text), new("message", Text), new("warnings", Words), new("seconds", Number), new("mesh", Text),
            new("error", Number)];

    /// <summary>For a point at a temperature.</summary>
    public static IReadOnlyList<Column> OfPoints { get; } =
    [
        .. Common,
        .. ResultBuilder.Analyses.SelectMany(analysis => analysis.Columns),
        .. Thermodynamics.Columns,
    ];

    /// <summary>For a point that seeks an ordering temperature.</summary>
    public static IReadOnlyList<Column> OfTransitions { get; } =
        [.. Common, new("Tc", Number), new("Tc_bound", Number), new("Q", Vector), new("gap", Text),
            new("lambda_max", Number), new("channel", Text)];
}
