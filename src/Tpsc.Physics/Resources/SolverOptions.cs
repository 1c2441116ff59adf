namespace Tpsc.Physics;

/// <summary>The resources for a computation. None of them changes a number that is reported.</summary>
public sealed record SolverOptions
{
    /// <summary>The threads that one point may use.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>
    /// Overrides <see cref="Threads"/> before each loop, so that a running point can take up cores that fall idle.
    /// </summary>
    internal Func<int>? ThreadsNow { get; init; }

    /// <summary>
    /// The bytes that one point may use; one that needs more is <see cref="PointStatus.Failed"/>. The default is the
    /// memory available to the process.
    /// </summary>
    public long MemoryBudget { get; init; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Receives a line for each TPSC+ step, refinement and other long stage, on the computing thread.</summary>
    public Action<string>? Progress { get; init; }
}
