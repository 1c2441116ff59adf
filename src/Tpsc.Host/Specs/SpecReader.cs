using System.Globalization;
using Tpsc.Host.Basics;
using Tpsc.Physics;
using Tpsc.Physics.Points;
using Tpsc.Physics.Solving;

namespace Tpsc.Host.Specs;

/// <summary>
/// Turns a spec's entries into its points: the Cartesian product of its lists, each point within the limits.
/// </summary>
internal sealed class SpecReader
{
    /// <summary>
    /// From this size on, making the points takes long enough that the ends of the lists are checked first.
    /// </summary>
    private const int ManyPoints = 10_000;

    private readonly SpecEntries _entries;
    private readonly SpecUse _use;
    private readonly List<string> _notes = [];
    private readonly List<(string Name, Axis Axis)> _axes = [];

    private SpecReader(SpecEntries entries, SpecUse use)
    {
        (_entries, _use) = (entries, use);
        RefuseClashes();
        foreach (var key in SpecKeys.All)
        {
            if (key == SpecKeys.Lattice)
                _axes.Add(SpecLattices.Read(entries, _notes));

            // A key that this command ignores must be well formed all the same.
            if (entries[key] is { } entry && key.Read?.Invoke(entry, entries) is { } axis && key.Uses.HasFlag(use))
                _axes.Add((key.Name, axis));
        }

        RefuseOmissions();
    }

    /// <summary>Reads the spec. <paramref name="defaultName"/> is its name if it gives none.</summary>
    /// <exception cref="BadInputException">The spec is refused.</exception>
    public static Spec Read(SpecEntries entries, SpecUse use, string? defaultName = null)
    {
        var reader = new SpecReader(entries, use);
        string? name = entries[SpecKeys.Title]?.AsText() ?? defaultName;
        if (reader.Count() >= ManyPoints)
            reader.Points(endsOnly: true);
        var points = reader.Points(endsOnly: false);
        return new(name, points, [.. reader._notes, .. SpecNotes.Of(entries, use, points)]);
    }

    private void RefuseClashes()
    {
        if (_use == SpecUse.Transition && (_entries[SpecKeys.Temperature] ?? _entries[SpecKeys.Beta]) is { } temperature)
            throw temperature.Refuse("is not allowed; tc searches for the temperature, so its spec has no T or beta.");
        var given = _entries.Given;
        foreach (var entry in given)
        {
            if (given.Find(other => other.Key.Replaces.Contains(entry.Key.Name)) is { Key.Name: var name } other)
                throw entry.Refuse($"cannot be used with {name} ({other.Place}), which stands in its place; "
                    + $"give either {entry.Key.Name} or {name}.");
        }
    }

    private void RefuseOmissions()
    {
        if (!_entries.Has(SpecKeys.U))
            throw new BadInputException(
                "U is missing; give the on-site interaction as \"U\": 4 in a spec file, or as --U 4.");
        if (_use == SpecUse.Transition || _entries.Has(SpecKeys.Temperature) || _entries.Has(SpecKeys.Beta))
            return;
        throw _entries[SpecKeys.Order]?.Refuse("asks for a transition temperature; use 'tpsc tc', or give T.")
            ?? _entries[SpecKeys.Hopping]?.Refuse(
                "is the hopping, and the temperature is missing; did you mean T? Give T or beta.")
            ?? new BadInputException(
                "T is missing; give the temperature as \"T\": 0.5 in a spec file, or as --T 0.5, or give beta. "
                + "Only 'tpsc tc' takes a spec without one.");
    }

    /// <summary>The size of the product, which is refused if it is too large.</summary>
    private double Count()
    {
        double count = _axes.Aggregate(1.0, (product, named) => product * named.Axis.Count);
        if (count <= Spec.MostPoints)
            return count;
        var factors =
            _axes.Where(named => named.Axis.Count > 1).Select(named => $"{Text(named.Axis.Count)} of {named.Name}");
        throw new BadInputException(
            $"The spec has {Text(count)} points ({string.Join(" × ", factors)}); a sweep may have {Spec.MostPoints:N0}.");

        static string Text(double number) => number.ToString(number < 1e15 ? "N0" : "0.0e0", CultureInfo.InvariantCulture);
    }

    private List<Point> Points(bool endsOnly)
    {
        // One of the axes always sets the lattice.
        IEnumerable<Point> product =
            [new() { Lattice = null!, U = 0, T = 0, Seeks = _use == SpecUse.Transition ? Order.Magnetic : null }];
        foreach (var (_, axis) in _axes)
            product = product.SelectMany(point => axis.Vary(point, endsOnly));

        List<Point> points = [];
        foreach (var point in product)
        {
            // These limits are slow to check, and depend on the lattice alone.
            bool repeats = points is [.., var last] && ReferenceEquals(last.Lattice, point.Lattice)
                && last.Probes.Count == point.Probes.Count && point is not { Probes: [], Distances: [], Path: null };
            points.Add(Solvability.Check(repeats ? point with { Probes = [], Distances = [], Path = null } : point) is { } fault
                ? throw Refusal(point, fault)
                : point);
        }

        return points;
    }

    /// <summary>The fault, at the place where its key was written.</summary>
    private BadInputException Refusal(Point point, PointFault fault)
    {
        var key = SpecKeys.Find(fault.Key);
        if (key == SpecKeys.Temperature && _entries[SpecKeys.Beta] is { } beta)
            return beta.Refuse($"{1 / point.T:G15}", $"is not allowed: {fault.Message}");
        if (_entries.Given.Find(given => given.Key == key || given.Key.Replaces.Contains(fault.Key)) is not { } entry)
            return new(fault.Message);
        string hint = key == SpecKeys.Nk ? SpecNotes.MeshHint(entry, point.Lattice)
            : key == SpecKeys.Temperature && entry.HasKelvin() ? $" In kelvin, T is {point.T / Kelvin.InElectronVolts:G6}."
            : DecimalComma.Hint(entry);
        return new($"{entry.Place}: {fault.Message}{hint}");
    }
}
