using Tpsc.Physics.InfiniteLattice;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Naming;

namespace Tpsc.Physics.Analyses.Fields;

/// <summary>The susceptibilities, Σ and G over the whole zone, at the lowest Matsubara frequencies.</summary>
internal sealed class FieldAnalysis : IAnalysis
{
    public IReadOnlyList<Column> Columns => [];

    public bool IsWanted(Point point) => point.FieldFrequencies > 0;

    public int[]? LeastMesh(Point point) => point.Traits.HasSelfEnergy ? WorkingMesh.ForSelfEnergy(point) : null;

    public Cost Cost(Point point, Footprint footprint)
    {
        bool second = point.Traits.HasSelfEnergy;
        double matrices = footprint.Orbitals > 1 ? 2 * Math.Pow(footprint.Orbitals, 2) * (second ? 4 : 2) : 0;
        double doubles = (second ? (7.0 * point.FieldFrequencies) + 4 : (3.0 * point.FieldFrequencies) + 2) + matrices;
        double bytes = footprint.Axes.Sites * doubles * sizeof(double);
        return new(footprint.Axes.Sites * Math.Max(matrices, point.FieldFrequencies) > Array.MaxLength ? double.PositiveInfinity : bytes, bytes * 2e-9);
    }

    public Findings Run(Solution solution)
    {
        if (solution.Dyson is { } dyson)
            solution.Attempt.Summation.Verify(dyson.Sigma.Origin!, solution.Attempt.Checks);
        return new(NamedValues.Empty) { Arrays = new FieldBuilder(solution).Build() };
    }
}
