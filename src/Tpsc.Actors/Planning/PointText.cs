using Tpsc.Physics;
using Tpsc.Physics.Points;
using static System.FormattableString;

namespace Tpsc.Actors.Planning;

/// <summary>The words for points and their outcomes, the same in every output and log.</summary>
internal static class PointText
{
    /// <summary>A method as a spec spells it. Point ids hash these names.</summary>
    public static string Name(this Method method) => MethodTraits.Of(method).Name;

    public static string Name(this PointStatus status) => status.ToString().ToLowerInvariant();

    /// <inheritdoc cref="Name(Method)"/>
    public static string Name(this Order order) => order.ToString().ToLowerInvariant();

    /// <summary>Whether the status leaves the exit code at 0.</summary>
    public static bool IsAnswer(this PointStatus status) =>
        status is PointStatus.Ok or PointStatus.Unstable or PointStatus.Ordered;

    /// <summary>A point in a message: <c>tpsc, nk = 16, U = 4, n = 1, T = 0.5</c>.</summary>
    public static string Describe(Point point) =>
        Invariant($"{point.Method.Name()}, nk = {point.Mesh}, U = {point.U:G6}, n = {point.N:G6}")
        + (point.Lattice.Tz is { } tz && tz != point.Lattice.T ? Invariant($", tz = {tz:G6}") : "")
        + (point.J is { } j ? Invariant($", J = {j:G6}") : "")
        + (point.Up is { } up ? Invariant($", Up = {up:G6}") : "")
        + (point.T > 0 ? Invariant($", T = {point.T:G6}") : "")
        + (point.Seeks is { } order and not Order.Magnetic ? $", order = {order.Name()}" : "");
}
