using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Tpsc.Physics.Kernels;

/// <summary>
/// Every kernel works on <c>Lanes</c>, eight doubles. The runtime maps them to one AVX-512 register, two of AVX2 or
/// four of NEON, so the layout and the order of operations are the same on all of them.
/// </summary>
internal static class Simd
{
    public const int Width = 8;

    /// <summary>Compiles a kernel optimised at its first call: a short job ends before tiered compilation would.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>The number of vectors that hold this many doubles.</summary>
    public static int Blocks(int count) => (count + Width - 1) / Width;

    /// <summary>The count rounded up to whole vectors.</summary>
    public static int Padded(int count) => Blocks(count) * Width;

    /// <summary>The first address from this one on at which a vector does not straddle two cache lines.</summary>
    public static unsafe Lanes* Aligned(double* address) => (Lanes*)(((nint)address + 63) & ~63);

    /// <summary>Asks for a vector to be brought into the cache. Any address is harmless.</summary>
    [MethodImpl(Inline)]
    public static unsafe void Prefetch(Lanes* address)
    {
        if (Sse.IsSupported)
            Sse.Prefetch1(address);
    }

    [MethodImpl(Inline)]
    public static Lanes All(double value) => Vector512.Create(value);

    /// <summary>a·b + c.</summary>
    [MethodImpl(Inline)]
    public static Lanes Fma(Lanes a, Lanes b, Lanes c) => Vector512.MultiplyAddEstimate(a, b, c);

    /// <summary>The eight values from <paramref name="start"/> on.</summary>
    [MethodImpl(Inline)]
    public static Lanes Load(ReadOnlySpan<double> values, int start) => Vector512.Create(values.Slice(start, Width));

    /// <summary>
    /// e^{−x} for x ≥ 0, to about one unit in the last place. It levels off at e^{−300}, so that neither it nor a
    /// product of two becomes subnormal, which is slow.
    /// </summary>
    [MethodImpl(Inline)]
    public static Lanes Decay(Lanes x)
    {
        // e^{−x} = 2^k e^y with |y| ≤ ln 2 / 2. Adding 1.5·2^52 rounds k and leaves it in the low bits.
        const double Shifter = 6755399441055744.0, Ln2High = 0.6931471803691238, Ln2Low = 1.9082149292705877e-10;
        x = Vector512.MinNative(x, All(300));
        var shifted = Fma(x, All(-1.4426950408889634), All(Shifter));
        var k = shifted - All(Shifter);
        var y = Fma(k, All(-Ln2Low), Fma(k, All(-Ln2High), -x));
        var p = Fma(All(1.0 / 6227020800), y, All(1.0 / 479001600));
        p = Fma(Fma(Fma(p, y, All(1.0 / 39916800)), y, All(1.0 / 3628800)), y, All(1.0 / 362880));
        p = Fma(Fma(Fma(p, y, All(1.0 / 40320)), y, All(1.0 / 5040)), y, All(1.0 / 720));
        p = Fma(Fma(Fma(p, y, All(1.0 / 120)), y, All(1.0 / 24)), y, All(1.0 / 6));
        p = Fma(Fma(Fma(p, y, All(0.5)), y, Lanes.One), y, Lanes.One);
        return (p.AsInt64() + (shifted.AsInt64() << 52)).AsDouble();
    }
}
