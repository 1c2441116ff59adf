using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Theory;

namespace Tpsc.Physics.InfiniteLattice;

/// <summary>
/// The static spin integral over the continuous zone. Down to a floor in δ it is a cubature. Below it only the tip of
/// each peak still changes, and its share of −δ ∂/∂δ ∫ 1/(δ + gap) is δ^{d/2 − 1} times the weight in <see cref="PeakTip"/>.
/// In two dimensions that makes the integral linear in ln δ, past the range of a double.
/// </summary>
internal sealed class InfiniteSpin : IStaticSpin
{
    private const double LowestFloor = 1e-19;

    private readonly double[] _onMesh;
    private readonly Landscape _peak;
    private readonly Cubature _cubature;
    private readonly Threads _threads;
    private readonly double _tolerance, _power;
    private SmallMatrix[]? _tips;
    private double _floor = 1e-12;
    private double[]? _atFloor;

    /// <param name="onMesh">χ0(q, 0) on the working mesh: the smooth part of χsp.</param>
    public InfiniteSpin(double[] onMesh, Landscape peak, double tolerance, CellArrays arrays, Threads threads)
    {
        (_onMesh, _peak, _tolerance) = (onMesh, peak, Math.Max(tolerance, Checks.TightestEnforced));
        (_cubature, _threads) = (new(peak, _tolerance, arrays, threads), threads);
        int rank = peak.Layout.Zone.Axes.Rank;
        (_power, CanOrder) = ((rank / 2.0) - 1, rank == 3);
    }

    public bool CanOrder { get; }

    public double LowestZ => CanOrder ? Detuning.Critical.Z : double.NegativeInfinity;

    private SmallMatrix[] Tips =>
        _tips ??= [.. _peak.Maxima.Select(maximum => PeakTip.Of(maximum, _peak.Chi, _peak.Layout.Zone.Axes.Rank))];

    private double TipWeight => Tips.Sum(tip => tip.Trace.Real);

    // The cubature's own −δ ∂/∂δ at the floor against the tips', which also proves that no maximum was missed.
    private double Mismatch => Math.Abs((_floor * _atFloor![1]) - (TipWeight * Math.Pow(_floor, _power))) / _atFloor[0];

    public bool Serves(Detuning detuning) => true;

    public double Excess(Detuning detuning, out double slope)
    {
        double delta = detuning.Delta, strength = detuning.Strength;
        if (IsBelowFloor(detuning))
        {
            slope = -_peak.Chi * TipWeight * Math.Exp(_power * detuning.LnDelta);
            return _peak.Chi * (_atFloor![0] + (TipWeight * TipGrowth(detuning)));
        }

        double[] sums = _cubature.Sums(delta, strength);
        slope = -_peak.Chi * delta * strength * sums[1];
        return _peak.Chi * strength * sums[0];
    }

    public OrbitalTraces ByOrbital(Detuning detuning, double bragg)
    {
        var (delta, strength, scale, tips) = Parts(detuning, bragg);
        double[] diagonal = _cubature.Diagonal(delta, strength), roots = _peak.Series.Roots,
            excess = new double[_peak.Layout.Zone.Orbitals];
        foreach (var (a, orbital) in _peak.Layout.Orbitals.Index())
            excess[orbital] = ((scale * diagonal[a]) + (tips == 0 ? 0 : tips * Tips.Sum(tip => tip[a, a].Real))) / (roots[a] * roots[a]);
        return new(_peak.Layout.Zone.Symmetry.Averaged(excess), null);
    }

    public void AddOnMesh(NodeArray target, double[] factors, Detuning detuning, int start, int end) =>
        ResponseKernels.AddStatic(target, factors, _onMesh.AsSpan(start * factors.Length, (end - start) * factors.Length), start * factors.Length);

    public double[] BeyondMesh(Detuning detuning, double bragg)
    {
        var (delta, strength, scale, tips) = Parts(detuning, bragg);
        var (layout, zone) = (_peak.Layout, _peak.Layout.Zone);
        double[][] moments = _cubature.Moments(delta, strength);
        double[] chi = new double[zone.Bonds], roots = _peak.Series.Roots;
        int[] pairs = new int[zone.Classes.Count];
        foreach (var (index, element) in layout.Elements.Index())
        {
            // A tip is far narrower than one over any distance in the cell, so it adds a plane wave.
            for (int i = 0; i < _peak.Maxima.Count && tips != 0; i++)
                layout.AddWave(moments[index], _peak.Maxima[i].Q, tips * Tips[i].Packed(element) / scale, _threads);
            int a = element / layout.Size, b = element % layout.Size;
            layout.Fold(moments[index], chi, element, scale / (roots[a] * roots[b]), _threads);
            pairs[layout.PairOf(element).Class] += a <= b ? 1 : 0;
        }

        // Each bond now holds the sum over all the elements that it stands for.
        foreach (var (index, (_, _, bonds, first)) in zone.Classes.Index())
        {
            for (int point = 0; point < bonds.Count && pairs[index] > 0; point++)
                chi[first + point] /= pairs[index] * bonds.R.Weights[point];
        }

        return chi;
    }

    public void Verify(Detuning detuning, Checks checks)
    {
        bool belowFloor = IsBelowFloor(detuning);
        checks.Require("the static spin integral", _cubature.Error, null);
        checks.Require("the height of the maximum of χ0", _cubature.LowestGap, null);
        if (belowFloor)
            checks.Require("the quadratic form of χ0 at its maximum", Mismatch, null);
    }

    public void Release() => _cubature.Release();

    // Refines the cubature as far as δ needs, in steps of two decades, lowering the floor where a peak is still too flat.
    private bool IsBelowFloor(Detuning detuning)
    {
        while (detuning.Delta < _floor)
        {
            _cubature.Serve(_floor);
            _atFloor ??= _cubature.Sums(_floor, 1 - _floor);
            if (Mismatch <= _tolerance / 10 || _floor < LowestFloor)
                return true;
            (_floor, _atFloor) = (_floor / 100, null);
        }

        _cubature.Serve(Math.Max(Math.Pow(100, Math.Floor(detuning.LnDelta / Math.Log(100))), _floor));
        return false;
    }

    // ∫ δ^{d/2 − 1} d ln δ from δ up to the floor.
    private double TipGrowth(Detuning detuning) =>
        _power == 0 ? Math.Log(_floor) - detuning.LnDelta : (Math.Pow(_floor, _power) - Math.Exp(_power * detuning.LnDelta)) / _power;

    // X = Scale × the cubature at Delta and Strength + Tips × the tips' weights.
    private (double Delta, double Strength, double Scale, double Tips) Parts(Detuning detuning, double bragg) =>
        IsBelowFloor(detuning)
        ? (_floor, 1 - _floor, _peak.Chi, (_peak.Chi * TipGrowth(detuning)) + (bragg / TipWeight))
        : (detuning.Delta, detuning.Strength, _peak.Chi * detuning.Strength, 0);
}
