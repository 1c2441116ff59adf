using System.Numerics;
using Tpsc.Physics.Accuracy;
using Tpsc.Physics.InfiniteLattice;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Naming;

namespace Tpsc.Physics.Analyses.Probes;

/// <summary>Σ, A0, Z and the susceptibilities at any wave vector, as traces over the orbitals divided by M.</summary>
internal sealed class ProbeAnalysis : IAnalysis
{
    private const int Terms = 128, Averagings = 40;

    public IReadOnlyList<Column> Columns { get; } = [new("probes", ColumnKind.Sets)];

    public bool AllowsCore => true;

    public bool IsWanted(Point point) => point.Probes.Count > 0 && point.Traits.HasSelfEnergy;

    public int[] LeastMesh(Point point) => WorkingMesh.ForSelfEnergy(point);

    public Cost Cost(Point point, Footprint footprint) => new(
        ((footprint.Bonds + footprint.Box(footprint.Symmetry.Group)) * 16) + (32.0 * point.Probes.Count * point.ProbeFrequencies),
        point.Probes.Count * (1e-4 + (footprint.ArrayBytes * (point.HasProbeCurves ? 1e-9 : 5e-10))));

    public Findings Run(Solution solution)
    {
        solution.Attempt.Summation.Verify(solution.Dyson!.Sigma.Origin!, solution.Attempt.Checks);
        return new(NamedValues.Of(("probes", solution.Point.Probes.Select(k => At(solution, k).Values).ToArray())));
    }

    private static ProbeResult At(Solution solution, IReadOnlyList<double> given)
    {
        var (point, _, _, workspace) = solution.Attempt;
        var (t, orbitals, count) = (point.T, point.Lattice.Orbitals, point.ProbeFrequencies);
        double[] k = solution.Sampling.Zone.Axes.FromLattice(given);
        var (sigma, green) = solution.Dyson!.Green.At(k, workspace).Lowest(Math.Max(Terms, count));
        Complex Sigma(int m) => sigma[m].Trace * (t / orbitals);
        var probe = new ProbeResult
        {
            K = given,
            SigmaW0 = Sigma(0),
            SigmaW1 = Sigma(1),
            A0 = AtHalfBeta(green, orbitals, solution.Attempt.Checks) / Math.PI / t,
            Z = 1 / (1 - (Sigma(0).Imaginary / (Math.PI * t))),
            Sigma = [.. Enumerable.Range(0, count).Select(Sigma)],
        };
        if (count == 0)
            return probe;

        var curves = new MatsubaraCurves(solution, solution.Bubble.At(k, workspace), count);
        return point.U < 0 ? probe with { ChiPair = curves.Pair() } : probe with { ChiSp = curves.Spin(), ChiCh = curves.Charge() };
    }

    // Between the points of a small cold mesh the interpolated Σ need not be causal, and then G has no Lehmann form. So this
    // is the plain sum −G(β/2) = −2T Σ_{m ≥ 0} (−1)^m Im G(iω_m), with Euler's acceleration.
    private static double AtHalfBeta(ComplexNodes green, int orbitals, Checks checks)
    {
        double sum = 0;
        double[] partial = new double[Terms];
        for (int m = 0; m < Terms; m++)
            partial[m] = sum += (m % 2 == 0 ? -2 : 2) * green[m].Trace.Imaginary / orbitals;
        for (int pass = 1; pass <= Averagings; pass++)
        {
            for (int m = Terms - 1; m >= pass; m--)
                partial[m] = (partial[m] + partial[m - 1]) / 2;
        }

        checks.Require("the frequency sum for a probe's A0", partial[^1] - partial[Terms / 2], null);
        return partial[^1] is < 0 and > -1e-12 ? 0 : partial[^1];
    }
}
