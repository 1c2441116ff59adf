using Tpsc.Physics.Resources;
using Tpsc.Physics.Roots;
using Tpsc.Physics.Zones;
using static Tpsc.Physics.Kernels.GreenKernels;

namespace Tpsc.Physics.Theory;

/// <summary>
/// Free electrons at a chemical potential: n = (2/NM) Σ_kn f(ε_n(k) − μ). On a small cold mesh n(μ) has plateaus, so the
/// count is kept as electrons above μ, holes below it and whole levels, which loses no digits.
/// </summary>
internal sealed class FermiSea
{
    // Below this the sums feel the floor of the kernel's exponential.
    private const double Faint = 1e-100;

    private readonly Band _band;
    private readonly double _t, _spareLevels;
    private readonly double[] _sums;

    public FermiSea(Band band, double t, double n, double mu, Workspace workspace)
    {
        (_band, _t, Mu) = (band, t, mu);
        _sums = band.FermiSums(mu, t, workspace);

        // A nearly full band is counted by its holes. A filling such as 10/9 closes a shell exactly, although no
        // double does.
        double sites = band.States, spare = n > 1
            ? _sums[Below] - sites + ((2 - n) / 2 * sites)
            : _sums[Below] - (n / 2 * sites);
        _spareLevels = Math.Abs(spare) <= 2e-16 * n * sites && _sums[Below] < sites ? 0 : spare;
    }

    public double Mu { get; }

    /// <summary>n(μ) − n.</summary>
    public double Surplus => 2 * (_sums[Electrons] - _sums[Holes] + _spareLevels) / _band.States;

    /// <summary>∂n/∂μ, which is Σ_ab χ0_ab(q = 0, ν = 0) / M.</summary>
    public double Compressibility => 2 * (_sums[ElectronSpread] + _sums[HoleSpread]) / _t / _band.States;

    /// <summary>(2/NM) Σ_kn ε f.</summary>
    public double KineticEnergy => 2 * _sums[Energy] / _band.States;

    /// <summary>The sea at μ0, which holds n electrons per orbital.</summary>
    public static FermiSea Fill(Band band, double t, double n, Workspace workspace)
    {
        FermiSea? sea = null;
        double scale = band.Zone.Axes.Lattice.LargestHopping;
        new Root("μ0", scale + t, 1e-14 * (scale + t)).Find(
            (mu, out slope) => (sea = new(band, t, n, mu, workspace)).Imbalance(out slope),
            (t * Math.Log(n / (2 - n))) + ((n - 1) * band.Width / 3));
        return sea!;
    }

    /// <summary>The part of <see cref="KineticEnergy"/> that is the orbitals' on-site energies.</summary>
    public double OnSiteEnergy() => Array.TrueForAll(_band.OrbitalEnergies, energy => energy == 0)
        ? 0
        : 2 * _band.Mean(level => _band.OnSiteEnergyOf(level) / (1 + Math.Exp((_band.Energies[level] - Mu) / _t)));

    /// <summary>Σ_ab χp0_ab(q = 0, ν = 0) / M, which is the mean of tanh(ξ/2T) / 2ξ.</summary>
    public double PairSusceptibility() =>
        _band.Mean(level => (_band.Energies[level] - Mu) / (2 * _t) is not 0 and var x ? Math.Tanh(x) / x : 1) / (4 * _t);

    // ln(too many / too few), which is nearly linear in μ both on a plateau and outside the band.
    private double Imbalance(out double slope)
    {
        double over = _sums[Electrons] + Math.Max(_spareLevels, 0), under = _sums[Holes] + Math.Max(-_spareLevels, 0);
        if (_spareLevels == 0 && Math.Min(over, under) < Faint)
        {
            slope = 2 / _t;
            return LogCarriers(1) - LogCarriers(-1);
        }

        slope = ((_sums[ElectronSpread] / over) + (_sums[HoleSpread] / under)) / _t;
        return Math.Log(over / under);
    }

    // ln Σ f(|ε − μ|) over the levels on one side of μ, however far away they are.
    private double LogCarriers(int side)
    {
        double nearest = double.PositiveInfinity, sum = 0;
        for (int level = 0; level < _band.Levels; level++)
        {
            double x = (_band.Energies[level] - Mu) / _t;
            if (x < 0 != side < 0)
                continue;
            x = Math.Abs(x);
            if (x < nearest)
                (sum, nearest) = (sum * Math.Exp(x - nearest), x);
            sum += _band.Weights[level] * Math.Exp(nearest - x) / (1 + Math.Exp(-x));
        }

        return Math.Log(sum) - nearest;
    }
}
