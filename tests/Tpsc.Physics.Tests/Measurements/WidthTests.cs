using Tpsc.Physics.Tests.Hund;

namespace Tpsc.Physics.Tests.Measurements;

public sealed class WidthTests
{
    [Theory]
    [InlineData("square", 4, 1e-7)]
    [InlineData("square", -4, 1e-13)]
    [InlineData("rectangular", 4, 1e-7)]
    [InlineData("oblique", 4, 1e-8)]
    [InlineData("triclinic", 4, 1e-8)]
    [InlineData("honeycomb", 4, 1e-7)]
    [InlineData("emery", 4, 1e-8)]
    public void For_a_Lorentzian_it_is_the_longest_principal_length_and_earns_no_warning(string name, double u, double delta)
    {
        var point = new Point { Lattice = SampleLattices.Named(name), Method = Method.Rpa, U = u / 100, N = 0.95, T = name == "triclinic" ? 1 : 0.4 };

        var result = Numbers.Solved(point with { U = Numbers.Solved(point).Uc!.Value * (1 - delta) });

        Numbers.Close(result.XiAxes![0], result.XiWidth, 1e-3);
        Assert.DoesNotContain("flat-peak", result.Warnings);
    }

    // The probes give χsp at any q by another route. With several orbitals λ has no such route, so these have one.
    [Theory]
    [InlineData("square", 5, 0.8, 0.15, 32)]
    [InlineData("square", 6, 1.1, 0.3, 8)]
    [InlineData("triangular", 6, 1, 0.25, 18)]
    [InlineData("oblique", 5, 0.9, 0.2, 24)]
    [InlineData("oblique", 8, 0.7, 0.3, 12)]
    public void Chi_is_above_half_everywhere_within_the_half_width_and_reaches_half_there(string name, double u, double n, double t, int side)
    {
        var point = new Point { Lattice = SampleLattices.Named(name), Mesh = Mesh.Of(side), U = u, N = n, T = t, ProbeFrequencies = 1 };
        var (result, cell) = (Numbers.Solved(point), point.Lattice.Cell.Rows);
        double Least(double share, int angles)
        {
            double radius = share / result.XiWidth!.Value / Math.PI;
            var circle = Enumerable.Range(0, angles).Select(i => double.SinCosPi(2.0 * i / angles)).Select(angle =>
                (double[])[.. result.Q!.Select((q, axis) => q + (radius * ((cell[3 * axis] * angle.CosPi) + (cell[(3 * axis) + 1] * angle.SinPi))))]);
            return Numbers.Solved(point with { Probes = [.. circle] }).Probes!.Min(probe => probe.ChiSp[0]) / result.ChiSpQ!.Value;
        }

        Assert.All([0.3, 0.5, 0.7, 0.85, 0.999], share => Assert.InRange(Least(share, 48), 0.5, double.PositiveInfinity));
        Assert.InRange(Least(1.001, 360), 0, 0.5);
    }

    [Fact]
    public void With_Hunds_coupling_it_follows_the_leading_mode()
    {
        var result = Numbers.Solved(new() { Lattice = HundModels.Chain, Atoms = [[0, 1]], U = 4, J = 0.6, N = 0.9, T = 0.03 });

        Assert.InRange(result.Delta!.Value, 0, 0.01);
        Numbers.Close(result.Xi, result.XiWidth, 0.1);
    }

    [Fact]
    public void A_flat_top_keeps_its_width_and_earns_a_warning()
    {
        var result = Numbers.Solved(new() { Lattice = Lattice.Square(1, -0.175, 0.05), U = 5.75, N = 1.12, T = 0.027, Tolerance = 1e-4 });

        Assert.InRange(result.XiWidth!.Value / result.Xi!.Value, 5, 100);
        Assert.Contains("flat-peak", result.Warnings);
    }

    [Fact]
    public void It_is_null_where_chi_never_halves() =>
        Assert.Null(Numbers.Solved(new() { Lattice = Lattice.Square(), U = 1, T = 10 }).XiWidth);

    [Fact]
    public void A_length_beyond_a_double_is_null_with_its_reason()
    {
        var result = Numbers.Solved(new() { Lattice = Lattice.Square(), U = 10, T = 0.03, Tolerance = 1e-4 });

        Assert.Equal((null, null), (result.Xi, result.XiWidth));
        Assert.Contains("xi-overflow", result.Warnings);
    }

    [Fact]
    public void Every_null_length_has_a_reason()
    {
        int nulls = 0;
        SampleLattices.RandomPoint.ForSeeded(300, point =>
        {
            var result = Numbers.Solved(point with { U = 0 });
            nulls += result.Xi is null ? 1 : 0;
            Assert.Equal(result.Xi is null || result.XiAxes is null, result.Warnings.Contains("no-curvature"));
        });
        Assert.InRange(nulls, 1, 300);
    }
}
