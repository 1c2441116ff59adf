using System.Numerics;

namespace Tpsc.Physics.Kernels;

/// <summary>
/// An immutable complex matrix over orbitals, for work at single points. One of size 1 is held as a plain number, so that
/// the same equations serve one band without allocating.
/// </summary>
internal readonly struct SmallMatrix
{
    private readonly Complex _number;
    private readonly Complex[]? _entries;

    /// <param name="entries">Row by row; the matrix keeps the array.</param>
    public SmallMatrix(int size, Complex[] entries) =>
        (Size, _number, _entries) = (size, entries[0], size == 1 ? null : entries);

    private SmallMatrix(Complex number) => (Size, _number) = (1, number);

    public int Size { get; }

    public Complex Trace
    {
        get
        {
            var sum = _number;
            for (int a = 1; a < Size; a++)
                sum += this[a, a];
            return sum;
        }
    }

    /// <summary>The sum of all entries.</summary>
    public Complex Total => _entries?.Aggregate(Complex.Add) ?? _number;

    /// <summary>The size of the largest entry.</summary>
    public double Largest => _entries?.Max(Complex.Abs) ?? Complex.Abs(_number);

    public SmallMatrix Adjoint =>
        Size == 1 ? new(Complex.Conjugate(_number)) : Combine(this, this, (m, _, a, b) => Complex.Conjugate(m[b, a]));

    /// <summary>A in A + iB, with A and B Hermitian.</summary>
    public SmallMatrix RealPart => Size == 1 ? new(_number.Real) : (this + Adjoint) * 0.5;

    public Complex this[int row, int column] => _entries is null ? _number : _entries[(row * Size) + column];

    public static SmallMatrix operator +(SmallMatrix x, SmallMatrix y) =>
        x.Size == 1 ? new(x._number + y._number) : Combine(x, y, (x, y, a, b) => x[a, b] + y[a, b]);

    public static SmallMatrix operator -(SmallMatrix x, SmallMatrix y) =>
        x.Size == 1 ? new(x._number - y._number) : Combine(x, y, (x, y, a, b) => x[a, b] - y[a, b]);

    /// <summary>A number stands for that multiple of the identity.</summary>
    public static SmallMatrix operator -(Complex z, SmallMatrix y) =>
        y.Size == 1 ? new(z - y._number) : Combine(new(z), y, (z, y, a, b) => (a == b ? z._number : 0) - y[a, b]);

    public static SmallMatrix operator *(SmallMatrix x, Complex factor) =>
        x.Size == 1 ? new(x._number * factor) : Combine(new(factor), x, (factor, x, a, b) => x[a, b] * factor._number);

    public static SmallMatrix operator *(SmallMatrix x, SmallMatrix y) =>
        x.Size == 1 ? new(x._number * y._number) : Product(x._entries!, y._entries!, x.Size);

    public static SmallMatrix Of(int size, Func<int, int, Complex> entry)
    {
        if (size == 1)
            return new(entry(0, 0));
        var entries = new Complex[size * size];
        for (int i = 0; i < entries.Length; i++)
            entries[i] = entry(i / size, i % size);
        return new(size, entries);
    }

    /// <summary>
    /// The Hermitian matrix that M² real numbers stand for. Entry aM + b holds the real part of F_ab for a ≤ b, and the
    /// imaginary part of F_ba for a > b.
    /// </summary>
    public static SmallMatrix Unpack(int size, ReadOnlySpan<double> packed)
    {
        if (size == 1)
            return new(packed[0]);
        var entries = new Complex[size * size];
        for (int a = 0; a < size; a++)
        {
            for (int b = a; b < size; b++)
            {
                double re = packed[(a * size) + b], im = a == b ? 0 : packed[(b * size) + a];
                (entries[(b * size) + a], entries[(a * size) + b]) = (new(re, -im), new(re, im));
            }
        }

        return new(size, entries);
    }

    /// <summary>One of the numbers that <see cref="Unpack"/> takes.</summary>
    public double Packed(int element) => element / Size <= element % Size
        ? this[element / Size, element % Size].Real
        : this[element % Size, element / Size].Imaginary;

    /// <summary>By Gauss-Jordan elimination with partial pivoting.</summary>
    public SmallMatrix Inverse()
    {
        if (_entries is null)
            return new(1 / _number);
        int n = Size;
        Complex[] m = [.. _entries], inverse = new Complex[n * n];
        for (int a = 0; a < n; a++)
            inverse[a * (n + 1)] = 1;
        for (int column = 0; column < n; column++)
        {
            int pivot = column;
            for (int row = column + 1; row < n; row++)
                pivot = Complex.Abs(m[(row * n) + column]) > Complex.Abs(m[(pivot * n) + column]) ? row : pivot;
            var scale = 1 / m[(pivot * n) + column];
            for (int b = 0, from = pivot * n, to = column * n; b < n; b++, from++, to++)
                (m[from], m[to], inverse[from], inverse[to]) = (m[to], m[from] * scale, inverse[to], inverse[from] * scale);
            for (int row = 0; row < n; row++)
            {
                var factor = m[(row * n) + column];
                for (int b = 0; b < n && row != column; b++)
                {
                    m[(row * n) + b] -= factor * m[(column * n) + b];
                    inverse[(row * n) + b] -= factor * inverse[(column * n) + b];
                }
            }
        }

        return new(n, inverse);
    }

    /// <summary>Some of the rows, and the same columns.</summary>
    public SmallMatrix Among(int[] rows)
    {
        var m = this;
        return rows.Length == Size ? m : Of(rows.Length, (a, b) => m[rows[a], rows[b]]);
    }

    /// <summary>The matrix with its rows and its columns multiplied by these factors; null stands for ones.</summary>
    public SmallMatrix Scaled(double[]? rows, double[]? columns)
    {
        if (Size == 1)
            return new(_number * ((rows?[0] ?? 1) * (columns?[0] ?? 1)));
        var m = this;
        return Of(Size, (a, b) => m[a, b] * ((rows?[a] ?? 1) * (columns?[b] ?? 1)));
    }

    /// <summary>The eigenvalues of a Hermitian matrix, largest first, and the eigenvectors as columns.</summary>
    /// <param name="signs">See <see cref="LaneMatrices.Diagonalise"/>.</param>
    public (double[] Values, SmallMatrix Vectors) Eigen(double[]? signs = null)
    {
        if (Size == 1)
            return ([_number.Real * (signs?[0] ?? 1)], new(1));
        int n = Size;
        var modes = new HermitianModes(1, n);
        modes.Solve([.. Enumerable.Range(0, n * n).Select(Packed)], n, [.. Enumerable.Range(0, n)], signs, 0, 1);
        return ([.. modes.Values.AsSpan(0, n)], modes.VectorsAt(0));
    }

    /// <summary>A function of a Hermitian matrix.</summary>
    public SmallMatrix Map(Converter<double, double> function)
    {
        if (Size == 1)
            return new(function(_number.Real));
        var (values, vectors) = Eigen();
        return vectors.Scaled(null, Array.ConvertAll(values, function)) * vectors.Adjoint;
    }

    private static SmallMatrix Product(Complex[] x, Complex[] y, int n)
    {
        var product = new Complex[n * n];
        for (int i = 0; i < x.Length; i++)
        {
            var (row, inner) = Math.DivRem(i, n);
            for (int column = 0; column < n && x[i] != 0; column++)
                product[(row * n) + column] += x[i] * y[(inner * n) + column];
        }

        return new(n, product);
    }

    private static SmallMatrix Combine(SmallMatrix x, SmallMatrix y, Func<SmallMatrix, SmallMatrix, int, int, Complex> entry) =>
        Of(y.Size, (a, b) => entry(x, y, a, b));
}
