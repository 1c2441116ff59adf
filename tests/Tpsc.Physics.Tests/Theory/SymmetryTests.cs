namespace Tpsc.Physics.Tests.Theory;

public sealed class SymmetryTests
{
    [Theory]
    [InlineData(Method.Rpa, 12)]
    [InlineData(Method.Tpsc, 12)]
    [InlineData(Method.TpscPlus, 12)]
    [InlineData(Method.Tpsc, 0)]
    public void Holes_with_tp_reversed_behave_as_electrons(Method method, int nk)
    {
        var electrons = new Point { Lattice = Lattice.Square(1, -0.3, 0.1), Mesh = nk > 0 ? Mesh.Of(nk) : Mesh.Infinite, Method = method, U = 2.5, N = 0.85, T = 0.3 };

        var (a, b) = (Numbers.Solved(electrons), Numbers.Solved(electrons with { Lattice = Lattice.Square(1, 0.3, -0.1), N = 1.15 }));

        Numbers.Close(a with { Mu0 = -a.Mu0, Mu = -a.Mu, Docc = a.Docc + 0.15 }, b, 1e-9, "mu_hubbard");
        if (method != Method.Rpa)
            Numbers.Close(2.5 - a.MuHubbard, b.MuHubbard, 1e-9);
    }

    [Fact]
    public void Reversing_every_hopping_exchanges_electrons_and_holes_on_any_lattice() => SampleLattices.RandomPoint.ForSeeded(60, point =>
    {
        var a = Numbers.Solved(point with { Lattice = SampleLattices.Transformed(point.Lattice, h => h.Energy) });
        var b = Numbers.Solved(point with { Lattice = SampleLattices.Transformed(point.Lattice, h => -h.Energy), N = 2 - point.N });

        // Hoppings that wrap around a tiny mesh give the full band an energy.
        int side = point.Mesh.Sides[0];
        double full = 2 * point.Lattice.Hoppings.Where(h => h.R1 % side == 0 && h.R2 % side == 0 && h.R3 % side == 0).Sum(h => h.Energy);
        a = a with { Values = a.Values.With("e_hop", a.EHop - full) };
        Numbers.Close(a with { Mu0 = -a.Mu0, Mu = -a.Mu, Docc = a.Docc + 1 - point.N, EKin = a.EKin - full }, b, 1e-8, "mu_hubbard");
    });

    [Theory]
    [InlineData(1e-3, 10)]
    [InlineData(11604.5, 10)]
    [InlineData(0.37, 0)]
    public void Scaling_every_energy_scales_the_results(double s, int nk)
    {
        var point = new Point { Lattice = Lattice.Square(1, -0.2), Mesh = nk > 0 ? Mesh.Of(nk) : Mesh.Infinite, U = 5, N = 0.9, T = 0.2 };

        var b = Numbers.Solved(point with { Lattice = Lattice.Square(s, -0.2 * s), U = 5 * s, T = 0.2 * s });

        var unscaled = b with { Mu0 = b.Mu0 / s, Uc = b.Uc / s, Usp = b.Usp / s, Uch = b.Uch / s, Mu = b.Mu / s, EKin = b.EKin / s, TrSigmaG = b.TrSigmaG / s };
        unscaled = unscaled with { TrSigmaG0 = b.TrSigmaG0 / s, ChiSpQ = b.ChiSpQ * s, ChiSp0 = b.ChiSp0 * s, ChiCh0 = b.ChiCh0 * s, BetaSQ = b.BetaSQ * s };
        Numbers.Close(Numbers.Solved(point), unscaled with { Values = unscaled.Values.With("e_hop", b.EHop / s).With("mu_hubbard", b.MuHubbard / s) }, 1e-9);
    }

    [Theory]
    [InlineData("square", 14, Method.Tpsc)]
    [InlineData("square", 9, Method.TpscPlus)]
    [InlineData("cubic", 6, Method.Tpsc)]
    [InlineData("square", 0, Method.Tpsc)]
    public void The_general_zone_agrees_with_the_symmetric_one(string name, int nk, Method method)
    {
        // A hopping far too weak to matter takes away every symmetry but inversion.
        var lattice = SampleLattices.Transformed(SampleLattices.Named(name), h => h.Energy);
        int z = name == "cubic" ? 3 : 0;
        var broken = Lattice.FromHoppings([.. lattice.Hoppings, new(2, 1, z, 1e-30), new(-2, -1, -z, 1e-30)]);
        var point = new Point { Lattice = lattice, Mesh = nk > 0 ? Mesh.Of(nk) : Mesh.Infinite, Method = method, U = 6, N = 0.8, T = 0.15, Probes = [[0.3, -0.6, 0]] };

        Numbers.Close(Numbers.Solved(point), Numbers.Solved(point with { Lattice = broken }), 1e-9);
    }

    [Fact]
    public void An_on_site_energy_only_shifts_mu_and_the_kinetic_energy()
    {
        var point = new Point { Lattice = SampleLattices.Named("oblique"), Mesh = Mesh.Of(8), U = 4, N = 0.7, T = 0.2 };

        var b = Numbers.Solved(point with { Lattice = Lattice.FromHoppings([.. point.Lattice.Hoppings, new(0, 0, 0, 1e4)]) });

        Numbers.Close(Numbers.Solved(point), b with { Mu0 = b.Mu0 - 1e4, Mu = b.Mu - 1e4, EKin = b.EKin - 7e3 }, 1e-10, "mu_hubbard");
    }

    [Fact]
    public void Random_points_obey_the_theorys_bounds_and_a_tighter_tolerance_confirms_them() => SampleLattices.RandomPoint.ForSeeded(150, point =>
    {
        var result = Numbers.Solved(point);

        Assert.InRange(result.Usp!.Value, 0, Math.Min(point.U, result.Uc!.Value));
        Assert.InRange(result.Uch!.Value, result.Usp.Value, double.MaxValue);
        Assert.InRange(result.Docc!.Value, Math.Max(point.N - 1, 0), point.N * point.N / 4);
        Numbers.Close(point.U * (result.Docc - (point.N * point.N / 4)), result.TrSigmaG0, 1e-8);
        Assert.InRange(result.Error!.Value, 0, point.Tolerance);
        Numbers.Close(Numbers.Solved(point with { Tolerance = 1e-13 }), result, 1e-8);
    });
}
