using System.Numerics;
using Tpsc.Physics.Analyses.Spectra.Kernels;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Spectra.Curves;

/// <summary>A matrix function at every wave vector, for eight frequencies only.</summary>
/// <param name="points">The number of wave vectors, with those between mesh points.</param>
internal sealed class ZoneSample(OrbitalZone zone, int points) : IDisposable
{
    public const int Frequencies = Simd.Width;

    // The outer shell of the cell begins at this share of a side from its centre.
    private const double Shell = 7.0 / 16;

    private readonly NodeArray _re = NewArray(zone, points), _im = NewArray(zone, points);

    /// <summary>Takes the first rows of a tile.</summary>
    public void Take(int firstPoint, Tile tile) => tile.Store(_re, _im, firstPoint);

    /// <summary>F_aa at the first frequency.</summary>
    public Complex First(int point, int orbital)
    {
        int entry = (point * zone.Elements) + (orbital * (zone.Size + 1));
        return new(_re[entry, 0], _im[entry, 0]);
    }

    /// <summary>Tr F / M at the first frequency.</summary>
    public Complex FirstTrace(int point)
    {
        Complex sum = 0;
        for (int a = 0; a < zone.Size; a++)
            sum += First(point, a);
        return sum * (1.0 / zone.Size);
    }

    /// <summary>
    /// For each axis of the mesh, the most that F(r) in the cell's outer shell adds to F(k), against the largest F(k).
    /// The shell is about one decay length thick, so what lies beyond the cell would add about as much. It overwrites
    /// the values.
    /// </summary>
    public double[] EdgeShares(Workspace workspace)
    {
        double[] shares = new double[3];
        double largest = Largest(_re, _im);
        zone.ToSpace(_re, workspace);
        zone.ToSpace(_im, workspace);
        for (int axis = zone.Axes.First; axis < 3 && largest != 0; axis++)
        {
            using NodeArray re = NewArray(zone, points), im = NewArray(zone, points);
            re.Clear(workspace);
            im.Clear(workspace);
            foreach (int bond in ShellBonds(axis))
            {
                _re.Slice(0, bond, bond + 1).CopyTo(re.Slice(0, bond, bond + 1));
                _im.Slice(0, bond, bond + 1).CopyTo(im.Slice(0, bond, bond + 1));
            }

            zone.ToMomentum(re, workspace);
            zone.ToMomentum(im, workspace);
            shares[axis] = Largest(re, im) / largest;
        }

        return shares;
    }

    public void Dispose()
    {
        _re.Dispose();
        _im.Dispose();
    }

    private static NodeArray NewArray(OrbitalZone zone, int points) =>
        new(Math.Max(zone.Capacity, points * zone.Elements), Frequencies);

    private double Largest(NodeArray re, NodeArray im) =>
        Math.Max(BlockKernels.Largest(re.Slice(0, 0, zone.Count * zone.Elements)),
            BlockKernels.Largest(im.Slice(0, 0, zone.Count * zone.Elements)));

    private IEnumerable<int> ShellBonds(int axis)
    {
        int[] sides = zone.Axes.Sides, r = new int[3];
        int second = (axis + 1) % 3, third = (axis + 2) % 3,
            start = Math.Min((int)Math.Ceiling(Shell * sides[axis]), sides[axis] / 2);
        foreach (var bonds in zone.Classes)
        {
            for (r[axis] = start; r[axis] <= sides[axis] - start; r[axis]++)
            {
                for (int across = 0; across < sides[second] * sides[third]; across++)
                {
                    (r[second], r[third]) = Math.DivRem(across, sides[third]);
                    yield return bonds.First + bonds.Zone.R.PointOf(r[0], r[1], r[2]);
                }
            }
        }
    }
}
