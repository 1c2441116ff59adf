using Tpsc.Physics.Analyses.Columns;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Theory;

namespace Tpsc.Physics.Results;

/// <summary>The reasons for care that go with a result. Their thresholds are documented in docs/theory.md.</summary>
internal static class Warnings
{
    public const string FiniteSize = "finite-size", RenormalizedClassical = "renormalized-classical",
        Inconsistent = "inconsistent", Tolerance = "tolerance", AttractiveHund = "attractive-hund", Entropy = "entropy";

    // Finite-size errors fall roughly as e^{−side/length}, with a large prefactor; this many lengths leave under a percent.
    private const double LengthsPerSide = 10;
    private const double TraceGap = 0.15;

    public static IReadOnlyList<string> Of(Solution solution)
    {
        var (point, free, _, _) = solution.Attempt;
        var (axes, checks) = (solution.Sampling.Zone.Axes, solution.Attempt.Checks);
        var lengths = solution.Vertices is null ? null : new CorrelationLength(solution);
        double delta = solution.Vertices?.Detuning.Delta ?? 1, thermal = Math.Pow(Math.PI * point.T, 2), speedSquared = 0;
        bool small = false;
        for (int a = axes.First; a < 3; a++)
        {
            for (int b = axes.First; b < 3; b++)
                speedSquared += axes.Metric(a, b) == 0 ? 0 : axes.Metric(a, b) * free.VelocityProducts[(3 * a) + b];
            double lengthSquared = Math.Max(
                (lengths?.Along(a) ?? 0) / delta, axes.Model.Dimensions * free.VelocityProducts[4 * a] / thermal);
            small |= axes.HasHoppingAlong(a)
                && axes.Sides[a] <= 2 + (LengthsPerSide * Math.Sqrt(Math.Max(lengthSquared, 0)));
        }

        List<string> warnings = [];
        if (small && !point.Mesh.IsInfinite)
            warnings.Add(FiniteSize);
        if (!point.IsFree && (lengths?.InPlane ?? lengths?.Mean) > delta * Math.Abs(speedSquared) / thermal)
            warnings.Add(RenormalizedClassical);
        if (solution.Dyson is { } dyson)
        {
            // In a nearly empty band the traces are far smaller than their numerical error, which is then no inconsistency.
            var critical = solution.Vertices!.Critical;
            double exact = Math.Abs(SelfEnergy.ExactTrace(solution.Vertices)) / point.Lattice.Orbitals;
            double noise = checks.Threshold * critical.Bare.Largest * critical.Kind.FreeTrace(point.N);
            if (Math.Abs(dyson.TrSigmaG - dyson.TrSigmaG0) > (TraceGap * exact) + noise)
                warnings.Add(Inconsistent);
        }

        if (point.SharesAnAtom && point.J - point.InterOrbitalU > 1e-12 * point.U)
            warnings.Add(AttractiveHund);
        if (checks.Error > point.Tolerance)
            warnings.Add(Tolerance);
        return warnings;
    }
}
