using Tpsc.Physics.Tests.Symmetries;

namespace Tpsc.Physics.Tests.Pairing;

/// <summary>The gap equation with Hund's coupling. The reference cases hold its eigenvalues.</summary>
public sealed class HundPairingTests
{
    private static readonly Point Hexagonal = new()
    {
        Lattice = CrystalModels.Named("triangular p"),
        Atoms = [[0, 1]],
        Method = Method.Rpa,
        Mesh = Mesh.Of(6),
        U = 1.2,
        J = 0.2,
        N = 0.7,
        T = 0.3,
        Pairing = true,
    };

    [Fact]
    public void The_basis_of_the_orbitals_changes_no_eigenvalue_and_no_name()
    {
        var mixed = SampleLattices.Transformed(CrystalModels.InOtherOrbitals(Hexagonal.Lattice), h => h.Energy / 2).InCell(Hexagonal.Lattice.Cell);
        var (first, second) = (Numbers.Solved(Hexagonal).Pairing!, Numbers.Solved(Hexagonal with { Lattice = mixed }).Pairing!);
        foreach (var (one, other) in (ReadOnlySpan<(Gap, Gap)>)[(first.Singlet, second.Singlet), (first.Triplet, second.Triplet)])
        {
            Assert.NotNull(one.Symmetry);
            Assert.Equal(one.Symmetry, other.Symmetry);
            Assert.Equal(one.Lambda, other.Lambda, 1e-7);
        }
    }

    [Fact]
    public void At_weak_coupling_J_above_the_repulsion_between_orbitals_binds_a_local_triplet()
    {
        // Two equal bands that no hopping joins. To first order λ = (J − U′) × (1/N) Σ_k tanh(ξ/2T) / 2ξ.
        var twins = SampleLattices.Orbitals((1, 0, 0, 0, 0, -1), (0, 1, 0, 0, 0, -1), (1, 0, 0, 1, 1, -1), (0, 1, 0, 1, 1, -1));
        var point = Hexagonal with { Lattice = twins, U = 1e-4, J = 0.4e-4 };
        var result = Numbers.Solved(point);
        double bubble = Enumerable.Range(0, 36)
            .Select(k => (-2 * (double.CosPi(k / 6 / 3.0) + double.CosPi(k % 6 / 3.0))) - result.Mu0!.Value)
            .Average(xi => Math.Tanh(xi / 2 / point.T) / 2 / xi);
        Numbers.Close(0.2e-4 * bubble, result.Pairing!.Triplet.Lambda, 1e-3, floor: 0);
        Assert.Equal("interorbital triplet", result.Pairing.Triplet.Symmetry);
    }

    [Fact]
    public void A_long_ranged_interaction_next_to_orbital_order_is_cut_off_without_mixing_the_spins()
    {
        var chain = SampleLattices.Orbitals(
            (1, 0, 0, 0, 0, -1), (1, 0, 0, 1, 1, -0.7), (0, 0, 0, 1, 1, 0.3), (1, 0, 0, 0, 1, 0.4), (-1, 0, 0, 0, 1, -0.1), (0, 0, 0, 0, 1, 0.2));
        var point = Hexagonal with { Lattice = chain, N = 0.8, U = 0.2, J = 0, Up = 1.2, T = 0.025 };
        var (finite, infinite) = (Numbers.Solved(point with { Mesh = Mesh.Of(2400) }).Pairing!, Numbers.Solved(point with { Mesh = Mesh.Infinite }).Pairing!);
        Numbers.Close(finite.Singlet.Lambda, infinite.Singlet.Lambda, 2e-6);
        Numbers.Close(finite.Triplet.Lambda, infinite.Triplet.Lambda, 2e-6);
    }

    [Theory]
    [InlineData(Method.Rpa)]
    [InlineData(Method.Tpsc)]
    public void The_infinite_lattice_is_the_limit_of_a_mesh(Method method)
    {
        var point = Hexagonal with { Method = method, T = 0.6, Tolerance = 1e-6 };
        var (finite, infinite) = (Numbers.Solved(point with { Mesh = Mesh.Of(21) }).Pairing!, Numbers.Solved(point with { Mesh = Mesh.Infinite }).Pairing!);
        Assert.Equal(finite.Singlet.Lambda, infinite.Singlet.Lambda, 1e-6);
        Assert.Equal(finite.Triplet.Lambda, infinite.Triplet.Lambda, 1e-6);
    }
}
