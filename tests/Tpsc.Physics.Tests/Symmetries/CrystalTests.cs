using Tpsc.Physics.Symmetries;

namespace Tpsc.Physics.Tests.Symmetries;

/// <summary>The group within a tolerance, its note, and the average over it.</summary>
public sealed class CrystalTests
{
    [Theory]
    [InlineData("t2g", "cubic (48 operations)")]
    [InlineData("t2g in other orbitals", "cubic (48 operations)")]
    [InlineData("fcc", "cubic (48 operations)")]
    [InlineData("body-centred", "tetragonal (16 operations)")]
    [InlineData("faint layers", "tetragonal (16 operations)")]
    [InlineData("separate planes", "tetragonal (8 operations in the plane)")]
    [InlineData("emery", "tetragonal (8 operations in the plane)")]
    [InlineData("bilayer", "tetragonal (8 operations in the plane)")]
    [InlineData("kagome", "hexagonal (12 operations in the plane)")]
    [InlineData("triangular p", "hexagonal (12 operations in the plane)")]
    [InlineData("honeycomb p", "hexagonal (12 operations in the plane)")]
    [InlineData("anisotropic", "orthorhombic (4 operations in the plane)")]
    [InlineData("oblique", "monoclinic (2 operations in the plane)")]
    [InlineData("triclinic", "triclinic (2 operations)")]
    [InlineData("lopsided solid", "triclinic (1 operation)")]
    public void The_group_is_found_through_noise_and_in_any_cell_and_can_be_imposed(string name, string group)
    {
        const double Noise = 1e-5;
        var clean = CrystalModels.Named(name);
        var noisy = CrystalModels.WithNoise(clean, Noise);
        foreach (var lattice in (Lattice[])[clean, noisy, CrystalModels.Askew(noisy)])
        {
            var crystal = new Crystal(lattice);
            Assert.Equal(group, SymmetryNote.Describe(crystal));
            Assert.InRange(crystal.Deviation, 0, lattice == clean ? 1e-12 : 3 * Noise);

            var averaged = Symmetrization.Apply(lattice, null, "").Lattice;
            var after = new Crystal(averaged);
            Assert.Equal(group, SymmetryNote.Describe(after));
            Assert.InRange(after.Deviation, 0, after.Generators.TrueForAll(g => g.Permutation is not null) ? 0 : 1e-11);
            Assert.InRange(BondValues.Of(averaged).Distance(BondValues.Of(lattice)), 0, 3 * Noise);
        }
    }

    [Fact]
    public void Symmetrized_hoppings_give_the_solver_all_its_operations()
    {
        var noisy = CrystalModels.WithNoise(CrystalModels.T2g, 1e-6);
        Assert.True(SpaceGroup.Of(noisy, [1, 1, 1]).Count <= 2);
        Assert.Equal(48, SpaceGroup.Of(Symmetrization.Apply(noisy, null, "").Lattice, [1, 1, 1]).Count);
    }

    [Fact]
    public void A_real_distortion_is_kept_unless_the_tolerance_covers_it()
    {
        var strained = SampleLattices.Bonds((1, 0, 0, -1), (0, 1, 0, -1.02));
        Assert.Same(strained, Symmetrization.Apply(strained, null, "").Lattice);
        Assert.Same(strained, Symmetrization.Apply(strained, 0.009, "").Lattice);
        var (square, note) = Symmetrization.Apply(strained, 0.011, "eV");
        Assert.All(square.Hoppings, h => Assert.Equal(-1.01, h.Energy, 1e-15));
        Assert.EndsWith("by more than 1e-2 eV.", note, StringComparison.Ordinal);
        Assert.Contains("0.5", Assert.Throws<ArgumentException>(() => Symmetrization.Apply(strained, 0.5, "")).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_note_gives_the_deviation_and_what_the_interaction_leaves()
    {
        var lattice = SampleLattices.Bonds((1, 0, 0, -1), (0, 1, 0, -1.000006));
        Assert.StartsWith("The hoppings are tetragonal (8 operations in the plane), to within 3e-6 eV", SymmetryNote.Of(lattice, [], null, "eV"), StringComparison.Ordinal);
        Assert.EndsWith("only tetragonal (16 operations).", SymmetryNote.Of(CrystalModels.T2g, [1, 1, 2], null, ""), StringComparison.Ordinal);
        Assert.EndsWith("only tetragonal (16 operations).", SymmetryNote.Of(CrystalModels.T2g, [], [0, 0, 2], ""), StringComparison.Ordinal);
        Assert.Null(SymmetryNote.Of(Lattice.Square(), [], null, ""));
    }

    [Fact]
    public void An_operation_takes_the_orbitals_of_an_atom_to_one_atom_in_one_cell()
    {
        Assert.Equal(48, SpaceGroup.Of(CrystalModels.T2g, [1, 1, 1], [0, 0, 0]).Count);
        Assert.Equal(16, SpaceGroup.Of(CrystalModels.T2g, [1, 1, 1], [0, 0, 2]).Count);

        // If a corner of the Lieb lattice shares an atom with the edge along x, only the mirrors that keep x are left.
        var kept = SpaceGroup.Of(Lattice.Lieb(), [1, 1, 1], [0, 0, 2]);
        Assert.Equal(4, kept.Count);
        Assert.All(kept, s => Assert.Equal(1, s.Matrix[0]));
    }
}
