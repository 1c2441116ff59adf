using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Analyses;
using Tpsc.Physics.ImaginaryTime;
using Tpsc.Physics.InfiniteLattice;
using Tpsc.Physics.Results;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Solving;

/// <summary>
/// The discretisation of one attempt at a point. The first depends on the point alone and not on U, so that results
/// are reproducible and one χ0 serves a whole scan of U.
/// </summary>
/// <param name="Octaves">log₂ of the basis's cutoff βω_max.</param>
/// <param name="Digits">The basis's accuracy.</param>
internal sealed record Resolution(int Side1, int Side2, int Side3, int Octaves, int Digits)
{
    private const int FewestOctaves = 3;

    public int[] Sides => [Side1, Side2, Side3];

    /// <summary>Whether the susceptibilities have elements that are odd in τ.</summary>
    public bool OddBosons { get; init; }

    public DlrBasis Basis => DlrBasis.Get(Octaves, Digits, OddBosons);

    /// <summary>A fit to the basis's size that spares building it.</summary>
    public int EstimatedNodes =>
        Kernels.Simd.Padded((int)Math.Ceiling((Octaves - 1.6) * (0.8 + (0.27 * Math.Min(Digits, 13.5)))));

    /// <summary>Set if the higher frequencies are kept on a core alone; see <see cref="LatticeFields.Sampling"/>.</summary>
    public CoreRatios? Ratios { get; init; }

    /// <summary>The first resolution to try.</summary>
    public static Resolution First(Point point)
    {
        if (!point.Mesh.IsInfinite)
            return On(point, point.Mesh.SidesOn(point.Lattice)!);
        IAnalysis[] analyses = [.. ResultBuilder.WantedBy(point)];
        int[] sides = analyses.Aggregate(WorkingMesh.ForTraces(point), (least, analysis) =>
            [.. least.Zip(analysis.LeastMesh(point) ?? least, Math.Max)]);

        // A search for magnetic order gains more by starting TPSC+ from its last solve, which needs every node on one mesh.
        bool allowsCore = Array.TrueForAll(analyses, analysis => analysis.AllowsCore)
            && !(point.Traits.Iterates && point.Seeks == Order.Magnetic);
        return On(point, sides) with { Ratios = allowsCore ? WorkingMesh.CoreOf(point, sides) : null };
    }

    /// <summary>
    /// A resolution that is expected to suffice. A strong U pushes the charge mode out, which widens the basis.
    /// </summary>
    public static Resolution Forecast(Point point) =>
        First(point).Refine(new(Octaves: point.Traits.HasSelfEnergy
            && point.MeanRepulsion * Model.Of(point).Operators.Atoms.Max(atom => atom.Length) > Bandwidth(point) / 2 ? 1 : 0));

    public MeshAxes Axes(Point point) => new(Model.Of(point), Ratios?.Whole(Sides) ?? Sides);

    /// <summary>The core, if there is one.</summary>
    public MeshAxes? CoreAxes(Point point)
    {
        var core = Ratios is null ? null : new MeshAxes(Model.Of(point), Ratios.Core(Sides));
        return core is not null
            && MeshSymmetry.Of(core).Operations.Count == MeshSymmetry.Of(Axes(point)).Operations.Count ? core : null;
    }

    /// <summary>The next resolution to try; equal to this one when the remedy has reached its limits.</summary>
    public Resolution Refine(Remedy remedy)
    {
        int[] sides = remedy.MeshGrowth is { } growth ? WorkingMesh.Grow(Ratios?.Whole(Sides) ?? Sides, growth) : Sides;
        int octaves = Math.Min(Octaves + remedy.Octaves, DlrBasis.MostOctaves),
            digits = Math.Min(Digits + remedy.Digits, DlrBasis.MostDigits);
        return new(sides[0], sides[1], sides[2], octaves, digits) { Ratios = Ratios, OddBosons = OddBosons };
    }

    // With several orbitals the bound from the hoppings can be far too wide.
    private static double Bandwidth(Point point) =>
        point.Lattice.Orbitals == 1
            ? point.Lattice.BandwidthBound
            : Math.Min(point.Lattice.BandwidthBound, 1.1 * BandSurvey.Width(Model.Of(point)));

    private static Resolution On(Point point, int[] sides)
    {
        // Σ reaches over χch, whose mode lies above the band, and one band further. Each step of TPSC+ adds a faint
        // band more.
        double bands = point.Traits.Iterates ? 6 : 3;
        double cutoff = (bands * Bandwidth(point) / point.T) + (1.25 * Math.Abs(Math.Log(point.N / (2 - point.N))));
        int octaves = Math.Clamp((int)Math.Ceiling(Math.Log2(cutoff)), FewestOctaves, DlrBasis.MostOctaves);

        // A static value is β times an average over τ, so a wide basis needs more digits.
        int digits = (int)Math.Ceiling(-Math.Log10(point.Tolerance) - 1e-9) + (Math.Max(octaves - 7, 0) / 3);
        return new(sides[0], sides[1], sides[2], octaves, Math.Min(digits, DlrBasis.MostDigits))
        {
            OddBosons = !Model.Of(point).Operators.AreDensities,
        };
    }
}
