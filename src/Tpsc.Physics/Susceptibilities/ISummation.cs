using Tpsc.Physics.Accuracy;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Susceptibilities;

/// <summary>What the mesh stands for: itself, or the infinite lattice. The theory asks this and never which it is.</summary>
internal interface ISummation
{
    Peak FindPeak(Susceptibility bubble, StaticModes modes, Workspace workspace);

    /// <summary>The static integral at the ratios of a peak that <see cref="FindPeak"/> returned.</summary>
    IStaticIntegral StaticIntegral(Peak peak, Workspace workspace);

    /// <summary>
    /// A cheaper one, if there is any, which holds only where it says that it <see cref="IStaticIntegral.Serves"/>.
    /// </summary>
    IStaticIntegral? QuickStaticIntegral(Peak peak, Workspace workspace);

    /// <summary>Checks that the mesh is large enough for the bubble.</summary>
    void Verify(Susceptibility bubble, Checks checks);

    /// <summary>Checks that the peaks' heights are known well enough for a sum rule that was solved at this δ.</summary>
    void Verify(Peak peak, Detuning detuning, Checks checks);

    /// <summary>Checks that the mesh is large enough for the fluctuations that it carries.</summary>
    void Verify(Fluctuations interaction, Checks checks);

    /// <summary>Checks that the mesh is large enough for the traces of G.</summary>
    void Verify(Resolvent green, Checks checks, Workspace workspace);

    /// <summary>Checks that the mesh is large enough for Σ at single wave vectors.</summary>
    void Verify(FieldProduct sigma, Checks checks);
}
