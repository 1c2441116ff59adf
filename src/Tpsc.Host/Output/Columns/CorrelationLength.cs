using Tpsc.Physics;

namespace Tpsc.Host.Output.Columns;

/// <summary>
/// The length that tables and figures show for a layered model, whose <c>xi</c> mixes in the stacking direction.
/// </summary>
internal static class CorrelationLength
{
    /// <summary>Whether any of the results is of a layered model.</summary>
    public static bool AnyLayered(IEnumerable<PointResult> results) => results.Any(result => LogarithmInPlane(result) is not null);

    /// <summary>ln ξ in the planes.</summary>
    public static double? LogarithmInPlane(PointResult result) => result.Values.Number("ln_xi_plane");
}
