using Tpsc.Actors.Planning;
using Tpsc.Physics;
using Tpsc.Physics.Naming;

namespace Tpsc.Actors.Journal;

/// <summary>
/// One row for each point. A spec that only asks for other outputs (fields, probes, spectra, …) gives its points
/// new ids, but they are the same solutions, so the values of the earlier ones join their rows.
/// </summary>
internal static class ExportRows
{
    /// <param name="latest">The stored points of the latest spec. Each keeps its row.</param>
    /// <param name="earlier">The other stored points, the oldest first. Those that join no row come last.</param>
    public static IReadOnlyList<SweepEntry> Of(IReadOnlyList<SweepEntry> latest, IReadOnlyList<SweepEntry> earlier) =>
        earlier.Count == 0 ? latest : [.. WithParts(latest, earlier).Select(joined => joined.Row)];

    /// <summary>The rows of <see cref="Of"/>, each with the stored points that it joins, the newest first.</summary>
    public static IEnumerable<(SweepEntry Row, List<SweepEntry> Parts)> WithParts(IReadOnlyList<SweepEntry> latest,
        IReadOnlyList<SweepEntry> earlier)
    {
        SweepEntry?[] rows = [.. latest, .. earlier];
        var parts = Array.ConvertAll(rows, row => new List<SweepEntry> { row! });
        var newestFirst = Enumerable.Range(0, latest.Count)
            .Concat(Enumerable.Range(latest.Count, earlier.Count).Reverse());
        foreach (var solution in newestFirst.GroupBy(i => PointId.Of(PointKeys.WithOutputs(rows[i]!.Point, _ => null))))
        {
            foreach (int older in solution.Where(i => i >= latest.Count))
            {
                int newer = solution.First(i => rows[i] is { } row && !Conflict(row, rows[older]!));
                if (newer == older)
                    continue;
                parts[newer].AddRange(parts[older]);
                (rows[newer], rows[older]) = (Join(rows[newer]!, rows[older]!), null);
            }
        }

        return rows.Index().Where(row => row.Item is not null).Select(row => (row.Item!, parts[row.Index]));
    }

    /// <summary>Spectra at two distances from the real axis, or conductivities along two axes, are two values for one column, so each keeps a row.</summary>
    private static bool Conflict(SweepEntry a, SweepEntry b) =>
        (a.Point.RealFrequencies.Count > 0 && b.Point.RealFrequencies.Count > 0 && EtaOf(a.Point) != EtaOf(b.Point))
        || (a.Point.Conductivity is { } axis && b.Point.Conductivity is { } other && axis != other);

    private static double EtaOf(Point point) => point.Eta ?? PointKeys.DefaultEta(point);

    private static SweepEntry Join(SweepEntry newer, SweepEntry older)
    {
        var (result, old) = (newer.Result, older.Result);
        if (!result.Status.IsAnswer() && old.Status.IsAnswer())
        {
            string note = $"With the outputs of a later spec it ended as {result.Status.Name()}: {result.Message}";
            return older with { Result = old with { Message = $"{old.Message} {note}".Trim() } };
        }

        if (result.Status != old.Status || !result.Status.IsAnswer())
            return newer;

        // The id is what finds the point's HDF5 file, which JoinedArrays gives the arrays of both.
        return new(
            older.Point.HasArrays && !newer.Point.HasArrays ? older.Id : newer.Id,
            PointKeys.WithOutputs(newer.Point, key => Join(key.Effective(newer.Point), key.Effective(older.Point))),
            PointResult.From(Join(result.Values, old.Values)));
    }

    private static NamedValues Join(NamedValues newer, NamedValues older) =>
        older.Aggregate(newer, (values, pair) => values.With(pair.Key, Join(values[pair.Key], pair.Value)));

    /// <summary>The newer value, if any. Probes are joined by their wave vectors, correlators by their distances, and warnings by name.</summary>
    private static object? Join(object? newer, object? older) => (newer, older) switch
    {
        (IReadOnlyList<string> a, IReadOnlyList<string> b) => a.Union(b).ToArray(),
        (IReadOnlyList<IReadOnlyList<double>> a, IReadOnlyList<IReadOnlyList<double>> b) => a.UnionBy(b, Key).ToArray(),
        (IReadOnlyList<NamedValues> a, IReadOnlyList<NamedValues> b) => JoinSets(a, b),
        _ => newer ?? older,
    };

    /// <summary>Sets without a place, such as the orbitals, are the same in both lists.</summary>
    private static IReadOnlyList<NamedValues> JoinSets(IReadOnlyList<NamedValues> newer, IReadOnlyList<NamedValues> older)
    {
        if (newer.Concat(older).Any(set => PlaceOf(set) is ""))
            return newer;
        var olderAt = older.ToLookup(PlaceOf);
        return newer.Select(set =>
            olderAt[PlaceOf(set)].Aggregate(set, Join)).Concat(older.ExceptBy(newer.Select(PlaceOf), PlaceOf)).ToArray();

        static string PlaceOf(NamedValues set) =>
            Key(set.List<double>("k") ?? (set.List<double>("R") is { } r ? [.. r, set.Number("a") ?? 0, set.Number("b") ?? 0] : []));
    }

    // Adding zero turns −0 into 0.
    private static string Key(IReadOnlyList<double> vector) => string.Join(' ', vector.Select(component => component + 0.0));
}
