namespace Tpsc.Physics.Naming;

/// <summary>What a column's cells hold, besides null.</summary>
internal enum ColumnKind
{
    Number,

    Text,

    /// <summary>A list of strings.</summary>
    Words,

    /// <summary>A list of numbers.</summary>
    Vector,

    /// <summary>A short list of lists of numbers. A format without nesting gives it one cell, as JSON text.</summary>
    Lists,

    /// <summary>A <see cref="NamedValues"/>.</summary>
    Set,

    /// <summary>A list of <see cref="NamedValues"/>, such as one for each probe.</summary>
    Sets,
}

/// <summary>The declaration of one named result. Scripts rely on the names: add to them, and rename none.</summary>
internal sealed record Column(string Name, ColumnKind Kind)
{
    /// <summary>
    /// Whether it holds long lists, which only <c>solve</c>'s JSON prints. A sweep has them in the point's HDF5 file.
    /// </summary>
    public bool IsBulky { get; init; }
}
