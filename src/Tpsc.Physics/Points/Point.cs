namespace Tpsc.Physics;

/// <summary>One problem to solve: a Hubbard model at one temperature. Energies are in the unit of the hoppings.</summary>
public sealed record Point
{
    internal const double DefaultTolerance = 1e-8;

    /// <summary>The band.</summary>
    public required Lattice Lattice { get; init; }

    /// <summary>The on-site repulsion, from 0 to 100 times the largest hopping.</summary>
    public required double U { get; init; }

    /// <summary>The temperature, from 1e-4 to 1e4 times the largest hopping.</summary>
    public required double T { get; init; }

    /// <summary>n, the electrons per site, strictly between 0 and 2. The default is half filling.</summary>
    public double N { get; init; } = 1;

    /// <summary>The approximation. The default is TPSC.</summary>
    public Method Method { get; init; }

    /// <summary>The mesh. The default is the infinite lattice.</summary>
    public Mesh Mesh { get; init; }

    /// <summary>A double occupancy to use in place of the TPSC ansatz. RPA ignores it.</summary>
    public double? Docc { get; init; }

    /// <summary>Wave vectors, in units of π along the lattice directions, at which to report Σ and A0. RPA ignores them.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Probes { get; init; } = [];

    /// <summary>The number of Matsubara frequencies in <see cref="PointResult.Fields"/>; 0, the default, asks for no arrays.</summary>
    public int FieldFrequencies { get; init; }

    /// <summary>The target accuracy.</summary>
    public double Tolerance { get; init; } = DefaultTolerance;

    /// <summary>Compares by value, probes included.</summary>
    public bool Equals(Point? other) =>
        other is not null
        && (U, T, N, Method, Mesh, Docc, FieldFrequencies, Tolerance)
            == (other.U, other.T, other.N, other.Method, other.Mesh, other.Docc, other.FieldFrequencies, other.Tolerance)
        && Lattice.Equals(other.Lattice)
        && Probes.Count == other.Probes.Count
        && Probes.Zip(other.Probes, Enumerable.SequenceEqual).All(same => same);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Lattice, U, T, N, Method, Mesh, Docc);
}
