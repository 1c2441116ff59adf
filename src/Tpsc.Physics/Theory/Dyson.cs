using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Roots;

namespace Tpsc.Physics.Theory;

/// <summary>
/// G(k, iω) = [iω + μ − h(k) − Σ(k, iω)]⁻¹, with μ fixed by n, and its traces, which are means over the orbitals.
/// </summary>
internal sealed class Dyson
{
    private FermiSea _sea;
    private GreenTraces _traces = null!;

    /// <param name="sea">The free electrons at μ0.</param>
    public Dyson(LatticeField sigma, FermiSea sea, Point point, Workspace workspace)
    {
        var (band, _, t) = sigma.Sampling;
        double orbitals = point.Lattice.Orbitals, scale = point.Lattice.LargestHopping + t;
        _sea = sea;

        // n(μ) is that of free electrons at the same μ, which is exact, plus the change that Σ makes.
        double Surplus(double mu, out double slope)
        {
            _sea = mu == _sea.Mu ? _sea : new(band, t, point.N, mu, workspace);
            _traces = new Resolvent(sigma, mu).Traces(workspace);
            if (mu == sea.Mu)
                TrSigmaG0 = t * _traces.SigmaG0 / orbitals;
            slope = _sea.Compressibility + (2 * _traces.DensitySlope / t / orbitals);
            return point.IsFree ? 0 : _sea.Surplus + (2 * _traces.Density / orbitals);
        }

        Green = new(sigma, new Root("μ", scale / 2, 1e-12 * scale).Find(Surplus, sea.Mu));
        TrSigmaG = t * _traces.SigmaG / orbitals;
        KineticEnergy = _sea.KineticEnergy + (2 * _traces.Energy / orbitals);
    }

    public Resolvent Green { get; }

    public LatticeField Sigma => Green.Sigma;

    /// <summary>μ less the mean on-site energy.</summary>
    public double Mu => Green.Mu;

    public double TrSigmaG0 { get; private set; }

    public double TrSigmaG { get; }

    /// <summary>(2/NM) Σ_k Tr h(k) n_k, without the mean on-site energy.</summary>
    public double KineticEnergy { get; }

    /// <summary>The same without any on-site energy.</summary>
    public double HoppingEnergy() => KineticEnergy - _sea.OnSiteEnergy() - (2 * _traces.OnSiteEnergy / Sigma.Sampling.Model.Orbitals);
}
