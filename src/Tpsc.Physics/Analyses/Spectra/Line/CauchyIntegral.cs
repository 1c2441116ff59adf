using System.Numerics;

namespace Tpsc.Physics.Analyses.Spectra.Line;

/// <summary>
/// Cauchy's integral, from a segment of the line Im z = η up to a Matsubara frequency z_0. That direction is the stable
/// one. The rest of the line is silenced by the analytic factor [(z_0 − p)/(z − p)]^m, with p below the segment's
/// centre (Carleman's formula). It amplifies errors once z_0 is far from the segment, and <see cref="Uncertainty"/>
/// says by how much.
/// </summary>
internal sealed class CauchyIntegral
{
    private const int LeastPower = 4, MostPower = 32;

    private readonly Complex[] _weights;

    /// <param name="frequency">Im z_0, at least 2η.</param>
    /// <param name="accuracy">That of the values on the segment, relative to the largest.</param>
    public CauchyIntegral(LineGrid grid, double low, double high, double frequency, double accuracy)
    {
        double half = (high - low) / 2, depth = half / 2;
        Complex pole = new(low + half, grid.Eta - depth), target = new(0, frequency);
        double gain = Complex.Abs(target - pole) / depth, atEnds = gain / Math.Sqrt(5);
        int power = Enumerable.Range(LeastPower, MostPower - LeastPower + 1)
            .MinBy(m => (accuracy * Math.Pow(gain, m)) + Math.Pow(atEnds, m));

        // The trapezoid rule must resolve the function, the pole at z_0, and the factor's phase.
        int count =
            (int)Math.Ceiling(half / Math.PI * ((grid.Exponent / grid.Eta) + (3 * (power + grid.Exponent) / depth)));
        double step = 2 * half / count;
        Omegas = [.. Enumerable.Range(0, count).Select(j => low + ((j + 0.5) * step))];
        _weights = Array.ConvertAll(Omegas, omega =>
        {
            var z = new Complex(omega, grid.Eta);
            return Complex.Pow((target - pole) / (z - pole), power) / (z - target) * new Complex(0, -step / (2 * Math.PI));
        });
        Uncertainty = (accuracy * Math.Max(_weights.Sum(Complex.Abs), 1)) + Math.Pow(atEnds, power);
    }

    /// <summary>Where the function is needed.</summary>
    public double[] Omegas { get; }

    /// <summary>The error of <see cref="Of"/> that is no fault, relative to the largest value on the segment.</summary>
    public double Uncertainty { get; }

    /// <summary>F(z_0), from F at the <see cref="Omegas"/>.</summary>
    public Complex Of(Complex[] values) =>
        _weights.Zip(values).Aggregate(Complex.Zero, (sum, term) => sum + (term.First * term.Second));
}
