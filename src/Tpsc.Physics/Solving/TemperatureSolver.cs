using Tpsc.Physics.Results;

namespace Tpsc.Physics.Solving;

/// <summary>Solves points one after another, keeping G0 and χ0 while their <see cref="TemperatureKey"/> stays the same. Not thread-safe.</summary>
internal sealed class TemperatureSolver(SolverOptions options) : IDisposable
{
    public PointResult Solve(Point point, CancellationToken cancellationToken) => throw new NotImplementedException(options.ToString());

    public void Dispose()
    {
    }
}

/// <summary>Cheap forecasts for scheduling.</summary>
internal static class PointCost
{
    /// <summary>The peak bytes that solving the point takes, its fields included.</summary>
    public static long Memory(Point point) => 1_000_000;

    /// <summary>The work, in units of roughly one second on one core.</summary>
    public static double Work(Point point) => 0.01 / point.T;
}

/// <summary>Finds the ordering temperature of a point; its T is ignored.</summary>
internal static class TransitionSearch
{
    public static Transition Find(Point point, SolverOptions options, CancellationToken cancellationToken) => throw new NotImplementedException();
}
