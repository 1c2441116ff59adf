using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Analyses.Spectra.Kernels;

/// <summary>
/// A complex matrix function at eight wave vectors, one in each lane, with one row for each time or frequency. A matrix
/// is A + iB with both parts Hermitian and packed, so that linear steps treat its M² elements as plain complex numbers.
/// </summary>
internal sealed unsafe class Tile : IDisposable
{
    private readonly NativeBuffer _buffer;

    public Tile(int rows, int size)
    {
        (Rows, Size, Elements) = (rows, size, size * size);
        _buffer = NativeBuffer.Rent(Bytes(rows, size) / sizeof(double));
        Re = (Lanes*)_buffer.Data;

        // Whole vectors of rows are kept, so that the transposes need no remainder.
        Im = Re + ((nint)Padded(rows) * Elements);
    }

    public int Rows { get; }

    /// <summary>The rows of a matrix: orbitals or operators.</summary>
    public int Size { get; }

    public int Elements { get; }

    /// <summary>A, with element e of a row at row × M² + e.</summary>
    public Lanes* Re { get; }

    /// <summary>B.</summary>
    public Lanes* Im { get; }

    public Complex this[int row, int element, int lane]
    {
        get
        {
            nint i = ((((nint)row * Elements) + element) * Width) + lane;
            return new(((double*)Re)[i], ((double*)Im)[i]);
        }

        set
        {
            nint i = ((((nint)row * Elements) + element) * Width) + lane;
            (((double*)Re)[i], ((double*)Im)[i]) = (value.Real, value.Imaginary);
        }
    }

    public static long Bytes(long rows, int size) =>
        2L * Width * sizeof(double) * ((rows + Width - 1) / Width * Width) * size * size;

    /// <summary>The mean of the diagonal.</summary>
    public Complex Trace(int row, int lane)
    {
        var sum = this[row, 0, lane];
        for (int element = Size + 1; element < Elements; element += Size + 1)
            sum += this[row, element, lane];
        return sum * (1.0 / Size);
    }

    public Complex Sum(int row, int[] elements, int lane)
    {
        Complex sum = 0;
        foreach (int element in elements)
            sum += this[row, element, lane];
        return sum;
    }

    public void Clear() => NativeMemory.Clear(Re, (nuint)Bytes(Rows, Size));

    /// <summary>Reads the wave vectors from this one on, with a row for each node. Lanes past the last one are 0.</summary>
    /// <param name="im">Null for a real function.</param>
    public void Load(NodeArray re, NodeArray? im, int firstPoint)
    {
        if (im is null || LanesIn(re, firstPoint) < Width)
            Clear();
        Transpose(re, Re, firstPoint, 0, toTile: true);
        if (im is not null)
            Transpose(im, Im, firstPoint, 0, toTile: true);
    }

    /// <summary>The reverse of <see cref="Load"/>, for as many rows as the arrays have nodes.</summary>
    /// <param name="firstRow">The row of node 0, a whole number of vectors.</param>
    public void Store(NodeArray re, NodeArray im, int firstPoint, int firstRow = 0)
    {
        Transpose(re, Re, firstPoint, firstRow, toTile: false);
        Transpose(im, Im, firstPoint, firstRow, toTile: false);
    }

    /// <summary>F_j ← factors_j F_j.</summary>
    [MethodImpl(Hot)]
    public void Scale(double[] factors)
    {
        Lanes* re = Re, im = Im;
        for (int row = 0; row < Rows; row++)
        {
            var factor = All(factors[row]);
            for (int element = 0; element < Elements; element++, re++, im++)
                (*re, *im) = (*re * factor, *im * factor);
        }
    }

    /// <summary>F_j ← F_j + factors_j X_j.</summary>
    [MethodImpl(Hot)]
    public void AddScaled(Complex[] factors, Tile x)
    {
        Lanes* re = Re, im = Im, xRe = x.Re, xIm = x.Im;
        for (int row = 0; row < Rows; row++)
        {
            ComplexLanes factor = new(All(factors[row].Real), All(factors[row].Imaginary));
            for (int element = 0; element < Elements; element++, re++, im++)
            {
                var sum = ComplexLanes.Fma(new(*xRe++, *xIm++), factor, new(*re, *im));
                (*re, *im) = (sum.Re, sum.Im);
            }
        }
    }

    /// <summary>F_j ← F_j + Σ_i weights_ji A_i, where A is the real part of another tile.</summary>
    public void AddProduct(RowWeights weights, Tile x)
    {
        const int Batch = 256;
        int columns = Elements * Width, inner = weights.Columns;
        var values = x.Re + ((nint)weights.First * Elements);
        using var some = weights.Elements is null ? null : new Tile(inner, Size);
        some?.Clear();
        foreach (int element in weights.Elements ?? [])
        {
            for (int i = element; i < inner * Elements; i += Elements)
                some!.Re[i] = values[i];
        }

        var source = new ReadOnlySpan<double>(some is null ? values : some.Re, inner * columns);
        for (int row = 0; row < Rows; row += Batch)
        {
            int length = Math.Min(Batch, Rows - row) * columns;
            Dense.AddProduct(new(Re + ((nint)row * Elements), length), weights.Re.AsSpan(row * inner), inner, 1, source,
                columns);
            Dense.AddProduct(new(Im + ((nint)row * Elements), length), weights.Im.AsSpan(row * inner), inner, 1, source,
                columns);
        }
    }

    /// <summary>
    /// F ← X + Y on all frequencies, from their upper halves, where X(−x) = X(x)* and Y(−x) = −Y(x)*. In time X is then
    /// the real part of F, and Y its imaginary part.
    /// </summary>
    [MethodImpl(Hot)]
    public void Join(Tile x, Tile y)
    {
        for (nint row = 0, i = 0; row < x.Rows; row++)
        {
            nint upper = (x.Rows + row) * Elements, lower = (x.Rows - 1 - row) * Elements;
            for (int element = 0; element < Elements; element++, i++)
            {
                (Re[upper + element], Im[upper + element]) = (x.Re[i] + y.Re[i], x.Im[i] + y.Im[i]);
                (Re[lower + element], Im[lower + element]) = (x.Re[i] - y.Re[i], y.Im[i] - x.Im[i]);
            }
        }
    }

    public void Dispose() => _buffer.Dispose();

    private int LanesIn(NodeArray array, int firstPoint) => Math.Clamp((array.Points / Elements) - firstPoint, 0, Width);

    [MethodImpl(Hot)]
    private void Transpose(NodeArray array, Lanes* part, int firstPoint, int firstRow, bool toTile)
    {
        int lanes = LanesIn(array, firstPoint);
        nint step = (nint)Elements * Width;
        for (int block = 0; block < Math.Min(array.Blocks, Blocks(Rows - firstRow)); block++)
        {
            double* nodes = (double*)(array.Block(block) + ((nint)firstPoint * Elements));
            for (int lane = 0; lane < lanes; lane++)
            {
                double* column = (double*)part + ((firstRow + (block * Width)) * step) + lane;
                for (int element = 0; element < Elements; element++, nodes += Width, column += Width)
                {
                    if (toTile)
                        Move(column, step, nodes, 1);
                    else
                        Move(nodes, 1, column, step);
                }
            }
        }
    }

    [MethodImpl(Inline)]
    private static void Move(double* to, nint toStep, double* from, nint fromStep)
    {
        for (int half = 0; half < 2; half++, to += 4 * toStep, from += 4 * fromStep)
        {
            (*to, to[toStep], to[2 * toStep], to[3 * toStep]) =
                (*from, from[fromStep], from[2 * fromStep], from[3 * fromStep]);
        }
    }
}
