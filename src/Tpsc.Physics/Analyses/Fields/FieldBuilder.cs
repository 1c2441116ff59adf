using System.Numerics;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Susceptibilities;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Fields;

/// <summary>Evaluates a solution at consecutive Matsubara frequencies and unfolds it to the full zone.</summary>
internal sealed class FieldBuilder
{
    private readonly Solution _solution;
    private readonly OrbitalZone _zone;
    private readonly Threads _threads;
    private readonly int _frequencies, _sites;

    // Each point's traces are computed at its first site, and every site then copies from that one.
    private readonly int[] _firstSite, _source;

    public FieldBuilder(Solution solution)
    {
        (_solution, _zone, _threads) = (solution, solution.Sampling.Zone, solution.Attempt.Threads);
        (_frequencies, _sites) = (solution.Point.FieldFrequencies, (int)_zone.Sites);
        (_firstSite, _source) = (new int[_zone.Count], new int[_sites]);
        int[] sides = _zone.Axes.Sides;
        for (int site = _sites - 1; site >= 0; site--)
        {
            _source[site] = _zone.K.PointOf(site / sides[2] / sides[1], site / sides[2] % sides[1], site % sides[2]);
            _firstSite[_source[site]] = site;
        }

        for (int site = 0; site < _sites; site++)
            _source[site] = _firstSite[_source[site]];
    }

    public Physics.Fields Build()
    {
        var (vertices, dyson, orbitals) = (_solution.Vertices!, _solution.Dyson, _zone.Orbitals);
        var (_, basis, t) = _solution.Sampling;
        int size = _frequencies * _sites, secondSize = dyson is null ? 0 : size, kept = orbitals > 1
            ? _zone.Count
            : 0, secondKept = dyson is null ? 0 : kept;
        double[] chi0 = new double[size], chiSp = new double[size], chiCh = new double[size], s = new double[_sites];
        Complex[] sigma = new Complex[secondSize], g = new Complex[secondSize];
        double[] occupation = new double[secondSize / _frequencies], a0 = new double[secondSize / _frequencies];
        StaticResponse[] spins = new StaticResponse[kept], structures = new StaticResponse[kept];
        SmallMatrix[] sigmas = new SmallMatrix[secondKept], occupations = new SmallMatrix[secondKept];
        int[] own = [.. Enumerable.Range(0, orbitals)];
        double Mean(SmallMatrix matrix) => matrix.Among(own).Trace.Real / orbitals;
        var responses = Array.ConvertAll(vertices.Channels, channel => channel.Screen(_solution.Bubble));

        var lowest = basis.Lowest(_frequencies);
        _threads.For(_zone.Count, _zone.Piece, (start, end) =>
        {
            for (int point = start; point < end; point++)
            {
                int site = _firstSite[point];
                MatrixNodes nodes = _solution.Bubble.At(point), chi = nodes.Through(lowest.Bosonic, outputs: _frequencies);
                MatrixNodes spinAt = responses[0].From(chi), chargeAt = responses[^1].From(chi);
                for (int m = 0, i = site; m < _frequencies; m++, i += _sites)
                    (chi0[i], chiSp[i], chiCh[i]) = (Mean(chi[m]), Mean(spinAt[m]), Mean(chargeAt[m]));

                var whole = vertices.Static(nodes[0]);
                StaticResponse spin = whole.First(orbitals), structure = whole.OverAllFrequencies(responses[0].From(nodes), basis).First(orbitals);
                (chiSp[site], s[site]) = (spin.Trace / orbitals, t * structure.Trace / orbitals);
                if (kept > 0)
                    (spins[point], structures[point]) = (spin, new(structure.Regular * t, structure.Critical * t, structure.Detuning));
                if (dyson is null)
                    continue;

                var green = dyson.Green.At(point);
                var (values, greens) = green.Lowest(_frequencies);
                for (int m = 0, i = site; m < _frequencies; m++, i += _sites)
                    (sigma[i], g[i]) = (values[m].Trace * (t / orbitals), greens[m].Trace / (t * orbitals));
                var filled = green.Occupation;
                (occupation[site], a0[site]) = (Math.Clamp(Mean(filled), 0, 1), Math.Max(Mean(green.FermiWeight), 0) / t);
                if (kept > 0)
                    (sigmas[point], occupations[point]) = (values[0] * t, filled);
            }
        });

        return new()
        {
            Shape = _zone.Axes.Mesh.Sides,
            Frequencies = _frequencies,
            Orbitals = orbitals,
            T = t,
            Chi0 = Unfold(chi0),
            ChiSp = Unfold(chiSp),
            ChiCh = Unfold(chiCh),
            S = Unfold(s),
            Sigma = Unfold(sigma),
            G = Unfold(g),
            Occupation = Unfold(occupation),
            A0 = Unfold(a0),
            ChiSpMatrix = Unfold(spins, Responses),
            SMatrix = Unfold(structures, Responses),
            SigmaMatrix = Unfold(sigmas, (step, matrix) => step.Of(matrix)),
            OccupationMatrix = Unfold(occupations, (step, matrix) => step.Of(matrix)),
        };
    }

    private static SmallMatrix Responses(Unfolding step, StaticResponse response)
    {
        var densities = step with { Symmetry = step.Symmetry! with { Signs = Array.ConvertAll(step.Symmetry.Signs, _ => 1) } };
        var moved = response.Map(densities.Of);
        return SmallMatrix.Of(moved.Regular.Size, (a, b) => moved[a, b]);
    }

    private T[] Unfold<T>(T[] values)
    {
        _threads.For(values.Length / _sites, 1, (m, _) =>
        {
            var zone = values.AsSpan(m * _sites, _sites);
            for (int site = 0; site < zone.Length; site++)
                zone[site] = zone[_source[site]];
        });
        return values;
    }

    private Complex[] Unfold<T>(T[] irreducible, Func<Unfolding, T, SmallMatrix> move)
    {
        int[] sides = _zone.Axes.Sides;
        int elements = _zone.Elements;
        var values = new Complex[irreducible.Length == 0 ? 0 : _sites * elements];
        _threads.For(values.Length / elements, (start, end) =>
        {
            for (int site = start; site < end; site++)
            {
                var step = _zone.Locate(site / sides[2] / sides[1], site / sides[2] % sides[1], site % sides[2]);
                var matrix = move(step, irreducible[step.Point]);
                for (int i = 0; i < elements; i++)
                    values[(site * elements) + i] = matrix[i / matrix.Size, i % matrix.Size];
            }
        });
        return values;
    }
}
