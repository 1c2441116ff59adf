namespace Tpsc.Physics;

/// <summary>One point's numbers. A value that does not apply, or does not fit a double, is null; none is NaN or infinite.</summary>
/// <remarks>To compare two results, compare the members of interest: equality includes <see cref="Seconds"/>, and takes lists by reference.</remarks>
public sealed record PointResult
{
    /// <summary>How the point ended.</summary>
    public required PointStatus Status { get; init; }

    /// <summary>The cause of a status other than <see cref="PointStatus.Ok"/>.</summary>
    public string? Message { get; init; }

    /// <summary>Short names of reasons for care: <c>finite-size</c>, <c>renormalized-classical</c>, <c>inconsistent</c>, <c>tolerance</c>.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>μ0, the chemical potential of G0.</summary>
    public double? Mu0 { get; init; }

    /// <summary>2 / χ0(Q, 0), where the spin susceptibility diverges.</summary>
    public double? Uc { get; init; }

    /// <summary>The spin vertex.</summary>
    public double? Usp { get; init; }

    /// <summary>The charge vertex.</summary>
    public double? Uch { get; init; }

    /// <summary>D, the double occupancy.</summary>
    public double? Docc { get; init; }

    /// <summary>δ = 1 − Usp/Uc; null where it underflows.</summary>
    public double? Delta { get; init; }

    /// <summary>Where χ0(q, 0) is largest, in units of π along the lattice directions, each in (−1, 1].</summary>
    public IReadOnlyList<double>? Q { get; init; }

    /// <summary>χsp(Q, 0).</summary>
    public double? ChiSpQ { get; init; }

    /// <summary>χsp(0, 0).</summary>
    public double? ChiSp0 { get; init; }

    /// <summary>χch(0, 0).</summary>
    public double? ChiCh0 { get; init; }

    /// <summary>S(Q) = T Σ_ν χsp(Q, iν).</summary>
    public double? SQ { get; init; }

    /// <summary>S(Q) / T.</summary>
    public double? BetaSQ { get; init; }

    /// <summary>ξ, the spin correlation length, in lattice spacings.</summary>
    public double? Xi { get; init; }

    /// <summary>ln ξ, which holds where ξ overflows.</summary>
    public double? LnXi { get; init; }

    /// <summary>μ, the chemical potential of G, with the Hartree term left in it.</summary>
    public double? Mu { get; init; }

    /// <summary>Tr ΣG0.</summary>
    public double? TrSigmaG0 { get; init; }

    /// <summary>Tr ΣG.</summary>
    public double? TrSigmaG { get; init; }

    /// <summary>The kinetic energy per site, (2/N) Σ_k ε(k) n_k.</summary>
    public double? EKin { get; init; }

    /// <summary>One entry for each of <see cref="Point.Probes"/>.</summary>
    public IReadOnlyList<ProbeResult>? Probes { get; init; }

    /// <summary>The TPSC+ steps taken.</summary>
    public int? Iterations { get; init; }

    /// <summary>The mesh computed on, with a side for each lattice direction; for the infinite lattice, the one the solver chose.</summary>
    public Mesh? MeshUsed { get; init; }

    /// <summary>The estimated numerical error: the worst of the point's self-checks, or an unconverged iteration's residual.</summary>
    public double? Error { get; init; }

    /// <summary>The compute time: the one member that differs between runs.</summary>
    public double Seconds { get; init; }

    /// <summary>The arrays, if <see cref="Point.FieldFrequencies"/> asked for them and the status is <see cref="PointStatus.Ok"/>.</summary>
    public Fields? Fields { get; init; }
}
