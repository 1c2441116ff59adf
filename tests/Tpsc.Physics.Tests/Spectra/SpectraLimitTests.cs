using System.Numerics;
using Tpsc.Physics.Analyses.Spectra;

namespace Tpsc.Physics.Tests.Spectra;

/// <summary>Closed forms, symmetries, and the way back to the Matsubara axis.</summary>
public sealed class SpectraLimitTests
{
    [Fact]
    public void Free_electrons_on_the_infinite_chain_have_Lorentzians_and_the_known_density_of_states()
    {
        var result = Numbers.Solved(
            Curves.Square(0, u: 0, n: 0.7, eta: 0.05) with { Lattice = Lattice.Chain(), Probes = [[0.37]] });
        Complex[] line = [.. Curves.Line(result.Spectra!).Select(z => z + result.Mu0!.Value)];
        var probe = result.Spectra!.Probes[0];
        Curves.Close(line.Select(z => -(1 / (z + (2 * double.CosPi(0.37)))).Imaginary / Math.PI), probe.A, 1e-10, "A");
        Curves.Close(line.Select(z => -(1 / Complex.Sqrt(z - 2) / Complex.Sqrt(z + 2)).Imaginary / Math.PI),
            result.Spectra.Dos, 1e-6, "dos");
        Assert.All(probe.SigmaIm, value => Assert.Equal(0, value));

        // Lindhard's integral, by the trapezoid rule.
        double Xi(double k) => (-2 * double.CosPi(k)) - result.Mu0!.Value;
        double Fermi(double k) => 1 / (1 + Math.Exp(Xi(k) / 0.25));
        double[] zone = Curves.Range(0, 2, 2001)[1..];
        var lindhard = Curves.Line(result.Spectra)
            .Select(z => zone.Average(k => (-2 * (Fermi(k) - Fermi(k + 0.37)) / (z + Xi(k) - Xi(k + 0.37))).Imaginary));
        Curves.Close(lindhard, probe.ChiSpIm, 1e-4, "χ0");
    }

    [Theory]
    [InlineData(Method.Tpsc)]
    [InlineData(Method.TpscPlus)]
    public void A_small_U_gives_second_order_perturbation_theory(Method method)
    {
        const int Side = 6;
        var point = Curves.Square(Side, u: 1e-5) with { Method = method, Probes = [[1, 1.0 / 3], [0.21, 0.6]] };
        var result = Numbers.Solved(point);
        double Xi(double x, double y) => (-2 * (double.CosPi(x) + double.CosPi(y))) - result.Mu0!.Value;
        double Fermi(double xi) => 1 / (1 + Math.Exp(xi / point.T));
        (double X, double Y)[] mesh =
            [.. Enumerable.Range(0, Side * Side).Select(i => (2.0 * (i / Side) / Side, 2.0 * (i % Side) / Side))];
        foreach (var probe in result.Spectra!.Probes)
        {
            var poles = mesh.SelectMany(_ => mesh,
                (p, q) => (A: Xi(probe.K[0] - q.X, probe.K[1] - q.Y), B: Xi(p.X + q.X, p.Y + q.Y), C: Xi(p.X, p.Y)))
                .Select(e => (Energy: e.A + e.B - e.C,
                    Weight: (Fermi(-e.A) * Fermi(-e.B) * Fermi(e.C)) + (Fermi(e.A) * Fermi(e.B) * Fermi(-e.C)))).ToList();
            var sigma = Curves.Line(result.Spectra).Select(z => poles.Aggregate(Complex.Zero,
                (sum, pole) => sum + (pole.Weight / (z - pole.Energy))) / poles.Count).ToList();
            Curves.Close(sigma.Select(s => s.Real), [.. probe.SigmaRe.Select(s => s / point.U / point.U)], 1e-5, "Re Σ");
            Curves.Close(sigma.Select(s => s.Imaginary), [.. probe.SigmaIm.Select(s => s / point.U / point.U)], 1e-5,
                "Im Σ");
        }
    }

    [Theory]
    [InlineData(Method.Tpsc)]
    [InlineData(Method.TpscPlus)]
    public void Exchanging_particles_and_holes_mirrors_the_spectra(Method method)
    {
        var point = Curves.Square(8, eta: 0.3) with
        {
            Method = method,
            Lattice = Lattice.Square(1, -0.2),
            Probes = [[0.25, 0.5], [0.1, 0.33]]
        };
        var electrons = Curves.Of(point);
        var holes = Curves.Of(
            point with { Lattice = Lattice.Square(1, 0.2), N = 2 - point.N, Probes = [[1.25, 1.5], [1.1, 1.33]] });
        Curves.Close(electrons.Dos.Reverse(), holes.Dos, 1e-6, "dos");
        foreach (var (electron, hole) in electrons.Probes.Zip(holes.Probes))
        {
            Curves.Close(electron.A.Reverse(), hole.A, 1e-6, "A");
            Curves.Close(electron.SigmaRe.Reverse().Select(value => -value), hole.SigmaRe, 1e-6, "Re Σ");
        }
    }

    // F(iω) = ∫ dx ρ(x) / (iω − iη − x), with ρ = −Im F(x + iη)/π. The window leaves out Lorentzian tails, which are
    // added.
    [Theory]
    [InlineData("square", 6, Method.TpscPlus, 1e-5)]
    [InlineData("honeycomb", 3, Method.TpscPlus, 1e-5)]
    [InlineData("lopsided", 4, Method.Tpsc, 1e-5)]
    [InlineData("chain", 0, Method.TpscPlus, 1e-4)]
    [InlineData("lopsided chain", 0, Method.Tpsc, 1e-4)]
    [InlineData("lopsided chain", 0, Method.Tpsc, 1e-4, 2, 0.4)]
    [InlineData("lopsided chain", 0, Method.Tpsc, 1e-4, -3)]
    [InlineData("square", 6, Method.Tpsc, 1e-5, -3)]
    public void The_spectra_lead_back_to_the_Matsubara_axis(string name, int side, Method method, double tolerance, double u = 3, double j = 0)
    {
        const double End = 40, Step = 0.1;
        var lattice = SampleLattices.Named(name);
        double[] k = [.. Enumerable.Repeat(side == 0 ? 0.43 : 2.0 / side, lattice.HoppingDirections)];
        var point = Curves.WithHund(Curves.Square(side, u, t: 0.2, eta: 0.3), j) with
        {
            Lattice = lattice,
            Method = method,
            Probes = [k],
            RealFrequencies = Curves.Range(-End + (Step / 2), End - (Step / 2), 800),
        };
        var result = Numbers.Solved(point);
        var (spectra, matsubara) = (result.Spectra!, result.Probes![0]);
        double Total(IReadOnlyList<double> curve) => Step * curve.Sum() / (1 - (2 * spectra.Eta / Math.PI / End));
        Numbers.Close(1, Total(spectra.Probes[0].A), 1e-4);
        Numbers.Close(1, Total(spectra.Dos), 1e-4);
        foreach (var (expected, omega) in ((Complex, double)[])[(matsubara.SigmaW0, Math.PI * point.T),
            (matsubara.SigmaW1, 3 * Math.PI * point.T)])
        {
            double even = (spectra.Probes[0].SigmaIm[^1] + spectra.Probes[0].SigmaIm[0]) / 2,
                odd = spectra.Probes[0].SigmaIm[^1] - even;
            Complex z = new(0, omega - spectra.Eta), tails = -2 * ((z * even / End) + odd) / 3;
            var sigma = -spectra.Omega.Zip(spectra.Probes[0].SigmaIm)
                .Aggregate(tails, (sum, term) => sum + (Step * term.Second / (z - term.First))) / Math.PI;
            Numbers.Close(expected.Real, sigma.Real, tolerance, "Re Σ", Complex.Abs(expected));
            Numbers.Close(expected.Imaginary, sigma.Imaginary, tolerance, "Im Σ", Complex.Abs(expected));
        }
    }

    [Theory]
    [InlineData(Method.Tpsc)]
    [InlineData(Method.TpscPlus)]
    public void At_eta_equal_to_pi_T_and_zero_frequency_the_self_energy_is_the_Matsubara_one(Method method)
    {
        var result = Numbers.Solved(
            Curves.Square(8, eta: Math.PI * 0.25) with { Method = method, Probes = [[1, 0.25]], RealFrequencies = [0] });
        Numbers.Close(result.Probes![0].SigmaW0.Real, result.Spectra!.Probes[0].SigmaRe[0], 1e-6);
        Numbers.Close(result.Probes[0].SigmaW0.Imaginary, result.Spectra.Probes[0].SigmaIm[0], 1e-6);
    }

    [Theory]
    [InlineData(Method.Tpsc)]
    [InlineData(Method.TpscPlus)]
    public void A_doubled_cell_gives_the_mean_of_the_two_wave_vectors_that_it_folds_together(Method method)
    {
        var point = Curves.Square(10, u: 2, eta: 0.3) with
        {
            Method = method,
            Lattice = Lattice.Chain(1, 0.2),
            Probes = [[0.4], [1.4], [0.13], [1.13]]
        };
        var single = Curves.Of(point);
        var doubled = Curves.Of(point with
        {
            Lattice = SampleLattices.Supercell(point.Lattice, 2, 0, 0, 1),
            Mesh = Mesh.Of(5),
            Probes = [[0.8], [0.26]]
        });
        Curves.Close(single.Dos, doubled.Dos, 1e-6, "dos");
        for (int i = 0; i < 2; i++)
        {
            foreach (var curve in (Func<Spectrum, IReadOnlyList<double>>[])[p => p.A, p => p.SigmaRe, p => p.ChiSpIm,
                p => p.ChiChIm])
                Curves.Close(curve(single.Probes[2 * i]).Zip(curve(single.Probes[(2 * i) + 1]), (x, y) => (x + y) / 2),
                    curve(doubled.Probes[i]), 1e-6, "a doubled cell");
        }
    }

    [Theory]
    [InlineData("triangular", 80, 0.4)]
    [InlineData("lopsided chain", 200, 0.4)]
    [InlineData("chain", 1200, 0.02)]
    [InlineData("lopsided chain", 600, 0.02)]
    [InlineData("lopsided chain", 200, 0.2, 1, 0.2)]
    [InlineData("lopsided chain", 600, 0.05, -2)]
    [InlineData("triangular", 80, 0.4, -2)]
    public void The_infinite_lattice_is_the_limit_of_large_meshes_between_their_points_too(
        string name, int side, double t, double u = 1, double j = 0)
    {
        var lattice = SampleLattices.Named(name);
        var point = Curves.WithHund(Curves.Square(0, u, t: t, eta: 0.6), j) with
        {
            Lattice = lattice,
            Probes = [((double[])[0.77, -0.21])[..lattice.HoppingDirections]]
        };
        var (infinite, large) = (Curves.Of(point), Curves.Of(point with { Mesh = Mesh.Of(side) }));
        Curves.Close(large.Dos, infinite.Dos, 1e-4, "dos");
        Curves.Close([.. large.ChiSpLocalIm, .. large.ChiPairLocalIm], [.. infinite.ChiSpLocalIm, .. infinite.ChiPairLocalIm], 1e-4, "the local χ");
        foreach (var curve in (Func<Spectrum, IReadOnlyList<double>>[])[p => p.A, p => p.SigmaRe, p => p.SigmaIm, p => u < 0 ? p.ChiPairIm : p.ChiSpIm, p => u < 0 ? p.ChiPairIm : p.ChiChIm])
            Curves.Close(curve(large.Probes[0]), curve(infinite.Probes[0]), 1e-4, name);
    }

    // The last has a long ξ, which the first mesh does not allow for.
    [Theory]
    [InlineData("square", 4, 1.3, 0)]
    [InlineData("square", 4, 0.3, 0.3)]
    [InlineData("triangular", 2, 0.5, 0)]
    [InlineData("square", 5, 1, 0)]
    public void A_narrow_window_takes_a_smaller_mesh_to_the_same_curves(string name, double u, double n, double omega)
    {
        var point = Curves.Square(0, u, n, t: 0.1, eta: 0.25) with
        {
            Lattice = SampleLattices.Named(name),
            RealFrequencies = [omega],
            Probes = [.. Curves.Range(0, 1, 9).Select(k => (double[])[k, 0.37 * k])],
        };
        var (narrow, wide) = (Curves.Of(point), Curves.Of(point with { RealFrequencies = [omega, 6] }));

        Assert.True(SpectralPlan.Sides(point)[0] < wide.Shape[0]);
        Numbers.Close(wide.Dos[0], narrow.Dos[0], 1e-4, "dos", 0);
        foreach (var curve in (Func<Spectrum, double>[])[p => p.A[0], p => p.SigmaRe[0], p => p.SigmaIm[0], p => p.ChiSpIm[0]])
            Curves.Close(wide.Probes.Select(curve), [.. narrow.Probes.Select(curve)], 1e-4, name);
    }

    // Exchanging the particles and holes of one spin turns a pair at q into a spin flip at q + (π, π), which has half of χsp.
    [Theory]
    [InlineData(8, Method.Tpsc, 4, 1e-6)]
    [InlineData(8, Method.Rpa, 1, 1e-6)]
    [InlineData(0, Method.Tpsc, 4, 1e-4)]
    public void At_half_filling_the_pairs_of_an_attractive_U_are_the_spins_of_a_repulsive_one(int side, Method method, double u, double tolerance)
    {
        var point = Curves.Square(side, u, n: 1, eta: 0.6) with { Method = method, Probes = [[1, 1], [1.25, 0.5], [1.1, 1.33]] };
        var (spins, pairs) = (Curves.Of(point), Curves.Of(point with { U = -u, Probes = [[0, 0], [0.25, -0.5], [0.1, 0.33]] }));

        Curves.Close(spins.ChiSpLocalIm.Select(chi => chi / 2), pairs.ChiPairLocalIm, tolerance, "the local χp");
        foreach (var (spin, pair) in spins.Probes.Zip(pairs.Probes))
        {
            Curves.Close(spin.ChiSpIm.Select(chi => chi / 2), pair.ChiPairIm, tolerance, "χp");
            Assert.Empty(pair.ChiSpIm.Concat(pair.ChiChIm));
        }
    }

    [Fact]
    public void The_spectra_of_the_infinite_lattice_do_not_depend_on_the_cell_that_an_orbital_is_counted_in()
    {
        var lattice = SampleLattices.Named("lopsided chain");
        var moved = Lattice.FromHoppings(lattice.Hoppings.Select(h => h with { R1 = h.R1 + (7 * (h.To - h.From)) }));
        var point = Curves.Square(0, u: 3, t: 0.1, eta: 0.4) with { Probes = [[0.37]] };
        var (near, far) = (Curves.Of(point with { Lattice = lattice }).Probes[0], Curves.Of(point with { Lattice = moved }).Probes[0]);

        Curves.Close(near.A, far.A, 1e-4, "A");
        Curves.Close(near.ChiSpIm, far.ChiSpIm, 1e-4, "χsp");
    }

    // Where ξ is enormous, Σ is Δ²/(z − ξ(k + Q)) but for a weak background, and A has the two peaks of an
    // antiferromagnet.
    [Fact]
    public void The_pseudogap_opens_where_the_correlation_length_is_astronomical()
    {
        var result = Numbers.Solved(Curves.Square(0, n: 1, t: 0.1, eta: 0.25) with
        {
            Probes = [[1, 0]],
            RealFrequencies = Curves.Range(-2, 2, 41)
        });
        var a = result.Spectra!.Probes[0].A;
        Assert.InRange(result.Xi!.Value, 3e13, 3.3e13);
        Assert.Equal(2, Enumerable.Range(1, 39).Count(j => a[j] > a[j - 1] && a[j] > a[j + 1]));
        Assert.True(a[20] < a.Max() / 3);
    }
}
