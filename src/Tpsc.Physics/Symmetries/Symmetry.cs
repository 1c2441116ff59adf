using Tpsc.Physics.Lattices;

namespace Tpsc.Physics.Symmetries;

/// <summary>
/// A symmetry of the Hubbard model: it takes orbital a in cell R to ± orbital a′ in cell MR + L_a. Any function of two
/// orbitals then has F_a′b′(Mr + L_b − L_a) = F_ab(r), times the two signs if they are a Green function's orbitals.
/// </summary>
/// <param name="Matrix">M.</param>
/// <param name="Images">a′ for each a.</param>
/// <param name="Shifts">L_a for each a.</param>
internal sealed record Symmetry(int[] Matrix, int[] Images, int[][] Shifts, int[] Signs)
{
    /// <summary>Where a bond from a to b at r goes.</summary>
    public int[] Move(int a, int b, ReadOnlySpan<int> r)
    {
        var (x, y, z) = IntegerMatrix.Apply(Matrix, r[0], r[1], r[2]);
        return [x + Shifts[b][0] - Shifts[a][0], y + Shifts[b][1] - Shifts[a][1], z + Shifts[b][2] - Shifts[a][2]];
    }

    /// <summary>Where a bond goes, and the sign that a Green function takes on the way.</summary>
    public Bond Move(Bond bond, out int sign)
    {
        var (a, b, x, y, z) = bond.Times(Matrix);
        int[] from = Shifts[a], to = Shifts[b];
        sign = Signs[a] * Signs[b];
        return new(Images[a], Images[b], x + to[0] - from[0], y + to[1] - from[1], z + to[2] - from[2]);
    }

    /// <summary>The same operation on axes in which each R is written as BR.</summary>
    public Symmetry Along(int[] b) => this with
    {
        Matrix = IntegerMatrix.Product(b, IntegerMatrix.Product(Matrix, IntegerMatrix.Inverse(b))),
        Shifts = Array.ConvertAll(Shifts, l => IntegerMatrix.Apply(b, l[0], l[1], l[2]) is var (x, y, z) ? (int[])[x, y, z] : []),
    };

    /// <summary>Whether it maps a periodic mesh with these sides onto itself.</summary>
    public bool Keeps(int[] sides) => Enumerable.Range(0, 9).All(i => (long)Matrix[i] * sides[i % 3] % sides[i / 3] == 0);

    /// <summary>This operation, applied after another.</summary>
    public Symmetry After(Symmetry first)
    {
        int[] Shift(int[] shift, int a)
        {
            var (x, y, z) = IntegerMatrix.Apply(Matrix, shift[0], shift[1], shift[2]);
            int[] own = Shifts[first.Images[a]];
            return [x + own[0], y + own[1], z + own[2]];
        }

        return new(
            IntegerMatrix.Product(Matrix, first.Matrix),
            Array.ConvertAll(first.Images, a => Images[a]),
            [.. first.Shifts.Select(Shift)],
            [.. first.Signs.Select((sign, a) => sign * Signs[first.Images[a]])]);
    }
}
