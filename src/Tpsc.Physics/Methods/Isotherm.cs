using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Susceptibilities;
using Tpsc.Physics.Theory;

namespace Tpsc.Physics.Methods;

/// <summary>What the free energy needs of one χ0, for all U of one sign up to some size. It outlives that χ0.</summary>
internal sealed class Isotherm
{
    private readonly SumRuleCurve? _curve;
    private readonly double _n;

    // Set if this U needed a finer basis than χ0 did. Another U might not, and its bits must not depend on its neighbours.
    private readonly double? _refinedFor;

    /// <param name="reach">The |U| to provide for, if that is possible. The attempt's own U is always provided for.</param>
    public Isotherm(Attempt attempt, double reach)
    {
        var (point, free, summation, workspace) = attempt;
        (_n, Error) = (point.N, attempt.Checks.Error);
        Free = FreeEnergy.OfFreeElectrons(free.Sampling.Band, free.Sea, point.N, point.T);
        if (point.IsFree)
            return;
        var (rules, peak) = (new OrbitalRules(point, free.Fillings, null, free.Bubble, summation, workspace), free.Peak(workspace));
        double transfer = rules.AtBareRatios()!.Transfer;
        _refinedFor = attempt.History.TryAdd(nameof(Isotherm), 0) ? null : point.MeanRepulsion;

        IStaticIntegral? quick = summation.QuickStaticIntegral(peak, workspace), full = null;
        (double[], double) Shares(Detuning[] nodes)
        {
            var integral = full is null && quick?.Serves(nodes[0]) == true ? quick : full ??= summation.StaticIntegral(peak, workspace);
            double[] shares = Array.ConvertAll(nodes, node => rules.Critical.Excess(peak, integral, node, out _) / transfer);
            integral.Verify(nodes[0], attempt.Checks);

            // A panel counts in the free energy with the weight δ.
            var channel = rules.Channels[0] with { Vertex = peak.Modes.Ratios * (peak.Uc * nodes[0].Strength) };
            double misfit = BasisFit.OfResponse(channel.Screen(free.Bubble), rules.BubbleTrace);
            attempt.Checks.OfBasis($"the fit of the {channel.Kind.Name} susceptibility", misfit * nodes[^1].Delta);
            return (shares, attempt.Checks.Error);
        }

        _curve = new(peak.Uc);
        try
        {
            while (_curve.DepthFor(Math.Max(reach, Math.Abs(point.MeanRepulsion))) is null)
                _curve.Extend(Shares);
        }
        catch (Exception fault) when (fault is MissedCheckException or UnsolvedException && Serves(point.MeanRepulsion))
        {
            // Only a point that needs the missing panel may fail for it.
        }
    }

    /// <inheritdoc cref="FreeEnergy.OfFreeElectrons"/>
    public (double Energy, double Entropy, double SpecificHeat) Free { get; }

    /// <summary>The relative error of χ0.</summary>
    public double Error { get; }

    public bool Serves(double u) => (_refinedFor ?? u) == u && (u == 0 || _curve?.DepthFor(Math.Abs(u)) is not null);

    /// <inheritdoc cref="FreeEnergy.OfCorrelations"/>
    public (double Value, double Error) Correlations(double u) => u == 0 ? (0, 0) : FreeEnergy.OfCorrelations(_curve!, u, _n);
}
