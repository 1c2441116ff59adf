using Tpsc.Physics.ImaginaryTime;
using Tpsc.Physics.InfiniteLattice;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Naming;

namespace Tpsc.Physics.Analyses.Fields;

/// <summary>The susceptibilities, Σ and G over the whole zone, at the lowest Matsubara frequencies.</summary>
internal sealed class FieldAnalysis : IAnalysis
{
    private const int UsualNodes = 40;

    public IReadOnlyList<Column> Columns => [];

    public bool AllowsCore => true;

    public bool IsWanted(Point point) => point.FieldFrequencies > 0;

    public int[]? LeastMesh(Point point) => point.Traits.HasSelfEnergy ? WorkingMesh.ForSelfEnergy(point) : null;

    public Cost Cost(Point point, Footprint footprint)
    {
        var (operators, frequencies, sites) = (footprint.Axes.Model.Operators, point.FieldFrequencies, footprint.Axes.Sites);
        double matrix = footprint.Orbitals > 1 ? 2 * Math.Pow(footprint.Orbitals, 2) : 0;
        double overPairs = point.J is null ? 0 : 2 * Math.Pow(operators.Size, 2);

        // The doubles at each wave vector. The matrices over pairs are held at the irreducible ones too, χsp in two parts.
        double susceptibilities = point.U < 0 ? (4.0 * frequencies) + matrix : (3.0 * frequencies) + 1 + (2 * matrix) + (3 * overPairs);
        double electrons = point.Traits.HasSelfEnergy ? (4.0 * frequencies) + 2 + (2 * matrix) : 0;
        double bytes = ((sites * (1 + susceptibilities + electrons)) + (footprint.Points * 4 * overPairs)) * sizeof(double);

        // Beside a core, whose footprint has the lowest frequencies alone, Σ or χ0 is copied with all of its few dozen nodes.
        if (footprint.Nodes == NodeSet.Low && point.Mesh.IsInfinite)
            bytes += footprint.ArrayBytes * UsualNodes / NodeSet.Low * (point.Traits.HasSelfEnergy ? 2 : 1);
        return new(sites * Math.Max(Math.Max(matrix, overPairs), frequencies) > Array.MaxLength
            ? double.PositiveInfinity
            : bytes, bytes * 2e-9);
    }

    public Findings Run(Solution solution)
    {
        if (solution.Dyson is { } dyson)
            solution.Attempt.Summation.Verify(dyson.Sigma.Origin!, solution.Attempt.Checks);
        return new(NamedValues.Empty) { Arrays = FieldBuilder.Build(solution) };
    }
}
