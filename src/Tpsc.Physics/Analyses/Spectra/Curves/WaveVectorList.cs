using Tpsc.Physics.Analyses.Spectra.Kernels;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Spectra.Curves;

/// <summary>Where a wave vector's matrices are found.</summary>
/// <param name="Point">Its index in a <see cref="WaveVectorList"/>.</param>
/// <param name="Images">The orbital that each orbital of that point stands for here; null if they are the same.</param>
internal readonly record struct PointImage(int Point, int[]? Images);

/// <summary>
/// The wave vectors at which spectra are computed: the irreducible ones, and then the probes between mesh points.
/// </summary>
internal sealed class WaveVectorList
{
    private readonly Band _band;

    public WaveVectorList(Band band, IReadOnlyList<IReadOnlyList<double>> probes)
    {
        _band = band;
        Probes = new PointImage[probes.Count];
        for (int i = 0; i < Probes.Length; i++)
        {
            double[] k = WaveVectors.Reduce(Zone.Axes.FromLattice(probes[i]));
            Probes[i] = MeshPoint(Zone.Axes, k) is { } m ? At(m) : new(Count, null);
            if (Probes[i].Point == Count)
                OffMesh.Add(k);
        }

        Hamiltonians =
        [
            .. band.Hamiltonians.AsSpan(0, Zone.Count * Zone.Elements),
            .. OffMesh.Select(k => band.HamiltonianAt(k))
                .SelectMany(h => Enumerable.Range(0, Zone.Elements).Select(h.Packed)),
        ];
    }

    public OrbitalZone Zone => _band.Zone;

    public List<double[]> OffMesh { get; } = [];

    public int Count => Zone.Count + OffMesh.Count;

    public IndexRange All => new(0, Count);

    public PointImage[] Probes { get; }

    /// <summary>The packed h(k) of one wave vector after another.</summary>
    public double[] Hamiltonians { get; }

    /// <summary>The integer coordinates of a wave vector, or null if it lies between mesh points.</summary>
    public static int[]? MeshPoint(MeshAxes axes, double[] k)
    {
        double[] steps = [.. k.Zip(axes.Sides, (component, side) => component * side / 2)];
        return Array.TrueForAll(steps, x => Math.Abs(x - Math.Round(x)) < WaveVectors.Resolution)
            ? Array.ConvertAll(steps, x => (int)Math.Round(x))
            : null;
    }

    /// <summary>The image of the mesh point with these coordinates along the solver's lattice directions.</summary>
    public PointImage AlongLattice(int[] m) =>
        At([m[Zone.Axes.LatticeAxis(0)], m[Zone.Axes.LatticeAxis(1)], m[Zone.Axes.LatticeAxis(2)]]);

    private PointImage At(int[] m)
    {
        var step = Zone.Locate(m[0], m[1], m[2]);
        return new(step.Point, step.Symmetry?.Images);
    }
}
