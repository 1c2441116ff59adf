using System.Numerics;

namespace Tpsc.Physics.Tests.Theory;

public sealed class BruteForceTests
{
    [Theory]
    [InlineData("chain", 7, 1, 1, 1.2)]
    [InlineData("square", 2, 2, 1, 1.0)]
    [InlineData("square", 5, 5, 1, 0.8)]
    [InlineData("triangular", 6, 6, 1, 1.3)]
    [InlineData("rectangular", 4, 1, 3, 0.6)]
    [InlineData("long", 4, 3, 1, 0.9)]
    [InlineData("cubic", 3, 3, 3, 1.1)]
    [InlineData("body-centred", 3, 3, 3, 0.9)]
    [InlineData("triclinic", 2, 3, 4, 0.5)]
    public void Every_field_and_both_sum_rules_match_plain_sums(string lattice, int a, int b, int c, double n)
    {
        var point = new Point { Lattice = SampleLattices.Named(lattice), Mesh = Mesh.Of(a, b, c), U = 3, N = n, T = 0.4, FieldFrequencies = 3 };

        var result = Numbers.Solved(point);

        var (fields, usp, uch, docc) = (result.Fields!, result.Usp!.Value, result.Uch!.Value, result.Docc!.Value);
        var plain = new PlainHubbard(point, [a, b, c], result.Mu0!.Value);
        Numbers.Close(n, plain.Density, 1e-13);
        Numbers.Close(n - (2 * docc), plain.Trace(usp), 1e-8);
        Numbers.Close(n + (2 * docc) - (n * n), plain.Trace(-uch), 1e-8);
        Numbers.Close(2 / Enumerable.Range(0, plain.Sites).Max(q => plain.Chi0(q, 0)), result.Uc, 1e-8);
        Numbers.Close(n, 2 * fields.Occupation.ToArray().Average(), 1e-8);
        Numbers.Close(2 * fields.Occupation.ToArray().Select((f, k) => f * (plain.Level(k) + result.Mu0!.Value)).Average(), result.EKin, 1e-8);
        for (int k = 0; k < plain.Sites; k++)
        {
            int m = k % 3, i = (m * plain.Sites) + k;
            Numbers.Close(plain.Chi0(k, m), fields.Chi0.Span[i], 1e-8);
            Numbers.Close(plain.Chi(k, m, usp), fields.ChiSp.Span[i], 1e-8);
            Numbers.Close(plain.Chi(k, m, -uch), fields.ChiCh.Span[i], 1e-8);
            Numbers.Close(plain.EqualTime(k, usp), fields.S.Span[k], 1e-8);
            var sigma = plain.Sigma(k, m, point.U, usp, uch);
            var g = 1 / (new Complex(result.Mu!.Value - result.Mu0.Value - plain.Level(k), ((2 * m) + 1) * Math.PI * point.T) - sigma);
            Assert.InRange(Complex.Abs(sigma - fields.Sigma.Span[i]) + Complex.Abs(g - fields.G.Span[i]), 0, 1e-8);
        }
    }
}
