using Tpsc.Physics.Lattices;

namespace Tpsc.Physics.Symmetries;

/// <summary>
/// Finds the exact symmetries by which the solver saves work. Any subgroup would do, so only matrices with small entries
/// are tried. The whole group, within a tolerance, is <see cref="Crystal"/>'s.
/// </summary>
internal static class SpaceGroup
{
    private const int LargestOrder = 48;

    /// <summary>
    /// One symmetry for each matrix of a group, followed by some whose matrix is the identity: those exchange the
    /// layers of a bilayer, or shift a larger cell by part of itself.
    /// </summary>
    /// <param name="weights">Each orbital's share of U.</param>
    /// <param name="atomOf">
    /// Each orbital's atom, where the interaction joins the orbitals of an atom. They then go to one atom, in one cell.
    /// </param>
    public static List<Symmetry> Of(Lattice lattice, double[] weights, int[]? atomOf = null)
    {
        var matching = new OrbitalMatching(lattice, weights, atomOf ?? [.. Enumerable.Range(0, weights.Length)]);
        var permutations = Closure(Candidates(lattice, matching, shears: false));

        // Time reversal joins k to −k, so a matrix serves for its negative too. With a mirror across each axis, the
        // transforms use nothing but permutations. Hoppings that do not span the lattice have infinitely many shears.
        var diagonal = permutations.FindAll(s => s.Matrix[0] * s.Matrix[4] * s.Matrix[8] != 0);
        bool mirrors = diagonal.Count == 8
            || (diagonal.Count == 4 && !diagonal.Exists(s => s.Matrix[0] + s.Matrix[4] + s.Matrix[8] == -3));
        var group = !mirrors && Closure(Candidates(lattice, matching, shears: true)) is { Count: <= LargestOrder } all
            ? all
            : permutations;

        return [.. group, .. matching.Exchanges()];
    }

    private static List<Symmetry> Closure(List<Symmetry> group)
    {
        for (int i = 0; i < group.Count && group.Count <= LargestOrder; i++)
        {
            for (int j = 0; j <= 2 * i + 1; j++)
            {
                var (second, first) = j % 2 == 0 ? (group[i], group[j / 2]) : (group[j / 2], group[i]);
                int[] product = IntegerMatrix.Product(second.Matrix, first.Matrix);
                if (!group.Exists(s => IntegerMatrix.Same(s.Matrix, product)))
                    group.Add(second.After(first));
            }
        }

        return group;
    }

    // A direction without hopping may only be reversed.
    private static List<Symmetry> Candidates(Lattice lattice, OrbitalMatching matching, bool shears)
    {
        List<int[]>[] rows = [[], [], []];
        for (int axis = 0; axis < 3; axis++)
        {
            for (int code = 0; code < 27; code++)
            {
                int[] row = [(code / 9) - 1, (code / 3 % 3) - 1, (code % 3) - 1];
                int entries = Math.Abs(row[0]) + Math.Abs(row[1]) + Math.Abs(row[2]);
                bool allowed = entries == 1 || (shears && entries > 1);
                for (int other = 0; other < 3; other++)
                    allowed &= row[other] == 0 || other == axis
                        || (lattice.HasHoppingAlong(axis) && lattice.HasHoppingAlong(other));
                if (allowed)
                    rows[axis].Add(row);
            }
        }

        List<Symmetry> found = [];
        foreach (int[] a in rows[0])
        {
            foreach (int[] b in rows[1])
            {
                foreach (int[] c in rows[2])
                {
                    int[] m = [a[0], a[1], a[2], b[0], b[1], b[2], c[0], c[1], c[2]];
                    if (Math.Abs(IntegerMatrix.Determinant(m)) == 1 && matching.Find(m) is { } symmetry)
                        found.Add(symmetry);
                }
            }
        }

        return found;
    }
}
