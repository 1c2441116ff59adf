using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using static Tpsc.Physics.Tests.Kernels.KernelData;

namespace Tpsc.Physics.Tests.Kernels;

/// <summary>The loops for several orbitals, against MathNet's matrices.</summary>
public sealed class MatrixKernelsTests
{
    private const int Size = 3, Elements = Size * Size;

    [Fact]
    public void The_modes_of_a_scaled_block_rebuild_it()
    {
        double[] packed = Values(Count * Elements, 1), scale = [0.7, 9, 1.3];
        int[] block = [0, 2];
        HermitianModes whole = new(Count, Size), part = new(Count, 2);

        whole.Solve(packed, Size, [0, 1, 2], null, 0, Count);
        part.Solve(packed, Size, block, scale, 0, Count);

        for (int point = 0; point < Count; point++)
        {
            var matrix = Unpack(i => packed[(point * Elements) + i]);
            var vectors = Plain(whole.VectorsAt(point));
            double[] values = whole.Values[(point * Size)..((point + 1) * Size)];
            Assert.Equal(values.OrderDescending(), values);
            AssertSame(matrix, vectors * Diagonal(values) * vectors.ConjugateTranspose());
            var scaled = Matrix<Complex>.Build.Dense(2, 2, (a, b) => matrix[block[a], block[b]] * scale[block[a]] * scale[block[b]]);
            Numbers.Close(scaled.Evd(Symmetricity.Hermitian).EigenValues[1].Real, part.Values[2 * point], 1e-13);
        }
    }

    [Fact]
    public void Screening_and_its_traces_match_the_inverse()
    {
        using NodeArray chi = Random(Count * Elements, 1), v = new(Count * Elements, Nodes);
        double[] u = [0.3, 0, -0.2], factors = [.. Enumerable.Repeat(2.0, Elements)], pointWeights = Values(Count, 2), nodeWeights = Values(Nodes, 3);
        double[] sums = new double[Size + Elements];
        var arrays = new BubbleArrays(chi, new double[Count * Elements], Size, [0, 2]);
        Matrix<Complex> Screened(int p, int j) => (Diagonal([1, 1, 1]) - (At(chi, p, j) * Diagonal(u))).Solve(At(chi, p, j));

        v.Clear(Threads.Serial);
        ResponseMatrices.AddScreened(v, arrays, withStatic: true, u, factors, 0, Count);
        ResponseMatrices.Traces(arrays, withStatic: true, u, pointWeights, nodeWeights, 0, Count, sums);

        AssertSame(Diagonal([1, 0, 1]) * Screened(7, 13) * Diagonal([2, 0, 2]), At(v, 7, 13));
        Numbers.Close(Sum((p, j) => pointWeights[p] * nodeWeights[j] * (Screened(p, j) - At(chi, p, j))[2, 2].Real), sums[2], 1e-12);
        Numbers.Close(Sum((p, j) => pointWeights[p] * nodeWeights[j] * Math.Pow(Screened(p, j)[2, 0].Magnitude, 2)), sums[Size + (2 * Size)], 1e-12);
    }

    [Fact]
    public void Dysons_equation_and_its_traces_match_the_inverse()
    {
        const double Mu = 0.4, Beta = 3;
        using NodeArray re = Random(Count * Elements, 1), im = Random(Count * Elements, 2), changeRe = new(re.Points, Nodes), changeIm = new(re.Points, Nodes);
        double[] h = Values(Count * Elements, 3), omegas = [.. Values(Nodes, 4).Select(x => 6 + (10 * x))], ones = [.. Enumerable.Repeat(1.0, Nodes)];
        double[] sums = new double[DysonKernels.TraceCount], levels = [0.5, -0.2, -0.3];
        Matrix<Complex> H(int p) => Unpack(i => h[(p * Elements) + i]);
        Matrix<Complex> Sigma(int p, int j) => At(re, p, j) + (At(im, p, j) * Complex.ImaginaryOne);
        Matrix<Complex> Z(int p, int j, double mu) => (Diagonal([1, 1, 1]) * new Complex(Beta * mu, omegas[j])) - (H(p) * Beta);
        double Trace(Func<int, int, Matrix<Complex>, Matrix<Complex>, Matrix<Complex>> term) =>
            Sum((p, j) => term(p, j, (Z(p, j, Mu) - Sigma(p, j)).Inverse(), Z(p, j, Mu).Inverse()).Trace().Real);

        var arrays = new DysonArrays(re, im, h, Size, Beta, omegas);
        DysonKernels.Traces(arrays, Mu, levels, ones, ones, 0, Count, sums);
        DysonKernels.Correction(changeRe, changeIm, arrays, 0.1, Mu, 0, Count);

        Numbers.Close(Trace((_, _, g, g0) => g - g0), sums[DysonKernels.Density], 1e-12);
        Numbers.Close(Trace((_, _, g, g0) => (g0 * g0) - (g * g)), sums[DysonKernels.DensitySlope], 1e-12);
        Numbers.Close(Trace((p, _, g, g0) => H(p) * (g - g0)), sums[DysonKernels.Energy], 1e-12);
        Numbers.Close(Trace((_, _, g, g0) => Diagonal(levels) * (g - g0)), sums[DysonKernels.OnSiteEnergy], 1e-12);
        Numbers.Close(Trace((p, j, g, _) => Sigma(p, j) * g), sums[DysonKernels.SigmaG], 1e-12);
        Numbers.Close(Trace((p, j, _, g0) => Sigma(p, j) * g0), sums[DysonKernels.SigmaFree], 1e-12);
        AssertSame((Z(4, 17, Mu) - Sigma(4, 17)).Inverse() - Z(4, 17, 0.1).Inverse(), At(changeRe, 4, 17) + (At(changeIm, 4, 17) * Complex.ImaginaryOne));
    }

    [Fact]
    public void The_smallest_gap_keeps_its_digits_next_to_the_peak()
    {
        // In the peak's eigenbasis, 1 − K = [[2x², x], [x, 1]], whose lower eigenvalue is x² to order x⁴.
        const double X = 1e-9;
        var summit = new Summit([0, 1], SmallMatrix.Of(2, (a, b) => a == b ? 1 : 0), [1, 1, 1, 1]);
        double[] Eight(double value) => [.. Enumerable.Repeat(value, 8)];

        double[] gaps = GapKernels.Gaps(summit, [Eight(-2 * X * X), Eight(-0.6 * X), Eight(-0.8 * X), Eight(0)]);

        Numbers.Close(X * X, gaps[3], 1e-13, floor: 0);
    }

    private static Matrix<Complex> Unpack(Func<int, double> packed) => Matrix<Complex>.Build.Dense(Size, Size, (a, b) =>
        new(packed((Math.Min(a, b) * Size) + Math.Max(a, b)), Math.Sign(b - a) * packed((Math.Max(a, b) * Size) + Math.Min(a, b))));

    private static Matrix<Complex> At(NodeArray values, int point, int node) => Unpack(i => values[(point * Elements) + i, node]);

    private static Matrix<Complex> Plain(SmallMatrix matrix) => Matrix<Complex>.Build.Dense(matrix.Size, matrix.Size, (a, b) => matrix[a, b]);

    private static Matrix<Complex> Diagonal(double[] values) => Matrix<Complex>.Build.DenseDiagonal(Size, Size, a => values[a]);

    private static void AssertSame(Matrix<Complex> expected, Matrix<Complex> actual) => Assert.InRange((expected - actual).FrobeniusNorm(), 0, 1e-13);
}
