namespace Tpsc.Physics.Tests.Theory;

/// <summary>Limits with closed forms.</summary>
public sealed class LimitTests
{
    private static readonly Point Base = new() { Lattice = Lattice.Square(1, -0.2), Mesh = Mesh.Of(12), U = 4, N = 0.8, T = 0.3, Probes = [[0.3, 0.9]] };

    [Theory]
    [InlineData(Method.Tpsc)]
    [InlineData(Method.TpscPlus)]
    public void Without_interaction_the_electrons_are_free(Method method)
    {
        var result = Numbers.Solved(Base with { U = 0, Method = method });

        double level = (-2 * (double.CosPi(0.3) + double.CosPi(0.9))) + (0.8 * double.CosPi(0.3) * double.CosPi(0.9)) - result.Mu0!.Value;
        Assert.Equal((0, 0, 1, result.Mu0, 0), (result.Usp, result.Uch, result.Delta, result.Mu, result.TrSigmaG));
        Numbers.Close(0.16, result.Docc, 1e-15);
        Numbers.Close(result.ChiSp0, result.ChiCh0, 1e-15);
        Numbers.Close(1 / (2 * Math.PI * Base.T * Math.Cosh(level / Base.T / 2)), result.Probes![0].A0, 1e-12);
    }

    [Theory]
    [InlineData(1e-5)]
    [InlineData(1e-12)]
    public void Both_vertices_tend_to_U_with_all_their_digits(double u)
    {
        var result = Numbers.Solved(Base with { U = u });

        Assert.InRange(result.Usp!.Value / u, 1 - u - 1e-12, 1 + 1e-12);
        Assert.InRange(result.Uch!.Value / u, 1 - 1e-12, 1 + u + 1e-12);
        Numbers.Close(Numbers.Solved(Base with { U = 0 }), result, 10 * Math.Max(u, 1e-10), "Usp", "Uch");
    }

    [Fact]
    public void At_infinite_temperature_the_sites_are_independent()
    {
        const double T = 1e4, N = 0.8, Variance = N - (N * N / 2);

        var result = Numbers.Solved(Base with { T = T });

        Numbers.Close(T * Math.Log(N / (2 - N)), result.Mu0, 1e-6);
        Numbers.Close(2 * T / Variance, result.Uc, 1e-6);
        Numbers.Close(Variance, result.SQ, 1e-3);
        Numbers.Close(-Variance * (4 + (4 * 0.04)) / T, result.EKin, 1e-3, floor: 0);

        // To first order in U/T the exact double occupancy is n²/4 − βU (n/2)² (1 − n/2)².
        Numbers.Close(-Base.U / T * Math.Pow(Variance / 2, 2), result.Docc - (N * N / 4), 1e-3, floor: 0);
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(1e-4)]
    public void A_closed_shell_puts_mu0_where_electrons_balance_holes(double t)
    {
        // The 4 × 4 levels are −4, −2 (four times), 0 (six times), …, and ten electrons fill the first two.
        var result = Numbers.Solved(new() { Lattice = Lattice.Square(), Mesh = Mesh.Of(4), U = 2, N = 0.625, T = t });

        Numbers.Close(-1 + (t / 2 * Math.Log(4.0 / 6)), result.Mu0, 1e-12);
        Assert.InRange(result.ChiSp0!.Value, 0, 1e-40);
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(2 - 1e-9)]
    public void A_nearly_empty_or_full_band_obeys_Boltzmann(double n)
    {
        var result = Numbers.Solved(new() { Lattice = Lattice.Chain(), U = 4, N = n, T = 1 });

        // The minority's density is 2 e^{−|μ|} I0(2).
        const double BesselI0 = 2.2795853023360673;
        Numbers.Close(Math.Sign(1 - n) * Math.Log(Math.Min(n, 2 - n) / 2 / BesselI0), result.Mu0, 1e-9);
        Numbers.Close(Math.Min(n, 2 - n), result.ChiCh0, 1e-7, floor: 0);
    }

    [Fact]
    public void Giving_the_ansatz_its_own_double_occupancy_changes_nothing()
    {
        var ansatz = Numbers.Solved(Base);

        Numbers.Close(ansatz, Numbers.Solved(Base with { Docc = ansatz.Docc }), 1e-9);
    }
}
