using Tpsc.Host.Output.Columns;
using Tpsc.Host.Reports.Text;
using Tpsc.Physics;
using Tpsc.Physics.Naming;

namespace Tpsc.Host.Reports.Slices;

/// <summary>The results that both figures and findings read.</summary>
internal static class ResultViews
{
    /// <summary>A height of the peak in this channel. At a point that is ok, it is null only where it overflows.</summary>
    public static double? Height(this PointResult result, string column, string channel) =>
        result.Values.Number(column) ?? (result.Channel() == channel ? double.PositiveInfinity : null);

    /// <summary>ln ξ from the half-width of the peak.</summary>
    public static double? LnWidth(this PointResult result) => result.Values.Number("xi_width") is { } xi ? Math.Log(xi) : null;

    public static NamedValues? Probe(this PointResult result, int index) =>
        result.Values.List<NamedValues>("probes")?.ElementAtOrDefault(index);

    /// <summary>The name of the gap at Tc, for reading; empty for magnetic order, or where the gap has none.</summary>
    public static string Gap(this PointResult result) => Wording.Symmetry(result.Values.Text("gap") ?? "");

    /// <summary>
    /// The largest pairing eigenvalue of each symmetry, or of singlets and triplets where no point group is known.
    /// </summary>
    public static IEnumerable<(string Name, double Lambda)> Channels(this PointResult result)
    {
        var channels = result.Values.Set("channels") is { Count: > 0 } named
            ? named
            : NamedValues.Of(("singlet", result.Values["lambda_singlet"]), ("triplet", result.Values["lambda_triplet"]));
        return channels.Where(pair => pair.Value is double)
            .Select(pair => (Wording.Symmetry(pair.Key), (double)pair.Value));
    }
}
