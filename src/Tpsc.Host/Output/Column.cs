namespace Tpsc.Host.Output;

/// <summary>What a column's cells hold, besides null.</summary>
internal enum CellKind
{
    /// <summary>A <see cref="double"/> or an <see cref="int"/>.</summary>
    Number,

    /// <summary>A string; <c>nk</c> also holds integers.</summary>
    Text,

    /// <summary>A list of strings.</summary>
    Words,

    /// <summary>A list of doubles, one for each lattice direction.</summary>
    WaveVector,

    /// <summary>A list of <see cref="Physics.ProbeResult"/>.</summary>
    Probes,
}

/// <summary>One result column. This one definition serves every format.</summary>
internal sealed record Column<TRow>(string Name, CellKind Kind, Func<TRow, object?> Cell);
