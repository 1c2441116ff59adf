using Tpsc.Physics.Lattices;
using Tpsc.Physics.Symmetries;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>One symmetry of the gap: a spin, and an irreducible representation of a group of operations.</summary>
/// <param name="Name">Null where the group gives no names.</param>
/// <param name="Spin">Singlet or triplet.</param>
/// <param name="Projector">Each operation's weight in the projector on the representation's first partner.</param>
/// <param name="Character">Each operation's weight in the projector on all its partners.</param>
internal sealed record GapChannel(string? Name, Order Spin, double[] Projector, double[] Character)
{
    /// <summary>
    /// Whether it lies on the bonds between two sets of orbitals that no hopping joins, which only Hund's coupling pairs.
    /// The hoppings do not say what a rotation does to the relative sign of the sets, so such a gap has no harmonic.
    /// </summary>
    public bool IsInterorbital { get; init; }

    /// <summary>What messages call it.</summary>
    public string Label => Name ?? Word(Spin);

    /// <summary>A spin as names and columns spell it.</summary>
    public static string Word(Order spin) => spin == Order.Singlet ? "singlet" : "triplet";

    /// <summary>The channels of a subgroup of a crystal's operations, singlets first; null if it gives no names.</summary>
    public static List<GapChannel>? AllOf(List<CrystalOperation> group, Crystal crystal)
    {
        var rotations = Crystal.RotationsOf(group);
        if (Harmonics.Of(rotations, crystal) is not { } representations)
            return null;
        int[] rotationOf = [.. group.Select(operation => rotations.FindIndex(m => IntegerMatrix.Same(m, operation.Matrix)))];
        int internals = group.Count / rotations.Count;
        List<GapChannel> channels = [];
        foreach (var spin in (Order[])[Order.Singlet, Order.Triplet])
        {
            foreach (var (even, odd, projector, character) in representations)
            {
                // One orbital has no other way to be odd under the exchange of the electrons than to be odd in r.
                string? usual = spin == Order.Singlet ? even : odd;
                if (usual is null && crystal.Lattice.Orbitals == 1)
                    continue;
                channels.Add(new(
                    usual ?? $"{even ?? odd} {Word(spin)}",
                    spin,
                    Array.ConvertAll(rotationOf, g => projector[g] / internals),
                    Array.ConvertAll(rotationOf, g => character[0] * character[g] / group.Count)));
            }

            double[] rest = [.. group.Select((operation, g) => (g == 0 ? 1 : 0) - (operation.IsInternal ? 1.0 / internals : 0))];
            if (internals > 1)
                channels.Add(new($"staggered {Word(spin)}", spin, rest, rest));
        }

        return channels;
    }
}
