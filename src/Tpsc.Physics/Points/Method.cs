namespace Tpsc.Physics;

/// <summary>The approximation to solve.</summary>
public enum Method
{
    /// <summary>TPSC: Vilk and Tremblay, J. Phys. I France 7, 1309 (1997).</summary>
    Tpsc,

    /// <summary>TPSC+: Gauvin-Ndiaye, Lahaie, Vilk and Tremblay, Phys. Rev. B 108, 075144 (2023).</summary>
    TpscPlus,

    /// <summary>The random-phase approximation: Usp = Uch = U, with no sum rule and no second level.</summary>
    Rpa,
}
