namespace Tpsc.Physics.Accuracy;

/// <summary>Refinement has ended without an answer.</summary>
internal sealed class UnsolvedException(PointStatus status, string message, double? error) : Exception(message)
{
    public PointStatus Status { get; } = status;

    public double? Error { get; } = error;
}
