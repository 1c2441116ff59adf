using Tpsc.Physics.Kernels;

namespace Tpsc.Physics.Susceptibilities;

/// <summary>χ = (1 − χ0 u)⁻¹ χ0 with u = factor × vertex. It holds no values, and screens the bubble where it is asked to.</summary>
internal sealed record ScreenedResponse(Susceptibility Bubble, Vertex Vertex, double Factor)
{
    /// <summary>If χ may be near its divergence, what gives its static part.</summary>
    public CriticalPart? Critical { get; init; }

    /// <summary>χ from χ0 at one wave vector. For ν = 0 near the divergence, use <see cref="StaticResponse"/>.</summary>
    public MatrixNodes From(MatrixNodes bubble) => bubble.Screened(Vertex, Factor);

    /// <summary>weight × (left χ right + right χ left)/2, as a term of <see cref="Fluctuations"/>.</summary>
    public Exchange Between(Vertex left, Vertex right, double weight) =>
        new(this, new(left.Operators.Size, left.Matrix, right.Matrix, weight));
}

/// <summary>χ(q, 0) − χ0(q, 0) in terms of δ, so that it keeps its digits however close to the divergence.</summary>
/// <param name="Bragg">The weight of the Bragg peak of an ordered state; see <see cref="IStaticIntegral"/>.</param>
internal sealed record CriticalPart(IStaticIntegral Integral, Detuning Detuning, double Bragg);

/// <summary>A response, and how it couples to whatever exchanges it.</summary>
internal sealed record Exchange(ScreenedResponse Response, Sandwich Couplings);
