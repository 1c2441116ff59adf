using Tpsc.Physics;

namespace Tpsc.Host.Specs;

/// <summary>One factor of the Cartesian product: it turns a point into one for each value of a key.</summary>
/// <param name="Count">The number of values.</param>
/// <param name="Vary">Gives the points; if its second argument is true, those at the ends of the lists are enough.</param>
internal sealed record Axis(double Count, Func<Point, bool, IEnumerable<Point>> Vary)
{
    public static Axis Unchanged { get; } = Set(point => point);

    public static Axis Set(Func<Point, Point> set) => new(1, (point, _) => [set(point)]);

    public static Axis Set<T>(T value, Func<Point, T, Point> set) => Set(point => set(point, value));

    /// <summary>A value whose meaning depends on the lattice. Neighbouring points with one lattice share it.</summary>
    public static Axis SetByLattice<T>(Func<Lattice, T> read, Func<Point, T, Point> set)
    {
        (Lattice? Lattice, T Value) last = default;
        return Set(point =>
        {
            if (!ReferenceEquals(last.Lattice, point.Lattice))
                last = (point.Lattice, read(point.Lattice));
            return set(point, last.Value);
        });
    }

    public static Axis Over<T>(T[] values, Func<Point, T, Point> set) =>
        new(values.Length, (point, _) => values.Select(value => set(point, value)));

    public static Axis Over(NumberList numbers, Func<Point, double, Point> set) =>
        new(numbers.Count, (point, endsOnly) => numbers.Values(endsOnly).Select(value => set(point, value)));

    /// <summary>This axis for some points. The others stay as they are, each once.</summary>
    public Axis Where(Func<Point, bool> applies) =>
        this with { Vary = (point, endsOnly) => applies(point) ? Vary(point, endsOnly) : [point] };

    /// <summary>This axis without the values that come to the same as an earlier one.</summary>
    public Axis DistinctBy<T>(Func<Point, T> key) =>
        Count == 1 ? this : this with { Vary = (point, endsOnly) => Vary(point, endsOnly).DistinctBy(key) };
}
