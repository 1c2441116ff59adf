using System.Runtime.CompilerServices;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Symmetries;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>
/// Names a gap by its character under the crystal's group. The gap equation may have less symmetry than that: through
/// noise in the hoppings, through the mesh, or where an operation mixes orbitals that the interaction tells apart.
/// </summary>
internal sealed class GapNames
{
    /// <summary>This many of a gap's largest bonds settle its character.</summary>
    public const int MostBonds = 4096;

    private static readonly ConditionalWeakTable<Model, GapNames> Known = [];
    private readonly int[] _sets;
    private readonly List<GapChannel> _interorbital;

    private GapNames(Model model)
    {
        Crystal = new(model.Lattice, model.Weights, model.AtomOf);
        Harmonics = GapChannel.AllOf(Crystal.Operations, Crystal);
        int[] sets = model.JoinedTo;
        _sets = Enumerable.Range(0, sets.Length).Any(a => sets[a] != sets[model.AtomOf[a]]) ? sets : new int[sets.Length];
        _interorbital = _sets.Max() == 0 ? [] : [.. ((Order[])[Order.Singlet, Order.Triplet]).Select(spin =>
            new GapChannel($"interorbital {GapChannel.Word(spin)}", spin, [], []) { IsInterorbital = true })];
        IsBilayer = model.Orbitals == 2 && Crystal.Operations.Exists(operation =>
            operation is { IsInternal: true, Permutation: { Images: [1, 0] } s } && s.Shifts[0].SequenceEqual(s.Shifts[1]));
    }

    public Crystal Crystal { get; }

    /// <summary>Those of the whole group; null if it gives no names.</summary>
    public List<GapChannel>? Harmonics { get; }

    /// <summary>Every channel that a result may name.</summary>
    public IEnumerable<GapChannel> Channels => (Harmonics ?? []).Concat(_interorbital).OrderBy(channel => channel.Spin);

    /// <summary>The share of all bonds that are <see cref="GapChannel.IsInterorbital"/>.</summary>
    public double InterorbitalShare => _sets.Average(set => (double)_sets.Count(other => other != set)) / _sets.Length;

    /// <summary>Whether the model is two equivalent layers, one above the other.</summary>
    public bool IsBilayer { get; }

    /// <summary>The share of an eigenvalue by which the noise in the hoppings may have moved it.</summary>
    public double Noise => 4 * Crystal.Deviation / Crystal.Lattice.LargestHopping;

    public static GapNames Of(Model model) => Known.GetValue(model, _ => new(model));

    /// <inheritdoc cref="GapChannel.IsInterorbital"/>
    public bool IsInterorbital(int a, int b) => _sets[a] != _sets[b];

    /// <summary>The channel under which the eigenvalue of one of the whole group's is reported.</summary>
    public GapChannel Named(GapChannel channel) =>
        channel.IsInterorbital ? _interorbital.Find(named => named.Spin == channel.Spin)! : channel;

    /// <summary>The matrix that takes a distance from the axes of a mesh to those of <see cref="Crystal"/>.</summary>
    public int[] FromMesh(MeshAxes axes) =>
        IntegerMatrix.Product(Crystal.Axes, [.. Enumerable.Range(0, 9).Select(i => axes.LatticeAxis(i % 3) == i / 3 ? 1 : 0)]);

    /// <summary>The share of Σ_r F(r)² that lies in each of the crystal's channels of one spin.</summary>
    /// <param name="amplitude">The pair amplitude F at ω = πT on its largest bonds, on the axes of the mesh.</param>
    public Dictionary<GapChannel, double> Shares(BondValues amplitude, Order spin, MeshAxes axes)
    {
        if (Harmonics is null)
            return [];
        var unwrapped = OnShortestImages(amplitude, axes);
        double[] overlaps = [.. Crystal.Operations.Select(unwrapped.OverlapUnder)];
        return Harmonics.Where(channel => channel.Spin == spin).ToDictionary(
            channel => channel, channel => channel.Character.Zip(overlaps, (weight, overlap) => weight * overlap).Sum() / overlaps[0]);
    }

    // A bond of a periodic mesh stands for the shortest of its images, and is shared among equally short ones. Lengths
    // are in a metric that the group keeps, in which a step is long if electrons are slow to take it.
    private BondValues OnShortestImages(BondValues gap, MeshAxes axes)
    {
        var rotations = Crystal.Rotations;
        double[] speeds = CompactAxes.SquaredSpeeds(Crystal.Lattice), metric = new double[9];
        foreach (int[] m in rotations)
        {
            for (int i = 0; i < 27; i++)
                metric[i / 3] += m[(i % 3 * 3) + (i / 9)] * m[(i % 3 * 3) + (i / 3 % 3)] / Math.Max(speeds[i % 3 * 4], 1e-4 * speeds.Max());
        }

        int[] fromMesh = FromMesh(axes);
        int[][] sides =
            [.. IntegerMatrix.Transposed(fromMesh).Chunk(3).Select((axis, i) => Array.ConvertAll(axis, x => x * axes.Sides[i]))];
        int[][] periods = Array.ConvertAll(
            IntegerBasis.Reduced([.. Enumerable.Range(0, 9).Select(i => IntegerBasis.Product(metric, sides[i / 3], sides[i % 3]))]),
            n => Combination(sides, n));
        int[][] steps =
            [.. Enumerable.Range(0, 27).Select(code => Combination(periods, [(code / 9) - 1, (code / 3 % 3) - 1, (code % 3) - 1]))];
        double[][] centres = CompactAxes.Centres(Crystal.Lattice);
        double Length(Bond bond)
        {
            double[] from = centres[bond.A], to = centres[bond.B];
            ReadOnlySpan<double> r = [bond.X + to[0] - from[0], bond.Y + to[1] - from[1], bond.Z + to[2] - from[2]];
            double square = 0;
            for (int i = 0; i < 9; i++)
                square += metric[i] * r[i / 3] * r[i % 3];
            return square;
        }

        BondValues unwrapped = [];
        foreach (var (onMesh, value) in gap)
        {
            List<Bond> shortest = [onMesh.Times(fromMesh)];
            for (double length = double.PositiveInfinity; Length(shortest[0]) < length * (1 - 1e-3);)
            {
                var centre = shortest[0];
                var images = Array.ConvertAll(steps, step =>
                    centre with { X = centre.X + step[0], Y = centre.Y + step[1], Z = centre.Z + step[2] });
                double least = images.Min(Length);
                (length, shortest) = (Length(centre), [.. images.Where(image => Length(image) <= least * (1 + 1e-3))]);
            }

            shortest.ForEach(bond => unwrapped.Increase(bond, value / shortest.Count));
        }

        return unwrapped;
    }

    private static int[] Combination(int[][] vectors, int[] n) =>
        [.. Enumerable.Range(0, 3).Select(axis => (n[0] * vectors[0][axis]) + (n[1] * vectors[1][axis]) + (n[2] * vectors[2][axis]))];
}
