using Tpsc.Physics.Accuracy;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Susceptibilities;

namespace Tpsc.Physics.Methods;

/// <summary>One try at a point, at one resolution: what every method starts from.</summary>
internal sealed record Attempt(Point Point, FreeSystem Free, ISummation Summation, Workspace Workspace)
{
    public Checks Checks { get; } = Free.BeginChecks();

    /// <summary>
    /// Values that all attempts at the point share, by which an analysis can see that refining no longer moves a
    /// result.
    /// </summary>
    public Dictionary<object, double> History { get; init; } = [];

    /// <summary>Set in a search for Tc, whose solves may start from each other.</summary>
    public WarmStart? WarmStart { get; init; }

    public Sampling Sampling => Free.Sampling;
}
