using MathNet.Numerics.LinearAlgebra;
using Tpsc.Physics.Lattices;

namespace Tpsc.Physics.Paths;

/// <summary>
/// The zone of the chain, plane or solid in which a model's electrons move: its named corners, its standard route, and
/// lengths in it. Wave vectors have three components, in units of π along the lattice's directions.
/// </summary>
internal sealed class BrillouinZone
{
    /// <summary>The angles, in radians, by which a cell may miss a symmetry: if it is exact, and if it has few decimals.</summary>
    private const double LeastTolerance = 3e-4, MostTolerance = 5e-3;

    public BrillouinZone(Lattice lattice)
    {
        // The rows of `span` are the lattice vectors along which electrons move.
        var span = Rows(HoppingAxes(lattice));
        var metric = Matrix<double>.Build.Dense(3, 3, lattice.Metric);
        int d = span.RowCount;
        Reciprocal = span.TransposeThisAndMultiply((span * metric).TransposeAndMultiply(span).Inverse()) * span;

        // The orthonormal cell stands in for an unknown one. Then the hoppings show the symmetry: the mean of v_i v_j has it.
        bool hasCell = !lattice.Cell.Equals(UnitCell.Orthonormal);
        var dual = span.TransposeAndMultiply(span).Solve(span);
        var shape = hasCell
            ? (span * metric).TransposeAndMultiply(span)
            : (dual * Matrix<double>.Build.Dense(3, 3, CompactAxes.SquaredSpeeds(lattice))).TransposeAndMultiply(dual).Inverse();
        var (bravais, path) = Classify(shape, hasCell ? Tolerance(lattice.Cell) : MostTolerance, hasCell);
        if (lattice.Name == "triangular" && lattice.Tp != lattice.T && d == 2)
            path = StandardPath.AnisotropicTriangular;
        IsHexagonal = bravais.System == LatticeSystem.Hexagonal;

        // A corner has its phases along the conventional axes, and lies in their line or plane.
        var axes = path is not null ? Rows(bravais.Axes).SubMatrix(0, d, 0, d) * span : d < 3 ? span : Rows(LayerBasis(lattice));
        var toWaveVector = metric.TransposeAndMultiply(axes) * (axes * metric).TransposeAndMultiply(axes).Inverse();
        double[] WaveVector(params double[] phases) => [.. (toWaveVector * Vector<double>.Build.Dense(phases[..d]))
            .Select((k, axis) => lattice.HasHoppingAlong(axis) ? Tidy(k) : 0)];

        Corners = new() { [PathText.Gamma] = [0, 0, 0] };
        foreach (var (name, h, k, l) in path?.Corners ?? [])
            Corners[name] = WaveVector(h, k, l);
        Route = PathText.Parse(path?.Route ?? (d == 2 ? "Γ (1,0) (1,1) Γ (0,1)" : "Γ (1,0,0) (1,1,0) Γ (0,1,0) | Γ (0,0,1) (1,1,1) Γ"))
            .ConvertAll(corner => corner.K is null ? corner : corner with { K = WaveVector(corner.K)[..lattice.Dimension] });
    }

    /// <summary>The corners that have a name. A lattice without a standard path has only Γ.</summary>
    public OrderedDictionary<string, double[]> Corners { get; }

    /// <summary>The standard path, or else one through the middles of the zone's faces and edges.</summary>
    public List<WrittenCorner> Route { get; }

    public bool IsHexagonal { get; }

    /// <summary>The metric of wave vectors, in which a direction without dispersion has no length.</summary>
    public Matrix<double> Reciprocal { get; }

    /// <summary>
    /// Two lattice vectors in the plane where electrons move best, and one out of it. Those without hopping come last.
    /// </summary>
    public static int[][] LayerBasis(Lattice lattice)
    {
        int[][] axes = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
        if (lattice.T is not null || lattice.HoppingDirections < 3)
            return [.. Enumerable.Range(0, 3).OrderBy(axis => !lattice.HasHoppingAlong(axis)).Select(axis => axes[axis])];

        // A vector is short under the inverse of the hoppings' second moment if electrons cover it quickly.
        var moment = Matrix<double>.Build.Dense(3, 3, CompactAxes.SquaredSpeeds(lattice));
        double[] form = (moment + (1e-9 * moment.Trace() * Matrix<double>.Build.DenseIdentity(3))).Inverse().ToRowMajorArray();
        int[][] basis = IntegerBasis.Reduced(form, gain: 0.8);
        double Square(int[] vector) => IntegerBasis.Product(form, vector, vector);
        int[] slowest =
            basis.FirstOrDefault(vector => basis.Count(other => Square(vector) > 1.5 * Square(other)) == 2, basis[2]);
        return [.. basis.Where(vector => vector != slowest), slowest];
    }

    private static (BravaisLattice, StandardPath?) Classify(Matrix<double> shape, double tolerance, bool hasCell)
    {
        // A chain or a plane is completed by normals that are longer than its conventional axes, so these come last.
        var solid = Matrix<double>.Build.DenseDiagonal(3, 3, i => (10 + i) * shape.Trace());
        solid.SetSubMatrix(0, 0, shape);
        double[] metric = solid.ToRowMajorArray();
        var bravais = BravaisLattice.Of(metric, tolerance);
        if (shape.RowCount == 1)
            return (bravais, StandardPath.Chain);

        // Without a cell, lengths are unknown: a, b and c keep the order given, and corners that depend on them have no name.
        if (!hasCell && bravais is { System: LatticeSystem.Orthorhombic, Centring: Centring.Primitive })
            bravais = bravais with { Axes = [.. bravais.Axes.OrderBy(v => Array.FindLastIndex(v, x => x != 0))] };
        if (!hasCell && bravais is { System: not LatticeSystem.Cubic, Centring: not Centring.Primitive })
            return (bravais, null);

        double[] squares = Array.ConvertAll(bravais.Axes, v => IntegerBasis.Product(metric, v, v));
        return (bravais, shape.RowCount == 2
            ? StandardPath.OfPlane(bravais, squares[0], squares[1])
            : StandardPath.OfSolid(bravais, squares[0], squares[1], squares[2]));
    }

    /// <summary>One to three primitive vectors, which span the directions in which hoppings lead on.</summary>
    private static int[][] HoppingAxes(Lattice lattice)
    {
        int[] compact = lattice.T is null ? CompactAxes.Of(lattice) : IntegerMatrix.Identity;
        var moved = CompactAxes.WithoutDeadEnds(CompactAxes.Apply(compact, lattice));

        // The given axes serve wherever they can.
        bool given = moved.HoppingDirections == lattice.HoppingDirections;
        int[] vectors = given ? IntegerMatrix.Identity : IntegerMatrix.Transposed(IntegerMatrix.Inverse(compact));
        return [.. vectors.Chunk(3).Where((_, axis) => (given ? lattice : moved).HasHoppingAlong(axis))];
    }

    /// <summary>What the rounding of the cell's last decimal can do to an angle. Lengths along x, y and z round alike.</summary>
    private static double Tolerance(UnitCell cell)
    {
        double[][] vectors = [.. cell.Rows.Chunk(3)];
        if (Array.TrueForAll(vectors, v => v.Count(x => x != 0) == 1))
            return LeastTolerance;
        int decimals = Enumerable.Range(0, 8).FirstOrDefault(n => cell.Rows.All(x => Math.Round(x, n) == x), 8);
        double[] metric = cell.Metric();
        double shortest = Math.Sqrt(vectors[0].Sum(x => x * x) / metric[0]);
        int terms = IntegerBasis.Reduced(metric).Max(v => v.Sum(Math.Abs));
        return Math.Clamp(2 * terms * Math.Pow(10, -decimals) / shortest, LeastTolerance, MostTolerance);
    }

    private static Matrix<double> Rows(int[][] vectors) => Matrix<double>.Build.Dense(vectors.Length, 3, (i, axis) => vectors[i][axis]);

    // The usual fractions come out exact, whatever the rounding on the way.
    private static double Tidy(double k) => Math.Abs((24 * k) - Math.Round(24 * k)) < 1e-9 ? (Math.Round(24 * k) / 24) + 0.0 : k;
}
