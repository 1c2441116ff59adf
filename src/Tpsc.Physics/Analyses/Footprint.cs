using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses;

/// <summary>The sizes of a solution's arrays, estimated without building any.</summary>
/// <param name="Nodes">The nodes of the basis.</param>
internal sealed record Footprint(MeshAxes Axes, int Nodes)
{
    public MeshSymmetry Symmetry { get; private init; } = MeshSymmetry.Of(Axes);

    /// <summary>The same for χ and V, which are matrices over the model's operators. Ask that of the orbitals for it.</summary>
    public Footprint OfOperators => Axes.Model.Operators.AreDensities ? this : this with { Symmetry = Symmetry.OfOperators };

    public int Orbitals => Axes.Model.Orbitals;

    /// <summary>The irreducible wave vectors.</summary>
    public double Points => Irreducible(Symmetry.Group);

    /// <summary>The irreducible bonds.</summary>
    public double Bonds => Symmetry.Classes.Sum(pair => Irreducible(pair.Group));

    /// <summary>See <see cref="OrbitalZone.Capacity"/>.</summary>
    public double Capacity => Math.Max(Bonds, Points * Symmetry.Size * Symmetry.Size);

    /// <summary>One function on all points and nodes.</summary>
    public double ArrayBytes => Capacity * Nodes * sizeof(double);

    /// <summary>The sites that a transform works on, for a function with this symmetry.</summary>
    public double Box(PointGroup group) => Padded / (group.HasMirrors ? 1 << Axes.Rank : group.HasInversion ? 2 : 1);

    // Sites on a mirror plane have fewer images, which acts like a slightly larger mesh.
    private double Padded => Axes.Sides[Axes.First..].Aggregate(1.0, (sites, side) => sites * (side + 1.0 + Axes.Rank));

    private double Irreducible(PointGroup group) => Math.Min(Axes.Sites, Padded / group.Operations.Count);
}
