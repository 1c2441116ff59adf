namespace Tpsc.Physics;

/// <summary>An axis of the frame in which the lattice's cell is given.</summary>
public enum CartesianAxis
{
    /// <summary>The first axis.</summary>
    X,

    /// <summary>The second axis.</summary>
    Y,

    /// <summary>The third axis.</summary>
    Z,
}
