using static System.FormattableString;

namespace Tpsc.Physics;

/// <summary>A single band ε(k) = Σ_R h(R) e^{ik·R}, with h real and h(R) = h(−R).</summary>
public sealed class Lattice : IEquatable<Lattice>
{
    internal const int LongestHopping = 100_000;

    private readonly Hopping[] _hoppings;
    private readonly bool[] _hasHopping = new bool[3];
    private readonly int _hash;

    private Lattice(string name, int dimension, List<Hopping> hoppings, double? t = null, double? tp = null, double? tpp = null)
    {
        (Name, Dimension) = (name, dimension);
        (T, Tp, Tpp) = (t + 0.0, tp + 0.0, tpp + 0.0); // Adding zero turns −0 into 0, so that equal lattices hash alike.
        hoppings.RemoveAll(h => h.Energy == 0);
        hoppings.Sort(ByPosition);
        _hoppings = [.. hoppings];
        Hoppings = Array.AsReadOnly(_hoppings);
        foreach (var h in _hoppings)
        {
            if (!double.IsFinite(h.Energy))
                throw new ArgumentException(Invariant($"h({h.R1}, {h.R2}, {h.R3}) = {h.Energy} is not a finite number."));
            _hash = HashCode.Combine(_hash, h.R1, h.R2, h.R3, h.Energy);
            double size = h.IsOnSite ? 0 : Math.Abs(h.Energy);
            LargestHopping = Math.Max(LargestHopping, size);
            BandwidthBound += 2 * size;
            for (int axis = 0; axis < 3; axis++)
                _hasHopping[axis] |= h[axis] != 0;
        }

        if (LargestHopping == 0)
            throw new ArgumentException("Every hopping is 0; at least one must be nonzero.");
        if (LargestHopping is < 1e-30 or > 1e30)
            throw new ArgumentException(Invariant($"The largest hopping is {LargestHopping}; choose a unit in which it lies between 1e-30 and 1e30."));
        HoppingDirections = _hasHopping.Count(has => has);
    }

    /// <summary><c>chain</c>, <c>square</c>, <c>triangular</c>, <c>cubic</c>, or <c>hr</c> for a list of hoppings.</summary>
    public string Name { get; }

    /// <summary>The number of components of a wave vector: 3 for a list of hoppings, even a planar one.</summary>
    public int Dimension { get; }

    /// <summary>The nonzero h(R), for R and −R alike, ordered by R.</summary>
    public IReadOnlyList<Hopping> Hoppings { get; }

    /// <summary>The same as <see cref="Hoppings"/>, for loops.</summary>
    internal ReadOnlySpan<Hopping> Terms => _hoppings;

    /// <summary>The parameter t of a named lattice.</summary>
    internal double? T { get; }

    /// <summary>The parameter tp of a named lattice.</summary>
    internal double? Tp { get; }

    /// <summary>The parameter tpp of a named lattice that has one.</summary>
    internal double? Tpp { get; }

    /// <summary>max |h(R)| over R ≠ 0: the scale of the limits on T and U.</summary>
    internal double LargestHopping { get; }

    /// <summary>2 Σ |h(R)| over R ≠ 0, which the bandwidth cannot exceed.</summary>
    internal double BandwidthBound { get; }

    /// <summary>d, the number of lattice directions with hopping.</summary>
    internal int HoppingDirections { get; }

    /// <summary>The chain, with h = −t, −tp and −tpp at distances 1, 2 and 3.</summary>
    public static Lattice Chain(double t = 1, double tp = 0, double tpp = 0) =>
        new("chain", 1, [.. Bonds(t, [1, 0, 0]), .. Bonds(tp, [2, 0, 0]), .. Bonds(tpp, [3, 0, 0])], t, tp, tpp);

    /// <summary>The square lattice, with h = −t at (1,0), −tp at (1,1), −tpp at (2,0), and their images.</summary>
    public static Lattice Square(double t = 1, double tp = 0, double tpp = 0) =>
        new("square", 2, [.. Bonds(t, [1, 0, 0, 0, 1, 0]), .. Bonds(tp, [1, 1, 0, 1, -1, 0]), .. Bonds(tpp, [2, 0, 0, 0, 2, 0])], t, tp, tpp);

    /// <summary>The triangular lattice on axes 120° apart, with h = −t along the axes and −tp at ±(1,1); tp defaults to t.</summary>
    public static Lattice Triangular(double t = 1, double? tp = null) =>
        new("triangular", 2, [.. Bonds(t, [1, 0, 0, 0, 1, 0]), .. Bonds(tp ?? t, [1, 1, 0])], t, tp ?? t);

    /// <summary>The simple cubic lattice, with h = −t at (1,0,0), −tp at (1,1,0), −tpp at (2,0,0), and their images.</summary>
    public static Lattice Cubic(double t = 1, double tp = 0, double tpp = 0) =>
        new("cubic", 3,
            [
                .. Bonds(t, [1, 0, 0, 0, 1, 0, 0, 0, 1]),
                .. Bonds(tp, [1, 1, 0, 1, -1, 0, 1, 0, 1, 1, 0, -1, 0, 1, 1, 0, 1, -1]),
                .. Bonds(tpp, [2, 0, 0, 0, 2, 0, 0, 0, 2]),
            ],
            t, tp, tpp);

    /// <summary>Any band, on axes that count as orthonormal. Each R appears once, and −R with the same energy.</summary>
    /// <exception cref="ArgumentException">An R is repeated, h(R) ≠ h(−R), or there is no hopping.</exception>
    public static Lattice FromHoppings(IEnumerable<Hopping> hoppings)
    {
        ArgumentNullException.ThrowIfNull(hoppings);
        List<Hopping> list = [.. hoppings];
        var energies = new Dictionary<(int, int, int), double>();
        foreach (var h in list)
        {
            if (Math.Max(Math.Abs((long)h.R1), Math.Max(Math.Abs((long)h.R2), Math.Abs((long)h.R3))) > LongestHopping)
                throw new ArgumentException(Invariant($"R = ({h.R1}, {h.R2}, {h.R3}) is too long; each component may reach {LongestHopping}."));
            if (!energies.TryAdd((h.R1, h.R2, h.R3), h.Energy))
                throw new ArgumentException(Invariant($"R = ({h.R1}, {h.R2}, {h.R3}) appears twice."));
        }

        foreach (var h in list)
        {
            double opposite = energies.GetValueOrDefault((-h.R1, -h.R2, -h.R3));
            if (!opposite.Equals(h.Energy))
                throw new ArgumentException(Invariant($"h({h.R1}, {h.R2}, {h.R3}) = {h.Energy}, but h(−R) = {opposite}; they must be equal."));
        }

        return new("hr", 3, list);
    }

    /// <inheritdoc/>
    public bool Equals(Lattice? other) =>
        ReferenceEquals(this, other) || (other is not null && Name == other.Name && _hoppings.AsSpan().SequenceEqual(other._hoppings));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Lattice);

    /// <inheritdoc/>
    public override int GetHashCode() => _hash;

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The lattice with this <see cref="Name"/>. The triangular one has no tpp.</summary>
    internal static Lattice Named(string name, double t, double tp, double tpp) => name switch
    {
        "chain" => Chain(t, tp, tpp),
        "square" => Square(t, tp, tpp),
        "triangular" => Triangular(t, tp),
        "cubic" => Cubic(t, tp, tpp),
        _ => throw new ArgumentException($"The lattice '{name}' is unknown."),
    };

    internal bool HasHoppingAlong(int axis) => _hasHopping[axis];

    /// <summary>The scalar product of two lattice directions' unit vectors.</summary>
    internal double Metric(int a, int b) => a == b ? 1 : Name == "triangular" && a + b == 1 ? -0.5 : 0;

    /// <summary>h(R), or 0 where there is none.</summary>
    internal double EnergyAt(int r1, int r2, int r3)
    {
        for (int low = 0, high = _hoppings.Length - 1; low <= high;)
        {
            int middle = (low + high) / 2, order = ByPosition(_hoppings[middle], new(r1, r2, r3, 0));
            if (order == 0)
                return _hoppings[middle].Energy;
            (low, high) = order < 0 ? (middle + 1, high) : (low, middle - 1);
        }

        return 0;
    }

    private static int ByPosition(Hopping a, Hopping b) =>
        a.R1 != b.R1 ? a.R1.CompareTo(b.R1) : a.R2 != b.R2 ? a.R2.CompareTo(b.R2) : a.R3.CompareTo(b.R3);

    private static List<Hopping> Bonds(double t, int[] triples)
    {
        List<Hopping> bonds = [];
        for (int i = 0; i < triples.Length; i += 3)
        {
            bonds.Add(new(triples[i], triples[i + 1], triples[i + 2], -t));
            bonds.Add(new(-triples[i], -triples[i + 1], -triples[i + 2], -t));
        }

        return bonds;
    }
}
