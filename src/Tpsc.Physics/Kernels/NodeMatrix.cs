using System.Runtime.CompilerServices;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Kernels;

/// <summary>A linear map from one set of nodes to another: y_i = Σ_j M_ij x_j at every point.</summary>
internal sealed unsafe class NodeMatrix
{
    private readonly double[][] _rows;

    // For each block of eight outputs, the columns one after another, from an aligned address on.
    private readonly double[] _packed;
    private readonly int _first;

    /// <param name="rows">The weights of each output; their length is a whole number of vectors.</param>
    public NodeMatrix(double[][] rows)
    {
        _rows = rows;
        int inputs = rows[0].Length;
        _packed = GC.AllocateArray<double>((Padded(rows.Length) * inputs) + Width, pinned: true);
        fixed (double* packed = _packed)
            _first = (int)((double*)Aligned(packed) - packed);
        for (int i = 0; i < rows.Length; i++)
        {
            for (int j = 0; j < inputs; j++)
                _packed[_first + (((i / Width * inputs) + j) * Width) + (i % Width)] = rows[i][j];
        }
    }

    /// <summary>The same map for a bosonic function that is odd under τ → β − τ, if the basis holds those.</summary>
    public NodeMatrix? Odd { get; init; }

    public double[] Row(int output) => _rows[output];

    /// <summary>This map, or its twin for odd functions.</summary>
    public NodeMatrix For(bool isOdd) =>
        isOdd ? Odd ?? throw new InvalidOperationException("The basis holds no odd bosonic functions.") : this;

    /// <summary>scale × M x for a single point, or only its first few outputs.</summary>
    public double[] Apply(ReadOnlySpan<double> x, double scale = 1, int outputs = int.MaxValue)
    {
        double[] y = new double[Math.Min(_rows.Length, outputs)];
        for (int i = 0; i < y.Length; i++)
            y[i] = scale * Dense.Dot(_rows[i], x);
        return y;
    }

    /// <summary>One block of the outputs M x, at one point of an array.</summary>
    [MethodImpl(Hot)]
    public Lanes Apply(NodeArray x, int point, int block)
    {
        Lanes y0 = default, y1 = default, y2 = default, y3 = default;
        fixed (double* packed = _packed)
        {
            var column = (Lanes*)(packed + _first) + (block * x.Nodes);
            for (int source = 0; source < x.Blocks; source++, column += Width)
            {
                double* input = (double*)(x.Block(source) + point);
                y0 = Fma(column[4], All(input[4]), Fma(column[0], All(input[0]), y0));
                y1 = Fma(column[5], All(input[5]), Fma(column[1], All(input[1]), y1));
                y2 = Fma(column[6], All(input[6]), Fma(column[2], All(input[2]), y2));
                y3 = Fma(column[7], All(input[7]), Fma(column[3], All(input[3]), y3));
            }
        }

        return y0 + y1 + (y2 + y3);
    }

    /// <summary>x ← scale × M x on a range of points, for a square M.</summary>
    public void Apply(NodeArray x, double scale, int start, int end)
    {
        const int Tile = 4;
        double* spare = stackalloc double[((Tile * x.Blocks) + 1) * Width];
        fixed (double* packed = _packed)
        {
            // Single points come first, so that the rest is whole tiles.
            for (; (end - start) % Tile != 0; start++)
            {
                double[] y = Apply(x.At(start), scale);
                for (int node = 0; node < y.Length; node++)
                    x[start, node] = y[node];
            }

            for (; start < end; start += Tile)
                ApplyToTile(x.Block(0) + start, x.Points, x.Blocks, (Lanes*)(packed + _first), scale, Aligned(spare));
        }
    }

    [MethodImpl(Hot)]
    private static void ApplyToTile(Lanes* tile, nint stride, int blocks, Lanes* column, double scale, Lanes* outputs)
    {
        for (Lanes* y = outputs, last = outputs + (4 * blocks); y < last; y += 4)
        {
            Lanes y0 = default, y1 = default, y2 = default, y3 = default;
            for (Lanes* source = tile, end = tile + (blocks * stride); source < end; source += stride)
            {
                for (double* input = (double*)source, stop = input + Width; input < stop; input += 2, column += 2)
                {
                    Lanes first = column[0], second = column[1];
                    y0 = Fma(second, All(input[1]), Fma(first, All(input[0]), y0));
                    y1 = Fma(second, All(input[Width + 1]), Fma(first, All(input[Width]), y1));
                    y2 = Fma(second, All(input[(2 * Width) + 1]), Fma(first, All(input[2 * Width]), y2));
                    y3 = Fma(second, All(input[(3 * Width) + 1]), Fma(first, All(input[3 * Width]), y3));
                }
            }

            y[0] = y0;
            y[1] = y1;
            y[2] = y2;
            y[3] = y3;
        }

        var factor = All(scale);
        for (int block = 0; block < blocks; block++, tile += stride, outputs += 4)
        {
            tile[0] = outputs[0] * factor;
            tile[1] = outputs[1] * factor;
            tile[2] = outputs[2] * factor;
            tile[3] = outputs[3] * factor;
        }
    }
}
