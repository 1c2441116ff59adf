using Tpsc.Physics.Accuracy;
using Tpsc.Physics.InfiniteLattice;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Susceptibilities;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Tests.InfiniteLattice;

/// <summary>
/// With χ0(q) = (1/d) Σ cos q_i, the static integral is a lattice Green's function,
/// ∫ χ0/(1 − sχ0) = (P(s) − 1)/s with s = 1 − δ, and P is known in closed form.
/// </summary>
public sealed class StaticIntegralTests
{
    [Theory]
    [InlineData(-1)]
    [InlineData(-15)]
    [InlineData(-40)]
    public void The_chain_gives_an_inverse_square_root(double z)
    {
        var detuning = new Detuning(z);

        Numbers.Close(1 / Math.Sqrt(detuning.Delta * (2 - detuning.Delta)), Green(Lattice.Chain(), detuning), 1e-10);
    }

    [Theory]
    [InlineData(-1, false)]
    [InlineData(-20, false)]
    [InlineData(-60, false)]
    [InlineData(-20, true)]
    [InlineData(-60, true)]
    public void The_square_lattice_gives_an_elliptic_integral_on_straight_or_sheared_axes(double z, bool sheared)
    {
        var detuning = new Detuning(z);
        var (a, b) = (1.0, Math.Sqrt(detuning.Delta * (2 - detuning.Delta)));
        for (int i = 0; i < 30; i++)
            (a, b) = ((a + b) / 2, Math.Sqrt(a * b));

        Numbers.Close(1 / a, Green(sheared ? SampleLattices.Bonds((1, 0, 0, -1), (2, 1, 0, -1)) : Lattice.Square(), detuning), 1e-10);
    }

    [Fact]
    public void The_square_lattice_stays_logarithmic_beyond_a_double() =>
        Numbers.Close((Math.Log(8) + 5000) / Math.PI, Green(Lattice.Square(), new(-5000)), 1e-12);

    [Fact]
    public void The_cubic_lattice_gives_Watsons_integral() => Numbers.Close(1.516386059151978, Green(Lattice.Cubic(), new(-120)), 1e-10);

    [Fact]
    public void A_maximum_missing_from_the_list_is_caught()
    {
        // cos 2q peaks at 0 and at π, and only the first is declared.
        var miss = Assert.Throws<MissedCheckException>(() => Green(SampleLattices.Bonds((2, 0, 0, -1), (0, 1, 0, -1)), new(-100)));

        Assert.Null(miss.Remedy);
    }

    private static double Green(Lattice lattice, Detuning detuning)
    {
        var zone = SampleLattices.ZoneOf(lattice, Mesh.Of(8).SidesOn(lattice)!);
        double[] chi = new double[zone.Bonds];
        foreach (int[] r in lattice.Hoppings.Select(zone.Axes.Position))
            chi[zone.Classes[0].Zone.R.PointOf(r[0], r[1], r[2])] = 1.0 / lattice.Hoppings.Count;
        var series = new ModeSeries(new(new(zone), chi, Workspace.Serial), new(zone.Axes.Model.Operators, [1]));
        var top = series.Expand([0, 0, 0], Workspace.Serial);
        var spin = new InfiniteIntegral(new(series, [top], top), 1e-10, new(), Workspace.Serial);

        double excess = spin.Excess(detuning, out _);
        spin.Verify(detuning, new Checks(1e-9));
        return 1 + (detuning.Strength * excess);
    }
}
