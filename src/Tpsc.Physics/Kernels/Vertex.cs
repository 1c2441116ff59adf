using Tpsc.Physics.Lattices;

namespace Tpsc.Physics.Kernels;

/// <summary>
/// An on-site interaction between fluctuations: a real symmetric matrix over operators, with the elements of
/// <see cref="Operators.Pattern"/>. With one orbital on each atom it is diagonal. Immutable.
/// </summary>
/// <param name="elements">One for each element of the pattern.</param>
internal sealed class Vertex(Operators operators, double[] elements)
{
    private VertexModes? _modes;

    public Operators Operators => operators;

    public double[] Elements => elements;

    /// <summary>The largest element in size.</summary>
    public double Largest => Math.Max(elements.Max(), -elements.Min());

    /// <summary>The mean over the interacting orbitals of the element (aa, aa).</summary>
    public double Mean => operators.Interacting.Where(i => i < operators.Orbitals).Average(a => elements[a]);

    public VertexModes Modes => _modes ??= new(this);

    /// <summary>The whole matrix, row by row.</summary>
    public double[] Matrix
    {
        get
        {
            double[] matrix = new double[operators.Size * operators.Size];
            for (int e = 0; e < elements.Length; e++)
            {
                var (i, j) = operators.Pattern[e];
                matrix[(i * operators.Size) + j] = matrix[(j * operators.Size) + i] = elements[e];
            }

            return matrix;
        }
    }

    public double this[int element] => elements[element];

    public static Vertex operator *(Vertex vertex, double factor) =>
        new(vertex.Operators, Array.ConvertAll(vertex.Elements, x => x * factor));

    /// <summary>The diagonal vertex that has a value for each orbital.</summary>
    public static Vertex Diagonal(Operators operators, Func<int, double> ofOrbital)
    {
        double[] values = new double[operators.Pattern.Length];
        for (int i = 0; i < operators.Size; i++)
            values[i] = ofOrbital(operators.All[i].A);
        return new(operators, values);
    }

    /// <summary>The trace of this matrix times X, from the derivatives of that trace by each element.</summary>
    public double Dot(double[] traces)
    {
        double sum = 0;
        for (int e = 0; e < elements.Length; e++)
            sum += elements[e] * traces[e];
        return sum;
    }
}
