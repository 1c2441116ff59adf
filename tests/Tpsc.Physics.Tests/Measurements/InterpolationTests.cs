using Tpsc.Physics.Tests.Hund;

namespace Tpsc.Physics.Tests.Measurements;

/// <summary>On a finite mesh, ξ and the probes between its points must not depend on how the model is written.</summary>
public sealed class InterpolationTests
{
    private static readonly Point Warm = new() { Lattice = Lattice.Square(), U = 3, N = 0.9, T = 0.4, ProbeFrequencies = 2, Probes = [[0.37, 0.81]] };

    [Theory]
    [InlineData("honeycomb", 12, 3, 0)]
    [InlineData("honeycomb", 5, -7, 2)]
    [InlineData("kagome", 6, 1, 1)]
    [InlineData("lieb", 4, 2, -3)]
    [InlineData("bilayer", 6, 0, 2)]
    [InlineData("lopsided", 6, 4, 1)]
    public void An_orbital_may_be_counted_in_any_cell(string name, int side, int x, int y)
    {
        var point = Warm with { Lattice = SampleLattices.Named(name), Mesh = Mesh.Of(side) };

        Numbers.Close(Numbers.Solved(point), Numbers.Solved(point with { Lattice = Rewritten.Moved(point.Lattice, x, y) }), 1e-7, "Q", "orbitals");
    }

    [Theory]
    [InlineData("square", 6, 1, 4)]
    [InlineData("square", 7, -3, -3)]
    [InlineData("triangular", 6, 2, 3)]
    [InlineData("oblique", 8, 1, 3)]
    [InlineData("honeycomb", 6, -1, 3)]
    public void The_cell_may_be_skewed(string name, int side, int shear, double u)
    {
        var point = Warm with { Lattice = SampleLattices.Named(name), Mesh = Mesh.Of(side), U = u };
        var skewed = point with { Lattice = Rewritten.Skewed(point.Lattice, shear), Probes = [[0.37, 0.81 + (shear * 0.37)]] };

        Numbers.Close(Numbers.Solved(point), Numbers.Solved(skewed), 1e-7, "Q", "orbitals");
    }

    [Fact]
    public void Planes_may_lie_askew_in_a_body_centred_cell()
    {
        var square = Warm with { Lattice = Lattice.Square(1, -0.2), Mesh = Mesh.Of(6), U = 2, N = 0.85, T = 0.5 };

        var centred = Numbers.Solved(square with { Lattice = Rewritten.BodyCentred, Probes = [[0.37 - 0.2, 0.81 - 0.2, 0.2]] });

        Numbers.Close(Numbers.Solved(square), centred, 1e-7, "Q");
    }

    [Fact]
    public void With_Hunds_coupling_an_atom_may_be_counted_in_any_cell()
    {
        Point Chain(int moved) => Warm with
        {
            Lattice = Lattice.FromHoppings(HundModels.Chain.Hoppings.Concat(SampleLattices.Orbitals((moved, 0, 0, 0, 2, 0.6), (moved - 1, 0, 0, 1, 2, 0.4)).Hoppings)),
            Atoms = [[0, 1]],
            J = 0.4,
            U = 2,
            Mesh = Mesh.Of(7),
            Probes = [[0.37]],
        };

        Numbers.Close(Numbers.Solved(Chain(0)), Numbers.Solved(Chain(3)), 1e-7, "orbitals");
    }

    [Fact]
    public void The_series_has_the_lattices_symmetry_even_in_a_cell_typed_to_three_decimals_with_noisy_hoppings()
    {
        var clean = Warm with { Lattice = Lattice.Triangular(), Mesh = Mesh.Of(6), Probes = [[0.3, 0.5], [0.5, -0.8], [0.5, 0.3]] };
        var noisy = SampleLattices.Transformed(clean.Lattice, h => h.Energy * (1 + (1e-7 * Math.Abs(h.R1 + (2 * h.R2)))))
            .WithCell([[3.331, 0, 0], [-1.665, 2.885, 0], [0, 0, 9]]);

        var probes = Numbers.Solved(clean).Probes!.Concat(Numbers.Solved(clean with { Lattice = noisy }).Probes!).ToArray();

        Assert.All(probes, probe => Numbers.Close(probes[0].SigmaW0.Imaginary, probe.SigmaW0.Imaginary, 1e-6));
    }
}
