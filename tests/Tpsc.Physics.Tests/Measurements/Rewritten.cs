namespace Tpsc.Physics.Tests.Measurements;

/// <summary>The same models, written in other ways.</summary>
internal static class Rewritten
{
    /// <summary>The square lattice with tp = −0.2, as uncoupled planes of a body-centred crystal.</summary>
    public static Lattice BodyCentred { get; } = SampleLattices.Bonds((1, 0, 1, -1), (0, 1, 1, -1), (1, 1, 2, 0.2), (1, -1, 0, 0.2))
        .WithCell([[0.5, -0.5, 1.7], [-0.5, 0.5, 1.7], [0.5, 0.5, -1.7]]);

    /// <summary>With the last orbital counted in another cell.</summary>
    public static Lattice Moved(Lattice lattice, int x, int y)
    {
        int Steps(Hopping h) => (h.To == lattice.Orbitals - 1 ? 1 : 0) - (h.From == lattice.Orbitals - 1 ? 1 : 0);
        return Lattice.FromHoppings(lattice.Hoppings.Select(h => h with { R1 = h.R1 + (x * Steps(h)), R2 = h.R2 + (y * Steps(h)) })).InCell(lattice.Cell);
    }

    /// <summary>With a2 + shear × a1 as its second vector. A wave vector becomes (k1, k2 + shear × k1).</summary>
    public static Lattice Skewed(Lattice lattice, int shear) =>
        Lattice.FromHoppings(lattice.Hoppings.Select(h => h with { R1 = h.R1 - (shear * h.R2) })).InCell(lattice.Cell.Along([1, shear, 0, 0, 1, 0, 0, 0, 1]));
}
