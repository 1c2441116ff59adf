using Tpsc.Physics.Lattices;
using Tpsc.Physics.Symmetries;

namespace Tpsc.Physics.Zones;

/// <summary>
/// A lattice as the solver sees it: on the axes that it computes along, with its interacting orbitals and its
/// symmetries.
/// </summary>
internal sealed class Model : IEquatable<Model>
{
    // A caller's loop often builds the same lattice anew for each point, and its symmetries need finding only once.
    private const int MostCached = 16;

    private static readonly List<Model> Recent = [];

    private readonly bool _compact;
    private readonly int[] _basis;
    private List<Symmetry>? _symmetries;
    private double[][]? _centres;
    private int[]? _joinedTo;

    private Model(Lattice given, double[] weights, int[] atomOf, bool attractive, bool compact)
    {
        (Given, Weights, AtomOf, _compact) = (given, weights, atomOf, compact);
        Operators = new([.. Enumerable.Range(0, Orbitals).GroupBy(a => atomOf[a], (_, atom) => atom.ToArray())], weights, attractive);
        Interacting = [.. Enumerable.Range(0, weights.Length).Where(a => weights[a] > 0)];
        int[] shortest = given.T is null ? CompactAxes.Of(given) : IntegerMatrix.Identity;
        var compacted = CompactAxes.WithoutDeadEnds(CompactAxes.Apply(shortest, given));
        (_basis, Lattice, Dimensions) =
            (compact ? shortest : IntegerMatrix.Identity, compact ? compacted : given, compacted.HoppingDirections);
    }

    /// <summary>The lattice on the user's axes.</summary>
    public Lattice Given { get; }

    /// <summary>
    /// The lattice on the solver's axes. They differ from the user's only for a list of hoppings on the infinite
    /// lattice.
    /// </summary>
    public Lattice Lattice { get; }

    /// <summary>d, the number of independent directions in which electrons move.</summary>
    public int Dimensions { get; }

    public int Orbitals => Weights.Length;

    /// <summary>The ratios of the U_a, with a mean of 1 over the interacting orbitals.</summary>
    public double[] Weights { get; }

    /// <summary>Whether its meshes stand for the infinite lattice.</summary>
    public bool IsInfinite => _compact;

    /// <summary>The orbitals that have a U.</summary>
    public int[] Interacting { get; }

    /// <summary>For each orbital, the first orbital of its atom. Without Hund's coupling that is itself.</summary>
    public int[] AtomOf { get; }

    /// <summary>For each orbital, the first one to which a path of hoppings joins it.</summary>
    public int[] JoinedTo => _joinedTo ??= new OrbitalMatching(Lattice, Weights, [.. Enumerable.Range(0, Orbitals)]).ComponentOf;

    /// <summary>What the susceptibilities are matrices over.</summary>
    public Operators Operators { get; }

    /// <summary>See <see cref="SpaceGroup.Of"/>.</summary>
    public List<Symmetry> Symmetries => _symmetries ??= SpaceGroup.Of(Lattice, Weights, AtomOf);

    /// <summary>See <see cref="CompactAxes.Centres"/>.</summary>
    public double[][] Centres => _centres ??= CompactAxes.Centres(Lattice);

    /// <summary>
    /// The solver's lattice vectors in the user's coordinates, one after another; null where they are the user's own.
    /// </summary>
    public int[]? OwnAxes => IntegerMatrix.Same(_basis, IntegerMatrix.Identity)
        ? null
        : IntegerMatrix.Transposed(IntegerMatrix.Inverse(_basis));

    public static Model Of(Point point) =>
        Of(point.Lattice, point.UWeights, point.Mesh.IsInfinite, point.J is null ? null : point.Atoms, point.U < 0);

    /// <param name="uWeights">One factor for each orbital, or none.</param>
    /// <param name="compact">Whether to compute along <see cref="CompactAxes"/>.</param>
    /// <param name="atoms">The orbitals that Hund's coupling joins.</param>
    public static Model Of(Lattice lattice, IReadOnlyList<double> uWeights, bool compact,
        IReadOnlyList<IReadOnlyList<int>>? atoms = null, bool attractive = false)
    {
        double[] weights = new double[lattice.Orbitals];
        int[] atomOf = new int[lattice.Orbitals];
        double mean = uWeights.Count == 0 ? 1 : uWeights.Where(weight => weight > 0).Average();
        for (int a = 0; a < weights.Length; a++)
        {
            int orbital = a;
            (weights[a], atomOf[a]) =
                (uWeights.Count == 0 ? 1 : uWeights[a] / mean, atoms?.FirstOrDefault(atom => atom.Contains(orbital))?.Min() ?? a);
        }

        lock (Recent)
        {
            var model = Recent.Find(known =>
                known._compact == compact && known.Interacts(weights, atomOf, attractive) && known.Given.Equals(lattice));
            if (model is not null)
                return model;
            Recent.Insert(0, new(lattice, weights, atomOf, attractive, compact));
            if (Recent.Count > MostCached)
                Recent.RemoveAt(MostCached);
            return Recent[0];
        }
    }

    /// <summary>A wave vector along the solver's axes, from one along the user's.</summary>
    public double[] FromGiven(double[] q) =>
        Lattice == Given ? q : IntegerMatrix.OnWaveVector(IntegerMatrix.Inverse(_basis), q);

    /// <summary>A wave vector along the user's axes, from one along the solver's.</summary>
    public double[] ToGiven(double[] q) => Lattice == Given ? q : WaveVectors.Reduce(IntegerMatrix.OnWaveVector(_basis, q));

    public bool Equals(Model? other) =>
        other is not null && _compact == other._compact && Given.Equals(other.Given) && Lattice.Equals(other.Lattice)
        && IntegerMatrix.Same(_basis, other._basis) && Interacts(other.Weights, other.AtomOf, other.Operators.AreCooperPairs);

    public override bool Equals(object? obj) => Equals(obj as Model);

    public override int GetHashCode() => Given.GetHashCode();

    private bool Interacts(double[] weights, int[] atomOf, bool attractive) =>
        Weights.AsSpan().SequenceEqual(weights) && AtomOf.AsSpan().SequenceEqual(atomOf) && Operators.AreCooperPairs == attractive;
}
