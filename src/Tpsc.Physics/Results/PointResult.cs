using Tpsc.Physics.Analyses.Pairing;
using Tpsc.Physics.Naming;
using Tpsc.Physics.Results;

namespace Tpsc.Physics;

/// <summary>
/// One point's numbers. A value that does not apply, or does not fit a double, is null; none is NaN or infinite.
/// </summary>
/// <remarks>To compare two results, compare the members of interest: equality includes <see cref="Seconds"/>.</remarks>
public sealed record PointResult
{
    private static readonly string[] StatusNames = Array.ConvertAll(Enum.GetNames<PointStatus>(), name =>
        name.ToLowerInvariant());

    /// <summary>How the point ended.</summary>
    public required PointStatus Status
    {
        get => Enum.Parse<PointStatus>(Values.Text("status") ?? "ok", ignoreCase: true);
        init => Values = Values.With("status", StatusNames[(int)value]);
    }

    /// <summary>The cause of a status other than <see cref="PointStatus.Ok"/>.</summary>
    public string? Message
    {
        get => Values.Text("message");
        init => Values = Values.With("message", value);
    }

    /// <summary>
    /// Short names of reasons for care, such as <c>finite-size</c>, <c>renormalized-classical</c>, <c>inconsistent</c>,
    /// <c>flat-peak</c>, <c>entropy</c> and <c>tolerance</c>.
    /// </summary>
    public IReadOnlyList<string> Warnings
    {
        get => Values.List<string>("warnings") ?? [];
        init => Values = Values.With("warnings", value is { Count: > 0 } ? value : null);
    }

    /// <summary>μ0, the chemical potential of G0.</summary>
    public double? Mu0 { get => Values.Number("mu0"); init => Values = Values.With("mu0", value); }

    /// <summary>2 / χ0(Q, 0), where the spin susceptibility diverges.</summary>
    public double? Uc { get => Values.Number("Uc"); init => Values = Values.With("Uc", value); }

    /// <summary>The spin vertex. This and the next two are means over the interacting orbitals.</summary>
    public double? Usp { get => Values.Number("Usp"); init => Values = Values.With("Usp", value); }

    /// <summary>The charge vertex.</summary>
    public double? Uch { get => Values.Number("Uch"); init => Values = Values.With("Uch", value); }

    /// <summary>D, the double occupancy.</summary>
    public double? Docc { get => Values.Number("docc"); init => Values = Values.With("docc", value); }

    /// <summary>δ = 1 − Usp/Uc; null where it underflows.</summary>
    public double? Delta { get => Values.Number("delta"); init => Values = Values.With("delta", value); }

    /// <summary>Where χ0(q, 0) is largest, in units of π along the lattice directions, each in (−1, 1].</summary>
    public IReadOnlyList<double>? Q
    {
        get => Values.List<double>("Q");
        init => Values = Values.With("Q", value);
    }

    /// <summary>χsp(Q, 0).</summary>
    public double? ChiSpQ { get => Values.Number("chi_sp_Q"); init => Values = Values.With("chi_sp_Q", value); }

    /// <summary>χsp(0, 0).</summary>
    public double? ChiSp0 { get => Values.Number("chi_sp_0"); init => Values = Values.With("chi_sp_0", value); }

    /// <summary>χch(0, 0).</summary>
    public double? ChiCh0 { get => Values.Number("chi_ch_0"); init => Values = Values.With("chi_ch_0", value); }

    /// <summary>S(Q) = T Σ_ν χsp(Q, iν).</summary>
    public double? SQ { get => Values.Number("S_Q"); init => Values = Values.With("S_Q", value); }

    /// <summary>S(Q) / T.</summary>
    public double? BetaSQ { get => Values.Number("beta_S_Q"); init => Values = Values.With("beta_S_Q", value); }

    /// <summary>ξ, the spin correlation length, in lattice spacings.</summary>
    public double? Xi { get => Values.Number("xi"); init => Values = Values.With("xi", value); }

    /// <summary>ln ξ, which holds where ξ overflows.</summary>
    public double? LnXi { get => Values.Number("ln_xi"); init => Values = Values.With("ln_xi", value); }

    /// <summary>μ, the chemical potential of G, with the Hartree term left in it.</summary>
    public double? Mu { get => Values.Number("mu"); init => Values = Values.With("mu", value); }

    /// <summary>Tr ΣG0.</summary>
    public double? TrSigmaG0 { get => Values.Number("tr_sigma_g0"); init => Values = Values.With("tr_sigma_g0", value); }

    /// <summary>Tr ΣG.</summary>
    public double? TrSigmaG { get => Values.Number("tr_sigma_g"); init => Values = Values.With("tr_sigma_g", value); }

    /// <summary>The kinetic energy per orbital, (2/N) Σ_k ε(k) n_k.</summary>
    public double? EKin { get => Values.Number("e_kin"); init => Values = Values.With("e_kin", value); }

    /// <summary>The same without the on-site energies.</summary>
    public double? EHop => Values.Number("e_hop");

    /// <summary>ξ along each principal axis, largest first.</summary>
    public IReadOnlyList<double>? XiAxes => Values.List<double>("xi_axes");

    /// <summary>ξ from the half-width of the peak, which does not collapse where its top is flat.</summary>
    public double? XiWidth => Values.Number("xi_width");

    /// <summary>μ + U n/2, the chemical potential of the Hamiltonian; for equivalent orbitals without J.</summary>
    public double? MuHubbard => Values.Number("mu_hubbard");

    /// <summary>The pair vertex of an attractive U, as a mean over the interacting orbitals.</summary>
    public double? Upp => Values.Number("Upp");

    /// <summary>χp(Q, 0), for an attractive U.</summary>
    public double? ChiPairQ => Values.Number("chi_pair_Q");

    /// <summary>With <see cref="Point.J"/>, 1 less the largest eigenvalue of −χ0 Uch/2.</summary>
    public double? DeltaCharge => Values.Number("delta_charge");

    /// <summary>The free energy. This and the next three are per orbital, and need <see cref="Point.Thermodynamics"/>.</summary>
    public double? FreeEnergy => Values.Number("free_energy");

    /// <summary>The entropy.</summary>
    public double? Entropy => Values.Number("entropy");

    /// <summary>The energy.</summary>
    public double? Energy => Values.Number("energy");

    /// <summary>The specific heat at fixed n.</summary>
    public double? SpecificHeat => Values.Number("specific_heat");

    /// <summary>The largest estimated relative error of those four.</summary>
    public double? ThermodynamicsError => Values.Number("thermodynamics_error");

    /// <summary>One entry for each of <see cref="Point.Distances"/>; null for an attractive U.</summary>
    public IReadOnlyList<CorrelatorResult>? Correlators =>
        Values.List<NamedValues>("correlators")?.Select(values => new CorrelatorResult(values)).ToArray();

    /// <summary>The current response, if <see cref="Point.Conductivity"/> asked for it and the status is Ok.</summary>
    public ConductivityResult? Conductivity => Values.Set("conductivity") is { } values ? new(values) : null;

    /// <summary>One entry for each orbital, if there are several.</summary>
    public IReadOnlyList<OrbitalResult>? Orbitals =>
        Values.List<NamedValues>("orbitals")?.Select(OrbitalResult.From).ToArray();

    /// <summary>
    /// The lattice vectors along which <see cref="MeshUsed"/> and the arrays lie, as rows in the lattice's own coordinates.
    /// It is null unless the point has arrays and the infinite lattice was solved along other axes than the lattice's.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<int>>? ArrayAxes =>
        Attachments.OfType<MeshAxesArray>().FirstOrDefault()?.Rows.Chunk(3).ToArray();

    /// <summary>One entry for each of <see cref="Point.Probes"/>.</summary>
    public IReadOnlyList<ProbeResult>? Probes
    {
        get => Values.List<NamedValues>("probes")?.Select(ProbeResult.From).ToArray();
        init => Values = Values.With("probes", value?.Select(probe => probe.Values).ToArray());
    }

    /// <summary>The TPSC+ steps taken.</summary>
    public int? Iterations
    {
        get => (int?)Values.Number("iterations");
        init => Values = Values.With("iterations", (double?)value);
    }

    /// <summary>
    /// The mesh computed on, with a side for each lattice direction; for the infinite lattice, the one the solver
    /// chose.
    /// </summary>
    public Mesh? MeshUsed
    {
        get => Values.Text("mesh") is { } text ? Mesh.Parse(text) : null;
        init => Values = Values.With("mesh", value?.ToString());
    }

    /// <summary>
    /// The estimated numerical error: the worst of the point's self-checks, or an unconverged iteration's residual.
    /// </summary>
    public double? Error { get => Values.Number("error"); init => Values = Values.With("error", value); }

    /// <summary>The compute time: the one member that differs between runs.</summary>
    public double Seconds
    {
        get => Values.Number("seconds") ?? 0;
        init => Values = Values.With("seconds", value == 0 ? null : value);
    }

    /// <summary>
    /// The arrays, if <see cref="Point.FieldFrequencies"/> asked for them and the status is
    /// <see cref="PointStatus.Ok"/>.
    /// </summary>
    public Fields? Fields
    {
        get => Attachments.OfType<Fields>().FirstOrDefault();
        init => Attachments =
            [.. Attachments.Where(arrays => arrays is not Physics.Fields), .. value is null ? [] : (INamedArrays[])[value]];
    }

    /// <summary>
    /// The spectra, if <see cref="Point.RealFrequencies"/> asked for them. A sweep has them in the point's HDF5 file.
    /// </summary>
    public SpectraResult? Spectra => Attachments.OfType<SpectraResult>().FirstOrDefault();

    /// <summary>
    /// The gap equation's eigenvalues and gaps, if <see cref="Point.Pairing"/> asked for them and the status is Ok.
    /// </summary>
    public PairingResult? Pairing =>
        Values["lambda_error"] is null ? null : new(Values, Attachments.OfType<GapArrays>().FirstOrDefault());

    /// <summary>Every result but the arrays, under its column's name. The members above are views of these.</summary>
    internal NamedValues Values { get; init; } = NamedValues.Empty;

    /// <summary>The arrays of each analysis that has some.</summary>
    internal IReadOnlyList<INamedArrays> Attachments { get; init; } = [];

    /// <summary>The result that has these values, as a journal or another machine gives them.</summary>
    internal static PointResult From(NamedValues values) => new() { Status = PointStatus.Ok, Values = values };

    /// <summary>Compares the values, and the arrays by reference.</summary>
    public bool Equals(PointResult? other) =>
        other is not null && Values.Equals(other.Values) && Attachments.SequenceEqual(other.Attachments);

    /// <inheritdoc/>
    public override int GetHashCode() => Values.GetHashCode();
}
