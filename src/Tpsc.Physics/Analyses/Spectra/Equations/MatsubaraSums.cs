using System.Numerics;
using Tpsc.Physics.Analyses.Spectra.Kernels;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Spectra.Equations;

/// <summary>
/// T Σ_n F(k, iω_n)/(z − iω_n) at frequencies z on the line, times a window. For one Lehmann pole the sum has a closed form, so
/// it is a weighted sum of F at the τ nodes. This is all that the spectra take from the imaginary axis besides the vertices,
/// μ0 and μ.
/// </summary>
internal sealed class MatsubaraSums : IDisposable
{
    private readonly List<(NodeArray Values, RowWeights[] Weights)> _terms = [];

    /// <summary>A pole at ε gives [1 − tanh(βε/2) coth(βz/2)] / 2(z − ε), whose even or odd part in ε each element takes.</summary>
    /// <param name="zone">The spectra's mesh, which is no larger than that of the field.</param>
    public static MatsubaraSums OfBosons(LatticeField v, OrbitalZone zone, Complex[] frequencies, double[] window, Workspace workspace) =>
        Owned.Fill(new MatsubaraSums(), sums => sums._terms.Add((v.InMomentum(v.Values, zone, workspace), Parities.Of(zone).Weights(isOdd =>
            Weights(v.Sampling, frequencies, window, isOdd, workspace,
                (y, tanhY, pole, tanh) => isOdd ? pole - (y * tanh / tanhY) : y - (pole * tanh / tanhY))))));

    /// <summary>A pole at ε gives [f(ε) − f(z)]/(z − ε), which is split into its even and its odd part in ε.</summary>
    public static MatsubaraSums OfFermions(LatticeField g, OrbitalZone zone, Complex[] frequencies, double[] window, Workspace workspace) =>
        Owned.Fill(new MatsubaraSums(), sums =>
        {
            var even = Weights(g.Sampling, frequencies, window, false, workspace, (y, tanhY, pole, tanh) =>
                ((y * tanhY) - (pole * tanh)) / 2);
            var odd = Weights(g.Sampling, frequencies, window, true, workspace, (y, tanhY, pole, tanh) =>
                ((pole * tanhY) - (y * tanh)) / 2);
            sums._terms.Add((g.InMomentum(g.Forward, zone, workspace), [even.Plus(1, odd)]));
            sums._terms.Add((g.InMomentum(g.Backward, zone, workspace), [even.Plus(-1, odd)]));
        });

    /// <summary>Fills a tile with the sums at the eight irreducible wave vectors from this one on.</summary>
    public void At(int firstPoint, Tile target)
    {
        target.Clear();
        foreach (var (values, weights) in _terms)
        {
            using var nodes = new Tile(values.Nodes, target.Size);
            nodes.Load(values, null, firstPoint);
            Array.ForEach(weights, ofParity => target.AddProduct(ofParity, nodes));
        }
    }

    public void Dispose() => _terms.ForEach(term => term.Values.Dispose());

    /// <param name="numerator">The closed form times y² − pole², from y = βz, the pole βε, and the tanh of half of each.</param>
    private static RowWeights Weights(Sampling sampling, Complex[] frequencies, double[] window, bool isOdd, Workspace workspace,
        Func<Complex, Complex, double, double, Complex> numerator)
    {
        var basis = sampling.Basis;
        double[] poles = basis.Poles, tanhs = Array.ConvertAll(poles, pole => Math.Tanh(pole / 2));
        return RowWeights.Of(frequencies.Length, basis.Count, j =>
        {
            Complex y = frequencies[j] * sampling.Beta, tanhY = Complex.Tanh(y / 2);
            var row = new Complex[poles.Length];
            for (int i = 0; i < row.Length; i++)
                row[i] = numerator(y, tanhY, poles[i], tanhs[i]) / (y - poles[i]) / (y + poles[i]) * (sampling.Beta * window[j]);
            return row;
        }, isOdd ? basis.OddWeights : basis.EvenWeights, workspace);
    }
}
