namespace Tpsc.Physics;

/// <summary>Two sites: orbital a in cell 0 and orbital b in cell R, with R in lattice coordinates.</summary>
/// <param name="R1">The first component of R.</param>
/// <param name="R2">The second component of R.</param>
/// <param name="R3">The third component of R.</param>
/// <param name="From">The orbital a, counted from 0.</param>
/// <param name="To">The orbital b, counted from 0.</param>
public readonly record struct Separation(int R1, int R2, int R3, int From, int To);
