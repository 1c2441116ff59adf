using Tpsc.Physics.Resources;
using Tpsc.Physics.Theory;

namespace Tpsc.Physics.Methods;

/// <summary>TPSC: the sum rules on χ0, then one self-energy. Vilk and Tremblay, J. Phys. I France 7, 1309 (1997).</summary>
internal sealed class TpscMethod : IMethod
{
    public int Arrays => 6;

    public double Passes => 1;

    public Solution Solve(Attempt attempt)
    {
        var (point, free, _, workspace) = attempt;
        var first = new FirstLevel(attempt, free.Bubble);
        if (first.IsOrdered)
            return first.Ordered();
        first.Verify();

        using var arrays = new Owner();
        var interaction = arrays.Add(first.NewInteraction());
        var dyson = new Dyson(arrays.Add(SelfEnergy.Of(interaction, free.Green, workspace)), free.Sea, point, workspace);
        return first.Finish(interaction, dyson, dyson.TrSigmaG0, "Tr ΣG0") with { Owned = arrays.HandOver() };
    }

    public OrderMargin Margin(Attempt attempt) => new FirstLevel(attempt, attempt.Free.Bubble).Margin();

    public string? WhyNoOrder(Point point) => FirstLevel.WhyNoOrder(point);
}
