using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Symmetries;

namespace Tpsc.Physics.Zones;

/// <summary>
/// F_ab(Matrix r + Shift) = Sign × f(r), where f is the first pair of a class.
/// </summary>
internal sealed record PairImage(int From, int To, int Class, int[] Matrix, int[] Shift, int Sign)
{
    public int[] Inverse { get; } = IntegerMatrix.Inverse(Matrix);
}

/// <summary>The pairs of orbitals that symmetry relates, of which only the first is computed.</summary>
/// <param name="Group">The matrices that leave the first pair's function of r as it is.</param>
/// <param name="Images">Every pair of the class under every matrix that reaches it, beginning with the first pair itself.</param>
internal sealed record PairClass(int From, int To, PointGroup Group, List<PairImage> Images)
{
    /// <summary>Whether the function is 0, as it is between operators that only separate sets of bands could join.</summary>
    public bool Vanishes { get; init; }
}

/// <summary>
/// What is left of a model's symmetry on a mesh, as it acts on matrices over orbitals or on those over operators. It holds
/// nothing that grows with the mesh.
/// </summary>
internal sealed class MeshSymmetry
{
    private const int MostCached = 256;

    private static readonly ConditionalWeakTable<Model, ConcurrentDictionary<(int, int, int), MeshSymmetry>> Known = [];

    private readonly PairImage[] _pairs;
    private readonly MeshAxes _axes;
    private MeshSymmetry? _ofOperators;
    private VertexPattern? _pattern;

    // Densities have the classes of the orbitals, but a symmetry that flips the sign of an orbital leaves its density alone.
    private MeshSymmetry(MeshSymmetry orbitals)
    {
        (_axes, Size, Group, HasMirrors, Equivalent) =
            (orbitals._axes, orbitals.Size, orbitals.Group, orbitals.HasMirrors, orbitals.Equivalent);
        (Operations, Classes) = (orbitals.Operations.ConvertAll(OnOperators), orbitals.Classes);
        _pairs = Array.ConvertAll(orbitals._pairs, pair => pair with { Sign = 1 });
    }

    /// <param name="vanishes">Which elements are 0.</param>
    private MeshSymmetry(MeshAxes axes, List<Symmetry> operations, int size, Func<int, int, bool> vanishes, PointGroup? group = null)
    {
        (_axes, Operations, Group, Size) = (axes, operations, group ?? new(axes), size);
        _pairs = new PairImage[Size * Size];
        for (int pair; (pair = Array.IndexOf(_pairs, null)) >= 0;)
            Classes.Add(NewClass(axes, pair / Size, pair % Size, vanishes(pair / Size, pair % Size)));
        HasMirrors = Group.HasMirrors && Classes.TrueForAll(c => c.Group.HasMirrors)
            && Array.TrueForAll(_pairs, p => p.Shift is [0, 0, 0]);
        Equivalent = [.. Enumerable.Range(0, Size).GroupBy(a => Pair(a, a).Class).Select(same => same.ToArray())];
    }

    /// <summary>The rows of a matrix.</summary>
    public int Size { get; }

    /// <summary>The same symmetry, acting on the model's <see cref="Model.Operators"/>. Ask that of the orbitals for it.</summary>
    public MeshSymmetry OfOperators => _ofOperators ??= _axes.Model.Operators.AreDensities
        ? new(this)
        : new(_axes, Operations.ConvertAll(OnOperators), _axes.Model.Operators.Size, Decoupled(_axes.Model));

    /// <summary>The elements of a vertex that this symmetry makes equal. Ask that of the orbitals for it.</summary>
    public VertexPattern Pattern => _pattern ??= new(_axes.Model.Operators, Equivalent, OfOperators.Operations);

    /// <summary>The symmetries that keep the mesh, in its axes.</summary>
    public List<Symmetry> Operations { get; }

    /// <summary>The group of the wave vectors.</summary>
    public PointGroup Group { get; }

    public List<PairClass> Classes { get; } = [];

    /// <summary>The sets of equivalent orbitals.</summary>
    public int[][] Equivalent { get; }

    /// <summary>Whether every matrix element is even along each axis, and so real in k.</summary>
    public bool HasMirrors { get; }

    public static MeshSymmetry Of(MeshAxes axes)
    {
        var known = Known.GetOrCreateValue(axes.Model);
        if (known.Count > MostCached)
            known.Clear();
        return known.GetOrAdd((axes.LatticeSides[0], axes.LatticeSides[1], axes.LatticeSides[2]),
            _ => new(axes, axes.Symmetries(), axes.Model.Orbitals, (_, _) => false));
    }

    /// <summary>
    /// The symmetry of one band's fields when only a subgroup leaves them unchanged. Without inversion it also serves fields
    /// that are odd in k, such as a component of the current. Those are imaginary in r, where they are stored without their
    /// factor i; see <see cref="Zone.ToMomentum"/>.
    /// </summary>
    public MeshSymmetry Under(PointGroup subgroup) => Size == 1
        ? new(_axes, Operations.FindAll(s => subgroup.Contains(s.Matrix)), 1, (_, _) => false, subgroup)
        : throw new NotSupportedException("Matrices over several orbitals are stored as Hermitian, which needs k → −k.");

    /// <summary>How a pair of orbitals follows from the first of its class.</summary>
    public PairImage Pair(int from, int to) => _pairs[(from * Size) + to];

    // Each set of orbitals that hoppings join may change its sign on its own, and an operator has the signs of both its orbitals.
    private static Func<int, int, bool> Decoupled(Model model)
    {
        int[] sets = model.JoinedTo;
        long[] signs = Array.ConvertAll(model.Operators.All, o => (1L << sets[o.A]) ^ (1L << sets[o.B]));
        return (i, j) => signs[i] != signs[j];
    }

    // An odd operator changes its sign where its two orbitals change their order.
    private Symmetry OnOperators(Symmetry s)
    {
        var operators = _axes.Model.Operators;
        return new(
            s.Matrix,
            Array.ConvertAll(operators.All, o => operators.IndexOf(s.Images[o.A], s.Images[o.B], o.IsOdd)),
            Array.ConvertAll(operators.All, o => s.Shifts[o.A]),
            Array.ConvertAll(operators.All, o => s.Signs[o.A] * s.Signs[o.B] * (o.IsOdd && s.Images[o.A] > s.Images[o.B] ? -1 : 1)));
    }

    private PairClass NewClass(MeshAxes axes, int from, int to, bool vanishes)
    {
        List<PairImage> images = [new(from, to, Classes.Count, IntegerMatrix.Identity, [0, 0, 0], 1)];
        if (Size == 1)
            return new(0, 0, Group, [_pairs[0] = images[0]]);

        static long Code(int[] m) => m.Aggregate(0L, (code, entry) => (code * 127) + entry);
        HashSet<(int, int, long)> seen = [(from, to, Code(IntegerMatrix.Identity))];
        void Reach(int a, int b, int[] matrix, int[] shift, int sign)
        {
            if (seen.Add((a, b, Code(matrix))))
                images.Add(new(a, b, Classes.Count, matrix, shift, sign));
        }

        for (int i = 0; i < images.Count; i++)
        {
            var (a, b, _, matrix, shift, sign) = images[i];
            _pairs[(a * Size) + b] ??= images[i];
            foreach (var s in Operations)
                Reach(s.Images[a], s.Images[b], IntegerMatrix.Product(s.Matrix, matrix), s.Move(a, b, shift),
                    sign * s.Signs[a] * s.Signs[b]);

            // Time reversal: F_ba(−r) = F_ab(r).
            Reach(b, a, axes.Opposite(matrix), IntegerMatrix.Negated(shift), sign);
        }

        var group = images.FindAll(p => (p.From, p.To, p.Sign) == (from, to, 1) && p.Shift is [0, 0, 0]).ConvertAll(p =>
            p.Matrix);
        bool closed = group.TrueForAll(m =>
            group.TrueForAll(n => group.Exists(p => IntegerMatrix.Same(p, IntegerMatrix.Product(m, n)))));

        // Between orbitals that no hopping joins, the shifts and signs are arbitrary and need not form a group.
        return new(from, to, new(axes, closed ? group : [IntegerMatrix.Identity]), images) { Vanishes = vanishes };
    }
}
