namespace Tpsc.Physics.Tests.Solving;

public sealed class PlaneLengthTests
{
    [Theory]
    [InlineData(1, false)]
    [InlineData(0.6, false)]
    [InlineData(0.44, true)]
    public void The_length_in_the_planes_does_not_depend_on_their_spacing(double n, bool peakIsAboutToSplit)
    {
        var layers = Lattice.FromHoppings(Lattice.LayeredCubic(0.3).Hoppings);
        PointResult Solve(double spacing) => Numbers.Solved(
            new Point { Lattice = layers.WithCell([[1, 0, 0], [0, 1, 0], [0, 0, spacing]]), Mesh = Mesh.Of(24), U = 3, N = n, T = 0.25 });

        PointResult close = Solve(1), far = Solve(1.6);

        // Stretching the cell lengthens ξ across the planes alone, so the two means give that length.
        double across = 3 * (Math.Pow(far.Xi!.Value, 2) - Math.Pow(close.Xi!.Value, 2)) / ((1.6 * 1.6) - 1);
        double expected = Math.Log(((3 * Math.Pow(close.Xi.Value, 2)) - across) / 2) / 2;
        Assert.Equal(peakIsAboutToSplit, close.XiAxes!.Min() < 0.9 * Math.Sqrt(across));
        Assert.Equal(expected, close.Values.Number("ln_xi_plane")!.Value, 1e-9);
        Assert.Equal(expected, far.Values.Number("ln_xi_plane")!.Value, 1e-9);
    }
}
