using MathNet.Numerics.LinearAlgebra;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Kernels.Fourier;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Tests.Kernels;

public sealed class MeshTransformTests
{
    [Theory]
    [InlineData("chain", 37, 1, 1)]
    [InlineData("square", 12, 12, 1)]
    [InlineData("square", 9, 14, 1)]
    [InlineData("rectangular", 6, 1, 5)]
    [InlineData("cubic", 6, 6, 6)]
    [InlineData("cubic", 7, 7, 7)]
    [InlineData("cubic", 12, 12, 12)]
    [InlineData("cubic", 5, 4, 5)]
    [InlineData("triangular", 12, 12, 1)]
    [InlineData("triangular", 7, 7, 1)]
    [InlineData("triangular", 6, 12, 1)]
    [InlineData("triangular", 3, 37, 1)]
    [InlineData("oblique", 2, 2, 1)]
    [InlineData("oblique", 5, 8, 3)]
    [InlineData("triclinic", 4, 5, 6)]
    [InlineData("triclinic", 3, 8, 20)]
    [InlineData("body-centred", 6, 6, 6)]
    public void The_transform_matches_the_plain_sum_at_every_wave_vector_and_inverts(string lattice, int a, int b, int c)
    {
        var zone = SampleLattices.ZoneOf(SampleLattices.Named(lattice), a, b, c).Classes[0].Zone;
        int[] sides = zone.Axes.Sides;
        int[][] sites = [.. from i in Enumerable.Range(0, sides[0]) from j in Enumerable.Range(0, sides[1]) from k in Enumerable.Range(0, sides[2]) select new[] { i, j, k }];
        using NodeArray original = KernelData.Random(zone.Count, seed: 1), values = KernelData.Random(zone.Count, seed: 1);

        zone.ToMomentum(values, Workspace.Serial);
        foreach (var (index, m) in sites.Index())
        {
            int node = index % values.Nodes;
            double sum = sites.Sum(r => original[zone.R.PointOf(r[0], r[1], r[2]), node] * double.CosPi(2 * Enumerable.Range(0, 3).Sum(i => (double)m[i] * r[i] / sides[i])));
            Numbers.Close(sum, values[zone.K.PointOf(m[0], m[1], m[2]), node], 1e-12, floor: 1);
        }

        zone.ToSpace(values, Workspace.Serial);
        KernelData.AssertEach(values, (point, node) => original[point, node]);
    }

    // Quarters that are odd, even and a large prime, and sides that are halved once, twice and three times.
    [Theory]
    [InlineData(64)]
    [InlineData(68)]
    [InlineData(72)]
    [InlineData(148)]
    [InlineData(200)]
    [InlineData(272)]
    public void The_diagonal_transform_matches_the_plain_sum_along_each_axis_in_turn(int side)
    {
        Assert.IsType<DiagonalTransform>(DiagonalTransform.Of(side));
        var zone = SampleLattices.ZoneOf(SampleLattices.Named("square"), side, side, 1).Classes[0].Zone;
        using NodeArray original = KernelData.Random(zone.Count, seed: side), values = KernelData.Random(zone.Count, seed: side);
        int node = side % values.Nodes;
        var cosines = Matrix<double>.Build.Dense(side, side, (k, r) => double.CosPi(2.0 * (k * r % side) / side));
        var sums = cosines * Matrix<double>.Build.Dense(side, side, (a, b) => original[zone.R.PointOf(0, a, b), node]) * cosines;

        zone.ToMomentum(values, new(new() { Threads = 3 }, CancellationToken.None));
        foreach (var (k, l, sum) in sums.EnumerateIndexed())
            Numbers.Close(sum, values[zone.K.PointOf(0, k, l), node], 1e-13, floor: side);

        zone.ToSpace(values, Workspace.Serial);
        KernelData.AssertEach(values, (point, each) => original[point, each]);
    }

    // A box of this size no longer fits the cache, and takes a path of its own.
    [Fact]
    public void The_transform_of_a_large_box_matches_the_plain_sum()
    {
        const int Side = 1200;
        var zone = SampleLattices.ZoneOf(SampleLattices.Named("square"), Side, Side, 1).Classes[0].Zone;
        using var values = new NodeArray(zone.Count, 8);
        double[] original = KernelData.Values(zone.Count, seed: 3);
        values.Clear(Workspace.Serial);
        for (int point = 0; point < zone.Count; point++)
            values[point, 5] = original[point];

        zone.ToMomentum(values, Workspace.Serial);

        foreach (var (k, l) in ((int, int)[])[(0, 0), (1, 0), (7, 333), (64, 2), (599, 600), (120, 480), (301, 301)])
        {
            double[] Wave(int m) => [.. Enumerable.Range(0, Side).Select(r => double.CosPi(2.0 * (m * r % Side) / Side))];
            double[] first = Wave(k), second = Wave(l);
            double sum = Enumerable.Range(0, Side).Sum(a => first[a] * Enumerable.Range(0, Side).Sum(b => second[b] * original[zone.R.PointOf(0, a, b)]));
            Numbers.Close(sum, values[zone.K.PointOf(0, k, l), 5], 1e-12, floor: Side);
        }
    }

    [Fact]
    public void A_large_mesh_gives_the_band_of_its_hoppings()
    {
        var band = Band.Get(SampleLattices.Axes(SampleLattices.Named("square"), 1000, 1000, 1), Workspace.Serial);

        for (int point = 0; point < band.Zone.Count; point += 7)
            Numbers.Close(band.HamiltonianAt(band.Zone.WaveVector(point)).Trace.Real, band.Energies[point], 1e-13, floor: 1);
    }
}
