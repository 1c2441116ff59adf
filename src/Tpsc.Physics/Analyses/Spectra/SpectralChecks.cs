using System.Numerics;
using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Analyses.Spectra.Curves;
using Tpsc.Physics.Analyses.Spectra.Equations;
using Tpsc.Physics.Analyses.Spectra.Kernels;
using Tpsc.Physics.Analyses.Spectra.Line;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Spectra;

/// <summary>
/// Watches one attempt at the spectra, and then verifies it. A miss that a larger mesh would mend has a remedy, which is
/// relative to the spectra's mesh. Any other calls for a finer grid.
/// </summary>
internal sealed class SpectralChecks : IDisposable
{
    private readonly Solution _solution;
    private readonly OrbitalZone _zone, _operators;
    private readonly SpectralPlan _plan;
    private readonly double _accuracy;

    // The local bubble and V, and both parts of Σ at k = 0. None depends on which mesh stands in for the infinite lattice.
    private readonly TimeSeries _bubble, _interaction, _sigma;
    private double _tail, _peak;

    public SpectralChecks(Solution solution, Band band, SpectralPlan plan)
    {
        (_solution, _zone, _operators, _plan, _accuracy) =
            (solution, band.Zone, band.OperatorZone, plan, SpectralPlan.Accuracy(solution.Point));
        TimeSeries Trace(int parts) => new(new(0, 1), 1, Grid.Times, parts);
        (_bubble, _interaction, _sigma) = (Trace(1), Trace(1), Trace(2));
        foreach (var part in (NodeArray[])[_bubble[0], _interaction[0], _sigma[0], _sigma[1]])
            part.Clear(solution.Attempt.Workspace);
    }

    private LineGrid Grid => _plan.Grid;

    private double T => _solution.Point.T;

    // βν and βω of the first Matsubara frequencies from 2η on.
    private double Nu => 2 * Math.PI * Math.Ceiling(Grid.Eta / (Math.PI * T));

    private double Omega => Math.PI * ((2 * Math.Ceiling((Grid.Eta / (Math.PI * T)) - 0.5)) + 1);

    public void WatchBubble(TimeSeries bubble) =>
        AddTrace(bubble, _bubble, 0, TraceWeights(_operators, _zone.Count, 1 / _zone.Sites));

    public void WatchSelfEnergy(TimeSeries sigma)
    {
        for (int part = 0; part < 2; part++)
            AddTrace(sigma, _sigma, part, TraceWeights(_zone, 1, 1));
    }

    /// <summary>Also measures V and Φ at the last times, and at times spread over the rest.</summary>
    public void WatchInteraction(TimeSeries series)
    {
        double Part(int part, int time) =>
            series.Times.Contains(time) ? BlockKernels.Largest(series.Block(part, time, 0, _zone.Count)) : 0;
        double Largest(int time) => Math.Max(Part(0, time), Part(1, time));
        AddTrace(series, _interaction, 0, TraceWeights(_operators, _zone.Count, 1 / _zone.Sites));
        _tail = Math.Max(_tail, Largest(Grid.Count - Simd.Width));
        for (int later = Simd.Width; Grid.Origin + later <= Grid.Count; later *= 2)
            _peak = Math.Max(_peak, Largest(Grid.Origin + later - Simd.Width));
    }

    /// <summary>Requires that a function has decayed within the working mesh. It overwrites the sample.</summary>
    public void RequireDecay(string name, ZoneSample sample, bool isSelfEnergy)
    {
        double[] shares = sample.EdgeShares(_solution.Attempt.Workspace), growth = [1, 1, 1];

        // Measured against larger meshes, a curve's error is up to twice the shell's share of the function. For Σ in two
        // or three dimensions it is an eighth of that.
        double allowed = isSelfEnergy && _zone.Axes.Rank > 1 ? 1.5 * _accuracy : _accuracy / 3;
        for (int axis = 0; axis < 3; axis++)
        {
            // The share falls exponentially with the side, from about 1.
            if (shares[axis] > allowed)
            {
                growth[_zone.Axes.LatticeAxis(axis)] =
                    Math.Clamp(Math.Round(Math.Log(allowed / 2) / Math.Log(Math.Min(shares[axis], 0.1)), 2), 1.1, 2);
            }
        }

        if (growth.Max() > 1)
        {
            throw new MissedCheckException($"{name} at the edge of the spectra's working mesh", shares.Max(),
                new(MeshGrowth: growth));
        }
    }

    /// <summary>Requires the decay in time, agreement with the Matsubara solution, and the signs.</summary>
    public void Verify(LineTransforms transforms, ResponseSpectra responses, ElectronSpectra? electrons)
    {
        Require("V at the last time of the spectra", _tail / Math.Max(_peak, double.Epsilon), _accuracy);
        double largest = CompareBubble(transforms);
        Require("the sign of Im χ", responses.WrongSign(largest), _accuracy);
        if (electrons is null)
            return;
        CompareInteraction(transforms);
        CompareSelfEnergy(transforms);
        Require("the sign of Im Σ", electrons.SigmaWrongSign, _accuracy);
        Require("the sign of A", electrons.GreenWrongSign, _accuracy);
    }

    public void Dispose()
    {
        _bubble.Dispose();
        _interaction.Dispose();
        _sigma.Dispose();
    }

    private static void Require(string name, double error, double allowed)
    {
        if (!(error <= allowed))
            throw new MissedCheckException(double.IsFinite(error) ? name : $"{name} is not a finite number", error, null);
    }

    // The weights of Σ_k factor × (the mean of F(k)'s diagonal) over the first few irreducible wave vectors, for each packed element.
    private static double[] TraceWeights(OrbitalZone zone, int points, double factor)
    {
        double[] weights = new double[points * zone.Elements];
        for (int i = 0; i < points * zone.Size; i++)
        {
            weights[(i / zone.Size * zone.Elements) + (i % zone.Size * (zone.Size + 1))] =
                factor * zone.K.Weights[i / zone.Size] / zone.Size;
        }

        return weights;
    }

    private void AddTrace(TimeSeries series, TimeSeries trace, int part, double[] weights)
    {
        int first = Math.Min(series.Points.First * series.Elements, weights.Length), end = weights.Length / series.Elements;
        _solution.Attempt.Workspace.For(series.Times.Count / Simd.Width, Simd.Width, (start, stop) =>
        {
            for (int time = series.Times.First + (start * Simd.Width); start < stop; start++, time += Simd.Width)
            {
                BlockKernels.AddWeighted(trace.Block(part, time, 0, 1), 1, weights.AsSpan(first),
                    series.Block(part, time, 0, end));
            }
        });
    }

    private double CompareBubble(LineTransforms transforms)
    {
        var (zone, basis) = (_solution.Bubble.Sampling.Zone, _solution.Sampling.Basis);
        double[] weights = TraceWeights(zone, zone.Count, 1 / zone.Sites), local = new double[basis.Count];
        for (int block = 0; block < local.Length / Simd.Width; block++)
        {
            var values = _solution.Bubble.Values.Slice(block, 0, weights.Length);
            BlockKernels.AddWeighted(local.AsSpan(block * Simd.Width), 1, weights, values);
        }

        var expected = new Matsubara(Nu * T, basis.BosonicAt([Nu]).Apply(local)[0], _solution.Peak.Chi);
        return Compare("the bubble", expected, _plan.Valid, (omegas, tile) =>
            new BubbleReader(Grid, transforms, _plan.BubbleWidth, Parities.Scalar,
                omegas, _solution.Attempt.Workspace).Read(_bubble, 0, tile));
    }

    private void CompareInteraction(LineTransforms transforms)
    {
        var (zone, basis) = (_solution.Bubble.Sampling.Zone, _solution.Sampling.Basis);
        double[] inTime = new double[basis.Count];
        for (int a = 0; a < zone.Size; a++)
            Dense.AddScaled(inTime, 1.0 / zone.Size, _solution.Interaction!.Values.At(zone.OnSite(a)));
        double[] local = basis.TimeToBosonic.Apply(inTime, 1 / T);
        var expected = new Matsubara(Nu * T, basis.BosonicAt([Nu]).Apply(local)[0], local[0]);
        var valid = _solution.Point.Traits.Iterates ? _plan.Valid : (-Grid.Flat, Grid.Flat);
        Compare("V", expected, valid, (omegas, tile) => Sample(transforms, omegas, _interaction[0], null, tile));
    }

    // At a Matsubara frequency the terms of Σ with V(q, y) cancel, which is why V has a check of its own.
    private void CompareSelfEnergy(LineTransforms transforms)
    {
        var (basis, sigma, orbitals) = (_solution.Sampling.Basis, _solution.Dyson!.Sigma, _zone.Size);
        double Part(NodeArray part, NodeMatrix map) =>
            MatrixNodes.At(part, orbitals, 0).Through(map, T)[0].Trace.Real / orbitals;
        Complex At(double omega) => new(Part(sigma.Re, basis.RealAt([omega])), Part(sigma.Im, basis.ImaginaryAt([omega])));
        var expected = new Matsubara(Omega * T, At(Omega), Complex.Abs(At(Math.PI)));
        Compare("Σ", expected, _plan.Valid, (omegas, tile) => Sample(transforms, omegas, _sigma[0], _sigma[1], tile));
    }

    private void Sample(LineTransforms transforms, double[] omegas, NodeArray re, NodeArray? im, Tile target)
    {
        using var times = new Tile(Grid.Count, 1);
        times.Load(re, im, 0);
        transforms.Sampler(omegas, Grid.Times).Apply(times, target);
    }

    // Returns the function's largest size on the line. These are sums over the zone, which are held to a tenth of a curve's error.
    private double Compare(string name, Matsubara expected, (double Low, double High) valid, Action<double[], Tile> read)
    {
        var cauchy = new CauchyIntegral(Grid, valid.Low, valid.High, expected.Frequency, _accuracy / 10);
        using var tile = new Tile(cauchy.Omegas.Length, 1);
        read(cauchy.Omegas, tile);
        Complex[] values = [.. Enumerable.Range(0, tile.Rows).Select(row => tile[row, 0, 0])];
        double largest = Math.Max(values.Max(Complex.Abs), double.Epsilon);
        double error = Complex.Abs(cauchy.Of(values) - expected.Value) / largest;
        double allowed = cauchy.Uncertainty + (40 * _solution.Attempt.Checks.Threshold * expected.Scale / largest);
        Require($"{name} at real frequencies, carried to the Matsubara axis,", error, allowed);
        return largest;
    }

    // A value of the Matsubara solution, whose own error is a small share of the scale.
    private sealed record Matsubara(double Frequency, Complex Value, double Scale);
}
