using MathNet.Numerics.LinearAlgebra;
using Tpsc.Physics.Analyses.Pairing;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using static Tpsc.Physics.Tests.Kernels.KernelData;

namespace Tpsc.Physics.Tests.Pairing;

public sealed class PairingKernelsTests
{
    [Fact]
    public void Spreading_and_projecting_are_products_with_the_patterns()
    {
        const int Size = 5, Patterns = 4;
        List<int> bonds = [.. Enumerable.Range(0, Count * Size).Select(i => i * 7 % (Count * Size))];
        using NodeArray mesh = new(bonds.Count, Nodes), amplitudes = Random(Count * Patterns, 1);
        double[] patterns = Values(Size * Patterns, 2);
        OrbitBasis basis = new(bonds, Size, patterns,
            [.. Enumerable.Range(0, Patterns).Select(p => amplitudes.From(p * Count))], mesh.Blocks);

        PairingKernels.Spread(mesh, basis, 0, Count);
        AssertEach(mesh, (bond, node) =>
            Enumerable.Range(0, Patterns).Sum(p => amplitudes[(p * Count) + (bonds.IndexOf(bond) / Size), node]
                * patterns[(p * Size) + (bonds.IndexOf(bond) % Size)]));

        PairingKernels.Project(mesh, basis, 0, Count);
        AssertEach(amplitudes, (i, node) => Enumerable.Range(0, Size)
            .Sum(m => mesh[bonds[(i % Count * Size) + m], node] * patterns[(i / Count * Size) + m]));
    }

    [Fact]
    public void The_loops_over_points_match_their_formulas()
    {
        using NodeArray a = Random(1), b = Random(2), c = Random(1);
        int[] map = [.. Enumerable.Range(0, Count).Select(i => i * i % Count)];
        double[] sums = new double[Nodes], sizes = new double[Count];

        PairingKernels.MultiplyMapped(c, b, map, 0, Count);
        AssertEach(c, (i, node) => a[i, node] * b[map[i], node]);
        PairingKernels.SquaredSize(c, a, b, 0, Count);
        AssertEach(c, (i, node) => (a[i, node] * a[i, node]) + (b[i, node] * b[i, node]));
        PairingKernels.Scale(c, -3, a, 0, Count);
        AssertEach(c, (i, node) => -3 * a[i, node]);
        PairingKernels.Largest(sizes, c, 0, Count);
        Assert.Equal(Enumerable.Range(0, Count).Select(i => 3 * a.At(i).Max()), sizes);
        PairingKernels.AddProducts(sums, a, b, 0, Count);
        Assert.All(sums, (sum, node) =>
            Assert.Equal(Enumerable.Range(0, Count).Sum(i => a[i, node] * b[i, node]), sum, 1e-13));
    }

    [Fact]
    public void Dense_frequencies_convolve_a_sharply_peaked_function_as_a_plain_sum_does()
    {
        // F peaks at the twentieth frequency, and P(iν) = 2ε / (ε² + ν²) is a single boson.
        const double Energy = 90;
        static double F(double omega) => omega * omega / (Math.Pow((omega * omega) - (125 * 125), 2) + (2000 * 2000));
        static double P(double nu) => 2 * Energy / ((Energy * Energy) + (nu * nu));
        var dense = new DenseFrequencies(64, 4096);

        double[] product = [.. dense.ToTime.Apply([.. dense.Frequencies.Select(F)])
            .Zip(dense.Times, (f, time) => f * Math.Cosh(Energy * (0.5 - time)) / Math.Sinh(Energy / 2))];

        double[] convolution = dense.ToFrequency.Apply(product);
        foreach (int m in (int[])[0, 20, 63, 100])
        {
            double plain = Enumerable.Range(-100_000, 200_000).Sum(n => P(2 * Math.PI * (m - n)) * F(((2 * n) + 1) * Math.PI));
            Numbers.Close(plain, Dense.Dot(dense.At(m), convolution), m < 30 ? 1e-7 : 1e-3, floor: 0);
        }
    }

    [Theory]
    [InlineData(6)]
    [InlineData(18)]
    public void Arnoldi_finds_the_largest_eigenvalue_beside_a_huge_negative_one(int vectors)
    {
        const int Size = 80;
        var shapes = Matrix<double>.Build.Dense(Size, Size, Values(Size * Size, 1))
            .Map(x => (x - 0.5) / 10) + Matrix<double>.Build.DenseIdentity(Size);
        var matrix = shapes * Matrix<double>.Build.DenseDiagonal(Size, Size, i =>
            i == 0 ? -50 : (i % 2 == 0 ? 0.6 : -0.9) * Math.Pow(0.95, i)) * shapes.Inverse();
        using var basis = new KrylovBasis([(Size / 8, 8)], vectors, Workspace.Serial);
        Values(Size, 2).CopyTo(basis[0][0].Slice(0, 0, Size / 8));
        var arnoldi = new Arnoldi(basis, 1e-9, startsClose: false);

        for (arnoldi.Begin(); !arnoldi.IsConverged && arnoldi.Steps < 500; arnoldi.Advance())
            (matrix * CreateVector.Dense(arnoldi.Input[0].Slice(0, 0, Size / 8).ToArray())).AsArray()
                .CopyTo(arnoldi.Output[0].Slice(0, 0, Size / 8));

        var vector = CreateVector.Dense(arnoldi.Input[0].Slice(0, 0, Size / 8).ToArray());
        Assert.Equal(0.6 * 0.95 * 0.95, arnoldi.Value, 1e-8);
        Assert.InRange(((matrix * vector) - (arnoldi.Value * vector)).L2Norm() / vector.L2Norm(), 0, 2e-9);
    }
}
