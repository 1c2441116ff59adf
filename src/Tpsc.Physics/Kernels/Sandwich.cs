using System.Runtime.CompilerServices;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Kernels;

/// <summary>
/// The linear map F → factor × (L F Rᵀ + R F Lᵀ)/2 for sparse real matrices L and R, on Hermitian matrices that are
/// packed as in <see cref="SmallMatrix.Unpack"/>.
/// </summary>
internal sealed unsafe class Sandwich
{
    private readonly Term[] _terms;

    /// <param name="left">L, row by row.</param>
    /// <param name="right">R, row by row.</param>
    public Sandwich(int size, double[] left, double[] right, double factor = 1)
    {
        Elements = size * size;
        int[][] used = new int[size][];
        for (int i = 0; i < size; i++)
        {
            List<int> columns = [];
            for (int k = 0; k < size; k++)
            {
                if (left[(i * size) + k] != 0 || right[(i * size) + k] != 0)
                    columns.Add(k);
            }

            used[i] = [.. columns];
        }

        List<Term> terms = [];
        for (int target = 0; target < Elements; target++)
        {
            bool imaginary = target / size > target % size;
            int i = Math.Min(target / size, target % size), j = Math.Max(target / size, target % size);
            foreach (int k in used[i])
            {
                foreach (int l in used[j])
                {
                    double weight =
                        factor * ((left[(i * size) + k] * right[(j * size) + l]) + (right[(i * size) + k] * left[(j * size) + l])) / 2;
                    var (low, high) = (Math.Min(k, l), Math.Max(k, l));
                    if (weight != 0 && !(imaginary && k == l))
                        terms.Add(imaginary
                            ? new(target, (high * size) + low, weight * Math.Sign(l - k))
                            : new(target, (low * size) + high, weight));
                }
            }
        }

        _terms = [.. terms];
    }

    /// <summary>The real numbers in one matrix.</summary>
    public int Elements { get; }

    /// <summary>The whole map, for matrices of size 1.</summary>
    public double Scalar => _terms is [var only] ? only.Weight : 0;

    /// <summary>Each packed element of the result is a sum of these.</summary>
    public IReadOnlyList<Term> Terms => _terms;

    /// <summary>Adds the image of eight matrices to the target.</summary>
    [MethodImpl(Hot)]
    public void Add(Lanes* target, Lanes* source)
    {
        foreach (var term in _terms)
            target[term.Target] = Fma(source[term.Source], All(term.Weight), target[term.Target]);
    }

    /// <summary>Writes the image of eight matrices to another place.</summary>
    public void Apply(Lanes* target, Lanes* source)
    {
        new Span<Lanes>(target, Elements).Clear();
        Add(target, source);
    }

    /// <summary>Adds the image of each of several matrices to the target, whose values lie a stride apart.</summary>
    [MethodImpl(Hot)]
    public void Add(Span<double> target, ReadOnlySpan<double> source, int stride = 1)
    {
        foreach (var term in _terms)
        {
            for (int first = 0; first < source.Length; first += Elements)
                target[(first + term.Target) * stride] += term.Weight * source[first + term.Source];
        }
    }

    internal readonly record struct Term(int Target, int Source, double Weight);
}
