using MathNet.Numerics.LinearAlgebra;
using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Roots;

/// <summary>A system of equations at one guess.</summary>
/// <param name="Residual">It vanishes at the root.</param>
/// <param name="Miss">The estimated relative error of the solution that the guess stands for.</param>
/// <param name="Newton">The matrix that turns the residual into Newton's step, if it is known.</param>
internal sealed record Trial<T>(T Value, Vector<double> Residual, double Miss, Matrix<double>? Newton);

/// <summary>
/// Newton's method with a line search, for equations that have poles and may have several roots. If it fails at the full
/// interaction, the root is followed there from a weak one. Broyden's rule updates a step matrix that a trial does not give.
/// </summary>
/// <param name="tolerance">What the user asked for.</param>
internal sealed class Continuation<T>(double tolerance, Workspace workspace)
{
    private const int MostTrials = 600, MostSteps = 50, MostHalvings = 10, MostSlowSteps = 8;
    private const double ShortestStride = 1.0 / 256;

    private readonly double _target = Math.Max(tolerance / 1000, 2e-13), _acceptable = new Checks(tolerance).Threshold / 4;
    private Matrix<double>? _newton;
    private int _trials;

    /// <summary>The equations at a guess, with the interaction scaled by a share; null beyond a pole.</summary>
    public delegate Trial<T>? Equations(Vector<double> guess, double share);

    /// <summary>The share of the interaction up to which a root was found.</summary>
    public double Reached { get; private set; }

    /// <summary>The best trial of the last attempt, whether that found a root or not.</summary>
    public Trial<T>? Closest { get; private set; }

    /// <summary>Follows the root that is 0 without interaction. Null if that does not reach the full interaction.</summary>
    public Vector<double>? FromWeakCoupling(int unknowns, Equations equations)
    {
        var root = Vector<double>.Build.Dense(unknowns);
        for (double stride = 1; Reached < 1;)
        {
            if (stride < ShortestStride || _trials > MostTrials)
                return null;
            double share = Math.Min(Reached + stride, 1);
            if (Find(root, share, equations) is { } next)
                (root, Reached, stride) = (next, share, 2 * stride);
            else
                stride = (share - Reached) / 2;
        }

        return root;
    }

    /// <summary>The root near a guess, or null. <see cref="Closest"/> is then the trial there.</summary>
    public Vector<double>? Find(Vector<double> guess, double share, Equations equations)
    {
        var (x, here) = (guess, Evaluate(equations, guess, share));
        for (int step = 0, slow = 0; here is not null && step < MostSteps && slow < MostSlowSteps; step++)
        {
            _newton = here.Newton ?? _newton;
            if (here.Miss <= _target || (slow >= 2 && here.Miss <= _acceptable) || Step(equations, x, here, share) is not var (next, there))
                break;
            if (there.Newton is null)
                Update(next - x, here.Residual - there.Residual);
            slow = there.Residual.L2Norm() < 0.75 * here.Residual.L2Norm() ? 0 : slow + 1;
            (x, here) = (next, there);
        }

        Closest = here ?? Closest;
        return here?.Miss <= _acceptable ? x : null;
    }

    private (Vector<double>, Trial<T>)? Step(Equations equations, Vector<double> x, Trial<T> here, double share)
    {
        var step = _newton! * here.Residual;
        for (int halvings = 0; halvings <= (here.Miss <= _acceptable ? 0 : MostHalvings) && step.ForAll(double.IsFinite); halvings++)
        {
            if (Evaluate(equations, x + step, share) is not { } there)
            {
                step /= 2;
                continue;
            }

            if (there.Residual.L2Norm() < here.Residual.L2Norm())
                return (x + step, there);

            // An estimated matrix may point uphill, and the failed step shows how to mend it.
            if (here.Newton is null)
                Update(step, here.Residual - there.Residual);
            var mended = _newton! * here.Residual;
            step = mended * Math.Min(1, step.L2Norm() / 2 / mended.L2Norm());
        }

        return null;
    }

    private Trial<T>? Evaluate(Equations equations, Vector<double> x, double share)
    {
        workspace.ThrowIfCancelled();
        _trials++;
        return equations(x, share) is { } trial && trial.Residual.ForAll(double.IsFinite) ? trial : null;
    }

    private void Update(Vector<double> step, Vector<double> fall)
    {
        var (predicted, row) = (_newton! * fall, step * _newton);
        if (Math.Abs(step * predicted) > 1e-12 * step.L2Norm() * predicted.L2Norm())
            _newton += (step - predicted).OuterProduct(row) / (step * predicted);
    }
}
