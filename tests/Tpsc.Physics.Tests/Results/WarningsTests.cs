namespace Tpsc.Physics.Tests.Results;

public sealed class WarningsTests
{
    [Theory]
    [InlineData(4, 1, 16, "")]
    [InlineData(4, 50, 2, "finite-size")]
    [InlineData(0, 0.05, 16, "finite-size")]
    [InlineData(4, 0.25, 16, "finite-size renormalized-classical")]
    [InlineData(4, 0.25, 128, "renormalized-classical")]
    [InlineData(4, 0.1, 128, "finite-size renormalized-classical inconsistent")]
    [InlineData(4, 0.1, 0, "renormalized-classical inconsistent")]
    [InlineData(12, 1.5, 0, "inconsistent")]
    public void The_half_filled_square_lattice_is_flagged_where_it_should_be(double u, double t, int nk, string expected) =>
        Assert.Equal(expected, string.Join(' ', Numbers.Solved(new() { Lattice = Lattice.Square(), Mesh = nk > 0 ? Mesh.Of(nk) : Mesh.Infinite, U = u, T = t }).Warnings));

    [Fact]
    public void A_tolerance_beyond_a_double_is_flagged() =>
        Assert.Contains("tolerance", Numbers.Solved(new() { Lattice = Lattice.Square(), Mesh = Mesh.Of(16), U = 4, T = 0.5, Tolerance = 1e-16 }).Warnings);

    [Fact]
    public void An_unflagged_mesh_is_within_a_percent_of_the_infinite_lattice()
    {
        int unflagged = 0;
        SampleLattices.RandomPoint.ForSeeded(200, point =>
        {
            var mesh = Numbers.Solved(point);
            if (mesh.Warnings.Contains("finite-size") || point.Lattice.HoppingDirections == 3)
                return;
            unflagged++;
            Numbers.Close(Numbers.Solved(point with { Mesh = Mesh.Infinite }), mesh, 1e-2, "Q", "Uc", "delta", "chi_sp_Q", "S_Q", "beta_S_Q", "xi", "ln_xi");
        });
        Assert.InRange(unflagged, 20, 200);
    }

    [Fact]
    public void The_pseudogap_opens_at_the_antinode_first()
    {
        // A pseudogap shows as |Im Σ| growing toward the lowest frequency.
        var probes = Numbers.Solved(new() { Lattice = Lattice.Square(), U = 4, T = 0.27, Probes = [[1, 0], [0.5, 0.5]] }).Probes!;

        Assert.Equal([true, false], probes.Select(probe => probe.SigmaW0.Imaginary < probe.SigmaW1.Imaginary));
    }
}
