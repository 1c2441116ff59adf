using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Roots;
using Tpsc.Physics.Susceptibilities;

namespace Tpsc.Physics.Theory;

/// <summary>The right-hand side of a sum rule for the vertex size × w: Tr w (χ − χ0) = Transfer − Stiffness × size.</summary>
/// <param name="Guess">A size to start from.</param>
internal sealed record LinearAnsatz(double Transfer, double Stiffness, double Guess);

/// <summary>The critical channel's sum rules, solved for the size of its vertex at fixed ratios w between its elements.</summary>
/// <param name="Excess">Tr w (χ − χ0).</param>
/// <param name="Condensate">See <see cref="Vertices.Condensate"/>.</param>
internal sealed record CriticalRoot(
    Peak Peak, IStaticIntegral Integral, LinearAnsatz Ansatz, Detuning Detuning, Vertex Vertex, double Excess, double Condensate);

/// <summary>
/// The sum rules of the channel that can diverge: the spins, or for an attractive U the pairs. At fixed ratios w between
/// the elements of the vertex, their sum with the weights w is one equation for δ, which holds however small δ is.
/// </summary>
internal sealed class CriticalRule(Susceptibility bubble, ISummation summation, Workspace workspace)
{
    private readonly ScreenedTrace _dynamic = new(bubble, withStatic: false, workspace);
    private double? _lastZ;

    public ISummation Summation => summation;

    /// <param name="sums">What the mesh stands for in this step.</param>
    public CriticalRoot Solve(Vertex ratios, LinearAnsatz ansatz, ISummation sums) =>
        Solve(sums.FindPeak(bubble, new(bubble, ratios, workspace), workspace), ansatz, sums);

    /// <inheritdoc cref="Solve(Vertex, LinearAnsatz, ISummation)"/>
    public CriticalRoot Solve(Peak peak, LinearAnsatz ansatz, ISummation sums) =>
        sums.QuickStaticIntegral(peak, workspace) is { } quick && Solve(peak, ansatz, quick) is var root && quick.Serves(root.Detuning)
            ? root
            : Solve(peak, ansatz, sums.StaticIntegral(peak, workspace));

    /// <summary>Tr (χ − χ0) for each element of the vertex, with the Bragg peak of an ordered state.</summary>
    public PatternTraces Traces(CriticalRoot root)
    {
        var (pattern, t) = (bubble.Sampling.Pattern, bubble.Sampling.T);
        if (pattern.Sets is [var all])
            return new(pattern.Each(_ => (root.Excess + root.Condensate) / all.Length), null);
        var statics = root.Integral.ByElement(root.Detuning, root.Condensate / t);
        var dynamics = _dynamic.At(root.Peak.Modes.Ratios, root.Detuning.Strength / root.Peak.Chi);
        return new(
            pattern.Averaged(pattern.Each(e => (t * statics.Excess[e]) + dynamics.Excess[e])),
            statics.Derivatives?.Zip(dynamics.Derivatives!, (s, d) => (t * s) + d).ToArray());
    }

    /// <summary>The relative weight that χ lacks at δ = 0: positive below the ordering temperature and negative above.</summary>
    public double OrderMargin(Peak peak, LinearAnsatz ansatz, IStaticIntegral integral, Checks checks)
    {
        double held = Excess(peak, integral, Detuning.Critical, out _) + (ansatz.Stiffness * peak.Uc);

        // Far above that temperature only the sign matters, and a nearly flat χ0 would make the integral needlessly hard.
        if (held < 2 * ansatz.Transfer)
            integral.Verify(Detuning.Critical, checks);
        return 1 - (held / ansatz.Transfer);
    }

    private CriticalRoot Solve(Peak peak, LinearAnsatz ansatz, IStaticIntegral integral)
    {
        var (transfer, stiffness, guess) = ansatz;
        double excess = 0, lowest = integral.LowestZ;
        var detuning = new Detuning(new Root("Usp", reach: 3, precision: 1e-13) { Lowest = lowest, Noise = 1e-15 }.Find(
            (z, out slope) =>
            {
                var trial = new Detuning(z);
                excess = Excess(peak, integral, trial, out slope);
                double held = excess + (stiffness * peak.Uc * trial.Strength);
                slope = ((stiffness * peak.Uc * trial.Delta * trial.Strength) - slope) / held;
                return Math.Log(transfer / held);
            },
            Math.Max(_lastZ ?? Math.Log(peak.Uc / guess), lowest)));
        _lastZ = detuning.Z > lowest || integral.CanOrder ? detuning.Z : _lastZ;
        double size = peak.Uc * detuning.Strength, condensate = detuning.Z <= lowest ? transfer - (stiffness * size) - excess : 0;
        return new(peak, integral, ansatz, detuning, peak.Modes.Ratios * size, excess, condensate);
    }

    /// <summary>Tr w (χ − χ0), and its derivative by z.</summary>
    public double Excess(Peak peak, IStaticIntegral integral, Detuning detuning, out double slope)
    {
        double u = detuning.Strength / peak.Chi, t = bubble.Sampling.T;
        double excess =
            (t * integral.Excess(detuning, out double staticSlope)) + _dynamic.Weighted(peak.Modes.Ratios, u, out double dynamicSlope);
        slope = (t * staticSlope) - (dynamicSlope * u * detuning.Delta);
        return excess;
    }
}
