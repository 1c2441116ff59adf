namespace Tpsc.Physics.Kernels.Fourier;

/// <summary>
/// A linear transform of one line of the mesh, in place. It leaves its output scrambled: whoever copies the line out
/// undoes that for free. Plans are immutable, so threads share them.
/// </summary>
internal abstract unsafe class LineTransform
{
    /// <summary>Output k is left at element Order[k].</summary>
    public int[] Order { get; protected init; } = [];

    /// <summary>The elements of scratch space that <see cref="Run"/> needs.</summary>
    public int Scratch { get; protected init; }

    public abstract void Run(ComplexLanes* line, ComplexLanes* scratch);

    /// <summary>y_k = Σ_j x_j e^{−2πijk/n}.</summary>
    public static LineTransform Fourier(int n) => MixedRadixFft.Handles(n) ? new MixedRadixFft(n) : new ChirpFft(n);

    /// <summary>y_k = Σ_j x_j cos(2πjk/n) over a period n with x_j = x_{n−j}; the line holds j, k = 0 … n/2 only.</summary>
    public static LineTransform Cosine(int n) => n switch
    {
        <= 8 => new DirectCosine(n),
        _ when n % 4 == 0 => new QuarterCosine(n),
        _ when n % 2 == 0 => new HalfCosine(n),
        <= 31 => new DirectCosine(n),
        _ when PrimeCosine.IsPrime(n) => new PrimeCosine(n),
        _ => new UnfoldedCosine(n),
    };

    /// <summary>Stores e^{−2πi·turns/n} at table[2·index], table[2·index + 1].</summary>
    protected static void SetRoot(double[] table, int index, long turns, long n) =>
        (table[(2 * index) + 1], table[2 * index]) = double.SinCosPi(-2.0 * (turns % n) / n);
}
