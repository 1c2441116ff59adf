using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Results;
using Tpsc.Physics.Theory;

namespace Tpsc.Physics.Methods;

/// <summary>The random-phase approximation: Usp = Uch = U, unstable where U ≥ Uc.</summary>
internal sealed class RpaMethod : IMethod
{
    public int Arrays => 3;

    public PointResult Solve(Attempt attempt)
    {
        var (point, free) = (attempt.Point, attempt.Free);
        if (point.U >= free.Peak.Uc)
        {
            string message = FormattableString.Invariant($"U = {point.U:G6} is not below Uc = {free.Peak.Uc:G6}: RPA is past its magnetic instability.");
            return Observables.WithoutSolution(attempt, free.Peak, PointStatus.Unstable, message);
        }

        attempt.Checks.OfBasis("the fit of χsp", BasisFit.OfResponse(free.Bubble, point.U / 2, SumRules.FreeTrace(point.N)));
        return Observables.Of(attempt, free.Bubble, free.Peak, new(point.U, point.U, Detuning.Of(point.U, free.Peak.Uc)), null);
    }

    public OrderMargin Margin(Attempt attempt) => new((attempt.Point.U / attempt.Free.Peak.Uc) - 1, attempt.Free.Peak.Top.Q);

    public string? WhyNoOrder(Point point) => null;
}
