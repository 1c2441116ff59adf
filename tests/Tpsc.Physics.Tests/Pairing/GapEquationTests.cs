using System.Numerics;
using Tpsc.Physics.Naming;

namespace Tpsc.Physics.Tests.Pairing;

public sealed class GapEquationTests
{
    private static readonly Point Doped =
        new() { Lattice = Lattice.Square(1, -0.2), Mesh = Mesh.Of(12), U = 4, N = 0.87, T = 0.3, Pairing = true };

    [Theory]
    [InlineData("oblique", 3, 3, Method.Tpsc)]
    [InlineData("lopsided chain", 3, 1, Method.Tpsc)]
    [InlineData("lopsided chain", 3, 1, Method.Rpa)]
    public void Eigenvalues_and_gaps_are_those_of_a_dense_Matsubara_matrix(string lattice, int wide, int high,
        Method method)
    {
        var point = Doped with
        {
            Lattice = SampleLattices.Named(lattice),
            Mesh = Mesh.Of(wide, high, 1),
            U = 2.5,
            T = 0.8,
            Method = method,
            FieldFrequencies = 10
        };

        // The triplets' λ is near 1e-4, which magnifies the basis's error in the gap, so the basis is a fine one.
        point = point with { UWeights = point.Lattice.Orbitals > 1 ? [1, 0.6] : [], Tolerance = 1e-13 };

        var result = Numbers.Solved(point);

        var plain = new PlainGapEquation(point, result);
        foreach (var (spin, gap) in new[] { (Order.Singlet, result.Pairing!.Singlet),
            (Order.Triplet, result.Pairing.Triplet) })
        {
            var (lambda, expected) = plain.Solve(spin);
            Assert.Equal(lambda, gap.Lambda, Math.Min(1e-6, 1e-3 * lambda));
            Complex[] values = gap.Values.ToArray();
            int count = values.Length / 10, largest = Enumerable.Range(0, count).MaxBy(i => values[i].Magnitude);
            var scale = values[largest] / expected(0, largest);
            Assert.InRange(values.Select((value, i) => (value - (scale * expected(i / count, i % count))).Magnitude)
                .Max(), 0, 2e-4);
        }
    }

    [Fact]
    public void Every_method_has_the_same_limit_at_second_order_in_U()
    {
        var point = Doped with { Mesh = Mesh.Of(3), U = 1e-4, T = 0.8 };
        var plain = new PlainGapEquation(point, Numbers.Solved(point), secondOrder: true);
        var (singlet, triplet) = (plain.Solve(Order.Singlet).Lambda, plain.Solve(Order.Triplet).Lambda);

        Assert.All(Enum.GetValues<Method>(), method =>
        {
            var pairing = Numbers.Solved(point with { Method = method }).Pairing!;
            Numbers.Close(singlet, pairing.Singlet.Lambda, 1e-3, floor: 0);
            Numbers.Close(triplet, pairing.Triplet.Lambda, 1e-3, floor: 0);
        });
    }

    [Theory]
    [InlineData(Method.Tpsc, 2, 2)]
    [InlineData(Method.TpscPlus, 3, 1)]
    [InlineData(Method.Rpa, 1, 2)]
    public void A_larger_cell_has_the_same_leading_eigenvalues(Method method, int wide, int high)
    {
        var point = Doped with { Method = method, U = method == Method.Rpa ? 2 : 4 };

        var folded = Numbers.Solved(point with
        {
            Lattice = SampleLattices.Supercell(point.Lattice, wide, 0, 0, high),
            Mesh = Mesh.Of(12 / wide, 12 / high)
        }).Pairing!;

        var pairing = Numbers.Solved(point).Pairing!;
        Assert.Equal(pairing.Singlet.Lambda, folded.Singlet.Lambda, 1e-7);
        Assert.Equal(pairing.Triplet.Lambda, folded.Channels.Where(c =>
            c.Key.StartsWith('p') && !c.Key.EndsWith("singlet", StringComparison.Ordinal)).Max(c => c.Value), 1e-7);
        Assert.Equal(wide == high ? "d(x2-y2)" : "s+d(x2-y2)", folded.Singlet.Symmetry);
    }

    [Fact]
    public void A_larger_cell_of_the_infinite_lattice_has_the_same_channels()
    {
        var point = Doped with { Lattice = Lattice.Square(), Mesh = Mesh.Infinite, N = 1, Tolerance = 1e-6 };

        var folded = Numbers.Solved(point with { Lattice = SampleLattices.Supercell(point.Lattice, 1, 1, -1, 1) })
            .Pairing!;

        var pairing = Numbers.Solved(point).Pairing!;
        Assert.All(pairing.Channels, channel => Assert.Equal(channel.Value, folded.Channels[channel.Key], 2e-6));
    }

    [Theory]
    [InlineData(Method.Tpsc)]
    [InlineData(Method.TpscPlus)]
    public void Particles_and_holes_pair_alike(Method method)
    {
        var holes = Numbers.Solved(Doped with { Method = method }).Pairing!;

        var electrons =
            Numbers.Solved(Doped with { Method = method, Lattice = Lattice.Square(1, 0.2), N = 2 - Doped.N }).Pairing!;

        Assert.Equal(5, holes.Channels.Count);
        Assert.All(holes.Channels, channel => Assert.Equal(channel.Value, electrons.Channels[channel.Key], 1e-8));
    }

    [Fact]
    public void A_symmetry_that_is_barely_broken_gives_the_same_leading_eigenvalues_and_names()
    {
        var point = Doped with { Lattice = Lattice.Triangular(), Mesh = Mesh.Of(9), U = 6, N = 1, T = 0.2 };
        var skewed = SampleLattices.Transformed(point.Lattice, h =>
            h.Energy * (1 + (1e-9 * Math.Abs(h.R1 + (2 * h.R2)))));

        var (symmetric, broken) =
            (Numbers.Solved(point).Pairing!, Numbers.Solved(point with { Lattice = skewed }).Pairing!);

        Assert.Equal(("d", "d", 6), (symmetric.Singlet.Symmetry, broken.Singlet.Symmetry, broken.Channels.Count));
        Assert.Equal(symmetric.Singlet.Lambda, broken.Singlet.Lambda, 1e-7);
        Assert.Equal(symmetric.Triplet.Lambda, broken.Triplet.Lambda, 1e-7);
        Assert.Equal(1, broken.Singlet.Bonds[0].R.Max(Math.Abs));
    }

    [Fact]
    public void Flipping_an_orbital_changes_no_eigenvalue()
    {
        var point = Doped with
        {
            Lattice = SampleLattices.Named("emery"),
            Mesh = Mesh.Of(6),
            UWeights = [1, 0, 0],
            N = 1.6
        };

        var flipped = SampleLattices.Transformed(point.Lattice, h => (h.From == 1) == (h.To == 1) ? h.Energy : -h.Energy);

        var (first, second) = (Numbers.Solved(point).Pairing!, Numbers.Solved(point with { Lattice = flipped }).Pairing!);
        Assert.Equal("d(x2-y2)", first.Singlet.Symmetry);
        Assert.All(first.Channels, channel => Assert.Equal(channel.Value, second.Channels[channel.Key], 1e-7));
    }

    [Fact]
    public void A_channel_that_only_repels_has_the_eigenvalue_0()
    {
        // Here the eigenvalues of the singlets fill the range from −21 to 0, so a short Krylov basis never reaches the
        // top.
        var pairing = Numbers.Solved(Doped with { Lattice = Lattice.Square(), Mesh = Mesh.Of(6), N = 0.7, T = 0.01 })
            .Pairing!;

        Assert.Equal(0, pairing.Channels["g"], 1e-6);
        Assert.InRange(pairing.Triplet.Lambda, 6, 7);
    }

    [Fact]
    public void A_gap_that_no_Lehmann_basis_holds_is_settled_on_dense_frequencies()
    {
        // The triplet between the two bands peaks near the twentieth frequency.
        var point = Doped with
        {
            Lattice = Lattice.Honeycomb(1, 0.08),
            Mesh = Mesh.Of(3),
            Method = Method.TpscPlus,
            U = 4.7,
            N = 1,
            T = 0.023
        };

        var (result, finer) = (Numbers.Solved(point), Numbers.Solved(point with { Tolerance = 1e-10 }));

        Assert.DoesNotContain("tolerance", result.Warnings);
        Assert.InRange(result.Pairing!.Error, 0, 1e-6);
        Assert.All(result.Pairing.Channels, channel =>
            Assert.Equal(finer.Pairing!.Channels[channel.Key], channel.Value, 1e-6));
    }

    [Fact]
    public void Without_a_paramagnet_there_is_no_eigenvalue_and_without_U_no_gap()
    {
        var (unstable, free) =
            (Solver.Solve(Doped with { Method = Method.Rpa }), Numbers.Solved(Doped with { U = 0 }).Pairing!);

        Assert.Equal((PointStatus.Unstable, null), (unstable.Status, unstable.Pairing));
        Assert.Equal((0, null, 0, true),
            (free.Singlet.Lambda, free.Singlet.Symmetry, free.Singlet.Bonds.Count, free.Singlet.Values.IsEmpty));
    }

    [Theory]
    [InlineData("square", 96)]
    [InlineData("honeycomb", 36)]
    public void Threads_change_no_bit(string lattice, int side)
    {
        var point = Doped with { Lattice = SampleLattices.Named(lattice), Mesh = Mesh.Of(side) };

        var (one, three) = (Numbers.Solved(point), Numbers.Solved(point, new() { Threads = 3 }));

        Assert.Equal<NamedValues>(one.Values.With("seconds", null), three.Values.With("seconds", null));
        Assert.True(one.Pairing!.Triplet.Values.Span.SequenceEqual(three.Pairing!.Triplet.Values.Span));
    }

    [Fact]
    public void Random_points_give_verified_eigenvalues() => SampleLattices.RandomPoint.ForSeeded(25, point =>
    {
        var pairing = Numbers.Solved(point with { Pairing = true }).Pairing!;

        Assert.InRange(pairing.Error, 0, 1e-6 * Math.Max(1, Math.Max(pairing.Singlet.Lambda, pairing.Triplet.Lambda)));
        Assert.All([pairing.Singlet, pairing.Triplet], gap =>
            Assert.Equal(gap.Lambda, gap.Symmetry is { } name ? pairing.Channels[name] : Math.Max(gap.Lambda, 0)));
    });
}
