using Tpsc.Actors.Computing;

namespace Tpsc.Actors.Scheduling;

/// <summary>A job on a node, and how far it is.</summary>
internal sealed class Assignment(Node node, Job job, ArraySegment<PendingPoint> points, DateTimeOffset start)
{
    public Node Node => node;

    public Job Job => job;

    /// <summary>The place in the job of the point being computed.</summary>
    public int Index { get; private set; }

    /// <summary>When that point started.</summary>
    public DateTimeOffset Since { get; private set; } = start;

    public PendingPoint Current => points[Index];

    public ArraySegment<PendingPoint> Unfinished => points[Index..];

    public bool IsOver => Index == points.Count;

    public void Advance(DateTimeOffset now) => (Index, Since) = (Index + 1, now);
}
