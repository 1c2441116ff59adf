using Tpsc.Actors.Computing;

namespace Tpsc.Actors.Scheduling;

/// <summary>A job on a node, and how far it is.</summary>
internal sealed class Assignment(Node node, Job job, ArraySegment<PendingPoint> points, DateTimeOffset start)
{
    // Threads may join during a point. These are the core-seconds of that point from before they joined.
    private double _secondsBeforeJoining;

    public Node Node => node;

    public Job Job => job;

    /// <summary>The cores that the job holds now.</summary>
    public int Threads { get; private set; } = job.Threads;

    /// <summary>The place in the job of the point being computed.</summary>
    public int Index { get; private set; }

    /// <summary>When that point started.</summary>
    public DateTimeOffset Since { get; private set; } = start;

    public PendingPoint Current => points[Index];

    public ArraySegment<PendingPoint> Unfinished => points[Index..];

    /// <summary>What the point being computed has cost so far.</summary>
    public double CoreSeconds(DateTimeOffset now) => Math.Max(((now - Since).TotalSeconds * Threads) - _secondsBeforeJoining, 0);

    public void AddThread(DateTimeOffset now) =>
        (Threads, _secondsBeforeJoining) = (Threads + 1, _secondsBeforeJoining + (now - Since).TotalSeconds);

    public void Advance(DateTimeOffset now) => (Index, Since, _secondsBeforeJoining) = (Index + 1, now, 0);
}
