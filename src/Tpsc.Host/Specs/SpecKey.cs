using Tpsc.Physics;

namespace Tpsc.Host.Specs;

/// <summary>A key of the spec, which is also a flag. <see cref="SpecKeys"/> declares them all.</summary>
/// <param name="Name">The key as the documentation spells it.</param>
/// <param name="Form">The values that it takes.</param>
internal sealed record SpecKey(string Name, ValueForm Form)
{
    /// <summary>Its line in the help and in the schema.</summary>
    public required string Help { get; init; }

    /// <summary>What a value of the key does to the points. It is null for a key that another one reads.</summary>
    public Func<SpecEntry, SpecEntries, Axis>? Read { get; init; }

    /// <summary>
    /// Where it changes nothing at a point, the end of the sentence "KEY has no effect"; else null. If that holds at every
    /// point, the user gets it as a note.
    /// </summary>
    public Func<Point, SpecUse, string?>? NoEffect { get; init; }

    /// <summary>The commands on which it has an effect.</summary>
    public SpecUse Uses { get; init; } = SpecUse.Any;

    /// <summary>
    /// The keys that it stands in place of. A spec cannot have both, and a flag for one overrides the other.
    /// </summary>
    public string[] Replaces { get; init; } = [];

    /// <summary>Its name in an input file of the Sherbrooke code, if that differs.</summary>
    public string? Sherbrooke { get; init; }

    /// <summary>
    /// What other codes and papers call it, in lower case and between spaces. These words get it suggested.
    /// </summary>
    public string Synonyms { get; init; } = "";

    public bool Excludes(SpecKey other) => Replaces.Contains(other.Name) || other.Replaces.Contains(Name);
}
