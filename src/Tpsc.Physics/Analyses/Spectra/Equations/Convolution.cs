using Tpsc.Physics.Analyses.Spectra.Kernels;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Spectra.Equations;

/// <summary>
/// Evaluates a <see cref="Product"/> eight times at once: to real space, a product on the bonds, and back. The free
/// propagators are made anew for each eight and never stored. The wave vectors between mesh points follow the
/// irreducible ones.
/// </summary>
internal sealed class Convolution
{
    // This many bonds stay in the first-level cache from one term of a product to the next.
    private const int CachedBonds = 64;

    private readonly Band _band;
    private readonly FreeState _state;
    private readonly ScratchLoops _loops;
    private readonly FreePropagators _waves, _bubbleWaves;
    private readonly SeriesProbe[] _seriesProbes;
    private readonly OffMeshSum[] _offMeshSums;

    /// <param name="offMesh">The wave vectors between mesh points.</param>
    /// <param name="isInfinite">Whether functions decay within the mesh, so that their Fourier series holds there.</param>
    public Convolution(Band band, FreeState state, IReadOnlyList<double[]> offMesh, bool isInfinite, ScratchLoops loops)
    {
        (_band, _state, _loops) = (band, state, loops);
        (_waves, _bubbleWaves) = (new(band.Modes, Zone.Count, state, false), new(band.Modes, Zone.Count, state, true));
        _seriesProbes = isInfinite ? SeriesProbe.At(offMesh, Zone, loops.Threads) : [];
        _offMeshSums = isInfinite ? [] : [.. offMesh.Select(k => new OffMeshSum(band, k))];
    }

    private OrbitalZone Zone => _band.Zone;

    /// <summary>
    /// The scratch space of one step: the factors, the result, and what a transform needs for the largest of them.
    /// </summary>
    public static double ScratchBytes(double bonds, double box, int orbitals, int inputs) =>
        64 * ((bonds * (Product.FreeParts + inputs + 2 + (orbitals > 1 ? Product.FreeParts : 0))) + box);

    /// <summary>Fills the first parts of the output, at its wave vectors and times.</summary>
    /// <param name="input">On the whole zone; null for <see cref="Product.FreeBubble"/>. It may be the output.</param>
    /// <param name="offMesh">Whether the wave vectors between mesh points are wanted. If not, they get 0.</param>
    public void Run(Product product, TimeSeries? input, TimeSeries output, bool offMesh = true)
    {
        for (int i = 0; offMesh && i < _offMeshSums.Length; i++)
        {
            if (output.Points.Contains(Zone.Count + i))
                _offMeshSums[i].Run(product, input, output, Zone.Count + i, _state, _loops.Threads);
        }

        long bytes = (long)ScratchBytes(Zone.Capacity, Zone.Sites / 4, Zone.Orbitals, product.Inputs);
        _loops.ForTimes(product.Name, output.Times, bytes, (time, threads) =>
        {
            bool vanishes = input is null && time < _state.Grid.Origin;
            for (int part = 0; part < product.Outputs && (vanishes || !offMesh); part++)
                output.Block(part, time, vanishes ? 0 : Zone.Count, output.Points.End).Clear();
            if (vanishes)
                return;

            using var result = InSpace(product, input, time, threads);
            for (int i = 0, point = Zone.Count; offMesh && i < _seriesProbes.Length; i++, point++)
            {
                for (int part = 0; part < product.Outputs && output.Points.Contains(point); part++)
                    _seriesProbes[i].Sum(result, part, product.OutputIndices, output.Block(part, time, point, point + 1));
            }

            Zone.Of(product.OutputIndices).ToMomentum(result, threads);
            for (int part = 0; part < product.Outputs; part++)
                Held(result, part, output).CopyTo(output.Block(part, time, 0, Zone.Count));
        });
    }

    private NodeArray InSpace(Product product, TimeSeries? input, int time, Threads threads)
    {
        using var free = new NodeArray(Zone.Capacity, Product.FreeParts * Simd.Width);
        threads.For(Zone.Count, Zone.Piece,
            (start, end) => (input is null ? _bubbleWaves : _waves).At(time, free, start, end));
        Zone.Of(Indices.Green).ToSpace(free, threads);
        using var given = input is null ? null : Owned.Fill(new NodeArray(Zone.Capacity, product.Inputs * Simd.Width), x =>
        {
            for (int part = 0; part < product.Inputs; part++)
                input.Block(part, time, 0, Zone.Count).CopyTo(x.Slice(part, 0, Zone.Capacity));
            Zone.Of(product.InputIndices).ToSpace(x, threads);
        });

        return Owned.Fill(new NodeArray(Zone.Capacity, product.Outputs * Simd.Width), result =>
            threads.For(Zone.Bonds, CachedBonds, (start, end) =>
            {
                Span<double> Of(NodeArray array, int part) => array.Slice(part, start, end);
                for (int part = 0; part < product.Outputs; part++)
                    Of(result, part).Clear();
                foreach (var (part, factor, x, y) in product.Terms)
                    BlockKernels.AddProduct(Of(result, part), factor, Of(given ?? free, x), Of(free, y));
            }));
    }

    // One block of an array over the whole zone, at the wave vectors that a series holds.
    private Span<double> Held(NodeArray values, int block, TimeSeries series)
    {
        int Entry(int point) => Math.Min(point, Zone.Count) * Zone.Elements;
        return values.Slice(block, Entry(series.Points.First), Entry(series.Points.End));
    }
}
