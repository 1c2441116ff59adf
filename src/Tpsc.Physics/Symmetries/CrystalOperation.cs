using Tpsc.Physics.Lattices;

namespace Tpsc.Physics.Symmetries;

/// <summary>One term of an orbital's image: this amplitude on an orbital in the cell MR + (X, Y, Z).</summary>
internal readonly record struct OrbitalImage(int Orbital, int X, int Y, int Z, double Amplitude)
{
    public (int X, int Y, int Z) Shift => (X, Y, Z);
}

/// <summary>
/// An operation of a crystal's group. It takes orbital a in cell R to Σ_a′ D_a′a × (a′ in cell MR + L_a′a), with an
/// orthogonal matrix D. So it may mix orbitals, as a threefold rotation mixes xy and x² − y².
/// </summary>
/// <param name="Matrix">M.</param>
/// <param name="Images">For each a, the terms of that sum.</param>
/// <param name="Permutation">The same operation, if it mixes no orbitals.</param>
internal sealed record CrystalOperation(int[] Matrix, OrbitalImage[][] Images, Symmetry? Permutation = null)
{
    /// <summary>Whether it turns no lattice vector: it exchanges layers, or shifts a larger cell by part of itself.</summary>
    public bool IsInternal => IntegerMatrix.Same(Matrix, IntegerMatrix.Identity);

    public static CrystalOperation Of(Symmetry s) => new(
        s.Matrix,
        [.. s.Images.Select((image, a) => (OrbitalImage[])[new(image, s.Shifts[a][0], s.Shifts[a][1], s.Shifts[a][2], s.Signs[a])])],
        s);

    public static CrystalOperation Identity(int orbitals) => Of(new(
        IntegerMatrix.Identity,
        [.. Enumerable.Range(0, orbitals)],
        [.. Enumerable.Repeat(new int[3], orbitals)],
        [.. Enumerable.Repeat(1, orbitals)]));

    /// <summary>
    /// The group that some operations generate, beginning with the identity; null if it has more than
    /// <paramref name="most"/> elements.
    /// </summary>
    /// <param name="subgroup">The group of all generators but the last.</param>
    /// <param name="componentOf">Orbitals that share a value here are joined; others may be shifted against each other.</param>
    public static List<CrystalOperation>? Closure(
        List<CrystalOperation> subgroup, List<CrystalOperation> generators, int[] componentOf, int most)
    {
        List<CrystalOperation> group = [.. subgroup];
        for (int i = 0; i < group.Count && group.Count <= most; i++)
        {
            foreach (var generator in i < subgroup.Count ? generators[^1..] : generators)
            {
                var product = generator.After(group[i]);
                if (!product.IsAmong(group, componentOf))
                    group.Add(product);
            }
        }

        return group.Count <= most ? group : null;
    }

    /// <summary>Adds the image of a value on one bond to a function.</summary>
    public void AddImage(Bond bond, double value, BondValues sum)
    {
        var (a, b, x, y, z) = bond.Times(Matrix);
        foreach (var from in Images[a])
        {
            foreach (var to in Images[b])
            {
                Bond image = new(from.Orbital, to.Orbital, x + to.X - from.X, y + to.Y - from.Y, z + to.Z - from.Z);
                sum.Increase(image, value * from.Amplitude * to.Amplitude);
            }
        }
    }

    /// <summary>This operation, applied after another.</summary>
    public CrystalOperation After(CrystalOperation first)
    {
        if (Permutation is not null && first.Permutation is not null)
            return Of(Permutation.After(first.Permutation));

        IEnumerable<OrbitalImage> Continued(OrbitalImage term)
        {
            var (x, y, z) = IntegerMatrix.Apply(Matrix, term.X, term.Y, term.Z);
            return Images[term.Orbital].Select(next =>
                new OrbitalImage(next.Orbital, x + next.X, y + next.Y, z + next.Z, term.Amplitude * next.Amplitude));
        }

        return new(IntegerMatrix.Product(Matrix, first.Matrix), Array.ConvertAll(first.Images, terms => terms
            .SelectMany(Continued)
            .GroupBy(term => term with { Amplitude = 0 }, (term, same) => term with { Amplitude = same.Sum(t => t.Amplitude) })
            .Where(term => Math.Abs(term.Amplitude) > 1e-15)
            .OrderByDescending(term => Math.Abs(term.Amplitude))
            .ToArray()));
    }

    /// <summary>Whether one of these does the same to every bond inside a component, as nearly as a fitted D can.</summary>
    public bool IsAmong(List<CrystalOperation> operations, int[] componentOf) =>
        operations.Exists(other => IntegerMatrix.Same(Matrix, other.Matrix) && MovesOrbitalsLike(other, componentOf));

    // A sign that all orbitals share, or a shift that a component shares, does nothing to such a bond.
    private bool MovesOrbitalsLike(CrystalOperation other, int[] componentOf)
    {
        var offsets = new (int, int, int)?[Images.Length];
        for (int a = 0, sign = 0; a < Images.Length; a++)
        {
            double overlap = 0;
            foreach (var own in Images[a])
            {
                foreach (var term in other.Images[a])
                {
                    var offset = (term.X - own.X, term.Y - own.Y, term.Z - own.Z);
                    if (term.Orbital == own.Orbital && (offsets[componentOf[a]] ??= offset) == offset)
                        overlap += own.Amplitude * term.Amplitude;
                }
            }

            sign = a == 0 ? Math.Sign(overlap) : sign;
            if (sign * overlap < 0.95)
                return false;
        }

        return true;
    }
}
