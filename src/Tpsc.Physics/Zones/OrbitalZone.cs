using Tpsc.Physics.Kernels;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Zones;

/// <summary>
/// Where a matrix function with real F_ab(r) = F_ba(−r) is stored. In real space that is on irreducible bonds (a, b, r),
/// so products need know nothing of orbitals. In momentum it is a Hermitian matrix at each irreducible k, packed as in
/// <see cref="SmallMatrix.Unpack"/> from entry k M² on. With one orbital both are the points of a <see cref="Zone"/>.
/// The rows are orbitals, as for h, G and Σ, or else the model's operators, as for χ and V. Immutable.
/// </summary>
internal sealed class OrbitalZone
{
    private readonly Zone _points;
    private readonly BondMaps? _maps;
    private readonly bool _isSigned = true;
    private readonly Dictionary<(Zone, int), int[]> _bondsOn = [];

    /// <summary>The zone of matrices over orbitals.</summary>
    public OrbitalZone(MeshAxes axes, Workspace workspace)
        : this(axes, MeshSymmetry.Of(axes), workspace)
    {
    }

    /// <summary>The same with a given symmetry, which may be less than the mesh's.</summary>
    public OrbitalZone(MeshAxes axes, MeshSymmetry symmetry, Workspace workspace)
        : this(symmetry, new Zone(axes, symmetry.Group, workspace), [], axes.Model.Orbitals, workspace)
    {
    }

    private OrbitalZone(MeshSymmetry symmetry, Zone points, IEnumerable<Zone> known, int firstOdd, Workspace workspace)
    {
        (Axes, Symmetry, _points, FirstOdd) = (points.Axes, symmetry, points, firstOdd);
        List<Zone> zones = [points, .. known];
        foreach (var pair in Symmetry.Classes)
        {
            var zone = zones.Find(z => z.Group.Operations.Count == pair.Group.Operations.Count
                && z.Group.Operations.TrueForAll(pair.Group.Contains));
            if (zone is null)
                zones.Add(zone = new(Axes, pair.Group, workspace));
            Classes.Add(new(pair.From, pair.To, zone, Bonds) { IsOdd = IsOdd(pair.From, pair.To), Vanishes = pair.Vanishes });
            Bonds += zone.Count;
        }

        _maps = Size > 1 ? new(Symmetry, _points, Classes, workspace) : null;
    }

    // Densities lie on the same bonds as the orbitals.
    private OrbitalZone(OrbitalZone orbitals)
    {
        (Axes, Symmetry, _points, FirstOdd) = (orbitals.Axes, orbitals.Symmetry.OfOperators, orbitals._points, orbitals.FirstOdd);
        (Classes, Bonds, _maps, _isSigned) = (orbitals.Classes, orbitals.Bonds, orbitals._maps, false);
    }

    public MeshAxes Axes { get; }

    public MeshSymmetry Symmetry { get; }

    /// <summary>M, the model's orbitals.</summary>
    public int Orbitals => Axes.Model.Orbitals;

    /// <summary>The rows of a matrix: M, or the number of operators.</summary>
    public int Size => Symmetry.Size;

    /// <summary>See <see cref="Lattices.Operators.FirstOdd"/>. No orbital is odd.</summary>
    public int FirstOdd { get; }

    /// <summary>The real numbers in one matrix.</summary>
    public int Elements => Size * Size;

    /// <summary>The irreducible wave vectors.</summary>
    public Orbits K => _points.K;

    /// <summary>The number of irreducible wave vectors.</summary>
    public int Count => _points.Count;

    /// <summary>The number of irreducible bonds.</summary>
    public int Bonds { get; }

    /// <summary>The bonds, class by class.</summary>
    public List<BondClass> Classes { get; } = [];

    /// <summary>The points of an array that can hold a function on either side.</summary>
    public int Capacity => Math.Max(Bonds, Count * Elements);

    /// <summary>The wave vectors in one piece of a loop.</summary>
    public int Piece => Math.Max(1, Workspace.Piece / Elements);

    /// <summary>N, the number of cells.</summary>
    public double Sites => Axes.Sites;

    /// <summary>The zone of matrices over the model's operators, from that of the orbitals.</summary>
    public OrbitalZone OfOperators(Workspace workspace) => Axes.Model.Operators.AreDensities
        ? new(this)
        : new(Symmetry.OfOperators, _points, Classes.Select(bonds => bonds.Zone), Axes.Model.Operators.FirstOdd, workspace);

    /// <summary>Whether an element of a susceptibility is odd under τ → β − τ.</summary>
    public bool IsOdd(int row, int column) => (row >= FirstOdd) != (column >= FirstOdd);

    /// <summary>F_ab(k) = Σ_r F_ab(r) e^{ik·r}, in place.</summary>
    public void ToMomentum(NodeArray values, Workspace workspace)
    {
        foreach (var bonds in Classes)
        {
            if (!bonds.Vanishes)
                bonds.Zone.ToMomentum(values.From(bonds.First), workspace);
        }

        _maps?.ToMatrices.Apply(values, _isSigned, workspace);
    }

    /// <summary>F_ab(r) = (1/N) Σ_k F_ab(k) e^{−ik·r}, in place.</summary>
    public void ToSpace(NodeArray values, Workspace workspace)
    {
        _maps?.ToClasses.Apply(values, _isSigned, workspace);
        foreach (var bonds in Classes)
        {
            if (!bonds.Vanishes)
                bonds.Zone.ToSpace(values.From(bonds.First), workspace);
        }
    }

    /// <summary>
    /// The irreducible bond that stands for F_ab(r), which is its value times <see cref="PairImage.Sign"/>.
    /// </summary>
    public int BondOf(PairImage pair, int x, int y, int z)
    {
        (x, y, z) = IntegerMatrix.Apply(pair.Inverse, x - pair.Shift[0], y - pair.Shift[1], z - pair.Shift[2]);
        return Classes[pair.Class].First + Classes[pair.Class].Zone.R.PointOf(x, y, z);
    }

    /// <summary><see cref="BondOf"/> at each irreducible r of another function on this mesh.</summary>
    public int[] BondsOn(Zone other, PairImage pair)
    {
        lock (_bondsOn)
        {
            var key = (other, (pair.From * Size) + pair.To);
            if (_bondsOn.TryGetValue(key, out int[]? known))
                return known;
            int[] bonds = _bondsOn[key] = new int[other.Count];
            for (int point = 0; point < bonds.Length; point++)
            {
                int[] r = other.R.Coordinates(point);
                bonds[point] = BondOf(pair, r[0], r[1], r[2]);
            }

            return bonds;
        }
    }

    /// <summary>The bond of F_aa(r = 0).</summary>
    public int OnSite(int orbital) => BondOf(Symmetry.Pair(orbital, orbital), 0, 0, 0);

    /// <summary>For each irreducible bond, the number of elements F_ab(r) that it stands for.</summary>
    public double[] BondWeights()
    {
        double[] weights = new double[Bonds];
        for (int pair = 0; pair < Elements; pair++)
        {
            var bonds = Classes[Symmetry.Pair(pair / Size, pair % Size).Class];
            for (int point = 0; point < bonds.Zone.Count; point++)
                weights[bonds.First + point] += bonds.Zone.R.Weights[point];
        }

        return weights;
    }

    /// <summary>One wave vector of an irreducible point, in units of π.</summary>
    public double[] WaveVector(int point) => _points.WaveVector(point);

    /// <summary>
    /// How the matrices at the mesh's wave vector k_i = 2π m_i / N_i follow from those at its irreducible point.
    /// </summary>
    public Unfolding Locate(int m0, int m1, int m2)
    {
        int point = K.PointOf(m0, m1, m2);
        if (Size == 1)
            return new(point, null, [], false);
        double[] k = [2.0 * m0 / Axes.Sides[0], 2.0 * m1 / Axes.Sides[1], 2.0 * m2 / Axes.Sides[2]], own = WaveVector(point);
        double[] opposite = Array.ConvertAll(own, component => -component);
        foreach (var symmetry in Symmetry.Operations)
        {
            double[] image = IntegerMatrix.OnWaveVector(symmetry.Matrix, k);
            bool direct = WaveVectors.Distance(image, own) < WaveVectors.Resolution;
            if (direct || WaveVectors.Distance(image, opposite) < WaveVectors.Resolution)
                return new(point, symmetry, k, !direct);
        }

        throw new InvalidOperationException("No symmetry leads from a wave vector to its irreducible point.");
    }
}

/// <summary>The bonds of one class of pairs: the points of its zone, from index <paramref name="First"/> on.</summary>
internal sealed record BondClass(int From, int To, Zone Zone, int First)
{
    /// <summary>See <see cref="OrbitalZone.IsOdd"/>.</summary>
    public bool IsOdd { get; init; }

    /// <inheritdoc cref="PairClass.Vanishes"/>
    public bool Vanishes { get; init; }
}
