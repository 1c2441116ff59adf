using Tpsc.Physics.Solving;

namespace Tpsc.Physics.Tests.Solving;

/// <summary>The search for the highest root, on margins whose roots are known.</summary>
public sealed class CoolingSearchTests
{
    private const double Tolerance = 1e-9, Precision = 1e-7;

    private readonly List<(double T, double Tolerance)> _solves = [];

    [Theory]
    [InlineData(0.37)]
    [InlineData(0.011)]
    [InlineData(5)]
    public void It_finds_a_root_from_any_start_with_few_fine_solves(double tc)
    {
        var found = Search(t => Math.Tanh(0.7 * Math.Log(tc / t))).Find(1, 0.01, Precision)!;

        Assert.InRange(Math.Abs((found.Tc!.Value / tc) - 1), 0, Precision + (2 * Tolerance));
        Assert.InRange(_solves.Count(solve => solve.Tolerance == Tolerance), 1, 3);
    }

    [Fact]
    public void Of_a_narrow_ordered_window_between_two_steps_it_finds_the_upper_end()
    {
        var found = Search(t => 0.002 - Math.Pow(Math.Log(t / 0.17), 2)).Find(1, 0.01, Precision)!;

        Assert.Equal(0.17 * Math.Exp(Math.Sqrt(0.002)), found.Tc!.Value, 1e-7);
    }

    [Fact]
    public void A_margin_that_jumps_is_bracketed()
    {
        var found = Search(t => t < 0.3 ? 1 : -1).Find(1, 0.01, Precision)!;

        Assert.Equal(0.3, found.Tc!.Value, 1e-6);
    }

    [Fact]
    public void Without_a_root_it_stops_at_the_lowest_temperature_after_rough_solves_only()
    {
        Assert.Null(Search(t => -0.5 - t).Find(1, 0.01, Precision));

        Assert.Equal(0.01, _solves.Min(solve => solve.T));
        Assert.All(_solves, solve => Assert.Equal(CoolingSearch.RoughTolerance, solve.Tolerance));
    }

    // Each solve is wrong by half its tolerance.
    private CoolingSearch Search(Func<double, double> margin) => new(
        (t, tolerance) =>
        {
            _solves.Add((t, tolerance));
            return new(margin(t) + (tolerance / 2), tolerance, new() { Status = PointStatus.Ok });
        },
        Tolerance,
        (_, _) => 2);
}
