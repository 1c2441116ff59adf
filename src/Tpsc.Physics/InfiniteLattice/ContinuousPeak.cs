using Tpsc.Physics.Theory;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.InfiniteLattice;

/// <summary>The true maximum of χ0(q, 0), with the series that gives χ0 around it.</summary>
/// <param name="Maxima">Every maximum of that height in the whole zone.</param>
internal sealed record ContinuousPeak(Expansion Top, double Chi, double[] Dynamic, FourierSeries Series, List<Expansion> Maxima)
    : Peak(Top, Chi, Dynamic);
