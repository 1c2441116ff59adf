using Tpsc.Physics.Accuracy;
using Tpsc.Physics.ImaginaryTime;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Susceptibilities;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.InfiniteLattice;

/// <summary>
/// The infinite lattice. G0 and χ0 decay over the thermal length however large ξ is, so a mesh of a few dozen such
/// lengths gives them, and every smooth sum, exactly. Only the static spin term needs a true integral.
/// </summary>
internal sealed class InfiniteSummation(Point point) : ISummation
{
    private const double CloseSecond = 1e-3, HeightRounding = 1e-15;

    private readonly CellArrays _cellArrays = new();

    public Peak FindPeak(Susceptibility bubble, StaticModes modes, Workspace workspace)
    {
        var series = new ModeSeries(bubble.Series(workspace), modes.Ratios);
        var (maxima, margin) = new MaximumSearch(modes, series, workspace).Find();
        double[] AsGiven(Expansion maximum) => [.. bubble.Sampling.Zone.Axes.ToLattice(maximum.Q), 0, 0];
        var top = maxima.Aggregate((a, b) => WaveVectors.Follows(AsGiven(b), AsGiven(a), 1e-6) ? b : a);
        return new ContinuousPeak(bubble, modes, new(series, maxima, top) { Margin = margin });
    }

    public IStaticIntegral StaticIntegral(Peak peak, Workspace workspace) =>
        new InfiniteIntegral(((ContinuousPeak)peak).Structure, point.Tolerance, _cellArrays, workspace);

    public IStaticIntegral QuickStaticIntegral(Peak peak, Workspace workspace) => new ShortRangedIntegral(peak, point.Tolerance, workspace);

    public void Verify(Susceptibility bubble, Checks checks)
    {
        // Periodic images add G0(r) G0(N − r) to χ0(r): about the edge's value, at each of the N sites along the way.
        CellEdge.VerifyAtEdge(bubble.Sampling.Zone, checks, "χ0(r)", r => bubble.StaticInSpace[r], 1 / bubble.Scale);
        if (bubble.Sampling.Core is not { } core)
            return;

        // What the core cuts off in χ0 is G0 at its own first frequency, times G0 at the lowest.
        var free = bubble.Origin!.Left;
        var orbitals = free.Sampling.Complete;
        double Size(int r, int node) => Fermionic(core, orbitals.Of(free.Forward).At(r), orbitals.Of(free.Backward).At(r), node);
        int first = FirstOfCore(core, Part.Odd);
        CellEdge.VerifyAtEdge(orbitals.Zone, checks, "χ0(r) at higher frequencies", r =>
            Size(r, 0) * Size(r, first), 4 * core.Beta / bubble.Scale);
    }

    // A peak just below the highest contributes to the sum rule until δ falls below the difference of their heights, so the
    // logarithm of that difference enters ln δ. The two may be equal but for the finite mesh; a larger mesh then shows
    // that. In three dimensions there is no logarithm.
    public void Verify(Peak peak, Detuning detuning, Checks checks)
    {
        var (zone, margin) = (peak.Bubble.Sampling.Zone, ((ContinuousPeak)peak).Structure.Margin);
        if (zone.Axes.Rank == 3 || margin + detuning.Delta > CloseSecond)
            return;
        double sensitivity = 1 / ((margin + detuning.Delta) * -detuning.LnDelta),
            weight = Math.Min(sensitivity, checks.Threshold / ModeSeries.Tie);
        CellEdge.VerifyAtEdge(zone, checks, "χ0(r), which decides between two close peaks,", r =>
            peak.Bubble.StaticInSpace[r], weight / peak.Chi);
        checks.Require("the difference between the two highest peaks of χ0", HeightRounding * sensitivity, null);
    }

    public void Verify(Fluctuations interaction, Checks checks)
    {
        var sampling = interaction.Sampling;
        var (zone, complete) = (sampling.Zone, sampling.Complete);

        // A large Uch speeds up the charge mode, which then reaches further than G0 does. Uch feels V(0) about fourfold.
        double[] average = sampling.Nodes.ToFrequencies[(int)Part.Bosonic].Row(0);
        double OnMesh(int r)
        {
            double rest = interaction.BeyondMesh?[r] ?? 0;
            double[] v = Array.ConvertAll(interaction.Values.At(r), value => value - rest);
            return Math.Max(Math.Abs(v[0]), Math.Abs(Dense.Dot(average, v)));
        }

        double weight = 4 / LargestOnSite(complete.Zone, r => Math.Abs(complete.Of(interaction.Values)[r, 0]));
        CellEdge.VerifyAtImages(zone, checks, "V(r)", OnMesh, weight);
        if (sampling.Core is { } core)
        {
            double[] first = core.Basis.TimeToBosonic.Row(FirstOfCore(core, Part.Bosonic));
            CellEdge.VerifyAtImages(core.Zone, checks, "V(r) at higher frequencies", r =>
                Dense.Dot(first, core.Of(interaction.Values).At(r)), 4 * weight);
        }
    }

    public void Verify(Resolvent green, Checks checks, Workspace workspace)
    {
        // T G(r, iπT) is the frequency that decays most slowly.
        using var g = green.LowestInSpace(workspace);
        CellEdge.VerifyAtImages(green.Sampling.Zone, checks, "G(r)", r => double.Hypot(g[r, 0], g[r, 1]), 8);
    }

    public void Verify(FieldProduct sigma, Checks checks)
    {
        var sampling = sigma.Sampling;
        double Sigma(Sampling mesh, int r, int node)
        {
            var (parts, maps) = (sigma.On(r, mesh), mesh.Nodes.ToFrequencies);
            return double.Hypot(Dense.Dot(maps[(int)Part.Odd].Row(node), parts[1]), Dense.Dot(maps[(int)Part.Even].Row(node), parts[0]));
        }

        if (LargestOnSite(sampling.Complete.Zone, r => Sigma(sampling.Complete, r, 0)) is not (> 0 and var onSite))
            return;

        // Beyond the edge the tail adds up over one decay length, about a fortieth of the side.
        CellEdge.VerifyAtEdge(sampling.Zone, checks, "Σ(r)", r => Sigma(sampling, r, 0), 1 / (40 * onSite));
        if (sampling.Core is { } core && FirstOfCore(core, Part.Odd) is var first)
            CellEdge.VerifyAtEdge(core.Zone, checks, "Σ(r) at higher frequencies", r => Sigma(core, r, first), 1 / (40 * onSite));
    }

    // The size at one frequency node of a function of τ and β − τ.
    private static double Fermionic(Sampling mesh, double[] forward, double[] backward, int node)
    {
        double[] odd = mesh.Basis.OddToReal.Row(node), even = mesh.Basis.EvenToImaginary.Row(node);
        return double.Hypot(
            Dense.Dot(odd, forward) - Dense.Dot(odd, backward), Dense.Dot(even, forward) + Dense.Dot(even, backward));
    }

    // The node of the lowest frequency that only the core has.
    private static int FirstOfCore(Sampling core, Part part) =>
        core.Nodes.Indices(part).Index().Where(node => node.Item >= NodeSet.Low).MinBy(node => node.Item).Index;

    private static double LargestOnSite(OrbitalZone zone, Func<int, double> size) =>
        zone.Axes.Model.Interacting.Max(a => size(zone.OnSite(a)));
}
