using Tpsc.Physics.Kernels;
using static Tpsc.Physics.Tests.Kernels.KernelData;

namespace Tpsc.Physics.Tests.Kernels;

public sealed class DenseTests
{
    [Fact]
    public void Vector_operations_match_their_formulas()
    {
        double[] x = Values(40, 1), y = Values(40, 2), weights = Values(5, 3), sum = [.. y];

        Dense.AddScaled(sum, -2, x);

        Numbers.Close(x.Zip(y, (a, b) => a * b).Sum(), Dense.Dot(x, y), 1e-14);
        Numbers.Close(x.Select((a, i) => a * y[i] * weights[i / 8]).Sum(), Dense.WeightedDot(x, y, weights), 1e-14);
        Assert.All(sum.Index(), item => Numbers.Close(y[item.Index] - (2 * x[item.Index]), item.Item, 1e-14));
    }

    [Theory]
    [InlineData(1, 8, false)]
    [InlineData(7, 24, false)]
    [InlineData(6, 16, true)]
    [InlineData(16, 40, true)]
    public void The_matrix_product_matches_its_formula(int rows, int columns, bool transposed)
    {
        const int Inner = 5;
        double[] a = Values(rows * Inner, 1), b = Values(Inner * columns, 2), start = Values(rows * columns, 3), c = [.. start];
        var (rowStride, innerStride) = transposed ? (1, rows) : (Inner, 1);

        Dense.AddProduct(c, a, rowStride, innerStride, b, columns);

        foreach (var (i, value) in c.Index())
            Numbers.Close(start[i] + Enumerable.Range(0, Inner).Sum(k => a[(i / columns * rowStride) + (k * innerStride)] * b[(k * columns) + (i % columns)]), value, 1e-14);
    }

    [Fact]
    public void A_node_matrix_changes_its_range_of_points_and_no_other()
    {
        double[][] rows = [.. Enumerable.Range(0, Nodes).Select(i => Values(Nodes, 10 + i))];
        using NodeArray original = Random(1), x = Random(1);

        new NodeMatrix(rows).Apply(x, 0.5, 1, Count - 1);

        AssertEach(x, (p, i) => p is 0 or Count - 1 ? original[p, i] : 0.5 * rows[i].Select((m, j) => m * original[p, j]).Sum());
    }
}
