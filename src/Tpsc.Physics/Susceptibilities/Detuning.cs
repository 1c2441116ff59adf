namespace Tpsc.Physics.Susceptibilities;

/// <summary>
/// δ = 1 − Usp/Uc, held as z = ln(δ / (1 − δ)). That keeps the digits of δ near the instability, those of 1 − δ at small
/// U, and ln δ past the range of a double.
/// </summary>
internal readonly record struct Detuning(double Z)
{
    /// <summary>Usp = 0.</summary>
    public static Detuning Free => new(double.PositiveInfinity);

    /// <summary>δ = 5e-53, where a three-dimensional integral has reached its value at δ = 0 to rounding.</summary>
    public static Detuning Critical => new(-120);

    public double Delta => Z < 0 ? Math.Exp(Z) / (1 + Math.Exp(Z)) : 1 / (1 + Math.Exp(-Z));

    /// <summary>1 − δ = Usp/Uc.</summary>
    public double Strength => 1 / (1 + Math.Exp(Z));

    public double LnDelta => Math.Min(Z, 0) - Math.Log(1 + Math.Exp(-Math.Abs(Z)));

    /// <summary>For 0 ≤ Usp &lt; Uc.</summary>
    public static Detuning Of(double usp, double uc) => new(Math.Log((uc - usp) / usp));
}
