using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Resources;
using static Tpsc.Physics.Tests.Kernels.KernelData;

namespace Tpsc.Physics.Tests.Kernels;

/// <summary>The loops for several orbitals, against MathNet's matrices.</summary>
public sealed class MatrixKernelsTests
{
    private const int Size = 3, Elements = Size * Size;

    [Fact]
    public void The_modes_of_a_matrix_rebuild_it()
    {
        double[] packed = Values(Count * Elements, 1);
        int[] block = [0, 2];
        HermitianModes whole = new(Count, Size), part = new(Count, 2);

        whole.Solve(packed, Size, [0, 1, 2], null, 0, Count);
        part.Solve(packed, Size, block, null, 0, Count);

        for (int point = 0; point < Count; point++)
        {
            var matrix = Unpack(i => packed[(point * Elements) + i]);
            var vectors = Plain(whole.VectorsAt(point));
            double[] values = whole.Values[(point * Size)..((point + 1) * Size)];
            Assert.Equal(values.OrderDescending(), values);
            AssertSame(matrix, vectors * Diagonal(values) * vectors.ConjugateTranspose());
            var kept = Matrix<Complex>.Build.Dense(2, 2, (a, b) => matrix[block[a], block[b]]);
            Numbers.Close(kept.Evd(Symmetricity.Hermitian).EigenValues[1].Real, part.Values[2 * point], 1e-13);
        }
    }

    [Fact]
    public void Hyperbolic_rotations_give_the_eigenvalues_of_a_positive_matrix_times_signs()
    {
        double[] values = Values(Elements, 7), signs = [1, -1, 1];
        var positive = Unpack(i => values[i]) * Unpack(i => values[i]);

        var (found, vectors) = SmallMatrix.Of(Size, (a, b) => positive[a, b]).Eigen(signs);

        AssertSame(Diagonal(signs) * positive * Plain(vectors), Plain(vectors) * Diagonal(found));
        AssertSame(Diagonal([1, 1, -1]), Plain(vectors).ConjugateTranspose() * Diagonal(signs) * Plain(vectors));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Screening_and_its_traces_match_the_inverse(bool hund)
    {
        // Orbital 2 does not interact. With Hund's coupling, operators 3 and 4 are the even and the odd one of the others.
        var operators = new Operators(hund ? [[0, 2], [1]] : [[0], [1], [2]], [1, 0, 1], cooperPairs: false);
        var vertex = new Vertex(operators, hund ? [0.15, 0, -0.1, 0.07, 0.12, 0.05] : [0.3, 0, -0.2]);
        int size = operators.Size, count = operators.Pattern.Length;
        using NodeArray chi = Random(Count * size * size, 1), v = new(Count * size * size, Nodes);
        double[] pointWeights = Values(Count, 2), nodeWeights = Values(Nodes, 3), sums = new double[count * (1 + count)];
        Matrix<Complex> Of(double[] elements) => Matrix<Complex>.Build.Dense(size, size, (i, j) => new Vertex(operators, elements).Matrix[(i * size) + j]);
        Matrix<Complex> Element(int e) => Of([.. Enumerable.Range(0, count).Select(f => f == e ? 1.0 : 0)]);
        Matrix<Complex> WithI(NodeArray array, int p, int j) => Unpack(i => array[(p * size * size) + i, j], size)
            .MapIndexed((a, b, entry) => a >= operators.FirstOdd == b >= operators.FirstOdd ? entry : entry * Complex.ImaginaryOne);
        var u = Of(vertex.Elements);
        Matrix<Complex> Screened(int p, int j) => (Matrix<Complex>.Build.DenseIdentity(size) - (WithI(chi, p, j) * u)).Solve(WithI(chi, p, j));
        double Total(Func<int, int, Matrix<Complex>> term) => Sum((p, j) => pointWeights[p] * nodeWeights[j] * term(p, j).Trace().Real);
        var (arrays, other) = (new BubbleArrays(chi, new double[Count * size * size]), Vertex.Diagonal(operators, a => a == 1 ? 0 : a + 1));

        v.Clear(Workspace.Serial);
        ResponseMatrices.AddScreened(v, arrays, withStatic: true, vertex, 1, new(size, other.Matrix, vertex.Matrix, 2), 0, Count);
        ResponseMatrices.Traces(arrays, withStatic: true, vertex, 1, pointWeights, nodeWeights, 0, Count, sums);

        AssertSame((Of(other.Elements) * Screened(7, 13) * u) + (u * Screened(7, 13) * Of(other.Elements)), WithI(v, 7, 13));
        foreach (int e in Enumerable.Range(0, count).Except([1]))
        {
            var (first, last) = (Element(e), Element(count - 1));
            Numbers.Close(Total((p, j) => first * (Screened(p, j) - WithI(chi, p, j))), sums[e], 1e-12);
            Numbers.Close(Total((p, j) => first * Screened(p, j) * last * Screened(p, j)), sums[count + (e * count) + count - 1], 1e-12);
        }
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
        DysonKernels.Solve(changeRe, changeIm, arrays, 0.1, Mu, lessFree: true, 0, Count);

        Numbers.Close(Trace((_, _, g, g0) => g - g0), sums[DysonKernels.Density], 1e-12);
        Numbers.Close(Trace((_, _, g, g0) => (g0 * g0) - (g * g)), sums[DysonKernels.DensitySlope], 1e-12);
        Numbers.Close(Trace((p, _, g, g0) => H(p) * (g - g0)), sums[DysonKernels.Energy], 1e-12);
        Numbers.Close(Trace((_, _, g, g0) => Diagonal(levels) * (g - g0)), sums[DysonKernels.OnSiteEnergy], 1e-12);
        Numbers.Close(Trace((p, j, g, _) => Sigma(p, j) * g), sums[DysonKernels.SigmaG], 1e-12);
        Numbers.Close(Trace((p, j, _, g0) => Sigma(p, j) * g0), sums[DysonKernels.SigmaFree], 1e-12);
        AssertSame((Z(4, 17, Mu) - Sigma(4, 17)).Inverse() - Z(4, 17, 0.1).Inverse(), At(changeRe, 4, 17) + (At(changeIm, 4, 17) * Complex.ImaginaryOne));
    }

    [Fact]
    public void The_smallest_distance_keeps_its_digits_next_to_the_peak()
    {
        // In the peak's eigenbasis, 1 − K = [[2x², x], [x, 1]], whose lower eigenvalue is x² to order x⁴.
        const double X = 1e-9;
        var one = SmallMatrix.Of(2, (a, b) => a == b ? 1 : 0);
        var top = new ModesAtPeak([0, 1], null, one, one);
        double[] Eight(double value) => [.. Enumerable.Repeat(value, 8)];

        double[] distances = ModeKernels.Distances(top, [Eight(-2 * X * X), Eight(-0.6 * X), Eight(-0.8 * X), Eight(0)]);

        Numbers.Close(X * X, distances[3], 1e-13, floor: 0);
    }

    private static Matrix<Complex> Unpack(Func<int, double> packed, int size = Size) => Matrix<Complex>.Build.Dense(size, size, (a, b) =>
        new(packed((Math.Min(a, b) * size) + Math.Max(a, b)), Math.Sign(b - a) * packed((Math.Max(a, b) * size) + Math.Min(a, b))));

    private static Matrix<Complex> At(NodeArray values, int point, int node) => Unpack(i => values[(point * Elements) + i, node]);

    private static Matrix<Complex> Plain(SmallMatrix matrix) => Matrix<Complex>.Build.Dense(matrix.Size, matrix.Size, (a, b) => matrix[a, b]);

    private static Matrix<Complex> Diagonal(double[] values) => Matrix<Complex>.Build.DenseDiagonal(Size, Size, a => values[a]);

    private static void AssertSame(Matrix<Complex> expected, Matrix<Complex> actual) => Assert.InRange((expected - actual).FrobeniusNorm(), 0, 1e-13);
}
