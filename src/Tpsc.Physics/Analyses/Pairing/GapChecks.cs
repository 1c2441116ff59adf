using Tpsc.Physics.Accuracy;
using Tpsc.Physics.InfiniteLattice;
using Tpsc.Physics.Methods;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>Verifies the outcome of a search whose basis holds the eigenvector, its F, and the gap of that F.</summary>
/// <param name="mustDecay">Whether the mesh stands for a larger one.</param>
internal sealed class GapChecks(Search search, Attempt attempt, double accuracy, bool mustDecay)
{
    /// <exception cref="MissedCheckException">The point needs refining.</exception>
    public Eigenvalue Verify()
    {
        var (equation, basis, arnoldi) = search;
        var (gap, f, next) = (basis[0], basis[1], basis[2]);
        double ritz = arnoldi.Value, scale = Math.Max(ritz, 1);

        // High frequencies pile eigenvalues up at 0, so the largest is never below that.
        if (ritz <= arnoldi.Residual)
            return new(search.Channel, 0, arnoldi.Residual);

        // The equation is symmetric in the metric of F, so this quotient has twice the digits, unless that metric
        // vanishes.
        double quotient = equation.Product(f, next) / equation.Product(f, gap);
        basis.Scale(0, ritz, 0);
        double residual = basis.Subtract(0, 2, [1]);
        if (!(residual <= accuracy * scale))
            throw new MissedCheckException($"the residual of the {search.Channel.Label} gap", residual, null);

        double lambda = Math.Abs(quotient - ritz) < Math.Min(ritz, 10 * accuracy * scale) ? quotient : ritz;
        double error = mustDecay ? Math.Max(residual, scale * DecayError(lambda / scale)) : residual;
        return new(search.Channel, lambda, equation.IsSparse
            ? Math.Max(error, BasisError(lambda, equation.Misfit(f, next), accuracy * scale))
            : error);
    }

    // A gap that peaks at a high frequency, where the nodes are sparse, fits badly, and its λ can be off by several
    // times the misfit. Then only another basis shows the error. If two more do not settle λ, no further one will.
    private double BasisError(double lambda, double misfit, double allowed)
    {
        (string, bool, double) Key(int octaves) =>
            (search.Channel.Label, search.Channel.IsInterorbital, Math.ScaleB(attempt.Sampling.Basis.Cutoff, -octaves));
        double? Change(int octaves) => attempt.History.TryGetValue(Key(octaves), out double other) ? Math.Abs(lambda - other) : null;
        attempt.History[Key(0)] = lambda;
        double error = Math.Min(lambda * Math.Min(16 * misfit, 1), 4 * Change(1) ?? lambda);
        return error <= allowed ? error
            : Change(2) is { } earlier ? 4 * Math.Max(earlier, Change(1) ?? 0)
            : throw new MissedCheckException($"the fit of the {search.Channel.Label} gap", error, Remedy.FinerBasis);
    }

    // A pair meets its periodic image through F(r) F(N − r): about F² at the cell's edge, at each site along the way.
    private double DecayError(double lambda)
    {
        var checks = new Checks(accuracy);
        var (spaces, f) = (search.Equation.Spaces, search.Basis[1]);
        var squares = spaces.Select((space, level) => space.Squares(f[level], level == 0 ? 1 : int.MaxValue)).ToList();
        double weight = lambda * spaces[0].Mesh.Elements / squares.Sum(level => level.Total);
        foreach (var (space, (onBonds, _)) in spaces.Zip(squares))
            CellEdge.VerifyAtEdge(space.Mesh.Zone, checks, $"the {search.Channel.Label} pair amplitude F(r)", bond => onBonds[bond], weight);
        return checks.Error;
    }
}
