using Tpsc.Actors.Planning;
using Tpsc.Actors.Storage;
using Tpsc.Physics;

namespace Tpsc.Actors.Computing;

/// <summary>An engine whose points lose a try if the process dies while it solves them.</summary>
internal sealed class ChargingEngine(IEngine engine, LostTries tries, IEnumerable<PlannedPoint> points) : IEngine
{
    private readonly Dictionary<object, string> _ids =
        points.ToDictionary(planned => (object)planned.Point, planned => planned.Id, ReferenceEqualityComparer.Instance);

    public int Revision => engine.Revision;

    public long Memory(Point point) => engine.Memory(point);

    public long Savable(Point point) => engine.Savable(point);

    public double Work(Point point) => engine.Work(point);

    public IPointSolver CreateSolver(SolverOptions options) => new ChargingSolver(engine.CreateSolver(options), tries, _ids);

    private sealed class ChargingSolver(IPointSolver solver, LostTries tries, Dictionary<object, string> ids) : IPointSolver
    {
        public PointResult Solve(Point point, CancellationToken cancellationToken)
        {
            int line = tries.Charge(ids[point]);
            try
            {
                return solver.Solve(point, cancellationToken);
            }
            finally
            {
                tries.Release(line);
            }
        }

        public void Dispose() => solver.Dispose();
    }
}
