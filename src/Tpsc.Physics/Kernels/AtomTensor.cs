using MathNet.Numerics.LinearAlgebra;
using Tpsc.Physics.Lattices;

namespace Tpsc.Physics.Kernels;

/// <summary>A tensor with four orbitals of one atom, which is also a matrix between the ordered pairs (ab) and (cd).</summary>
internal sealed class AtomTensor
{
    private readonly int _orbitals;
    private readonly Matrix<double> _matrix;

    public AtomTensor(int orbitals, Func<int, int, int, int, double> entry)
        : this(orbitals, Matrix<double>.Build.Dense(orbitals * orbitals, orbitals * orbitals, (row, column) =>
            entry(row / orbitals, row % orbitals, column / orbitals, column % orbitals)))
    {
    }

    private AtomTensor(int orbitals, Matrix<double> matrix) => (_orbitals, _matrix) = (orbitals, matrix);

    public double this[int a, int b, int c, int d] => _matrix.At((a * _orbitals) + b, (c * _orbitals) + d);

    public static AtomTensor operator +(AtomTensor x, AtomTensor y) => new(x._orbitals, x._matrix + y._matrix);

    public static AtomTensor operator -(AtomTensor x, AtomTensor y) => new(x._orbitals, x._matrix - y._matrix);

    public static AtomTensor operator *(double factor, AtomTensor x) => new(x._orbitals, factor * x._matrix);

    /// <summary>The product of the matrices, most of whose entries are 0.</summary>
    public static AtomTensor operator *(AtomTensor x, AtomTensor y)
    {
        var product = Matrix<double>.Build.Dense(x._matrix.RowCount, x._matrix.RowCount);
        foreach (var (row, inner, entry) in x._matrix.EnumerateIndexed(Zeros.AllowSkip))
        {
            for (int column = 0; column < product.ColumnCount && entry != 0; column++)
                product.At(row, column, product.At(row, column) + (entry * y._matrix.At(inner, column)));
        }

        return new(x._orbitals, product);
    }

    /// <summary>The part in Kanamori's pattern of a matrix on each interacting atom.</summary>
    public static Vertex ToVertex(Operators operators, Func<int[], AtomTensor> ofAtom) =>
        new(operators, [.. ToTraces(operators, ofAtom).Select((trace, e) => e < operators.Size ? trace : trace / 2)]);

    /// <summary>For each element of the pattern, such a matrix's entry there, plus that at the transpose if it has one.</summary>
    public static double[] ToTraces(Operators operators, Func<int[], AtomTensor> ofAtom)
    {
        double[] traces = new double[operators.Pattern.Length];
        foreach (int[] atom in operators.Atoms.Where(atom => operators.Interacting.Contains(atom[0])))
        {
            var tensor = ofAtom(atom);
            foreach (var (element, row, column, weight) in Entries(operators, atom))
                traces[element] += weight * tensor._matrix[row, column];
        }

        return traces;
    }

    /// <summary>The symmetric matrix in the pattern that has these <see cref="ToTraces"/> on one atom.</summary>
    public static AtomTensor FromTraces(Operators operators, int[] atom, double[] traces)
    {
        var tensor = new AtomTensor(atom.Length, (_, _, _, _) => 0);
        foreach (var (element, row, column, weight) in Entries(operators, atom))
            tensor._matrix[row, column] += weight * traces[element] / (element < operators.Size ? 1 : 2);
        return tensor;
    }

    /// <summary>Another tensor on the same atom.</summary>
    public AtomTensor With(Func<int, int, int, int, double> entry) => new(_orbitals, entry);

    // Each element of the pattern on an atom, as a sum over entries of the matrix.
    private static IEnumerable<(int Element, int Row, int Column, double Weight)> Entries(Operators operators, int[] atom)
    {
        int Pair((int A, int B, double) term) => (Array.IndexOf(atom, term.A) * atom.Length) + Array.IndexOf(atom, term.B);
        foreach (var (element, (i, j)) in operators.Pattern.Index().Where(at => atom.Contains(operators.All[at.Item.Row].A)))
        {
            foreach (var (left, right) in operators.Terms(i).SelectMany(_ => operators.Terms(j), (left, right) => (left, right)))
            {
                yield return (element, Pair(left), Pair(right), left.Weight * right.Weight);
                if (i != j)
                    yield return (element, Pair(right), Pair(left), left.Weight * right.Weight);
            }
        }
    }
}
