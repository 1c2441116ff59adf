using Serilog;
using Tpsc.Actors.Planning;
using Tpsc.Physics;

namespace Tpsc.Actors.Computing;

/// <summary>One thread's solver, kept from job to job for as long as it suits them.</summary>
internal sealed class ReusedSolver(IEngine engine, ILogger log) : IDisposable
{
    private IPointSolver? _solver;
    private Job? _last;
    private string _pointId = "";

    public PointResult Solve(Job job, PlannedPoint planned, CancellationToken cancellationToken)
    {
        // Buffers from a larger job would take more memory than this one has set aside.
        if (_last is not null && (_last.Threads != job.Threads || _last.MemoryLimit != job.MemoryLimit || _last.Memory > job.Memory))
            Dispose();
        (_last, _pointId) = (job, planned.Id);
        try
        {
            _solver ??= engine.CreateSolver(new()
            {
                Threads = job.Threads,
                MemoryBudget = job.MemoryLimit,
                Progress = step => log.Debug("Point {Id:l}: {Step:l}", _pointId, step),
            });
            return _solver.Solve(planned.Point, cancellationToken);
        }
        catch
        {
            // Nothing that a solver left half done may reach another point.
            Dispose();
            throw;
        }
    }

    public void Dispose() => Interlocked.Exchange(ref _solver, null)?.Dispose();
}
