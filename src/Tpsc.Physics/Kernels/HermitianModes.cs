using System.Numerics;
using Tpsc.Physics.Resources;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Kernels;

/// <summary>
/// The eigenvalues and eigenvectors of one Hermitian matrix at each of many points, found eight points at a time.
/// </summary>
internal sealed unsafe class HermitianModes(int points, int size)
{
    public int Size { get; } = size;

    /// <summary>
    /// Eigenvalue n of a point, largest first, is at point × Size + n. Padded with zeros to whole vectors.
    /// </summary>
    public double[] Values { get; } = new double[Padded(points * size)];

    /// <summary>
    /// Component a of eigenvector n is at (point × Size + a) × Size + n. Empty for a size of 1, where it is 1.
    /// </summary>
    public Complex[] Vectors { get; } = new Complex[size == 1 ? 0 : points * size * size];

    /// <summary>A point's eigenvectors, as columns.</summary>
    public SmallMatrix VectorsAt(int point) =>
        new(Size, Size == 1 ? [1] : Vectors[(point * Size * Size)..((point + 1) * Size * Size)]);

    /// <summary>Diagonalises F on a range of points, among some of its rows and columns.</summary>
    /// <param name="packed">For each point from <paramref name="start"/> on, F as <see cref="SmallMatrix.Unpack"/> takes it.</param>
    /// <param name="orbitals">The size of F.</param>
    /// <param name="block">The rows to keep, in rising order.</param>
    /// <param name="signs">One for each of those; see <see cref="LaneMatrices.Diagonalise"/>.</param>
    public void Solve(ReadOnlySpan<double> packed, int orbitals, int[] block, double[]? signs, int start, int end)
    {
        int n = Size, elements = orbitals * orbitals;
        if (n == 1)
        {
            for (int point = start; point < end; point++)
                Values[point] = (signs?[0] ?? 1) * packed[((point - start) * elements) + (block[0] * (orbitals + 1))];
            return;
        }

        using var buffer = NativeBuffer.Rent(4L * Width * n * n);
        ComplexLanes* matrix = (ComplexLanes*)buffer.Data, vectors = matrix + (n * n);
        for (int first = start; first < end; first += Width)
        {
            for (int i = 0; i < n * n; i++)
            {
                int a = block[i / n], b = block[i % n], re = (Math.Min(a, b) * orbitals) + Math.Max(a, b),
                    im = (Math.Max(a, b) * orbitals) + Math.Min(a, b);
                vectors[i] = new(All(a == b ? 1 : 0), default);
                for (int lane = 0; lane < Width; lane++)
                {
                    int point = (Math.Min(first + lane, end - 1) - start) * elements;
                    ((double*)(matrix + i))[lane] = packed[point + re];
                    ((double*)(matrix + i))[Width + lane] = Math.Sign(b - a) * packed[point + im];
                }
            }

            LaneMatrices.Diagonalise(matrix, vectors, n, signs);
            for (int lane = 0; lane < Width && first + lane < end; lane++)
                Keep(first + lane, (double*)matrix + lane, (double*)vectors + lane);
        }
    }

    private void Keep(int point, double* matrix, double* vectors)
    {
        const int Stride = 2 * Width;
        int n = Size;
        for (int mode = 0; mode < n; mode++)
        {
            double value = matrix[mode * (n + 1) * Stride];
            int rank = 0;
            for (int other = 0; other < n; other++)
                rank += matrix[other * (n + 1) * Stride] is var rival
                    && (rival > value || (rival == value && other < mode)) ? 1 : 0;
            Values[(point * n) + rank] = value;
            for (int a = 0; a < n; a++)
                Vectors[(((point * n) + a) * n) + rank] = new(
                    vectors[((a * n) + mode) * Stride], vectors[(((a * n) + mode) * Stride) + Width]);
        }
    }
}
