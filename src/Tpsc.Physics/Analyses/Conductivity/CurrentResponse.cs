using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Tpsc.Physics.ImaginaryTime;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Theory;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Analyses.Conductivity;

/// <summary>
/// The current-current response of one band at ν ≠ 0, after Bergeron, Hankevych, Kyung and Tremblay, arXiv:1101.4037:
/// <code>
/// χjj(ν)    = −2 Tr v_k G(k,ω) G(k,ω+ν) [v_k + Λ_MT + Λ_AL]
/// Λ_MT      = [Σv(k,ω) − Σv(k,ω+ν)] / iν         Σv(r,τ) = V(r,τ) h(r,τ),   h(k,τ) = v_k G0(k,τ)
/// Λ_AL(r,τ) = δV(r,τ) G0(r,τ)
/// δV(q,ν′)  = (U/8) [3 Usp a(ν′) a(ν′+ν) + Uch b(ν′) b(ν′+ν)] [K(q,ν′) − K(q,ν′+ν)] / iν
/// K(r,τ)    = 2 [h(r,τ) G0(−r,β−τ) − G0(r,τ) h(−r,β−τ)],   a = 1/(1 − Usp χ0/2),   b = 1/(1 + Uch χ0/2)
/// </code>
/// Its fields lie on a zone with the symmetry of v. Whatever depends on ν is on the nodes of a <see cref="TwoCutBasis"/>.
/// </summary>
internal sealed class CurrentResponse : IDisposable
{
    /// <summary>The nodes of <see cref="Terms"/>.</summary>
    public const int Bubble = 0, MakiThompson = 1, AslamazovLarkin = 2, TermCount = 3;

    private readonly Owner _fields = new();
    private readonly Workspace _workspace;
    private readonly double _mu;
    private readonly double[] _v;
    private readonly Enhancement[] _channels;
    private readonly LatticeField _g0, _sigma, _chi0, _sigmaV, _k;

    public CurrentResponse(Solution solution, Velocity velocity)
    {
        var (band, basis, t) = solution.Sampling;
        var workspace = _workspace = solution.Attempt.Workspace;
        Sampling = new(band.Under(velocity.Group, workspace), basis, t);
        (_mu, _v) = (solution.Dyson!.Mu, velocity.On(Sampling.Zone, workspace));
        _channels = Array.ConvertAll(solution.Vertices!.Channels, channel => Enhancement.Of(channel, solution, Sampling));
        try
        {
            _g0 = _fields.Add(solution.Attempt.Free.Green.On(Sampling, workspace));
            using (var h = solution.Attempt.Free.Green.On(Sampling, workspace))
            {
                h.MultiplyInMomentum(_v, workspace);
                using (var interaction = solution.Interaction!.On(Sampling, workspace))
                    _sigmaV = _fields.Add(SelfEnergy.Of(interaction, h, workspace));

                // h is odd in r, so the two terms of K are each other's image under τ → β − τ.
                _k = _fields.Add((4 * (h * _g0.Reversed())).ToMomentumAndFrequency(workspace));
            }

            _sigma = _fields.Add(solution.Dyson.Sigma.On(Sampling, workspace));
            _chi0 = _fields.Add(solution.Bubble.On(Sampling, workspace));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Sampling Sampling { get; }

    /// <summary>The three terms of χjj(ν) before the sum over k, as functions of r. Their values at r = 0 are the terms.</summary>
    public NodeArray Terms(TwoCutBasis nodes) => Owned.Fill(new NodeArray(Sampling.Zone.Capacity, TermCount), terms =>
    {
        var (zone, basis) = (Sampling.Zone, Sampling.Basis);
        double[] Shifted(double[] frequencies) => Array.ConvertAll(frequencies, frequency => frequency + nodes.Nu);
        using NodeArray im = new(zone.Capacity, nodes.Count), re = new(zone.Capacity, nodes.Count);

        NodeMatrix atNu = basis.BosonicAt(nodes.BosonicFrequencies), atShiftedNu = basis.BosonicAt(Shifted(nodes.BosonicFrequencies));
        _workspace.For(zone.Count, (start, end) =>
        {
            ChangeOfInteraction(im, atNu, atShiftedNu, start, end);
            nodes.BosonicToTime.Apply(im, 1, start, end);
        });
        zone.ToSpace(im, _workspace);

        NodeMatrix evenAtTimes = basis.EvenAt(nodes.Times), oddAtTimes = basis.OddAt(nodes.Times);
        _workspace.For(zone.Bonds, (start, end) => TimesFreeGreen(im, re, evenAtTimes, oddAtTimes, start, end));
        zone.ToMomentum(im, _workspace);
        zone.ToMomentum(re, _workspace);

        Frequencies omega = new(basis, nodes.FermionicFrequencies), shiftedOmega = new(basis, Shifted(nodes.FermionicFrequencies));
        terms.Clear(_workspace);
        _workspace.For(zone.Count, (start, end) =>
        {
            nodes.EvenToImaginary.Apply(im, Sampling.Beta, start, end);
            nodes.OddToReal.Apply(re, Sampling.Beta, start, end);
            SumOverFrequencies(terms, re, im, nodes, omega, shiftedOmega, start, end);
        });
        zone.ToSpace(terms, _workspace);
    });

    public void Dispose() => _fields.Dispose();

    // iν δV(q, ν′)
    [MethodImpl(Hot)]
    private unsafe void ChangeOfInteraction(NodeArray change, NodeMatrix atNu, NodeMatrix atShiftedNu, int start, int end)
    {
        NodeArray bubble = _chi0.Values, k = _k.Values;
        for (int block = 0; block < change.Blocks; block++)
        {
            for (int q = start; q < end; q++)
            {
                Lanes chi0 = atNu.Apply(bubble, q, block), shiftedChi0 = atShiftedNu.Apply(bubble, q, block), bracket = default;
                foreach (var channel in _channels)
                {
                    var a = block == 0 ? channel.At(chi0).WithElement(0, channel.Static[q]) : channel.At(chi0);
                    bracket += a * channel.At(shiftedChi0) * channel.Weight;
                }

                change.Block(block)[q] = bracket * (atNu.Apply(k, q, block) - atShiftedNu.Apply(k, q, block));
            }
        }
    }

    // iν Λ_AL(r, τ) = iν δV G0, as its even and odd parts. The first takes the place of δV.
    [MethodImpl(Hot)]
    private unsafe void TimesFreeGreen(NodeArray even, NodeArray odd, NodeMatrix evenAtTimes, NodeMatrix oddAtTimes, int start, int end)
    {
        NodeArray forward = _g0.Forward, backward = _g0.Backward;
        for (int block = 0; block < even.Blocks; block++)
        {
            for (int r = start; r < end; r++)
            {
                var change = even.Block(block)[r];
                even.Block(block)[r] = change * (evenAtTimes.Apply(forward, r, block) + evenAtTimes.Apply(backward, r, block));
                odd.Block(block)[r] = change * (oddAtTimes.Apply(forward, r, block) - oddAtTimes.Apply(backward, r, block));
            }
        }
    }

    // −2T Σ_ω v G G′ Λ = −(2T/ν) Σ_ω Im v G G′ iνΛ for each term, with energies in units of T. A prime stands for ω + ν.
    [MethodImpl(Hot)]
    private unsafe void SumOverFrequencies(
        NodeArray terms, NodeArray re, NodeArray im, TwoCutBasis nodes, Frequencies omega, Frequencies shifted, int start, int end)
    {
        double beta = Sampling.Beta;
        for (int block = 0; block < re.Blocks; block++)
        {
            var weights = Load(nodes.FermionicTrace, block * Width) * (-2 * beta / nodes.Nu);
            for (int k = start; k < end; k++)
            {
                var level = All(beta * (_mu - Sampling.Band.Energies[k]));
                ComplexLanes z = new(level, omega.Values(block)), sigma = omega.Of(_sigma, k, block);
                ComplexLanes shiftedZ = new(level, shifted.Values(block)), shiftedSigma = shifted.Of(_sigma, k, block);
                var pair = ComplexLanes.Inverse((z - sigma) * (shiftedZ - shiftedSigma)) * (weights * _v[k]);

                // 1/zz′ adds up to 0. Leaving it out keeps the bubble's digits where Σ is small.
                var dressing = ((sigma * (shiftedZ - shiftedSigma)) + (z * shiftedSigma)) * ComplexLanes.Inverse(z * shiftedZ);
                ComplexLanes bare = dressing * new ComplexLanes(default, All(nodes.Nu * _v[k]));
                ComplexLanes makiThompson = omega.Of(_sigmaV, k, block) - shifted.Of(_sigmaV, k, block);
                ComplexLanes aslamazovLarkin = new(re.Block(block)[k], im.Block(block)[k]);
                terms[k, Bubble] += Vector512.Sum((pair * bare).Im);
                terms[k, MakiThompson] += Vector512.Sum((pair * makiThompson).Im);
                terms[k, AslamazovLarkin] += Vector512.Sum((pair * aslamazovLarkin).Im);
            }
        }
    }

    /// <summary>Fermionic frequencies βω other than the basis's nodes, and the values of a field there.</summary>
    private sealed class Frequencies(DlrBasis basis, double[] omegas)
    {
        private readonly NodeMatrix _real = basis.RealAt(omegas), _imaginary = basis.ImaginaryAt(omegas);

        [MethodImpl(Inline)]
        public Lanes Values(int block) => Load(omegas, block * Width);

        [MethodImpl(Inline)]
        public ComplexLanes Of(LatticeField field, int point, int block) =>
            new(_real.Apply(field.Re, point, block), _imaginary.Apply(field.Im, point, block));
    }
}
