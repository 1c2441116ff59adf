using Tpsc.Physics.Lattices;

namespace Tpsc.Physics.Symmetries;

/// <summary>
/// Finds the permutation, shifts and signs of the orbitals that make an integer matrix a symmetry. It places one orbital
/// after another along the strongest bonds, and backs up when a hopping has no equal image.
/// </summary>
internal sealed class OrbitalMatching
{
    // A search that gives up only misses a symmetry, which costs time and changes no eigenvalue.
    private const int MostTrials = 20_000;

    private readonly Lattice _lattice;
    private readonly double[] _weights;
    private readonly int[] _atomOf;
    private readonly double _tolerance;
    private readonly List<Hopping>[] _from;

    // Sets of orbitals joined by hoppings or atoms. Each orbital comes with the bond from an earlier one that leads to
    // it. A bond without energy joins two orbitals of an atom.
    private readonly List<List<Hopping>> _components = [];
    private int _trials;

    /// <param name="weights">Each orbital's share of U, which a symmetry must keep.</param>
    /// <param name="atomOf">Each orbital's atom. The orbitals of an atom go to one atom, in one cell.</param>
    /// <param name="tolerance">By how much a hopping may differ from its image.</param>
    public OrbitalMatching(Lattice lattice, double[] weights, int[] atomOf, double tolerance = 0)
    {
        (_lattice, _weights, _atomOf, _tolerance) = (lattice, weights, atomOf, tolerance);
        _from = Array.ConvertAll(weights, _ => new List<Hopping>());
        foreach (var h in lattice.Terms)
        {
            if (Math.Abs(h.Energy) > tolerance)
                _from[h.From].Add(h);
        }

        ComponentOf = new int[weights.Length];
        bool[] reached = new bool[weights.Length];
        for (int root; (root = Array.IndexOf(reached, false)) >= 0;)
        {
            _components.Add([]);
            for (Hopping? next = new Hopping { From = root, To = root }; next is { } bond; next = NextBond(reached))
            {
                _components[^1].Add(bond);
                (reached[bond.To], ComponentOf[bond.To]) = (true, root);
            }
        }
    }

    /// <summary>For each orbital, the first one to which a path of hoppings and atoms joins it.</summary>
    public int[] ComponentOf { get; }

    /// <summary>
    /// A symmetry with this matrix, or null. If <paramref name="orbital"/> is given, it must go to
    /// <paramref name="image"/>.
    /// </summary>
    public Symmetry? Find(int[] matrix, int orbital = -1, int image = -1)
    {
        int count = _weights.Length;
        var symmetry = new Symmetry(matrix, new int[count], new int[count][], new int[count]);
        Array.Fill(symmetry.Images, -1);
        _trials = 0;

        // Components that can take each other's place are alike, so no choice for one blocks another.
        int first = Math.Max(_components.FindIndex(component => component.Exists(bond => bond.To == orbital)), 0);
        for (int i = 0; i < _components.Count; i++)
        {
            if (!Place(symmetry, _components[(first + i) % _components.Count], 0, (orbital, image)))
                return null;
        }

        return symmetry;
    }

    /// <summary>
    /// Symmetries whose matrix is the identity, enough to take each orbital to every other that one can reach. They
    /// exchange the layers of a bilayer, or shift a larger cell by part of itself.
    /// </summary>
    public List<Symmetry> Exchanges()
    {
        List<Symmetry> exchanges = [];
        int[] first = [.. Enumerable.Range(0, _weights.Length)];
        for (int a = 0; a < first.Length; a++)
        {
            for (int b = a + 1; b < first.Length && first[a] == a; b++)
            {
                if (first[b] != b || Find(IntegerMatrix.Identity, a, b) is not { } exchange)
                    continue;
                first[b] = a;
                exchanges.Add(exchange);
            }
        }

        return exchanges;
    }

    // The strongest hopping to an orbital that is not reached yet, or else the step to one on a reached atom.
    private Hopping? NextBond(bool[] reached)
    {
        Hopping? strongest = null;
        foreach (var h in _lattice.Terms)
            strongest = reached[h.From] && !reached[h.To] && Math.Abs(h.Energy) > Math.Abs(strongest?.Energy ?? (2 * _tolerance))
                ? h
                : strongest;
        for (int pair = 0; strongest is null && pair < reached.Length * reached.Length; pair++)
        {
            var (a, b) = Math.DivRem(pair, reached.Length);
            if (reached[a] && !reached[b] && _atomOf[a] == _atomOf[b])
                strongest = new() { From = a, To = b };
        }

        return strongest;
    }

    private bool Place(Symmetry s, List<Hopping> bonds, int step, (int Orbital, int Image) required)
    {
        if (step == bonds.Count)
            return true;
        var bond = bonds[step];
        int b = bond.To;
        bool Try(int image, int[] shift, int sign)
        {
            if (_trials++ > MostTrials || s.Images.Contains(image) || (b == required.Orbital && image != required.Image)
                || _weights[image] != _weights[b] || (_tolerance == 0 && _from[image].Count != _from[b].Count))
            {
                return false;
            }

            (s.Images[b], s.Shifts[b], s.Signs[b]) = (image, shift, sign);
            if (KeepsAtoms(s, b) && KeepsHoppings(s, b) && Place(s, bonds, step + 1, required))
                return true;
            s.Images[b] = -1;
            return false;
        }

        int[] origin = step == 0 ? [0, 0, 0] : s.Shifts[bond.From];
        if (bond.Energy == 0)
            return Enumerable.Range(b, _weights.Length).Any(image => Try(image % _weights.Length, origin, 1));

        var (x, y, z) = IntegerMatrix.Apply(s.Matrix, bond.R1, bond.R2, bond.R3);
        return _from[s.Images[bond.From]].Exists(h => Math.Abs(Math.Abs(h.Energy) - Math.Abs(bond.Energy)) <= _tolerance && Try(
            h.To,
            [h.R1 - x + origin[0], h.R2 - y + origin[1], h.R3 - z + origin[2]],
            s.Signs[bond.From] * Math.Sign(h.Energy / bond.Energy)));
    }

    private bool KeepsAtoms(Symmetry s, int a)
    {
        for (int b = 0; b < _atomOf.Length; b++)
        {
            if (s.Images[b] < 0)
                continue;
            bool together = _atomOf[a] == _atomOf[b];
            if (together != (_atomOf[s.Images[a]] == _atomOf[s.Images[b]]) || (together && !s.Shifts[a].SequenceEqual(s.Shifts[b])))
                return false;
        }

        return true;
    }

    private bool KeepsHoppings(Symmetry s, int a)
    {
        foreach (var h in _from[a])
        {
            if (s.Images[h.To] < 0)
                continue;
            var (from, to, x, y, z) = s.Move(Bond.Of(h), out int sign);
            if (Math.Abs(_lattice.EnergyAt(x, y, z, from, to) - (sign * h.Energy)) > _tolerance)
                return false;
        }

        return true;
    }
}
