using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Susceptibilities;
using Tpsc.Physics.Symmetries;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.InfiniteLattice;

/// <summary>
/// The static spin integral over the continuous zone. Down to a floor in δ it is a cubature. Below it only the tip of
/// each peak still changes, and its share of −δ ∂/∂δ ∫ 1/(δ + distance) is δ^{d/2 − 1} times the weight in <see cref="PeakTip"/>.
/// In two dimensions that makes the integral linear in ln δ, past the range of a double.
/// </summary>
internal sealed class InfiniteIntegral : IStaticIntegral
{
    private const double HighestFloor = 1e-12, LowestFloor = 1e-19;

    private readonly PeakStructure _peak;
    private readonly Cubature _cubature;
    private readonly Workspace _workspace;
    private readonly double _tolerance, _power;
    private SmallMatrix[]? _tips;
    private double _floor = HighestFloor;
    private double[]? _atFloor;

    public InfiniteIntegral(PeakStructure peak, double tolerance, CellArrays arrays, Workspace workspace)
    {
        (_peak, _tolerance) = (peak, Math.Max(tolerance, Checks.TightestEnforced));
        (_cubature, _workspace) = (new(peak, _tolerance, arrays, workspace), workspace);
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

    /// <summary>X_ab(R) = ∫ X_ab(q) e^{−iq·R} on bonds of any length, between any operators, checked.</summary>
    /// <param name="bonds">Along the mesh's axes.</param>
    public static double[] InSpace(ContinuousPeak peak, Detuning detuning, Bond[] bonds, Checks checks, Workspace workspace)
    {
        int[] interacting = peak.Structure.Layout.Rows;
        var structure = Array.TrueForAll(bonds, bond => interacting.Contains(bond.A) && interacting.Contains(bond.B))
            ? peak.Structure
            : OverAllOperators(peak, workspace);
        int[] rows = structure.Layout.Rows;
        bonds = Array.ConvertAll(bonds, bond => bond with { A = Array.IndexOf(rows, bond.A), B = Array.IndexOf(rows, bond.B) });

        // A tip adds a plane wave, which errs by about δR² at the floor.
        double longest = bonds.Select(bond => double.Hypot(double.Hypot(bond.X, bond.Y), bond.Z)).Append(1).Max();
        var integral = new InfiniteIntegral(structure, checks.Tolerance, new(), workspace)
        {
            _floor = Math.Clamp(checks.Threshold / (longest * longest), LowestFloor, HighestFloor),
        };
        double[] values = integral.OnBonds(detuning, bonds);
        integral.Verify(detuning, checks);
        return values;
    }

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

    public PatternTraces ByElement(Detuning detuning, double bragg)
    {
        var (delta, strength, scale, tips) = Parts(detuning, bragg);
        var local = SmallMatrix.Unpack(_peak.Layout.Size, _cubature.Local(delta, strength)) * scale;
        for (int i = 0; i < _peak.Maxima.Count && tips != 0; i++)
            local += TipShape(i) * tips;
        int[] rows = _peak.Layout.Rows;
        double Trace((int Row, int Column) at) => Array.IndexOf(rows, at.Row) is >= 0 and var row
            ? local[row, Array.IndexOf(rows, at.Column)].Real * (at.Row == at.Column ? 1 : 2)
            : 0;
        return new(Array.ConvertAll(_peak.Series.Ratios.Operators.Pattern, Trace), null);
    }

    // All of the excess comes from the cubature.
    public void AddOnMesh(Span<double> chi, Detuning detuning, int start, int end)
    {
    }

    public double[] BeyondMesh(Sandwich couplings, Detuning detuning, double bragg)
    {
        var (delta, strength, scale, tips) = Parts(detuning, bragg);
        var (layout, zone) = (_peak.Layout, _peak.Layout.Zone);
        double[][] moments = _cubature.Moments(delta, strength);

        // A tip is far narrower than one over any distance in the cell, so it adds a plane wave.
        for (int i = 0; i < _peak.Maxima.Count && tips != 0; i++)
        {
            var shape = TipShape(i);
            foreach (var (index, element) in layout.Elements.Index())
                layout.AddWave(moments[index], _peak.Maxima[i].Q, tips * shape.Packed(element) / scale, _workspace);
        }

        int InZone(int element) => (layout.Rows[element / layout.Size] * zone.Size) + layout.Rows[element % layout.Size];
        int[] sources = Array.ConvertAll(layout.Elements, InZone), pairs = new int[zone.Classes.Count];
        var terms = couplings.Terms.Where(term => sources.Contains(term.Source)).ToLookup(term => term.Target);
        double[] chi = new double[zone.Bonds];
        double[]? mixture = null;
        foreach (int element in layout.Elements)
        {
            pairs[layout.PairOf(element).Class] += element / layout.Size <= element % layout.Size ? 1 : 0;
            if (terms[InZone(element)].ToArray() is [var only])
            {
                layout.Fold(moments[Array.IndexOf(sources, only.Source)], chi, element, scale * only.Weight, _workspace);
                continue;
            }

            Array.Clear(mixture ??= new double[layout.Length]);
            foreach (var term in terms[InZone(element)])
                Dense.AddScaled(mixture, term.Weight, moments[Array.IndexOf(sources, term.Source)]);
            layout.Fold(mixture, chi, element, scale, _workspace);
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
        checks.Require("the height of the maximum of χ0", _cubature.LowestDistance, null);
        if (belowFloor)
            checks.Require("the quadratic form of χ0 at its maximum", Mismatch, null);
    }

    public void Release() => _cubature.Release();

    // Spins without a U are polarised by the others. Counted as interacting, they get the vertex's least eigenvalue, which
    // is too small to move the peak and yet gives them their share of each mode.
    private static PeakStructure OverAllOperators(ContinuousPeak peak, Workspace workspace)
    {
        var (zone, ratios) = (peak.Bubble.Sampling.Zone, peak.Modes.Ratios);
        var all = new Operators(ratios.Operators.Atoms, [.. Enumerable.Repeat(1.0, zone.Orbitals)], ratios.Operators.AreCooperPairs);
        var series = new ModeSeries(new(new(zone, isStatic: true), peak.Bubble.StaticInSpace, workspace), new(all, ratios.Elements));
        return new(series, peak.Structure.Maxima.ConvertAll(maximum =>
            series.Expand(maximum.Q, workspace)), series.Expand(peak.Q, workspace));
    }

    private double[] OnBonds(Detuning detuning, Bond[] bonds)
    {
        var (delta, strength, scale, tips) = Parts(detuning, 0);
        double[] values = Array.ConvertAll(_cubature.Waves(new(_peak.Layout, bonds), delta, strength), sum => scale * sum);
        for (int i = 0; i < _peak.Maxima.Count && tips != 0; i++)
        {
            var (shape, q) = (TipShape(i), _peak.Maxima[i].Q);
            foreach (var (index, (a, b, x, y, z)) in bonds.Index())
            {
                var (sin, cos) = double.SinCosPi((q[0] * x) + (q[1] * y) + (q[2] * z));
                values[index] += tips * ((shape[a, b].Real * cos) + (shape[a, b].Imaginary * sin));
            }
        }

        return values;
    }

    // The tip's weight as a matrix over the series' rows.
    private SmallMatrix TipShape(int maximum) => _peak.Series.InverseRoot * Tips[maximum] * _peak.Series.InverseRoot.Adjoint;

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
