using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace Tpsc.Physics.Lattices;

/// <summary>
/// The three Cartesian lattice vectors. Only lengths and angles depend on them: ξ, the warnings and the plots.
/// </summary>
internal sealed class UnitCell : IEquatable<UnitCell>
{
    private readonly double[] _rows, _metric = new double[9];
    private readonly double _shortest;

    /// <param name="rows">The three vectors, one after another.</param>
    /// <exception cref="ArgumentException">They are not nine finite numbers, or span no volume.</exception>
    public UnitCell(ReadOnlySpan<double> rows)
        : this(rows, null)
    {
    }

    // Other axes of the same lattice have its volume and its shortest vector, however skew they are.
    private UnitCell(ReadOnlySpan<double> rows, UnitCell? sameLattice)
    {
        _rows = Array.ConvertAll(rows.ToArray(), x => x + 0.0);
        if (_rows.Length != 9 || !Array.TrueForAll(_rows, x => Math.Abs(x) <= 1e30))
            throw new ArgumentException("A cell is three lattice vectors, each of three finite numbers.");
        for (int i = 0; i < 27; i++)
            _metric[i / 3] += _rows[(i / 9 * 3) + (i % 3)] * _rows[(i / 3 % 3 * 3) + (i % 3)];
        double[] g = _metric;
        double volume = (g[0] * ((g[4] * g[8]) - (g[5] * g[7]))) - (g[1] * ((g[3] * g[8]) - (g[5] * g[6])))
            + (g[2] * ((g[3] * g[7]) - (g[4] * g[6])));
        if (sameLattice is null && !(volume > 1e-10 * g[0] * g[4] * g[8]))
            throw new ArgumentException(Invariant($"The cell {this} has no volume: its three vectors lie in one plane."));

        _shortest = sameLattice?._shortest ?? Math.Min(g[0], Math.Min(g[4], g[8]));
        foreach (int[] v in sameLattice is not null || g is [_, 0, 0, _, _, 0, _, _, _] ? [] : IntegerBasis.Reduced(g))
            _shortest = Math.Min(_shortest, IntegerBasis.Product(g, v, v));

        // Right and hexagonal angles stay exact.
        for (int i = 0; i < 9; i++)
            g[i] = Math.Abs((2 * g[i] / _shortest) - Math.Round(2 * g[i] / _shortest)) < 1e-15
                ? Math.Round(2 * g[i] / _shortest) / 2
                : g[i] / _shortest;
    }

    public static UnitCell Orthonormal { get; } = new([1, 0, 0, 0, 1, 0, 0, 0, 1]);

    /// <summary>The first two axes are 120° apart.</summary>
    public static UnitCell Hexagonal { get; } = new([1, 0, 0, -0.5, Math.Sqrt(3) / 2, 0, 0, 0, 1]);

    /// <summary>The three vectors as they were given, one after another.</summary>
    public IReadOnlyList<double> Rows => _rows;

    /// <inheritdoc cref="UnitCell(ReadOnlySpan{double})"/>
    public static UnitCell Of(IReadOnlyList<IReadOnlyList<double>> vectors) =>
        new(vectors.All(v => v.Count == 3) ? vectors.SelectMany(v => v).ToArray() : []);

    /// <summary>The scalar product of two lattice vectors, in units of the lattice's shortest vector.</summary>
    public double Metric(int a, int b) => _metric[(3 * a) + b];

    /// <summary>All nine of those, row by row.</summary>
    public double[] Metric() => [.. _metric];

    /// <summary>The same lattice along other axes, which are the columns of a matrix with determinant ±1.</summary>
    public UnitCell Along(int[] axes)
    {
        double[] rows = new double[9];
        for (int i = 0; i < 27; i++)
            rows[i / 3] += axes[(i % 3 * 3) + (i / 9)] * _rows[(i % 3 * 3) + (i / 3 % 3)];
        return new(rows, this);
    }

    /// <summary>
    /// The Cartesian principal values, largest first, of a symmetric tensor such as Σ R_i R_j in lattice coordinates. Every
    /// point needs them, and a library's eigensolver would take longer than a small point does.
    /// </summary>
    public double[] PrincipalValues(double[] tensor)
    {
        double[] m = new double[9];
        for (int i = 0; i < 81; i++)
            m[i / 9] += _rows[(i % 9 / 3 * 3) + (i / 27)] * tensor[i % 9] * _rows[(i % 3 * 3) + (i / 9 % 3)] / _shortest;

        // Jacobi's rotations, each of which clears one entry off the diagonal.
        for (int step = 0; step < 24; step++)
        {
            int p = step % 3, q = (p + 1) % 3, r = (p + 2) % 3;
            double off = m[(3 * p) + q], half = (m[4 * q] - m[4 * p]) / 2, x = m[(3 * r) + p], y = m[(3 * r) + q];
            if (Math.Abs(off) <= 1e-20 * (Math.Abs(m[4 * p]) + Math.Abs(m[4 * q])))
                continue;
            double tan = off / (half + Math.CopySign(double.Hypot(half, off), half)), cos = 1 / Math.Sqrt(1 + (tan * tan));
            (m[4 * p], m[4 * q], m[(3 * p) + q], m[(3 * q) + p]) = (m[4 * p] - (tan * off), m[4 * q] + (tan * off), 0, 0);
            m[(3 * r) + p] = m[(3 * p) + r] = cos * (x - (tan * y));
            m[(3 * r) + q] = m[(3 * q) + r] = cos * (y + (tan * x));
        }

        double[] values = [m[0], m[4], m[8]];
        Array.Sort(values);
        return [values[2], values[1], values[0]];
    }

    /// <summary>The Cartesian component of such a tensor along the normal of the planes with these Miller indices.</summary>
    public double Across(int[] planes, double[] tensor) => IntegerBasis.Product(tensor, planes, planes)
        / IntegerBasis.Product(Matrix<double>.Build.Dense(3, 3, _metric).Inverse().ToColumnMajorArray(), planes, planes);

    public bool Equals(UnitCell? other) => other is not null && _rows.AsSpan().SequenceEqual(other._rows);

    public override bool Equals(object? obj) => Equals(obj as UnitCell);

    public override int GetHashCode() => HashCode.Combine(_rows[0], _rows[4], _rows[8]);

    public override string ToString() =>
        "[" + string.Join(", ", _rows.Chunk(3).Select(v => Invariant($"[{v[0]}, {v[1]}, {v[2]}]"))) + "]";
}
