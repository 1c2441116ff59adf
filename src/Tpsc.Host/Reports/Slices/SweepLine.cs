using Tpsc.Actors;
using Tpsc.Actors.Planning;
using Tpsc.Physics;

namespace Tpsc.Host.Reports.Slices;

/// <summary>A stored point, with its index along a line's axis.</summary>
internal sealed record LinePoint(int Index, double X, PointResult Result, Point Point)
{
    public bool IsOk => Result.Status == PointStatus.Ok;
}

/// <summary>
/// The points along one axis with every other parameter fixed: one curve of a figure. At least one is stored.
/// </summary>
/// <param name="Cell">One of the line's cells.</param>
/// <param name="Entries">One for each value of the axis; null while it is pending.</param>
internal sealed record SweepLine(SweepAxis Axis, long Cell, SweepEntry?[] Entries)
{
    /// <summary>A point of the line, for the parameters that all share.</summary>
    public Point Point => Entries.First(entry => entry is not null)!.Point;

    /// <summary>The method as a paper spells it.</summary>
    public string Method => Point.Traits.Title;

    /// <summary>The number of the axis's values that the line covers, stored or not.</summary>
    public int Size { get; private init; } = Entries.Length;

    /// <summary>Whether its points have U below 0, and so speak of pairs. See <see cref="Sides"/>.</summary>
    public bool IsAttractive => Point.U < 0;

    /// <summary>The line, or its two halves if it crosses U = 0, where pairs give way to spins.</summary>
    public IEnumerable<SweepLine> Sides() => Axis.Parameter != Parameter.U ? [this] :
        Enumerable.Range(0, Entries.Length).GroupBy(i => Axis.Values[i] < 0)
            .Select(side => this with
            {
                Entries = [.. Entries.Select((entry, i) => (Axis.Values[i] < 0) == side.Key ? entry : null)],
                Size = side.Count(),
            })
            .Where(side => side.Entries.Any(entry => entry is not null));

    /// <summary>The points that are ok, unstable or ordered, in the axis's order.</summary>
    public List<LinePoint> Answers() =>
    [
        .. Entries.Select((entry, index) => entry is not null && entry.Result.Status.IsAnswer()
            ? new LinePoint(index, Axis.Values[index], entry.Result, entry.Point)
            : null).OfType<LinePoint>(),
    ];

    /// <summary>"T = 0.4".</summary>
    public string Label(LinePoint point) => Axis.Label(point.Index);

    /// <summary>"from T = 0.05 to 4", or "at T = 4".</summary>
    public string Range(IReadOnlyList<LinePoint> points) =>
        points.Count == 1 ? $"at {Label(points[0])}" : $"from {Label(points[0])} to {Axis.Text(points[^1].Index)}";

    /// <summary>Splits points into runs of neighbours that have the same key.</summary>
    public static List<(TKey Key, List<LinePoint> Points)> Runs<TKey>(
        IEnumerable<LinePoint> points, Func<LinePoint, TKey> keyOf)
    {
        List<(TKey Key, List<LinePoint> Points)> runs = [];
        foreach (var point in points)
        {
            var key = keyOf(point);
            if (runs.Count == 0 || !Equals(runs[^1].Key, key))
                runs.Add((key, []));
            runs[^1].Points.Add(point);
        }

        return runs;
    }
}
