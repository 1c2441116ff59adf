using System.Numerics;
using Tpsc.Physics.Analyses.Spectra.Kernels;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Kernels.Fourier;

namespace Tpsc.Physics.Analyses.Spectra.Line;

/// <summary>
/// The frequencies z_j = x_j + iη, and the times t_n of the series F(x + iη) = Σ_n F_n e^{ixt_n}. A retarded function
/// falls as e^{−ηt}, which sets the last time. It is tapered to 0 at both ends of the period in x, which spreads it to
/// a few times before t = 0. The x_j lie half a step off 0, so that none is close to a Matsubara frequency, whatever η
/// is.
/// </summary>
internal sealed class LineGrid
{
    /// <summary>No larger grid can be indexed.</summary>
    public const int MostTimes = 1 << 25;

    // The end correction of χ0 reads up to this many times from t = 0 on.
    private const int FewestPositiveTimes = 48;

    private readonly double _taper;

    /// <param name="exponent">Errors are about e^{−exponent}.</param>
    /// <param name="reach">
    /// Functions must be exact for |x| up to this, after <paramref name="tapers"/> − 1 further tapers.
    /// </param>
    /// <param name="leastPeriod">A lower bound on the period in x.</param>
    public LineGrid(double eta, double exponent, double reach, int tapers, double leastPeriod)
    {
        // This width balances the frequencies that the tapers take against the times before 0.
        (Eta, Exponent, _taper) =
            (eta, exponent, Math.Max(Math.Sqrt(2 * Math.Max(reach, leastPeriod / 2) * eta / tapers), 2 * eta));
        Period = Math.Max(2 * (reach + (tapers * _taper)), Math.Max(leastPeriod, 4 * _taper));
        double before = 2 * exponent / _taper, after = (exponent / eta) + (before * eta / _taper);
        double earlier = Simd.Width * Math.Ceiling(before / Step / Simd.Width);
        Needed = earlier + Math.Max(after / Step, FewestPositiveTimes);
        Origin = (int)Math.Min(earlier, MostTimes);
        Count = Simd.Width * MixedRadixFft.FastLength((int)Math.Ceiling(Math.Min(Needed, MostTimes) / Simd.Width));
    }

    public double Eta { get; }

    /// <summary>Errors are about e^{−Exponent}.</summary>
    public double Exponent { get; }

    /// <summary>The period in x.</summary>
    public double Period { get; }

    /// <summary>The number of times, and of frequencies: a whole number of vectors.</summary>
    public int Count { get; }

    /// <summary>
    /// The least <see cref="Count"/> that would do. The grid is useless if that exceeds <see cref="MostTimes"/>.
    /// </summary>
    public double Needed { get; }

    /// <summary>The index of t = 0, a whole number of vectors.</summary>
    public int Origin { get; }

    public IndexRange Times => new(0, Count);

    /// <summary>The step in time.</summary>
    public double Step => 2 * Math.PI / Period;

    /// <summary>The largest |x| that the outermost taper leaves untouched.</summary>
    public double Flat => (Period / 2) - _taper;

    public double Time(int index) => (index - Origin) * Step;

    /// <summary>Whether a frequency lies within the period about 0.</summary>
    public bool Spans(double omega) => Math.Abs(omega) <= Period / 2;

    /// <summary>z_j for all j, or for the upper half.</summary>
    public Complex[] Frequencies(bool positive) =>
        [.. Enumerable.Range(positive ? Count / 2 : 0, positive ? Count / 2 : Count)
            .Select(j => new Complex((j + 0.5 - (Count / 2)) * Period / Count, Eta))];

    /// <summary>A smooth window that is 1 in the middle and reaches 0 at |x| = end.</summary>
    public double[] Taper(Complex[] frequencies, double end)
    {
        var kernel = new SemicircleKernel(Exponent);
        return Array.ConvertAll(frequencies, z => kernel.Above(1 + (2 * (Math.Abs(z.Real) - end) / _taper)));
    }
}
