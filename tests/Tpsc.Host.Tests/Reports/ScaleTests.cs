using CsCheck;
using Tpsc.Host.Reports.Drawing;
using Tpsc.Host.Reports.Text;

namespace Tpsc.Host.Tests.Reports;

public sealed class ScaleTests
{
    [Fact]
    public void A_curve_over_170_decades_leaves_its_neighbours_most_of_the_axis()
    {
        var scale = Scale.Automatic([0.6, 40, 4e25, 3e172, double.PositiveInfinity, double.NaN], plainUpTo: 1e3);

        Assert.InRange((scale.Position(1e3) - scale.Minimum) / scale.Span, 0.6, 0.7);
        Assert.Equal(1, scale.Position(100) - scale.Position(10), 12);
        Assert.Equal(scale.Maximum, scale.Position(3e172));
        Assert.True(scale.Position(4e25) < scale.Position(3e172));
    }

    [Fact]
    public void Rounding_noise_is_not_drawn_as_a_curve()
    {
        Assert.True(Scale.Linear([0.25, 0.25 + 1e-15]).Span > 0.01);
        Assert.True(Scale.Linear([-1e-17, 2e-17]).Span > 0.01);
    }

    [Fact]
    public void Every_tick_stands_where_its_label_says() =>
        Seeded.Sample(Gen.Select(Gen.Double[-6, 4], Gen.Double[-5, 2.4], Gen.Bool, Gen.Bool), 2000,
            input =>
            {
                var (exponent, width, logarithmic, horizontal) = input;
                double[] values = [Math.Pow(10, exponent), Math.Pow(10, exponent + Math.Pow(10, logarithmic ? width : Math.Min(width, 0.6)))];
                var scale = (logarithmic ? Scale.Automatic(values, 1e3) : Scale.Linear(values, 5)).Padded(0.045);
                var ticks = Ticks.For(scale, 290, horizontal).Major;
                Assert.InRange(ticks.Count, horizontal ? 1 : 2, 14);
                foreach (var tick in ticks.Where(tick => double.IsFinite(Parse(tick.Label))))
                {
                    Assert.InRange(tick.Position, scale.Minimum - (1e-6 * scale.Span), scale.Maximum + (1e-6 * scale.Span));
                    Assert.Equal(tick.Position, scale.Position(Parse(tick.Label)), 1e-6 * scale.Span);
                }
            });

    [Theory]
    [InlineData(0.739755, "0.74")]
    [InlineData(-0.0, "0")]
    [InlineData(-12345.6, "−12300")]
    [InlineData(99999, "10^5")]
    [InlineData(3.159e172, "3.16\u00A0×\u00A010^172")]
    [InlineData(-2e-8, "−2\u00A0×\u00A010^−8")]
    public void Numbers_read_as_in_a_paper(double value, string text) => Assert.Equal(text, Markup.ToPlain(Wording.Number(value)));

    private static double Parse(string label) => double.Parse(
        Markup.ToPlain(label).Replace('−', '-').Replace("\u00A0×\u00A010^", "e").Replace("10^", "1e"), System.Globalization.CultureInfo.InvariantCulture);
}
