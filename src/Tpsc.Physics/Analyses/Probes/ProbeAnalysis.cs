using Tpsc.Physics.InfiniteLattice;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Naming;

namespace Tpsc.Physics.Analyses.Probes;

/// <summary>
/// Σ and A0 at any wave vector, as traces over the orbitals divided by M. Between the points of a small cold mesh the
/// interpolated Σ need not be causal, and then G has no Lehmann form. So A0 comes from the plain sum
/// −G(β/2) = −2T Σ_{m ≥ 0} (−1)^m Im G(iω_m), with Euler's acceleration.
/// </summary>
internal sealed class ProbeAnalysis : IAnalysis
{
    private const int Terms = 128, Averagings = 40;

    public IReadOnlyList<Column> Columns { get; } = [new("probes", ColumnKind.Sets)];

    public bool IsWanted(Point point) => point.Probes.Count > 0 && point.Traits.HasSelfEnergy;

    public int[] LeastMesh(Point point) => WorkingMesh.ForSelfEnergy(point);

    public Cost Cost(Point point, Footprint footprint) =>
        new((footprint.Bonds + footprint.Box(footprint.Symmetry.Group)) * 16, point.Probes.Count * (1e-4 + (footprint.ArrayBytes * 5e-10)));

    public Findings Run(Solution solution)
    {
        solution.Attempt.Summation.Verify(solution.Dyson!.Sigma.Origin!, solution.Attempt.Checks);
        return new(NamedValues.Of(("probes", solution.Point.Probes.Select(k => At(solution, k).Values).ToArray())));
    }

    private static ProbeResult At(Solution solution, IReadOnlyList<double> given)
    {
        var (band, _, t) = solution.Sampling;
        double[] k = band.Zone.Axes.FromLattice(given);
        var (sigma, green) = solution.Dyson!.Green.At(k, solution.Attempt.Threads).Lowest(Terms);
        int size = band.Zone.Orbitals;
        double sum = 0;
        double[] partial = new double[Terms];
        for (int m = 0; m < Terms; m++)
            partial[m] = sum += (m % 2 == 0 ? -2 : 2) * green[m].Trace.Imaginary / size;
        for (int pass = 1; pass <= Averagings; pass++)
        {
            for (int m = Terms - 1; m >= pass; m--)
                partial[m] = (partial[m] + partial[m - 1]) / 2;
        }

        solution.Attempt.Checks.Require("the frequency sum for a probe's A0", partial[^1] - partial[Terms / 2], null);
        return new()
        {
            K = given,
            SigmaW0 = sigma[0].Trace * (t / size),
            SigmaW1 = sigma[1].Trace * (t / size),
            A0 = partial[^1] is < 0 and > -1e-12 ? 0 : partial[^1] / Math.PI / t,
        };
    }
}
