using Tpsc.Physics.ImaginaryTime;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Solving;

namespace Tpsc.Physics.Tests.ImaginaryTime;

/// <summary>A single pole has a closed form on every axis, and any function is a sum of poles.</summary>
public sealed class DlrBasisTests
{
    [Theory]
    [InlineData(3, 8)]
    [InlineData(7, 8)]
    [InlineData(7, 12)]
    [InlineData(12, 10)]
    [InlineData(18, 12)]
    public void Every_map_is_right_for_every_pole_within_the_cutoff(int octaves, int digits)
    {
        var basis = DlrBasis.Get(octaves, digits);
        double tolerance = Math.Pow(10, -digits);
        void Same(IEnumerable<double> expected, IEnumerable<double> actual) =>
            Assert.All(expected.Zip(actual), pair => Numbers.Close(pair.First, pair.Second, tolerance, floor: 1));

        for (double pole = 1e-3; pole < basis.Cutoff; pole *= 1.37)
        {
            double G(double time) => Math.Exp(-time * pole) / (1 + Math.Exp(-pole));
            double Bosonic(double nu) => 2 * pole * Math.Tanh(pole / 2) / ((pole * pole) + (nu * nu));
            double[] even = [.. basis.Times.Select(t => G(t) + G(1 - t))], odd = [.. basis.Times.Select(t => G(t) - G(1 - t))];
            double[] re = [.. basis.FermionicFrequencies.Select(w => (1 / new System.Numerics.Complex(-pole, w)).Real)];
            double[] im = [.. basis.FermionicFrequencies.Select(w => (1 / new System.Numerics.Complex(-pole, w)).Imaginary)];
            double[] chi = [.. basis.BosonicFrequencies.Select(Bosonic)];

            Same(chi, basis.TimeToBosonic.Apply(even));
            Same(even, basis.BosonicToTime.Apply(chi));
            Same(re, basis.OddToReal.Apply(odd));
            Same(im, basis.EvenToImaginary.Apply(even));
            Same(odd, basis.RealToOdd.Apply(re));
            Same(even, basis.ImaginaryToEven.Apply(im));
            Same([G(1) - 0.5, G(0.5)], [Dense.Dot(basis.FermionicTrace, re), Dense.Dot(basis.Midpoint, im)]);
            Same(Enumerable.Range(0, 20).Select(m => Bosonic(2 * m * Math.PI)), basis.Lowest(20).Bosonic.Apply(chi));
        }
    }

    [Fact]
    public void The_spare_nodes_reveal_a_pole_beyond_the_cutoff()
    {
        var basis = DlrBasis.Get(5, 8);
        double Misfit(double pole)
        {
            double Bosonic(double nu) => 2 * pole / ((pole * pole) + (nu * nu));
            return basis.Spare.Bosonic.Apply([.. basis.BosonicFrequencies.Select(Bosonic)]).Zip(basis.Spare.BosonicFrequencies, (fit, nu) => nu * Math.Abs(fit - Bosonic(nu))).Max();
        }

        Assert.InRange(Misfit(30), 0, 1e-10);
        Assert.InRange(Misfit(300), 1e-6, 10);
    }

    [Fact]
    public void The_forecast_of_the_size_is_at_most_a_block_short_or_two_long()
    {
        foreach (var resolution in from octaves in new[] { 3, 5, 7, 9, 12, 15 } from digits in new[] { 4, 8, 10, 15 } select new Resolution(1, 1, 1, octaves, digits))
            Assert.InRange(resolution.EstimatedNodes - resolution.Basis.Count, -8, 16);
    }
}
