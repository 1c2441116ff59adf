using Tpsc.Physics.Kernels;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>
/// The best gap so far in each channel, from a smaller mesh or from a nearby temperature of a search for Tc. The equation
/// then needs only a few steps. It serves one model at one U and n.
/// </summary>
internal sealed class KnownGaps : IDisposable
{
    // Over a longer way in ln T, another gap could overtake the known one unseen.
    private const double Reach = 0.1;

    // Within that reach, a channel with less than this share of the largest eigenvalue cannot take the lead.
    private const double Hopeless = 0.7;

    private readonly Dictionary<GapChannel, Known> _gaps = [];

    /// <summary>Keeps a copy of one vector of a search, with its eigenvalue.</summary>
    public void Keep(Search search, int vector, GapMesh[] meshes, double t)
    {
        Forget(search.Channel);
        if (search.Arnoldi.Value > 0)
            _gaps[search.Channel] = new(t, search.Arnoldi.Value, search.Equation.Spaces,
                Array.ConvertAll(meshes, mesh => mesh.Nodes), search.Basis.Copy(vector));
    }

    /// <summary>Forgets the gaps that are of no use at this temperature.</summary>
    public void MoveTo(double t)
    {
        foreach (var (channel, _) in _gaps.Where(gap => Math.Abs(Math.Log(gap.Value.T / t)) > Reach).ToList())
            Forget(channel);
    }

    /// <summary>Whether a channel was far from the lead at another temperature.</summary>
    public bool IsHopeless(GapChannel channel, double t) =>
        _gaps.TryGetValue(channel, out var known) && known.T != t && known.Lambda < Hopeless * _gaps.Values.Max(gap => gap.Lambda);

    /// <summary>Whether it can start this equation.</summary>
    public bool Has(ChannelEquation equation) =>
        _gaps.TryGetValue(equation.Channel, out var known) && known.Spaces.Length == equation.Spaces.Length
        && known.Spaces.Zip(equation.Spaces).All(pair => Holds(pair.First, pair.Second) || Holds(pair.Second, pair.First));

    /// <summary>Writes the known gap to the first vector of a search, and forgets it. It is 0 beyond its own mesh.</summary>
    public void Start(Search search, GapMesh[] meshes)
    {
        var known = _gaps[search.Channel];
        foreach (var (level, space) in search.Equation.Spaces.Index())
        {
            var (source, target, from) = (known.Values[level], search.Basis[0][level], known.Spaces[level]);
            var map = known.Nodes[level] == meshes[level].Nodes ? null : meshes[level].Nodes.From(known.Nodes[level]);
            var pairs = Holds(space, from)
                ? from.CoordinatesIn(space).Index()
                : space.CoordinatesIn(from).Select((own, other) => (own, other));
            target.Clear(0, space.Count);
            foreach (var (read, written) in pairs.Where(pair => pair.Item1 >= 0 && pair.Item2 >= 0))
            {
                double[]? mapped = map?.Apply(source.At(read));
                for (int block = 0; block < target.Blocks; block++)
                    (mapped is null ? source.Slice(block, read, read + 1) : mapped.AsSpan(block * Simd.Width,
                        Simd.Width)).CopyTo(target.Slice(block, written, written + 1));
            }
        }

        Forget(search.Channel);
    }

    public void Dispose() => _gaps.Keys.ToList().ForEach(Forget);

    private static bool Holds(ChannelSpace outer, ChannelSpace inner) =>
        outer.Mesh.Sides.Zip(inner.Mesh.Sides).All(side => side.First >= side.Second);

    private void Forget(GapChannel channel)
    {
        if (_gaps.Remove(channel, out var known))
            Array.ForEach(known.Values, values => values.Dispose());
    }

    private sealed record Known(double T, double Lambda, ChannelSpace[] Spaces, GapNodes[] Nodes, NodeArray[] Values);
}
