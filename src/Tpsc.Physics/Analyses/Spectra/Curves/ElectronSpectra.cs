using System.Numerics;
using Tpsc.Physics.Analyses.Spectra.Kernels;
using Tpsc.Physics.Kernels;

namespace Tpsc.Physics.Analyses.Spectra.Curves;

/// <summary>
/// G(k, z) = [z + μ − h(k) − Σ(k, z)]⁻¹ at every wave vector, of which it keeps some curves, a sample and the sum.
/// </summary>
internal sealed class ElectronSpectra(WaveVectorList points) : IDisposable
{
    public ZoneSample Sigma { get; } = new(points.Zone, points.Count);

    public ZoneSample Green { get; } = new(points.Zone, points.Count);

    /// <summary>Each orbital's density of states per spin, one after another.</summary>
    public double[] OrbitalDos { get; private set; } = [];

    /// <summary>The most by which Im Σ is positive, against the largest Σ.</summary>
    public double SigmaWrongSign { get; private set; }

    /// <summary>The most by which A is negative, against the largest G.</summary>
    public double GreenWrongSign { get; private set; }

    /// <param name="shifted">z + μ, for the sample's frequencies and then the user's.</param>
    /// <param name="store">Σ at those frequencies.</param>
    public void Compute(Complex[] shifted, SelfEnergyStore store, CurveTable[] tables, ScratchLoops loops)
    {
        var zone = points.Zone;
        int orbitals = zone.Orbitals, count = shifted.Length - ZoneSample.Frequencies;
        var sigmas = new (double Highest, double Largest)[Simd.Blocks(points.Count)];
        var greens = new (double Highest, double Largest)[sigmas.Length];
        long bytes = store.ReadBytes + Tile.Bytes(2L * shifted.Length, orbitals);
        var total = new ZoneSum(points.Count, orbitals * count);
        total.Add("A", points.All, bytes, loops, (first, dos) =>
        {
            using Tile sigma = new(shifted.Length, orbitals), green = new(shifted.Length, orbitals);
            store.Read(first, sigma);
            TileEquations.Dyson(green, sigma, shifted, points.Hamiltonians.AsSpan(first * zone.Elements));
            for (int a = 0; a < orbitals && first < zone.Count; a++)
                TileEquations.AddImaginary(dos.Slice(a * count, count), green, a * (orbitals + 1), zone.K.Weights.AsSpan(first));
            sigmas[first / Simd.Width] = TileEquations.Extremes(sigma, points.Count - first);
            greens[first / Simd.Width] = TileEquations.Extremes(green, points.Count - first);
            Sigma.Take(first, sigma);
            Green.Take(first, green);
            foreach (var table in tables)
                table.TakeElectrons(first, sigma, green);
        });

        double[] sums = total.Totals;
        (SigmaWrongSign, GreenWrongSign, OrbitalDos) = (WrongSign(sigmas), WrongSign(greens), new double[sums.Length]);
        foreach (int[] same in zone.Symmetry.Equivalent)
        {
            for (int j = 0; j < count; j++)
            {
                double mean = -same.Sum(a => sums[(a * count) + j]) / (Math.PI * zone.Sites * same.Length);
                Array.ForEach(same, a => OrbitalDos[(a * count) + j] = mean);
            }
        }
    }

    public void Dispose()
    {
        Sigma.Dispose();
        Green.Dispose();
    }

    private static double WrongSign((double Highest, double Largest)[] tiles) =>
        tiles.Aggregate(0.0, (worst, tile) => Math.Max(worst, tile.Highest))
            / tiles.Aggregate(double.Epsilon, (most, tile) => Math.Max(most, tile.Largest));
}
