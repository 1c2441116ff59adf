using Tpsc.Physics.Lattices;
using static System.FormattableString;

namespace Tpsc.Physics.Symmetries;

/// <summary>Averages a model's hoppings over the group that they have within a tolerance.</summary>
internal static class Symmetrization
{
    // In units of the largest hopping.
    private const double LargestTolerance = 0.2, Rounding = 1e-14;
    private const int MostRefits = 20, LargestOrbit = 4096;

    /// <summary>The model with exact symmetry, and a note for the user.</summary>
    /// <param name="tolerance">The largest change allowed in a hopping; null for the usual one.</param>
    /// <param name="unit">The unit of the energies, or an empty text.</param>
    /// <exception cref="ArgumentException">The tolerance is out of range.</exception>
    public static (Lattice Lattice, string Note) Apply(Lattice lattice, double? tolerance, string unit)
    {
        if (tolerance is { } given && !(given > 0 && given <= LargestTolerance * lattice.LargestHopping))
        {
            throw new ArgumentException(Invariant(
                $"symmetrize = {given} is out of range: it is the largest change allowed in a hopping, and must lie above 0 and at most at {LargestTolerance * lattice.LargestHopping:G3}, a fifth of the largest hopping."));
        }

        var crystal = new Crystal(lattice, tolerance: tolerance);
        if (crystal.Deviation == 0)
            return (lattice, $"symmetrize changes nothing: the hoppings are exactly {SymmetryNote.Describe(crystal)}.");

        var hoppings = Averaged(crystal);
        int[] back = IntegerMatrix.Inverse(crystal.Axes);
        var terms = hoppings.Where(h => Math.Abs(h.Value) > Rounding * lattice.LargestHopping).Select(h =>
            h.Key.Times(back) is var (a, b, x, y, z) ? new Hopping(x, y, z, h.Value) { From = a, To = b } : default);
        string change = SymmetryNote.Energy(hoppings.Distance(BondValues.Of(crystal.Lattice)), unit);
        return (
            Lattice.FromHoppings(terms, lattice.Orbitals).InCell(lattice.Cell),
            $"symmetrize made the hoppings {SymmetryNote.Describe(crystal)}, and changed none by more than {change}.");
    }

    // Matrices D that were fitted to noisy hoppings are not quite a group. Fitted again to the average, they are more
    // nearly one.
    private static BondValues Averaged(Crystal crystal)
    {
        var generators = crystal.Generators;
        List<Symmetry> permutations = [.. generators.Select(generator => generator.Permutation).OfType<Symmetry>()];
        var hoppings = OverOrbits(BondValues.Of(crystal.Lattice), permutations);
        double rounding = 100 * Rounding * hoppings.Values.Max(Math.Abs);
        for (int refit = 0; refit < MostRefits && generators.Exists(generator => hoppings.ChangeUnder(generator) > rounding); refit++)
        {
            hoppings = OverOrbits(hoppings.Averaged(crystal.GroupOf(generators) ?? crystal.Operations), permutations);
            generators = generators.ConvertAll(generator =>
                generator.Permutation is null ? OrbitalMixing.Fit(generator, hoppings, crystal.Tolerance / 100) ?? generator : generator);
        }

        return hoppings;
    }

    // Gives all bonds of an orbit the same bits, which the solver's own search asks for. The mean is 0 where a bond
    // meets its own negative, or where it joins orbitals that the operations shift against each other without end.
    private static BondValues OverOrbits(BondValues hoppings, List<Symmetry> generators)
    {
        BondValues means = [];
        foreach (var (first, value) in hoppings)
        {
            if (means.ContainsKey(first))
                continue;
            Dictionary<Bond, int> signs = new() { [first] = 1 };
            Queue<Bond> open = new([first]);
            bool vanishes = false;
            void Reach(Bond bond, int sign)
            {
                if (signs.TryAdd(bond, sign))
                    open.Enqueue(bond);
                vanishes |= signs[bond] != sign || signs.Count > LargestOrbit;
            }

            while (!vanishes && open.TryDequeue(out var bond))
            {
                Reach(bond.Reverse, signs[bond]);
                foreach (var generator in generators)
                    Reach(generator.Move(bond, out int sign), sign * signs[bond]);
            }

            double mean = vanishes ? 0 : value + signs.Average(member => (member.Value * hoppings.GetValueOrDefault(member.Key)) - value);
            foreach (var (bond, sign) in signs.Where(member => !vanishes || hoppings.ContainsKey(member.Key)))
                means[bond] = sign * mean;
        }

        return means;
    }
}
