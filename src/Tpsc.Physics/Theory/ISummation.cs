using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Theory;

/// <summary>What the mesh stands for: itself, or the infinite lattice. The theory asks this and never which it is.</summary>
internal interface ISummation
{
    Peak FindPeak(Bubble bubble, StaticModes modes, Threads threads);

    /// <summary>The static spin integral at the ratios of a peak that <see cref="FindPeak"/> returned.</summary>
    IStaticSpin StaticSpin(Peak peak, Threads threads);

    /// <summary>
    /// A cheaper one, if there is any, which holds only where it says that it <see cref="IStaticSpin.Serves"/>.
    /// </summary>
    IStaticSpin? QuickStaticSpin(Peak peak, Threads threads);

    /// <summary>Checks that the mesh is large enough for the bubble.</summary>
    void Verify(Bubble bubble, Checks checks);

    /// <summary>
    /// Checks that the peaks' heights are known well enough for a spin sum rule that was solved at this δ.
    /// </summary>
    void Verify(Peak peak, Detuning detuning, Checks checks);

    /// <summary>Checks that the mesh is large enough for the traces of the second level.</summary>
    void Verify(Interaction interaction, Dyson dyson, Checks checks, Threads threads);

    /// <summary>Checks that the mesh is large enough for Σ at single wave vectors.</summary>
    void Verify(SelfEnergy sigma, Checks checks);
}

/// <summary>
/// The part of χsp that can diverge: X(q) = χsp(q, 0) − χ0(q, 0). Each mode adds λ(Q) (1 − δ) (1 − gap)² / (δ + (1 −
/// δ) gap) to it, with gap = 1 − λ_n(q)/λ(Q). In an ordered state it also has a Bragg peak at Q, whose weight is
/// given as that in Σ_a w_a X_aa.
/// </summary>
internal interface IStaticSpin
{
    /// <summary>Whether <see cref="Excess"/> stays finite as δ → 0.</summary>
    bool CanOrder { get; }

    /// <summary>The lowest <see cref="Detuning.Z"/> at which to look for a solution.</summary>
    double LowestZ { get; }

    /// <summary>Whether it is accurate at this δ.</summary>
    bool Serves(Detuning detuning);

    /// <summary>(1/N) Σ_q Σ_a w_a X_aa(q), and its derivative by <see cref="Detuning.Z"/>.</summary>
    double Excess(Detuning detuning, out double slope);

    /// <summary>(1/N) Σ_q X_aa(q) for each orbital, and on a mesh also (1/N) Σ_q |χsp_ab(q, 0)|².</summary>
    OrbitalTraces ByOrbital(Detuning detuning, double bragg);

    /// <summary>Adds factors_ab × the part of χsp_ab(q, 0) that the mesh can carry to node 0 of a range of points.</summary>
    void AddOnMesh(NodeArray target, double[] factors, Detuning detuning, int start, int end);

    /// <summary>The rest of χsp(r, ν = 0) on the irreducible bonds, if there is any.</summary>
    double[]? BeyondMesh(Detuning detuning, double bragg);

    /// <summary>Checks the integral at the solution.</summary>
    void Verify(Detuning detuning, Checks checks);

    /// <summary>Leaves its memory to the next one of this point. It cannot be used after that.</summary>
    void Release()
    {
    }
}

/// <summary>Sums of a screened response y = (1 − χu)⁻¹ χ.</summary>
/// <param name="Excess">That of (y − χ)_aa, for each orbital.</param>
/// <param name="Squares">That of |y_ab|², at aM + b, which is the derivative of the a-th excess by u_b.</param>
internal sealed record OrbitalTraces(double[] Excess, double[]? Squares);
