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
/// <param name="offMesh">The wave vectors between mesh points.</param>
/// <param name="isInfinite">Whether functions decay within the mesh, so that their Fourier series holds there.</param>
internal sealed class Convolution(Band band, FreeState state, IReadOnlyList<double[]> offMesh, bool isInfinite, ScratchLoops loops)
{
    // This many bonds stay in the first-level cache from one term of a product to the next.
    private const int CachedBonds = 64;

    private int Count => band.Zone.Count;

    /// <summary>The scratch space of one step: the factors, the result, and what a transform needs for the largest of them.</summary>
    /// <param name="orbitals">The capacity of a matrix over orbitals, and likewise of one over operators.</param>
    public static double ScratchBytes(double orbitals, double operators, double box, bool areMatrices, int inputs) =>
        64 * ((orbitals * (Product.FreeParts + 2)) + (operators * inputs) + box
            + (areMatrices ? Math.Max(orbitals * Product.FreeParts, operators * 2) : 0));

    /// <summary>Fills the first parts of the output, at its wave vectors and times.</summary>
    /// <param name="input">On the whole zone; null for <see cref="Product.FreeBubble"/>. It may be the output.</param>
    /// <param name="probes">Whether the wave vectors between mesh points are wanted. If not, they get 0.</param>
    public void Run(Product product, TimeSeries? input, TimeSeries output, bool probes = true)
    {
        var zone = product.OutputZone(band);
        List<(int Point, BondWeights[] Elements)> series = [];
        for (int point = Math.Max(Count, output.Points.First); probes && point < output.Points.End; point++)
        {
            if (isInfinite)
            {
                series.Add((point, [.. new SeriesLayout(zone).At(offMesh[point - Count], loops.Workspace)
                    .Select(element => element with { Weights = element.Weights.ToArray() })]));
            }
            else
            {
                new OffMeshSum(band, offMesh[point - Count]).Run(product, input, output, point, state, loops.Workspace);
            }
        }

        var free = new FreePropagators(band.Modes, Count, state, forBubble: input is null);
        Term[][]? terms = state.Operators.AreDensities ? null : [.. zone.Classes.Select(bonds => product.Of(band, bonds.From, bonds.To))];
        long bytes = (long)ScratchBytes(band.Zone.Capacity, band.OperatorZone.Capacity,
            zone.Sites / 4, band.OperatorZone.Size > 1, product.Inputs);
        loops.ForTimes(product.Name, output.Times, bytes, (time, workspace) =>
        {
            bool vanishes = input is null && time < state.Grid.Origin;
            for (int part = 0; part < product.Outputs && (vanishes || isInfinite || !probes); part++)
                output.Block(part, time, vanishes ? 0 : Count, output.Points.End).Clear();
            if (vanishes)
                return;

            using var result = InSpace(product, terms, free, input, time, workspace);
            for (int part = 0; part < product.Outputs; part++)
            {
                foreach (var (point, (element, bonds, weights)) in series.SelectMany(probe =>
                    probe.Elements, (probe, element) => (probe.Point, element)))
                {
                    BlockKernels.AddWeighted(output.Block(part, time, point, point + 1)[(element * Simd.Width)..], 1,
                        weights.Span, result.Slice(part, bonds.First, bonds.First + weights.Length));
                }
            }

            zone.ToMomentum(result, workspace);
            int Entry(int point) => Math.Min(point, Count) * zone.Elements;
            for (int part = 0; part < product.Outputs; part++)
                result.Slice(part, Entry(output.Points.First), Entry(output.Points.End)).CopyTo(output.Block(part, time, 0, Count));
        });
    }

    /// <param name="terms">Those of each class of bonds; null where the product is one element by element.</param>
    private NodeArray InSpace(Product product, Term[][]? terms,
        FreePropagators propagators, TimeSeries? input, int time, Workspace workspace)
    {
        OrbitalZone zone = band.Zone, from = product.InputZone(band), to = product.OutputZone(band);
        using var free = new NodeArray(zone.Capacity, Product.FreeParts * Simd.Width);
        workspace.For(Count, zone.Piece, (start, end) => propagators.At(time, free, start, end));
        zone.ToSpace(free, workspace);
        using var given = input is null ? null : Owned.Fill(new NodeArray(from.Capacity, product.Inputs * Simd.Width), x =>
        {
            for (int part = 0; part < product.Inputs; part++)
                input.Block(part, time, 0, Count).CopyTo(x.Slice(part, 0, from.Capacity));
            from.ToSpace(x, workspace);
        });

        var left = given ?? free;
        return Owned.Fill(new NodeArray(to.Capacity, product.Outputs * Simd.Width), result =>
        {
            if (terms is null)
            {
                workspace.For(to.Bonds, CachedBonds, (start, end) =>
                {
                    result.Clear(start, end);
                    foreach (var (part, factor, x, y) in product.Even)
                        BlockKernels.AddProduct(result.Slice(part, start, end), factor,
                            left.Slice(x, start, end), free.Slice(y, start, end));
                });
                return;
            }

            foreach (var (bonds, ofClass) in to.Classes.Zip(terms))
            {
                workspace.For(bonds.Zone.Count, (start, end) =>
                {
                    result.Clear(bonds.First + start, bonds.First + end);
                    foreach (var term in ofClass)
                    {
                        var one = from.Symmetry.Pair(term.InputElement.Row, term.InputElement.Column);
                        var other = zone.Symmetry.Pair(term.FreeElement.Row, term.FreeElement.Column);
                        BlockKernels.AddProduct(result.Slice(term.Output, bonds.First + start, bonds.First + end),
                            term.Factor * one.Sign * other.Sign,
                            left.Slice(term.Input, 0, from.Bonds), from.BondsOn(bonds.Zone, one).AsSpan(start),
                            free.Slice(term.Free, 0, zone.Bonds), zone.BondsOn(bonds.Zone, other).AsSpan(start));
                    }
                });
            }
        });
    }
}
