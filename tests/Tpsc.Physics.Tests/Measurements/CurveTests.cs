using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Tpsc.Physics.Tests.Hund;
using Tpsc.Physics.Tests.Orbitals;

namespace Tpsc.Physics.Tests.Measurements;

/// <summary>The susceptibilities of probes and fields, against sums over pairs of bands on a short ring.</summary>
public sealed class CurveTests
{
    private const int Side = 5;

    [Fact]
    public void With_an_attractive_U_they_are_those_of_the_pairs()
    {
        var point = Ring(SampleLattices.Named("lopsided chain"), -2);
        var result = Numbers.Solved(point);
        var (fields, bands) = (result.Fields!, Bands(point, result));
        var upp = Matrix<Complex>.Build.DenseDiagonal(2, 2, a => result.Orbitals![a].Upp!.Value);

        foreach (var (q, m) in from q in Enumerable.Range(0, Side) from m in Enumerable.Range(0, 3) select (q, m))
        {
            var bubble = Matrix<Complex>.Build.Dense(2, 2, (a, b) => Sum(bands, k => q - k, (x, y) =>
                x[a, b] * y[a, b] * (1 - x.F - y.F) / new Complex(x.Xi + y.Xi, -2 * Math.PI * m * point.T)));
            var chi = (Matrix<Complex>.Build.DenseIdentity(2) + (bubble * upp)).Solve(bubble);
            Close(bubble.Trace() / 2, fields.ChiPair0.Span[(m * Side) + q]);
            Close(chi.Trace() / 2, fields.ChiPair.Span[(m * Side) + q]);
            Close(chi.Trace() / 2, result.Probes![q].ChiPair[m]);
            for (int i = 0; i < 4 && m == 0; i++)
                Close(chi[i / 2, i % 2], fields.ChiPairMatrix.Span[(4 * q) + i]);
        }

        Assert.True(fields.ChiSp.IsEmpty && fields.ChiCh.IsEmpty && fields.S.IsEmpty && result.Probes![0].ChiSp.Count == 0);
    }

    [Fact]
    public void With_Hunds_coupling_the_fields_hold_the_matrices_over_pairs_of_orbitals()
    {
        const double U = 1, J = 0.2;
        var point = Ring(SampleLattices.Named("lopsided chain"), U) with { Method = Method.Rpa, J = J, Atoms = [[0, 1]] };
        var result = Numbers.Solved(point);
        var (fields, bands) = (result.Fields!, Bands(point, result));
        static double V(int a, int b, int c, int d) => a == b && b == c && c == d ? U : (a, b) == (c, d) ? U - (2 * J) : (a, b) == (d, c) || (a == b && c == d) ? J : 0;
        Matrix<Complex> OverPairs(Func<int, int, int, int, Complex> entry) => Matrix<Complex>.Build.Dense(4, 4, (i, j) => entry(i / 2, i % 2, j / 2, j % 2));

        Assert.Equal([(0, 0), (0, 1), (1, 0), (1, 1)], fields.OrbitalPairs);
        for (int q = 0; q < Side; q++)
        {
            var bubble = OverPairs((a, b, c, d) => Sum(bands, k => k - q, (x, y) =>
                2 * x[a, c] * y[d, b] * (Math.Abs(x.Xi - y.Xi) < 1e-9 ? x.F * (1 - x.F) / point.T : (y.F - x.F) / (x.Xi - y.Xi))));
            Matrix<Complex> Screened(Matrix<Complex> vertex) => (Matrix<Complex>.Build.DenseIdentity(4) - (bubble * vertex / 2)).Solve(bubble);
            Matrix<Complex> spin = Screened(OverPairs((a, b, c, d) => V(a, d, c, b))), charge = Screened(OverPairs((a, b, c, d) => V(a, d, c, b) - (2 * V(a, d, b, c))));
            for (int i = 0; i < 16; i++)
            {
                Close(bubble[i / 4, i % 4], fields.Chi0Pairs.Span[(16 * q) + i]);
                Close(spin[i / 4, i % 4], fields.ChiSpPairs.Span[(16 * q) + i]);
                Close(charge[i / 4, i % 4], fields.ChiChPairs.Span[(16 * q) + i]);
            }

            Close((spin[0, 0] + spin[3, 3]) / 2, fields.ChiSp.Span[q]);
            Close(spin[0, 3], fields.ChiSpMatrix.Span[(4 * q) + 1]);
        }
    }

    [Fact]
    public void A_probes_curves_are_the_fields_at_its_wave_vector()
    {
        var result = Numbers.Solved(Ring(HundModels.Chain, 2) with { J = 0.3, Atoms = [[0, 1]] });

        foreach (var (q, m) in from q in Enumerable.Range(0, Side) from m in Enumerable.Range(0, 3) select (q, m))
        {
            Close(result.Fields!.Sigma.Span[(m * Side) + q], result.Probes![q].Sigma[m]);
            Close(result.Fields.ChiSp.Span[(m * Side) + q], result.Probes[q].ChiSp[m]);
            Close(result.Fields.ChiCh.Span[(m * Side) + q], result.Probes[q].ChiCh[m]);
        }

        Assert.Null(result.MuHubbard);
    }

    [Theory]
    [InlineData(4, 1.0)]
    [InlineData(-3, 2.0)]
    public void At_half_filling_the_Hamiltonians_chemical_potential_is_half_of_U(double u, double weight) => Numbers.Close(
        u * weight / 2, Numbers.Solved(new() { Lattice = Lattice.Honeycomb(), UWeights = [weight, weight], Mesh = Mesh.Of(6), U = u, T = 0.5 }).MuHubbard, 1e-9);

    [Fact]
    public void Inequivalent_orbitals_have_no_such_potential() =>
        Assert.Null(Numbers.Solved(new() { Lattice = Lattice.Lieb(), Mesh = Mesh.Of(4), U = 2, N = 0.9, T = 0.5 }).MuHubbard);

    private static Point Ring(Lattice lattice, double u) => new()
    {
        Lattice = lattice,
        Mesh = Mesh.Of(Side),
        U = u,
        N = 0.7,
        T = 0.5,
        FieldFrequencies = 3,
        ProbeFrequencies = 3,
        Probes = [.. Enumerable.Range(0, Side).Select(m => (double[])[2.0 * m / Side])],
    };

    private static Level[][] Bands(Point point, PointResult result)
    {
        var plain = new PlainOrbitals(point, result.Mu0!.Value);
        return [.. plain.Sites.Select(k => plain.Hamiltonian(k).Evd(Symmetricity.Hermitian)).Select(modes => modes.EigenValues.Select((e, n) =>
            new Level(e.Real - result.Mu0.Value, 1 / (1 + Math.Exp((e.Real - result.Mu0.Value) / point.T)), [.. modes.EigenVectors.Column(n)])).ToArray())];
    }

    private static Complex Sum(Level[][] bands, Func<int, int> partner, Func<Level, Level, Complex> term) =>
        (from k in Enumerable.Range(0, Side) from x in bands[k] from y in bands[(partner(k) + Side) % Side] select term(x, y)).Aggregate(Complex.Add) / Side;

    private static void Close(Complex expected, Complex actual) => Assert.True((expected - actual).Magnitude < 1e-7, $"expected {expected}, got {actual}");

    // Indexing gives the projector on the level.
    private sealed record Level(double Xi, double F, Complex[] Vector)
    {
        public Complex this[int a, int b] => Vector[a] * Complex.Conjugate(Vector[b]);
    }
}
