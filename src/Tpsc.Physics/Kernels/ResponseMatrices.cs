using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Resources;
using static Tpsc.Physics.Kernels.ComplexLanes;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Kernels;

/// <summary>The bubble χ(q, iν) on the irreducible points, packed as in <see cref="SmallMatrix.Unpack"/>.</summary>
/// <param name="Dynamic">χ at the bosonic nodes, with 0 in place of ν = 0.</param>
/// <param name="Static">χ at ν = 0.</param>
internal sealed record BubbleArrays(NodeArray Dynamic, double[] Static);

/// <summary>
/// Loops over the mesh for y = (1 − χu)⁻¹ χ, among the interacting operators. With B_e the derivative of a vertex by its
/// element e, sums hold Tr B_e (y − χ) for each of the n elements, and then its derivative Tr B_e y B_f y at n + en + f.
/// </summary>
internal static unsafe class ResponseMatrices
{
    /// <summary>Adds to those sums with both weights. Beyond a pole of the static y they are NaN.</summary>
    /// <param name="withStatic">Whether to include ν = 0.</param>
    [MethodImpl(Hot)]
    public static void Traces(BubbleArrays chi, bool withStatic, Vertex vertex, double factor, double[] pointWeights,
        double[] nodeWeights, int start, int end, Span<double> sums)
    {
        var operators = vertex.Operators;
        int n = operators.Pattern.Length;
        using var screener = new Screener(vertex, factor, operators.Interacting);
        using var buffer = NewTotals(n, out var totals);
        for (int block = 0; block < chi.Dynamic.Blocks; block++)
        {
            for (int point = start; point < end; point++)
            {
                var weight = Load(nodeWeights, block * Width) * All(pointWeights[point]);
                screener.Run(chi, withStatic, block, point);
                if (withStatic && block == 0 && screener.WasUnstable)
                    weight = All(double.NaN);
                for (int e = 0; e < n; e++)
                    totals[e] = Fma(screener.Excess[e], weight, totals[e]);
                AddDerivatives(totals + n, screener.Output, weight, operators);
            }
        }

        if (vertex.Modes.OutOf is { } outOf)
        {
            new Span<Lanes>(screener.Input, outOf.Elements).Clear();
            for (int e = 0; e < n; e++)
                screener.Input[Element(operators, e)] = totals[e];
            outOf.Apply(screener.Output, screener.Input);
            for (int e = 0; e < n; e++)
                totals[e] = screener.Output[Element(operators, e)];
        }

        AddTotals(sums, totals, operators);
    }

    /// <summary>Adds to those sums for static matrices χ and y − χ, which follow each other.</summary>
    [MethodImpl(Hot)]
    public static void StaticTraces(ReadOnlySpan<double> chi, ReadOnlySpan<double> excess, ReadOnlySpan<double> weights,
        Operators operators, Span<double> sums)
    {
        int n = operators.Pattern.Length, elements = operators.Size * operators.Size;
        using var buffer = NewTotals(n, out var totals);
        using var matrices = new NodeArray(elements, Width);
        for (int first = 0; first < weights.Length; first += Width)
        {
            Lanes weight = default;
            for (int lane = 0; lane < Width; lane++)
            {
                int point = Math.Min(first + lane, weights.Length - 1);
                weight = weight.WithElement(lane, point == first + lane ? weights[point] : 0);
                for (int i = 0; i < elements; i++)
                    ((double*)(matrices.Block(0) + i))[lane] = chi[(point * elements) + i] + excess[(point * elements) + i];
                for (int e = 0; e < n; e++)
                    ((double*)(totals + e))[lane] += weight[lane] * excess[(point * elements) + Element(operators, e)];
            }

            AddDerivatives(totals + n, matrices.Block(0), weight, operators);
        }

        AddTotals(sums, totals, operators);
    }

    /// <summary>v += couplings(y).</summary>
    /// <param name="withStatic">Whether to include ν = 0.</param>
    [MethodImpl(Hot)]
    public static void AddScreened(
        NodeArray v, BubbleArrays chi, bool withStatic, Vertex vertex, double factor, Sandwich couplings, int start, int end)
    {
        using var screener = new Screener(vertex, factor, vertex.Operators.Interacting);
        for (int block = 0; block < v.Blocks; block++)
        {
            for (int point = start; point < end; point++)
            {
                screener.Run(chi, withStatic, block, point);
                couplings.Add(v.Block(block) + ((long)point * couplings.Elements), screener.Output);
            }
        }
    }

    /// <summary>Replaces the one packed matrix that an array holds by y, among all operators.</summary>
    public static void Screen(NodeArray chi, Vertex vertex, double factor)
    {
        using var screener = new Screener(vertex, factor, [.. Enumerable.Range(0, vertex.Operators.Size)]);
        for (int block = 0; block < chi.Blocks; block++)
        {
            screener.Run(chi.Block(block));
            new Span<Lanes>(screener.Output, chi.Points).CopyTo(new(chi.Block(block), chi.Points));
        }
    }

    private static int Element(Operators operators, int e) => (operators.Pattern[e].Row * operators.Size) + operators.Pattern[e].Column;

    private static NativeBuffer NewTotals(int n, out Lanes* totals)
    {
        var buffer = NativeBuffer.Rent(Width * (n + ((long)n * n)));
        new Span<Lanes>(totals = (Lanes*)buffer.Data, n + (n * n)).Clear();
        return buffer;
    }

    // For e ≤ f, and without the factors of AddTotals.
    [MethodImpl(Hot)]
    private static void AddDerivatives(Lanes* totals, Lanes* y, Lanes weight, Operators operators)
    {
        var pattern = operators.Pattern;
        int n = pattern.Length, size = operators.Size;
        for (int i = 0; i < size; i++)
        {
            for (int j = i; j < size; j++)
                totals[(i * n) + j] = Fma(SquaredSize(Entry(y, size, i, j)), weight, totals[(i * n) + j]);
        }

        for (int f = size; f < n; f++)
        {
            var (k, l) = pattern[f];
            for (int e = 0; e <= f; e++)
            {
                var (i, j) = pattern[e];
                var term = RealProduct(Entry(y, size, j, k), Entry(y, size, l, i));
                term += i == j ? default : RealProduct(Entry(y, size, j, l), Entry(y, size, k, i));
                totals[(e * n) + f] = Fma(term, weight, totals[(e * n) + f]);
            }
        }
    }

    [MethodImpl(Inline)]
    private static ComplexLanes Entry(Lanes* packed, int size, int i, int j) =>
        i == j ? new(packed[i * (size + 1)], default)
        : i < j ? new(packed[(i * size) + j], packed[(j * size) + i])
        : new(packed[(j * size) + i], -packed[(i * size) + j]);

    // An element off the diagonal stands for its transpose too. Two odd elements of y each lack a factor i.
    private static void AddTotals(Span<double> sums, Lanes* totals, Operators operators)
    {
        int n = operators.Pattern.Length;
        bool IsOdd(int e) => operators.Pattern[e].Row >= operators.FirstOdd;
        for (int e = 0; e < n; e++)
        {
            sums[e] += (e < operators.Size ? 1 : 2) * Vector512.Sum(totals[e]);
            for (int f = 0; f < n; f++)
            {
                double factor = (Math.Max(e, f) < operators.Size ? 1 : 2) * (IsOdd(e) == IsOdd(f) ? 1 : -1);
                sums[n + (e * n) + f] += factor * Vector512.Sum(totals[n + (Math.Min(e, f) * n) + Math.Max(e, f)]);
            }
        }
    }
}
