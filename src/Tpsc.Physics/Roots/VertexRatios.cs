using MathNet.Numerics.LinearAlgebra;
using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;
using static System.FormattableString;

namespace Tpsc.Physics.Roots;

/// <summary>
/// One kind of sum rule at given ratios of its vertices, whose size already makes Σ_a vertex_a residual_a vanish.
/// </summary>
/// <param name="Scales">What each residual is measured against.</param>
/// <param name="Jacobian">∂ residual_a / ∂ vertex_b at aM + b, if it is known.</param>
internal sealed record RatioTrial<T>(T Root, double[] Vertices, double[] Residuals, double[] Scales, double[]? Jacobian);

/// <summary>
/// Finds the ratios between the vertices of inequivalent orbitals. The residuals of the sum rules are the gradient of a
/// convex function of the vertices, so there is at most one solution, and Newton's method with a line search finds it.
/// The unknowns are the logarithms of the ratios. Where a trial has no Jacobian, the last one is updated by the BFGS rule.
/// </summary>
/// <param name="rule">"spin" or "charge", for messages.</param>
/// <param name="vertex">The vertex's name, for messages.</param>
internal sealed class VertexRatios<T>(string rule, string vertex, VertexPattern rules, double tolerance, Workspace workspace)
{
    private const int MostTrials = 300, MostTrialsWithoutJacobian = 80;

    // The longest step in a logarithm, and the fall in a ratio that shows a vertex on its way through 0.
    private const double LongestStep = 1.5, Vanishing = 1e-8;

    private readonly int[][] _sets = rules.Sets;
    private readonly double _target = Math.Max(tolerance / 1000, 2e-13), _acceptable = new Checks(tolerance).Threshold / 4;
    private Matrix<double> _hessian = null!;
    private int _trials, _held;

    /// <exception cref="UnsolvedException">No positive vertices solve the rules.</exception>
    public (T Root, Vertex Ratios) Solve(Vertex guess, Func<Vertex, RatioTrial<T>> evaluate)
    {
        _trials = 0;
        var first = Vector<double>.Build.Dense(_sets.Length, set => Math.Log(guess[_sets[set][0]]));
        State here = At(first, evaluate), best = here;
        for (int stalled = 0; best.Miss > _target && !(stalled >= 2 && best.Miss <= _acceptable) && !IsExhausted(here);)
        {
            var step = Step(here);
            if (!step.ForAll(double.IsFinite))
                break;
            var there = Search(here, step, evaluate);
            if (there.Trial.Jacobian is null)
                Update(there.X - here.X, there.Gradient - here.Gradient);
            (here, stalled) = (there, there.Miss < best.Miss / 2 ? 0 : stalled + 1);
            best = here.Miss < best.Miss ? here : best;
            RequireRepulsion(here, first);
        }

        if (!(best.Miss <= _acceptable))
        {
            int worst = rules.Interacting.MaxBy(a => Math.Abs(best.Trial.Residuals[a] / best.Trial.Scales[a]));
            throw new MissedCheckException($"the {rule} sum rule{rules.For(worst)}", best.Miss, null);
        }

        return (best.Trial.Root, Ratios(best.X));
    }

    private bool IsExhausted(State state) =>
        _trials >= (state.Trial.Jacobian is null ? MostTrialsWithoutJacobian : MostTrials);

    private Vertex Ratios(Vector<double> x)
    {
        double[] ratios = rules.Each(a => Math.Exp(x[Array.FindIndex(_sets, set => set.Contains(a))]));
        double mean = ratios.Sum() / rules.Interacting.Length;
        return new(rules.Operators, Array.ConvertAll(ratios, ratio => ratio / mean));
    }

    private State At(Vector<double> x, Func<Vertex, RatioTrial<T>> evaluate)
    {
        var trial = evaluate(Ratios(x));
        double miss = rules.Interacting.Max(a => Math.Abs(trial.Residuals[a] / trial.Scales[a]));
        if (trial.Jacobian is null)
            workspace.Report(Invariant($"the ratios of the {vertex}: residual {miss:0.0e0}"));
        _trials++;
        return new(x, trial, Vector<double>.Build.Dense(_sets.Length, set =>
            _sets[set].Sum(a => trial.Vertices[a] * trial.Residuals[a])), miss);
    }

    // The size of the vertices follows their ratios, which projects that direction out of the Hessian.
    private Vector<double> Step(State state)
    {
        if (state.Trial is { Jacobian: { } jacobian, Vertices: var u })
        {
            var full = Matrix<double>.Build.Dense(_sets.Length, _sets.Length, (i, j) =>
                _sets[i].Sum(a => _sets[j].Sum(b => u[a] * jacobian[(a * u.Length) + b] * u[b])));
            var together = full.RowSums();
            _hessian = full - (together.OuterProduct(together) / together.Sum());

            // The set with the stiffest vertex stays where it is, since the projection leaves its row the fewest digits.
            _held = full.Diagonal().MaximumIndex();
        }

        int held = _held;
        var system = Matrix<double>.Build.Dense(_sets.Length, _sets.Length, (i, j) =>
            i == held || j == held ? (i == j ? 1 : 0) : _hessian[i, j]);
        var step = system.LU().Solve(state.Gradient.MapIndexed((set, slope) => set == held ? 0 : -slope));
        var clipped = step.Map(length => Math.Clamp(length, -LongestStep, LongestStep));
        return clipped * state.Gradient < 0 ? clipped : step * Math.Min(1, LongestStep / step.InfinityNorm());
    }

    // The whole step, unless it overshoots by far, as it does where another peak of χ0 becomes the highest.
    private State Search(State start, Vector<double> step, Func<Vertex, RatioTrial<T>> evaluate)
    {
        double initial = start.Gradient * step, below = 0, above = 1, slopeBelow = initial;
        var state = At(start.X + step, evaluate);
        double slope = state.Gradient * step, slopeAbove = slope;
        bool IsGood() => Math.Abs(slope) <= -initial / 2 || state.Miss <= _acceptable || IsExhausted(state);
        for (int i = 0; slopeAbove > 0 && !IsGood() && above - below > 1e-15; i++)
        {
            double share = i % 2 == 0 ? Math.Clamp(slopeBelow / (slopeBelow - slopeAbove), 0.02, 0.98) : 0.5,
                length = below + (share * (above - below));
            state = At(start.X + (step * length), evaluate);
            slope = state.Gradient * step;
            (below, slopeBelow, above, slopeAbove) = slope < 0
                ? (length, slope, above, slopeAbove)
                : (below, slopeBelow, length, slope);
        }

        return state;
    }

    private void Update(Vector<double> step, Vector<double> change)
    {
        var predicted = _hessian * step;
        if (change * step > 0 && predicted * step > 0)
            _hessian += (change.OuterProduct(change) / (change * step)) - (predicted.OuterProduct(predicted) / (predicted * step));
    }

    private void RequireRepulsion(State state, Vector<double> first)
    {
        var fall = state.X - first;
        int a = _sets[fall.MinimumIndex()][0];
        if (fall.Minimum() - fall.Maximum() < Math.Log(Vanishing) && state.Trial.Residuals[a] > 0)
        {
            throw new UnsolvedException(PointStatus.Unconverged, $"The {rule} sum rule has no solution{rules.For(a)} with {vertex} > 0: the other "
                + $"orbitals' interaction alone changes its {rule} fluctuations by more than the rule allows.", null);
        }
    }

    private sealed record State(Vector<double> X, RatioTrial<T> Trial, Vector<double> Gradient, double Miss);
}
