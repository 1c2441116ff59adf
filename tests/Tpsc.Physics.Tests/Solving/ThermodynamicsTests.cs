using MathNet.Numerics;
using Tpsc.Physics.Solving;

namespace Tpsc.Physics.Tests.Solving;

public sealed class ThermodynamicsTests
{
    private static readonly Point Square = new() { Lattice = Lattice.Square(), Mesh = Mesh.Of(8), U = 4, T = 0.5, Thermodynamics = true };

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.7)]
    [InlineData(300)]
    public void Two_free_levels_have_a_Schottky_anomaly(double t)
    {
        // The levels are 5 ± 2.
        var lattice = SampleLattices.Orbitals((1, 0, 0, 0, 0, -1), (0, 0, 0, 0, 0, 5));
        double x = 2 / t, f = 1 / (1 + Math.Exp(x)), energy = 5 - (2 * Math.Tanh(x / 2));
        double entropy = 2 * (SpecialFunctions.Log1p(Math.Exp(-x)) + (x * f));

        var result = Numbers.Solved(Square with { Lattice = lattice, Mesh = Mesh.Of(2), U = 0, T = t });

        Numbers.Close(energy, result.Energy, 1e-12);
        Numbers.Close(energy - (t * entropy), result.FreeEnergy, 1e-12);
        Numbers.Close(entropy, result.Entropy, 1e-10, floor: 0);
        Numbers.Close(2 * x * x * f * (1 - f), result.SpecificHeat, 1e-10, floor: 0);
    }

    [Fact]
    public void A_cold_free_chain_obeys_Sommerfeld()
    {
        const double N = 0.6, T = 0.005;
        double expected = Math.PI * T / (3 * Math.Sin(Math.PI * N / 2));

        var result = Numbers.Solved(Square with { Lattice = Lattice.Chain(), Mesh = Mesh.Infinite, U = 0, N = N, T = T });

        Numbers.Close(expected, result.Entropy, 3e-4, floor: 0);
        Numbers.Close(expected, result.SpecificHeat, 3e-4, floor: 0);
        Numbers.Close(-4 / Math.PI * Math.Sin(Math.PI * N / 2), result.Energy, 1e-4);
    }

    [Theory]
    [InlineData(6, 1)]
    [InlineData(6, 1.4)]
    [InlineData(-6, 0.5)]
    public void At_a_high_temperature_the_specific_heat_is_the_variance_of_the_energy(double u, double n)
    {
        const double T = 1e4;
        double p = n / 2, pq = p * (1 - p), variance = (2 * pq * 4) + (u * u * pq * pq);

        var result = Numbers.Solved(Square with { Mesh = Mesh.Infinite, U = u, N = n, T = T });

        Numbers.Close(variance, T * T * result.SpecificHeat, 1e-3);
        Numbers.Close(variance, T * ((u * p * p) - result.Energy), 1e-3);
        Numbers.Close(variance, 2 * T * T * ((-2 * ((p * Math.Log(p)) + ((1 - p) * Math.Log(1 - p)))) - result.Entropy), 1e-3);
    }

    [Theory]
    [InlineData(1e-5)]
    [InlineData(-1e-5)]
    public void To_first_order_in_U_only_the_Hartree_energy_is_added(double u)
    {
        var (free, weak) = (Numbers.Solved(Square with { U = 0, N = 0.8 }), Numbers.Solved(Square with { U = u, N = 0.8 }));

        Numbers.Close(0.16, (weak.FreeEnergy - free.FreeEnergy) / u, 1e-5);
        Numbers.Close(0.16, (weak.Energy - free.Energy) / u, 1e-5);
        Numbers.Close(free.SpecificHeat, weak.SpecificHeat, 1e-10);
    }

    [Theory]
    [InlineData("square", 0, 0.15)]
    [InlineData("honeycomb", 6, 0.3)]
    public void At_half_filling_the_sign_of_U_only_shifts_the_energies(string lattice, int side, double t)
    {
        var point = Square with { Lattice = Lattice.Named(lattice, 1), Mesh = side == 0 ? Mesh.Infinite : Mesh.Of(side), T = t };

        var (spins, pairs) = (Numbers.Solved(point), Numbers.Solved(point with { U = -4 }));

        Numbers.Close(spins.FreeEnergy - 2, pairs.FreeEnergy, 1e-8);
        Numbers.Close(spins.Energy - 2, pairs.Energy, 1e-7);
        Numbers.Close(spins.Entropy, pairs.Entropy, 1e-6);
        Numbers.Close(spins.SpecificHeat, pairs.SpecificHeat, 1e-5);
    }

    [Theory]
    [InlineData("square", 8, 6, 1, 0.05)]
    [InlineData("square", 6, -5, 1.3, 0.1)]
    [InlineData("kagome", 3, 2, 1.2, 0.2)]
    [InlineData("chain", 0, 4, 1, 0.06)]
    public void The_free_energy_is_the_plain_integral_of_the_double_occupancy(string lattice, int side, double u, double n, double t)
    {
        var point = Square with { Lattice = Lattice.Named(lattice, 1), Mesh = side == 0 ? Mesh.Infinite : Mesh.Of(side), U = u, N = n, T = t };
        point = point with { UWeights = [.. Enumerable.Repeat(1.5, point.Lattice.Orbitals)] };
        using var solver = new TemperatureSolver(new());

        double integral = Integrate.GaussKronrod(x => solver.Solve(point with { U = x * u, Thermodynamics = false }, default).Docc!.Value, 0, 1, 1e-6);

        Numbers.Close(1.5 * u * integral, Numbers.Solved(point).FreeEnergy - Numbers.Solved(point with { U = 0 }).FreeEnergy, 1e-8);
    }

    [Theory]
    [InlineData("square", 0, 4, 1, 0.18, 1e-4)] // ξ takes off
    [InlineData("square", 4, 8, 0.9, 1e-3, 1e-3)] // an open shell
    [InlineData("cubic", 0, 8, 1, 0.402, 2e-5)] // within 1% of the Néel temperature
    public void Each_quantity_is_the_slope_of_the_one_before(string lattice, int side, double u, double n, double t, double step)
    {
        var point = Square with { Lattice = Lattice.Named(lattice, 1), Mesh = side == 0 ? Mesh.Infinite : Mesh.Of(side), U = u, N = n, T = t };

        var (cold, hot) = (Numbers.Solved(point with { T = t * (1 - step) }), Numbers.Solved(point with { T = t * (1 + step) }));

        Assert.InRange(cold.ThermodynamicsError!.Value, 0, 1e-4);
        Numbers.Close((cold.FreeEnergy - hot.FreeEnergy) / (2 * step * t), (cold.Entropy + hot.Entropy) / 2, 1e-5);
        Numbers.Close((hot.Energy - cold.Energy) / (2 * step * t), (cold.SpecificHeat + hot.SpecificHeat) / 2, 1e-4);
    }

    [Fact]
    public void A_closed_shell_has_no_entropy_within_the_estimated_error()
    {
        var result = Numbers.Solved(Square with { Mesh = Mesh.Of(4), N = 0.625, T = 0.002 });

        Assert.InRange(result.ThermodynamicsError!.Value, 0, 1e-4);
        Numbers.Close(0, result.Entropy, result.ThermodynamicsError.Value, floor: 0.01);
        Numbers.Close(0, result.SpecificHeat, result.ThermodynamicsError.Value, floor: 0.01);
        Assert.DoesNotContain("entropy", result.Warnings);
    }

    [Theory]
    [InlineData(0, 4, 0.5, false)]
    [InlineData(0, 4, 0.2, true)]
    [InlineData(0, -4, 0.2, true)]
    [InlineData(0, 12, 1, true)]
    [InlineData(4, 1, 0.01, true)]
    public void The_entropy_has_a_warning_where_the_theory_fails(int side, double u, double t, bool expected) =>
        Assert.Equal(expected, Numbers.Solved(Square with { Mesh = side == 0 ? Mesh.Infinite : Mesh.Of(side), U = u, T = t }).Warnings.Contains("entropy"));

    [Fact]
    public void A_point_has_the_same_bits_in_any_sweep_and_keeps_its_other_results()
    {
        Point[] points = [.. new[] { 1, 3, 0, 9, 2, -3, 0.5 }.Select(u => Square with { Mesh = Mesh.Infinite, U = u, T = 0.2 })];

        var alone = points.Select(point => Numbers.Solved(point) with { Seconds = 0 }).ToList();

        Assert.Equal(alone, Solver.SolveAll(points, new() { Threads = 2 }).Select(result => result with { Seconds = 0 }));
        Assert.Subset(Numbers.Columns(alone[1]).ToHashSet(), Numbers.Columns(Numbers.Solved(points[1] with { Thermodynamics = false })).ToHashSet());
    }

    [Fact]
    public void The_forecast_covers_the_temperatures_around_the_point()
    {
        var point = Square with { Mesh = Mesh.Infinite, T = 0.05, Tolerance = 1e-2 };
        long plain = PointCost.Memory(point with { Thermodynamics = false });

        var starved = Solver.Solve(point with { U = 0.1 }, new() { MemoryBudget = plain });

        Assert.True(PointCost.Memory(point) > plain);
        Assert.True(PointCost.Work(point) > 5 * PointCost.Work(point with { Thermodynamics = false }));
        Assert.Equal((PointStatus.Failed, null), (starved.Status, starved.Entropy));
        Assert.Contains("thermodynamics", starved.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Stencil.Centred)]
    [InlineData(Stencil.HotSide)]
    [InlineData(Stencil.ColdSide)]
    public void A_stencil_estimates_its_error_also_across_a_kink(int colder)
    {
        var stencil = new Stencil(1.0 / 16, colder);
        (double Value, double Error) Curvature(Func<double, double> f) =>
            stencil.Derivative([.. Enumerable.Range(0, Stencil.Points).Select(i => f(stencil.Temperature(1, i)))], 2);

        var smooth = Curvature(t => t);
        var kinked = Curvature(t => t + Math.Abs(t - stencil.Temperature(1, 2)));

        Assert.InRange(smooth.Error, Math.Abs(smooth.Value - 1), 1e-4);
        Assert.True(kinked.Error > 1);
    }
}
