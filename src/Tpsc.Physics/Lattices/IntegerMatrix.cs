using System.Runtime.CompilerServices;

namespace Tpsc.Physics.Lattices;

/// <summary>Integer 3 × 3 matrices, as nine entries row by row.</summary>
internal static class IntegerMatrix
{
    public static int[] Identity { get; } = [1, 0, 0, 0, 1, 0, 0, 0, 1];

    public static bool Same(int[] a, int[] b) => a.AsSpan().SequenceEqual(b);

    public static int[] Negated(int[] m) => Array.ConvertAll(m, entry => -entry);

    public static int[] Transposed(int[] m) => [m[0], m[3], m[6], m[1], m[4], m[7], m[2], m[5], m[8]];

    public static int Determinant(int[] m) =>
        (m[0] * Cofactor(m, 0, 0)) + (m[1] * Cofactor(m, 0, 1)) + (m[2] * Cofactor(m, 0, 2));

    /// <summary>For a determinant of ±1.</summary>
    public static int[] Inverse(int[] m)
    {
        int[] inverse = new int[9];
        for (int i = 0; i < 9; i++)
            inverse[i] = Determinant(m) * Cofactor(m, i % 3, i / 3);
        return inverse;
    }

    public static int[] Product(int[] a, int[] b)
    {
        int[] product = new int[9];
        for (int i = 0; i < 9; i++)
            product[i] = (a[i / 3 * 3] * b[i % 3]) + (a[(i / 3 * 3) + 1] * b[3 + (i % 3)])
                + (a[(i / 3 * 3) + 2] * b[6 + (i % 3)]);
        return product;
    }

    /// <summary>Mr.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int X, int Y, int Z) Apply(int[] m, int x, int y, int z) =>
        ((m[0] * x) + (m[1] * y) + (m[2] * z), (m[3] * x) + (m[4] * y) + (m[5] * z), (m[6] * x) + (m[7] * y) + (m[8] * z));

    /// <summary>Mᵀq, which is how a wave vector follows r → Mr.</summary>
    public static double[] OnWaveVector(int[] m, double[] q) =>
    [
        (m[0] * q[0]) + (m[3] * q[1]) + (m[6] * q[2]),
        (m[1] * q[0]) + (m[4] * q[1]) + (m[7] * q[2]),
        (m[2] * q[0]) + (m[5] * q[1]) + (m[8] * q[2]),
    ];

    private static int Cofactor(int[] m, int row, int column)
    {
        int r1 = (row + 1) % 3 * 3, r2 = (row + 2) % 3 * 3, c1 = (column + 1) % 3, c2 = (column + 2) % 3;
        return (m[r1 + c1] * m[r2 + c2]) - (m[r1 + c2] * m[r2 + c1]);
    }
}
