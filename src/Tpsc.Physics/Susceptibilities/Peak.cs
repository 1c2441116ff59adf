using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Susceptibilities;

/// <summary>
/// Where the largest eigenvalue λ(q) of <see cref="StaticModes"/> is largest. With one orbital, λ is χ0(q, 0).
/// </summary>
/// <param name="q">The lexicographically largest maximum, in the mesh's axes.</param>
/// <param name="chi">λ(Q).</param>
internal class Peak(Susceptibility bubble, StaticModes modes, double[] q, double chi)
{
    private Expansion? _top;

    public Susceptibility Bubble { get; } = bubble;

    public StaticModes Modes { get; } = modes;

    public double[] Q { get; } = q;

    public double Chi { get; } = chi;

    /// <summary>The size of the vertex, in the ratios of <see cref="Modes"/>, at which the response diverges.</summary>
    public double Uc => 2 / Chi;

    /// <summary>λ around Q.</summary>
    public virtual Expansion Top(Workspace workspace) =>
        _top ??= new ModeSeries(Bubble.Series(workspace), Modes.Ratios).Expand(Q, workspace);
}
