using Tpsc.Physics.Kernels;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.LatticeFields;

/// <summary>
/// The general case of a <see cref="FieldProduct"/>, where an operator is a sum over pairs of orbitals. Each element of the
/// result is then a short sum of products of other elements, whose bonds are looked up.
/// </summary>
internal sealed class ProductTerms(LatticeField left, LatticeField right)
{
    private readonly Operators _operators = right.Sampling.Model.Operators;

    /// <summary>χ_ij = Σ w_i(ab) w_j(cd) A_ac B_bd: for each term, the elements of A and of B, and the weight.</summary>
    public static IEnumerable<((int Row, int Column) Left, (int Row, int Column) Right, double Weight)> OfBubble(Operators operators, int i, int j) =>
        from row in operators.Terms(i)
        from column in operators.Terms(j)
        select ((row.A, column.A), (row.B, column.B), row.Weight * column.Weight);

    /// <summary>Σ_ac = Σ w_i(ab) w_j(cd) V_ij G_bd: for each term, the elements of V and of G, and the weight.</summary>
    public static IEnumerable<((int Row, int Column) Left, (int Row, int Column) Right, double Weight)> OfSelfEnergy(Operators operators, int a, int c) =>
        from row in Starting(operators, a)
        from column in Starting(operators, c)
        select ((row.Index, column.Index), (row.Other, column.Other), row.Weight * column.Weight);

    /// <summary>Writes f(τ) ± f(β − τ) on a range of bonds of one class, for each part of the result.</summary>
    public void Fill(Sampling mesh, BondClass bonds, NodeArray[] parts, int start, int end)
    {
        Array.ForEach(parts, part => part.Clear(start, end));
        if (bonds.Vanishes)
            return;
        bool isBubble = left.Statistics == Statistics.Fermionic;
        OrbitalZone first = left.Sampling.On(mesh).Zone, second = right.Sampling.On(mesh).Zone;
        NodeArray early = mesh.Of(left.Parts[0]), late = mesh.Of(left.Parts[^1]);
        foreach (var ((i, j), (b, d), weight) in isBubble
            ? OfBubble(_operators, bonds.From, bonds.To)
            : OfSelfEnergy(_operators, bonds.From, bonds.To))
        {
            PairImage one = first.Symmetry.Pair(i, j), other = second.Symmetry.Pair(b, d);
            if (first.Classes[one.Class].Vanishes)
                continue;

            // The left factor at β − τ is the second array of a fermionic field, and ± the only one of a bosonic field.
            double factor = weight * one.Sign * other.Sign, lateFactor = first.IsOdd(i, j) ? -factor : factor;
            foreach (var (index, part) in parts.Index())
            {
                GreenKernels.AddTwoProducts(part.From(bonds.First), factor, early, mesh.Of(right.Forward),
                    bonds.IsOdd || index == 1 ? -lateFactor : lateFactor, late, mesh.Of(right.Backward),
                    first.BondsOn(bonds.Zone, one), second.BondsOn(bonds.Zone, other), start - bonds.First, end - bonds.First);
            }
        }
    }

    private static (int Index, int Other, double Weight)[] Starting(Operators operators, int orbital) =>
        [.. from i in operators.Interacting from term in operators.Terms(i) where term.A == orbital select (i, term.B, term.Weight)];
}
