using Tpsc.Physics.Lattices;

namespace Tpsc.Physics.Symmetries;

/// <summary>From orbital A in cell 0 to orbital B in the cell (X, Y, Z).</summary>
internal readonly record struct Bond(int A, int B, int X, int Y, int Z)
{
    public Bond Reverse => new(B, A, -X, -Y, -Z);

    public static Bond Of(Hopping h) => new(h.From, h.To, h.R1, h.R2, h.R3);

    /// <summary>The same orbitals, at the distance MR.</summary>
    public Bond Times(int[] matrix)
    {
        var (x, y, z) = IntegerMatrix.Apply(matrix, X, Y, Z);
        return new(A, B, x, y, z);
    }
}
