using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Kernels;

namespace Tpsc.Physics.Susceptibilities;

/// <summary>
/// Sums over q of the part of χsp that can diverge, X(q) = χsp(q, 0) − χ0(q, 0); for an attractive U, pairs take the place
/// of spins. Each mode adds λ(Q) (1 − δ) (1 − distance)² / (δ + (1 − δ) distance) to Tr wX, with distance = 1 − λ_n(q)/λ(Q).
/// In an ordered state X also has a Bragg peak at Q, whose weight is given as that in Tr wX.
/// </summary>
internal interface IStaticIntegral
{
    /// <summary>Whether <see cref="Excess"/> stays finite as δ → 0.</summary>
    bool CanOrder { get; }

    /// <summary>The lowest <see cref="Detuning.Z"/> at which to look for a solution.</summary>
    double LowestZ { get; }

    /// <summary>Whether it is accurate at this δ.</summary>
    bool Serves(Detuning detuning);

    /// <summary>(1/N) Σ_q Tr w X(q), and its derivative by <see cref="Detuning.Z"/>.</summary>
    double Excess(Detuning detuning, out double slope);

    /// <summary>The same for each element of the vertex, before equal ones are averaged. Only a mesh gives derivatives.</summary>
    PatternTraces ByElement(Detuning detuning, double bragg);

    /// <summary>Adds the part of X(q) that the mesh can carry to packed matrices on a range of points.</summary>
    void AddOnMesh(Span<double> chi, Detuning detuning, int start, int end);

    /// <summary>The couplings applied to the rest of X, on the irreducible bonds, if there is any rest.</summary>
    double[]? BeyondMesh(Sandwich couplings, Detuning detuning, double bragg);

    /// <summary>Checks the integral at the solution.</summary>
    void Verify(Detuning detuning, Checks checks);

    /// <summary>Leaves its memory to the next one of this point. It cannot be used after that.</summary>
    void Release()
    {
    }
}

/// <summary>Sums of a screened response y = (1 − χ0 u)⁻¹ χ0, for each element e of the vertex u.</summary>
/// <param name="Excess">That of (y − χ0) on the element, and on its transpose if it has one.</param>
/// <param name="Derivatives">The derivative of excess e by element f of u, at e × the number of elements + f.</param>
internal sealed record PatternTraces(double[] Excess, double[]? Derivatives);
