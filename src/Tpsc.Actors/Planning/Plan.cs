using System.Collections.Immutable;
using Tpsc.Physics;
using Tpsc.Physics.Solving;

namespace Tpsc.Actors.Planning;

/// <summary>A point with its <see cref="PointId"/>.</summary>
internal sealed record PlannedPoint(string Id, Point Point);

/// <summary>What a run was asked for: distinct points, in the spec's order.</summary>
internal sealed record Plan(string Name, ImmutableArray<PlannedPoint> Points)
{
    public static readonly Plan Empty = new("", []);

    /// <exception cref="ArgumentException">A value of a point is out of range.</exception>
    public static Plan Of(string name, IEnumerable<Point> points)
    {
        var seen = new HashSet<string>();
        var planned = ImmutableArray.CreateBuilder<PlannedPoint>();
        foreach (var point in points)
        {
            if (Solvability.Check(point) is { } fault)
                throw new ArgumentException(fault.Message, nameof(points));
            string id = PointId.Of(point);
            if (seen.Add(id))
                planned.Add(new(id, point));
        }

        return new(name, planned.DrainToImmutable());
    }

    public bool Equals(Plan? other) => other is not null && Name == other.Name && Points.SequenceEqual(other.Points);

    public override int GetHashCode() => HashCode.Combine(Name, Points.Length);
}
