using Tpsc.Physics.Lattices;
using static System.FormattableString;

namespace Tpsc.Physics;

/// <summary>A tight-binding model h(k)_ab = Σ_R h_ab(R) e^{ik·R}, with h real and h_ab(R) = h_ba(−R).</summary>
public sealed class Lattice : IEquatable<Lattice>
{
    internal const int LongestHopping = 100_000, MostOrbitals = 32;

    private readonly Hopping[] _hoppings;
    private readonly bool[] _hasHopping = new bool[3];
    private readonly HoppingParameters? _parameters;
    private readonly int _hash;
    private bool? _isLayered;
    private int[]? _planes;

    private Lattice(
        string name, int dimension, List<Hopping> hoppings, int orbitals, UnitCell cell, HoppingParameters? parameters)
    {
        (Name, Dimension, Orbitals, Cell, _parameters) = (name, dimension, orbitals, cell, parameters);
        hoppings.RemoveAll(h => h.Energy == 0);
        hoppings.Sort(ByPosition);
        _hoppings = [.. hoppings];
        Hoppings = Array.AsReadOnly(_hoppings);
        double[] reach = new double[orbitals], levels = new double[orbitals];
        foreach (var h in _hoppings)
        {
            if (!double.IsFinite(h.Energy))
                throw new ArgumentException(Invariant($"{Describe(h, orbitals)} = {h.Energy} is not a finite number."));
            _hash = HashCode.Combine(_hash, h.R1, h.R2, h.R3, h.Energy);
            (h.IsOnSite ? levels : reach)[h.From] += h.IsOnSite ? h.Energy : Math.Abs(h.Energy);
            LargestHopping = Math.Max(LargestHopping, h.IsOnSite ? 0 : Math.Abs(h.Energy));
            for (int axis = 0; axis < 3; axis++)
                _hasHopping[axis] |= h[axis] != 0;
        }

        if (LargestHopping == 0)
            throw new ArgumentException("Every hopping is 0; at least one must be nonzero.");
        if (LargestHopping is < 1e-30 or > 1e30)
            throw new ArgumentException(Invariant($"The largest hopping is {LargestHopping}; choose a unit in which it lies between 1e-30 and 1e30."));
        HoppingDirections = _hasHopping.Count(has => has);
        if (HoppingDirections == 0)
            throw new ArgumentException(
                "No hopping leaves the cell, so this is a molecule and not a lattice; at least one must have R ≠ 0.");
        MeanLevel = levels.Average();
        BandwidthBound = reach.Select((r, a) => levels[a] - MeanLevel + r).Max() - reach.Select((r, a) => levels[a] - MeanLevel - r).Min();
    }

    /// <summary>The name that a spec gives it, such as <c>square</c>, or <c>hr</c> for a list of hoppings.</summary>
    public string Name { get; }

    /// <summary>The number of components of a wave vector: 3 for a list of hoppings, even a planar one.</summary>
    public int Dimension { get; }

    /// <summary>M, the number of orbitals in a cell.</summary>
    public int Orbitals { get; }

    /// <summary>The nonzero h_ab(R), each with its reverse, ordered by R and then by the orbitals.</summary>
    public IReadOnlyList<Hopping> Hoppings { get; }

    /// <summary>The same as <see cref="Hoppings"/>, for loops.</summary>
    internal ReadOnlySpan<Hopping> Terms => _hoppings;

    internal UnitCell Cell { get; }

    /// <summary>The parameter t of a named lattice.</summary>
    internal double? T => _parameters?.T;

    /// <summary>The parameter tp of a named lattice that has one.</summary>
    internal double? Tp => _parameters?.Tp;

    /// <summary>The parameter tpp of a named lattice that has one.</summary>
    internal double? Tpp => _parameters?.Tpp;

    /// <summary>The parameter tz of a named lattice that has one.</summary>
    internal double? Tz => _parameters?.Tz;

    /// <summary>The largest |h| that is no on-site energy: the scale of the limits on T and U.</summary>
    internal double LargestHopping { get; }

    /// <summary>The mean of the orbitals' on-site energies.</summary>
    internal double MeanLevel { get; }

    /// <summary>Gershgorin's bound on the width of all bands together. For one band it is 2 Σ |h(R)| over R ≠ 0.</summary>
    internal double BandwidthBound { get; }

    /// <summary>The number of lattice directions with hopping.</summary>
    internal int HoppingDirections { get; }

    /// <summary>
    /// Whether electrons move in all three directions, but along one at less than half their speed along the others.
    /// </summary>
    internal bool IsLayered => _isLayered ??=
        HoppingDirections == 3 && Cell.PrincipalValues(CompactAxes.SquaredSpeeds(this)) is var speeds
            && speeds[2] < speeds[1] / 4;

    /// <summary>The Miller indices of a layered model's planes.</summary>
    internal int[] Planes => _planes ??= CompactAxes.Planes(this);

    /// <summary>The chain, with h = −t, −tp and −tpp at distances 1, 2 and 3.</summary>
    public static Lattice Chain(double t = 1, double tp = 0, double tpp = 0) => Named("chain", t, tp, tpp);

    /// <summary>The square lattice, with h = −t at (1,0), −tp at (1,1), −tpp at (2,0), and their images.</summary>
    public static Lattice Square(double t = 1, double tp = 0, double tpp = 0) => Named("square", t, tp, tpp);

    /// <summary>
    /// The triangular lattice on axes 120° apart, with h = −t along the axes and −tp at ±(1,1); tp defaults to t.
    /// </summary>
    public static Lattice Triangular(double t = 1, double? tp = null) => Named("triangular", t, tp);

    /// <summary>
    /// The simple cubic lattice, with h = −t at (1,0,0), −tp at (1,1,0), −tpp at (2,0,0), and their images.
    /// </summary>
    public static Lattice Cubic(double t = 1, double tp = 0, double tpp = 0) => Named("cubic", t, tp, tpp);

    /// <summary>The lattice of <see cref="Cubic"/>, with h = −tz in place of −t at (0,0,±1).</summary>
    public static Lattice LayeredCubic(double tz, double t = 1, double tp = 0, double tpp = 0) =>
        Named("cubic", t, tp, tpp, tz);

    /// <summary>
    /// The honeycomb lattice on axes 120° apart, with h = −t between the two sublattices and −tp within each.
    /// </summary>
    public static Lattice Honeycomb(double t = 1, double tp = 0) => Named("honeycomb", t, tp);

    /// <summary>The kagome lattice on axes 120° apart, with h = −t between neighbours.</summary>
    public static Lattice Kagome(double t = 1) => Named("kagome", t);

    /// <summary>
    /// The Lieb lattice: orbital 0 on the corners of the square lattice, joined by h = −t to 1 and 2 on its edges.
    /// </summary>
    public static Lattice Lieb(double t = 1) => Named("lieb", t);

    /// <summary>Two layers of <see cref="Square"/>, joined by h = −tz, which defaults to t.</summary>
    public static Lattice Bilayer(double t = 1, double tp = 0, double tpp = 0, double? tz = null) =>
        Named("bilayer", t, tp, tpp, tz);

    /// <summary>
    /// Any model. Each term appears once, and its reverse with the same energy. The axes count as orthonormal unless
    /// <see cref="WithCell"/> gives others.
    /// </summary>
    /// <exception cref="ArgumentException">A term is repeated, h_ab(R) ≠ h_ba(−R), or there is no hopping.</exception>
    public static Lattice FromHoppings(IEnumerable<Hopping> hoppings)
    {
        ArgumentNullException.ThrowIfNull(hoppings);
        List<Hopping> list = [.. hoppings];
        return FromHoppings(
            list, 1 + list.Aggregate(0, (last, h) => Math.Clamp(Math.Max(h.From, h.To), last, int.MaxValue - 1)));
    }

    /// <summary>
    /// The same hoppings in a cell with these three Cartesian lattice vectors. Of the results, only ξ and the
    /// warnings depend on them.
    /// </summary>
    /// <exception cref="ArgumentException">The vectors span no volume, or this is a named lattice, which has its own cell.</exception>
    public Lattice WithCell(IReadOnlyList<IReadOnlyList<double>> vectors)
    {
        ArgumentNullException.ThrowIfNull(vectors);
        if (_parameters is not null)
            throw new ArgumentException($"The {Name} lattice has its own cell; only a list of hoppings takes one.");
        return InCell(UnitCell.Of(vectors));
    }

    /// <inheritdoc/>
    public bool Equals(Lattice? other) => ReferenceEquals(this, other)
        || (other is not null && (Name, Orbitals) == (other.Name, other.Orbitals)
            && Cell.Equals(other.Cell) && Terms.SequenceEqual(other.Terms));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Lattice);

    /// <inheritdoc/>
    public override int GetHashCode() => _hash;

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The lattice with this <see cref="Name"/>. It ignores a parameter that it does not have.</summary>
    internal static Lattice Named(string name, double t, double? tp = null, double? tpp = null, double? tz = null)
    {
        var named = NamedLattice.Find(name) ?? throw new ArgumentException($"The lattice '{name}' is unknown.");
        var parameters = named.Complete(t, tp, tpp, tz);
        var hoppings = named.Hoppings(parameters);
        return new(name, named.Dimension, hoppings, 1 + hoppings.Max(h => h.From), named.Cell, parameters);
    }

    /// <summary>A model with this many orbitals, of which the last ones may have no term at all.</summary>
    internal static Lattice FromHoppings(IEnumerable<Hopping> hoppings, int orbitals)
    {
        if (orbitals > MostOrbitals)
            throw new ArgumentException(
                Invariant($"The model has {orbitals} orbitals; at most {MostOrbitals} are allowed."));
        List<Hopping> list = [.. hoppings];
        var energies = new Dictionary<Hopping, double>();
        foreach (var h in list)
        {
            if (Math.Max(Math.Abs((long)h.R1), Math.Max(Math.Abs((long)h.R2), Math.Abs((long)h.R3))) > LongestHopping)
                throw new ArgumentException(
                    Invariant($"R = ({h.R1}, {h.R2}, {h.R3}) is too long; each component may reach {LongestHopping}."));
            if (Math.Min(h.From, h.To) < 0 || Math.Max(h.From, h.To) >= orbitals)
                throw new ArgumentException(Invariant($"A hopping joins the orbitals {h.From} and {h.To}; they count from 0 to {orbitals - 1}."));
            if (!energies.TryAdd(h with { Energy = 0 }, h.Energy))
                throw new ArgumentException(Invariant($"R = ({h.R1}, {h.R2}, {h.R3}) appears twice{(orbitals > 1 ? " for one pair of orbitals" : "")}."));
        }

        foreach (var h in list)
        {
            double opposite = energies.GetValueOrDefault(h.Reverse with { Energy = 0 });
            string reverse = orbitals > 1 ? "its reverse" : "h(−R)";
            if (!opposite.Equals(h.Energy))
                throw new ArgumentException(Invariant($"{Describe(h, orbitals)} = {h.Energy}, but {reverse} = {opposite}; they must be equal."));
        }

        return new("hr", 3, list, orbitals, UnitCell.Orthonormal, null);
    }

    internal Lattice InCell(UnitCell cell) => new(Name, Dimension, [.. _hoppings], Orbitals, cell, _parameters);

    internal bool HasHoppingAlong(int axis) => _hasHopping[axis];

    /// <summary>The scalar product of two lattice vectors, in units of the shortest one.</summary>
    internal double Metric(int a, int b) => Cell.Metric(a, b);

    /// <summary>h_ab(R), or 0 where there is none.</summary>
    internal double EnergyAt(int r1, int r2, int r3, int from = 0, int to = 0)
    {
        var wanted = new Hopping(r1, r2, r3, 0) { From = from, To = to };
        for (int low = 0, high = _hoppings.Length - 1; low <= high;)
        {
            int middle = (low + high) / 2, order = ByPosition(_hoppings[middle], wanted);
            if (order == 0)
                return _hoppings[middle].Energy;
            (low, high) = order < 0 ? (middle + 1, high) : (low, middle - 1);
        }

        return 0;
    }

    private static int ByPosition(Hopping a, Hopping b) =>
        a.R1 != b.R1 ? a.R1.CompareTo(b.R1)
        : a.R2 != b.R2 ? a.R2.CompareTo(b.R2)
        : a.R3 != b.R3 ? a.R3.CompareTo(b.R3)
        : a.From != b.From ? a.From.CompareTo(b.From)
        : a.To.CompareTo(b.To);

    private static string Describe(Hopping h, int orbitals) =>
        Invariant($"h({h.R1}, {h.R2}, {h.R3})") + (orbitals > 1 ? Invariant($" from orbital {h.From} to {h.To}, counted from 0,") : "");
}
