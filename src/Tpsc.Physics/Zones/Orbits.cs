using System.Runtime.CompilerServices;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Kernels.Fourier;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Zones;

/// <summary>The irreducible points of a mesh, in r or in k: one for each set of sites that symmetry makes equal.</summary>
internal sealed class Orbits
{
    private readonly int[] _sides, _box, _firstSites;
    private readonly int[][] _operations;
    private readonly bool[] _halved;
    private readonly bool _mirrors;
    private readonly int _first;

    /// <param name="operations">The integer matrices that act on a site's coordinates; with mirrors, only the permutations.</param>
    public Orbits(MeshAxes axes, MeshTransform transform, List<int[]> operations, Workspace workspace)
    {
        (_sides, _box, _halved, _mirrors, _first) = (axes.Sides, transform.Box, transform.Halved, transform.Halved[2], axes.First);
        _operations = [.. operations.FindAll(m => m is not [1, 0, 0, 0, 1, 0, 0, 0, 1])];
        Map = new int[_box[0] * _box[1] * _box[2]];
        _firstSites = FirstSites(workspace);
        Weights = workspace.Zeros(Simd.Padded(Count));
        workspace.For(Count, Claim);
    }

    public int Count => _firstSites.Length;

    /// <summary>The number of sites that each point stands for, padded with zeros to whole vectors.</summary>
    public double[] Weights { get; }

    /// <summary>For each site of the transform's box, its point, complemented unless the site represents it.</summary>
    public int[] Map { get; }

    /// <summary>The point that stands for any site of the periodic mesh. The origin is point 0.</summary>
    public int PointOf(int a, int b, int c)
    {
        (a, b, c) = IntoBox(a, b, c);
        return PointAt(Site(a, b, c));
    }

    /// <summary>The point that stands for a site of the transform's box.</summary>
    [MethodImpl(Simd.Inline)]
    public int PointAt(int site) => Map[site] ^ (Map[site] >> 31);

    /// <summary>The coordinates of one site that a point stands for.</summary>
    public int[] Coordinates(int point)
    {
        var (a, b, c) = CoordinatesOf(_firstSites[point]);
        return [a, b, c];
    }

    /// <summary>
    /// Whether all of a point's coordinates are even, which on even sides holds for its whole orbit or not at all.
    /// </summary>
    public bool IsEven(int point)
    {
        var (a, b, c) = CoordinatesOf(_firstSites[point]);
        return ((a | b | c) & 1) == 0;
    }

    /// <summary>The sum over the sites of the box that a point stands for, in a box with mirrors.</summary>
    /// <param name="pitch">The padded length of the rows of <paramref name="box"/>.</param>
    public double SumOverOrbit(int point, double[] box, int pitch)
    {
        var (a, b, c) = CoordinatesOf(_firstSites[point]);
        double sum = box[(((a * _box[1]) + b) * pitch) + c];
        foreach (int[] operation in _operations)
        {
            var (_, x, y, z) = Image(operation, a, b, c);
            sum += box[(((x * _box[1]) + y) * pitch) + z];
        }

        // The operations reach every site of the orbit equally often.
        return sum * Weights[point] / (Multiplicity(a, b, c) * (_operations.Length + 1));
    }

    // The sites of the box that no operation takes to an earlier one, in their order.
    private int[] FirstSites(Workspace workspace)
    {
        int rows = _box[0] * _box[1], piece = Math.Max(1, Workspace.Piece / _box[2]);
        int[][] found = new int[((rows - 1) / piece) + 1][];
        workspace.For(rows, piece, (start, end) => found[start / piece] = FirstSitesOfRows(start, end));
        return found.SelectMany(sites => sites).ToArray();
    }

    private int[] FirstSitesOfRows(int start, int end)
    {
        int[] sites = new int[(end - start) * _box[2]];
        int count = 0;
        for (int row = start, site = start * _box[2]; row < end; row++)
        {
            var (a, b) = Math.DivRem(row, _box[1]);
            for (int c = 0; c < _box[2]; c++, site++)
            {
                int later = 0;
                while (later < _operations.Length && Image(_operations[later], a, b, c).Site >= site)
                    later++;
                if (later == _operations.Length)
                    sites[count++] = site;
            }
        }

        return sites[..count];
    }

    // Points are numbered along rows, and the last pass of a transform writes along columns. The last site of an orbit is
    // the transposed one, so letting it represent the point makes those writes consecutive.
    private void Claim(int start, int end)
    {
        for (int point = start; point < end; point++)
        {
            int last = _firstSites[point];
            var (a, b, c) = CoordinatesOf(last);
            int sites = Multiplicity(a, b, c);
            Map[last] = ~point;
            foreach (int[] operation in _operations)
            {
                var (image, x, y, z) = Image(operation, a, b, c);
                if (Map[image] != ~point)
                    (Map[image], sites, last) = (~point, sites + Multiplicity(x, y, z), Math.Max(last, image));
            }

            (Map[last], Weights[point]) = (point, sites);
        }
    }

    [MethodImpl(Simd.Inline)]
    private (int A, int B, int C) CoordinatesOf(int site)
    {
        var (row, c) = Math.DivRem(site, _box[2]);
        var (a, b) = Math.DivRem(row, _box[1]);
        return (a, b, c);
    }

    [MethodImpl(Simd.Inline)]
    private (int Site, int A, int B, int C) Image(int[] operation, int a, int b, int c)
    {
        (a, b, c) = IntegerMatrix.Apply(operation, a, b, c);
        if (!_mirrors)
            (a, b, c) = IntoBox(a, b, c);
        return (Site(a, b, c), a, b, c);
    }

    // The number of the mesh's sites that a site of the box stands for.
    [MethodImpl(Simd.Inline)]
    private int Multiplicity(int a, int b, int c) => Multiplicity(0, a) * Multiplicity(1, b) * Multiplicity(2, c);

    [MethodImpl(Simd.Inline)]
    private int Multiplicity(int axis, int coordinate) =>
        _halved[axis] && coordinate != 0 && 2 * coordinate != _sides[axis] ? 2 : 1;

    private int Site(int a, int b, int c) => (((a * _box[1]) + b) * _box[2]) + c;

    [MethodImpl(Simd.Inline)]
    private (int A, int B, int C) IntoBox(int a, int b, int c)
    {
        (a, b, c) = (Wrap(a, 0), Wrap(b, 1), Wrap(c, 2));
        if (_mirrors)
            (a, b, c) = (Math.Min(a, _sides[0] - a), Math.Min(b, _sides[1] - b), Math.Min(c, _sides[2] - c));
        else if ((_first == 0 ? a : b) >= _box[_first])
            (a, b, c) = (Wrap(-a, 0), Wrap(-b, 1), Wrap(-c, 2));
        return (a, b, c);
    }

    private int Wrap(int coordinate, int axis)
    {
        int side = _sides[axis];
        if (coordinate < -side || coordinate >= side)
            coordinate %= side;
        return coordinate < 0 ? coordinate + side : coordinate;
    }
}
