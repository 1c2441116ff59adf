namespace Tpsc.Physics.Tests.Hund;

/// <summary>Models with several orbitals on an atom.</summary>
internal static class HundModels
{
    /// <summary>Two unlike orbitals that mix, without inversion.</summary>
    public static Lattice Chain { get; } = SampleLattices.Orbitals(
        (1, 0, 0, 0, 0, -1), (1, 0, 0, 1, 1, -0.7), (0, 0, 0, 1, 1, 0.3), (1, 0, 0, 0, 1, 0.4), (-1, 0, 0, 0, 1, -0.1), (0, 0, 0, 0, 1, 0.2));

    /// <summary>The xz and yz orbitals of a pnictide.</summary>
    public static Lattice Pnictide { get; } = SampleLattices.Orbitals(
        (1, 0, 0, 0, 0, 1), (0, 1, 0, 0, 0, -1.3), (1, 0, 0, 1, 1, -1.3), (0, 1, 0, 1, 1, 1), (1, 1, 0, 0, 0, 0.85), (1, 1, 0, 1, 1, 0.85),
        (1, -1, 0, 0, 0, 0.85), (1, -1, 0, 1, 1, 0.85), (1, 1, 0, 0, 1, -0.85), (1, -1, 0, 0, 1, 0.85), (-1, 1, 0, 0, 1, 0.85), (-1, -1, 0, 0, 1, -0.85));

    /// <summary>The xz, yz and xy orbitals of a ruthenate. No hopping joins the last to the others.</summary>
    public static Lattice Ruthenate { get; } = SampleLattices.Orbitals(
        (1, 0, 0, 0, 0, -1), (0, 1, 0, 1, 1, -1), (1, 0, 0, 2, 2, -0.9), (0, 1, 0, 2, 2, -0.9), (1, 1, 0, 2, 2, -0.3), (1, -1, 0, 2, 2, -0.3),
        (0, 0, 0, 2, 2, -0.1), (1, 1, 0, 0, 1, 0.1), (1, -1, 0, 0, 1, -0.1), (-1, 1, 0, 0, 1, -0.1), (-1, -1, 0, 0, 1, 0.1));

    /// <summary>The same model with two cells along the first axis taken as one.</summary>
    public static Lattice Doubled(Lattice lattice) => Lattice.FromHoppings(
        from h in lattice.Hoppings
        from half in (int[])[0, 1]
        let cell = (int)Math.Floor((half + h.R1) / 2.0)
        select h with { R1 = cell, From = h.From + (half * lattice.Orbitals), To = h.To + ((half + h.R1 - (2 * cell)) * lattice.Orbitals) },
        2 * lattice.Orbitals);
}
