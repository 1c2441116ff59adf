using System.Runtime.CompilerServices;

namespace Tpsc.Physics.Zones;

/// <summary>
/// The integer matrices M with h(Mr) = h(r) that also map a mesh onto itself. Each is nine entries, row by row.
/// Any subgroup would do, so only matrices with small entries are tried.
/// </summary>
internal sealed class PointGroup
{
    private const int LargestOrder = 48;

    private static readonly ConditionalWeakTable<Lattice, List<int[]>> OfLattice = [];

    public PointGroup(MeshAxes axes)
    {
        foreach (int[] inLatticeAxes in OfLattice.GetValue(axes.Lattice, Search))
        {
            int[] m = new int[9];
            bool keepsMesh = true;
            for (int i = 0; i < 9; i++)
            {
                m[i] = inLatticeAxes[(3 * axes.LatticeAxis(i / 3)) + axes.LatticeAxis(i % 3)];
                keepsMesh &= (long)m[i] * axes.Sides[i % 3] % axes.Sides[i / 3] == 0;
            }

            // A mirror across a side of 1 does nothing, and would only count each operation twice.
            if (keepsMesh && (axes.First < 1 || m[0] == 1) && (axes.First < 2 || m[4] == 1))
                Operations.Add(m);
        }

        HasMirrors = Operations.FindAll(m => m[1] == 0 && m[2] == 0 && m[3] == 0 && m[5] == 0 && m[6] == 0 && m[7] == 0).Count == 1 << axes.Rank;
    }

    public List<int[]> Operations { get; } = [];

    /// <summary>Whether each axis can be reversed on its own.</summary>
    public bool HasMirrors { get; }

    /// <summary>Mᵀq: a wave vector equivalent to q.</summary>
    public static double[] Image(int[] m, double[] q) =>
        [(m[0] * q[0]) + (m[3] * q[1]) + (m[6] * q[2]), (m[1] * q[0]) + (m[4] * q[1]) + (m[7] * q[2]), (m[2] * q[0]) + (m[5] * q[1]) + (m[8] * q[2])];

    private static List<int[]> Search(Lattice lattice)
    {
        var permutations = Candidates(lattice, shears: false);
        if (permutations.FindAll(m => m[0] * m[4] * m[8] != 0).Count == 8)
            return permutations;

        // Hoppings that do not span the lattice have infinitely many symmetries, which the closure finds out.
        var group = Candidates(lattice, shears: true);
        for (int i = 0; i < group.Count && group.Count <= LargestOrder; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                foreach (int[] product in (int[][])[Product(group[i], group[j]), Product(group[j], group[i])])
                {
                    if (!group.Exists(m => m.AsSpan().SequenceEqual(product)))
                        group.Add(product);
                }
            }
        }

        return group.Count <= LargestOrder ? group : permutations;
    }

    // A direction without hopping may only be reversed.
    private static List<int[]> Candidates(Lattice lattice, bool shears)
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
                    allowed &= row[other] == 0 || other == axis || (lattice.HasHoppingAlong(axis) && lattice.HasHoppingAlong(other));
                if (allowed)
                    rows[axis].Add(row);
            }
        }

        List<int[]> found = [];
        foreach (int[] a in rows[0])
        {
            foreach (int[] b in rows[1])
            {
                foreach (int[] c in rows[2])
                {
                    int determinant = (a[0] * ((b[1] * c[2]) - (b[2] * c[1]))) - (a[1] * ((b[0] * c[2]) - (b[2] * c[0]))) + (a[2] * ((b[0] * c[1]) - (b[1] * c[0])));
                    if (Math.Abs(determinant) == 1 && Preserves(lattice, a, b, c))
                        found.Add([a[0], a[1], a[2], b[0], b[1], b[2], c[0], c[1], c[2]]);
                }
            }
        }

        return found;
    }

    private static bool Preserves(Lattice lattice, int[] a, int[] b, int[] c)
    {
        static int Dot(int[] row, Hopping h) => (row[0] * h.R1) + (row[1] * h.R2) + (row[2] * h.R3);
        foreach (var h in lattice.Terms)
        {
            if (lattice.EnergyAt(Dot(a, h), Dot(b, h), Dot(c, h)) != h.Energy)
                return false;
        }

        return true;
    }

    private static int[] Product(int[] a, int[] b)
    {
        int[] product = new int[9];
        for (int i = 0; i < 9; i++)
            product[i] = (a[i / 3 * 3] * b[i % 3]) + (a[(i / 3 * 3) + 1] * b[3 + (i % 3)]) + (a[(i / 3 * 3) + 2] * b[6 + (i % 3)]);
        return product;
    }
}
