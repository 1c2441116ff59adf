using Tpsc.Physics.Kernels;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Naming;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Susceptibilities;
using Tpsc.Physics.Theory;

namespace Tpsc.Physics.Analyses.Columns;

/// <summary>
/// The numbers that every point reports. With several orbitals they are those of a one-band model written with a
/// larger cell.
/// </summary>
internal sealed class ColumnAnalysis : IAnalysis
{
    // Below this a double is subnormal and has lost digits.
    private const double SmallestNormal = 2.2250738585072014e-308;

    public IReadOnlyList<Column> Columns { get; } =
    [
        .. Numbers("mu0", "Uc", "Usp", "Uch", "docc", "delta", "chi_sp_Q", "chi_sp_0", "chi_ch_0", "S_Q", "beta_S_Q", "xi", "ln_xi"),
        .. Numbers("mu", "tr_sigma_g0", "tr_sigma_g", "e_kin", "iterations", "e_hop", "ln_xi_plane"),
        .. Numbers("Upp", "chi_pair_Q", "delta_charge", "mu_hubbard", "xi_width"),
        new("orbital_pairs", ColumnKind.Sets),
        new("Q", ColumnKind.Vector),
        new("xi_axes", ColumnKind.Vector),
        new("orbitals", ColumnKind.Sets),
    ];

    public bool AllowsCore => true;

    /// <summary>What holds even where there is no paramagnetic solution.</summary>
    public static NamedValues OfPeak(Solution solution) => NamedValues.Of(
        ("mu0", solution.Attempt.Free.Sea.Mu + solution.Sampling.Band.OnSite),
        ("Uc", solution.Peak.Uc * solution.Peak.Modes.Ratios.Mean * (solution.Point.U < 0 ? -1 : 1)),
        ("Q", solution.Sampling.Zone.Axes.ToLattice(solution.Peak.Q)),
        ("iterations", (double?)solution.Iterations),
        ("channel", solution.Diverged?.Name));

    public bool IsWanted(Point point) => true;

    // Away from the centred box, a series has a list of images and about twice as many coefficients.
    public Cost Cost(Point point, Footprint footprint) => point.Mesh.IsInfinite || footprint.Symmetry.HasMirrors
        ? default
        : new(footprint.Axes.Sites * 8 * (Math.Pow(footprint.Axes.Model.Operators.Atoms.Length, 2)
            + (footprint.Axes.Rank * footprint.Orbitals)), 0);

    public Findings Run(Solution solution)
    {
        var (point, _, _, workspace) = solution.Attempt;
        var band = solution.Sampling.Band;
        var (vertices, dyson, size) = (solution.Vertices!, solution.Dyson, band.Zone.Orbitals);
        var atPeak = solution.Bubble.At(solution.Peak.Q, workspace);
        var critical = vertices.Static(atPeak[0], atPeak: true);
        var (chiQ, modes) = (point.U < 0 ? critical.First(size) : critical).Leading();
        var channels = point.U < 0
            ? NamedValues.Of(("Upp", -vertices.Critical.Vertex.Mean), ("chi_pair_Q", Finite(chiQ / 2)))
            : SpinAndCharge(solution, atPeak, critical, chiQ);

        var lengths = CorrelationLength.Of(solution);
        double[] axes = lengths.Principal;
        return new(channels.With(NamedValues.Of(
            ("docc", vertices.Docc is { } docc ? solution.Sampling.Model.Interacting.Average(a => docc[a]) : null),
            ("delta", vertices.Detuning.Delta >= SmallestNormal ? vertices.Detuning.Delta : null),
            ("xi", Length(lengths.LnMean)),
            ("ln_xi", Finite(lengths.LnMean)),
            ("ln_xi_plane", Finite(lengths.LnInPlane)),
            ("xi_width", Length(lengths.LnFromWidth)),
            ("xi_axes", Array.TrueForAll(axes, double.IsFinite) ? axes : null),
            ("mu", dyson?.Mu + band.OnSite),
            ("mu_hubbard", dyson?.Mu + band.OnSite + HartreeTerm(solution)),
            ("tr_sigma_g0", dyson?.TrSigmaG0 + 0.0),
            ("tr_sigma_g", dyson?.TrSigmaG + 0.0),
            ("e_kin", dyson?.KineticEnergy + (point.N * band.OnSite)),
            ("e_hop", dyson?.HoppingEnergy()),
            ("orbitals", size > 1 ? OrbitalColumns.OfOrbitals(solution, modes) : null))));
    }

    private static NamedValues SpinAndCharge(Solution solution, MatrixNodes atPeak, StaticResponse spinAtPeak, double chiQ)
    {
        var (point, free, _, workspace) = solution.Attempt;
        var (vertices, bubble, size) = (solution.Vertices!, solution.Bubble, point.Lattice.Orbitals);
        var (spin, charge) = (vertices.Channels[0], vertices.Channels[1]);
        double betaS = spinAtPeak.OverAllFrequencies(spin.Screen(bubble).From(atPeak), solution.Sampling.Basis).Leading().Value;

        // The closed form keeps its digits where a gap makes χ0(0, 0) exponentially small. Without it, rounding can take
        // that below 0.
        var uniform = size == 1 && bubble == free.Bubble ? new(1, [[free.Sea.Compressibility]]) : bubble.At(0);
        var uniformSpin = solution.Peak.Q is [0, 0, 0] ? spinAtPeak : vertices.Static(uniform[0]);
        var uniformCharge = charge.Screen(bubble).From(uniform)[0].Among([.. Enumerable.Range(0, size)]);
        return NamedValues.Of(
            ("Usp", spin.Vertex.Mean),
            ("Uch", charge.Vertex.Mean),
            ("chi_sp_Q", Finite(chiQ)),
            ("chi_sp_0", Finite(Math.Max(uniformSpin.First(size).Total, 0) / size)),
            ("chi_ch_0", Math.Max(uniformCharge.Total.Real, 0) / size),
            ("S_Q", Finite(point.T * betaS)),
            ("beta_S_Q", Finite(betaS)),
            ("delta_charge", point.J is null ? null : 1 - LargestEigenvalue(charge, free, workspace)),
            ("orbital_pairs", point.J is null ? null : OrbitalColumns.OfPairs(spin.Vertex, charge.Vertex)));
    }

    // U n/2. Where it differs between the orbitals, it is part of their levels and no shift of μ.
    private static double? HartreeTerm(Solution solution) =>
        solution.Sampling.Model.Operators.JoinOrbitals || solution.Sampling.Zone.Symmetry.Equivalent.Length > 1
            ? null
            : solution.Point.MeanRepulsion * solution.Point.N / 2;

    // Of ±χ0 U/2 over the zone. An operator that does not interact has the eigenvalue 0.
    private static double LargestEigenvalue(Channel channel, FreeSystem free, Workspace workspace)
    {
        var ((peak, size), operators) = (free.PeakOf(channel, workspace), channel.Vertex.Operators);
        return Math.Max(size / peak.Uc, operators.Interacting.Length < operators.Size ? 0 : double.NegativeInfinity);
    }

    private static IEnumerable<Column> Numbers(params string[] names) =>
        names.Select(name => new Column(name, ColumnKind.Number));

    private static double? Length(double? logarithm) => Finite(logarithm) is { } finite ? Finite(Math.Exp(finite)) : null;

    private static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;
}
