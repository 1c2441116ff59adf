using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Columns;

/// <summary>A vector in the Cartesian frame of <see cref="Directions"/>. The components beyond its rank are 0.</summary>
internal readonly record struct Direction(double X, double Y, double Z)
{
    public Direction Unit => this * (1 / Math.Sqrt(Dot(this)));

    public static Direction operator +(Direction a, Direction b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Direction operator *(Direction a, double factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    public double Dot(Direction other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

    public Direction Cross(Direction b) => new((Y * b.Z) - (Z * b.Y), (Z * b.X) - (X * b.Z), (X * b.Y) - (Y * b.X));
}

/// <summary>
/// A Cartesian frame for the wave vectors of a zone, in units of one over the shortest lattice vector, and a coarse set
/// of directions in it. Directions that a symmetry of Q makes equal are listed once.
/// </summary>
internal sealed class Directions
{
    private const int InPlane = 48, CubeHalfSide = 3;

    private static readonly ConditionalWeakTable<OrbitalZone, Directions> Known = [];

    private readonly ConcurrentDictionary<long, (Direction[] All, int Sparse)> _distinct = [];

    // The point group's isometries, as integer matrices and as the rows of their Cartesian form.
    private readonly List<(int[] Matrix, Direction[] Rows)> _isometries = [];

    private Directions(OrbitalZone zone)
    {
        var mesh = zone.Axes;
        int[] axes = [.. Enumerable.Range(mesh.First, mesh.Rank).Where(mesh.HasHoppingAlong)];
        Rank = axes.Length;
        Matrix<double> Among(Func<int, int, double> entry) =>
            Matrix<double>.Build.Dense(3, 3, (i, j) => i < Rank && j < Rank ? entry(axes[i], axes[j]) : i == j ? 1 : 0);
        static Direction Row(Matrix<double> matrix, int i) => new(matrix[i, 0], matrix[i, 1], matrix[i, 2]);

        // The rows of this factor are the lattice vectors, and the columns of its inverse the reciprocal ones over 2π.
        var vectors = Among(mesh.Metric).Cholesky().Factor;
        var inverse = vectors.Inverse();
        for (int i = 0; i < Rank; i++)
        {
            LatticeVectors[axes[i]] = Row(vectors, i);
            Farthest = double.Hypot(Farthest, Math.PI * inverse.Column(i).L2Norm());
            Finest = Math.Min(Finest, Math.PI / (mesh.Sides[axes[i]] * vectors.Row(i).L2Norm()));
        }

        foreach (int[] matrix in zone.Symmetry.Group.Operations)
        {
            var cartesian = inverse * Among((i, j) => matrix[(3 * j) + i]) * vectors;
            if ((cartesian.TransposeThisAndMultiply(cartesian) - Matrix<double>.Build.DenseIdentity(3)).FrobeniusNorm() < 1e-4)
                _isometries.Add((matrix, [Row(cartesian, 0), Row(cartesian, 1), Row(cartesian, 2)]));
        }
    }

    /// <summary>The number of the mesh's axes along which χ varies.</summary>
    public int Rank { get; }

    /// <summary>For each axis of the mesh; 0 where χ does not vary. Its product with a wave vector is the phase along that axis.</summary>
    public Direction[] LatticeVectors { get; } = new Direction[3];

    /// <summary>No point of the zone is further from the nearest copy of Q.</summary>
    public double Farthest { get; }

    /// <summary>Half the spacing of the mesh, below which a series has no features.</summary>
    public double Finest { get; } = double.PositiveInfinity;

    /// <summary>The largest angle between neighbouring directions.</summary>
    public double Spacing => Rank == 3 ? 1.0 / CubeHalfSide : 2 * Math.PI / InPlane;

    public static Directions Of(OrbitalZone zone) => Known.GetValue(zone, key => new(key));

    /// <summary>The unit vectors around a wave vector, which is in units of π along the mesh's axes.</summary>
    /// <returns>All of them, and how many at the start form a sparse set, about 45° apart.</returns>
    public (Direction[] All, int Sparse) Around(double[] q)
    {
        long kept = 0;
        for (int i = 0; i < Math.Min(_isometries.Count, 63); i++)
            kept |= Keeps(_isometries[i].Matrix, q) ? 1L << i : 0;
        return _distinct.GetOrAdd(kept, static (group, self) => self.Distinct(group), this);
    }

    private static bool Keeps(int[] m, double[] q)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            double periods = ((m[axis] * q[0]) + (m[3 + axis] * q[1]) + (m[6 + axis] * q[2]) - q[axis]) / 2;
            if (Math.Abs(periods - Math.Round(periods)) > WaveVectors.Resolution)
                return false;
        }

        return true;
    }

    private (Direction[] All, int Sparse) Distinct(long group)
    {
        List<Direction> distinct = [];
        double same = Math.Cos(Spacing / 3);
        int sparse = 0;
        foreach (var (direction, isSparse) in All().OrderBy(entry => !entry.IsSparse))
        {
            bool isNew = true;
            for (int i = 0; i < Math.Min(_isometries.Count, 63) && isNew; i++)
            {
                var rows = _isometries[i].Rows;
                var image = new Direction(rows[0].Dot(direction), rows[1].Dot(direction), rows[2].Dot(direction));
                isNew = (group & (1L << i)) == 0 || !distinct.Exists(known => known.Dot(image) > same);
            }

            if (isNew)
                distinct.Add(direction);
            sparse = isSparse ? distinct.Count : sparse;
        }

        return ([.. distinct], sparse);
    }

    // In space they point at a grid on the faces of a cube.
    private IEnumerable<(Direction Direction, bool IsSparse)> All()
    {
        if (Rank < 3)
        {
            int count = Rank == 2 ? InPlane : 2;
            return Enumerable.Range(0, count).Select(i =>
                (new Direction(double.CosPi(2.0 * i / count), double.SinPi(2.0 * i / count), 0), 8 * i % count == 0));
        }

        var side = Enumerable.Range(-CubeHalfSide, (2 * CubeHalfSide) + 1);
        return from x in side
               from y in side
               from z in side
               where Math.Max(Math.Abs(x), Math.Max(Math.Abs(y), Math.Abs(z))) == CubeHalfSide
               select (new Direction(x, y, z).Unit, (x % CubeHalfSide, y % CubeHalfSide, z % CubeHalfSide) == (0, 0, 0));
    }
}
