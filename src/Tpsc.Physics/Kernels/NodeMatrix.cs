using System.Runtime.CompilerServices;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Kernels;

/// <summary>A linear map from one set of nodes to another: y_i = Σ_j M_ij x_j at every point.</summary>
internal sealed unsafe class NodeMatrix
{
    private readonly double[][] _rows;
    private readonly int _inputs;

    // For each block of eight outputs, the columns one after another.
    private readonly double[] _packed;

    /// <param name="rows">The weights of each output; their length is a whole number of vectors.</param>
    public NodeMatrix(double[][] rows)
    {
        (_rows, _inputs) = (rows, rows[0].Length);
        _packed = new double[Padded(rows.Length) * _inputs];
        for (int i = 0; i < rows.Length; i++)
        {
            for (int j = 0; j < _inputs; j++)
                _packed[(((i / Width * _inputs) + j) * Width) + (i % Width)] = rows[i][j];
        }
    }

    public double[] Row(int output) => _rows[output];

    /// <summary>scale × M x for a single point, or only its first few outputs.</summary>
    public double[] Apply(ReadOnlySpan<double> x, double scale = 1, int outputs = int.MaxValue)
    {
        double[] y = new double[Math.Min(_rows.Length, outputs)];
        for (int i = 0; i < y.Length; i++)
            y[i] = scale * Dense.Dot(_rows[i], x);
        return y;
    }

    /// <summary>x ← scale × M x on a range of points, for a square M.</summary>
    [MethodImpl(Hot)]
    public void Apply(NodeArray x, double scale, int start, int end)
    {
        const int Tile = 4;
        int blocks = x.Blocks;
        var inputs = stackalloc Lanes[Tile * blocks];
        var factor = All(scale);
        fixed (double* packed = _packed)
        {
            for (int first = start; first < end; first += Tile)
            {
                // A last tile that is not full repeats its last point.
                nint p1 = Math.Min(1, end - first - 1), p2 = Math.Min(2, end - first - 1), p3 = Math.Min(3, end - first - 1);
                for (int block = 0; block < blocks; block++)
                {
                    var source = x.Block(block) + first;
                    inputs[block] = source[0];
                    inputs[blocks + block] = source[p1];
                    inputs[(2 * blocks) + block] = source[p2];
                    inputs[(3 * blocks) + block] = source[p3];
                }

                var column = (Lanes*)packed;
                nint nodes = blocks * Width;
                for (int block = 0; block < blocks; block++)
                {
                    Lanes y0 = default, y1 = default, y2 = default, y3 = default;
                    for (double* input = (double*)inputs, stop = input + nodes; input < stop; input++, column++)
                    {
                        var weights = *column;
                        y0 = Fma(weights, All(input[0]), y0);
                        y1 = Fma(weights, All(input[nodes]), y1);
                        y2 = Fma(weights, All(input[2 * nodes]), y2);
                        y3 = Fma(weights, All(input[3 * nodes]), y3);
                    }

                    var target = x.Block(block) + first;
                    target[0] = y0 * factor;
                    target[p1] = y1 * factor;
                    target[p2] = y2 * factor;
                    target[p3] = y3 * factor;
                }
            }
        }
    }
}
