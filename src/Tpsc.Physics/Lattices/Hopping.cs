namespace Tpsc.Physics;

/// <summary>One term h(R) of the dispersion ε(k) = Σ_R h(R) e^{ik·R}, with R in lattice coordinates.</summary>
/// <param name="R1">The first component of R.</param>
/// <param name="R2">The second component of R.</param>
/// <param name="R3">The third component of R.</param>
/// <param name="Energy">h(R): −t for a neighbour, or the on-site energy at R = 0.</param>
public readonly record struct Hopping(int R1, int R2, int R3, double Energy)
{
    internal int this[int axis] => axis switch { 0 => R1, 1 => R2, _ => R3 };

    internal bool IsOnSite => R1 == 0 && R2 == 0 && R3 == 0;
}
