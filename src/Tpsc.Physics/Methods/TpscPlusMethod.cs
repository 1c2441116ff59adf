using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Susceptibilities;
using Tpsc.Physics.Theory;
using static System.FormattableString;

namespace Tpsc.Physics.Methods;

/// <summary>
/// TPSC+: χ2 = G G0 + G0 G replaces χ0, and Σ = V G0 is iterated to a fixed point, starting from TPSC's. Σ is linear in V,
/// which is half its size, so V is what is mixed. Gauvin-Ndiaye et al., Phys. Rev. B 108, 075144 (2023).
/// </summary>
/// <param name="mostSteps">The steps after which the point is unconverged.</param>
internal sealed class TpscPlusMethod(int mostSteps = 400) : IMethod
{
    public int Arrays => 10 + AndersonMixer.Arrays;

    public double Passes => 15;

    public Solution Solve(Attempt attempt) => Iterate(attempt, (first, interaction, dyson, steps, arrays) =>
    {
        var solution = first.IsOrdered ? first.Ordered() : first.Finish(interaction, dyson, dyson.TrSigmaG, "Tr ΣG");
        return solution with { Iterations = steps, Owned = arrays() };
    });

    public OrderMargin Margin(Attempt attempt) => Iterate(attempt, (first, interaction, _, _, _) =>
    {
        var margin = first.Margin();
        attempt.WarmStart?.Keep(interaction, first.Vertices.Peak.Modes.Ratios);
        return margin;
    });

    public string? WhyNoOrder(Point point) => FirstLevel.WhyNoOrder(point);

    // An iterate in the ordered phase carries its Bragg peak along, since TPSC+ may be paramagnetic where TPSC is not.
    // The last argument of conclude takes over the arrays of the last step.
    private T Iterate<T>(Attempt attempt, Func<FirstLevel, Fluctuations, Dyson, int, Func<IDisposable[]>, T> conclude)
    {
        var (point, free, summation, workspace) = attempt;
        var checks = attempt.Checks;
        var first = new FirstLevel(attempt, free.Bubble);
        using var lasting = new Owner();
        var (current, ratios) = attempt.WarmStart?.Take(attempt.Sampling, workspace)
            ?? new(first.NewInteraction(), first.Vertices.Peak.Modes.Ratios);
        using var mixer = new AndersonMixer(lasting.Add(current).Values, ResidualWeights(free.Green, workspace), workspace);
        double target = Math.Max(checks.Tolerance / 30, 1e-12);
        for (int step = 1; step <= mostSteps && !mixer.HasGivenUp; step++)
        {
            bool converged = false;
            using var arrays = new Owner();
            try
            {
                var dyson = new Dyson(
                    arrays.Add(SelfEnergy.Of(current, free.Green, workspace)), free.Sea, point, workspace);
                var green = arrays.Add(dyson.Green.ToSpaceAndTime(free.Green, free.Sea.Mu, workspace));
                var bubble = arrays.Add(Bubble.Of(free.Green, green, workspace));
                first.Release();
                first = new(attempt, bubble, green, ratios);
                var next = arrays.Add(first.NewInteraction());
                double residual = mixer.Measure(next.Values);
                workspace.Report(Invariant($"TPSC+ step {step}: residual {residual:0.0e0}"));

                converged = residual <= target || (residual <= checks.Threshold && mixer.IsStalling);
                if (converged)
                {
                    checks.Require("the TPSC+ residual", residual, null);
                    first.Verify();
                    summation.Verify(bubble, checks);
                    return conclude(first, next, dyson, step, () => [.. arrays.HandOver(), .. lasting.HandOver()]);
                }

                ratios = first.Vertices.Peak.Modes.Ratios;
                mixer.Advance();
            }
            catch (MissedCheckException) when (!converged && step > 1)
            {
                // An extrapolated V need not be physical, and then μ or a sum rule may have no root.
                mixer.Retreat();
            }
        }

        throw new MissedCheckException("the residual of the TPSC+ iteration", mixer.BestResidual, null);
    }

    // V matters only through Σ = V G0, so its residual is weighted by G0².
    private static double[][] ResidualWeights(LatticeField free, Workspace workspace) => Array.ConvertAll(free.Sampling.Meshes, mesh =>
    {
        double[] weights = mesh.Zone.BondWeights();
        workspace.For(weights.Length, (start, end) =>
        {
            for (int bond = start; bond < end; bond++)
            {
                double[] forward = mesh.Of(free.Forward).At(bond), backward = mesh.Of(free.Backward).At(bond);
                weights[bond] *= Dense.Dot(forward, forward) + Dense.Dot(backward, backward);
            }
        });
        return weights;
    });
}
