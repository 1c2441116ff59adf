using System.Numerics;

namespace Tpsc.Physics;

/// <summary>
/// A point's arrays on the full zone. Wave vectors k_i = 2π m_i / Shape[i] are in row-major order, and an array
/// over frequency holds one whole zone after another: element [frequency, k] is at frequency × Sites + k.
/// The second-level arrays are empty for RPA. Where χsp(Q, 0) overflows a double, it and S(Q) are +∞.
/// </summary>
public sealed class Fields
{
    internal Fields()
    {
    }

    /// <summary>The mesh's side along each of the lattice's directions.</summary>
    public IReadOnlyList<int> Shape { get; internal init; } = [];

    /// <summary>The number of wave vectors.</summary>
    public int Sites => Shape.Aggregate(1, (product, side) => product * side);

    /// <summary>The number of frequencies: ν_m = 2mπT and ω_m = (2m + 1)πT for m = 0, 1, ….</summary>
    public int Frequencies { get; internal init; }

    /// <summary>χ0(q, iν); for TPSC+, the dressed bubble χ2 that replaces it.</summary>
    public ReadOnlyMemory<double> Chi0 { get; internal init; }

    /// <summary>χsp(q, iν).</summary>
    public ReadOnlyMemory<double> ChiSp { get; internal init; }

    /// <summary>χch(q, iν).</summary>
    public ReadOnlyMemory<double> ChiCh { get; internal init; }

    /// <summary>S(q) = T Σ_ν χsp(q, iν).</summary>
    public ReadOnlyMemory<double> S { get; internal init; }

    /// <summary>Σ(k, iω), without the Hartree term.</summary>
    public ReadOnlyMemory<Complex> Sigma { get; internal init; }

    /// <summary>G(k, iω).</summary>
    public ReadOnlyMemory<Complex> G { get; internal init; }

    /// <summary>n_k = −G(k, τ = β), per spin.</summary>
    public ReadOnlyMemory<double> Occupation { get; internal init; }

    /// <summary>A0(k) = −(β/π) G(k, β/2).</summary>
    public ReadOnlyMemory<double> A0 { get; internal init; }
}
