using Tpsc.Physics.Points;

namespace Tpsc.Physics;

/// <summary>One problem to solve: a Hubbard model at one temperature. Energies are in the unit of the hoppings.</summary>
public sealed record Point
{
    internal const double DefaultTolerance = 1e-8;
    internal const int DefaultFrequencies = 16;

    /// <summary>The hoppings.</summary>
    public required Lattice Lattice { get; init; }

    /// <summary>The on-site interaction, up to 100 times the largest hopping in size. Below 0 it attracts.</summary>
    public required double U { get; init; }

    /// <summary>The temperature, from 1e-4 to 1e4 times the largest hopping.</summary>
    public required double T { get; init; }

    /// <summary>
    /// n, the mean number of electrons per orbital, strictly between 0 and 2. The default is half filling.
    /// </summary>
    public double N { get; init; } = 1;

    /// <summary>The approximation. The default is TPSC.</summary>
    public Method Method { get; init; }

    /// <summary>The mesh. The default is the infinite lattice.</summary>
    public Mesh Mesh { get; init; }

    /// <summary>A double occupancy to use in place of the TPSC ansatz. RPA ignores it.</summary>
    public double? Docc { get; init; }

    /// <summary>
    /// Wave vectors, in units of π along the lattice directions, at which to report Σ and A0. RPA ignores them.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double>> Probes { get; init; } = [];

    /// <summary>
    /// The number of Matsubara frequencies in <see cref="PointResult.Fields"/>; 0, the default, asks for no arrays.
    /// </summary>
    public int FieldFrequencies { get; init; }

    /// <summary>The target accuracy.</summary>
    public double Tolerance { get; init; } = DefaultTolerance;

    /// <summary>
    /// One factor for each orbital, whose repulsion is U times it. With none, the default, every orbital has U.
    /// </summary>
    public IReadOnlyList<double> UWeights { get; init; } = [];

    /// <summary>The real frequencies ω at which to compute spectra; none, the default, asks for no spectra.</summary>
    public IReadOnlyList<double> RealFrequencies { get; init; } = [];

    /// <summary>η, the spectra's distance from the real axis. The default is a tenth of the largest hopping.</summary>
    public double? Eta { get; init; }

    /// <summary>Whether to solve the linearised gap equation.</summary>
    public bool Pairing { get; init; }

    /// <summary>
    /// Hund's coupling, which is the pair hopping too. Giving it, even as 0, switches on U′ between the orbitals of
    /// each of the <see cref="Atoms"/>.
    /// </summary>
    public double? J { get; init; }

    /// <summary>U′, the repulsion between two orbitals of an atom. It needs <see cref="J"/>; the default is U − 2J.</summary>
    public double? Up { get; init; }

    /// <summary>
    /// The orbitals of each atom, counted from 0, for <see cref="J"/>. An orbital left out is an atom by itself.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<int>> Atoms { get; init; } = [];

    /// <summary>Whether to give the free energy, the entropy, the energy and the specific heat.</summary>
    public bool Thermodynamics { get; init; }

    /// <summary>The pairs of sites between which to give the equal-time spin and charge correlators.</summary>
    public IReadOnlyList<Separation> Distances { get; init; } = [];

    /// <summary>The number of Matsubara frequencies in each probe's curves; 0, the default, asks for no curves.</summary>
    public int ProbeFrequencies { get; init; }

    /// <summary>The axis along which to compute the current response. The default is to compute none.</summary>
    public CartesianAxis? Conductivity { get; init; }

    /// <summary>The number of Matsubara frequencies, from 2πT up, at which <see cref="Conductivity"/> is given.</summary>
    public int ConductivityFrequencies { get; init; } = DefaultFrequencies;

    /// <summary>
    /// The corners of the path through the zone along which spectra are given and figures are drawn: names, as in
    /// <c>G X M G</c>, or wave vectors in units of π, as in <c>(0,0) (1,0)</c>. The default is the crystal's standard path.
    /// </summary>
    public string? Path { get; init; }

    /// <summary>If set, the point has no temperature (T is 0), and its result is the transition to this order.</summary>
    internal Order? Seeks { get; init; }

    /// <summary><see cref="Eta"/>, or its default.</summary>
    internal double Broadening => Eta ?? (0.1 * Lattice.LargestHopping);

    internal MethodTraits Traits => MethodTraits.Of(Method);

    /// <summary>U′, given or U − 2J; null without <see cref="J"/>.</summary>
    internal double? InterOrbitalU => J is { } j ? Up ?? (U - (2 * j)) : null;

    /// <summary><see cref="Atoms"/> and the orbitals that it leaves out, in ascending order.</summary>
    internal int[][] AllAtoms =>
    [
        .. Enumerable.Range(0, Lattice.Orbitals)
            .GroupBy(a => Atoms.FirstOrDefault(atom => atom.Contains(a))?.Min() ?? a).Select(atom => atom.ToArray()),
    ];

    /// <summary>Whether two interacting orbitals lie on one atom. U′ and J act only between such orbitals.</summary>
    internal bool SharesAnAtom => Atoms.Any(atom => atom.Count > 1 && Weight(atom[0]) > 0);

    /// <summary>Whether U′ − J is an attraction. With U′ = U − 2J that is J > U/3, and J = U/3 must pass although it rounds.</summary>
    internal bool HasAttractiveHund => SharesAnAtom && J - InterOrbitalU > 1e-12 * U;

    /// <summary>Whether the electrons do not interact at all.</summary>
    internal bool IsFree => U == 0 && (J is null || (J, InterOrbitalU) == (0, 0) || !SharesAnAtom);

    /// <summary>Whether the result's probes hold curves over Matsubara frequencies.</summary>
    internal bool HasProbeCurves => ProbeFrequencies > 0 && Probes.Count > 0 && Traits.HasSelfEnergy;

    /// <summary>The mean of the U_a over the interacting orbitals.</summary>
    internal double MeanRepulsion => UWeights.Count == 0 ? U : U * UWeights.Where(weight => weight > 0).Average();

    /// <summary>Whether the result has arrays, which a sweep writes to the point's HDF5 file.</summary>
    internal bool HasArrays => Seeks is null && (FieldFrequencies > 0 || RealFrequencies.Count > 0 || Pairing);

    /// <summary>Compares by value, lists included.</summary>
    public bool Equals(Point? other) =>
        other is not null
        && (U, T, N, Method, Mesh, Docc, Tolerance) == (other.U, other.T, other.N, other.Method, other.Mesh, other.Docc, other.Tolerance)
        && (FieldFrequencies, Eta, Pairing, Seeks) == (other.FieldFrequencies, other.Eta, other.Pairing, other.Seeks)
        && (J, Up, Thermodynamics, ProbeFrequencies) == (other.J, other.Up, other.Thermodynamics, other.ProbeFrequencies)
        && (Conductivity, ConductivityFrequencies, Path) == (other.Conductivity, other.ConductivityFrequencies, other.Path)
        && Distances.SequenceEqual(other.Distances)
        && Atoms.Count == other.Atoms.Count
        && Atoms.Zip(other.Atoms, Enumerable.SequenceEqual).All(same => same)
        && Lattice.Equals(other.Lattice)
        && UWeights.SequenceEqual(other.UWeights)
        && RealFrequencies.SequenceEqual(other.RealFrequencies)
        && Probes.Count == other.Probes.Count
        && Probes.Zip(other.Probes, Enumerable.SequenceEqual).All(same => same);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Lattice, U, T, N, Method, Mesh, Docc);

    /// <summary>U_a, the repulsion on one orbital.</summary>
    internal double Repulsion(int orbital) => U * Weight(orbital);

    /// <summary>The factor on one orbital's U, U′ and J.</summary>
    internal double Weight(int orbital) => UWeights.Count == 0 ? 1 : UWeights[orbital];
}
