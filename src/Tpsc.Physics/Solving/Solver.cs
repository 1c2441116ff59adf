using Tpsc.Physics.Solving;

namespace Tpsc.Physics;

/// <summary>Solves points. A result depends on its point alone: not on the threads, the order or the other points.</summary>
public static class Solver
{
    /// <summary>
    /// Raised whenever a change can alter the bits of a result, so that a cluster never mixes two solvers.
    /// </summary>
    internal const int Revision = 6;

    /// <summary>Solves one point.</summary>
    /// <exception cref="ArgumentException">A value of the point is out of range; the message names it.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static PointResult Solve(
        Point point, SolverOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(point);
        using var solver = new TemperatureSolver(options ?? new());
        return solver.Solve(point, cancellationToken);
    }

    /// <summary>
    /// Solves points one after another, as they are enumerated. Neighbours that differ only in U, the method or the
    /// outputs share one G0 and χ0.
    /// </summary>
    /// <inheritdoc cref="Solve" path="/exception"/>
    public static IEnumerable<PointResult> SolveAll(
        IEnumerable<Point> points, SolverOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(points);
        return Results();

        IEnumerable<PointResult> Results()
        {
            using var solver = new TemperatureSolver(options ?? new());
            foreach (var point in points)
                yield return solver.Solve(point, cancellationToken);
        }
    }

    /// <summary>Finds the highest temperature at which the point orders. Its own T and its outputs are ignored.</summary>
    /// <inheritdoc cref="Solve" path="/exception"/>
    public static Transition FindTransition(
        Point point, Order order = Order.Magnetic, SolverOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(point);
        return TransitionSearch.Find(point with { Seeks = order }, options ?? new(), cancellationToken);
    }
}
