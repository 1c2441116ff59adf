using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using X86 = System.Runtime.Intrinsics.X86;

namespace Tpsc.Physics.Kernels.Fourier;

/// <summary>
/// One hardware register: all eight lanes with AVX-512, and a part of them otherwise. A butterfly on whole vectors needs
/// more registers than AVX2 has, and spilling them halves its speed. So butterflies take one part after another.
/// </summary>
internal interface IRegister<T>
    where T : unmanaged, IRegister<T>
{
    static abstract T All(double value);

    /// <summary>a·b + c.</summary>
    static abstract T Fma(T a, T b, T c);

    /// <summary>c − a·b.</summary>
    static abstract T Fnma(T a, T b, T c);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);
}

/// <summary>The register of AVX-512.</summary>
[method: MethodImpl(Simd.Inline)]
internal readonly struct WholeRegister(Lanes value) : IRegister<WholeRegister>
{
    private readonly Lanes _value = value;

    [MethodImpl(Simd.Inline)]
    public static WholeRegister All(double value) => new(Vector512.Create(value));

    [MethodImpl(Simd.Inline)]
    public static WholeRegister Fma(WholeRegister a, WholeRegister b, WholeRegister c) =>
        new(Simd.Fma(a._value, b._value, c._value));

    [MethodImpl(Simd.Inline)]
    public static WholeRegister operator +(WholeRegister a, WholeRegister b) => new(a._value + b._value);

    [MethodImpl(Simd.Inline)]
    public static WholeRegister operator -(WholeRegister a, WholeRegister b) => new(a._value - b._value);

    [MethodImpl(Simd.Inline)]
    public static WholeRegister Fnma(WholeRegister a, WholeRegister b, WholeRegister c) =>
        new(X86.Avx512F.IsSupported
            ? X86.Avx512F.FusedMultiplyAddNegated(a._value, b._value, c._value)
            : Simd.Fma(-a._value, b._value, c._value));

    [MethodImpl(Simd.Inline)]
    public static WholeRegister operator *(WholeRegister a, WholeRegister b) => new(a._value * b._value);
}

/// <summary>The register of AVX2 or NEON.</summary>
[method: MethodImpl(Simd.Inline)]
internal readonly struct PartRegister(Vector<double> value) : IRegister<PartRegister>
{
    private readonly Vector<double> _value = value;

    [MethodImpl(Simd.Inline)]
    public static PartRegister All(double value) => new(new(value));

    [MethodImpl(Simd.Inline)]
    public static PartRegister Fma(PartRegister a, PartRegister b, PartRegister c) =>
        new(Vector.MultiplyAddEstimate(a._value, b._value, c._value));

    [MethodImpl(Simd.Inline)]
    public static PartRegister operator +(PartRegister a, PartRegister b) => new(a._value + b._value);

    [MethodImpl(Simd.Inline)]
    public static PartRegister operator -(PartRegister a, PartRegister b) => new(a._value - b._value);

    [MethodImpl(Simd.Inline)]
    public static PartRegister Fnma(PartRegister a, PartRegister b, PartRegister c) =>
        new(X86.Fma.IsSupported && Vector<double>.Count == Vector256<double>.Count
            ? X86.Fma.MultiplyAddNegated(a._value.AsVector256(), b._value.AsVector256(), c._value.AsVector256()).AsVector()
            : Vector.MultiplyAddEstimate(-a._value, b._value, c._value));

    [MethodImpl(Simd.Inline)]
    public static PartRegister operator *(PartRegister a, PartRegister b) => new(a._value * b._value);
}

/// <summary>
/// Addresses one part of a <see cref="ComplexLanes"/>, whose imaginary part lies <see cref="Parts"/> registers after
/// its real part.
/// </summary>
internal static unsafe class Registers<T>
    where T : unmanaged, IRegister<T>
{
    /// <summary>The registers in eight lanes.</summary>
    public static nint Parts
    {
        [MethodImpl(Simd.Inline)]
        get => sizeof(Lanes) / sizeof(T);
    }

    [MethodImpl(Simd.Inline)]
    public static void Store(T* target, T re, T im)
    {
        target[0] = re;
        target[Parts] = im;
    }
}

/// <summary>The twiddle w[0] + i w[1], held in two registers.</summary>
[method: MethodImpl(Simd.Inline)]
internal readonly unsafe struct Rotation<T>(double* w)
    where T : unmanaged, IRegister<T>
{
    private readonly T _cos = T.All(w[0]), _sin = T.All(w[1]);

    /// <summary>Stores re + i im times the twiddle, or as it is where the twiddle is known to be 1.</summary>
    [MethodImpl(Simd.Inline)]
    public void Store(T* target, T re, T im, bool rotate = true)
    {
        if (rotate)
            Registers<T>.Store(target, T.Fnma(im, _sin, re * _cos), T.Fma(re, _sin, im * _cos));
        else
            Registers<T>.Store(target, re, im);
    }
}
