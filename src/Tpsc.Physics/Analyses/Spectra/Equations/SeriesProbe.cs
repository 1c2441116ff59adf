using Tpsc.Physics.Analyses.Spectra.Kernels;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Spectra.Equations;

/// <summary>F(k) = Σ_r F(r) e^{ik·r} at one k between the points of the infinite lattice's working mesh.</summary>
internal sealed class SeriesProbe
{
    private readonly List<(int Element, int Sign, int FirstBond, double[] Weights)> _elements = [];

    private SeriesProbe(double[] k, SeriesLayout layout)
    {
        double[] wave = new double[layout.Length], weights = new double[layout.Zone.Bonds];
        layout.AddWave(wave, k, 1, Threads.Serial);
        foreach (int element in layout.Elements)
        {
            var pair = layout.PairOf(element);
            var (_, _, zone, first) = layout.Zone.Classes[pair.Class];
            Array.Clear(weights, first, zone.Count);
            layout.Fold(wave, weights, element, 1, Threads.Serial);
            _elements.Add((element, layout.Zone.Size == 1 ? 1 : MeshSymmetry.Of(layout.Zone.Axes).Pair(pair.From, pair.To).Sign, first, weights[first..(first + zone.Count)]));
        }
    }

    public static SeriesProbe[] At(IReadOnlyList<double[]> waveVectors, OrbitalZone zone, Threads threads)
    {
        var (layout, probes) = (new SeriesLayout(zone.Of(Indices.Response)), new SeriesProbe[waveVectors.Count]);
        threads.For(probes.Length, 1, (i, _) => probes[i] = new(waveVectors[i], layout));
        return probes;
    }

    /// <summary>Writes the packed matrix at eight times, from one block of a function on the bonds.</summary>
    public void Sum(NodeArray values, int block, Indices indices, Span<double> matrix)
    {
        matrix.Clear();
        foreach (var (element, sign, first, weights) in _elements)
        {
            BlockKernels.AddWeighted(matrix.Slice(element * Simd.Width, Simd.Width), indices == Indices.Green ? sign : 1,
                weights, values.Slice(block, first, first + weights.Length));
        }
    }
}
