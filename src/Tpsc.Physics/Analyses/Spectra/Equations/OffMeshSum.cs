using System.Numerics;
using Tpsc.Physics.Analyses.Spectra.Kernels;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Spectra.Equations;

/// <summary>
/// A <see cref="Product"/> at one k between the points of a finite mesh, as the plain sum (1/N) Σ_p X(p) g(k − p) over
/// all p of the mesh. A Fourier series would be cheaper, but where a function reaches across the mesh it gives negative
/// spectra.
/// </summary>
/// <param name="k">The wave vector, in units of π.</param>
internal sealed class OffMeshSum(Band band, double[] k)
{
    /// <summary>The most pieces of the sum, each of which has totals of its own.</summary>
    public const int Pieces = 8;

    private OrbitalZone Zone => band.Zone;

    private int Sites => (int)Zone.Sites;

    // This many wave vectors stay in the cache while all times pass.
    private int Batch => Math.Max(Simd.Width, 128 / Zone.Elements);

    /// <summary>The lowest and the highest level at any k − p, which may lie outside those of the mesh.</summary>
    public (double Low, double High) Levels(Workspace workspace)
    {
        var ranges = new (double Low, double High)[((Sites - 1) / Workspace.Piece) + 1];
        workspace.For(Sites, (start, end) =>
        {
            double[] levels =
                Modes([.. Enumerable.Range(start, end - start)], shifted: true).Values[..((end - start) * Zone.Orbitals)];
            ranges[start / Workspace.Piece] = (levels.Min(), levels.Max());
        });
        return (ranges.Min(range => range.Low), ranges.Max(range => range.High));
    }

    /// <summary>Fills one wave vector of the output; see <see cref="Convolution.Run"/>.</summary>
    public void Run(Product product, TimeSeries? input, TimeSeries output, int point, FreeState state, Workspace workspace)
    {
        OrbitalZone source = product.InputZone(band), target = product.OutputZone(band);
        int matrix = target.Elements * Simd.Width, width = product.Outputs * target.Elements * output.Times.Count;
        int Start(int part, int time) => (((time - output.Times.First) / Simd.Width * product.Outputs) + part) * matrix;
        (Term Term, PackedElement Output, PackedElement Input, PackedElement Free)[] terms =
        [
            .. from row in Enumerable.Range(0, target.Size)
               from column in Enumerable.Range(row, target.Size - row)
               from term in product.Of(band, row, column)
               select (term, PackedElement.Of(target.Size, (row, column)),
                   PackedElement.Of(source.Size, term.InputElement), PackedElement.Of(Zone.Size, term.FreeElement)),
        ];

        double[] totals = workspace.Sum(Sites, width, (start, end, sums) =>
        {
            using NodeArray x = NewBatch(source), free = NewBatch(Zone);
            foreach (int[] sites in Enumerable.Range(start, end - start).Chunk(Batch))
            {
                var shifted = new FreePropagators(Modes(sites, shifted: true), sites.Length, state, input is null);
                var onMesh = input is null ? new FreePropagators(Modes(sites, shifted: false), sites.Length, state, true) : null;
                var unfolding = input is null ? [] : Unfold(sites, source);
                int count = sites.Length * source.Elements;
                for (int time = output.Times.First; time < output.Times.End; time += Simd.Width)
                {
                    workspace.ThrowIfCancelled();
                    shifted.At(time, free, 0, sites.Length);
                    onMesh?.At(time, x, 0, sites.Length);
                    for (int part = 0; input is not null && part < product.Inputs; part++)
                        BlockKernels.Gather(x.Slice(part, 0, count), unfolding, input.Block(part, time, 0, Zone.Count));
                    foreach (var ((part, factor, i, j), result, left, right) in terms)
                    {
                        BlockKernels.AddElementProducts(sums.Slice(Start(part, time), matrix), result, factor / Sites,
                            x.Slice(i, 0, count), left, free.Slice(j, 0, free.Points), right);
                    }
                }
            }
        }, Math.Max(Batch, ((Sites - 1) / Pieces) + 1));

        for (int time = output.Times.First; time < output.Times.End; time += Simd.Width)
        {
            for (int part = 0; part < product.Outputs; part++)
                totals.AsSpan(Start(part, time), matrix).CopyTo(output.Block(part, time, point, point + 1));
        }
    }

    private NodeArray NewBatch(OrbitalZone zone) => new(Batch * zone.Elements, Product.FreeParts * Simd.Width);

    private int[] Coordinates(int site)
    {
        int[] sides = Zone.Axes.Sides;
        return [site / sides[2] / sides[1], site / sides[2] % sides[1], site % sides[2]];
    }

    // The bands at k − p, or at p.
    private HermitianModes Modes(int[] sites, bool shifted)
    {
        double[] packed = new double[sites.Length * Zone.Elements], p = new double[3];
        for (int i = 0; i < sites.Length; i++)
        {
            int[] m = Coordinates(sites[i]);
            for (int axis = 0; axis < 3; axis++)
            {
                p[axis] = shifted
                    ? k[axis] - (2.0 * m[axis] / Zone.Axes.Sides[axis])
                    : 2.0 * m[axis] / Zone.Axes.Sides[axis];
            }

            var h = band.HamiltonianAt(p);
            for (int element = 0; element < Zone.Elements; element++)
                packed[(i * Zone.Elements) + element] = h.Packed(element);
        }

        var modes = new HermitianModes(sites.Length, Zone.Orbitals);
        modes.Solve(packed, Zone.Orbitals, [.. Enumerable.Range(0, Zone.Orbitals)], null, 0, sites.Length);
        return modes;
    }

    // Each packed element at these sites, as a sum of two at the irreducible point. A symmetry moves an element and
    // multiplies it by a phase, which is read off the image of a matrix of ones.
    private PairSums.Terms[] Unfold(int[] sites, OrbitalZone zone)
    {
        int size = zone.Size;
        var terms = new PairSums.Terms[sites.Length * zone.Elements];
        var ones = SmallMatrix.Of(size, (_, _) => Complex.One);
        for (int i = 0; i < sites.Length; i++)
        {
            int[] m = Coordinates(sites[i]);
            var step = zone.Locate(m[0], m[1], m[2]);
            var phases = step.Of(ones);
            for (int element = 0, from = step.Point * zone.Elements; element < zone.Elements; element++)
            {
                int a = element / size, b = element % size, row = step.Symmetry?.Images[a] ?? a,
                    column = step.Symmetry?.Images[b] ?? b;
                int re = from + (Math.Min(a, b) * size) + Math.Max(a, b),
                    im = from + (Math.Max(a, b) * size) + Math.Min(a, b);
                var (phase, sign) = (phases[row, column], Math.Sign(b - a) * (step.Reversed ? -1 : 1));

                // Below the diagonal the packed number is −Im F.
                terms[(i * zone.Elements) + (row * size) + column] = row <= column
                    ? new(re, phase.Real, im, -sign * phase.Imaginary, 1)
                    : new(re, -phase.Imaginary, im, -sign * phase.Real, 1);
            }
        }

        return terms;
    }
}
