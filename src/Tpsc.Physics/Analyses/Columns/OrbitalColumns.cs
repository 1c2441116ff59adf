using Tpsc.Physics.Kernels;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Naming;
using Tpsc.Physics.Theory;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Columns;

/// <summary>The columns <c>orbitals</c> and <c>orbital_pairs</c>.</summary>
internal static class OrbitalColumns
{
    /// <param name="modes">The eigenvectors of the critical channel's χ(Q, 0), the leading one first.</param>
    public static NamedValues[] OfOrbitals(Solution solution, SmallMatrix modes)
    {
        var (vertices, operators) = (solution.Vertices!, solution.Sampling.Model.Operators);
        var orbitals = Enumerable.Range(0, operators.Orbitals);
        double largest = orbitals.Max(a => modes[a, 0].Magnitude);
        var reference = modes[orbitals.First(a => modes[a, 0].Magnitude >= largest * (1 - 1e-6)), 0];

        // An operator between two orbitals counts half for each.
        double Share(int a) => Enumerable.Range(0, modes.Size).Sum(i =>
            Math.Pow(modes[i, 0].Magnitude, 2) * ((operators.All[i].A == a ? 0.5 : 0) + (operators.All[i].B == a ? 0.5 : 0)));
        return [.. orbitals.Select(a => NamedValues.Of(
            ("n", solution.Attempt.Free.Fillings[a]),
            ("Usp", vertices[ChannelKind.Spin]?.Vertex[a]),
            ("Uch", vertices[ChannelKind.Charge]?.Vertex[a]),
            ("docc", vertices.Docc?[a]),
            ("spin_mode", Math.Sqrt(Share(a))),
            ("spin_phase", modes[a, 0].Magnitude < 1e-9 ? 0 : WaveVectors.Reduce([(modes[a, 0] / reference).Phase / Math.PI])[0]),
            ("Z", solution.Dyson is { } dyson ? LocalWeight(dyson.Sigma.Origin!, a) : null),
            ("Upp", 0 - vertices[ChannelKind.Pair]?.Vertex[a])))];
    }

    /// <summary>For each two orbitals of an interacting atom, the elements (ab, ab), (aa, bb) and (ab, ba) of both vertices.</summary>
    public static NamedValues[] OfPairs(Vertex spin, Vertex charge)
    {
        var operators = spin.Operators;
        double[] Elements(Vertex vertex, int a, int b)
        {
            double even = vertex[operators.IndexOf(a, b, isOdd: false)], odd = vertex[operators.IndexOf(a, b, isOdd: true)];
            return [(even + odd) / 2, vertex[Array.IndexOf(operators.Pattern, (a, b))], (even - odd) / 2];
        }

        return [.. operators.Pattern[operators.Size..].Where(pair =>
            operators.Interacting.Contains(pair.Row)).Order().Select(pair => NamedValues.Of(
            ("a", pair.Row + 1.0), ("b", pair.Column + 1.0), ("Usp", Elements(spin, pair.Row, pair.Column)),
                ("Uch", Elements(charge, pair.Row, pair.Column))))];
    }

    // Z = 1 / (1 − Im Σ_aa(r = 0, iπT)/πT)
    private static double LocalWeight(FieldProduct sigma, int orbital)
    {
        double[] even = sigma.On(sigma.Sampling.Complete.Zone.OnSite(orbital))[0];
        return 1 / (1 - (sigma.Scale * Dense.Dot(sigma.Sampling.Basis.EvenToImaginary.Row(0), even) / Math.PI));
    }
}
