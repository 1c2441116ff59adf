using Tpsc.Physics.Analyses.Spectra.Equations;
using Tpsc.Physics.Analyses.Spectra.Kernels;
using Tpsc.Physics.Theory;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Spectra.Curves;

/// <summary>
/// Im Σ_a χ_aa / M of each channel at the user's frequencies, at the wave vectors of some tables; and for the first channel,
/// its mean over the zone.
/// </summary>
/// <param name="zone">That of the operators.</param>
/// <param name="reader">For those frequencies.</param>
/// <param name="points">The number of wave vectors, with those between mesh points.</param>
internal sealed class ResponseSpectra(Channel[] channels, OrbitalZone zone,
    BubbleReader reader, double[] omegas, int points, CurveTable[] tables)
{
    private readonly ZoneSum _local = new(points, omegas.Length);

    // χp_aa is the mean of its parts that are even and odd in τ, which lie between Δ + Δ† and Δ ± Δ†.
    private readonly int[] _elements = [.. from a in Enumerable.Range(0, zone.Orbitals)
                                           from isOdd in zone.Axes.Model.Operators.AreCooperPairs ? [false, true] : (bool[])[false]
                                           select (a * zone.Size) + zone.Axes.Model.Operators.IndexOf(a, a, isOdd)];

    public (string Name, double[] Curve) Local => ($"{SymbolOf(channels[0])}_local_im",
        [.. _local.Totals.Select((sum, j) => Vanishes(j) ? 0 : sum / zone.Sites / _elements.Length)]);

    /// <summary>Whether Im χ is odd in ω, as that of the spin and the charge is.</summary>
    private bool IsOddInOmega => !zone.Axes.Model.Operators.AreCooperPairs;

    public static string NameOf(Channel channel) => $"{SymbolOf(channel)}_im";

    /// <summary>Takes the wave vectors that the bubble is held at.</summary>
    public void Take(TimeSeries bubble, ScratchLoops loops)
    {
        var screenings = Array.ConvertAll(channels, channel => new TileScreening(channel.Vertex, channel.Kind.Sign / 2.0));
        long bytes = Tile.Bytes(2L * (bubble.Times.Count + omegas.Length), zone.Size);
        _local.Add(IsOddInOmega ? "χsp and χch" : "χp", bubble.Points, bytes, loops, (first, local) =>
        {
            using Tile chi = new(omegas.Length, zone.Size), screened = new(omegas.Length, zone.Size);
            reader.Read(bubble, first, chi);
            for (int i = 0; i < (Array.Exists(tables, table => table.Wants(first)) ? channels.Length : 1); i++)
            {
                screened.Clear();
                screenings[i].Add(screened, chi);
                foreach (int element in i == 0 && first < zone.Count ? _elements : [])
                    TileEquations.AddImaginary(local, screened, element, zone.K.Weights.AsSpan(first));
                foreach (var table in tables)
                    table.Take(NameOf(channels[i]), first, (j, lane) =>
                        Vanishes(j) ? 0 : screened.Sum(j, _elements, lane).Imaginary / _elements.Length);
            }
        });
    }

    /// <summary>The most by which ω Im χ is negative, against the largest value of its kind. η lets that of the pairs be so near ω = 0.</summary>
    /// <param name="floor">The least scale, for curves that are all close to 0.</param>
    public double WrongSign(double floor) => !IsOddInOmega ? 0 : channels.Max(channel =>
    {
        var values = tables.SelectMany(table => table[NameOf(channel)]);
        return values.Select((value, i) => -Math.Sign(omegas[i % omegas.Length]) * value).Aggregate(0.0, Math.Max)
            / values.Select(Math.Abs).Aggregate(floor, Math.Max);
    });

    private static string SymbolOf(Channel channel) =>
        channel.Kind == ChannelKind.Spin ? "chi_sp" : channel.Kind == ChannelKind.Charge ? "chi_ch" : "chi_pair";

    private bool Vanishes(int j) => IsOddInOmega && omegas[j] == 0;
}
