using Serilog;
using Tpsc.Physics;

namespace Tpsc.Actors.Computing;

/// <summary>Saves the arrays of the point at an index of a job, and returns once the point may be reported.</summary>
/// <exception cref="SweepException">The sweep's folder cannot take them, so the run must end.</exception>
internal delegate void SaveFields(Job job, int index, PointResult result, CancellationToken cancellationToken);

/// <summary>
/// The threads that a machine computes on. They are apart from .NET's pool, which the actors need. A thread that
/// finishes a job lingers for the next, since starting one can cost as much as a small point.
/// </summary>
internal sealed class ComputeThreads(IEngine engine, SaveFields saveFields, ILogger log)
{
    private static readonly TimeSpan Linger = TimeSpan.FromMilliseconds(100);

    private readonly List<ComputeThread> _idle = [];

    /// <summary>Starts a job at once, from one of its points on.</summary>
    public Computation Start(Job job, int first = 0)
    {
        var computation = new Computation(job, first, engine, saveFields, log);
        lock (_idle)
        {
            if (_idle.Count > 0)
            {
                var thread = _idle[^1];
                _idle.RemoveAt(_idle.Count - 1);
                thread.Hand(computation);
                return computation;
            }
        }

        new Thread(() => Work(computation)) { IsBackground = true, Name = "tpsc solver" }.UnsafeStart();
        return computation;
    }

    private void Work(Computation first)
    {
        var thread = new ComputeThread();
        for (var computation = first; computation is not null; computation = Next(thread))
        {
            // The thread is on offer before its last report goes out, so the job which that report sets off gets it.
            computation.Run(beforeLastReport: () =>
            {
                lock (_idle)
                    _idle.Add(thread);
            });
        }
    }

    private Computation? Next(ComputeThread thread)
    {
        if (thread.Await(Linger) is { } next)
            return next;
        lock (_idle)
            _idle.Remove(thread);
        return thread.Await(TimeSpan.Zero);
    }

    private sealed class ComputeThread
    {
        private readonly object _gate = new();
        private Computation? _next;

        public void Hand(Computation computation)
        {
            lock (_gate)
            {
                _next = computation;
                Monitor.Pulse(_gate);
            }
        }

        public Computation? Await(TimeSpan time)
        {
            lock (_gate)
            {
                if (_next is null)
                    Monitor.Wait(_gate, time);
                return Interlocked.Exchange(ref _next, null);
            }
        }
    }
}
