using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Susceptibilities;
using Tpsc.Physics.Theory;

namespace Tpsc.Physics.Methods;

/// <summary>What a method found, verified. It lives until the point is done, and analyses only read it.</summary>
/// <param name="Peak">The peak of the bubble that the vertices screen: χ0, or χ2 in TPSC+.</param>
internal sealed record Solution(Attempt Attempt, Peak Peak) : IDisposable
{
    /// <summary>Ok, or why there is no paramagnetic solution; all that follows is then null.</summary>
    public PointStatus Status { get; init; }

    public string? Message { get; init; }

    /// <summary>The channel that is past its instability, if the point is unstable.</summary>
    public ChannelKind? Diverged { get; init; }

    public Vertices? Vertices { get; init; }

    /// <summary>V(r, τ), if the method has a self-energy.</summary>
    public Fluctuations? Interaction { get; init; }

    /// <summary>μ, Σ and G, if the method has a self-energy.</summary>
    public Dyson? Dyson { get; init; }

    /// <summary>The steps taken, if the method iterates.</summary>
    public int? Iterations { get; init; }

    /// <summary>The static integral of the critical channel, if the method needed it.</summary>
    public IStaticIntegral? StaticIntegral { get; init; }

    /// <summary>The arrays that end with the solution.</summary>
    public IDisposable[] Owned { get; init; } = [];

    public Point Point => Attempt.Point;

    public Sampling Sampling => Attempt.Sampling;

    public Susceptibility Bubble => Peak.Bubble;

    /// <summary>
    /// Another mixture of the channels' fluctuations, for the caller to dispose; see <see cref="Theory.Interaction"/>.
    /// </summary>
    public Fluctuations NewInteraction(Func<ChannelKind, double> weight) =>
        Resources.Owned.Fill(Theory.Interaction.Of(Vertices!, VerifiedIntegral(), weight, Attempt.Workspace), mixture =>
        {
            // Near an orbital order the charge fluctuations reach far. A second level has checked that in its own V.
            if (Interaction is null && Sampling.Model.Operators.JoinOrbitals && !Point.IsFree)
                Attempt.Summation.Verify(mixture, Attempt.Checks);
        });

    /// <summary><see cref="StaticIntegral"/>, or a new one if the method needed none.</summary>
    public IStaticIntegral VerifiedIntegral()
    {
        var integral = StaticIntegral
            ?? (Attempt.Summation.QuickStaticIntegral(Peak, Attempt.Workspace) is { } quick && quick.Serves(Vertices!.Detuning)
                ? quick
                : Attempt.Summation.StaticIntegral(Peak, Attempt.Workspace));
        integral.Verify(Vertices!.Detuning, Attempt.Checks);
        return integral;
    }

    public void Dispose() => Array.ForEach(Owned, owned => owned.Dispose());
}
