using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Tpsc.Physics.Kernels.ComplexLanes;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Kernels;

/// <summary>Linear algebra on eight complex n × n matrices at once, one in each lane. They are stored row by row.</summary>
internal static unsafe class LaneMatrices
{
    private const int MostSweeps = 40;

    /// <summary>m ← A + iB, from two Hermitian matrices packed as in <see cref="SmallMatrix.Unpack"/>.</summary>
    [MethodImpl(Hot)]
    public static void Unpack(ComplexLanes* m, Lanes* real, Lanes* imaginary, int n)
    {
        for (int a = 0; a < n; a++)
        {
            m[a * (n + 1)] = new(real[a * (n + 1)], imaginary[a * (n + 1)]);
            for (int upper = (a * n) + a + 1, lower = upper + n - 1; upper < (a + 1) * n; upper++, lower += n)
            {
                m[upper] = new(real[upper] - imaginary[lower], imaginary[upper] + real[lower]);
                m[lower] = new(real[upper] + imaginary[lower], imaginary[upper] - real[lower]);
            }
        }
    }

    /// <summary>The reverse of <see cref="Unpack"/>.</summary>
    [MethodImpl(Hot)]
    public static void Pack(Lanes* real, Lanes* imaginary, ComplexLanes* m, int n)
    {
        for (int a = 0; a < n; a++)
        {
            real[a * (n + 1)] = m[a * (n + 1)].Re;
            imaginary[a * (n + 1)] = m[a * (n + 1)].Im;
            for (int upper = (a * n) + a + 1, lower = upper + n - 1; upper < (a + 1) * n; upper++, lower += n)
            {
                ComplexLanes sum = (m[upper] + m[lower]) * All(0.5), difference = (m[upper] - m[lower]) * All(0.5);
                real[upper] = sum.Re;
                real[lower] = difference.Im;
                imaginary[upper] = sum.Im;
                imaginary[lower] = -difference.Re;
            }
        }
    }

    /// <summary>product ← x y.</summary>
    [MethodImpl(Hot)]
    public static void Multiply(ComplexLanes* product, ComplexLanes* x, ComplexLanes* y, int n)
    {
        for (var end = x + (n * n); x < end; x += n)
        {
            for (int b = 0; b < n; b++)
            {
                ComplexLanes sum = default;
                var column = y + b;
                for (int c = 0; c < n; c++, column += n)
                    sum = Fma(x[c], *column, sum);
                *product++ = sum;
            }
        }
    }

    /// <summary>Re Tr xy.</summary>
    [MethodImpl(Hot)]
    public static Lanes RealTrace(ComplexLanes* x, ComplexLanes* y, int n)
    {
        Lanes sum = default;
        for (int a = 0; a < n; a++)
        {
            for (int b = 0; b < n; b++)
                sum += RealProduct(x[(a * n) + b], y[(b * n) + a]);
        }

        return sum;
    }

    /// <summary>
    /// Inverts in place, without pivoting. That is stable where the imaginary part is definite, as that of G⁻¹ is.
    /// </summary>
    [MethodImpl(Hot)]
    public static void Invert(ComplexLanes* m, int n)
    {
        for (int a = 0; a < n; a++)
        {
            var pivot = m + (a * n);
            var scale = Inverse(pivot[a]);
            pivot[a] = new(Lanes.One, default);
            for (int b = 0; b < n; b++)
                pivot[b] *= scale;
            for (var row = m; row < m + (n * n); row += n)
            {
                if (row == pivot)
                    continue;
                ComplexLanes factor = new(-row[a].Re, -row[a].Im);
                row[a] = default;
                for (int b = 0; b < n; b++)
                    row[b] = Fma(factor, pivot[b], row[b]);
            }
        }
    }

    /// <summary>
    /// Diagonalises Hermitian matrices by Jacobi's rotations, and applies those to the columns of <paramref name="vectors"/>
    /// unless that is null. An eigenvalue that is small because its whole row is small keeps its relative accuracy.
    /// </summary>
    /// <param name="signs">
    /// If given, the eigenvalues are those of diag(signs) m. Between two opposite signs the rotation is then hyperbolic
    /// (Veselić's method), which needs m to be positive up to a multiple of diag(signs).
    /// </param>
    [MethodImpl(Hot)]
    public static void Diagonalise(ComplexLanes* m, ComplexLanes* vectors, int n, double[]? signs = null)
    {
        Lanes floor = default;
        for (int i = 0; i < n * n; i++)
            floor = Fma(SquaredSize(m[i]), All(1e-64), floor);
        bool rotated = true;
        for (int sweep = 0; rotated && sweep < MostSweeps; sweep++)
        {
            rotated = false;
            for (int p = 0; p < n; p++)
            {
                for (int q = p + 1; q < n; q++)
                {
                    Lanes first = m[p * (n + 1)].Re, second = m[q * (n + 1)].Re, square = SquaredSize(m[(p * n) + q]);
                    var needed = Vector512.GreaterThan(square, Fma(Vector512.Abs(first * second), All(1e-32), floor));
                    Lanes turn = All(signs is null ? 1 : signs[p] * signs[q]), half = Fma(first, -turn, second) * All(0.5);
                    Lanes signed = square * turn, discriminant = Fma(half, half, signed);
                    needed &= Vector512.GreaterThan(discriminant, square * All(1e-12));
                    if (needed.AsInt64() == Vector512<long>.Zero)
                        continue;
                    rotated = true;
                    Lanes w = needed & (Lanes.One / (half + Vector512.CopySign(Vector512.Sqrt(discriminant), half)));
                    Lanes cos = Lanes.One / Vector512.Sqrt(Fma(w * w, signed, Lanes.One));
                    ComplexLanes sin = m[(p * n) + q] * (cos * w), back = new(-sin.Re, sin.Im);
                    RotateColumns(m + p, m + q, n, cos, sin * turn, back);
                    if (vectors is not null)
                        RotateColumns(vectors + p, vectors + q, n, cos, sin * turn, back);
                    for (int i = 0; i < n; i++)
                    {
                        m[(p * n) + i] = Conjugate(m[(i * n) + p]);
                        m[(q * n) + i] = Conjugate(m[(i * n) + q]);
                    }

                    m[p * (n + 1)] = new(Fma(-w, square, first), default);
                    m[q * (n + 1)] = new(Fma(w, signed, second), default);
                    m[(p * n) + q] = m[(q * n) + p] = default;
                }
            }
        }

        for (int p = 0; p < n && signs is not null; p++)
            m[p * (n + 1)].Re *= All(signs[p]);
    }

    /// <summary>Packs Σ_n factors_n v_n v_n† as in <see cref="SmallMatrix.Unpack"/>, for the columns v_n.</summary>
    [MethodImpl(Hot)]
    public static void Compose(Lanes* packed, ComplexLanes* vectors, Lanes* factors, int n)
    {
        for (int a = 0; a < n; a++)
        {
            for (int b = a; b < n; b++)
            {
                ComplexLanes sum = default;
                for (int mode = 0; mode < n; mode++)
                    sum = Fma(vectors[(a * n) + mode] * factors[mode], Conjugate(vectors[(b * n) + mode]), sum);
                packed[(b * n) + a] = sum.Im;
                packed[(a * n) + b] = sum.Re;
            }
        }
    }

    [MethodImpl(Inline)]
    private static void RotateColumns(ComplexLanes* p, ComplexLanes* q, int n, Lanes cos, ComplexLanes sin, ComplexLanes back)
    {
        for (int i = 0; i < n; i++, p += n, q += n)
        {
            ComplexLanes x = *p, y = *q;
            *p = Fma(y, back, x * cos);
            *q = Fma(x, sin, y * cos);
        }
    }
}
