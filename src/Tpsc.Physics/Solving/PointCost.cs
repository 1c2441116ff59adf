using Tpsc.Physics.Analyses;
using Tpsc.Physics.ImaginaryTime;
using Tpsc.Physics.InfiniteLattice;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Results;

namespace Tpsc.Physics.Solving;

/// <summary>
/// Cheap forecasts for scheduling. They allocate nothing large, and expect a point within
/// <see cref="Points.PointLimits"/>.
/// </summary>
internal static class PointCost
{
    /// <summary>The forecast for a mesh that no array can index; a few of these still add up without overflow.</summary>
    public const long TooLarge = 1L << 56;

    private static readonly IStudy[] Studies = IStudy.All();

    /// <summary>The peak bytes that solving the point takes, its arrays included and the runtime's own left out.</summary>
    /// <param name="budget">Where the quickest way exceeds this, a slower one takes the whole budget, or the least it can.</param>
    public static long Memory(Point point, long budget = long.MaxValue) =>
        StepsOf(point).Where(step => step.IsCertain).Max(step => Memory(step.Point, Resolution.Forecast(step.Point), budget));

    public static long Memory(Point point, Resolution resolution, long budget = long.MaxValue)
    {
        var (size, core) = Footprints(point, resolution);
        double bytes = SolutionBytes(point, size, core);
        if (Math.Max(size.Axes.Sites, size.OfOperators.Capacity) > Array.MaxLength)
            return TooLarge;
        Cost[] costs = [.. ResultBuilder.WantedBy(point).Select(analysis => analysis.Cost(point, size))];
        bytes += costs.Sum(cost => cost.Bytes) + (2 << 20);
        return bytes < TooLarge ? (long)Math.Clamp(budget, bytes - costs.Sum(cost => cost.Savable), bytes) : TooLarge;
    }

    /// <summary>
    /// The part of a point's memory that it can do without, by taking longer. Only the arrays' analyses have any.
    /// </summary>
    public static long Savable(Point point) => point.HasArrays ? Memory(point) - Memory(point, budget: 0) : 0;

    /// <summary>
    /// For a point that exceeds the budget, a sentence on what to change in its analyses, if that would do.
    /// </summary>
    public static string? Advice(Point point, long budget) => ResultBuilder.WantedBy(point)
        .Select(analysis => analysis.Advice(point, other => Memory(other, budget) <= Math.Min(budget, TooLarge - 1)))
        .FirstOrDefault(advice => advice is not null);

    /// <summary>The work, in units of roughly one second on one core.</summary>
    public static double Work(Point point) => StepsOf(point).Where(step => step.Count > 0).Sum(step => step.Count * WorkAtT(step.Point));

    private static IEnumerable<Step> StepsOf(Point point) =>
        Array.Find(Studies, study => study.IsWanted(point))?.Forecast(point) ?? [new(point, 1)];

    private static double SolutionBytes(Point point, Footprint orbitals, Footprint? core)
    {
        var (size, axes, group) = (orbitals.OfOperators, orbitals.Axes, orbitals.Symmetry.Group);
        bool several = size.Symmetry.Size > 1;

        // The bosonic arrays are χ0 and V. The transform of a matrix works through one array more. There are fewer bonds
        // than matrix elements, so functions of r leave pages untouched, which saves at least half of that.
        int bosonic = point.Traits.HasSelfEnergy ? 2 : 1;
        double bytes = ((orbitals.ArrayBytes + (core?.ArrayBytes ?? 0)) * (IMethod.Of(point.Method).Arrays - bosonic))
            + ((size.ArrayBytes + (core?.OfOperators.ArrayBytes ?? 0)) * (bosonic + (several ? 0.5 : 0)));

        // The transforms' box and lines, their maps, the static arrays and eigenvectors, and the Fourier series.
        var operators = axes.Model.Operators;
        int odd = operators.Interacting.Count(i => i >= operators.FirstOdd), even = operators.Interacting.Length - odd;
        double elements = (even * even) + (odd * odd);
        bytes += size.Symmetry.Classes.Max(pair => size.Box(pair.Group) * (pair.Group.HasMirrors ? 64 + 4 : 128 + 8))
            + (8 * (size.Symmetry.HasMirrors ? size.Box(group) * (elements + even + odd) / 2 : axes.Sites * elements));
        bytes += (size.Capacity * (several ? 80 + (2 * PairSums.Bytes) : 96)) + (1024.0 * axes.Sides.Max());
        if (point.Mesh.IsInfinite)
            bytes += Cubature.Allowance(axes, size.Symmetry.HasMirrors) + (size.Capacity * 64) + PanelTables.MostBytes(size.Box(group));
        return bytes;
    }

    private static double WorkAtT(Point point)
    {
        var (size, _) = Footprints(point, Resolution.Forecast(point));
        var bosonic = size.OfOperators;
        double perNode =
            (bosonic.Capacity * bosonic.Symmetry.Size * 2e-8) + bosonic.Symmetry.Classes.Sum(pair => size.Box(pair.Group) * 1e-8);
        return (IMethod.Of(point.Method).Passes * (point.Mesh.IsInfinite ? 2 : 1) * (1e-4 + (perNode * size.Nodes)))
            + ResultBuilder.WantedBy(point).Sum(analysis => analysis.Cost(point, size).Seconds);
    }

    private static (Footprint Mesh, Footprint? Core) Footprints(Point point, Resolution resolution) =>
        resolution.CoreAxes(point) is { } core
        ? (new(resolution.Axes(point), NodeSet.Low), new(core, resolution.EstimatedNodes))
        : (new(resolution.Axes(point), resolution.EstimatedNodes), null);
}
