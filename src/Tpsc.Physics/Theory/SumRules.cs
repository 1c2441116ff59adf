using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Susceptibilities;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Theory;

/// <summary>
/// TPSC's sum rules on one bubble, with the ansatz that closes them. The trace of the bubble is taken out of each rule, so
/// they fix the excess Tr (χ − χ0) of each channel, with one number for each element of its vertex.
/// </summary>
internal abstract class SumRules
{
    // An orbital with fewer electrons or holes than this has a sum rule made of rounding errors.
    private const double FewestCarriers = 1e-9;

    protected SumRules(Point point, double[] fillings, Susceptibility bubble, ISummation summation, Workspace workspace)
    {
        (Point, Fillings, Bubble, Workspace, Pattern) = (point, fillings, bubble, workspace, bubble.Sampling.Pattern);
        Channels = Channel.Of(point, Pattern.Operators);
        (Critical, Charge) = (new(bubble, summation, workspace), new(bubble, withStatic: true, workspace));
    }

    /// <summary>The channels with their bare vertices.</summary>
    public Channel[] Channels { get; }

    public VertexPattern Pattern { get; }

    /// <summary>n_a in G0.</summary>
    public double[] Fillings { get; }

    /// <summary>The left-hand side of the spin or pair sum rules.</summary>
    public CriticalRule Critical { get; }

    /// <summary>The left-hand side of the charge sum rules.</summary>
    public ScreenedTrace Charge { get; }

    protected Point Point { get; }

    protected Susceptibility Bubble { get; }

    protected Workspace Workspace { get; }

    /// <summary>Solves the spin sum rules, or for an attractive U those of the pairs.</summary>
    /// <param name="bare">Gives the peak at the ratios of the U_a.</param>
    /// <param name="guess">Ratios that solved a similar bubble.</param>
    public abstract CriticalRoot SolveCritical(Func<Peak> bare, Vertex? guess);

    /// <summary>The double occupancies and the other channels, once the first is solved.</summary>
    /// <param name="excess">The first channel's Tr (χ − χ0) at that root.</param>
    public abstract Vertices Complete(CriticalRoot root, double[] excess);

    /// <summary>The first channel's rule at δ = 0, if the ratios of its vertex are known without solving it.</summary>
    public virtual LinearAnsatz? AtBareRatios() => null;

    /// <summary>Tr χ0_aa, or Tr χ2_aa in TPSC+.</summary>
    public virtual double BubbleTrace(int orbital) => Channels[0].Kind.FreeTrace(Fillings[orbital]);

    /// <exception cref="UnsolvedException">The vertices found only stand in for a solution that this bubble does not have.</exception>
    public virtual void RequireSolution()
    {
    }

    /// <exception cref="UnsolvedException">An interacting orbital is empty or full.</exception>
    public void RequireCarriers()
    {
        bool LacksCarriers(int a) => Fillings.Length > 1 && Math.Min(Fillings[a], 2 - Fillings[a]) < FewestCarriers;
        foreach (int a in Bubble.Sampling.Model.Interacting.Where(LacksCarriers))
        {
            throw new UnsolvedException(PointStatus.Unconverged,
                $"The {string.Join(" and ", Channels.Select(channel => channel.Kind.Name))} sum rules have no solution{Pattern.For(a)}, which is "
                + $"{(Fillings[a] < 1 ? "empty" : "full")} to nine digits. Give it a weight of 0 in U_weights"
                + (Pattern.Operators.JoinOrbitals ? ", and leave it out of atoms." : "."), null);
        }
    }
}
