using MathNet.Numerics.Integration;
using Tpsc.Physics.Roots;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Theory;

/// <summary>
/// f(U, T, n) = f0(T, n) + ∫₀^U D(U′) dU′ for each of equivalent orbitals. TPSC has no free-energy functional, so this route is a
/// choice; see docs/thermodynamics.md.
/// </summary>
internal static class FreeEnergy
{
    /// <summary>The energy, entropy and specific heat at U = 0 and fixed n. Then f0 = e0 − T s0.</summary>
    public static (double Energy, double Entropy, double SpecificHeat) OfFreeElectrons(Band band, FermiSea sea, double n, double t)
    {
        // The moments of x = (ε − μ)/T with the weight f (1 − f).
        double entropy = 0, weight = 0, first = 0, second = 0;
        for (int level = 0; level < band.Levels; level++)
        {
            double x = (band.Energies[level] - sea.Mu) / t, boltzmann = Math.Exp(-Math.Abs(x)), carriers = boltzmann / (1 + boltzmann);
            double states = 2 * band.Weights[level] / band.States, spread = states * carriers * (1 - carriers);
            entropy += states * ((Math.Abs(x) * carriers) - LnOneMinus(carriers));
            (weight, first, second) = (weight + spread, first + (spread * x), second + (spread * x * x));
        }

        return (sea.KineticEnergy + (band.OnSite * n), entropy, weight > 0 ? Math.Max(second - (first * (first / weight)), 0) : 0);
    }

    /// <summary>
    /// ∫₀^U (D − n²/4) dU′. The ansatz says Usp = (1 − x) U′ and D = n²/4 + x (D∞ − n²/4), so two integrations by parts give
    /// <code>
    /// ∫₀^U x dU′ = U [x + (1 − x) ln(1 − x)] − ∫₀^Usp ln(1 − x(u)) du
    /// </code>
    /// The right-hand side is stationary in Usp, and has none of the near-kink that D(U′) has where ξ takes off: that whole
    /// range of U′ lies next to u = Uc. For an attractive U, read |U| and |Upp|.
    /// </summary>
    /// <param name="curve">It must reach |U|.</param>
    /// <returns>The integral, and the relative error of the part of the curve that it used.</returns>
    public static (double Value, double Error) OfCorrelations(SumRuleCurve curve, double u, double n)
    {
        double size = Math.Abs(u), end = DepthOfRoot(curve, size), x = Math.Max(1 - (curve.Vertex(end) / size), 0);
        double integral = size * (x + ((1 - x) * LnOneMinus(x)));
        foreach (var (from, to) in SumRuleCurve.PanelsUpTo(end))
        {
            // The rule's estimate is the error of its lower order, so the result is exact to rounding.
            integral -= GaussKronrodRule.Integrate(
                depth => LnOneMinus(curve.Share(depth)) * curve.Uc * Math.Exp(-depth), from, to, out _, out _, 1e-10, 20, 21);
        }

        double doccAtInfinity = u > 0 ? Math.Max(n - 1, 0) : n / 2;
        return (Math.Sign(u) * (doccAtInfinity - (n * n / 4)) * integral, curve.ErrorAt(end));
    }

    // The sum rule with the ansatz: Usp/U + x = 1.
    private static double DepthOfRoot(SumRuleCurve curve, double u)
    {
        const double Step = 1e-6;
        double deepest = Math.Log(curve.DepthFor(u)!.Value);
        double Miss(double lnDepth) => Math.Log((curve.Vertex(Math.Exp(lnDepth)) / u) + curve.Share(Math.Exp(lnDepth)));
        return Math.Exp(new Root("Usp", reach: 2, precision: 1e-13) { Highest = deepest }.Find(
            (lnDepth, out slope) =>
            {
                double miss = Miss(lnDepth);
                slope = (miss - Miss(lnDepth - Step)) / Step;
                return miss;
            },
            Math.Min(Math.Log(u / curve.Uc), deepest)));
    }

    private static double LnOneMinus(double x) => MathNet.Numerics.SpecialFunctions.Log1p(-x);
}
