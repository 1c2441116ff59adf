using Tpsc.Physics.Resources;
using Tpsc.Physics.Susceptibilities;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.InfiniteLattice;

/// <summary>λ(q) over the continuous zone, with its highest maxima.</summary>
/// <param name="Maxima">Every maximum of the greatest height in the whole zone.</param>
/// <param name="Top">The one that is reported as Q.</param>
internal sealed record PeakStructure(ModeSeries Series, List<Expansion> Maxima, Expansion Top)
{
    /// <summary>The fraction by which the next highest peak or mode lies below the maxima.</summary>
    public double Margin { get; init; } = 1;

    /// <summary>λ(Q).</summary>
    public double Chi => Series.Mean + Top.Variation;

    public SeriesLayout Layout => Series.Series.Layout;
}

/// <summary>The true maximum of λ(q).</summary>
internal sealed class ContinuousPeak(Susceptibility bubble, StaticModes modes, PeakStructure structure) : Peak(
    bubble, modes, structure.Top.Q, structure.Chi)
{
    public PeakStructure Structure { get; } = structure;

    public override Expansion Top(Workspace workspace) => Structure.Top;
}
