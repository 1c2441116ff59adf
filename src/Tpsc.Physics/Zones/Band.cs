using System.Numerics;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Zones;

/// <summary>
/// h(k) and its bands on a zone. The mean on-site energy is left out, and added back to μ and e_kin at the end, so that a
/// large one costs no digits. A level is one band at one irreducible point. Immutable, and shared between temperatures.
/// </summary>
internal sealed class Band
{
    private const int MostCached = 4, MostCachedPoints = 1 << 20;

    private static readonly List<Band> Recent = [];

    private OrbitalZone? _operatorZone;

    private Band(OrbitalZone orbitalZone, Workspace workspace)
    {
        Zone = orbitalZone;
        var axes = Zone.Axes;
        int size = Zone.Orbitals;
        int[] orbitals = [.. Enumerable.Range(0, size)];
        OrbitalEnergies = Array.ConvertAll(orbitals, a => axes.Lattice.EnergyAt(0, 0, 0, a, a) - OnSite);

        // Hoppings longer than the mesh wrap around it and add up.
        using var hoppings = new NodeArray(Zone.Capacity, 1);
        hoppings.Clear(workspace);
        foreach (var (from, to, zone, first) in Zone.Classes)
        {
            hoppings[first, 0] = from == to ? OrbitalEnergies[from] : 0;
            foreach (var hopping in axes.Lattice.Terms)
            {
                if (hopping.From != from || hopping.To != to || hopping.IsOnSite)
                    continue;
                int[] r = axes.Position(hopping);
                int point = zone.R.PointOf(r[0], r[1], r[2]);
                hoppings[first + point, 0] += hopping.Energy / zone.R.Weights[point];
            }
        }

        Zone.ToMomentum(hoppings, workspace);
        Modes = new(Zone.Count, size);
        Hamiltonians = size == 1 ? Modes.Values : new double[Zone.Count * Zone.Elements];
        Weights = size == 1 ? Zone.K.Weights : new double[Energies.Length];
        workspace.For(Zone.Count * Zone.Elements, (start, end) =>
        {
            for (int i = start; i < end; i++)
                Hamiltonians[i] = hoppings[i, 0];
        });
        if (size > 1)
            workspace.For(Zone.Count, 64, (start, end) =>
                Modes.Solve(Hamiltonians.AsSpan(start * Zone.Elements), size, orbitals, null, start, end));
        var levels = Energies.AsSpan(0, Zone.Count * size);
        for (int level = 0; level < levels.Length && size > 1; level++)
            Weights[level] = Zone.K.Weights[level / size];
        int bottom = 0, top = 0;
        for (int level = 0; level < levels.Length; level++)
            (bottom, top) = (levels[level] < levels[bottom] ? level : bottom, levels[level] > levels[top] ? level : top);
        (Bottom, Top) = (bottom, top);
    }

    public OrbitalZone Zone { get; }

    /// <summary>Where the susceptibilities are stored.</summary>
    public OrbitalZone OperatorZone => _operatorZone ??= Zone.OfOperators(Workspace.Serial);

    /// <summary>The mean on-site energy, from which all other energies here are counted.</summary>
    public double OnSite => Zone.Axes.Lattice.MeanLevel;

    /// <summary>Each orbital's on-site energy.</summary>
    public double[] OrbitalEnergies { get; }

    /// <summary>h(k) at the irreducible points, packed as in <see cref="SmallMatrix.Unpack"/>.</summary>
    public double[] Hamiltonians { get; }

    public HermitianModes Modes { get; }

    /// <summary>Band n at point k, from the highest down, is at k M + n. Padded to whole vectors.</summary>
    public double[] Energies => Modes.Values;

    /// <summary>The number of states per spin that each level stands for, padded with zeros.</summary>
    public double[] Weights { get; }

    public int Levels => Zone.Count * Zone.Orbitals;

    /// <summary>N M, the number of states per spin.</summary>
    public double States => Zone.Sites * Zone.Orbitals;

    /// <summary>The level of lowest energy.</summary>
    public int Bottom { get; }

    /// <summary>The level of highest energy.</summary>
    public int Top { get; }

    public double Width => Energies[Top] - Energies[Bottom];

    public static Band Get(MeshAxes axes, Workspace workspace)
    {
        lock (Recent)
        {
            if (Recent.Find(band => band.Zone.Axes.LatticeSides.AsSpan().SequenceEqual(axes.LatticeSides)
                && band.Zone.Axes.Model.Equals(axes.Model)) is { } known)
                return known;
        }

        var band = new Band(new(axes, workspace), workspace);
        lock (Recent)
        {
            Recent.Insert(0, band);
            for (int i = 0, points = 0; i < Recent.Count; i++)
            {
                points += Recent[i].Zone.Capacity;
                if (i == MostCached || points > MostCachedPoints)
                    Recent.RemoveRange(i, Recent.Count - i);
            }
        }

        return band;
    }

    /// <summary>The same band on a zone with less symmetry; see <see cref="MeshSymmetry.Under"/>.</summary>
    public Band Under(PointGroup subgroup, Workspace workspace) => new(new(Zone.Axes, Zone.Symmetry.Under(subgroup), workspace), workspace);

    /// <summary>The sums of <see cref="GreenKernels.Fermi"/> over all levels.</summary>
    public double[] FermiSums(double mu, double t, Workspace workspace) => workspace.Sum(Energies.Length, GreenKernels.FermiSums,
        (start, end, sums) => GreenKernels.Fermi(Energies.AsSpan(start, end - start), Weights.AsSpan(start, end - start), mu, 1 / t, sums),
        Workspace.Piece * Simd.Width);

    /// <summary>The mean over all states of a function of a level.</summary>
    public double Mean(Func<int, double> ofLevel)
    {
        double sum = 0;
        for (int level = 0; level < Levels; level++)
            sum += Weights[level] * ofLevel(level);
        return sum / States;
    }

    /// <summary>The part of a level's energy that is its orbitals' on-site energies.</summary>
    public double OnSiteEnergyOf(int level)
    {
        int size = Zone.Orbitals;
        double energy = 0;
        for (int a = 0; a < size && size > 1; a++)
        {
            var amplitude = Modes.Vectors[(((level / size * size) + a) * size) + (level % size)];
            energy += OrbitalEnergies[a] * ((amplitude.Real * amplitude.Real) + (amplitude.Imaginary * amplitude.Imaginary));
        }

        return energy;
    }

    /// <summary>h(k) at an irreducible point.</summary>
    public SmallMatrix HamiltonianAt(int point) =>
        SmallMatrix.Unpack(Zone.Orbitals, Hamiltonians.AsSpan(point * Zone.Elements));

    /// <summary>h(k) at any wave vector, in units of π, or its derivative by radians along one axis.</summary>
    public SmallMatrix HamiltonianAt(double[] k, int? derivative = null)
    {
        int size = Zone.Orbitals;
        var entries = new Complex[size * size];
        for (int a = 0; a < size && derivative is null; a++)
            entries[a * (size + 1)] = OrbitalEnergies[a];
        foreach (var hopping in Zone.Axes.Lattice.Terms)
        {
            int[] r = Zone.Axes.Position(hopping);
            var (sin, cos) = double.SinCosPi((k[0] * r[0]) + (k[1] * r[1]) + (k[2] * r[2]));
            var phase = derivative is { } axis ? new Complex(-sin, cos) * r[axis] : new Complex(cos, sin);
            entries[(hopping.From * size) + hopping.To] += hopping.IsOnSite ? 0 : hopping.Energy * phase;
        }

        return new SmallMatrix(size, entries).RealPart;
    }
}
