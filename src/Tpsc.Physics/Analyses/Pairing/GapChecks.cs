using Tpsc.Physics.Accuracy;
using Tpsc.Physics.InfiniteLattice;
using Tpsc.Physics.Methods;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>Verifies the outcome of a search whose basis holds the eigenvector and its F.</summary>
/// <param name="whole">It holds that F on every bond, among those of other channels.</param>
internal sealed class GapChecks(Search search, GapOperator whole, GapNodes nodes, Attempt attempt, double accuracy)
{
    /// <returns>The gap after one more step, which lies in the search's basis.</returns>
    /// <exception cref="MissedCheckException">The point needs refining.</exception>
    public Eigenvector Verify()
    {
        var (equation, basis, space, label) =
            (search.Equation, search.Basis, search.Equation.Space, search.Channel.Label);
        var (gap, f, next) = (basis[0], basis[1], basis[2]);
        double ritz = search.Arnoldi.Value, scale = Math.Max(ritz, 1);

        // High frequencies pile eigenvalues up at 0, so the largest is never below that.
        if (ritz <= search.Arnoldi.Residual)
            return new(new(search.Channel.Spin, 0, search.Arnoldi.Residual), space, gap, []);
        basis.Scale(2, 1, 1);
        var constants = equation.Apply(next);

        // The equation is symmetric in the metric of F, so this quotient has twice the digits, unless that metric
        // vanishes.
        double quotient = nodes.Product(f, next, space.Count) / nodes.Product(f, gap, space.Count);
        basis.Scale(0, ritz, 0);
        basis.Subtract(0, 2, [1]);
        double residual = basis.Norm(0);
        if (!(residual <= accuracy * scale))
            throw new MissedCheckException($"the residual of the {label} gap", residual, null);

        double lambda = Math.Abs(quotient - ritz) < Math.Min(ritz, 10 * accuracy * scale) ? quotient : ritz;
        double error = Math.Max(residual, BasisError(lambda, equation.Misfit(f, next), accuracy * scale));
        if (attempt.Point.Mesh.IsInfinite)
            error = Math.Max(error, scale * DecayError(lambda / scale));
        return new(new(search.Channel.Spin, lambda, error), space, next, constants);
    }

    // A gap that peaks at a high frequency, where the nodes are sparse, fits badly, and its λ can be off by several
    // times the misfit. Then only another basis shows the error. If two more do not settle λ, no further one will.
    private double BasisError(double lambda, double misfit, double allowed)
    {
        double? Change(int octaves) =>
            attempt.History.TryGetValue((search.Channel.Label, Math.ScaleB(nodes.Basis.Cutoff, -octaves)),
                out double other)
                ? Math.Abs(lambda - other)
                : null;
        attempt.History[(search.Channel.Label, nodes.Basis.Cutoff)] = lambda;
        double error = Math.Min(lambda * Math.Min(16 * misfit, 1), 4 * Change(1) ?? lambda);
        return error <= allowed ? error
            : Change(2) is { } earlier ? 4 * Math.Max(earlier, Change(1) ?? 0)
            : throw new MissedCheckException($"the fit of the {search.Channel.Label} gap", error, Remedy.FinerBasis);
    }

    // A pair meets its periodic image through F(r) F(N − r): about F² at the cell's edge, at each site along the way.
    private double DecayError(double lambda)
    {
        var checks = new Checks(accuracy);
        var (squares, total) = search.Equation.Space.Squares(whole.Sum);
        string name = $"the {search.Channel.Label} pair amplitude F(r)";
        CellEdge.VerifyAtEdge(whole.Mesh.Zone, checks, name, bond => squares[bond], lambda * whole.Mesh.Elements / total);
        return checks.Error;
    }
}
