using System.Numerics;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Fields;

/// <summary>Spreads values from the irreducible wave vectors over the whole mesh, in the order of <see cref="Physics.Fields"/>.</summary>
internal sealed class FullZone
{
    private readonly Workspace _workspace;
    private readonly int[] _sides;

    // Each point's traces are written at its first site, and every site then copies from that one.
    private readonly int[] _firstSite, _source;

    public FullZone(OrbitalZone zone, Workspace workspace)
    {
        (_workspace, _sides, _firstSite, _source) = (workspace, zone.Axes.Sides, new int[zone.Count], new int[(int)zone.Sites]);
        for (int site = Sites - 1; site >= 0; site--)
        {
            var (x, y, z) = Coordinates(site);
            _source[site] = zone.K.PointOf(x, y, z);
            _firstSite[_source[site]] = site;
        }

        for (int site = 0; site < Sites; site++)
            _source[site] = _firstSite[_source[site]];
    }

    private int Sites => _source.Length;

    /// <summary>An array for a trace at some frequencies.</summary>
    public T[] NewTraces<T>(int frequencies) => new T[frequencies * Sites];

    /// <summary>Writes the traces of one irreducible point, from the lowest frequency on.</summary>
    public void Set<T>(T[] traces, int point, params ReadOnlySpan<T> values)
    {
        for (int m = 0; m < values.Length; m++)
            traces[(m * Sites) + _firstSite[point]] = values[m];
    }

    /// <summary>Completes an array once <see cref="Set"/> has seen every point. Symmetry leaves a trace as it is.</summary>
    public T[] Unfold<T>(T[] traces)
    {
        _workspace.For(traces.Length / Sites, 1, (m, _) =>
        {
            var zone = traces.AsSpan(m * Sites, Sites);
            for (int site = 0; site < zone.Length; site++)
                zone[site] = zone[_source[site]];
        });
        return traces;
    }

    /// <summary>A matrix at every wave vector, or nothing if no point has one.</summary>
    /// <param name="zone">That of the matrices' rows: orbitals, or operators.</param>
    /// <param name="size">The rows of the result.</param>
    /// <param name="move">Takes an irreducible point's value to an equivalent wave vector.</param>
    public Complex[] Unfold<T>(T[] irreducible, OrbitalZone zone, int size, Func<Unfolding, T, SmallMatrix> move)
    {
        int elements = size * size;
        var values = new Complex[irreducible.Length == 0 ? 0 : Sites * elements];
        _workspace.For(values.Length / elements, (start, end) =>
        {
            for (int site = start; site < end; site++)
            {
                var (x, y, z) = Coordinates(site);
                var step = zone.Locate(x, y, z);
                var matrix = move(step, irreducible[step.Point]);
                for (int i = 0; i < elements; i++)
                    values[(site * elements) + i] = matrix[i / size, i % size];
            }
        });
        return values;
    }

    private (int X, int Y, int Z) Coordinates(int site) => (site / _sides[2] / _sides[1], site / _sides[2] % _sides[1], site % _sides[2]);
}
