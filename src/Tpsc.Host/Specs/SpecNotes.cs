using Tpsc.Physics;
using Tpsc.Physics.Analyses.Conductivity;
using Tpsc.Physics.Symmetries;
using Tpsc.Physics.Zones;
using static Tpsc.Host.Specs.SpecKeys;

namespace Tpsc.Host.Specs;

/// <summary>What a spec was allowed to say, but may not do what its writer thinks.</summary>
internal static class SpecNotes
{
    public static IEnumerable<string> Of(SpecEntries entries, SpecUse use, List<Point> points) =>
    [
        .. entries.Nulls.Select(entry =>
            $"{entry.Place}: {entry.Spelling} is null, which is read as if the key were absent."),
        .. WithoutEffect(entries, use, points),
        .. Misread(entries, points),
        .. WrappedDistances(entries, points),
        .. SymmetryFound(entries, points),
        .. LeftOut(entries, points[0]),
        .. AttractiveHund(entries, points),
    ];

    /// <summary>
    /// A sentence to add where a list such as [64, 64, 4] was more likely meant as one mesh; else nothing.
    /// </summary>
    public static string MeshHint(SpecEntry nk, Lattice lattice)
    {
        var meshes = nk.AsMeshes();
        if (meshes.Length is < 2 or > 3 || meshes.Any(mesh => mesh.Sides.Count != 1))
            return "";
        int[] sides = [.. meshes.Select(mesh => mesh.Sides[0])];
        bool repeats = sides.Distinct().Count() < sides.Length, grows = sides.SequenceEqual(sides.Order());
        return repeats || (sides.Length == 3 && lattice.Dimension == 3 && !grows)
            ? $" {nk.Spelling} = {nk.Value} is a list of meshes; for one mesh with these sides, "
                + $"write \"{string.Join('x', sides)}\"."
            : "";
    }

    private static IEnumerable<string> WithoutEffect(SpecEntries entries, SpecUse use, List<Point> points)
    {
        foreach (var entry in entries.Given)
        {
            var key = entry.Key;
            string? cause = key switch
            {
                _ when entry.AsSwitchOrNull() == false => null,
                { Uses: not SpecUse.None } when !key.Uses.HasFlag(use) =>
                    use != SpecUse.Transition ? "at a given temperature; it is for 'tpsc tc'"
                    : key == Pairing ? "on tc; for a superconducting Tc, give the order singlet or triplet"
                    : "on tc",

                // One file serves every command, and its name is no mistake there.
                _ when key == Title && !entry.IsFlag => null,
                { NoEffect: { } why } when points.TrueForAll(point => why(point, use) is not null) => why(points[0], use),
                _ => null,
            };
            if (cause is not null)
                yield return $"{entry.Place}: {entry.Spelling} has no effect {cause}.";
        }
    }

    private static IEnumerable<string> Misread(SpecEntries entries, List<Point> points)
    {
        // --n 1,1 gives one point, so the output alone would not show that it was not read as 1.1.
        foreach (var key in (SpecKey[])[U, J, Up, N, Electrons, Temperature, Beta])
        {
            if (entries[key] is { IsFlag: true } flag && DecimalComma.Hint(flag) is { Length: > 0 } hint
                && flag.AsNumbers().Values().Length == 1)
                yield return $"{flag.Place}:{hint}";
        }

        var first = points[0];
        if (first.RealFrequencies is { Count: 1 or 3 } and [.., var last] && last > first.Lattice.BandwidthBound + Math.Abs(first.U))
        {
            yield return $"{entries[Spectra]!.Place}: {last} is read as a frequency, far outside the bands. "
                + "For a grid, write lin:FROM:TO:COUNT.";
        }

        if (first.Conductivity is { } axis && points.TrueForAll(point => Velocity.Vanishes(point.Lattice, axis)))
        {
            yield return $"{entries[Conductivity]!.Place}: no hopping leads along the Cartesian axis {axis.ToString().ToLowerInvariant()}, "
                + "so the current response is 0.";
        }

        if (entries[Nk] is { } nk && MeshHint(nk, points[0].Lattice) is { Length: > 0 } mesh)
            yield return $"{nk.Place}:{mesh}";
        if (entries.Has(Hr) && entries[Temperature] is { } t
            && points.Find(point => point.T > Math.Max(4, point.Lattice.BandwidthBound)) is { } hot)
            yield return $"{t.Place}: T = {hot.T} is in the band file's unit, and exceeds the width of its bands. "
                + $"For kelvin, write {hot.T}K.";
    }

    private static IEnumerable<string> WrappedDistances(SpecEntries entries, List<Point> points)
    {
        foreach (var point in points.Where(p => p is { Distances.Count: > 0, Mesh.IsInfinite: false, U: >= 0 }).DistinctBy(p => p.Mesh))
        {
            int[] sides = point.Mesh.SidesOn(point.Lattice)!;
            var far = point.Distances.Select(d => (int[])[d.R1, d.R2, d.R3])
                .FirstOrDefault(r => r.Zip(sides, (length, side) => 2 * Math.Abs(length) > side).Contains(true));
            if (far is null)
                continue;
            yield return $"{entries[Distances]!.Place}: R = [{string.Join(',', far.Take(point.Lattice.Dimension))}] reaches beyond half of "
                + $"the mesh nk = {point.Mesh}, which is periodic, so it gives the correlators of a shorter distance.";
            yield break;
        }
    }

    /// <summary>For every band file, and for a list of bonds whose gaps are named by it. symmetrize has its own note.</summary>
    private static IEnumerable<string> SymmetryFound(SpecEntries entries, List<Point> points)
    {
        bool hasGaps = points.Exists(point => point.Pairing || point.Seeks is not (null or Physics.Order.Magnetic));
        if ((entries[Hr] ?? (hasGaps ? entries[Hoppings] : null)) is not { } model
            || (entries[Symmetrize] is { } symmetrize && symmetrize.AsSwitchOrNull() != false))
            yield break;
        var first = points[0];
        int[]? atomOf = first.J is null ? null : Model.Of(first).AtomOf;
        if (SymmetryNote.Of(first.Lattice, first.UWeights, atomOf, SpecLattices.EnergyUnit(entries)) is { } note)
            yield return $"{model.Place}: {note}";
    }

    /// <summary>A named lattice has one orbital on each atom. Of any other model that is not known.</summary>
    private static IEnumerable<string> LeftOut(SpecEntries entries, Point point)
    {
        int interacting = point.UWeights.Count == 0 ? point.Lattice.Orbitals : point.UWeights.Count(weight => weight > 0);
        if (interacting > 1 && point is { J: null, U: >= 0 } && (entries[Hr] ?? entries[Hoppings]) is { } model)
        {
            yield return $"{model.Place}: each of the {interacting} interacting orbitals has only its own U. "
                + "U′ and Hund's coupling are left out, "
                + "so the results are a first approximation if several share an atom. "
                + "To put them in, give J (or J_over_U), and atoms if the band files do not settle it.";
        }
    }

    private static IEnumerable<string> AttractiveHund(SpecEntries entries, List<Point> points)
    {
        if ((entries[J] ?? entries[JOverU]) is { } entry && points.Find(point => point.HasAttractiveHund) is { } first)
        {
            yield return $"{entry.Place}: at U = {first.U}, J = {first.J:G6} exceeds {(first.Up is null ? "U/3" : $"Up = {first.Up}")}, "
                + "so U′ − J is negative: parallel spins in two orbitals of an atom attract.";
        }
    }
}
