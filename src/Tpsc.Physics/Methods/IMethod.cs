using Tpsc.Physics.Susceptibilities;
using Tpsc.Physics.Theory;

namespace Tpsc.Physics.Methods;

/// <summary>
/// The steps of an approximation, which <see cref="Points.MethodTraits"/> describes. They throw
/// <see cref="Accuracy.MissedCheckException"/> when they need refining.
/// </summary>
internal interface IMethod
{
    private static readonly Dictionary<Method, IMethod> All = new()
    {
        [Method.Rpa] = new RpaMethod(),
        [Method.Tpsc] = new TpscMethod(),
        [Method.TpscPlus] = new TpscPlusMethod(),
    };

    /// <summary>The arrays over points and nodes that are alive at the peak, those of G0 and χ0 included.</summary>
    int Arrays { get; }

    /// <summary>Its usual cost, in units of one TPSC point.</summary>
    double Passes { get; }

    static IMethod Of(Method method) => All[method];

    Solution Solve(Attempt attempt);

    /// <summary>A number that is positive below the ordering temperature and negative above, and where it orders.</summary>
    OrderMargin Margin(Attempt attempt);

    /// <summary>Why this method can never order at T > 0 for the point, or null if it may.</summary>
    string? WhyNoOrder(Point point);
}

/// <summary>How far a point is inside the ordered phase.</summary>
/// <param name="Peak">The peak that diverges, whose Q is the ordering wave vector.</param>
/// <param name="Channel">The channel that it diverges in.</param>
internal sealed record OrderMargin(double Value, Peak Peak, ChannelKind Channel);
