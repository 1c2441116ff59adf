using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Susceptibilities;
using Tpsc.Physics.Theory;

namespace Tpsc.Physics.Methods;

/// <summary>
/// All that does not depend on the size of the interaction or on the method: μ0, G0, χ0 and its peak, verified. One serves
/// many points.
/// </summary>
internal sealed class FreeSystem : IDisposable
{
    private readonly Checks _checks;
    private readonly ISummation _summation;
    private readonly Dictionary<int, Peak> _latestPeaks = [];
    private double[]? _velocities;
    private Peak? _peak;

    public FreeSystem(Sampling sampling, double n, ISummation summation, double tolerance, Workspace workspace)
    {
        (Sampling, _summation, _checks) = (sampling, summation, new(tolerance));
        try
        {
            Sea = FermiSea.Fill(sampling.Band, sampling.T, n, workspace);
            Green = LatticeField.OfFreeElectrons(sampling, Sea.Mu, workspace);
            Fillings = sampling.Zone.Symmetry.Equivalent.Length == 1 ? [.. Enumerable.Repeat(n, sampling.Zone.Orbitals)] : Green.Fillings();
            Bubble = Theory.Bubble.Of(Green, Green, workspace);

            bool pairs = sampling.Model.Operators.AreCooperPairs;
            _checks.OfBasis("Tr χ0", (Bubble.Traces.Sum() / Fillings.Sum((pairs ? ChannelKind.Pair : ChannelKind.Spin).FreeTrace)) - 1);
            double uniform = SmallMatrix.Unpack(Bubble.Sampling.Zone.Size,
                Bubble.Static).Among([.. Enumerable.Range(0, Fillings.Length)]).Total.Real;
            double exact = pairs ? 2 * Sea.PairSusceptibility() : Sea.Compressibility;
            _checks.OfBasis(pairs ? "χp0(0, 0) against its closed form" : "χ0(0, 0) against ∂n/∂μ",
                ((uniform / Fillings.Length) - exact) / Math.Max(Bubble.Scale, exact));
            summation.Verify(Bubble, _checks);
        }
        catch
        {
            Green?.Dispose();
            Bubble?.Dispose();
            throw;
        }
    }

    public Sampling Sampling { get; }

    public FermiSea Sea { get; }

    /// <summary>G0(r, τ).</summary>
    public LatticeField Green { get; }

    /// <summary>n_a, each orbital's filling in G0.</summary>
    public double[] Fillings { get; }

    /// <summary>χ0(q, iν).</summary>
    public Susceptibility Bubble { get; }

    /// <inheritdoc cref="FermiVelocity.Products"/>
    public double[] VelocityProducts => _velocities ??= FermiVelocity.Products(Green, Sea);

    /// <summary>The peak for a diagonal vertex in the ratios of the U_a.</summary>
    public Peak Peak(Workspace workspace) => _peak ??= _summation.FindPeak(Bubble, Bubble.Modes(workspace), workspace);

    /// <summary>The peak of ±χ0 w for a channel whose vertex is size × w. The channel diverges where the size reaches its Uc.</summary>
    public (Peak Peak, double Size) PeakOf(Channel channel, Workspace workspace)
    {
        var (vertex, sign) = (channel.Vertex, channel.Kind.Sign);
        if (vertex.Largest == 0 || (sign > 0 && !vertex.Operators.JoinOrbitals))
            return (Peak(workspace), vertex.Mean);
        var ratios = new Vertex(vertex.Operators, Array.ConvertAll(vertex.Elements, element => sign * element / vertex.Largest));
        if (!_latestPeaks.TryGetValue(sign, out var peak) || !peak.Modes.Ratios.Elements.SequenceEqual(ratios.Elements))
            _latestPeaks[sign] = peak = _summation.FindPeak(Bubble, new(Bubble, ratios, workspace), workspace);
        return (peak, vertex.Largest);
    }

    /// <summary>Each orbital's filling in a dressed G. μ fixes their mean, so what that differs by is only rounding.</summary>
    public double[] FillingsOf(LatticeField dressed)
    {
        double[] change = [.. dressed.Fillings().Zip(Green.Fillings(), (after, before) => after - before)];
        double mean = Sampling.Zone.Symmetry.Equivalent.Length == 1 ? change[0] : change.Average();
        return [.. Fillings.Zip(change, (n, more) => n + (more - mean))];
    }

    /// <summary>The checks so far, for a point to continue.</summary>
    public Checks BeginChecks() => _checks.Branch();

    public void Dispose()
    {
        Green.Dispose();
        Bubble.Dispose();
    }
}
