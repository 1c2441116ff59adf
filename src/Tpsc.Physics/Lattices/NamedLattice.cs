namespace Tpsc.Physics.Lattices;

/// <summary>The hopping parameters of a named lattice; null where it has none of that name.</summary>
internal sealed record HoppingParameters(double? T, double? Tp, double? Tpp, double? Tz);

/// <summary>
/// A lattice that a spec can name. Each list holds the bonds with h = −t, −tp, −tpp or −tz, as R1, R2, R3 and the two
/// orbitals. A bond implies its reverse, and a lattice has no parameter whose list is empty.
/// </summary>
internal sealed record NamedLattice(
    string Name, int Dimension, UnitCell Cell, int[][] T, int[][] Tp, int[][] Tpp, int[][] Tz)
{
    private static readonly int[][] Axes = [[1, 0, 0], [0, 1, 0]], Diagonals = [[1, 1, 0], [1, -1, 0]],
        Doubles = [[2, 0, 0], [0, 2, 0]];
    private static readonly int[][] Edges = [[0, 0, 0, 0, 1], [-1, 0, 0, 0, 1], [0, 0, 0, 0, 2], [0, -1, 0, 0, 2]];

    public static IReadOnlyList<NamedLattice> All { get; } =
    [
        new("square", 2, UnitCell.Orthonormal, Axes, Diagonals, Doubles, []),
        new("triangular", 2, UnitCell.Hexagonal, Axes, [[1, 1, 0]], [], []) { TpDefaultsToT = true },
        new("cubic", 3, UnitCell.Orthonormal, Axes,
            [.. Diagonals, [1, 0, 1], [1, 0, -1], [0, 1, 1], [0, 1, -1]], [.. Doubles, [0, 0, 2]], [[0, 0, 1]]),
        new("chain", 1, UnitCell.Orthonormal, [[1, 0, 0]], [[2, 0, 0]], [[3, 0, 0]], []),
        new("honeycomb", 2, UnitCell.Hexagonal, [[0, 0, 0, 0, 1], [-1, 0, 0, 0, 1], [-1, -1, 0, 0, 1]],
            OnBoth([.. Axes, [1, 1, 0]]), [], []),
        new("kagome", 2, UnitCell.Hexagonal, [.. Edges, [1, 0, 0, 1, 2], [0, -1, 0, 1, 2]], [], [], []),
        new("lieb", 2, UnitCell.Orthonormal, Edges, [], [], []),
        new("bilayer", 2, UnitCell.Orthonormal, OnBoth(Axes), OnBoth(Diagonals), OnBoth(Doubles), [[0, 0, 0, 0, 1]]),
    ];

    /// <summary>Whether a tp that is not given is t, not 0. A tz that is not given is always t.</summary>
    public bool TpDefaultsToT { get; private init; }

    /// <summary>The lattice with this name, or null.</summary>
    public static NamedLattice? Find(string name) => All.FirstOrDefault(lattice => lattice.Name == name);

    /// <summary>The parameters with their defaults filled in, and without those that the lattice does not have.</summary>
    public HoppingParameters Complete(double t, double? tp, double? tpp, double? tz)
    {
        // Adding zero turns −0 into 0, so that equal lattices hash alike.
        static double? For(int[][] bonds, double value) => bonds.Length > 0 ? value + 0.0 : null;
        return new(For(T, t), For(Tp, tp ?? (TpDefaultsToT ? t : 0)), For(Tpp, tpp ?? 0), For(Tz, tz ?? t));
    }

    public List<Hopping> Hoppings(HoppingParameters values) =>
        [.. Bonds(T, values.T), .. Bonds(Tp, values.Tp), .. Bonds(Tpp, values.Tpp), .. Bonds(Tz, values.Tz)];

    private static int[][] OnBoth(int[][] bonds) => [.. bonds, .. bonds.Select(bond => (int[])[.. bond, 1, 1])];

    private static List<Hopping> Bonds(int[][] bonds, double? t)
    {
        List<Hopping> hoppings = [];
        foreach (int[] b in bonds)
        {
            hoppings.Add(new(b[0], b[1], b[2], -t!.Value) { From = b.Length > 3 ? b[3] : 0, To = b.Length > 3 ? b[4] : 0 });
            hoppings.Add(hoppings[^1].Reverse);
        }

        return hoppings;
    }
}
