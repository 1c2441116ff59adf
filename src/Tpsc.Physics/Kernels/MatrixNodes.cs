using System.Numerics;

namespace Tpsc.Physics.Kernels;

/// <summary>A Hermitian matrix at each τ or frequency node, for a single wave vector.</summary>
/// <param name="elements">For each element of <see cref="SmallMatrix.Unpack"/>, its values at the nodes.</param>
/// <param name="firstOdd">
/// See <see cref="Lattices.Operators.FirstOdd"/>. At a frequency, the elements that are odd in τ lack their factor i.
/// </param>
internal sealed class MatrixNodes(int size, double[][] elements, int firstOdd = int.MaxValue)
{
    public int Size => size;

    public int Count => elements[0].Length;

    public SmallMatrix this[int node] => size == 1 ? SmallMatrix.Unpack(1, elements[0].AsSpan(node)) : Gather(node);

    /// <summary>The matrices of an array at one irreducible wave vector.</summary>
    /// <param name="count">The nodes to take; all of them by default.</param>
    public static MatrixNodes At(NodeArray values, int size, int point, int count = int.MaxValue, int firstOdd = int.MaxValue)
    {
        double[][] elements = new double[size * size][];
        for (int element = 0; element < elements.Length; element++)
        {
            double[] nodes = values.At((point * elements.Length) + element);
            elements[element] = count < nodes.Length ? nodes[..count] : nodes;
        }

        return new(size, elements, firstOdd);
    }

    /// <summary>One packed element at all nodes.</summary>
    public double[] Element(int element) => elements[element];

    /// <summary>A function of the matrix at each node.</summary>
    public MatrixNodes Map(Func<SmallMatrix, SmallMatrix> function)
    {
        double[][] values = Array.ConvertAll(elements, _ => new double[Count]);
        for (int node = 0; node < Count; node++)
        {
            var value = function(this[node]);
            for (int element = 0; element < values.Length; element++)
                values[element][node] = value.Packed(element);
        }

        return new(size, values, firstOdd);
    }

    /// <summary>The matrices at other nodes, or only at the first few of those.</summary>
    public MatrixNodes Through(NodeMatrix map, double scale = 1, int outputs = int.MaxValue)
    {
        double[][] values = new double[elements.Length][];
        for (int element = 0; element < values.Length; element++)
            values[element] = map.For(IsOdd(element)).Apply(elements[element], scale, outputs);
        return new(size, values, firstOdd);
    }

    /// <summary>Σ_j weights_j F_j, for weights of functions that are even in τ. The odd elements give 0.</summary>
    public SmallMatrix Sum(double[] weights) =>
        SmallMatrix.Unpack(size, [.. elements.Select((values, element) => IsOdd(element) ? 0 : Dense.Dot(weights, values))]);

    /// <summary>(1 − χu)⁻¹ χ at each frequency, where this is χ and u = factor × vertex.</summary>
    public MatrixNodes Screened(Vertex vertex, double factor)
    {
        if (size == 1)
        {
            double u = vertex[0] * factor;
            return new(1, [Array.ConvertAll(elements[0], chi => chi / (1 - (chi * u)))]);
        }

        using var array = new NodeArray(elements.Length, Count);
        CopyTo(array);
        ResponseMatrices.Screen(array, vertex, factor);
        return At(array, size, 0, Count, firstOdd);
    }

    /// <summary>Writes the elements to the first points of an array, with zeros at any further nodes.</summary>
    public void CopyTo(NodeArray array)
    {
        for (int block = 0, first = 0; block < array.Blocks; block++, first += Simd.Width)
        {
            array.Slice(block, 0, elements.Length).Clear();
            for (int element = 0; element < elements.Length; element++)
                elements[element].AsSpan(first, Math.Min(Simd.Width, Count - first)).CopyTo(array.Slice(block, element, element + 1));
        }
    }

    private bool IsOdd(int element) => (element / size >= firstOdd) != (element % size >= firstOdd);

    private SmallMatrix Gather(int node) => SmallMatrix.Unpack(size, Array.ConvertAll(elements, values => values[node]));
}

/// <summary>A matrix Re + i Im at each fermionic frequency, with both parts Hermitian.</summary>
internal sealed record ComplexNodes(MatrixNodes Re, MatrixNodes Im)
{
    public SmallMatrix this[int node] => Re[node] + (Im[node] * Complex.ImaginaryOne);

    /// <summary>The matrices at the frequencies that two maps lead to, or at the first few of those.</summary>
    public ComplexNodes Through(NodeMatrix real, NodeMatrix imaginary, int outputs = int.MaxValue) =>
        new(Re.Through(real, 1, outputs), Im.Through(imaginary, 1, outputs));
}
