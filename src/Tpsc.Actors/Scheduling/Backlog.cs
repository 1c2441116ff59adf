using Tpsc.Actors.Planning;
using Tpsc.Physics.Solving;

namespace Tpsc.Actors.Scheduling;

/// <summary>A point that has still to be computed, with its forecast cost.</summary>
/// <param name="Tries">The tries that have thrown in this run.</param>
internal sealed record PendingPoint(PlannedPoint Planned, double Work, long Memory, int Tries = 0);

/// <summary>The points that wait for a worker, by temperature, the costliest first.</summary>
internal sealed class Backlog
{
    // Each job builds G0 and χ0 anew, so a temperature is not cut finer than this.
    private const int FewestPoints = 4;

    // Nor is a job larger than this, so that a worker that is free later, or joins later, finds something left.
    private const int MostPoints = 256;
    private const double MostWork = 60;

    // A job costs about a millisecond of its own, so temperatures far shorter than this share one.
    private const double ShortWork = 0.2;

    // A queue for each doubling of the memory, so that finding the costliest temperature that fits takes no search.
    private readonly Dictionary<long, PriorityQueue<Temperature, (double, long)>> _queues = [];
    private long _arrivals;

    public bool IsEmpty => _queues.Values.All(queue => queue.Count == 0);

    public void Add(IEnumerable<PendingPoint> points)
    {
        foreach (var group in points.GroupBy(pending => TemperatureKey.Of(pending.Planned.Point)))
            Enqueue(new(group.ToArray(), group.Sum(pending => pending.Work), group.Max(pending => pending.Memory)));
    }

    /// <summary>
    /// Takes the costliest temperature that fits in the memory, or a part of it if it has more than a fair share of
    /// the work, or the next ones too if they are very short.
    /// </summary>
    public ArraySegment<PendingPoint>? Take(long memory, double fairWork)
    {
        PriorityQueue<Temperature, (double, long)>? best = null;
        foreach (var queue in _queues.Values)
        {
            if (queue.TryPeek(out var head, out _) && head.Memory <= memory && (best is null || head.Work > best.Peek().Work))
                best = queue;
        }

        if (best?.Dequeue() is not { Points: var points } temperature)
            return null;
        int count = 0;
        double work = 0;
        while (count < points.Count && (count < FewestPoints || (count < MostPoints && work < Math.Min(fairWork, MostWork))))
            work += points[count++].Work;
        if (count < points.Count)
        {
            Enqueue(temperature with { Points = points[count..], Work = temperature.Work - work });
            return points[..count];
        }

        List<PendingPoint> together = [.. points];
        while (best.TryPeek(out var next, out _) && next.Memory <= memory
            && (work += next.Work) <= Math.Min(fairWork, ShortWork) && together.Count + next.Points.Count <= MostPoints)
        {
            together.AddRange(best.Dequeue().Points);
        }

        return together.ToArray();
    }

    /// <summary>Takes every point that needs more than this memory.</summary>
    public List<PendingPoint> TakeLargerThan(long memory)
    {
        if (!_queues.Values.Any(queue => queue.UnorderedItems.Any(item => item.Element.Memory > memory)))
            return [];
        var all = _queues.Values.SelectMany(queue => queue.UnorderedItems).SelectMany(item => item.Element.Points).ToLookup(pending => pending.Memory > memory);
        _queues.Clear();
        Add(all[false]);
        return [.. all[true]];
    }

    private void Enqueue(Temperature temperature)
    {
        long size = long.Log2(temperature.Memory);
        if (!_queues.TryGetValue(size, out var queue))
            _queues[size] = queue = new();
        queue.Enqueue(temperature, (-temperature.Work, _arrivals++));
    }

    private sealed record Temperature(ArraySegment<PendingPoint> Points, double Work, long Memory);
}
