using Tpsc.Physics.Analyses.Spectra.Curves;
using Tpsc.Physics.Analyses.Spectra.Equations;
using Tpsc.Physics.Analyses.Spectra.Kernels;
using Tpsc.Physics.Analyses.Spectra.Line;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Paths;

namespace Tpsc.Physics.Analyses.Spectra;

/// <summary>
/// The memory and time of one attempt at the spectra. The memory is mostly a few functions of the irreducible wave
/// vector and time, and <see cref="Passes"/> trade it for time.
/// </summary>
/// <param name="size">The spectra's own mesh.</param>
internal sealed class SpectralCost(Point point, SpectralPlan plan, Footprint size)
{
    private readonly int _offMesh =
        point.Probes.Count(k => WaveVectorList.MeshPoint(size.Axes, size.Axes.FromLattice(k)) is null);

    private readonly int _pathPoints = new SymmetryPath(point.Lattice, point.Path)
        .On(size.Axes.LatticeSides, SpectralPath.MostSteps, size.Axes.Model.FromGiven).Count;

    /// <summary>The memory in the passes that make it least.</summary>
    public double LeastBytes => Choices.Min(Bytes);

    /// <summary>The time of one pass, in units of roughly one second on one core.</summary>
    public double Seconds
    {
        get
        {
            double shifted = point.Mesh.IsInfinite ? size.Points / 20 : size.Axes.Sites / 10;
            double transforms = (OperatorCapacity * (1 + (Operators.Size / 8.0)))
                + size.Symmetry.OfOperators.Classes.Where(pair => !pair.Vanishes).Sum(pair => size.Box(pair.Group));
            double steps = Iterates ? 20 : HasSelfEnergy ? 1 : 0.4;
            return 1.5e-8 * Times * ((steps * transforms) + (_offMesh * shifted * Elements) + 1000);
        }
    }

    private double Times => Math.Max(plan.Grid.Count, plan.Grid.Needed);

    private double Omegas => point.RealFrequencies.Count + ZoneSample.Frequencies;

    private Operators Operators => size.Axes.Model.Operators;

    // The numbers in χ or V at one wave vector and time, and at all wave vectors.
    private double Elements => Operators.Size * Operators.Size;

    private double Entries => (size.Points + _offMesh) * Elements;

    private double OperatorCapacity => Math.Max(size.Capacity, size.Points * Elements);

    // The same for Σ, and what it takes where it cannot overwrite V.
    private double SigmaEntries => (size.Points + _offMesh) * size.Orbitals * size.Orbitals;

    private double EntriesBesideV => Operators.AreDensities ? 0 : SigmaEntries;

    private double Rows => point.Probes.Count + _pathPoints;

    private bool HasSelfEnergy => point.Traits.HasSelfEnergy;

    private bool Iterates => point.Traits.Iterates;

    private int Segments => SelfEnergyStore.Segments(plan.Grid, (int)Omegas);

    // The quickest come first. TPSC+ iterates on all wave vectors and times at once, and RPA has no V.
    private IEnumerable<Passes> Choices => Iterates ? [Passes.One]
        : !HasSelfEnergy ? Enumerable.Range(1, 8).Select(slices => new Passes(1, slices))
        : ((Passes[])[Passes.One, new(4, 1), new(8, 1), new(4, 2), new(4, 3), new(8, 2), new(4, 4), new(8, 3), new(8, 4), new(8, 8)])
            .Where(passes => passes.Spans <= Segments);

    /// <summary>The quickest passes that fit a budget of at least <see cref="LeastBytes"/>.</summary>
    public Passes Within(double budget) => Choices.First(passes => Bytes(passes) <= budget);

    public double Bytes(Passes passes)
    {
        double longest = Math.Max(Math.Max(Entries, Rows * Omegas), size.Axes.Sites) * size.Orbitals;
        return Times > LineGrid.MostTimes || Math.Max(longest, 2 * Times * Elements) > Array.MaxLength
            ? double.PositiveInfinity
            : (sizeof(double) * (SeriesDoubles(passes) + ResultDoubles() + TableDoubles())) + ScratchBytes();
    }

    // In several passes Σ is kept at the user's frequencies too.
    private double SeriesDoubles(Passes passes)
    {
        if (passes == Passes.One)
            return Times * (Entries + (HasSelfEnergy ? EntriesBesideV : 0)) * (Iterates ? DressedBubble.Parts + 1 : HasSelfEnergy ? 2 : 1);
        double slice = Math.Min(Entries, Simd.Padded((int)(Entries / Elements / passes.Slices) + 1) * Elements);
        double span = Simd.Padded((int)Math.Ceiling(Times / Segments)) * (double)Segments / passes.Spans;
        return (Times * slice) + (HasSelfEnergy ? 2 * (((Entries + EntriesBesideV) * span) + (SigmaEntries * (Omegas + Simd.Width))) : 0);
    }

    // The curves, with a copy of the probes' for the columns; the maps; and the pieces of the density of states.
    private double ResultDoubles()
    {
        int curves = HasSelfEnergy ? 5 + (size.Orbitals > 1 ? size.Orbitals : 0) : 2;
        double zone = (size.Axes.Sites * (curves - 2)) + (ZoneSum.Pieces * size.Orbitals * Omegas);
        return ((Rows + point.Probes.Count) * curves * Omegas) + (HasSelfEnergy ? zone : 0);
    }

    // The weights of each frequency; V and G at the τ nodes, the samples and the bands; and what probes off the mesh need.
    private double TableDoubles()
    {
        double weights = (Times * ((size.Nodes * (Iterates ? 7 : 1)) + 100)) + (Omegas * (80 + (15 * Segments)));
        int nodes = size.Nodes * (Iterates ? 3 : HasSelfEnergy ? 1 : 0);
        double onMesh = (OperatorCapacity * (nodes + (4 * ZoneSample.Frequencies)))
            + (size.Capacity * ((4 * ZoneSample.Frequencies) + (3 * size.Orbitals) + 12));
        double offMeshSum = _offMesh > 0 ? (OffMeshSum.Pieces + 1) * 2 * Elements * Times : 0;
        return weights + onMesh + (point.Mesh.IsInfinite ? _offMesh * Entries : offMeshSum);
    }

    private double ScratchBytes()
    {
        double box = size.Symmetry.OfOperators.Classes.Max(pair => size.Box(pair.Group) * (pair.Group.HasMirrors ? 1 : 2));
        double product =
            Convolution.ScratchBytes(size.Capacity, OperatorCapacity, box, Operators.Size > 1, Iterates ? DressedBubble.Parts : 2);
        double tiles = Tile.Bytes((long)(2 * (Times + Omegas)), Operators.Size) + Tile.Bytes((long)(2 * Times), 1);
        return ScratchLoops.Counted(product) + ScratchLoops.Counted(tiles);
    }
}
