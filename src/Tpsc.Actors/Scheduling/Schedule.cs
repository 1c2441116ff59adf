using Tpsc.Actors.Computing;
using Tpsc.Physics;
using static System.FormattableString;

namespace Tpsc.Actors.Scheduling;

/// <summary>How often and how long a point may be tried. The defaults are one try with no time limit.</summary>
internal sealed record Attempts(int Tries = 1, TimeSpan RetryDelay = default, TimeSpan? TimeLimit = null)
{
    /// <summary>A first loss never fails a point, whatever the number of tries.</summary>
    public int LossesBeforeLastTry => Math.Max(Tries - 1, 1);
}

/// <summary>
/// Decides which node computes what, and what follows from each report, for sweeps and for <see cref="DirectRun"/>
/// alike. It knows no actor, thread or file.
/// </summary>
internal sealed class Schedule
{
    private static readonly TimeSpan LongestDelay = TimeSpan.FromHours(1);

    private readonly Attempts _attempts;
    private readonly TimeProvider _time;

    // A point that may have killed several nodes or runs gets one last try with a node to itself, and waits in the second queue.
    private readonly Backlog _backlog = new(), _lastTries = new();
    private readonly List<Node> _nodes = [];
    private readonly Dictionary<long, Assignment> _active = [];
    private readonly List<PendingPoint> _outOfTries;
    private long _jobs;
    private int _cores;
    private double _workLeft, _workDone, _coreSecondsSpent;

    public Schedule(IReadOnlyCollection<PendingPoint> points, Attempts attempts, TimeProvider time)
    {
        (_attempts, _time, Unfinished, _workLeft) = (attempts, time, points.Count, points.Sum(pending => pending.Work));
        var hasNoTryLeft = points.ToLookup(point => point.Losses > attempts.LossesBeforeLastTry);
        _outOfTries = [.. hasNoTryLeft[true]];
        Requeue(hasNoTryLeft[false]);
    }

    /// <summary>The points that have no final result yet.</summary>
    public int Unfinished { get; private set; }

    public IReadOnlyList<Node> Nodes => _nodes;

    /// <summary>The jobs being computed, by their ids.</summary>
    public IReadOnlyDictionary<long, Assignment> Active => _active;

    /// <summary>The forecast work that is left, at the pace measured so far, on the cores that there are now.</summary>
    public TimeSpan? TimeLeft
    {
        get
        {
            if (Unfinished == 0)
                return TimeSpan.Zero;
            if (_workDone == 0 || _cores == 0)
                return null;
            var (pace, now) = (_coreSecondsSpent / _workDone, _time.GetUtcNow());
            double underWay = _active.Values.Sum(active => Math.Min(active.CoreSeconds(now), pace * active.Current.Work));
            return TimeSpan.FromSeconds(Math.Clamp(((pace * _workLeft) - underWay) / _cores, 0, 1e11));
        }
    }

    private long LargestMemory => _nodes.Max(node => node.Memory);

    public void Add(Node node)
    {
        _nodes.Add(node);
        _cores += node.Cores;
    }

    /// <summary>
    /// Queues a node's unfinished points again; its later reports count for nothing. If the node was lost, any of them
    /// may have killed it, so each is charged a try. Only a point on its last try, which had the node to itself, can fail by that.
    /// </summary>
    /// <param name="wasLost">Whether the node fell silent without a goodbye.</param>
    public (int Requeued, List<Verdict.Final> Failed) Remove(Node node, bool wasLost)
    {
        _nodes.Remove(node);
        _cores -= node.Cores;
        var jobs = _active.Values.Where(assignment => assignment.Node == node).ToList();
        jobs.ForEach(assignment => _active.Remove(assignment.Job.Id));
        var fails = jobs.SelectMany(assignment => assignment.Unfinished).ToLookup(point => wasLost && IsOnLastTry(point));
        Requeue(fails[false].Select(point => wasLost ? point with { Losses = point.Losses + 1 } : point));
        return (fails[false].Count(), [.. fails[true].Select(point => Fail(point, node.Name, KillsWorkers(point), 0))]);

        static string KillsWorkers(PendingPoint point) =>
            Invariant($"{point.Losses + 1} workers were lost while they had this point, and the last had no other. ")
            + "It may need more memory than they really have; see their logs, and lower their --max-memory.";
    }

    public void Requeue(params IEnumerable<PendingPoint> points)
    {
        var lastTry = points.ToLookup(IsOnLastTry);
        _backlog.Add(lastTry[false]);
        _lastTries.Add(lastTry[true]);
    }

    /// <summary>Gives out every job that fits now, to the nodes in turn.</summary>
    public List<Assignment> Dispatch()
    {
        List<Assignment> assignments = [];
        foreach (var node in _nodes)
        {
            if (node.FreeCores == node.Cores && _lastTries.Take(node.Memory, 0) is { } lastTry)
            {
                node.Reserve(1, lastTry[0].Memory);
                assignments.Add(Assign(node, lastTry, lastTry[0].Memory, node.FreeCores));
            }
        }

        // Half a core's share, so that the jobs shrink towards the end and the cores finish together.
        double fairWork = _cores > 1 ? _workLeft / (2 * _cores) : double.PositiveInfinity;
        List<Claim> claims = [];
        for (int before = -1; before < claims.Count;)
        {
            before = claims.Count;
            foreach (var node in _nodes)
            {
                if (node.FreeCores == 0 || _backlog.Take(node.FreeMemory, fairWork) is not { } points)
                    continue;
                claims.Add(new(node, points, points.Max(pending => pending.Memory)));
                node.Reserve(1, claims[^1].Memory);
            }
        }

        foreach (var ofNode in claims.GroupBy(claim => claim.Node))
        {
            // Cores that found no job, for want of points or of memory, become threads of those that start now.
            int jobsLeft = ofNode.Count();
            foreach (var (node, points, memory) in ofNode)
                assignments.Add(Assign(node, points, memory, spareCores: (node.FreeCores + jobsLeft - 1) / jobsLeft--));
        }

        return _active.Count == 0 && FitOversizeBySlowing() ? Dispatch() : assignments;
    }

    /// <summary>Once no point waits, gives each idle core to the running job with the most work per thread.</summary>
    /// <returns>The jobs that have gained threads.</returns>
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
        var (point, job, node, now) = (assignment.Current, assignment.Job, assignment.Node.Name, _time.GetUtcNow());
        double seconds = Math.Max((now - assignment.Since).TotalSeconds, 0), coreSeconds = assignment.CoreSeconds(now);
        assignment.Advance(now);
        if (job.EndsWith(report))
        {
            _active.Remove(job.Id);
            assignment.Node.Release(assignment.Threads, job.Memory);
            if (assignment.Unfinished.Count > 0)
                Requeue(assignment.Unfinished);
        }

        if (report is PointThrew threw && point.Tries + 1 < _attempts.Tries)
        {
            double delay = _attempts.RetryDelay.TotalSeconds * Math.Pow(2, Math.Min(point.Tries, 60));
            var wait = TimeSpan.FromSeconds(Math.Min(delay, LongestDelay.TotalSeconds));
            return new Verdict.Retry(point with { Tries = point.Tries + 1 }, node, threw.Cause, wait);
        }

        if (report is PointSolved { Result.Status: PointStatus.Failed } && job.MemoryLimit < LargestMemory)
        {
            point = point with { Memory = job.MemoryLimit < LargestMemory / 2 ? (2 * job.MemoryLimit) + 1 : LargestMemory };
            Requeue(point);
            return new Verdict.Outgrown(point, node);
        }

        (_workDone, _coreSecondsSpent) = (_workDone + point.Work, _coreSecondsSpent + coreSeconds);
        return report switch
        {
            PointSolved solved => Finish(point, node, solved.Result),
            PointThrew { Cause: var cause } =>
                Fail(point, node, _attempts.Tries > 1 ? Invariant($"{cause} (after {_attempts.Tries} tries)") : cause, seconds),
            _ => Fail(point, node, Invariant($"Cancelled at its time limit of {job.TimeLimit?.TotalSeconds} s."), seconds),
        };
    }

    /// <summary>Gives up the points that have lost all their tries in earlier runs, each of which was killed while it computed them.</summary>
    public List<Verdict.Final> FailOutOfTries()
    {
        var failed = _outOfTries.ConvertAll(point => Fail(point, "no node", Cause(point), 0));
        _outOfTries.Clear();
        return failed;

        static string Cause(PendingPoint point) =>
            Invariant($"{point.Losses} runs were killed while they computed this point, and the last computed no other. ")
            + "It may need more memory than the machine or the job really has, or more time than the job; "
            + "lower --max-memory, or ask for more.";
    }

    /// <summary>Gives up the points that are too large for every node.</summary>
    public List<Verdict.Final> FailOversize()
    {
        FitOversizeBySlowing();
        long budget = _nodes.Count > 0 ? LargestMemory : long.MaxValue;
        List<PendingPoint> oversize = [.. _backlog.TakeLargerThan(budget), .. _lastTries.TakeLargerThan(budget)];
        string limit = Invariant($"the memory budget is {budget / 1e6:0.#} MB.");
        return oversize.ConvertAll(point =>
            Fail(point, "no node", Invariant($"Needs about {point.Memory / 1e6:0.#} MB, and {limit}"), 0));
    }

    private bool IsOnLastTry(PendingPoint point) => point.Losses >= _attempts.LossesBeforeLastTry;

    // A point that is too large for every node may fit the largest by taking longer. Returns whether any does.
    private bool FitOversizeBySlowing()
    {
        long budget = _nodes.Count > 0 ? LargestMemory : long.MaxValue;
        List<PendingPoint> oversize = [.. _backlog.TakeLargerThan(budget), .. _lastTries.TakeLargerThan(budget)];
        bool Fits(PendingPoint point) => point.Memory - point.Savable <= budget;
        Requeue(oversize.Select(point =>
            Fits(point) ? point with { Memory = budget, Savable = point.Savable - (point.Memory - budget) } : point));
        return oversize.Exists(Fits);
    }

    private Assignment Assign(Node node, ArraySegment<PendingPoint> points, long estimate, int spareCores)
    {
        // The infinite lattice may refine its mesh beyond the estimate, and a search may cool beyond it.
        // Such a job gets its cores' share of the memory, and is held to that.
        int threads = 1 + spareCores;
        bool mayGrow = points.Any(pending => pending.Planned.Point is { Mesh.IsInfinite: true } or { Seeks: not null });
        long share = threads == node.Cores ? node.Memory : node.Memory / node.Cores * threads;
        long memory = mayGrow ? Math.Clamp(share, estimate, estimate + node.FreeMemory) : estimate;
        node.Reserve(spareCores, memory - estimate);
        long limit = mayGrow ? memory : node.Memory;
        var job = new Job(++_jobs, [.. points.Select(pending => pending.Planned)], threads, memory, limit, _attempts.TimeLimit);
        return _active[job.Id] = new(node, job, points, _time.GetUtcNow());
    }

    private Verdict.Final Fail(PendingPoint point, string node, string cause, double seconds) =>
        Finish(point, node, new() { Status = PointStatus.Failed, Message = cause, Seconds = seconds });

    private Verdict.Final Finish(PendingPoint point, string node, PointResult result)
    {
        (Unfinished, _workLeft) = (Unfinished - 1, _workLeft - point.Work);
        return new(point, node, result);
    }

    /// <summary>A job's points and their estimated memory, before the spare cores are dealt out.</summary>
    private sealed record Claim(Node Node, ArraySegment<PendingPoint> Points, long Memory);
}
