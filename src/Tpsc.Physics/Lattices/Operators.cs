namespace Tpsc.Physics.Lattices;

/// <summary>An on-site product of two electrons in orbitals A ≤ B, plus its adjoint or, if it is odd, less that.</summary>
internal readonly record struct Operator(int A, int B, bool IsOdd);

/// <summary>
/// The index space of a susceptibility: the on-site operators whose fluctuations it describes.
/// <list type="bullet">
/// <item>With one U for each orbital they are the densities c†_a c_a, and are numbered like the orbitals.</item>
/// <item>Hund's coupling adds (c†_a c_b ± c†_b c_a)/√2 for each two orbitals of an atom.</item>
/// <item>An attractive U has the Cooper pairs Δ_a ± Δ†_a in place of the densities.</item>
/// </list>
/// The operators with a minus sign are odd under time reversal, and come last. An element χ_ij(τ) is odd under
/// τ → β − τ if exactly one of its operators is odd, and even otherwise. So each element is one real function.
/// </summary>
internal sealed class Operators
{
    private readonly int[] _indices;

    /// <param name="atoms">The orbitals of each atom, each orbital once.</param>
    /// <param name="weights">Each orbital's share of U.</param>
    public Operators(int[][] atoms, double[] weights, bool cooperPairs)
    {
        (Atoms, Orbitals, AreCooperPairs) = (atoms, weights.Length, cooperPairs);
        Operator[] own = [.. Enumerable.Range(0, Orbitals).Select(a => new Operator(a, a, false))];
        Operator[] between = [.. from atom in atoms from a in atom from b in atom where a < b select new Operator(a, b, false)];
        All = [.. own, .. between, .. (cooperPairs ? own : between).Select(even => even with { IsOdd = true })];
        FirstOdd = own.Length + between.Length;
        Interacting = [.. Enumerable.Range(0, Size).Where(i => weights[All[i].A] > 0)];
        Pattern = [.. Enumerable.Range(0, Size).Select(i => (i, i)), .. between.Select(pair => (pair.A, pair.B))];
        _indices = new int[2 * Orbitals * Orbitals];
        foreach (var (i, (a, b, isOdd)) in All.Index())
            _indices[Slot(a, b, isOdd)] = _indices[Slot(b, a, isOdd)] = i;
    }

    public Operator[] All { get; }

    public int Size => All.Length;

    public int Orbitals { get; }

    public int[][] Atoms { get; }

    /// <summary>The index of the first odd operator, or <see cref="Size"/> if there is none.</summary>
    public int FirstOdd { get; }

    public bool AreDensities => Size == Orbitals;

    public bool AreCooperPairs { get; }

    /// <summary>Whether some atom has several orbitals.</summary>
    public bool JoinOrbitals => Atoms.Length < Orbitals;

    /// <summary>The operators on orbitals that have a U.</summary>
    public int[] Interacting { get; }

    /// <summary>
    /// The elements that a vertex may have, each with its transpose: the diagonal, in the order of the operators, and
    /// then those between two densities of one atom. That is Kanamori's pattern.
    /// </summary>
    public (int Row, int Column)[] Pattern { get; }

    public int IndexOf(int a, int b, bool isOdd) => _indices[Slot(a, b, isOdd)];

    /// <summary>An operator as a sum over ordered pairs of orbitals.</summary>
    public (int A, int B, double Weight)[] Terms(int index) => All[index] is var (a, b, isOdd) && a == b
        ? [(a, a, 1)]
        : [(a, b, Math.Sqrt(0.5)), (b, a, isOdd ? -Math.Sqrt(0.5) : Math.Sqrt(0.5))];

    private int Slot(int a, int b, bool isOdd) => (2 * ((a * Orbitals) + b)) + (isOdd ? 1 : 0);
}
