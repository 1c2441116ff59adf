using System.Runtime.CompilerServices;
using Tpsc.Physics.Resources;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Kernels;

/// <summary>A linear map between points in which each output is a weighted sum of two inputs, alike at every node.</summary>
internal sealed unsafe class PairSums(int outputs)
{
    /// <summary>The memory for each output.</summary>
    public const int Bytes = 32;

    private readonly Terms[] _terms = new Terms[outputs];

    public ref Terms this[int output] => ref _terms[output];

    /// <summary>Replaces the array's first points by the outputs.</summary>
    /// <param name="signed">Whether to apply each output's <see cref="Terms.Sign"/>.</param>
    public void Apply(NodeArray values, bool signed, Workspace workspace)
    {
        using var result = new NodeArray(values.Points, values.Nodes);
        workspace.For(_terms.Length, (start, end) => Apply(values, result, signed, start, end));
        values.Exchange(result);
    }

    [MethodImpl(Hot)]
    private void Apply(NodeArray values, NodeArray result, bool signed, int start, int end)
    {
        for (int block = 0; block < values.Blocks; block++)
        {
            Lanes* x = values.Block(block), y = result.Block(block);
            for (int i = start; i < end; i++)
            {
                ref var terms = ref _terms[i];
                double sign = signed ? terms.Sign : 1;
                y[i] = Fma(x[terms.First], All(sign * terms.FirstWeight), x[terms.Second] * All(sign * terms.SecondWeight));
            }
        }
    }

    internal readonly record struct Terms(int First, double FirstWeight, int Second, double SecondWeight, int Sign);
}
