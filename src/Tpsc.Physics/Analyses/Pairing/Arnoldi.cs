using MathNet.Numerics.LinearAlgebra;
using Tpsc.Physics.Kernels;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>
/// Arnoldi's method with thick restarts, for the largest real eigenvalue of an operator A that the caller applies. With
/// several bands the metric of F is not positive, which rules out Lanczos's method. It keeps A V = V H + v hᵀ, for
/// orthonormal vectors V and v.
/// </summary>
/// <param name="basis">Its first vector is the start. Once converged, that is the eigenvector.</param>
/// <param name="accuracy">The residual to reach, relative to the larger of 1 and the eigenvalue.</param>
/// <param name="startsClose">Whether the start is nearly the answer, so that the first steps are worth testing.</param>
internal sealed class Arnoldi(KrylovBasis basis, double accuracy, bool startsClose)
{
    // A small eigenvalue gets as many digits as a large one, unless that takes more steps than this.
    private const int StepsForRelativeAccuracy = 60;

    private readonly double[,] _h = new double[basis.Capacity, basis.Capacity];
    private int _size, _nextTest = startsClose ? 1 : 8;

    /// <summary>The vector to apply A to.</summary>
    public NodeArray[] Input => basis[_size];

    /// <summary>Where the result goes.</summary>
    public NodeArray[] Output => basis[_size + 1];

    public bool IsConverged { get; private set; }

    public int Steps { get; private set; }

    /// <summary>The best eigenvalue so far.</summary>
    public double Value { get; private set; }

    /// <summary>|Ax − λx| for its normalised vector x.</summary>
    public double Residual { get; private set; }

    /// <summary>
    /// If only the largest of several eigenvalues matters, the best of the others. One far below it needs few digits.
    /// </summary>
    public double Rival { get; set; } = double.NegativeInfinity;

    /// <summary>Takes in the start vector.</summary>
    public void Begin()
    {
        double norm = basis.Norm(0);
        IsConverged = norm == 0;
        basis.Scale(0, IsConverged ? 0 : 1 / norm, 0);
    }

    /// <summary>Takes in <see cref="Output"/>.</summary>
    public void Advance()
    {
        // A is nearly symmetric, so the last two vectors hold most of the new one. Another pass follows any large
        // cancellation.
        int next = ++_size;
        Steps++;
        double removed = Orthogonalise(Math.Max(next - 2, 0)).Removed, last, norm;
        int passes = 0;
        do
            (last, norm) = Orthogonalise(0);
        while (norm < 0.1 * last && ++passes < 3);

        bool exhausted = norm <= 1e-13 * (removed + last), full = next == basis.Capacity - 1;
        _h[next, next - 1] = exhausted ? 0 : norm;
        basis.Scale(next, exhausted ? 0 : 1 / norm, next);
        if (Steps < _nextTest && !exhausted && !full)
            return;

        var pairs = RitzPairs();
        var best = Best(pairs);
        (Value, Residual, IsConverged) = (best.Value, best.Residual, best.Residual <= Target(best.Value));
        if (IsConverged)
        {
            Collapse(best);
            return;
        }

        // The small eigenproblem can cost more than a step, and a step seldom gains a whole digit.
        _nextTest = Steps + (int)Math.Clamp(1.3 * Math.Log10(Residual / Target(Value)), _size / 32 * 12, _size / 2);
        if (full)
            Restart(pairs);
    }

    /// <summary>Ends the search, converged or not, with the best vector so far as the basis's first.</summary>
    public void Stop()
    {
        if (_size == 0)
            return;
        var best = Best(RitzPairs());
        (Value, Residual) = (best.Value, best.Residual);
        Collapse(best);
    }

    private static List<double[]> Orthonormal(IEnumerable<double[]> vectors) =>
        [.. Matrix<double>.Build.DenseOfColumnArrays(vectors).QR().Q.ToColumnArrays()];

    // A complex pair that has converged is passed over.
    private RitzPair Best(List<RitzPair> pairs) =>
        pairs.Find(pair => pair.Vectors.Count == 1 || pair.Residual > Target(pair.Value) || pair.Value <= 0) ?? pairs[0];

    private void Collapse(RitzPair best)
    {
        basis.Combine(Orthonormal([best.Vectors[0]]));
        _size = 0;
    }

    private double Target(double value) => Math.Max(
        accuracy * Math.Max(Math.Abs(value), Steps < StepsForRelativeAccuracy ? Math.Clamp(30 * value, 1e-9, 1) : 1),
        0.01 * (Rival - value));

    // Gives the length of what it removed from the newest vector, and of what is left.
    private (double Removed, double Left) Orthogonalise(int first)
    {
        double[] products = basis.Products(_size, first, _size - 1);
        double left = basis.Subtract(_size, first, products);
        for (int i = 0; i < products.Length; i++)
            _h[first + i, _size - 1] += products[i];
        return (Math.Sqrt(products.Sum(x => x * x)), left);
    }

    // Largest real part first.
    private List<RitzPair> RitzPairs()
    {
        var eigen = Matrix<double>.Build.Dense(_size, _size, (i, j) => _h[i, j]).Evd(Symmetricity.Asymmetric);
        List<RitzPair> pairs = [];
        for (int i = 0; i < _size; i += pairs[^1].Vectors.Count)
        {
            List<double[]> vectors = [.. Enumerable.Range(i, eigen.EigenValues[i].Imaginary == 0 ? 1 : 2)
                .Select(j => eigen.EigenVectors.Column(j).AsArray())];
            double share = vectors.Sum(y => y[^1] * y[^1]) / vectors.Sum(y => y.Sum(x => x * x));
            pairs.Add(new(eigen.EigenValues[i].Real, _h[_size, _size - 1] * Math.Sqrt(share), vectors));
        }

        return [.. pairs.OrderByDescending(pair => pair.Value)];
    }

    // Keeps the top of the spectrum, and the very bottom, where the bare U puts an eigenvalue that would soon grow back.
    private void Restart(List<RitzPair> pairs)
    {
        List<double[]> kept = [.. pairs[^1].Vectors];
        for (int i = 0; kept.Count < _size / 2; i++)
            kept.AddRange(pairs[i].Vectors);
        kept = Orthonormal(kept);
        var q = Matrix<double>.Build.DenseOfColumnArrays(kept);
        var hq = Matrix<double>.Build.Dense(_size + 1, _size, (i, j) => _h[i, j]) * q;
        var h = q.TransposeThisAndMultiply(hq.RemoveRow(_size)).InsertRow(kept.Count, hq.Row(_size));
        Array.Clear(_h);
        foreach (var (i, j, entry) in h.EnumerateIndexed())
            _h[i, j] = entry;
        basis.Combine(kept);
        basis.Scale(kept.Count, 1, _size);
        _size = kept.Count;
    }

    /// <param name="Vectors">The eigenvector of H, or the real and imaginary parts of a complex one.</param>
    private sealed record RitzPair(double Value, double Residual, List<double[]> Vectors);
}
