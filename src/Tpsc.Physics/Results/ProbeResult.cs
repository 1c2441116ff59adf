using System.Numerics;

namespace Tpsc.Physics;

/// <summary>The second level at one wave vector.</summary>
public sealed record ProbeResult
{
    /// <summary>The wave vector as it was asked for, in units of π.</summary>
    public required IReadOnlyList<double> K { get; init; }

    /// <summary>Σ(k, iπT), without the Hartree term.</summary>
    public required Complex SigmaW0 { get; init; }

    /// <summary>Σ(k, 3iπT), without the Hartree term.</summary>
    public required Complex SigmaW1 { get; init; }

    /// <summary>−(β/π) G(k, β/2), the spectral weight near the Fermi level.</summary>
    public required double A0 { get; init; }
}
