using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Tpsc.Physics.Naming;
using Matrix = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace Tpsc.Physics.Tests.Spectra;

/// <summary>
/// TPSC's spectra on a tiny mesh, as sums over their exact poles. The screened susceptibilities' poles are the eigenvalues of
/// a matrix over excited pairs. It takes only the vertices and chemical potentials from the solver, and uses no symmetry.
/// Susceptibilities are matrices over the ordered pairs of orbitals of an atom, which is not the solver's basis.
/// </summary>
internal sealed class ExactPoles
{
    private readonly Point _point;
    private readonly PointResult _result;
    private readonly (int A, int B)[] _indices;
    private readonly (string Name, Matrix Screening, Matrix Left, Matrix Right)[] _channels;
    private readonly List<(double[] Q, List<(double Energy, Matrix Weight)> Modes, Matrix Elastic)> _interaction = [];

    public ExactPoles(Point point, PointResult result)
    {
        (_point, _result) = (point, result);
        int[][] atoms = point.J is null ? [.. Enumerable.Range(0, Size).Chunk(1)] : point.AllAtoms;
        _indices = [.. from atom in atoms from a in atom from b in atom select (a, b)];
        double up = point.InterOrbitalU ?? 0, j = point.J ?? 0;
        Matrix Bare(params double[] between) => Kanamori(point.Repulsion, (a, _) => [.. between.Select(x => x * point.Repulsion(a) / point.U)]);
        Matrix Dressed(string name) => Kanamori(
            a => (result.Values.List<NamedValues>("orbitals")?[a] ?? result.Values).Number(name)!.Value,
            (a, b) => result.Values.List<NamedValues>("orbital_pairs")!
                .FirstOrDefault(pair => (pair.Number("a"), pair.Number("b")) == (a + 1, b + 1))?.List<double>(name) ?? [0, 0, 0]);

        // Each channel has χ = (1 − χ0 Screening)⁻¹ χ0, and adds (Left χ Right + Right χ Left)/2 to V.
        _channels = point.U < 0
            ? [("chi_pair", -Dressed("Upp"), Bare(), Dressed("Upp"))]
            : [("chi_sp", Dressed("Usp") / 2, Bare(up, j, j) * 3 / 8, Dressed("Usp")),
                ("chi_ch", -Dressed("Uch") / 2, Bare((2 * j) - up, (2 * up) - j, j) / 8, Dressed("Uch"))];

        int[] sides = point.Mesh.SidesOn(point.Lattice)!;
        Mesh = [.. Enumerable.Range(0, sides[0] * sides[1] * sides[2]).Select(i => (double[])
            [2.0 * (i / sides[2] / sides[1]) / sides[0], 2.0 * (i / sides[2] % sides[1]) / sides[1], 2.0 * (i % sides[2]) / sides[2]])];
        foreach (double[] q in point.Method == Method.Rpa ? [] : Mesh)
            _interaction.Add(Interaction(q));
    }

    public double[][] Mesh { get; }

    private int Size => _point.Lattice.Orbitals;

    private Matrix Identity => Matrix.Build.DenseIdentity(Size);

    /// <summary>An electron turns into a spin or charge mode and an electron, or into a pair and a hole.</summary>
    public Func<Complex, Matrix> Sigma(IReadOnlyList<double> k)
    {
        List<(double Energy, Complex[] Weight)> poles = [];
        foreach (var (q, modes, elastic) in _interaction)
        {
            foreach (var (level, u) in Bands(Minus(k, q)))
            {
                double xi = _point.U < 0 ? -level : level;
                void Add(double energy, double factor, Matrix v)
                {
                    var weight = new Complex[Size * Size];
                    foreach (var (i, (a, b)) in _indices.Index())
                    {
                        foreach (var (j, (c, d)) in _indices.Index())
                            weight[(c * Size) + a] += factor / Mesh.Length * v[i, j] * u[b] * Complex.Conjugate(u[d]);
                    }

                    poles.Add((energy, weight));
                }

                Add(xi, _point.T, elastic);
                foreach (var (energy, weight) in modes)
                    Add(xi + energy, (0.5 / Math.Tanh(energy / _point.T / 2)) + 0.5 - Fermi(xi), weight);
            }
        }

        return z =>
        {
            var sum = new Complex[Size * Size];
            foreach (var (energy, weight) in poles)
            {
                var factor = 1 / (z - energy);
                for (int i = 0; i < sum.Length; i++)
                    sum[i] += factor * weight[i];
            }

            return Matrix.Build.Dense(Size, Size, sum);
        };
    }

    public Matrix Green(IReadOnlyList<double> k, Complex z, Matrix sigma) =>
        (((z + _result.Mu!.Value) * Identity) - Hamiltonian(k) - sigma).Inverse();

    /// <summary>
    /// Each channel's Im Σ_a χ_{aa,aa}/M at these frequencies. Between mesh points either line of the bubble may be the one on
    /// the mesh, and the bubble is the mean of the two.
    /// </summary>
    public IEnumerable<(string Name, double[] Curve)> Susceptibilities(IReadOnlyList<double> q, Complex[] line)
    {
        List<Excitation> pairs = [.. Pairs(q, false), .. Pairs(q, true)];
        var bubbles = Array.ConvertAll(line, z => Sum(pairs, pair => pair.Weight / (pair.Energy - z) / 2));
        return _channels.Select(channel => (channel.Name, Array.ConvertAll(bubbles, bubble =>
            Screened(bubble, channel.Screening).Diagonal().Where((_, i) => _indices[i].A == _indices[i].B).Average(x => x.Imaginary))));
    }

    private static double[] Minus(IReadOnlyList<double> k, double[] q) => [.. q.Select((x, axis) => k.ElementAtOrDefault(axis) - x)];

    private static Matrix Screened(Matrix chi, Matrix u) => (Matrix.Build.DenseIdentity(chi.RowCount) - (chi * u)).Inverse() * chi;

    private static IEnumerable<(double Value, Vector Vector)> Eigen(Matrix m)
    {
        var evd = ((m + m.ConjugateTranspose()) / 2).Evd(Symmetricity.Hermitian);
        return evd.EigenValues.Select((value, n) => (value.Real, evd.EigenVectors.Column(n)));
    }

    private double Fermi(double xi) => 1 / (1 + Math.Exp(xi / _point.T));

    /// <param name="between">For a &lt; b, the elements (ab,ab), (aa,bb) and (ab,ba).</param>
    private Matrix Kanamori(Func<int, double> own, Func<int, int, IReadOnlyList<double>> between) =>
        Matrix.Build.Dense(_indices.Length, _indices.Length, (i, j) =>
        {
            var ((a, b), (c, d)) = (_indices[i], _indices[j]);
            double Between(int x, int y, int kind) => _indices.Contains((x, y)) ? between(Math.Min(x, y), Math.Max(x, y))[kind] : 0;
            return a == b && c == d ? (a == c ? own(a) : Between(a, c, 1))
                : (a, b) == (c, d) ? Between(a, b, 0)
                : (a, b) == (d, c) ? Between(a, b, 2) : 0;
        });

    private Matrix Hamiltonian(IReadOnlyList<double> k)
    {
        var h = Matrix.Build.Dense(Size, Size);
        foreach (var t in _point.Lattice.Hoppings)
            h[t.From, t.To] += Complex.FromPolarCoordinates(t.Energy, Math.PI * k.Select((x, axis) => x * t[axis]).Sum());
        return h;
    }

    private IEnumerable<(double Xi, Vector U)> Bands(double[] k) => Eigen(Hamiltonian(k) - (_result.Mu0!.Value * Identity));

    // A particle and a hole of either spin, or two particles.
    private List<Excitation> Pairs(IReadOnlyList<double> q, bool secondOnMesh) =>
    [
        .. from p in Mesh
           from first in Bands(secondOnMesh ? Minus(q, p) : p)
           from second in Bands(secondOnMesh ? p : Minus(q, p))
           let other = _point.U < 0 ? -second.Xi : second.Xi
           let count = (_point.U < 0 ? 1.0 : 2.0) / Mesh.Length
           let energy = first.Xi - other
           let weight = count * (Fermi(other) - Fermi(first.Xi))
           select new Excitation(energy, weight,
               Math.Abs(energy) < 1e-9 ? count * Fermi(first.Xi) * Fermi(-first.Xi) / _point.T : weight / energy,
               Array.ConvertAll(_indices, index => first.U[index.A] * second.U[index.B])),
    ];

    private Matrix Sum(List<Excitation> pairs, Func<Excitation, Complex> factor)
    {
        var factors = pairs.ConvertAll(pair => factor(pair));
        return Matrix.Build.Dense(_indices.Length, _indices.Length, (i, j) =>
        {
            Complex sum = 0;
            for (int n = 0; n < pairs.Count; n++)
                sum += factors[n] * pairs[n].Vector[i] * Complex.Conjugate(pairs[n].Vector[j]);
            return sum;
        });
    }

    // V(q, z) = Σ Weight / (Energy − z), and the Matsubara frequency 0 has Elastic on top of that.
    private (double[], List<(double, Matrix)>, Matrix) Interaction(double[] q)
    {
        var all = Pairs(q, false);
        var pairs = all.FindAll(pair => Math.Abs(pair.Energy) > 1e-9);
        List<(double, Matrix)> modes = [];
        var elastic = Matrix.Build.Dense(_indices.Length, _indices.Length);
        foreach (var (_, u, left, right) in _channels)
        {
            Matrix Coupled(Matrix chi) => ((left * chi * right) + (right * chi * left)) / 2;
            elastic += Coupled(Screened(Sum(all, pair => pair.Static), u));
            if (pairs.Count == 0)
                continue;

            // χ = S (H − z signs)⁻¹ S†, where H = |E| − S† u S is positive while the state is stable.
            var s = Matrix.Build.Dense(_indices.Length, pairs.Count, (i, n) => Math.Sqrt(Math.Abs(pairs[n].Weight)) * pairs[n].Vector[i]);
            var h = Matrix.Build.DenseDiagonal(pairs.Count, pairs.Count, n => Math.Abs(pairs[n].Energy)) - (s.ConjugateTranspose() * u * s);
            var root = ((h + h.ConjugateTranspose()) / 2).Cholesky().Factor;
            var signs = Matrix.Build.DenseDiagonal(pairs.Count, pairs.Count, n => Math.Sign(pairs[n].Energy));
            var amplitudes = s * root.ConjugateTranspose().Inverse();
            foreach (var (energy, v) in Eigen(root.ConjugateTranspose() * signs * root))
            {
                var residue = Coupled((amplitudes * v).OuterProduct((amplitudes * v).Conjugate()));
                modes.Add((energy, residue * energy));
                elastic -= residue;
            }
        }

        return (q, modes, elastic);
    }

    /// <summary>χ0(q, z) = Σ Weight × Vector Vector† / (Energy − z). Static is the factor at the Matsubara frequency 0.</summary>
    private sealed record Excitation(double Energy, double Weight, double Static, Complex[] Vector);
}
