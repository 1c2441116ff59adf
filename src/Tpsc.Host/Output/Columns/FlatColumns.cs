using System.Collections;
using System.Numerics;
using Tpsc.Actors;
using Tpsc.Physics.Naming;

namespace Tpsc.Host.Output.Columns;

/// <summary>
/// Spreads lists, sets and complex numbers over columns of single numbers and texts, for the formats that have no
/// nesting. A part's name is its path, with lists counted from 1: <c>probes_2_sigma_w0_re</c>.
/// </summary>
internal static class FlatColumns
{
    /// <summary>A nested column gets the parts that any row has. A bulky one is left out.</summary>
    public static List<RowColumn> Of(IEnumerable<RowColumn> columns, IReadOnlyList<SweepEntry> rows)
    {
        List<RowColumn> released = [], later = [];
        foreach (var column in columns.Where(column => !column.IsBulky))
        {
            var flat = RowColumns.IsReleased(column.Name) ? released : later;
            if (column.Kind is ColumnKind.Number or ColumnKind.Text)
            {
                flat.Add(column);
            }
            else if (column.Kind is ColumnKind.Words)
            {
                flat.Add(new(column.Name, ColumnKind.Text,
                    row => string.Join(';', column.Cell(row) as IEnumerable<string> ?? [])));
            }
            else if (column.Kind is ColumnKind.Lists)
            {
                flat.Add(new(column.Name, ColumnKind.Text, row => NamedValues.TextOf(column.Cell(row))));
            }
            else
            {
                var shape = new Shape();
                foreach (object? cell in rows.Select(column.Cell).Prepend(Expected(column.Name, rows)))
                    shape.Include(cell);
                foreach (var (leaf, member) in shape.Leaves(column.Name, column.Cell, null))
                    (RowColumns.IsReleased(column.Name, member) ? released : later).Add(leaf);
            }
        }

        return [.. released, .. later];
    }

    /// <summary>
    /// The shape that the points ask for. It keeps the columns that follow these in their place, also when no point
    /// was solved.
    /// </summary>
    private static object? Expected(string name, IReadOnlyList<SweepEntry> rows)
    {
        if (name is not ("Q" or "Q_cartesian" or "probes") || rows.Count == 0)
            return null;
        double[] k = new double[rows.Max(row => row.Point.Lattice.Dimension)];
        int probes = rows.Max(row => row.Point.Traits.HasSelfEnergy && row.Point.Seeks is null
            ? row.Point.Probes.Count
            : 0);
        var probe = NamedValues.Of(("k", k), ("sigma_w0", Complex.Zero), ("sigma_w1", Complex.Zero), ("A0", 0.0));
        return name != "probes" ? k : Enumerable.Repeat(probe, probes).ToArray();
    }

    /// <summary>
    /// One part of a value: a member of a set, an item of a list by its index, or a half of a complex number.
    /// </summary>
    private static object? Part(object? value, object key) => (value, key) switch
    {
        (NamedValues set, string name) => set[name],
        (Complex z, string half) => half == "re" ? z.Real : z.Imaginary,
        (IReadOnlyList<double> numbers, int index) => index < numbers.Count ? numbers[index] : null,
        (IEnumerable list, int index) => list.Cast<object>().ElementAtOrDefault(index),
        _ => null,
    };

    /// <summary>The union of the parts of many values, in the order in which they were first met.</summary>
    private sealed class Shape
    {
        private readonly OrderedDictionary<object, Shape> _parts = [];
        private ColumnKind? _leaf;

        public void Include(object? value)
        {
            _leaf ??= value switch { double => ColumnKind.Number, string => ColumnKind.Text, _ => null };
            IEnumerable<object> keys = value switch
            {
                NamedValues set => set.Select(pair => pair.Key),
                Complex => ["re", "im"],
                IEnumerable list and not string => list.Cast<object>().Select((_, index) => (object)index),
                _ => [],
            };
            foreach (object key in keys)
            {
                if (!_parts.TryGetValue(key, out var part))
                    _parts[key] = part = new();
                part.Include(Part(value, key));
            }
        }

        /// <summary>The single values, each with the name of the outermost member that it lies in.</summary>
        public IEnumerable<(RowColumn Leaf, string? Member)> Leaves(
            string name, Func<SweepEntry, object?> cell, string? member) => _leaf is { } kind
            ? [(new(name, kind, cell), member)]
            : _parts.SelectMany(part => part.Value.Leaves(
                $"{name}_{(part.Key is int index ? index + 1 : part.Key)}", row => Part(cell(row), part.Key),
                member ?? part.Key as string));
    }
}
