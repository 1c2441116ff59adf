using MathNet.Numerics.LinearAlgebra;
using Tpsc.Physics.Lattices;

namespace Tpsc.Physics.Symmetries;

/// <summary>
/// Finds the matrix D by which an operation mixes the orbitals. That the operation commutes with the hoppings is a
/// linear equation for D, once the orbitals' sites have said which terms it has. It is solved by least squares.
/// </summary>
/// <param name="weights">Each orbital's share of U. Only orbitals with equal shares mix.</param>
/// <param name="atomOf">Each orbital's atom. The orbitals of an atom go to one atom, in one cell.</param>
/// <param name="tolerance">By how much a hopping may differ from its image.</param>
internal sealed class OrbitalMixing(Lattice lattice, double[] weights, int[] atomOf, double tolerance)
{
    // An orbital mixes with at most this many: the d shells of two layers.
    private const int LargestBlock = 10;

    // The strongest hoppings settle D.
    private const int MostHoppings = 3000;

    // Positions that are this close, in lattice coordinates, are the same.
    private const double SamePlace = 0.04;

    private readonly double[][][] _guesses =
        [.. OrbitalSites.Positions(lattice, atomOf).Select(positions => Array.ConvertAll(positions, position => position.AsArray()))];
    private readonly KeyValuePair<Bond, double>[] _strongest =
        [.. BondValues.Of(lattice).OrderByDescending(h => Math.Abs(h.Value)).Take(MostHoppings)];

    /// <summary>The best operations with this matrix, one for each way in which it may take the sites to each other.</summary>
    public IEnumerable<CrystalOperation> Candidates(int[] matrix)
    {
        int[] transposed = IntegerMatrix.Transposed(matrix);
        double[] Turned(double[] position, double[] origin, double[] target) =>
            [.. IntegerMatrix.OnWaveVector(transposed, [.. position.Zip(origin, (x, y) => x - y)]).Zip(target, (x, y) => x + y)];
        List<OrbitalImage[][]> tried = [];
        foreach (var (positions, target) in _guesses.SelectMany(guess =>
            guess.DistinctBy(r => (r[0], r[1], r[2])), (guess, target) => (guess, target)))
        {
            // The first orbital goes to the target, and each one to those that are where it arrives.
            OrbitalImage[][] terms =
            [
                .. positions.Select((position, a) => At(Turned(position, positions[0], target), positions, weights[a]))
                    .TakeWhile(images => images.Length is > 0 and <= LargestBlock),
            ];
            if (terms.Length < weights.Length || Array.TrueForAll(terms, images => images.Length == 1)
                || tried.Exists(earlier => earlier.Zip(terms).All(pair => pair.First.SequenceEqual(pair.Second))))
            {
                continue;
            }

            tried.Add(terms);
            var random = new Random(Seed: 1);
            var start = Array.ConvertAll(terms, images =>
                Array.ConvertAll(images, term => term with { Amplitude = random.NextDouble() - 0.5 }));

            // A sharp fit follows the faint hoppings too, but loses a set of orbitals that is noisier than the others.
            if ((Fit(new(matrix, start), _strongest, tolerance / 30) ?? Fit(new(matrix, start), _strongest, tolerance)) is { } operation
                && KeepsAtoms(operation))
            {
                yield return operation;
            }
        }
    }

    /// <summary>
    /// The operation with the same terms whose amplitudes fit the hoppings best, or null if they make no orthogonal
    /// matrix. Where the hoppings leave a choice, it stays near the given amplitudes.
    /// </summary>
    public static CrystalOperation? Fit(CrystalOperation guess, IEnumerable<KeyValuePair<Bond, double>> hoppings, double tolerance)
    {
        (int Source, OrbitalImage Term)[] unknowns = [.. guess.Images.SelectMany((terms, a) => terms.Select(term => (a, term)))];
        var normal = NormalMatrix(guess.Matrix, unknowns, hoppings);

        // Inverse iteration leaves the solutions that miss the equation by no more than noise of that size does.
        double floor = Math.Max(Math.Pow(5 * tolerance, 2), 1e-12 * normal.Diagonal().Maximum());
        var inverse = (normal + Matrix<double>.Build.DenseDiagonal(unknowns.Length, floor)).Cholesky();

        // An operation that misses by more than a tenth of the hoppings is not worth testing on each of them.
        double misfit = floor + (0.01 * normal.Trace() / unknowns.Length);
        double[] amplitudes = [.. unknowns.Select(unknown => unknown.Term.Amplitude)];
        var d = Matrix<double>.Build.Dense(guess.Images.Length, guess.Images.Length);
        for (int round = 0; round < 2; round++)
        {
            var vector = Vector<double>.Build.Dense(amplitudes);
            for (int step = 0; step < 6; step++)
                vector = inverse.Solve(vector).Normalize(2);
            d.Clear();
            foreach (var (i, (a, term)) in unknowns.Index())
                d[term.Orbital, a] = vector[i];

            // The nearest orthogonal matrix.
            var svd = d.Svd();
            if (!(svd.S.Minimum() > 1e-6) || (round == 1 && vector * (normal * vector) > misfit))
                return null;
            d = svd.U * svd.VT;
            amplitudes = Array.ConvertAll(unknowns, unknown => d[unknown.Term.Orbital, unknown.Source]);
        }

        return new(guess.Matrix, [.. guess.Images.Select((terms, a) => terms
            .Select(term => term with { Amplitude = d[term.Orbital, a] })
            .OrderByDescending(term => Math.Abs(term.Amplitude))
            .ToArray())]);
    }

    // AᵀA, where each row of A is one element of h g − g h:
    // Σ_b′ h_a′b′(MR + L_b′b) D_b′b − Σ_a D_a′a h_ab(R + M⁻¹ L_a′a).
    private static Matrix<double> NormalMatrix(
        int[] matrix, (int Source, OrbitalImage Term)[] unknowns, IEnumerable<KeyValuePair<Bond, double>> hoppings)
    {
        var byImage = Enumerable.Range(0, unknowns.Length).ToLookup(i => unknowns[i].Term.Orbital);
        var bySource = Enumerable.Range(0, unknowns.Length).ToLookup(i => unknowns[i].Source);
        Dictionary<Bond, List<(int Unknown, double Factor)>> rows = [];
        void Add(int from, int to, Bond r, int unknown, double factor)
        {
            var (x, y, z) = unknowns[unknown].Term.Shift;
            Bond key = new(from, to, r.X - x, r.Y - y, r.Z - z);
            if (!rows.TryGetValue(key, out var row))
                rows[key] = row = [];
            row.Add((unknown, factor));
        }

        foreach (var (bond, energy) in hoppings)
        {
            foreach (int i in byImage[bond.B])
                Add(bond.A, unknowns[i].Source, bond, i, energy);
            foreach (int i in bySource[bond.A])
                Add(unknowns[i].Term.Orbital, bond.B, bond.Times(matrix), i, -energy);
        }

        double[,] normal = new double[unknowns.Length, unknowns.Length];
        foreach (var row in rows.Values)
        {
            foreach (var (i, first) in row)
            {
                foreach (var (j, second) in row)
                    normal[i, j] += first * second;
            }
        }

        return Matrix<double>.Build.DenseOfArray(normal);
    }

    private OrbitalImage[] At(double[] place, double[][] positions, double weight)
    {
        List<OrbitalImage> found = [];
        static bool IsWhole(double x) => Math.Abs(x - Math.Round(x)) < SamePlace;
        for (int a = 0; a < positions.Length; a++)
        {
            var (x, y, z) = (place[0] - positions[a][0], place[1] - positions[a][1], place[2] - positions[a][2]);
            if (weights[a] == weight && IsWhole(x) && IsWhole(y) && IsWhole(z))
                found.Add(new(a, (int)Math.Round(x), (int)Math.Round(y), (int)Math.Round(z), 0));
        }

        return [.. found];
    }

    // Smaller amplitudes come from the noise in the hoppings.
    private bool KeepsAtoms(CrystalOperation operation) => Enumerable.Range(0, atomOf.Length)
        .GroupBy(a => atomOf[a])
        .Where(atom => atom.Count() > 1)
        .All(atom => atom.SelectMany(a => operation.Images[a])
            .Where(term => Math.Abs(term.Amplitude) > 0.02)
            .DistinctBy(term => (atomOf[term.Orbital], term.Shift))
            .Count() == 1);
}
