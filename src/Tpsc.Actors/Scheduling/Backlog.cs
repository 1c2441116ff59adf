using Tpsc.Actors.Computing;
using Tpsc.Actors.Planning;
using Tpsc.Physics;
using Tpsc.Physics.Solving;

namespace Tpsc.Actors.Scheduling;

/// <summary>A point that has still to be computed, with its forecast cost.</summary>
/// <param name="Tries">The tries that have thrown in this run.</param>
/// <param name="Losses">The nodes that were lost while they held the point, and the earlier runs that were killed while they computed it.</param>
internal sealed record PendingPoint(PlannedPoint Planned, double Work, long Memory, int Tries = 0, int Losses = 0)
{
    /// <inheritdoc cref="IEngine.Savable"/>
    public long Savable { get; init; }

    public static PendingPoint Of(PlannedPoint planned, IEngine engine) =>
        new(planned, engine.Work(planned.Point), engine.Memory(planned.Point)) { Savable = engine.Savable(planned.Point) };
}

/// <summary>The points that wait for a worker, in groups that share G0 and χ0, the costliest first.</summary>
internal sealed class Backlog
{
    // Each job builds G0 and χ0 anew, so a temperature is not cut finer than this.
    private const int FewestPoints = 4;

    // Nor is a job larger than this, so that a worker that is free later, or joins later, finds something left.
    private const int MostPoints = 256;
    private const double MostWork = 60;

    // A job costs about a millisecond of its own, so temperatures far shorter than this share one.
    private const double ShortWork = 0.2;

    private static readonly Comparer<Group> CostliestFirst =
        Comparer<Group>.Create((a, b) => a.Work != b.Work ? b.Work.CompareTo(a.Work) : a.Arrival.CompareTo(b.Arrival));

    // A queue for each doubling of the memory, so that finding the costliest group that fits takes no search.
    private readonly Dictionary<long, SortedSet<Group>> _queues = [];
    private long _arrivals;

    public bool IsEmpty => _queues.Values.All(queue => queue.Count == 0);

    /// <summary>The finest that points are cut into jobs while all goes well.</summary>
    public static IEnumerable<Point[]> SmallestJobs(IEnumerable<Point> points) =>
        points.GroupBy(KeyOf).SelectMany(group => group.Chunk(FewestPoints));

    public void Add(IEnumerable<PendingPoint> points)
    {
        // A point of a lost node goes alone, in case it was the cause.
        foreach (var group in points.GroupBy(pending => pending.Losses == 0 ? KeyOf(pending.Planned.Point) : new()))
            Enqueue(group.ToArray(), group.Sum(pending => pending.Work), group.Max(pending => pending.Memory));
    }

    /// <summary>
    /// Takes the costliest group that fits in the memory, or a part of it if it has more than a fair share of the
    /// work, or the next ones too if they are very short.
    /// </summary>
    public ArraySegment<PendingPoint>? Take(long memory, double fairWork)
    {
        SortedSet<Group>? best = null;
        foreach (var queue in _queues.Values)
        {
            if (queue.Min is { } head && head.Memory <= memory && (best is null || head.Work > best.Min!.Work))
                best = queue;
        }

        if (best?.Min is not { Points: var points } group)
            return null;
        best.Remove(group);
        int count = 0;
        double work = 0;
        while (count < points.Count && (count < FewestPoints || (count < MostPoints && work < Math.Min(fairWork, MostWork))))
            work += points[count++].Work;
        if (count < points.Count)
        {
            Enqueue(points[count..], group.Work - work, group.Memory);
            return points[..count];
        }

        List<PendingPoint> together = [.. points];
        while (group.MayShareJob && best.Min is { MayShareJob: true } next && next.Memory <= memory
            && (work += next.Work) <= Math.Min(fairWork, ShortWork) && together.Count + next.Points.Count <= MostPoints)
        {
            best.Remove(next);
            together.AddRange(next.Points);
        }

        return together.ToArray();
    }

    /// <summary>Takes every point that needs more than this memory.</summary>
    public List<PendingPoint> TakeLargerThan(long memory)
    {
        var groups = _queues.Values.SelectMany(queue => queue);
        if (!groups.Any(group => group.Memory > memory))
            return [];
        var tooLarge = groups.SelectMany(group => group.Points).ToLookup(pending => pending.Memory > memory);
        _queues.Clear();
        Add(tooLarge[false]);
        return [.. tooLarge[true]];
    }

    // A search for Tc has temperatures of its own.
    private static object KeyOf(Point point) => point.Seeks is null ? TemperatureKey.Of(point) : new object();

    private void Enqueue(ArraySegment<PendingPoint> points, double work, long memory)
    {
        if (!_queues.TryGetValue(long.Log2(memory), out var queue))
            _queues[long.Log2(memory)] = queue = new(CostliestFirst);
        queue.Add(new(points, work, memory, _arrivals++));
    }

    private sealed record Group(ArraySegment<PendingPoint> Points, double Work, long Memory, long Arrival)
    {
        public bool MayShareJob => Points[0].Losses == 0;
    }
}
