using Tpsc.Physics.Lattices;

namespace Tpsc.Physics.Symmetries;

/// <summary>
/// The group of a model within a tolerance: operations that keep the interaction's weights and atoms, and over which
/// the hoppings can be averaged without any of them changing by more than that. It does not depend on the choice of cell.
/// </summary>
internal sealed class Crystal
{
    /// <summary>The usual tolerance, in units of the largest hopping.</summary>
    public const double UsualTolerance = 3e-3;

    // The cubic group, in a cell that holds the most orbitals.
    private const int MostRotations = 48, MostOperations = MostRotations * Lattice.MostOrbitals;

    // Fits are slow, and the likeliest matrices come first.
    private const int MostFailedFits = 8;

    private readonly double[] _weights;
    private readonly int[] _atomOf, _componentOf;
    private readonly BondValues _hoppings;

    // The group after each generator, beginning with that of none.
    private readonly List<List<CrystalOperation>> _groups;
    private List<CrystalOperation>? _exact;

    /// <param name="weights">Each orbital's share of U; with none, the group is that of the hoppings alone.</param>
    /// <param name="atomOf">Each orbital's atom, where the interaction joins the orbitals of an atom.</param>
    /// <param name="tolerance">The largest change of a hopping. A named lattice is taken as it is.</param>
    public Crystal(Lattice given, IReadOnlyList<double>? weights = null, int[]? atomOf = null, double? tolerance = null)
    {
        _weights = weights is { Count: > 0 } ? [.. weights] : new double[given.Orbitals];
        _atomOf = atomOf ?? [.. Enumerable.Range(0, given.Orbitals)];
        Tolerance = given.T is not null ? 0 : tolerance ?? (UsualTolerance * given.LargestHopping);
        Axes = CompactAxes.Shortest(given);
        Lattice = CompactAxes.Apply(Axes, given);
        var flat = CompactAxes.WithoutDeadEnds(Lattice);
        Moves = [flat.HasHoppingAlong(0), flat.HasHoppingAlong(1), flat.HasHoppingAlong(2)];
        (_hoppings, _groups) = (BondValues.Of(Lattice), [[CrystalOperation.Identity(given.Orbitals)]]);

        // Two hoppings that are each within the tolerance of their mean can be twice as far from each other.
        var matching = Matching(2 * Tolerance);
        _componentOf = matching.ComponentOf;
        var rotations = new LatticeRotations(Lattice, Moves, Tolerance).Find();
        AddRotations(rotations, matrix => Permutation(matching, matrix) is { } found ? [found] : [], int.MaxValue);
        foreach (var exchange in matching.Exchanges())
            TryAdd(Permutation(matching, IntegerMatrix.Identity, exchange)!);
        if (given.Orbitals > 1 && Tolerance > 0)
        {
            var mixing = new Lazy<OrbitalMixing>(() => new(Lattice, _weights, _atomOf, Tolerance));
            AddRotations(rotations, matrix => mixing.Value.Candidates(matrix), MostFailedFits);
        }

        while ((Deviation = Generators.TrueForAll(IsExact) ? 0 : _hoppings.Distance(_hoppings.Averaged(Operations))) > Tolerance)
        {
            Generators.RemoveAt(Generators.Count - 1);
            _groups.RemoveAt(_groups.Count - 1);
        }
    }

    /// <summary>The matrix B of the model's shortest axes. Everything here writes the given R as BR.</summary>
    public int[] Axes { get; }

    /// <summary>The model on those axes.</summary>
    public Lattice Lattice { get; }

    /// <summary>For each of those axes, whether electrons move along it. No operation turns the others.</summary>
    public bool[] Moves { get; }

    public int Dimensions => Moves.Count(moves => moves);

    public double Tolerance { get; }

    /// <summary>The largest change of a hopping if they are averaged over the group.</summary>
    public double Deviation { get; }

    /// <summary>Those that mix no orbitals come first.</summary>
    public List<CrystalOperation> Generators { get; } = [];

    /// <summary>The whole group, beginning with the identity.</summary>
    public List<CrystalOperation> Operations => _groups[^1];

    /// <summary>The subgroup that mixes no orbitals and keeps the hoppings to their last bit.</summary>
    public List<CrystalOperation> Exact => _exact ??=
        Operations.FindAll(operation => operation.Permutation is not null && (Deviation == 0 || IsExact(operation)));

    /// <summary>The point group: the operations' distinct matrices.</summary>
    public List<int[]> Rotations => RotationsOf(Operations);

    /// <inheritdoc cref="Rotations"/>
    public static List<int[]> RotationsOf(IEnumerable<CrystalOperation> operations) =>
        [.. operations.Select(operation => operation.Matrix).DistinctBy(m => m.Aggregate(0L, (code, entry) => (code * 127) + entry))];

    /// <summary>The group that other generators make, such as a better fit of <see cref="Generators"/>.</summary>
    public List<CrystalOperation>? GroupOf(List<CrystalOperation> generators)
    {
        var group = _groups[0];
        for (int count = 1; group is not null && count <= generators.Count; count++)
            group = CrystalOperation.Closure(group, generators[..count], _componentOf, MostOperations);
        return group;
    }

    private bool IsExact(CrystalOperation operation) => Tolerance == 0 || _hoppings.ChangeUnder(operation) == 0;

    private OrbitalMatching Matching(double tolerance) => new(Lattice, _weights, _atomOf, tolerance);

    // Hoppings below the tolerance may still tell the signs and shifts apart, so it asks for ever closer matches.
    private CrystalOperation? Permutation(OrbitalMatching matching, int[] matrix, Symmetry? exchange = null)
    {
        int moved = exchange is null ? -1 : exchange.Images.Index().First(orbital => orbital.Item != orbital.Index).Index;
        CrystalOperation? best = null;
        for (var found = exchange ?? matching.Find(matrix); found is not null;)
        {
            best = CrystalOperation.Of(found);
            double change = Tolerance == 0 ? 0 : _hoppings.ChangeUnder(best);
            found = change == 0 ? null : Matching(Math.Min(change, Tolerance) / 4).Find(matrix, moved, exchange?.Images[moved] ?? -1);
            found = found is not null && _hoppings.ChangeUnder(CrystalOperation.Of(found)) < change ? found : null;
        }

        return best;
    }

    // A matrix that has failed fails after any operation of the group too.
    private void AddRotations(List<int[]> rotations, Func<int[], IEnumerable<CrystalOperation>> candidates, int mostFailures)
    {
        List<int[]> failed = [];
        bool InGroup(int[] matrix) => Operations.Exists(operation => IntegerMatrix.Same(operation.Matrix, matrix));
        foreach (int[] matrix in rotations.TakeWhile(_ => failed.Count < mostFailures))
        {
            if (!InGroup(matrix) && !failed.Exists(inverse => InGroup(IntegerMatrix.Product(matrix, inverse)))
                && !candidates(matrix).Any(TryAdd))
                failed.Add(IntegerMatrix.Inverse(matrix));
        }
    }

    private bool TryAdd(CrystalOperation generator)
    {
        if (generator.IsAmong(Operations, _componentOf) || (Tolerance > 0 && _hoppings.ChangeUnder(generator) > 2 * Tolerance)
            || !IsFinite([.. Generators.Append(generator).Select(operation => operation.Matrix)])
            || CrystalOperation.Closure(Operations, [.. Generators, generator], _componentOf, MostOperations) is not { } group)
        {
            return false;
        }

        Generators.Add(generator);
        _groups.Add(group);
        return true;
    }

    // Whether some matrices generate a point group, which a shear does not.
    private static bool IsFinite(List<int[]> generators)
    {
        List<int[]> group = [IntegerMatrix.Identity];
        for (int i = 0; i < group.Count && group.Count <= MostRotations; i++)
        {
            foreach (int[] product in generators.ConvertAll(generator => IntegerMatrix.Product(generator, group[i])))
            {
                if (!group.Exists(matrix => IntegerMatrix.Same(matrix, product)))
                    group.Add(product);
            }
        }

        return group.Count <= MostRotations;
    }
}
