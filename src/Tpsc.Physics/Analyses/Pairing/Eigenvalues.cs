namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>The largest eigenvalue of one channel.</summary>
/// <param name="Error">The worst of its checks.</param>
internal sealed record Eigenvalue(GapChannel Channel, double Lambda, double Error)
{
    /// <summary>A gap has a name if this share of it lies in one of the crystal's channels.</summary>
    public const double Purity = 0.8;

    public Order Spin => Channel.Spin;

    /// <summary>See <see cref="GapNames.Shares"/>.</summary>
    public Dictionary<GapChannel, double> Shares { get; init; } = [];

    /// <summary>On a bilayer, whether the gap has opposite signs on the two bands.</summary>
    public bool? BandsDifferInSign { get; init; }

    /// <summary>The crystal's channel that holds nearly all of the gap.</summary>
    public GapChannel? Symmetry => Shares.FirstOrDefault(share => share.Value >= Purity).Key;

    public string? Name => Symmetry?.Name is "s" && BandsDifferInSign is { } differ ? (differ ? "s±" : "s++") : Symmetry?.Name;
}

/// <summary>The eigenvalues that the gap equation has given at one point, and the names that they justify.</summary>
internal sealed class Eigenvalues(GapNames names)
{
    /// <summary>One for each exact channel that the mesh allows; with one spin, only for those that may lead.</summary>
    public List<Eigenvalue> Exact { get; } = [];

    /// <summary>Those of the equation projected on channels that it keeps apart only nearly.</summary>
    public List<Eigenvalue> Projected { get; } = [];

    /// <summary>The largest of each of the crystal's channels, where that is known, in their order.</summary>
    public IEnumerable<Eigenvalue> Named =>
        names.Channels.Select(channel => Largest(Exact, channel) ?? Largest(Projected, channel)).OfType<Eigenvalue>();

    // Eigenvalues that differ by this share may owe their order to rounding, or to the noise in the hoppings.
    private double Tie => 1e-9 + names.Noise;

    /// <summary>The exact ones that miss an accuracy, and those that could take the lead if these moved.</summary>
    public List<Eigenvalue> Unsettled(double accuracy)
    {
        var missed = Exact.FindAll(value => value.Error > accuracy * Math.Max(value.Lambda, 1));
        var leaders = Exact.GroupBy(value => value.Spin, (_, same) => same.MaxBy(value => value.Lambda)!).Intersect(missed).ToList();
        return [.. missed.Union(Exact.Where(value =>
            leaders.Exists(leader => leader.Spin == value.Spin && value.Lambda + value.Error >= leader.Lambda - leader.Error)))];
    }

    /// <summary>Whether an exact eigenvalue is known to be the largest of one of the crystal's channels.</summary>
    public bool Has(GapChannel channel) => Largest(Exact, channel) is not null;

    /// <summary>The name of a spin's leading gap; null if it has none, or if a gap with another name ties with it.</summary>
    public string? LeadingName(Order spin) =>
        Exact.Where(value => value.Spin == spin).MaxBy(value => value.Lambda) is { Lambda: > 0 } best
        && !Exact.Concat(Projected).Any(other =>
            other.Spin == spin && other.Name != best.Name && other.Lambda + other.Error >= ((1 - Tie) * best.Lambda) - best.Error)
            ? best.Name
            : null;

    /// <summary>The least eigenvalue that could tie with the largest of the exact ones and some others.</summary>
    public double LeastRival(IEnumerable<double> others) =>
        (1 - Tie) * others.Concat(Exact.Select(value => value.Lambda)).DefaultIfEmpty(double.NegativeInfinity).Max();

    // If the first gap that has much of a channel in it is a mixture, the channel has no eigenvalue of its own.
    private static Eigenvalue? Largest(List<Eigenvalue> values, GapChannel channel) =>
        values.Where(value => value.Shares.GetValueOrDefault(channel) > 1 - Eigenvalue.Purity).MaxBy(value => value.Lambda) is { } first
        && first.Symmetry == channel ? first : null;
}
