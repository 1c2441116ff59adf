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

    private BondOrbits(int[] action, int[][] table, bool isOnSite) =>
        (_action, _table, IsOnSite) = (action, table, isOnSite);

    /// <summary>The bonds in one orbit.</summary>
    public int Size => _table.Length;

    /// <summary>Whether these are the bonds from an orbital to itself, on which the bare U acts.</summary>
    public bool IsOnSite { get; }

    /// <summary>The bonds, one orbit after another.</summary>
    public List<int> Bonds { get; } = [];

    /// <summary>The number of orbits.</summary>
    public int Count => Bonds.Count / Size;

    /// <summary>
    /// Sorts all bonds of a mesh into orbits, and those into kinds. If the group does not keep the mesh, the orbits that
    /// leave its cell are left out.
    /// </summary>
    public static List<BondOrbits> Of(BondMesh mesh, GapSymmetries group, Threads threads)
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

        bool wraps = group.Keeps(mesh.Sides);
        bool StaysInside(Bond bond) => Enumerable.Range(0, group.Operations)
            .All(operation => group.Move(operation, bond, out _) is var image && mesh[mesh.IndexOf(image)] == image);

        BondOrbits? kind = null;
        for (int first = 0; (first = Array.IndexOf(places, -1, first)) >= 0; members.Clear())
        {
            threads.ThrowIfCancelled();
            if (!wraps && !StaysInside(mesh[first]))
            {
                places[first] = 0;
                continue;
            }

            Act(first, action);
            bool onSite = mesh[first] is { X: 0, Y: 0, Z: 0 } bond && bond.A == bond.B;
            if (kind?.Matches(action, onSite) != true && (kind = Find(kinds, action, onSite)) is null)
            {
                int[][] table = [.. members.Select(member => Act(member, new int[action.Length]))];
                kinds.Add(kind = new([.. action], table, onSite));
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

    private static BondOrbits? Find(List<BondOrbits> kinds, int[] action, bool onSite) =>
        kinds.Find(kind => kind.Matches(action, onSite));

    private bool Matches(int[] action, bool onSite) => IsOnSite == onSite && _action.AsSpan().SequenceEqual(action);
}
