using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Tpsc.Physics.Naming;

namespace Tpsc.Physics.Tests.Hund;

/// <summary>Lindhard's formula over the ordered pairs of one atom's orbitals, on a ring, and its screening by a result's vertices.</summary>
internal sealed class PlainPairs(Point point, PointResult result)
{
    private readonly int _orbitals = point.Lattice.Orbitals, _sites = point.Mesh.Sides[0];

    /// <summary>The ring's wave vectors, as whole numbers.</summary>
    public IEnumerable<int> Zone => Enumerable.Range(0, _sites);

    public Matrix<Complex> Vertex(string name) => Matrix<Complex>.Build.Dense(_orbitals * _orbitals, _orbitals * _orbitals, (row, column) =>
    {
        var ((a, b), (c, d)) = (Math.DivRem(row, _orbitals), Math.DivRem(column, _orbitals));
        double Between(int x, int y, int element) => result.Values.List<NamedValues>("orbital_pairs")!
            .Single(pair => (pair.Number("a"), pair.Number("b")) == (Math.Min(x, y) + 1, Math.Max(x, y) + 1)).List<double>(name)![element];
        return a == b && b == c && c == d ? result.Values.List<NamedValues>("orbitals")![a].Number(name)!.Value
            : a == c && b == d ? Between(a, b, 0)
            : a == b && c == d ? Between(a, c, 1)
            : a == d && b == c ? Between(a, b, 2)
            : 0;
    });

    /// <summary>χ0(q, iν) for each ν given.</summary>
    public Matrix<Complex>[] Bubble(int q, double[] frequencies)
    {
        var sums = Array.ConvertAll(frequencies, _ => Matrix<Complex>.Build.Dense(_orbitals * _orbitals, _orbitals * _orbitals));
        foreach (var ((e1, u), (e2, v)) in Zone.SelectMany(k => Levels(k + q).SelectMany(_ => Levels(k), (electron, hole) => (electron, hole))))
        {
            var pair = u.OuterProduct(v.Conjugate()).ToRowMajorArray();
            var weights = Matrix<Complex>.Build.Dense(pair.Length, pair.Length, (i, j) => pair[i] * Complex.Conjugate(pair[j]));
            double f1 = 1 / (1 + Math.Exp(e1 / point.T)), f2 = 1 / (1 + Math.Exp(e2 / point.T));
            foreach (var (i, nu) in frequencies.Index())
                sums[i] += weights * (2.0 / _sites * (nu == 0 && Math.Abs(e1 - e2) < 1e-9 ? f1 * (1 - f1) / point.T : (f2 - f1) / new Complex(e1 - e2, -nu)));
        }

        return sums;
    }

    public Matrix<Complex> Screened(Matrix<Complex> chi, string name) =>
        (Matrix<Complex>.Build.DenseIdentity(chi.RowCount) - (chi * Vertex(name) * (name == "Usp" ? 0.5 : -0.5))).Solve(chi);

    private IEnumerable<(double Energy, MathNet.Numerics.LinearAlgebra.Vector<Complex> Vector)> Levels(int k)
    {
        var h = Matrix<Complex>.Build.Dense(_orbitals, _orbitals);
        foreach (var hop in point.Lattice.Hoppings)
            h[hop.From, hop.To] += Complex.FromPolarCoordinates(1, 2 * Math.PI * k * hop.R1 / _sites) * hop.Energy;
        var bands = ((h + h.ConjugateTranspose()) / 2).Evd(Symmetricity.Hermitian);
        return Enumerable.Range(0, _orbitals).Select(n => (bands.EigenValues[n].Real - result.Mu0!.Value, bands.EigenVectors.Column(n)));
    }
}
