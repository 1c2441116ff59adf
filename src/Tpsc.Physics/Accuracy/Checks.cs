namespace Tpsc.Physics.Accuracy;

/// <summary>The self-checks of one attempt at a point. The first one that misses the tolerance ends the attempt.</summary>
/// <param name="tolerance">What the user asked for.</param>
internal sealed class Checks(double tolerance)
{
    /// <summary>Rounding can keep a sound result from a tighter tolerance, so missing one only earns a warning.</summary>
    public const double TightestEnforced = 1e-10;

    // A reported number can be a few times more sensitive than the check that watches it.
    private const double Sensitivity = 4;

    public double Tolerance { get; } = tolerance;

    /// <summary>The largest discrepancy that passes a check.</summary>
    public double Threshold { get; } = Math.Max(tolerance, TightestEnforced) / Sensitivity;

    /// <summary>The largest error so far.</summary>
    public double Error { get; private set; }

    /// <summary>Records an error that a better basis would reduce.</summary>
    public void OfBasis(string name, double error) => Require(name, error, Remedy.FinerBasis);

    public void Require(string name, double error, Remedy? remedy)
    {
        if (!(Math.Abs(error) <= Threshold))
            throw new MissedCheckException(double.IsFinite(error) ? name : $"{name} is not a finite number", Sensitivity * Math.Abs(error), remedy);
        Error = Math.Max(Error, Sensitivity * Math.Abs(error));
    }

    /// <summary>A copy, for a point that builds on checked work shared with others.</summary>
    public Checks Branch() => new(Tolerance) { Error = Error };
}
