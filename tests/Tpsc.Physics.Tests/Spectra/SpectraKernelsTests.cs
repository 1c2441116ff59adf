using System.Numerics;
using Tpsc.Physics.Analyses.Spectra.Kernels;
using Tpsc.Physics.Analyses.Spectra.Line;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Tests.Kernels;

namespace Tpsc.Physics.Tests.Spectra;

/// <summary>Each SIMD loop and transform of the spectra against its plain formula.</summary>
public sealed class SpectraKernelsTests
{
    private static readonly LineGrid Grid = new(eta: 0.5, exponent: 20, reach: 6, tapers: 1, leastPeriod: 16);

    [Fact]
    public void A_tile_is_the_transpose_of_eight_wave_vectors_and_leaves_the_others_alone()
    {
        using NodeArray re = KernelData.Random(44, 1), im = KernelData.Random(44, 2), x = KernelData.Random(44, 3),
            y = KernelData.Random(44, 3);
        using var tile = new Tile(KernelData.Nodes, 2);
        tile.Load(re, im, 8);
        AssertEach(tile, (row, e, lane) => lane < 3
            ? new Complex(re[((8 + lane) * 4) + e, row], im[((8 + lane) * 4) + e, row])
            : 0);
        using var before = KernelData.Random(44, 3);
        tile.Store(x, y, 8, firstRow: 8);
        KernelData.AssertEach(y, (i, node) => i >= 32 && node < 16 ? im[i, node + 8] : before[i, node]);
    }

    [Fact]
    public void The_linear_steps_treat_elements_as_complex_numbers()
    {
        using Tile x = Random(5, 2, 1), y = Random(5, 2, 2), z = Random(5, 2, 1), both = new(10, 2);
        double[] scales = KernelData.Values(5, 3);
        Complex[] factors = Array.ConvertAll(scales, s => new Complex(s, 1 - s));
        z.Scale(scales);
        z.AddScaled(factors, y);
        z.AddProduct(RowWeights.Of(5, 2, j => [new(j, 0.5), new(1, -j)], x => x, Workspace.Serial) with { First = 3 }, y);
        AssertEach(z, (j, e, lane) => (scales[j] * x[j, e, lane]) + (factors[j] * y[j, e, lane])
            + (new Complex(j, 0.5) * y[3, e, lane].Real) + (new Complex(1, -j) * y[4, e, lane].Real));
        both.Join(x, y);
        AssertEach(both, (j, e, lane) => j >= 5
            ? x[j - 5, e, lane] + y[j - 5, e, lane]
            : Complex.Conjugate(x[4 - j, e, lane] - y[4 - j, e, lane]));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Screening_and_the_Dyson_equation_invert_each_matrix(int orbitals)
    {
        var operators = new Operators([[.. Enumerable.Range(0, orbitals)]], [.. Enumerable.Repeat(1.0, orbitals)], cooperPairs: false);
        var vertex = new Vertex(operators, KernelData.Values(operators.Pattern.Length, 3));
        int size = operators.Size;
        using Tile x = Random(3, size, 1), start = Random(3, size, 2), screened = Random(3, size, 2), green = new(3, size);
        double[] h = KernelData.Values(5 * size * size, 4);
        var u = SmallMatrix.Of(size, (i, j) => vertex.Matrix[(i * size) + j] / 16);
        Complex[] z = [new(-1, 14), new(0, 15), new(2, 16)];

        new TileScreening(vertex, 1.0 / 16).Add(screened, x);
        TileEquations.Dyson(green, x, z, h);

        AssertEach(screened, (j, e, lane) => start[j, e, lane] + Packed((1 - (Matrix(x, j, lane) * u)).Inverse() * Matrix(x, j, lane), e));
        AssertEach(green, (j, e, lane) =>
            Packed((z[j] - (Matrix(x, j, lane)
                + SmallMatrix.Unpack(size, lane < 5 ? h.AsSpan(lane * size * size) : new double[size * size]))).Inverse(), e));
    }

    [Fact]
    public void The_sums_and_extremes_of_a_tile_read_its_diagonal()
    {
        using var x = Random(5, 2, 1);
        double[] weights = KernelData.Values(8, 2), sums = new double[6];
        TileEquations.AddImaginary(sums.AsSpan(0, 3), x, 0, weights);
        TileEquations.AddImaginary(sums.AsSpan(3), x, 3, weights);
        for (int i = 0; i < 6; i++)
        {
            Numbers.Close(Enumerable.Range(0, 8).Sum(lane => weights[lane] * x[2 + (i % 3), i / 3 * 3, lane].Imaginary),
                sums[i], 1e-14);
        }

        Complex[] traces = [.. Enumerable.Range(0, 15).Select(i => 2 * x.Trace(i / 3, i % 3))];
        Assert.Equal((traces.Max(t => t.Imaginary), traces.Max(t => t.Real + t.Imaginary)), TileEquations.Extremes(x, 3));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Free_waves_are_sums_over_bands(int size)
    {
        using var waves = new NodeArray(3 * size * size, 32);
        double[] levels = KernelData.Values(3 * size, 1), factors = KernelData.Values(3 * size, 2),
            projectors = KernelData.Values(3 * size * size * size, 3);
        double[] times = [-3, 0, 1, 7, 50, 333, 1e3, 2e3], amplitudes = KernelData.Values(8, 4);
        BlockKernels.Evolve(waves, size, levels, factors, projectors, times, amplitudes, 0, 3);
        for (int i = 0; i < waves.Points * 32; i++)
        {
            int entry = i / 32, part = i % 32 / 8, lane = i % 8, first = entry / (size * size) * size;
            var sum = Enumerable.Range(0, size).Aggregate(Complex.Zero, (total, n) => total + Complex.FromPolarCoordinates(
                amplitudes[lane] * (size == 1 ? 1 : projectors[(entry * size) + n]) * (part < 2 ? 1 : factors[first + n]),
                    -levels[first + n] * times[lane]));
            Numbers.Close(part % 2 == 0 ? sum.Real : sum.Imaginary, waves[entry, i % 32], 1e-11);
        }
    }

    [Fact]
    public void The_loops_over_blocks_match_their_formulas()
    {
        double[] x = KernelData.Values(96, 1), y = KernelData.Values(96, 2), weights = KernelData.Values(12, 3),
            sums = [0, 0];
        double[] product = [.. x], mixed = [.. x], gathered = new double[8], weighted = x[..8], elements = x[..32];
        BlockKernels.AddProduct(product, -2, x, y);
        BlockKernels.Mix(mixed, y, 0.3, sums);
        BlockKernels.Gather(gathered, [new(3, 0.5, 7, -2, 1)], x);
        BlockKernels.AddWeighted(weighted, 3, weights, y);
        foreach (var element in (PackedElement[])[PackedElement.Of(2, (0, 0)), PackedElement.Of(2, (0, 1)), PackedElement.Of(2, (1, 1))])
            BlockKernels.AddElementProducts(elements, element, 2, x, element, y, element);
        Curves.Close(x.Zip(y, (a, b) => a - (2 * a * b)), product, 1e-15, "product");
        Curves.Close(x.Zip(y, (a, b) => (0.7 * a) + (0.3 * b)), mixed, 1e-15, "mixed");
        Curves.Close([x.Zip(y, (a, b) => (a - b) * (a - b)).Sum(), y.Sum(b => b * b)], sums, 1e-14, "sums");
        Curves.Close(x[24..32].Zip(x[56..64], (a, b) => (a / 2) - (2 * b)), gathered, 1e-15, "gathered");
        Curves.Close(Enumerable.Range(0, 8).Select(lane =>
            x[lane] + (3 * weights.Select((w, i) => w * y[(8 * i) + lane]).Sum())), weighted, 1e-14, "weighted");
        SmallMatrix At(double[] values, int k, int lane) =>
            SmallMatrix.Unpack(2, [.. Enumerable.Range(4 * k, 4).Select(i => values[(8 * i) + lane])]);
        Curves.Close(Enumerable.Range(0, 32).Select(i => x[i] + (2 * Enumerable.Range(0, 3).Sum(k =>
            SmallMatrix.Of(2, (a, b) => At(x, k, i % 8)[a, b] * At(y, k, i % 8)[a, b]).Packed(i / 8)))), elements, 1e-14,
                "elements");
        Assert.Equal((7, double.NaN),
            (BlockKernels.Largest([.. x[1..], -7]), BlockKernels.Largest([double.NaN, .. x[1..]])));
    }

    [Fact]
    public void The_transforms_sum_the_series_on_the_grid_and_anywhere_else()
    {
        var (transforms, frequencies, range) =
            (new LineTransforms(Grid), Grid.Frequencies(positive: false), new IndexRange(16, 40));
        double[] omegas = [-1000.3, -3.3, 0, 0.01, Grid.Period / 2];
        using Tile series = Random(Grid.Count, 1, 1), onGrid = new(Grid.Count, 1), anywhere = Random(5, 1, 2),
            start = Random(5, 1, 2);
        Complex Sum(double x, IndexRange times, int lane) => Enumerable.Range(0, times.Count)
            .Aggregate(Complex.Zero,
                (sum, n) => sum + (series[times.First + n, 0, lane] * Complex.FromPolarCoordinates(1, x * Grid.Time(times.First + n))));
        transforms.ToFrequencies(positive: false).Apply(series, onGrid);
        AssertEach(onGrid, (j, _, lane) => Sum(frequencies[j].Real, Grid.Times, lane), 1e-11);
        transforms.ToTimes().Apply(onGrid, onGrid);
        AssertEach(onGrid, (n, _, lane) => series[n, 0, lane]);
        transforms.Sampler(omegas, range).Add(series, range.First, anywhere);
        AssertEach(anywhere, (j, _, lane) => start[j, 0, lane] + Sum(omegas[j], range, lane), 1e-8);
    }

    [Fact]
    public void Carrying_a_function_up_from_the_line_finds_its_value_and_exposes_a_wrong_one()
    {
        static Complex Poles(Complex z) => (1 / (z - 1.3)) + (0.5 / (z + 0.2)) + (0.3 / (z - 9));
        var cauchy = new CauchyIntegral(Grid, -5, 6, 1.1, 1e-8);
        Complex[] values = Array.ConvertAll(cauchy.Omegas, x => Poles(new(x, Grid.Eta)));
        double allowed = cauchy.Uncertainty * values.Max(Complex.Abs);
        Assert.InRange(Complex.Abs(cauchy.Of(values) - Poles(new(0, 1.1))), 0, allowed);
        Assert.InRange(allowed, 0, 2e-5);
    }

    private static Tile Random(int rows, int size, int seed)
    {
        var tile = new Tile(rows, size);
        foreach (var (i, pair) in KernelData.Values(16 * rows * size * size, seed).Chunk(2).Index())
            tile[i / 8 / tile.Elements, i / 8 % tile.Elements, i % 8] = new(pair[0], pair[1]);
        return tile;
    }

    private static SmallMatrix Matrix(Tile tile, int row, int lane)
    {
        Complex[] packed = [.. Enumerable.Range(0, tile.Elements).Select(e => tile[row, e, lane])];
        return SmallMatrix.Unpack(tile.Size, [.. packed.Select(z => z.Real)])
            + (SmallMatrix.Unpack(tile.Size, [.. packed.Select(z => z.Imaginary)]) * Complex.ImaginaryOne);
    }

    private static Complex Packed(SmallMatrix m, int element) =>
        new(m.RealPart.Packed(element), ((m - m.Adjoint) * new Complex(0, -0.5)).Packed(element));

    private static void AssertEach(Tile tile, Func<int, int, int, Complex> expected, double tolerance = 1e-12)
    {
        for (int i = 0; i < tile.Rows * tile.Elements * 8; i++)
        {
            var (row, element, lane) = (i / 8 / tile.Elements, i / 8 % tile.Elements, i % 8);
            Assert.InRange(Complex.Abs(expected(row, element, lane) - tile[row, element, lane]), 0, tolerance);
        }
    }
}
