using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Serilog;
using Tpsc.Physics;

namespace Tpsc.Actors.Computing;

/// <summary>The point at this index has passed its time limit and has been asked to end.</summary>
internal sealed record PointOverdue(int Index);

/// <summary>The sweep's folder or journal cannot be written, so the run must end.</summary>
internal sealed record StorageFailed(SweepException Cause);

/// <summary>A job being computed on a thread.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A token source without a timer holds no resource.")]
internal sealed class Computation(Job job, int first, IEngine engine, SaveFields saveFields, ILogger log)
{
    private const long LargeFields = 64 << 20;

    // The longest wait that a timer takes. A longer limit counts as none.
    private static readonly TimeSpan LongestTimer = TimeSpan.FromDays(49);

    private readonly CancellationTokenSource _cancelled = new();
    private IPointSolver? _solver;
    private int _index = first;
    private volatile int _threads = job.Threads;

    public Job Job => job;

    /// <summary>The threads that the solver may use from its next loop on.</summary>
    public int Threads { get => _threads; set => _threads = value; }

    /// <summary>Carries every <see cref="PointReport"/>, <see cref="PointOverdue"/> and <see cref="StorageFailed"/>.</summary>
    public Courier Courier { get; } = new();

    public void Cancel()
    {
        Courier.Dispose();
        _cancelled.Cancel();
    }

    public void Run(Action beforeLastReport)
    {
        for (; _index < job.Points.Length; _index++)
        {
            object? message = Solve(_index);
            bool isLast = _index == job.Points.Length - 1;

            // Nothing that a solver left half done may reach another point, and the last report promises the memory back.
            if (isLast || message is not PointSolved)
                Interlocked.Exchange(ref _solver, null)?.Dispose();

            // Left alone, the collector lets the saved arrays of several points pile up, far beyond the budget.
            if (job.Points[_index].Point.FieldFrequencies > 0 && job.Memory >= LargeFields)
                GC.Collect();
            if (message is null)
                return;
            if (isLast)
                beforeLastReport();
            Courier.Send(message, mayWait: message is PointSolved && !isLast);
            if (message is StorageFailed)
                return;
        }
    }

    private IPointSolver CreateSolver() => engine.CreateSolver(new()
    {
        Threads = job.Threads,
        ThreadsNow = () => Threads,
        MemoryBudget = job.MemoryLimit,
        Progress = step => log.Debug("Point {Id:l}: {Step:l}", job.Points[_index].Id, step),
    });

    /// <summary>The message for one point, or null if the job was cancelled.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)] // The arrays must be unreachable once it returns.
    private object? Solve(int index)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(_cancelled.Token);
        try
        {
            limit.Token.ThrowIfCancellationRequested();
            if (job.TimeLimit < LongestTimer)
                limit.CancelAfter(job.TimeLimit.Value);
            PointResult result;
            using (limit.Token.Register(() => Courier.Send(new PointOverdue(index))))
                result = (_solver ??= CreateSolver()).Solve(job.Points[index].Point, limit.Token);
            if (result.Fields is null)
                return new PointSolved(job.Id, index, result);
            Courier.Deliver();
            saveFields(job, index, result, _cancelled.Token);
            return new PointSolved(job.Id, index, result with { Fields = null });
        }
        catch (Exception) when (_cancelled.IsCancellationRequested)
        {
            return null;
        }
        catch (SweepException e)
        {
            return new StorageFailed(e);
        }
        catch (Exception) when (limit.IsCancellationRequested)
        {
            return new PointTimedOut(job.Id, index);
        }
        catch (Exception e)
        {
            log.Debug(e, "Point {Id:l} threw", job.Points[index].Id);
            var cause = e is AggregateException or System.Reflection.TargetInvocationException ? e.GetBaseException() : e;
            return new PointThrew(job.Id, index, $"{cause.GetType().Name}: {cause.Message}");
        }
    }
}
