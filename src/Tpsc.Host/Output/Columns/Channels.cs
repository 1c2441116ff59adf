using Tpsc.Physics;

namespace Tpsc.Host.Output.Columns;

/// <summary>Which fluctuations a result speaks of.</summary>
internal static class Channels
{
    public const string Spin = "spin", Charge = "charge", Pair = "pair";

    /// <summary>The channel that has diverged, or else the one that <c>Q</c>, <c>delta</c> and <c>xi</c> describe.</summary>
    public static string Channel(this PointResult result) =>
        result.Values.Text("channel") ?? (result.Values["Upp"] is not null || result.Uc < 0 ? Pair : Spin);
}
