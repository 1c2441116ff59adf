using Tpsc.Physics.Analyses.Columns;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Theory;

namespace Tpsc.Physics.Results;

/// <summary>The reasons for care that go with a result. Their thresholds are documented in docs/theory.md.</summary>
internal static class Warnings
{
    public const string FiniteSize = "finite-size", RenormalizedClassical = "renormalized-classical",
        Inconsistent = "inconsistent", Tolerance = "tolerance", AttractiveHund = "attractive-hund", Entropy = "entropy",
        FlatPeak = "flat-peak", NoCurvature = "no-curvature", XiOverflow = "xi-overflow";

    // Finite-size errors fall roughly as e^{−side/length}, with a large prefactor; this many lengths leave under a percent.
    private const double LengthsPerSide = 10;
    private const double TraceGap = 0.15;

    // The two correlation lengths differ much beyond this ratio. A Lorentzian gives 1 near its divergence, and √2 far from it.
    private const double LengthRatio = 2;

    public static IReadOnlyList<string> Of(Solution solution)
    {
        var (point, checks) = (solution.Point, solution.Attempt.Checks);
        var lengths = solution.Vertices is null ? null : CorrelationLength.Of(solution);
        List<string> warnings = [];
        if (!point.Mesh.IsInfinite && IsMeshSmall(solution, lengths))
            warnings.Add(FiniteSize);
        if (!point.IsFree && lengths is not null && Longer(lengths) > ThermalLength(solution))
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

        if (point.HasAttractiveHund)
            warnings.Add(AttractiveHund);
        if (checks.Error > point.Tolerance)
            warnings.Add(Tolerance);
        if (!point.IsFree && lengths is not null && LengthsDiffer(lengths))
            warnings.Add(FlatPeak);
        if (lengths is not null && WhyNoLength(lengths) is { } reason)
            warnings.Add(reason);
        return warnings;
    }

    private static bool IsMeshSmall(Solution solution, CorrelationLength? lengths)
    {
        var (axes, velocities) = (solution.Sampling.Zone.Axes, solution.Attempt.Free.VelocityProducts);
        double fastest = 0;
        for (int a = axes.First; a < 3; a++)
            fastest = Math.Max(fastest, velocities[4 * a] * axes.Metric(a, a));
        for (int a = axes.First; a < 3; a++)
        {
            // The width is that of the direction with the longest correlations. The others take their share by the velocity.
            double squaredSpeed = Math.Max(velocities[4 * a], 0);
            double fromWidth = lengths is not null && squaredSpeed > 0 ? FromWidth(lengths) * Math.Sqrt(squaredSpeed / fastest) : 0;
            double thermal = Math.Sqrt(axes.Model.Dimensions * squaredSpeed) / (Math.PI * solution.Point.T);
            if (axes.HasHoppingAlong(a)
                && axes.Sides[a] <= 2 + (LengthsPerSide * Math.Max(Math.Max(lengths?.Along(a) ?? 0, fromWidth), thermal)))
                return true;
        }

        return false;
    }

    // v_F / πT
    private static double ThermalLength(Solution solution)
    {
        var (axes, velocities) = (solution.Sampling.Zone.Axes, solution.Attempt.Free.VelocityProducts);
        double speedSquared = 0;
        for (int a = axes.First; a < 3; a++)
        {
            for (int b = axes.First; b < 3; b++)
                speedSquared += axes.Metric(a, b) == 0 ? 0 : axes.Metric(a, b) * velocities[(3 * a) + b];
        }

        return Math.Sqrt(Math.Abs(speedSquared)) / (Math.PI * solution.Point.T);
    }

    // Below one lattice spacing the width measures the zone and not the peak, and counts as 0.
    private static double FromWidth(CorrelationLength lengths) => lengths.LnFromWidth is > 0 and var ln ? Math.Exp(ln) : 0;

    private static double Longer(CorrelationLength lengths) =>
        double.MaxNumber(Math.Exp(lengths.LnInPlane ?? lengths.LnMean), FromWidth(lengths));

    private static bool LengthsDiffer(CorrelationLength lengths) =>
        lengths.LnFromWidth is { } width && double.MaxNumber(width, lengths.LnLongest) > 0
        && !(Math.Abs(width - lengths.LnLongest) <= Math.Log(LengthRatio));

    private static string? WhyNoLength(CorrelationLength lengths) =>
        !double.IsFinite(lengths.LnMean) || Array.Exists(lengths.Principal, double.IsNaN) ? NoCurvature
        : double.IsInfinity(Math.Exp(lengths.LnMean)) ? XiOverflow
        : null;
}
