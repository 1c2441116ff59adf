using Tpsc.Physics.Accuracy;
using Tpsc.Physics.InfiniteLattice;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Naming;

namespace Tpsc.Physics.Analyses.Conductivity;

/// <summary>σ(iν) = [diamagnetic − χjj(ν)] / ν at the lowest frequencies, with the terms of χjj and their error.</summary>
internal sealed class ConductivityAnalysis : IAnalysis
{
    // The error allowed in a term, as a share of the diamagnetic one, unless the tolerance is looser.
    private const double BestAccuracy = 1e-7;

    // The digits of the nodes for each ν, and of the coarser ones that test them.
    private const int Digits = 12, CoarserDigits = 10;

    public IReadOnlyList<Column> Columns { get; } = [new("conductivity", ColumnKind.Set)];

    public bool IsWanted(Point point) => point.Conductivity is not null && point.Seeks is null;

    public Cost Cost(Point point, Footprint footprint)
    {
        var group = new Velocity(footprint.Axes, point.Conductivity!.Value).Group;
        double points =
            Math.Min(footprint.Axes.Sites, footprint.Points * footprint.Symmetry.Group.Operations.Count / group.Operations.Count);
        double nodes = footprint.Nodes, twoCutNodes = (1.5 * nodes) + 8, box = footprint.Box(group);

        // Eight arrays on the solution's nodes and two on those of one ν; the zone's tables; and the transform's box.
        return new(
            (points * ((((8 * nodes) + (2 * twoCutNodes)) * sizeof(double)) + 130)) + (box * 136),
            (point.ConductivityFrequencies + 2) * twoCutNodes * (1e-4 + (points * nodes * 2e-9) + (box * 1e-8)));
    }

    public string? Advice(Point point, Func<Point, bool> fits) => fits(point with { Conductivity = null })
        ? $"The point would fit without conductivity{(point.Mesh.IsInfinite ? ", which cannot be converged on a smaller mesh. A looser tol needs less" : "")}."
        : null;

    public Findings Run(Solution solution)
    {
        var (point, free, _, workspace) = solution.Attempt;
        var velocity = new Velocity(solution.Sampling.Zone.Axes, point.Conductivity!.Value);
        double diamagnetic;
        using (var green = solution.Dyson!.Green.ToSpaceAndTime(free.Green, free.Sea.Mu, workspace))
            diamagnetic = velocity.Diamagnetic(green);

        using var response = new CurrentResponse(solution, velocity);
        var checks = new Checks(Math.Max(point.Tolerance, BestAccuracy));
        int count = point.ConductivityFrequencies;

        // The product δV G0 reaches twice as far as the solution's basis does.
        int octaves = Math.ILogB(solution.Sampling.Basis.Cutoff) + 1;
        double[][] chi = new double[count][];
        for (int m = 1; m <= count; m++)
        {
            using var terms = response.Terms(new(octaves, Digits, m));
            double[] values = chi[m - 1] = terms.At(0);
            double scale = Math.Max(Math.Max(Math.Abs(diamagnetic), values.Max(Math.Abs)), 1e-300);
            if (point.Mesh.IsInfinite)
                CellEdge.VerifyAtImages(response.Sampling.Zone, checks, "the current response", r =>
                    Dense.TotalSize(terms.At(r)), 1 / scale);
            if (m > 1 && m < count)
                continue;
            using var coarser = response.Terms(new(octaves, CoarserDigits, m));
            checks.OfBasis("the current response's sum over frequencies", values.Zip(coarser.At(0), (a, b) => Math.Abs(a - b)).Max() / scale);
        }

        double[] nu = [.. Enumerable.Range(1, count).Select(m => 2 * Math.PI * point.T * m)];
        double[] Term(int term) => Array.ConvertAll(chi, values => values[term] + 0.0);
        return new(NamedValues.Of(("conductivity", NamedValues.Of(
            ("diamagnetic", diamagnetic + 0.0),
            ("nu", nu),
            ("bubble", Term(CurrentResponse.Bubble)),
            ("maki_thompson", Term(CurrentResponse.MakiThompson)),
            ("aslamazov_larkin", Term(CurrentResponse.AslamazovLarkin)),
            ("sigma", chi.Zip(nu, (values, frequency) => ((diamagnetic - values.Sum()) / frequency) + 0.0).ToArray()),
            ("error", (checks.Error + solution.Attempt.Checks.Error) * Math.Abs(diamagnetic))))));
    }
}
