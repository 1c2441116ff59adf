using System.Numerics;

namespace Tpsc.Physics.Tests.Theory;

/// <summary>The theory by brute force on a tiny mesh: Lindhard's O(N²) sum and plain Matsubara sums, with no basis or symmetry.</summary>
internal sealed class PlainHubbard
{
    // Every summand falls as 1/m⁴ once ±m are paired, so this leaves about 1e-10.
    private const int Cutoff = 3000;

    private readonly int[] _sides;
    private readonly double[] _xi, _f;
    private readonly double[][] _chi0;
    private readonly double _t;

    public PlainHubbard(Point point, int[] sides, double mu0)
    {
        (_sides, _t, Sites) = (sides, point.T, sides[0] * sides[1] * sides[2]);
        _xi = [.. Enumerable.Range(0, Sites).Select(Coordinates).Select(m => point.Lattice.Hoppings.Sum(h =>
            h.Energy * double.CosPi(2 * (((double)m[0] * h.R1 / sides[0]) + ((double)m[1] * h.R2 / sides[1]) + ((double)m[2] * h.R3 / sides[2])))) - mu0)];
        _f = Array.ConvertAll(_xi, xi => 1 / (1 + Math.Exp(xi / _t)));
        _chi0 = [.. Enumerable.Range(0, Sites).Select(Lindhard)];
    }

    public int Sites { get; }

    public double Density => 2 * _f.Average();

    public double Level(int k) => _xi[k];

    public double Chi0(int q, int m) => _chi0[q][Math.Abs(m)];

    /// <summary>χ0 / (1 − uχ0/2).</summary>
    public double Chi(int q, int m, double u) => Chi0(q, m) / (1 - (u * Chi0(q, m) / 2));

    /// <summary>T Σ_ν χ(q, iν), with the sum of χ0 in closed form.</summary>
    public double EqualTime(int q, double u) =>
        (2 * Enumerable.Range(0, Sites).Average(k => _f[k] * (1 - _f[Add(k, q)])))
        + (_t * Enumerable.Range(-Cutoff, (2 * Cutoff) + 1).Sum(m => Chi(q, m, u) - Chi0(q, m)));

    public double Trace(double u) => Enumerable.Range(0, Sites).Average(q => EqualTime(q, u));

    /// <summary>(T/N) Σ_{q,ν} V(q, iν) G0(k + q, iω_n + iν).</summary>
    public Complex Sigma(int k, int n, double u, double usp, double uch)
    {
        Complex sum = 0;
        for (int q = 0; q < Sites; q++)
        {
            double xi = _xi[Add(k, q)];
            for (int m = -Cutoff; m <= Cutoff; m++)
                sum += u / 8 * ((3 * usp * Chi(q, m, usp)) + (uch * Chi(q, m, -uch))) / new Complex(-xi, ((2 * (n + m)) + 1) * Math.PI * _t);
        }

        return sum * _t / Sites;
    }

    private double[] Lindhard(int q)
    {
        double[] chi = new double[Cutoff + 1];
        for (int k = 0; k < Sites; k++)
        {
            double gap = _xi[Add(k, q)] - _xi[k], weight = 2 * (_f[k] - _f[Add(k, q)]) / Sites;
            chi[0] += Math.Abs(gap) < 1e-9 ? 2 * _f[k] * (1 - _f[k]) / _t / Sites : weight / gap;
            for (int m = 1; m <= Cutoff; m++)
                chi[m] += weight * gap / ((gap * gap) + (4 * Math.PI * Math.PI * m * m * _t * _t));
        }

        return chi;
    }

    private int[] Coordinates(int k) => [k / _sides[2] / _sides[1], k / _sides[2] % _sides[1], k % _sides[2]];

    private int Add(int k, int q) => Coordinates(k).Zip(Coordinates(q), _sides).Aggregate(0, (index, c) => (index * c.Third) + ((c.First + c.Second) % c.Third));
}
