using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Tpsc.Physics.Lattices;

namespace Tpsc.Physics.Zones;

/// <summary>One of the shortest lattice vectors that a periodic mesh takes for the same r.</summary>
/// <param name="Ties">How many there are. They share the bond's value equally.</param>
internal readonly record struct BondImage(int X, int Y, int Z, int Ties);

/// <summary>
/// A finite mesh knows a function of r only up to its own periods, and a Fourier series must choose among those images.
/// The shortest ones, measured from orbital to orbital, fill the Wigner-Seitz cell of the periods. That choice does not
/// depend on the cell's axes, nor on the cell that an orbital is counted in.
/// </summary>
internal sealed class ShortestImages
{
    // Two images are equally long if their squares differ by this fraction of the squared period between them, which is
    // above the rounding of a typed cell and the noise of a band file.
    private const double Tie = 1.1e-3;

    // A step off the plane or chain in which the electrons move counts this many times the squared size of the cell.
    private const double Detour = 100;

    private static readonly ConditionalWeakTable<MeshAxes, StrongBox<ShortestImages?>> Known = [];

    private readonly MeshAxes _axes;
    private readonly Period[] _periods;
    private readonly Dictionary<(int, int), BondImage[]> _images = [];

    // Matrices over densities have the bonds of those over orbitals, so the size tells the zones of a mesh apart.
    private readonly ConcurrentDictionary<(int Size, int From, int To), int[]> _bonds = [];

    private ShortestImages(MeshAxes axes, double[] metric, double[] withDetours, double[][] sites)
    {
        (_axes, _periods) = (axes, Periods(axes, metric, withDetours));
        Dictionary<(double, double, double), BondImage[]> byOffset = [];
        for (int a = 0; a < sites.Length; a++)
        {
            for (int b = a; b < sites.Length; b++)
            {
                double Offset(int axis) => Math.Round(sites[b][axis] - sites[a][axis], 9) + 0.0;
                var offset = (Offset(0), Offset(1), Offset(2));
                _images[(a, b)] = byOffset.TryGetValue(offset, out var known) ? known : byOffset[offset] = Find(offset);
            }
        }

        foreach (var images in byOffset.Values)
        {
            foreach (var (x, y, z, _) in images)
                (Reach[0], Reach[1], Reach[2]) =
                    (Math.Max(Reach[0], Math.Abs(x)), Math.Max(Reach[1], Math.Abs(y)), Math.Max(Reach[2], Math.Abs(z)));
        }
    }

    /// <summary>The largest component of any image along each axis.</summary>
    public int[] Reach { get; } = new int[3];

    /// <summary>
    /// Null where the box centred on 0 serves: where it is the Wigner-Seitz cell, and on the infinite lattice, whose
    /// functions die out within it.
    /// </summary>
    public static ShortestImages? Of(OrbitalZone zone) =>
        zone.Axes.Model.IsInfinite || zone.Symmetry.HasMirrors ? null : Known.GetValue(zone.Axes, axes => new(Build(axes))).Value;

    /// <summary>The images of all bonds between two rows of a zone's matrices, and the irreducible bond of each.</summary>
    /// <returns>Also −1 if the images are to be reversed, and otherwise 1.</returns>
    public (BondImage[] Images, int[] Bonds, int Direction) Between(OrbitalZone zone, PairImage pair)
    {
        int from = _axes.Model.Operators.All[pair.From].A, to = _axes.Model.Operators.All[pair.To].A, direction = from <= to ? 1 : -1;
        var images = _images[(Math.Min(from, to), Math.Max(from, to))];
        int[] bonds = _bonds.GetOrAdd((zone.Size, pair.From, pair.To), _ =>
            Array.ConvertAll(images, r => zone.BondOf(pair, direction * r.X, direction * r.Y, direction * r.Z)));
        return (images, bonds, direction);
    }

    private static ShortestImages? Build(MeshAxes axes)
    {
        double[] metric = SymmetricMetric(axes), withDetours = WithDetours(axes, metric);
        double[][] sites = Sites(axes);
        bool isRectangular = Enumerable.Range(0, 9).All(i =>
            i % 4 == 0 || Math.Abs(withDetours[i]) <= 1e-6 * Math.Min(metric[i / 3 * 4], metric[i % 3 * 4]));
        bool isOneSite = Array.TrueForAll(sites, site => site.Zip(sites[0], (x, first) => Math.Abs(x - first)).Max() < 1e-4);
        return isRectangular && isOneSite ? null : new(axes, metric, withDetours, sites);
    }

    // The cell's metric, averaged over the model's point group, so that the series has the model's symmetry even if the
    // cell was not given. An axis with one point has no images, and is set apart.
    private static double[] SymmetricMetric(MeshAxes axes)
    {
        int[][] group = [.. axes.Model.Symmetries.Select(symmetry => symmetry.Matrix).DistinctBy(matrix => string.Join(' ', matrix))];
        double[] cell = axes.Lattice.Cell.Metric();
        int[] Column(int[] matrix, int axis) => [.. matrix.Where((_, i) => i % 3 == axes.LatticeAxis(axis))];
        return [.. Enumerable.Range(0, 9).Select(i => Math.Min(i / 3, i % 3) < axes.First
            ? (i % 4 == 0 ? 1 : 0)
            : group.Average(matrix => IntegerBasis.Product(cell, Column(matrix, i / 3), Column(matrix, i % 3))))];
    }

    // A bond of a plane or a chain that lies askew in the cell must keep its images within it.
    private static double[] WithDetours(MeshAxes axes, double[] metric)
    {
        if (axes.Model.Dimensions >= axes.Rank)
            return metric;
        int[] basis = CompactAxes.Shortest(axes.Lattice);
        var compact = CompactAxes.WithoutDeadEnds(CompactAxes.Apply(basis, axes.Lattice));
        double[] form = [.. metric];
        foreach (int across in Enumerable.Range(0, 3).Where(axis => !compact.HasHoppingAlong(axis)))
        {
            int[] normal = [.. Enumerable.Range(0, 3).Select(axis => basis[(3 * across) + axes.LatticeAxis(axis)])];
            for (int i = 0; i < 9 && normal.Take(axes.First).All(component => component == 0); i++)
                form[i] += Detour * (metric[0] + metric[4] + metric[8]) * normal[i / 3] * normal[i % 3];
        }

        return form;
    }

    // Each orbital's position along the mesh's axes. The orbitals that Hund's coupling joins lie on one site.
    private static double[][] Sites(MeshAxes axes)
    {
        var model = axes.Model;
        double Position(int atom, int axis) => axis < axes.First
            ? 0
            : model.Centres.Where((_, a) => model.AtomOf[a] == atom).Average(centre => centre[axes.LatticeAxis(axis)]);
        return Array.ConvertAll(model.AtomOf, atom => (double[])[Position(atom, 0), Position(atom, 1), Position(atom, 2)]);
    }

    // The faces of a Wigner-Seitz cell lie across sums of the vectors of a reduced basis, each taken at most once.
    private static Period[] Periods(MeshAxes axes, double[] metric, double[] form)
    {
        int[] sides = axes.Sides;
        int[][] basis = IntegerBasis.Reduced([.. form.Select((entry, i) => entry * sides[i / 3] * sides[i % 3])]);
        List<Period> periods = [];
        for (int code = 14; code < 27; code++)
        {
            int[] times = [(code / 9) - 1, (code / 3 % 3) - 1, (code % 3) - 1];
            int[] v = [.. Enumerable.Range(0, 3).Select(axis => sides[axis] * basis.Zip(times, (vector, n) => n * vector[axis]).Sum())];
            double square = IntegerBasis.Product(form, v, v);
            double Dual(int axis) => ((form[3 * axis] * v[0]) + (form[(3 * axis) + 1] * v[1]) + (form[(3 * axis) + 2] * v[2])) / square;
            if (v.Take(axes.First).All(component => component == 0))
                periods.Add(new((v[0], v[1], v[2]), (Dual(0), Dual(1), Dual(2)), Tie / 2 * IntegerBasis.Product(metric, v, v) / square));
        }

        return [.. periods];
    }

    private BondImage[] Find((double X, double Y, double Z) offset)
    {
        int[] sides = _axes.Sides;
        List<BondImage> images = new((int)(_axes.Sites * 1.05));
        List<(int X, int Y, int Z)> ties = [];
        for (int site = 0; site < (int)_axes.Sites; site++)
        {
            ties.Clear();
            ties.Add(Shorten((site / sides[2] / sides[1], site / sides[2] % sides[1], site % sides[2]), offset));
            for (int i = 0; i < ties.Count; i++)
            {
                foreach (var period in _periods)
                {
                    double along = period.Along(ties[i], offset);
                    if (Math.Abs(Math.Abs(along) - 0.5) <= period.Slack
                        && period.Subtract(ties[i], Math.Sign(along)) is var tie && !ties.Contains(tie))
                    {
                        ties.Add(tie);
                    }
                }
            }

            foreach (var (x, y, z) in ties)
                images.Add(new(x, y, z, ties.Count));
        }

        return [.. images];
    }

    private (int X, int Y, int Z) Shorten((int X, int Y, int Z) r, (double X, double Y, double Z) offset)
    {
        for (bool moved = true; moved;)
        {
            moved = false;
            foreach (var period in _periods)
            {
                if (period.Along(r, offset) is var along && Math.Abs(along) > 0.5 + 1e-9)
                    (r, moved) = (period.Subtract(r, (int)Math.Round(along)), true);
            }
        }

        return r;
    }

    /// <param name="Dual">Gives a vector's projection on the period, in periods.</param>
    /// <param name="Slack">Within this of ½, a projection is a tie.</param>
    private sealed record Period((int X, int Y, int Z) Vector, (double X, double Y, double Z) Dual, double Slack)
    {
        public double Along((int X, int Y, int Z) r, (double X, double Y, double Z) offset) =>
            (Dual.X * (r.X + offset.X)) + (Dual.Y * (r.Y + offset.Y)) + (Dual.Z * (r.Z + offset.Z));

        public (int X, int Y, int Z) Subtract((int X, int Y, int Z) r, int times) =>
            (r.X - (times * Vector.X), r.Y - (times * Vector.Y), r.Z - (times * Vector.Z));
    }
}
