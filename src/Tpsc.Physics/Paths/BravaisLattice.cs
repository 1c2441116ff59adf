using Tpsc.Physics.Lattices;

namespace Tpsc.Physics.Paths;

/// <summary>The lattice systems that have a standard path, and the rest: rhombohedral, monoclinic and triclinic.</summary>
internal enum LatticeSystem { Other, Orthorhombic, Tetragonal, Hexagonal, Cubic }

internal enum Centring { Primitive, Base, Body, Face }

/// <summary>
/// A Bravais lattice with its conventional cell, in the setting of Setyawan and Curtarolo. It is found from the lattice's
/// twofold axes, as Le Page does, and so does not depend on the cell that it was given in.
/// </summary>
/// <param name="Axes">The conventional a, b and c, in whole multiples of the given vectors.</param>
internal sealed record BravaisLattice(LatticeSystem System, Centring Centring, int[][] Axes)
{
    /// <param name="metric">The scalar products of three primitive vectors.</param>
    /// <param name="tolerance">The angle, in radians, by which an axis may miss the normal of its mirror plane.</param>
    public static BravaisLattice Of(double[] metric, double tolerance)
    {
        var twofold = TwofoldAxes(metric, tolerance);
        double Square(int[] v) => IntegerBasis.Product(metric, v, v);
        List<Twofold> Across(Twofold axis) => twofold.FindAll(other => other.IsNormalTo(axis));

        // Of equally long vectors, the given ones come first, in their order.
        int[][] ByLength(IEnumerable<Twofold> axes)
        {
            int[][] vectors = [.. axes.Select(axis => axis.Vector)];
            return [.. vectors.OrderBy(v => vectors.Count(other => Square(other) < (1 - (4 * tolerance)) * Square(v)))];
        }

        // A sixfold axis has six twofold ones across it, and a fourfold axis has four.
        if (twofold.Find(axis => Across(axis).Count == 6) is { } sixfold)
        {
            int[][] plane = ByLength(Across(sixfold));
            int sign = IntegerBasis.Product(metric, plane[0], plane[1]) < 0 ? 1 : -1;
            return new(LatticeSystem.Hexagonal, Centring.Primitive, [plane[0], [.. plane[1].Select(x => sign * x)], sixfold.Vector]);
        }

        var fourfold = twofold.FindAll(axis => Across(axis).Count == 4);
        if (fourfold.Count == 3)
            return Centred(LatticeSystem.Cubic, [.. fourfold.Select(axis => axis.Vector)]);
        if (fourfold.Count > 0)
            return Centred(LatticeSystem.Tetragonal, [.. ByLength(Across(fourfold[0]))[..2], fourfold[0].Vector]);

        var triples =
            from a in twofold
            from b in Across(a)
            from c in Across(a).Intersect(Across(b))
            select new[] { a.Vector, b.Vector, c.Vector };
        return triples.FirstOrDefault() is { } triple
            ? Centred(LatticeSystem.Orthorhombic, [.. triple.OrderBy(Square)])
            : new(LatticeSystem.Other, Centring.Primitive, [[1, 0, 0], [0, 1, 0], [0, 0, 1]]);
    }

    private static BravaisLattice Centred(LatticeSystem system, int[][] axes)
    {
        // Whether half the sum of these axes is a lattice vector.
        static bool Centre(IEnumerable<int[]> some) => Enumerable.Range(0, 3).All(i => some.Sum(v => v[i]) % 2 == 0);
        int[][] unique = Array.FindAll(axes, axis => Centre(axes.Where(other => other != axis)));
        return unique switch
        {
            [] => new(system, Centre(axes) ? Centring.Body : Centring.Primitive, axes),
            [var c] => new(system, Centring.Base, [.. axes.Where(axis => axis != c), c]),
            _ => new(system, Centring.Face, axes),
        };
    }

    /// <summary>
    /// A half turn about v takes a vector e to 2 (v·e)/(v·v) v − e, so v is an axis if that factor is whole for each
    /// primitive e. On a reduced basis, no component of an axis exceeds 2.
    /// </summary>
    private static List<Twofold> TwofoldAxes(double[] metric, double tolerance)
    {
        int[][] reduced = IntegerBasis.Reduced(metric);
        double Dot(int[] u, int[] v) => IntegerBasis.Product(metric, u, v);
        double shortest = reduced.Min(e => Dot(e, e));

        List<Twofold> axes = [];
        for (int code = 0; code < 125; code++)
        {
            int[] n = [(code / 25) - 2, (code / 5 % 5) - 2, (code % 5) - 2];
            int[] v = [.. Enumerable.Range(0, 3).Select(i => (n[0] * reduced[0][i]) + (n[1] * reduced[1][i]) + (n[2] * reduced[2][i]))];
            bool pointsBack = (v.Sum() != 0 ? v.Sum() : Array.Find(v, x => x != 0)) < 0;
            if (pointsBack || Array.TrueForAll(n, x => x % 2 == 0))
                continue;

            // The second limit keeps c + a from passing for c in a very tall cell.
            double square = Dot(v, v);
            int Factor(int[] e) => (int)Math.Round(2 * Dot(v, e) / square);
            if (Array.TrueForAll(reduced, e => Math.Abs(Dot(v, e) - (Factor(e) * square / 2))
                <= Math.Min(tolerance * Math.Sqrt(square * Dot(e, e)), 0.1 * shortest)))
            {
                axes.Add(new(v, n, Array.ConvertAll(reduced, Factor)));
            }
        }

        return [.. axes.OrderBy(axis => axis.Vector.Sum(Math.Abs)).ThenByDescending(axis => (axis.Vector[0], axis.Vector[1]))];
    }

    /// <param name="Vector">The shortest lattice vector along the axis, on the given basis.</param>
    /// <param name="Reduced">The same on the reduced basis.</param>
    /// <param name="Plane">The Miller indices there of the plane across the axis.</param>
    private sealed record Twofold(int[] Vector, int[] Reduced, int[] Plane)
    {
        public bool IsNormalTo(Twofold other) => Reduced.Zip(other.Plane, (x, h) => x * h).Sum() == 0;
    }
}
