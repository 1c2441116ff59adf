using Tpsc.Physics.Resources;
using Tpsc.Physics.Symmetries;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>
/// The orbits of bonds on which the group of <see cref="GapSymmetries"/> acts alike, such as those along an axis, those
/// along a diagonal, or those in general position. A channel's gaps have the same few patterns on each of them.
/// </summary>
internal sealed class BondOrbits
{
    // For each operation, the member to which it takes the first, complemented if it also changes the sign.
    private readonly int[] _action;

    // For each member and operation, the same.
    private readonly int[][] _table;

    // The last answer of OrbitsIn, which every channel asks for.
    private (BondOrbits Larger, int[] Orbits)? _inLarger;

    private BondOrbits(int[] action, int[][] table, (bool, bool) traits) =>
        (_action, _table, (IsOnAtom, IsInterorbital)) = (action, table, traits);

    /// <summary>The bonds in one orbit.</summary>
    public int Size => _table.Length;

    /// <summary>Whether these are the bonds within an atom, on which the bare interaction acts.</summary>
    public bool IsOnAtom { get; }

    /// <summary>See <see cref="GapChannel.IsInterorbital"/>.</summary>
    public bool IsInterorbital { get; }

    /// <summary>The bonds, one orbit after another.</summary>
    public List<int> Bonds { get; } = [];

    /// <summary>The number of orbits.</summary>
    public int Count => Bonds.Count / Size;

    /// <summary>
    /// Sorts all bonds of a mesh into orbits, and those into kinds. If the group does not keep the mesh, the orbits that
    /// leave its cell are left out.
    /// </summary>
    public static List<BondOrbits> Of(BondMesh mesh, GapSymmetries group, Workspace workspace)
    {
        List<BondOrbits> kinds = [];
        List<int> members = [];
        int[] places = new int[mesh.Count], action = new int[group.Operations];
        Array.Fill(places, -1);
        int[] Act(int index, int[] images)
        {
            var bond = mesh[index];
            for (int operation = 0; operation < images.Length; operation++)
            {
                int image = mesh.IndexOf(group.Move(operation, bond, out int sign));
                if (places[image] < 0)
                {
                    places[image] = members.Count;
                    members.Add(image);
                }

                images[operation] = sign > 0 ? places[image] : ~places[image];
            }

            return images;
        }

        int[] atomOf = mesh.Zone.Axes.Model.AtomOf;
        bool wraps = group.Keeps(mesh.Sides);
        bool StaysInside(Bond bond) => Enumerable.Range(0, group.Operations)
            .All(operation => group.Move(operation, bond, out _) is var image && mesh[mesh.IndexOf(image)] == image);

        BondOrbits? kind = null;
        for (int first = 0; (first = Array.IndexOf(places, -1, first)) >= 0; members.Clear())
        {
            workspace.ThrowIfCancelled();
            if (!wraps && !StaysInside(mesh[first]))
            {
                places[first] = 0;
                continue;
            }

            Act(first, action);
            var (a, b, x, y, z) = mesh[first];
            var traits = ((x, y, z) == (0, 0, 0) && atomOf[a] == atomOf[b], group.Names.IsInterorbital(a, b));
            if (kind?.Matches(action, traits) != true && (kind = Find(kinds, action, traits)) is null)
            {
                int[][] table = [.. members.Select(member => Act(member, new int[action.Length]))];
                kinds.Add(kind = new([.. action], table, traits));
            }

            kind.Bonds.AddRange(members);
        }

        return kinds;
    }

    /// <summary>
    /// An orthonormal basis of a channel's gaps on one orbit: the pivoted Cholesky factor of its projector.
    /// </summary>
    /// <param name="weights">Each operation's weight in that projector.</param>
    public List<double[]> Patterns(double[] weights)
    {
        double[][] projector = Array.ConvertAll(_table, images =>
        {
            double[] column = new double[Size];
            foreach (var (image, weight) in images.Zip(weights))
                column[Math.Max(image, ~image)] += image < 0 ? -weight : weight;
            return column;
        });
        List<double[]> patterns = [];
        for (int pivot; projector[pivot = Enumerable.Range(0, Size).MaxBy(i => projector[i][i])][pivot] > 0.5 / Size;)
        {
            double length = Math.Sqrt(projector[pivot][pivot]);
            double[] pattern = Array.ConvertAll(projector[pivot], x => x / length);
            for (int i = 0; i < Size * Size; i++)
                projector[i / Size][i % Size] -= pattern[i / Size] * pattern[i % Size];
            patterns.Add(pattern);
        }

        return patterns;
    }

    /// <summary>Whether the group acts alike on both kinds, which may lie on different meshes.</summary>
    public bool IsLike(BondOrbits other) => other.Matches(_action, (IsOnAtom, IsInterorbital));

    /// <summary>For each orbit, the same one among those of a larger mesh; −1 if it reaches this mesh's edge.</summary>
    public int[] OrbitsIn(BondOrbits larger, BondMesh mesh, BondMesh largerMesh)
    {
        if (_inLarger is { } known && known.Larger == larger)
            return known.Orbits;
        bool Inside(int x, int axis) => mesh.Sides[axis] == largerMesh.Sides[axis] || 2 * Math.Abs(x) < mesh.Sides[axis];
        bool IsNear(int index) => mesh[index] is var (_, _, x, y, z) && Inside(x, 0) && Inside(y, 1) && Inside(z, 2);

        // An orbit begins with its lowest bond, and both meshes number their bonds in the same order.
        int[] firsts = [.. Enumerable.Range(0, larger.Count).Select(orbit => larger.Bonds[orbit * Size])];
        int[] orbits = [.. Bonds.Chunk(Size).Select(orbit =>
            Array.TrueForAll(orbit, IsNear) ? Math.Max(Array.BinarySearch(firsts, largerMesh.IndexOf(mesh[orbit[0]])), -1) : -1)];
        _inLarger = (larger, orbits);
        return orbits;
    }

    private static BondOrbits? Find(List<BondOrbits> kinds, int[] action, (bool, bool) traits) =>
        kinds.Find(kind => kind.Matches(action, traits));

    private bool Matches(int[] action, (bool, bool) traits) =>
        (IsOnAtom, IsInterorbital) == traits && _action.AsSpan().SequenceEqual(action);
}
