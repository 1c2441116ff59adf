namespace Tpsc.Physics.Tests.Lattices;

public sealed class LatticeTests
{
    [Fact]
    public void Hoppings_must_be_symmetric_unique_and_not_all_zero()
    {
        static string Refusal(params Hopping[] hoppings) => Assert.Throws<ArgumentException>(() => Lattice.FromHoppings(hoppings)).Message;

        Assert.Contains("must be equal", Refusal(new(1, 0, 0, -1), new(-1, 0, 0, -0.9)), StringComparison.Ordinal);
        Assert.Contains("twice", Refusal(new(1, 0, 0, -1), new(1, 0, 0, -1)), StringComparison.Ordinal);
        Assert.Contains("nonzero", Refusal(new Hopping(0, 0, 0, 3)), StringComparison.Ordinal);
    }

    [Fact]
    public void Points_compare_by_value()
    {
        static Point Make(double k) => new() { Lattice = Lattice.Square(1, -0.0), U = 4, T = 1, Probes = [[k, 0]] };

        Assert.Equal(Make(1), Make(1) with { Lattice = Lattice.Square() });
        Assert.Equal(Make(1).GetHashCode(), Make(1).GetHashCode());
        Assert.NotEqual(Make(1), Make(0.5));
    }

    [Fact]
    public void A_single_side_applies_to_the_directions_with_hopping()
    {
        var planar = SampleLattices.Named("rectangular");

        Assert.Equal([8, 1, 8], Mesh.Of(8).SidesOn(planar)!);
        Assert.Equal([8, 1, 6], Mesh.Of(8, 6).SidesOn(planar)!);
        Assert.Equal([8, 6, 1], Mesh.Of(8, 6, 1).SidesOn(Lattice.Square())!);
        Assert.Null(Mesh.Of(8, 6).SidesOn(Lattice.Cubic()));
    }
}
