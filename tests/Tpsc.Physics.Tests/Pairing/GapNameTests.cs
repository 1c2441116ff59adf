using Tpsc.Physics.Analyses.Pairing;
using Tpsc.Physics.Tests.Symmetries;

namespace Tpsc.Physics.Tests.Pairing;

/// <summary>The names of the symmetries, and the sign, norm and layout of the gaps.</summary>
public sealed class GapNameTests
{
    private static readonly Point Doped =
        new() { Lattice = Lattice.Square(), Mesh = Mesh.Of(8), U = 4, N = 0.85, T = 0.3, Pairing = true };

    [Theory]
    [InlineData("chain", 8, 1, 1, "s p")]
    [InlineData("square", 8, 8, 1, "s d(x2-y2) d(xy) g p")]
    [InlineData("square", 8, 6, 1, "s+d(x2-y2) d(xy) p(x) p(y)")]
    [InlineData("triangular", 9, 9, 1, "s d i p f(x3-3xy2) f(3x2y-y3)")]
    [InlineData("anisotropic", 9, 9, 1, "s+d(x2-y2) d(xy) p(x) p(y)")]
    [InlineData("cubic", 8, 8, 8, "s d(x2-y2) d(xy) g i p f(xyz) f(zx2-zy2) h l")]
    [InlineData("cubic", 8, 8, 4, "s d(x2-y2) d(xy) d(xz) g p p(z) f(xyz) f(zx2-zy2) h")]
    [InlineData("body-centred", 8, 8, 8, "s d(x2-y2) d(xy) d(xz) g p p(z) f(xyz) f(zx2-zy2) h")]
    [InlineData("bilayer", 8, 8, 1, null)]
    [InlineData("kagome", 6, 6, 1, null)]
    [InlineData("oblique", 8, 8, 1, " ")]
    public void Channels_have_their_usual_names_and_differ(string lattice, int n1, int n2, int n3, string? names)
    {
        var channels = GapSymmetries.Of(SampleLattices.Axes(SampleLattices.Named(lattice), n1, n2, n3)).Channels;

        if (names is not null)
            Assert.Equal(names, string.Join(' ', channels.Select(channel => channel.Name)));
        Assert.Equal(channels.Count, channels.DistinctBy(channel => channel.Label).Count());
        foreach (var (a, b) in channels.SelectMany((a, i) => channels.Take(i), (a, b) => (a, b)))
            Assert.Equal(0, GapSymmetries.Projector(a).Zip(GapSymmetries.Projector(b), (x, y) => x * y).Sum(), 1e-12);
    }

    [Fact]
    public void A_cell_with_only_diagonal_mirrors_keeps_the_names_of_its_own_axes()
    {
        var lattice = SampleLattices.Bonds((1, 0, 0, -1), (0, 1, 0, -1), (1, 1, 0, 0.1), (1, -1, 0, 0.12));

        var pairing = Numbers.Solved(Doped with { Lattice = lattice }).Pairing!;

        Assert.Equal("d(x2-y2)", pairing.Singlet.Symmetry);
        Assert.Equal(["s+d(xy)", "d(x2-y2)", "p(x+y)", "p(x-y)"], pairing.Channels.Keys);
    }

    [Theory]
    [InlineData("square", 8)]
    [InlineData("triangular", 6)]
    [InlineData("bilayer", 6)]
    [InlineData("emery", 6)]
    [InlineData("body-centred", 6)]
    public void Noise_in_the_hoppings_changes_no_name_and_no_channel(string name, int side)
    {
        var point = Doped with { Lattice = CrystalModels.Named(name), Mesh = Mesh.Of(side) };
        var clean = Numbers.Solved(point).Pairing!;
        var noisy = Numbers.Solved(point with { Lattice = CrystalModels.WithNoise(point.Lattice, 1e-6) }).Pairing!;
        Assert.NotNull(clean.Singlet.Symmetry);
        Assert.Equal((clean.Singlet.Symmetry, clean.Triplet.Symmetry), (noisy.Singlet.Symmetry, noisy.Triplet.Symmetry));
        Assert.Equal(clean.Channels.Keys, noisy.Channels.Keys);
        Assert.All(clean.Channels, channel => Assert.Equal(channel.Value, noisy.Channels[channel.Key], 1e-5));
    }

    [Fact]
    public void Planes_in_a_body_centred_cell_have_the_channels_of_the_square_lattice()
    {
        var square = Numbers.Solved(Doped with { Lattice = Lattice.Square(1, -0.2), Mesh = Mesh.Of(6) }).Pairing!.Channels;
        var stacked = Numbers.Solved(Doped with { Lattice = CrystalModels.BodyCentred(0), Mesh = Mesh.Of(6) }).Pairing!.Channels;
        Assert.Equal(square.Keys, stacked.Keys);
        Assert.All(square, channel => Assert.Equal(channel.Value, stacked[channel.Key], 1e-6));
    }

    [Fact]
    public void A_working_mesh_without_the_mirrors_still_gives_every_channel_of_the_crystal()
    {
        var point = Doped with { Lattice = CrystalModels.BodyCentred(-0.05), T = 0.8, Tolerance = 1e-5, Mesh = Mesh.Of(14) };
        var finite = Numbers.Solved(point).Pairing!.Channels;
        var infinite = Numbers.Solved(point with { Mesh = Mesh.Infinite }).Pairing!.Channels;
        Assert.Equal(finite.Keys, infinite.Keys);
        Assert.All(finite, channel => Assert.Equal(channel.Value, infinite[channel.Key], 2e-5));
    }

    [Fact]
    public void A_mesh_with_less_symmetry_than_the_crystal_lends_no_names_of_its_own()
    {
        var pairing = Numbers.Solved(Doped with { Mesh = Mesh.Of(12, 16) }).Pairing!;
        Assert.Equal(("d(x2-y2)", "p"), (pairing.Singlet.Symmetry, pairing.Triplet.Symmetry));
        Assert.Equal(pairing.Triplet.Lambda, pairing.Channels["p"]);

        // cos kx is half s and half d.
        var axes = SampleLattices.Axes(Lattice.Square(), 12, 16, 1);
        var shares = GapNames.Of(axes.Model).Shares(new() { [new(0, 0, 0, 1, 0)] = 1, [new(0, 0, 0, -1, 0)] = 1 }, Order.Singlet, axes);
        Assert.Equal([0.5, 0.5, 0, 0], shares.Values.Select(share => Math.Round(share, 12)));
        Assert.Null(new Eigenvalue(shares.Keys.First(), 1, 0) { Shares = shares }.Name);
    }

    [Fact]
    public void A_cell_that_is_typed_with_three_decimals_keeps_its_axes()
    {
        var lattice = SampleLattices.Transformed(Lattice.Triangular(), h => h.Energy);
        string Names(double x) => string.Join(' ', GapSymmetries.Of(SampleLattices.Axes(
            lattice.WithCell([[x, 0.5, 0], [-x, 0.5, 0], [0, 0, 1]]), 6, 6, 1)).Channels.Select(channel => (channel.Name, Math.Round(channel.Character.Index().Sum(w => w.Index * w.Item), 9))));
        Assert.Equal(Names(Math.Sqrt(3) / 2), Names(0.866));
    }

    [Fact]
    public void Gaps_of_different_symmetry_that_tie_have_no_name()
    {
        // Without a hopping between them, the three planes of the t2g orbitals pair alike with any relative signs.
        var planes = SampleLattices.Transformed(CrystalModels.T2g, h => h.From == h.To ? h.Energy : 0);
        var pairing = Numbers.Solved(Doped with { Lattice = planes, Mesh = Mesh.Of(4) }).Pairing!;
        Assert.Equal(2, pairing.Channels.Values.Count(lambda => Math.Abs(lambda - pairing.Singlet.Lambda) < 1e-6));
        Assert.Null(pairing.Singlet.Symmetry);
    }

    [Theory]
    [InlineData(0.5, "d(x2-y2)")]
    [InlineData(2, "s±")]
    public void The_bilayer_changes_from_d_to_s_with_opposite_signs_on_its_two_bands(double tz, string name)
    {
        var result = Numbers.Solved(Doped with { Lattice = Lattice.Bilayer(tz: tz), U = 6, N = 0.95 });

        Assert.Equal(name, result.Pairing!.Singlet.Symmetry);
        double[] bands = [.. result.Attachments.OfType<GapArrays>().Single().BandGaps[Order.Singlet].Chunk(64)
            .Select(band => band.Average())];
        Assert.Equal(name == "s±", bands[0] * bands[1] < -0.1);
    }

    [Fact]
    public void Two_layers_that_barely_touch_have_gaps_of_one_sign()
    {
        var channels = Numbers.Solved(Doped with { Lattice = Lattice.Bilayer(tz: 0.001) }).Pairing!.Channels;

        Assert.Equal(Numbers.Solved(Doped).Pairing!.Channels["s"], channels["s++"], 1e-4);
    }

    [Fact]
    public void The_d_wave_is_positive_along_x_and_the_p_wave_is_odd_in_x()
    {
        var pairing = Numbers.Solved(Doped).Pairing!;

        Assert.Equal([(1, 0, 1), (0, 1, -1)],
            pairing.Singlet.Bonds.Select(bond => (bond.R[0], bond.R[1], Math.Round(bond.Amplitude, 9))));
        double D(int x, int y) => pairing.Singlet.Values.Span[(x * 8) + y].Real;
        double P(int x, int y) => pairing.Triplet.Values.Span[(x * 8) + y].Real;
        Assert.Equal((1, -1, 0), (Math.Round(D(0, 4), 9), Math.Round(D(4, 0), 9), Math.Round(D(3, 3), 9)));
        Assert.Equal((Math.Round(P(1, 2), 9), Math.Round(-P(1, 2), 9)), (Math.Round(P(1, 6), 9), Math.Round(P(7, 2), 9)));
        var first = pairing.Triplet.Bonds[0].R;
        Assert.InRange(Enumerable.Range(0, 64)
            .Average(k => P(k / 8, k % 8) * double.SinPi(((k / 8 * first[0]) + (k % 8 * first[1])) / 4.0)), 0.1, 1);
    }

    [Fact]
    public void The_gap_of_each_band_follows_from_the_matrix_and_the_arrays_fill_their_axes()
    {
        var point = Doped with { Lattice = Lattice.Kagome(), Mesh = Mesh.Of(4), FieldFrequencies = 2 };

        var result = Numbers.Solved(point);

        var arrays = result.Attachments.OfType<GapArrays>().Single();
        Assert.All(arrays.Arrays, array => Assert.Equal(array.Axes.Aggregate(1, (n, axis) => n * axis.Length),
            array.Reals.Length + array.Complexes.Length));
        var plain = new Orbitals.PlainOrbitals(point, result.Mu0!.Value);
        foreach (int k in plain.Sites)
        {
            // Σ_n (ε_n − μ0) Δ_n = Tr (h − μ0) Δ, whatever the basis of degenerate bands.
            var h = plain.Hamiltonian(k);
            double trace = Enumerable.Range(0, 9)
                .Sum(i => ((h[i % 3, i / 3] - (i % 4 == 0 ? result.Mu0.Value : 0))
                * arrays.Gaps[Order.Triplet][(9 * k) + i]).Real);
            Assert.Equal(trace, Enumerable.Range(0, 3)
                .Sum(n => arrays.Energies[(16 * n) + k] * arrays.BandGaps[Order.Triplet][(16 * n) + k]), 1e-10);
        }
    }
}
