using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Zones;

/// <summary>What the two indices of a matrix stand for.</summary>
internal enum Indices
{
    Green,
    Response,
}

internal static class IndexZones
{
    public static OrbitalZone Of(this OrbitalZone zone, Indices indices) => indices == Indices.Green ? zone : zone.OfOperators(Threads.Serial);
}
