using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.LatticeFields;

namespace Tpsc.Physics.Susceptibilities;

/// <summary>
/// Tests that the basis holds the functions that the theory builds, at nodes that played no part in the fit and at the
/// points where their spectra are widest. An error at a high frequency counts once for each frequency near it.
/// </summary>
internal static class BasisFit
{
    /// <summary>
    /// The spectrum of χch ends at its collective mode. With χ0 ≤ M/ν² at high frequency and a band of width W, the mode
    /// lies below √(W² + Uch M/2), and Σ reaches further by the largest |ε − μ0|.
    /// </summary>
    public static void RequireCutoff(Susceptibility bubble, double uch, double mu0)
    {
        var (band, basis, t) = bubble.Sampling;
        double reach = Math.Max(band.Energies[band.Top] - mu0, mu0 - band.Energies[band.Bottom]);
        double excess = (Math.Sqrt((band.Width * band.Width) + (uch * bubble.LargestMoment / 2)) + reach) / t / basis.Cutoff;

        // A Uch found on far too narrow a basis can be far too large, so the cutoff grows in stages.
        if (!(excess <= 1))
        {
            string statement = FormattableString.Invariant(
                $"Uch = {uch:G3} puts the charge mode beyond the frequency cutoff");
            throw new MissedCheckException(
                statement, double.NaN, new(excess < 8 ? (int)Math.Ceiling(Math.Log2(excess)) : 3));
        }
    }

    /// <summary>
    /// The misfit of a response at ν ≠ 0, in each interacting orbital against its own trace.
    /// </summary>
    public static double OfResponse(ScreenedResponse response, Func<int, double> trace)
    {
        var (bubble, (band, basis, t)) = (response.Bubble, response.Bubble.Sampling);
        int size = bubble.Sampling.Zone.Size;
        double misfit = 0;
        foreach (int point in (int[])[bubble.Highest, bubble.Widest])
        {
            var chi = MatrixNodes.At(bubble.Sampling.Complete.Of(bubble.Values), size, point, firstOdd: bubble.Sampling.Zone.FirstOdd);
            MatrixNodes fitted = response.From(chi).Through(basis.Spare.Bosonic), exact = response.From(chi.Through(basis.Spare.Bosonic));
            double[] totals = new double[band.Zone.Orbitals];
            for (int a = 0; a < totals.Length; a++)
            {
                double[] one = fitted.Element(a * (size + 1)), other = exact.Element(a * (size + 1));
                for (int i = 0; i < one.Length; i++)
                    totals[a] += Math.Abs(one[i] - other[i]) * basis.Spare.BosonicFrequencies[i] / Math.PI;
            }

            foreach (int a in bubble.Sampling.Model.Interacting)
                misfit = Math.Max(misfit, totals[a] * t / trace(a));
        }

        return misfit;
    }

    /// <summary>The misfit of an orbital's local Σ(τ) = V(τ) G0(τ), against its value at τ = 0.</summary>
    public static double OfSelfEnergy(LatticeField interaction, LatticeField free, int orbital)
    {
        var spare = free.Sampling.Basis.Spare;
        double[] OnSite(LatticeField field, int part) =>
            field.Sampling.Complete.Of(field.Parts[part]).At(field.Sampling.Complete.Zone.OnSite(orbital));
        double[] v = OnSite(interaction, 0), forward = OnSite(free, 0), backward = OnSite(free, 1), between = spare.Even.Apply(v);
        double misfit = 0;
        foreach (int sign in (int[])[1, -1])
        {
            double[] g = new double[v.Length], sigma = new double[v.Length];
            for (int j = 0; j < v.Length; j++)
            {
                g[j] = forward[j] + (sign * backward[j]);
                sigma[j] = v[j] * g[j];
            }

            var toSpare = sign > 0 ? spare.Even : spare.Odd;
            double[] fitted = toSpare.Apply(sigma), exact = toSpare.Apply(g);
            for (int i = 0; i < fitted.Length; i++)
                misfit = Math.Max(misfit, Math.Abs(fitted[i] - (between[i] * exact[i])));
        }

        return misfit == 0 ? 0 : misfit / Math.Abs(v[0]);
    }

    /// <summary>The misfit of G − G0 at the two ends of the bands.</summary>
    public static double OfGreen(Resolvent green)
    {
        var (band, basis, _) = green.Sampling.Complete;
        var spare = basis.Spare;
        double misfit = 0;
        foreach (int level in (int[])[band.Bottom, band.Top])
        {
            var g = green.At(level / band.Zone.Orbitals);
            var fitted = g.Change.Through(spare.Real, spare.Imaginary);
            var exact = g.Solve(spare.FermionicFrequencies, g.Sigma.Through(spare.Real, spare.Imaginary), lessFree: true);
            foreach (var (i, omega) in spare.FermionicFrequencies.Index())
                misfit = Math.Max(misfit, (fitted[i] - exact[i]).Largest * omega / Math.PI);
        }

        return misfit;
    }
}
