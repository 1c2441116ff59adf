using Tpsc.Physics.Kernels;
using Tpsc.Physics.Roots;
using Tpsc.Physics.Susceptibilities;

namespace Tpsc.Physics.Theory;

/// <summary>
/// The charge sum rules, Tr (χch − χ0)_aa = excess_a, summed with the ratios w of the Uch_a. That is one equation for their size.
/// </summary>
/// <param name="bubbleTraces">Tr χ0_aa.</param>
/// <param name="guess">A mean Uch to start from.</param>
/// <param name="largestChi">The size of χ0(q, 0).</param>
internal sealed class ChargeRule(ScreenedTrace trace, double[] bubbleTraces, double[] excess, double guess, double largestChi)
{
    private double _lnSize = Math.Log(guess);

    // Uch runs from U to many thousands. The logarithm of deficit : remainder is nearly linear in ln Uch throughout.
    public Vertex Solve(Vertex w)
    {
        double whole = w.Dot(bubbleTraces), wanted = -w.Dot(excess);
        var root = new Root("Uch", reach: 2, precision: 1e-13) { Highest = Math.Log(2e16 / largestChi), Noise = 1e-15 };
        _lnSize = root.Find(
            (x, out slope) =>
            {
                double half = Math.Exp(x) / 2, deficit = -trace.Weighted(w, -half, out slope), remainder = whole - deficit;
                slope *= half * ((1 / deficit) + (1 / remainder));
                return remainder > 0 ? Math.Log(deficit / wanted * ((whole - wanted) / remainder)) : double.PositiveInfinity;
            },
            _lnSize);
        return w * Math.Exp(_lnSize);
    }
}
