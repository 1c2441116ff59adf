using Tpsc.Physics.Susceptibilities;
using Tpsc.Physics.Theory;
using Tpsc.Physics.Zones;
using static System.FormattableString;

namespace Tpsc.Physics.Methods;

/// <summary>The random-phase approximation: each channel keeps its bare vertex, and is unstable where its χ diverges.</summary>
internal sealed class RpaMethod : IMethod
{
    public int Arrays => 3;

    public double Passes => 0.5;

    public Solution Solve(Attempt attempt)
    {
        var (point, free, _, workspace) = attempt;
        var channels = Channel.Of(point, free.Sampling.Model.Operators);
        var (peak, size) = free.PeakOf(channels[0], workspace);
        var worst = Margin(attempt, channels);
        if (worst.Value >= 0 || size >= peak.Uc)
        {
            string message = WhyUnstable(point, worst, free.Sampling.Zone.Axes);
            return new(attempt, peak) { Status = PointStatus.Unstable, Diverged = worst.Channel, Message = message };
        }

        double trace = free.Fillings.Average(channels[0].Kind.FreeTrace);
        foreach (var channel in channels.Where(CanDiverge))
            attempt.Checks.OfBasis($"the fit of the {channel.Kind.Name} susceptibility", BasisFit.OfResponse(channel.Screen(free.Bubble), _ => trace));
        return new(attempt, peak) { Vertices = new(channels, peak, Detuning.Of(size, peak.Uc)) };
    }

    public OrderMargin Margin(Attempt attempt) => Margin(attempt, Channel.Of(attempt.Point, attempt.Sampling.Model.Operators));

    public string? WhyNoOrder(Point point) => null;

    // With Hund's coupling, the charge channel attracts the differences between orbitals.
    private static bool CanDiverge(Channel channel) => channel.Kind.Sign > 0 || channel.Bare.Modes.Signs is not null;

    // Where symmetry makes two channels diverge together, the first is named.
    private static OrderMargin Margin(Attempt attempt, Channel[] channels) => channels.Where(CanDiverge)
        .Select(channel =>
        {
            var (peak, size) = attempt.Free.PeakOf(channel, attempt.Workspace);
            return new OrderMargin((size / peak.Uc) - 1, peak, channel.Kind);
        })
        .Aggregate((first, second) => second.Value > first.Value + 1e-10 ? second : first);

    private static string WhyUnstable(Point point, OrderMargin worst, MeshAxes axes)
    {
        if (axes.Model.Operators.JoinOrbitals)
        {
            string q = string.Join(", ", axes.ToLattice(worst.Peak.Q).Select(component => Invariant($"{component:0.####}")));
            return worst.Channel == ChannelKind.Spin
                ? Invariant($"The largest eigenvalue of χ0 Usp/2 is {1 + worst.Value:G6}, not below 1: RPA is past its magnetic instability.")
                : Invariant($"The largest eigenvalue of −χ0 Uch/2 is {1 + worst.Value:G6} at q = ({q})π, not below 1: RPA is past an instability in the charge channel, toward charge or orbital order.");
        }

        string name = point.MeanRepulsion == point.U ? "U" : "The mean U";
        return point.U < 0
            ? Invariant($"{name} = {point.MeanRepulsion:G6} is not above Uc = {-worst.Peak.Uc:G6}: RPA is past its pairing instability, below the BCS temperature.")
            : Invariant($"{name} = {point.MeanRepulsion:G6} is not below Uc = {worst.Peak.Uc:G6}: RPA is past its magnetic instability.");
    }
}
