using MathNet.Numerics.LinearAlgebra;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Methods;

/// <summary>
/// Anderson's acceleration of x → f(x) (J. ACM 12, 547 (1965)): the next x combines recent iterates so as to minimise
/// their combined residual. When that stalls, it goes back to the best iterate, halves the mixing factor and takes a
/// few plain steps, which as convex combinations stay physical.
/// </summary>
/// <param name="x">The iterate, which is changed in place.</param>
/// <param name="weights">For its mesh, and for its core if it has one, each bond's weight in the scalar product.</param>
internal sealed class AndersonMixer(NodeArray x, double[][] weights, Workspace workspace) : IDisposable
{
    /// <summary>The arrays that it holds at most.</summary>
    public const int Arrays = (2 * (Depth + 1)) + 1;

    private const int Depth = 5, Patience = 15, MostRetreats = 5, PlainStepsAfterRetreat = 4;

    private readonly List<Iterate> _history = [];
    private readonly NodeArray _best = Like(x);
    private double _factor = 0.5, _milestone = double.PositiveInfinity;
    private int _stepsSinceProgress, _retreats, _plainSteps;

    public double BestResidual { get; private set; } = double.PositiveInfinity;

    public bool IsStalling => _stepsSinceProgress >= 3;

    public bool HasGivenUp => _retreats > MostRetreats;

    /// <summary>Takes f(x), and returns |f(x) − x| / |x|.</summary>
    public double Measure(NodeArray image)
    {
        if (_history.Count > Depth)
            Forget(1);
        var latest = new Iterate(Like(x), Like(x));
        _history.Add(latest);
        Combine(latest.X, [x], [1]);
        Combine(latest.Residual, [image, x], [1, -1]);
        foreach (var iterate in _history)
            latest.Overlaps.Add(Dot(iterate.Residual, latest.Residual));

        double residual = latest.Overlaps[^1] == 0 ? 0 : Math.Sqrt(latest.Overlaps[^1] / Dot(x, x));
        if (residual < BestResidual)
        {
            BestResidual = residual;
            Combine(_best, [x], [1]);
        }

        (_milestone, _stepsSinceProgress) = residual < 0.8 * _milestone
            ? (residual, 0)
            : (_milestone, _stepsSinceProgress + 1);
        return residual;
    }

    /// <summary>Moves x on, after <see cref="Measure"/>.</summary>
    public void Advance()
    {
        if (_stepsSinceProgress >= Patience || !double.IsFinite(_history[^1].Overlaps[^1]))
        {
            Retreat();
            return;
        }

        if (_plainSteps-- > 0)
            Forget(_history.Count - 1);
        double[] shares = Shares();
        Combine(x, [.. _history.Select(i => i.X), .. _history.Select(i => i.Residual)],
            [.. shares, .. Array.ConvertAll(shares, share => share * _factor)]);
    }

    /// <summary>Returns x to the best iterate so far, to go on more carefully.</summary>
    public void Retreat()
    {
        Forget(_history.Count);
        Combine(x, [_best], [1]);
        (_factor, _stepsSinceProgress, _plainSteps) = (_factor / 2, 0, PlainStepsAfterRetreat << _retreats++);
    }

    public void Dispose()
    {
        Forget(_history.Count);
        _best.Dispose();
    }

    // The c with Σ c = 1 that minimises |Σ c_i residual_i|. Scaling and a little damping keep the Gram matrix solvable.
    private double[] Shares()
    {
        int count = _history.Count;
        double Overlap(int i, int j) => _history[Math.Max(i, j)].Overlaps[^(1 + Math.Abs(i - j))];
        var scales = Vector<double>.Build.Dense(count, i => 1 / Math.Sqrt(Overlap(i, i)));
        var gram = Matrix<double>.Build.Dense(count, count, (i, j) =>
            (Overlap(i, j) * scales[i] * scales[j]) + (i == j ? 1e-12 : 0));
        var shares = gram.LU().Solve(scales).PointwiseMultiply(scales);
        return (shares / shares.Sum()).ToArray();
    }

    private void Forget(int oldest)
    {
        foreach (var iterate in _history[..oldest])
        {
            iterate.X.Dispose();
            iterate.Residual.Dispose();
        }

        _history.RemoveRange(0, oldest);
    }

    private static NodeArray Like(NodeArray values) =>
        new(values.Points, values.Nodes) { Core = values.Core is null ? null : Like(values.Core) };

    private double Dot(NodeArray a, NodeArray b, int mesh = 0) => (a.Core is null ? 0 : Dot(a.Core, b.Core!, 1))
        + workspace.Sum(weights[mesh].Length, 1, (start, end, sum) =>
        {
            for (int block = 0; block < a.Blocks; block++)
                sum[0] += Dense.WeightedDot(a.Slice(block, start, end),
                    b.Slice(block, start, end), weights[mesh].AsSpan(start, end - start));
        })[0];

    private void Combine(NodeArray target, NodeArray[] terms, double[] factors, int mesh = 0)
    {
        workspace.For(weights[mesh].Length, (start, end) =>
        {
            for (int block = 0; block < target.Blocks; block++)
            {
                var values = target.Slice(block, start, end);
                values.Clear();
                for (int i = 0; i < terms.Length; i++)
                    Dense.AddScaled(values, factors[i], terms[i].Slice(block, start, end));
            }
        });
        if (target.Core is not null)
            Combine(target.Core, Array.ConvertAll(terms, term => term.Core!), factors, 1);
    }

    private sealed record Iterate(NodeArray X, NodeArray Residual)
    {
        /// <summary>The scalar products with the earlier residuals, ending with this one's own.</summary>
        public List<double> Overlaps { get; } = [];
    }
}
