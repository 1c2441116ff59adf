using Tpsc.Physics.InfiniteLattice;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Spectra;

/// <summary>The frequencies of <c>spectra: true</c>.</summary>
internal static class SpectralWindow
{
    private const int MostSteps = 4000;

    /// <summary>
    /// They cover the bands and |U| or a quarter of their width on either side, with a
    /// round step of at most η/2, and hold ω = 0. They do not depend on T, so that the curves of a sweep share them.
    /// </summary>
    public static IReadOnlyList<double> Of(Point point)
    {
        double eta = point.Broadening;
        var (low, high) = BandSurvey.Of(Model.Of(point)).Levels(point.N, 0.1 * point.Lattice.LargestHopping);
        double margin = Math.Max(Enumerable.Range(0, point.Lattice.Orbitals).Max(a => Math.Abs(point.Repulsion(a))),
            Math.Max((high - low) / 4, 5 * eta));
        (low, high) = (Math.Min(low, 0) - margin, Math.Max(high, 0) + margin);

        // Dividing by a power of ten gives the doubles nearest to the decimals.
        double wanted = Math.Max(Math.Min(eta / 2, (high - low) / 200), (high - low) / MostSteps) * (1 + 1e-9);
        double scale = Math.Pow(10, -Math.Floor(Math.Log10(wanted))),
            digit = (wanted * scale) switch { >= 5 => 5, >= 2 => 2, _ => 1 };
        int first = (int)Math.Floor((low * scale / digit) + 1e-6), last = (int)Math.Ceiling((high * scale / digit) - 1e-6);
        return [.. Enumerable.Range(first, last - first + 1).Select(i => i * digit / scale)];
    }
}
