namespace Tpsc.Physics.Accuracy;

/// <summary>Ends an attempt at a point; the solver then refines, or reports the point as unconverged.</summary>
/// <param name="check">What was checked, as a noun phrase; with no error to give, the whole statement.</param>
/// <param name="error">By how much it missed; not finite if that is unknown.</param>
/// <param name="remedy">What might help, or null if nothing would.</param>
internal sealed class MissedCheckException(string check, double error, Remedy? remedy)
    : Exception(double.IsFinite(error) ? FormattableString.Invariant($"{check} is off by {error:0.0e0}") : check)
{
    public double? Error { get; } = double.IsFinite(error) ? error : null;

    public Remedy? Remedy { get; } = remedy;
}
