using System.Globalization;
using Tpsc.Actors.Planning;
using Tpsc.Physics;

namespace Tpsc.Host.Output;

/// <summary>The words for points and their outcomes, the same in every output.</summary>
internal static class PointText
{
    public static string Name(this Method method) => MethodName.Of(method);

    public static string Name(this PointStatus status) => status switch
    {
        PointStatus.Ok => "ok",
        PointStatus.Unstable => "unstable",
        PointStatus.Ordered => "ordered",
        PointStatus.Unconverged => "unconverged",
        _ => "failed",
    };

    /// <summary>Whether the status leaves the exit code at 0.</summary>
    public static bool IsAnswer(this PointStatus status) => status is PointStatus.Ok or PointStatus.Unstable or PointStatus.Ordered;

    /// <summary>A point in a message: <c>tpsc, nk = 16, U = 4, n = 1, T = 0.5</c>.</summary>
    public static string Describe(Point point) =>
        $"{point.Method.Name()}, nk = {point.Mesh}, U = {point.U:G6}, n = {point.N:G6}{(point.T > 0 ? $", T = {point.T:G6}" : "")}";

    /// <summary>β as the shortest decimal whose reciprocal is T, so that <c>beta: 49</c> does not come back as 49.00000000000001.</summary>
    public static double Beta(double temperature)
    {
        double nearest = 1 / temperature, best = nearest;
        int shortest = int.MaxValue;
        foreach (double candidate in (ReadOnlySpan<double>)[nearest, Math.BitDecrement(nearest), Math.BitIncrement(nearest)])
        {
            if (1 / candidate == temperature && candidate.ToString(CultureInfo.InvariantCulture).Length is var length && length < shortest)
                (best, shortest) = (candidate, length);
        }

        return best;
    }
}
