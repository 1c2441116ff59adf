using System.Runtime.CompilerServices;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Symmetries;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>
/// A group that acts on a gap Δ_ab(r) on a mesh, and its channels. It holds operations of the crystal that mix no
/// orbitals, each with and without the exchange of the two electrons, Δ_ab(r) → Δ_ba(−r), under which a singlet is even
/// and a triplet odd.
/// </summary>
internal sealed class GapSymmetries
{
    // A larger group costs more to project on than it saves.
    private const int LargestOrder = 128;

    private static readonly ConditionalWeakTable<MeshSymmetry, GapSymmetries> Known = [];
    private readonly Symmetry[] _group;
    private readonly MeshAxes _axes;
    private (bool IsInfinite, GapSymmetries? Group)? _wider;

    private GapSymmetries(MeshAxes axes, List<CrystalOperation> operations, bool keepsMesh)
    {
        (_axes, Names) = (axes, GapNames.Of(axes.Model));
        int[] toMesh = IntegerMatrix.Inverse(Names.FromMesh(axes));
        var group = LargestGroup([.. operations.Where(operation =>
            operation.Permutation is { } s && (!keepsMesh || s.Along(toMesh).Keeps(axes.Sides)))]);
        IsWhole = group.Count == Names.Crystal.Operations.Count && group.SequenceEqual(Names.Crystal.Operations);
        var channels = IsWhole ? Names.Harmonics : GapChannel.AllOf(group, Names.Crystal);
        _group = [.. group.Take(channels is null ? 1 : group.Count).Select(operation => operation.Permutation!.Along(toMesh))];
        channels ??= [new(null, Order.Singlet, [1], [1]), new(null, Order.Triplet, [1], [1])];
        Channels = [.. channels, .. channels.Where(_ =>
            Names.InterorbitalShare > 0).Select(channel => channel with { IsInterorbital = true })];
    }

    public GapNames Names { get; }

    public List<GapChannel> Channels { get; }

    /// <summary>Whether this is the crystal's whole group, so that each channel's name is that of its gaps.</summary>
    public bool IsWhole { get; }

    /// <summary>The order of the group, with the exchange.</summary>
    public int Operations => 2 * _group.Length;

    /// <summary>The operations that keep the hoppings and the mesh exactly. The gap equation mixes none of their channels.</summary>
    public static GapSymmetries Of(MeshAxes axes) =>
        Known.GetValue(MeshSymmetry.Of(axes), _ => new(axes, GapNames.Of(axes.Model).Crystal.Exact, keepsMesh: true));

    /// <summary>
    /// The group that also holds the operations that are only nearly exact, and on the infinite lattice those that do
    /// not keep the working mesh; null if it has no more channels than this one.
    /// </summary>
    public GapSymmetries? Wider(bool isInfinite)
    {
        if (IsWhole)
            return null;
        if (_wider is not { } known || known.IsInfinite != isInfinite)
            _wider = known = (isInfinite, new(_axes, Names.Crystal.Operations, keepsMesh: !isInfinite));
        return known.Group!.Operations > Operations ? known.Group : null;
    }

    /// <summary>
    /// A channel's share of all bonds, which is the identity's weight in its projector. For one orbital, inversion and the
    /// exchange together act like the identity too.
    /// </summary>
    public double Share(GapChannel channel) => channel.Projector[0] / (_axes.Model.Orbitals == 1 && channel.Name is not null ? 1 : 2)
        * (channel.IsInterorbital ? Names.InterorbitalShare : 1 - Names.InterorbitalShare);

    /// <summary>Whether every operation maps a periodic mesh with these sides onto itself.</summary>
    public bool Keeps(int[] sides) => Array.TrueForAll(_group, s => s.Keeps(sides));

    /// <summary>Each operation's weight in the projector on a channel.</summary>
    public static double[] Projector(GapChannel channel) =>
        [.. channel.Projector.Select(weight => weight / 2),
            .. channel.Projector.Select(weight => weight / (channel.Spin == Order.Singlet ? 2 : -2))];

    /// <summary>Where an operation takes a bond, and the sign that it gives to the gap there.</summary>
    public Bond Move(int operation, Bond bond, out int sign) => operation < _group.Length
        ? _group[operation].Move(bond, out sign)
        : _group[operation - _group.Length].Move(bond.Reverse, out sign);

    // Orbitals that no hopping joins can be shifted against each other without end. The group stops growing before
    // that, and before it gets too large.
    private static List<CrystalOperation> LargestGroup(List<CrystalOperation> operations)
    {
        int[] joined = new int[operations[0].Images.Length];
        List<CrystalOperation> group = [operations[0]], generators = [];
        foreach (var operation in operations.Where(operation => !operation.IsAmong(group, joined)))
        {
            generators.Add(operation);
            if (CrystalOperation.Closure(group, generators, joined, LargestOrder) is not { } larger)
                return group;
            group = larger;
        }

        return group.Count == operations.Count ? operations : group;
    }
}
