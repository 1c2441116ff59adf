using Tpsc.Physics.Resources;
using Tpsc.Physics.Tests.Kernels;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Tests.Zones;

public sealed class ZoneTests
{
    [Theory]
    [InlineData("chain", 8, 1, 1, 2, true)]
    [InlineData("square", 8, 8, 1, 8, true)]
    [InlineData("square", 8, 6, 1, 4, true)]
    [InlineData("cubic", 4, 4, 4, 48, true)]
    [InlineData("cubic", 4, 4, 2, 16, true)]
    [InlineData("triangular", 6, 6, 1, 12, false)]
    [InlineData("anisotropic", 6, 6, 1, 4, false)]
    [InlineData("oblique", 6, 6, 1, 2, false)]
    [InlineData("triclinic", 4, 4, 4, 2, false)]
    public void The_group_is_found_from_the_hoppings_and_the_mesh(string lattice, int a, int b, int c, int order, bool mirrors)
    {
        var zone = SampleLattices.ZoneOf(SampleLattices.Named(lattice), a, b, c).Classes[0].Zone;

        Assert.Equal((order, mirrors), (zone.Group.Operations.Count, zone.Group.HasMirrors));
        Assert.Equal(zone.K.Count, zone.R.Count);
        Assert.Equal(a * b * c, zone.K.Weights.Sum());
        Assert.Equal(a * b * c, zone.R.Weights.Sum());
    }

    [Fact]
    public void The_square_zone_is_an_eighth() =>
        Assert.Equal(129 * 130 / 2, SampleLattices.ZoneOf(Lattice.Square(), 256, 256, 1).Count);

    [Fact]
    public void Hoppings_that_do_not_span_the_lattice_still_give_a_finite_group() =>
        Assert.Equal(4, new PointGroup(SampleLattices.Axes(Lattice.Triangular(0, 1), 6, 6, 1)).Operations.Count);

    [Theory]
    [InlineData("square", 6, 6, 1)]
    [InlineData("triangular", 5, 5, 1)]
    [InlineData("oblique", 6, 4, 1)]
    [InlineData("triclinic", 4, 3, 6)]
    public void The_Fourier_series_and_its_derivatives_match_the_plain_sum_off_the_mesh(string lattice, int a, int b, int c)
    {
        var whole = SampleLattices.ZoneOf(SampleLattices.Named(lattice), a, b, c);
        var zone = whole.Classes[0].Zone;
        double[] values = KernelData.Values(zone.Count, 1), q = [zone.Axes.Rank == 3 ? 0.21 : 0, 0.37, -0.83];
        int[] n = zone.Axes.Sides;
        int[][] Box(Func<int, int> reach) =>
        [
            .. from x in Enumerable.Range(-reach(0), (2 * reach(0)) + 1)
               from y in Enumerable.Range(-reach(1), (2 * reach(1)) + 1)
               from z in Enumerable.Range(-reach(2), (2 * reach(2)) + 1)
               select new[] { x, y, z },
        ];
        double Square(int[] r) => Enumerable.Range(0, 9).Sum(i => r[i / 3] * zone.Axes.Metric(i / 3, i % 3) * r[i % 3]);

        // Each site of the mesh is shared between its shortest images.
        var images = Box(axis => n[axis] - 1)
            .GroupBy(r => ((r[0] + n[0]) % n[0], (r[1] + n[1]) % n[1], (r[2] + n[2]) % n[2]))
            .Select(site => site.Where(r => Square(r) < site.Min(Square) + 1e-9).ToArray()).ToArray();
        double Plain(Func<int[], double, double> term) => images.Sum(shortest => shortest.Average(r =>
            values[zone.R.PointOf(r[0], r[1], r[2])] * term(r, (q[0] * r[0]) + (q[1] * r[1]) + (q[2] * r[2]))));

        var series = new ModeSeries(new(new(whole), values, Workspace.Serial), new(whole.Axes.Model.Operators, [1]));
        var expansion = series.Expand(q, Workspace.Serial);

        double value = Plain((_, phase) => double.CosPi(phase));
        Numbers.Close(value, series.Mean + expansion.Variation, 1e-12);
        Numbers.Close(value, series.Series.Layout.At(q, Workspace.Serial).Sum(terms => terms.Weights.ToArray().Zip(values, (w, f) => w * f).Sum()), 1e-12);
        using var eightAtOnce = new LeadingMode(series.Series, series.Ratios);
        Numbers.Close(value, eightAtOnce.At([.. q.Select(component => Physics.Kernels.Simd.All(Math.PI * component))])[5], 1e-12);
        for (int i = 0; i < 9; i++)
        {
            Numbers.Close(Plain((r, phase) => -r[i % 3] * double.SinPi(phase)), expansion.Gradient[i % 3], 1e-12);
            Numbers.Close(Plain((r, phase) => -r[i / 3] * r[i % 3] * double.CosPi(phase)), expansion.Hessian[i], 1e-12);
        }
    }
}
