using System.Globalization;
using Tpsc.Actors;
using Tpsc.Actors.Planning;
using Tpsc.Physics;

namespace Tpsc.Host.Output;

/// <summary>The columns of the results, in order. Scripts rely on the names: add to them, and rename none.</summary>
internal static class ResultColumns
{
    public static Column<SweepEntry>[] OfPoints() =>
    [
        new("id", CellKind.Text, e => e.Id),
        .. Model<SweepEntry>(e => e.Point),
        new("T", CellKind.Number, e => e.Point.T),
        new("beta", CellKind.Number, e => Beta(e.Point.T)),
        new("status", CellKind.Text, e => e.Result.Status.Name()),
        new("message", CellKind.Text, e => e.Result.Message),
        new("warnings", CellKind.Words, e => e.Result.Warnings),
        new("mu0", CellKind.Number, e => e.Result.Mu0),
        new("Uc", CellKind.Number, e => e.Result.Uc),
        new("Usp", CellKind.Number, e => e.Result.Usp),
        new("Uch", CellKind.Number, e => e.Result.Uch),
        new("docc", CellKind.Number, e => e.Result.Docc ?? GivenDocc(e.Point)),
        new("delta", CellKind.Number, e => e.Result.Delta),
        new("Q", CellKind.WaveVector, e => e.Result.Q),
        new("chi_sp_Q", CellKind.Number, e => e.Result.ChiSpQ),
        new("chi_sp_0", CellKind.Number, e => e.Result.ChiSp0),
        new("chi_ch_0", CellKind.Number, e => e.Result.ChiCh0),
        new("S_Q", CellKind.Number, e => e.Result.SQ),
        new("beta_S_Q", CellKind.Number, e => e.Result.BetaSQ),
        new("xi", CellKind.Number, e => e.Result.Xi),
        new("ln_xi", CellKind.Number, e => e.Result.LnXi),
        new("mu", CellKind.Number, e => e.Result.Mu),
        new("tr_sigma_g0", CellKind.Number, e => e.Result.TrSigmaG0),
        new("tr_sigma_g", CellKind.Number, e => e.Result.TrSigmaG),
        new("e_kin", CellKind.Number, e => e.Result.EKin),
        new("probes", CellKind.Probes, e => e.Result.Probes),
        new("iterations", CellKind.Number, e => e.Result.Iterations),
        new("seconds", CellKind.Number, e => e.Result.Seconds),
        new("mesh", CellKind.Text, e => e.Result.MeshUsed?.ToString()),
        new("error", CellKind.Number, e => e.Result.Error),
        .. Provenance<SweepEntry>(e => e.Point),
    ];

    public static Column<TransitionEntry>[] OfTransitions() =>
    [
        new("id", CellKind.Text, e => e.Id),
        .. Model<TransitionEntry>(e => e.Point),
        new("docc", CellKind.Number, e => GivenDocc(e.Point)),
        new("status", CellKind.Text, e => e.Transition.Status.Name()),
        new("message", CellKind.Text, e => e.Transition.Message),
        new("warnings", CellKind.Words, e => e.Transition.Warnings),
        new("Tc", CellKind.Number, e => e.Transition.Tc),
        new("Tc_bound", CellKind.Number, e => e.Transition.TcBound),
        new("Q", CellKind.WaveVector, e => e.Transition.Q),
        new("seconds", CellKind.Number, e => e.Transition.Seconds),
        new("mesh", CellKind.Text, e => e.Transition.MeshUsed?.ToString()),
        new("error", CellKind.Number, e => e.Transition.Error),
        .. Provenance<TransitionEntry>(e => e.Point),
    ];

    /// <summary>The columns that say which model was solved, and how.</summary>
    public static Column<TRow>[] Model<TRow>(Func<TRow, Point> point) =>
    [
        new("method", CellKind.Text, row => point(row).Method.Name()),
        new("lattice", CellKind.Text, row => point(row).Lattice.Name),
        new("t", CellKind.Number, row => point(row).Lattice.T),
        new("tp", CellKind.Number, row => point(row).Lattice.Tp),
        new("tpp", CellKind.Number, row => point(row).Lattice.Tpp),
        new("nk", CellKind.Text, row => point(row).Mesh.Sides is [var side] ? side : point(row).Mesh.ToString()),
        new("U", CellKind.Number, row => point(row).U),
        new("n", CellKind.Number, row => point(row).N),
    ];

    public static double? GivenDocc(Point point) => point.Method == Method.Rpa ? null : point.Docc;

    /// <summary>β as the shortest decimal whose reciprocal is T, so that <c>beta: 49</c> does not come back as 49.00000000000001.</summary>
    public static double Beta(double temperature)
    {
        double nearest = 1 / temperature, best = nearest;
        int shortest = int.MaxValue;
        foreach (double candidate in (ReadOnlySpan<double>)[nearest, Math.BitDecrement(nearest), Math.BitIncrement(nearest)])
        {
            if (1 / candidate == temperature && candidate.ToString(CultureInfo.InvariantCulture).Length is var length && length < shortest)
                (best, shortest) = (candidate, length);
        }

        return best;
    }

    // Without these, the rows of a sweep whose tolerance or Wannier file was changed could not be told apart.
    private static Column<TRow>[] Provenance<TRow>(Func<TRow, Point> point) =>
    [
        new("tol", CellKind.Number, row => point(row).Tolerance),
        new("hr_id", CellKind.Text, row => point(row).Lattice.T is null ? PointId.Of(point(row).Lattice) : null),
    ];
}
