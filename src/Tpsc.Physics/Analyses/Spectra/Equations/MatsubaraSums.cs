using System.Numerics;
using Tpsc.Physics.Analyses.Spectra.Kernels;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Spectra.Equations;

/// <summary>
/// T Σ_n F(k, iω_n)/(z − iω_n) at frequencies z on the line. For one Lehmann pole the sum has a closed form, so it is a
/// weighted sum of F at the τ nodes. This is all that the spectra take from the imaginary axis besides Usp, Uch, μ0 and
/// μ.
/// </summary>
internal sealed class MatsubaraSums : IDisposable
{
    private readonly List<(NodeArray Values, RowWeights Weights)> _terms = [];

    /// <summary>The sum of V over bosonic frequencies, times a window.</summary>
    /// <param name="zone">The spectra's mesh, which is no larger than that of the sampling.</param>
    public static MatsubaraSums Of(LatticeField v, Sampling sampling, OrbitalZone zone, Complex[] frequencies,
        double[] window, Threads threads) =>
        Owned.Fill(new MatsubaraSums(), sums =>
        {
            var weights = Weights(sampling, frequencies, window, sampling.Basis.EvenWeights, threads,
                (y, tanhY, pole, tanh) => (y - (pole * tanh / tanhY)) / (y - pole) / (y + pole));
            sums._terms.Add((InMomentum(v.Values, sampling.Zone, zone, Indices.Response, threads), weights));
        });

    /// <summary>The sum of G over fermionic frequencies, times a window.</summary>
    public static MatsubaraSums Of(LatticeField g, OrbitalZone zone, Complex[] frequencies, double[] window, Threads threads) =>
        Owned.Fill(new MatsubaraSums(), sums =>
        {
            // A pole at ε gives [f(ε) − f(y)]/(y − ε), which is split into its even and its odd part in ε.
            var (sampling, basis) = (g.Sampling, g.Sampling.Basis);
            var even = Weights(sampling, frequencies, window, basis.EvenWeights, threads,
                (y, tanhY, pole, tanh) => ((y * tanhY) - (pole * tanh)) / (y - pole) / (y + pole) / 2);
            var odd = Weights(sampling, frequencies, window, basis.OddWeights, threads,
                (y, tanhY, pole, tanh) => ((pole * tanhY) - (y * tanh)) / (y - pole) / (y + pole) / 2);
            sums._terms.Add((InMomentum(g.Forward, sampling.Zone, zone, Indices.Green, threads), even.Plus(1, odd)));
            sums._terms.Add((InMomentum(g.Backward, sampling.Zone, zone, Indices.Green, threads), even.Plus(-1, odd)));
        });

    /// <summary>Fills a tile with the sums at the eight irreducible wave vectors from this one on.</summary>
    public void At(int firstPoint, Tile target)
    {
        target.Clear();
        foreach (var (values, weights) in _terms)
        {
            using var nodes = new Tile(values.Nodes, target.Orbitals);
            nodes.Load(values, null, firstPoint);
            target.AddProduct(weights, nodes, 0);
        }
    }

    public void Dispose() => _terms.ForEach(term => term.Values.Dispose());

    // The closed form takes y = βz, the pole βε, and the tanh of half of each.
    private static RowWeights Weights(Sampling sampling, Complex[] frequencies, double[] window,
        Func<double[], double[]> fit, Threads threads, Func<Complex, Complex, double, double, Complex> closedForm)
    {
        double[] poles = sampling.Basis.Poles, tanhs = Array.ConvertAll(poles, pole => Math.Tanh(pole / 2));
        return new(frequencies.Length, sampling.Basis.Count, j =>
        {
            Complex y = frequencies[j] * sampling.Beta, tanhY = Complex.Tanh(y / 2);
            var row = new Complex[poles.Length];
            for (int i = 0; i < row.Length; i++)
                row[i] = closedForm(y, tanhY, poles[i], tanhs[i]) * (sampling.Beta * window[j]);
            return RowWeights.Of(row, fit);
        }, threads);
    }

    // On a smaller mesh, each bond takes the value at the same r in the cell centred on 0.
    private static NodeArray InMomentum(NodeArray values, OrbitalZone source, OrbitalZone zone, Indices indices,
        Threads threads) =>
        Owned.Fill(new NodeArray(zone.Capacity, values.Nodes), copy =>
        {
            copy.Clear(threads);
            foreach (var (from, to, bonds, first) in zone.Classes)
            {
                var pair = source.Symmetry.Pair(from, to);
                threads.For(bonds.Count, (start, end) =>
                {
                    for (int point = start; point < end; point++)
                    {
                        int[] r = [.. bonds.R.Coordinates(point)
                            .Zip(zone.Axes.Sides, (x, side) => 2 * x > side ? x - side : x)];
                        int bond = source.BondOf(pair, r[0], r[1], r[2]), sign = indices == Indices.Green ? pair.Sign : 1;
                        for (int block = 0; block < values.Blocks; block++)
                        {
                            Dense.AddScaled(copy.Slice(block, first + point, first + point + 1), sign,
                                values.Slice(block, bond, bond + 1));
                        }
                    }
                });
            }

            zone.Of(indices).ToMomentum(copy, threads);
        });
}
