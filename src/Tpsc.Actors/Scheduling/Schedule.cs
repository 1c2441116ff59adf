using Tpsc.Actors.Computing;
using Tpsc.Physics;
using static System.FormattableString;

namespace Tpsc.Actors.Scheduling;

/// <summary>What is to be done about a point that a worker has reported.</summary>
internal abstract record Verdict(Assignment Assignment, PendingPoint Point)
{
    /// <summary>The point is through with this run: store this.</summary>
    public sealed record Final(Assignment Assignment, PendingPoint Point, PointResult Result) : Verdict(Assignment, Point);

    /// <summary>Hand the point to <see cref="Schedule.Requeue"/> after a wait.</summary>
    public sealed record Retry(Assignment Assignment, PendingPoint Point, string Cause, TimeSpan Delay) : Verdict(Assignment, Point);

    /// <summary>The point outgrew its share of the memory, and is queued again for a larger one.</summary>
    public sealed record Outgrown(Assignment Assignment, PendingPoint Point) : Verdict(Assignment, Point);
}

/// <summary>Decides which node computes what, and what follows from each report. It knows no actor, thread or file.</summary>
internal sealed class Schedule
{
    private static readonly TimeSpan LongestDelay = TimeSpan.FromHours(1);

    private readonly SweepOptions _options;
    private readonly TimeProvider _time;
    private readonly Backlog _backlog = new();
    private readonly List<Node> _nodes = [];
    private readonly Dictionary<long, Assignment> _active = [];
    private long _jobs;
    private int _cores;
    private double _workLeft, _workDone, _coreSecondsSpent;

    public Schedule(IReadOnlyCollection<PendingPoint> points, SweepOptions options, TimeProvider time)
    {
        (_options, _time, Unfinished, _workLeft) = (options, time, points.Count, points.Sum(pending => pending.Work));
        _backlog.Add(points);
    }

    /// <summary>The points that have no final result yet.</summary>
    public int Unfinished { get; private set; }

    public IReadOnlyList<Node> Nodes => _nodes;

    public IReadOnlyCollection<Assignment> Active => _active.Values;

    /// <summary>The forecast work that is left, at the pace measured so far, on the cores that there are now.</summary>
    public TimeSpan? TimeLeft
    {
        get
        {
            if (Unfinished == 0)
                return TimeSpan.Zero;
            if (_workDone == 0 || _cores == 0)
                return null;
            double pace = _coreSecondsSpent / _workDone;
            double underWay = _active.Values.Sum(active => Math.Min(active.CoreSeconds(_time.GetUtcNow()), pace * active.Current.Work));
            return TimeSpan.FromSeconds(Math.Clamp(((pace * _workLeft) - underWay) / _cores, 0, 1e11));
        }
    }

    private long LargestMemory => _nodes.Max(node => node.Memory);

    public void Add(Node node)
    {
        _nodes.Add(node);
        _cores += node.Cores;
    }

    /// <summary>Queues a lost node's points again, and returns their number. Its later reports count for nothing.</summary>
    public int Remove(Node node)
    {
        _nodes.Remove(node);
        _cores -= node.Cores;
        var lost = _active.Values.Where(assignment => assignment.Node == node).ToList();
        lost.ForEach(assignment => _active.Remove(assignment.Job.Id));
        _backlog.Add(lost.SelectMany(assignment => assignment.Unfinished));
        return lost.Sum(assignment => assignment.Unfinished.Count);
    }

    public void Requeue(PendingPoint point) => _backlog.Add([point]);

    /// <summary>Gives out every job that fits now, to the nodes in turn.</summary>
    public List<Assignment> Dispatch()
    {
        // Half a core's share, so that the jobs shrink towards the end and the cores finish together.
        double fairWork = _cores > 1 ? _workLeft / (2 * _cores) : double.PositiveInfinity;
        List<(Node Node, ArraySegment<PendingPoint> Points, long Memory)> taken = [];
        for (int before = -1; before < taken.Count;)
        {
            before = taken.Count;
            foreach (var node in _nodes)
            {
                if (node.FreeCores == 0 || _backlog.Take(node.FreeMemory, fairWork) is not { } points)
                    continue;
                taken.Add((node, points, points.Max(pending => pending.Memory)));
                node.Reserve(1, taken[^1].Memory);
            }
        }

        List<Assignment> assignments = [];
        foreach (var ofNode in taken.GroupBy(job => job.Node))
        {
            // Cores that found no job, for want of points or of memory, become threads of those that start now.
            int jobsLeft = ofNode.Count();
            foreach (var (node, points, memory) in ofNode)
                assignments.Add(Assign(node, points, memory, spareCores: (node.FreeCores + jobsLeft - 1) / jobsLeft--));
        }

        return assignments;
    }

    /// <summary>Once no point waits, gives each idle core to the running job that has the most work per thread. Returns those jobs.</summary>
    public HashSet<Assignment> Widen()
    {
        HashSet<Assignment> widened = [];
        if (!_backlog.IsEmpty)
            return widened;
        foreach (var jobs in _active.Values.Where(active => active.Node.FreeCores > 0).GroupBy(active => active.Node))
        {
            for (; jobs.Key.FreeCores > 0; jobs.Key.Reserve(1, 0))
            {
                var neediest = jobs.MaxBy(active => active.Unfinished.Sum(pending => pending.Work) / active.Threads)!;
                neediest.AddThread(_time.GetUtcNow());
                widened.Add(neediest);
            }
        }

        return widened;
    }

    /// <summary>Returns null for a report that is late or repeated.</summary>
    public Verdict? Complete(PointReport report)
    {
        if (!_active.TryGetValue(report.JobId, out var assignment) || assignment.Index != report.Index)
            return null;
        var (point, job, now) = (assignment.Current, assignment.Job, _time.GetUtcNow());
        double seconds = Math.Max((now - assignment.Since).TotalSeconds, 0), coreSeconds = assignment.CoreSeconds(now);
        assignment.Advance(now);
        if (assignment.IsOver)
        {
            _active.Remove(job.Id);
            assignment.Node.Release(assignment.Threads, job.Memory);
        }

        switch (report)
        {
            case PointThrew threw when point.Tries + 1 < _options.Tries:
                double delay = Math.Min(_options.RetryDelay.TotalSeconds * Math.Pow(2, Math.Min(point.Tries, 60)), LongestDelay.TotalSeconds);
                return new Verdict.Retry(assignment, point with { Tries = point.Tries + 1 }, threw.Cause, TimeSpan.FromSeconds(delay));
            case PointSolved { Result.Status: PointStatus.Failed } when job.MemoryLimit < LargestMemory:
                point = point with { Memory = (long)Int128.Min((Int128)job.MemoryLimit * 2 + 1, LargestMemory) };
                Requeue(point);
                return new Verdict.Outgrown(assignment, point);
            default:
                Finish(point);
                (_workDone, _coreSecondsSpent) = (_workDone + point.Work, _coreSecondsSpent + coreSeconds);
                return new Verdict.Final(assignment, point, ResultOf(report, seconds));
        }
    }

    /// <summary>Gives up the points that are too large for every node, and returns them with their results.</summary>
    public List<(PendingPoint Point, PointResult Result)> FailOversize()
    {
        long budget = _nodes.Count > 0 ? LargestMemory : long.MaxValue;
        var oversize = _backlog.TakeLargerThan(budget);
        oversize.ForEach(Finish);
        return oversize.ConvertAll(point => (point, Failure(Invariant($"Needs about {point.Memory / 1e6:0.#} MB, and the memory budget is {budget / 1e6:0.#} MB."), 0)));
    }

    private static PointResult Failure(string cause, double seconds) => new() { Status = PointStatus.Failed, Message = cause, Seconds = seconds };

    private Assignment Assign(Node node, ArraySegment<PendingPoint> points, long estimate, int spareCores)
    {
        // The infinite lattice may refine its mesh beyond the estimate, so it gets its cores' share, and is held to that.
        int threads = 1 + spareCores;
        bool mayGrow = points.Any(pending => pending.Planned.Point.Mesh.IsInfinite);
        long share = threads == node.Cores ? node.Memory : node.Memory / node.Cores * threads;
        long memory = mayGrow ? Math.Clamp(share, estimate, estimate + node.FreeMemory) : estimate;
        node.Reserve(spareCores, memory - estimate);
        var job = new Job(++_jobs, [.. points.Select(pending => pending.Planned)], threads, memory, mayGrow ? memory : node.Memory, _options.PointTimeLimit);
        return _active[job.Id] = new(node, job, points, _time.GetUtcNow());
    }

    private void Finish(PendingPoint point) => (Unfinished, _workLeft) = (Unfinished - 1, _workLeft - point.Work);

    private PointResult ResultOf(PointReport report, double seconds) => report switch
    {
        PointSolved solved => solved.Result,
        PointThrew threw => Failure(_options.Tries > 1 ? Invariant($"{threw.Cause} (after {_options.Tries} tries)") : threw.Cause, seconds),
        _ => Failure(Invariant($"Cancelled at its time limit of {_options.PointTimeLimit?.TotalSeconds} s."), seconds),
    };
}
