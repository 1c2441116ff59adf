using Tpsc.Physics.ImaginaryTime;
using Tpsc.Physics.InfiniteLattice;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>Forecasts for the gap equation, whose own mesh is known only once G is.</summary>
internal static class GapMemory
{
    // A core with all nodes adds about this much to a mesh with the lowest frequencies.
    private const double WithCore = 1.3;

    // A smaller mesh is not worth a closer look.
    private const int FewestSites = 1 << 13;

    /// <summary>The bytes by which solving on these meshes exceeds the forecast and its usual error.</summary>
    public static double Excess(Point point, MeshAxes whole, GapMesh[] meshes, Order[] spins) =>
        Solving(whole, new(meshes[0].Bonds.Sites, meshes.Sum(mesh => mesh.Length), meshes.Length > 1), spins)
        - (1.3 * Solving(whole, Expected(point, new(whole, meshes[0].Nodes.Count)), spins));

    public static Cost Of(Point point, Footprint footprint, Order[] spins)
    {
        var (axes, orbitals, own) = (footprint.Axes, footprint.Orbitals, Expected(point, footprint));
        double bonds = axes.Sites * orbitals * orbitals, frequencies = point.HasArrays ? GapBuilder.Frequencies(point) : 0;

        // G and P come with the solution's mesh. The leading gaps are unfolded to it once the rest is gone.
        double solving = Solving(axes, own, spins) + (3 * footprint.ArrayBytes) + (footprint.OfOperators.ArrayBytes * spins.Length);
        double unfolding = frequencies == 0
            ? 0
            : (32 * bonds * frequencies) + (axes.Sites * (200 + (orbitals > 1 ? 64 : 0) + (orbitals * 24)));
        return new(
            bonds * frequencies > Array.MaxLength ? double.PositiveInfinity : Math.Max(solving, unfolding),
            (own.Length * (orbitals == 1 ? 2e-7 : 3e-7 + (axes.Model.Operators.Size * 1e-7))) + (bonds * frequencies * 4e-7));
    }

    // The Krylov vectors, the sum of the gaps, those that are kept, the transform's box, and the tables of bonds.
    private static double Solving(MeshAxes axes, Size size, Order[] spins)
    {
        var (group, operators) = (GapSymmetries.Of(axes), axes.Model.Operators);
        var room = new KrylovRoom(size.Length, size.HasCore, group, group.Channels.FindAll(channel => spins.Contains(channel.Spin)));
        double tables = (24.0 * operators.Orbitals * operators.Orbitals) + (operators.AreDensities ? 0 : operators.Size * operators.Size);
        return room.Numbers / NodeSet.Low > Array.MaxLength
            ? double.PositiveInfinity
            : ((room.Numbers + (1.9 * size.Length)) * sizeof(double)) + (size.Sites * (136 + tables));
    }

    // Free electrons would need a third more than this many decay lengths; scattering shortens G.
    private static Size Expected(Point point, Footprint footprint)
    {
        double lengths = (point.Traits.HasSelfEnergy ? 1 : 1.3) * -Math.Log(GapEquation.AccuracyOf(point));
        int[] whole = footprint.Axes.LatticeSides, own = footprint.Axes.Sites < FewestSites ? whole : WorkingMesh.Spanning(point, lengths);
        double sites = own.Zip(whole, Math.Min).Aggregate(1.0, (product, side) => product * side);
        sites = GapMesh.IsWorthCutting(sites, footprint.Axes.Sites) ? sites : footprint.Axes.Sites;
        bool hasCore = point.Mesh.IsInfinite && footprint.Nodes == NodeSet.Low && footprint.Axes.Sites >= FewestSites;
        return new(sites, sites * footprint.Orbitals * footprint.Orbitals * footprint.Nodes * (hasCore ? WithCore : 1), hasCore);
    }

    /// <param name="Length">The numbers in a function on all bonds and nodes.</param>
    private sealed record Size(double Sites, double Length, bool HasCore);
}
