using System.Collections;
using System.Globalization;
using System.Numerics;

namespace Tpsc.Physics.Naming;

/// <summary>
/// An immutable set of values under their names: the form in which results are stored, sent and printed. A value is a
/// <see cref="double"/>, a <see cref="Complex"/>, a string, another set, or an <see cref="IReadOnlyList{T}"/> of doubles,
/// strings or sets. A name that is absent stands for null.
/// </summary>
internal sealed class NamedValues : IReadOnlyCollection<KeyValuePair<string, object>>, IEquatable<NamedValues>
{
    private readonly KeyValuePair<string, object>[] _pairs;

    private NamedValues(KeyValuePair<string, object>[] pairs) => _pairs = pairs;

    public static NamedValues Empty { get; } = new([]);

    public int Count => _pairs.Length;

    public object? this[string name] => IndexOf(name) is >= 0 and var index ? _pairs[index].Value : null;

    /// <summary>The set of these values, in this order, without the nulls. The names must differ.</summary>
    public static NamedValues Of(params ReadOnlySpan<(string Name, object? Value)> values)
    {
        var pairs = new List<KeyValuePair<string, object>>(values.Length);
        foreach (var (name, value) in values)
        {
            if (value is not null)
                pairs.Add(new(name, value));
        }

        return new([.. pairs]);
    }

    /// <summary>Any value as text, with a list as in JSON: <c>[[1,2],[3]]</c>.</summary>
    public static string TextOf(object? value) => value switch
    {
        NamedValues set => $"{{{string.Join(',', set.Select(pair => $"{pair.Key}:{TextOf(pair.Value)}"))}}}",
        IEnumerable list and not string => $"[{string.Join(',', list.Cast<object>().Select(TextOf))}]",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>A copy with one value added, replaced or, if it is null, removed.</summary>
    public NamedValues With(string name, object? value)
    {
        int index = IndexOf(name);
        if (index < 0)
            return value is null ? this : new([.. _pairs, new(name, value)]);
        return new(value is null
            ? [.. _pairs[..index], .. _pairs[(index + 1)..]]
            : [.. _pairs[..index], new(name, value), .. _pairs[(index + 1)..]]);
    }

    /// <summary>A copy with the other set's values added, or put in place of those with the same names.</summary>
    public NamedValues With(NamedValues other) =>
        new([.. Array.FindAll(_pairs, pair => other.IndexOf(pair.Key) < 0), .. other._pairs]);

    public double? Number(string name) => this[name] as double?;

    public string? Text(string name) => this[name] as string;

    public NamedValues? Set(string name) => this[name] as NamedValues;

    /// <summary>A list. An empty one counts as a list of anything, since it is stored without a type.</summary>
    public IReadOnlyList<T>? List<T>(string name) => this[name] switch
    {
        IReadOnlyList<T> list => list,
        ICollection { Count: 0 } => [],
        _ => null,
    };

    /// <summary>Whether both have the same names and values, in any order.</summary>
    public bool Equals(NamedValues? other) =>
        other is not null && Count == other.Count && Array.TrueForAll(_pairs, pair => Same(pair.Value, other[pair.Key]));

    public override bool Equals(object? obj) => Equals(obj as NamedValues);

    public override int GetHashCode() =>
        _pairs.Aggregate(Count, (hash, pair) => hash ^ (pair.Value as double?).GetHashCode());

    public IEnumerator<KeyValuePair<string, object>> GetEnumerator() =>
        ((IEnumerable<KeyValuePair<string, object>>)_pairs).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static bool Same(object a, object? b) => a is IEnumerable list and not (string or NamedValues)
        ? b is IEnumerable other and not (string or NamedValues) && list.Cast<object>().SequenceEqual(other.Cast<object>())
        : a.Equals(b);

    private int IndexOf(string name)
    {
        for (int i = 0; i < _pairs.Length; i++)
        {
            if (_pairs[i].Key == name)
                return i;
        }

        return -1;
    }
}
