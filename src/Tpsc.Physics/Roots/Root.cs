using Tpsc.Physics.Accuracy;

namespace Tpsc.Physics.Roots;

/// <summary>
/// Newton's method for a rising function with no known bracket, falling back on bisection. Each evaluation is a pass
/// over the mesh that yields the value and the slope together, which the libraries' root finders cannot use.
/// </summary>
/// <param name="name">The equation, for a failure's message.</param>
/// <param name="reach">The longest first step; it grows until the root is bracketed.</param>
/// <param name="precision">The step at which to stop.</param>
internal sealed class Root(string name, double reach, double precision)
{
    private const int MostSteps = 300;

    public delegate double Function(double x, out double slope);

    /// <summary>Returned if the function is still positive there.</summary>
    public double Lowest { get; init; } = double.NegativeInfinity;

    /// <summary>Returned if the function is still negative there.</summary>
    public double Highest { get; init; } = double.PositiveInfinity;

    /// <summary>A value this small is zero to rounding.</summary>
    public double Noise { get; init; }

    /// <summary>The root. It is always the point evaluated last, so the caller may keep what that computed.</summary>
    public double Find(Function function, double guess)
    {
        double below = double.NegativeInfinity, above = double.PositiveInfinity, x = guess, limit = reach;
        double lastStep = double.PositiveInfinity, stepBefore = lastStep;
        for (int i = 0; i < MostSteps; i++)
        {
            double value = function(x, out double slope);
            if (double.IsNaN(value))
                break;
            (below, above) = value < 0 ? (x, above) : (below, x);
            double step = slope > 0 && double.IsFinite(slope) ? -value / slope : -value * double.PositiveInfinity;
            if (Math.Abs(value) <= Noise || Math.Min(Math.Abs(step), above - below) <= precision + (1e-15 * Math.Abs(x)))
                return x;
            if (double.IsFinite(above - below))
            {
                if (!(x + step > below && x + step < above && Math.Abs(step) < stepBefore / 2))
                    step = ((below + above) / 2) - x;
                (stepBefore, lastStep) = (lastStep, Math.Abs(step));
            }
            else if (Math.Abs(step) > limit)
            {
                step = Math.CopySign(limit, step);
                limit *= 2;
            }

            double next = Math.Clamp(x + step, Lowest, Highest);
            if (next == x)
                return x;
            x = next;
        }

        throw new MissedCheckException($"no root was found for {name}", double.NaN, Remedy.FinerBasis);
    }
}
