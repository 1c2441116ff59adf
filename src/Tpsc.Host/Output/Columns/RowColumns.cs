using Tpsc.Actors;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Naming;
using Tpsc.Physics.Results;

namespace Tpsc.Host.Output.Columns;

/// <summary>
/// The inputs and the results, in the order of the output. Scripts may count columns by their position, so the released
/// ones are listed here. Every other declared column follows them by itself.
/// </summary>
internal static class RowColumns
{
    private static readonly string[] ReleasedOfPoints = (
        "id method lattice t tp tpp nk U n T beta status message warnings mu0 Uc Usp Uch docc delta Q chi_sp_Q chi_sp_0 "
        + "chi_ch_0 S_Q beta_S_Q xi ln_xi mu tr_sigma_g0 tr_sigma_g e_kin probes iterations seconds mesh error tol hr_id "
        + "tz U_weights docc_given eta cell e_hop ln_xi_plane xi_axes orbitals spectra dos_0 spectra_0 lambda_singlet "
        + "lambda_triplet gap_singlet gap_triplet channels lambda_error bonds_singlet bonds_triplet").Split(' ');

    private static readonly string[] ReleasedOfTransitions = (
        "id method lattice t tp tpp nk U n docc status message warnings Tc Tc_bound Q seconds mesh error tol hr_id "
        + "order tz U_weights docc_given cell gap lambda_max").Split(' ');

    /// <summary>The released members of the sets that have gained others since.</summary>
    private static readonly Dictionary<string, string[]> ReleasedMembers = new()
    {
        ["probes"] = ["k", "sigma_w0", "sigma_w1", "A0"],
        ["orbitals"] = ["n", "Usp", "Uch", "docc", "spin_mode", "spin_phase"],
        ["spectra_0"] = ["k", "A", "sigma_re", "sigma_im"],
    };

    /// <summary>For points at a temperature.</summary>
    public static IReadOnlyList<RowColumn> OfPoints { get; } = Arrange(ReleasedOfPoints, ResultColumns.OfPoints, "order");

    /// <summary>For points that seek an ordering temperature.</summary>
    public static IReadOnlyList<RowColumn> OfTransitions { get; } = Arrange(
        ReleasedOfTransitions, [.. ResultColumns.OfTransitions, new("docc", ColumnKind.Number)],
        "T", "beta", "eta", "conductivity_axis");

    /// <summary>
    /// The columns of the kind of these rows; if they are of both kinds, those of points and then the others.
    /// </summary>
    public static IReadOnlyList<RowColumn> Of(IReadOnlyList<SweepEntry> rows)
    {
        int transitions = rows.Count(row => row.Point.Seeks is not null);
        return transitions == 0 ? OfPoints
            : transitions == rows.Count ? OfTransitions
            : [.. OfPoints.UnionBy(OfTransitions, column => column.Name)];
    }

    /// <summary>Whether a column, or this member of its sets, keeps its place before all that were added later.</summary>
    public static bool IsReleased(string column, string? member = null) =>
        member is not null && ReleasedMembers.TryGetValue(column, out string[]? members)
            ? members.Contains(member)
            : ReleasedOfPoints.Contains(column) || ReleasedOfTransitions.Contains(column);

    private static RowColumn[] Arrange(string[] firstNames, IEnumerable<Column> results, params string[] inputsLeftOut)
    {
        RowColumn[] all = [.. InputColumns.All.Where(input => !inputsLeftOut.Contains(input.Name)),
            .. results.Select(Result), new("Q_cartesian", ColumnKind.Vector, CartesianQ)];
        return [.. firstNames.Select(name => all.Single(column => column.Name == name)).Union(all)];
    }

    /// <summary>The wave vector with Q·a_i = π Q_i, in the reciprocal of the cell's unit; null where no cell is known.</summary>
    private static double[]? CartesianQ(SweepEntry row)
    {
        var lattice = row.Point.Lattice;
        if (row.Result.Q is not { } q || (lattice.T is null && lattice.Cell.Equals(UnitCell.Orthonormal)))
            return null;

        // The reciprocal vectors are b_i = a_j × a_k / volume, for i, j, k in cyclic order.
        double A(int vector, int xyz) => lattice.Cell.Rows[(3 * (vector % 3)) + (xyz % 3)];
        double Cross(int i, int xyz) => (A(i + 1, xyz + 1) * A(i + 2, xyz + 2)) - (A(i + 1, xyz + 2) * A(i + 2, xyz + 1));
        double volume = (A(0, 0) * Cross(0, 0)) + (A(0, 1) * Cross(0, 1)) + (A(0, 2) * Cross(0, 2));
        return [.. Enumerable.Range(0, q.Count).Select(xyz => (Math.PI * q.Select((x, i) => x * Cross(i, xyz)).Sum() / volume) + 0.0)];
    }

    private static RowColumn Result(Column column) => new(column.Name, column.Kind, column.Name switch
    {
        "warnings" => row => row.Result.Warnings,
        "seconds" => row => row.Result.Seconds,
        "docc" => row => row.Result.Docc ?? (row.Point.Traits.HasSelfEnergy ? row.Point.Docc : null),
        _ => row => row.Result.Values[column.Name],
    })
    {
        IsBulky = column.IsBulky,
    };
}
