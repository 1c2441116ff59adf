using Tpsc.Physics.Kernels;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Susceptibilities;
using Tpsc.Physics.Theory;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Methods;

/// <summary>The sum rules solved on one bubble: the step that TPSC takes once and TPSC+ repeats.</summary>
internal sealed class FirstLevel
{
    private readonly Attempt _attempt;
    private readonly Susceptibility _bubble;
    private readonly SumRules _rules;
    private readonly Vertex? _guess;
    private CriticalRoot? _root;
    private double[] _excess = [];
    private Vertices? _vertices;

    /// <param name="dressed">The bubble's second Green function, if that is not G0.</param>
    /// <param name="guess">The ratios of the Usp_a on a similar bubble.</param>
    public FirstLevel(Attempt attempt, Susceptibility bubble, LatticeField? dressed = null, Vertex? guess = null)
    {
        var (point, free, summation, workspace) = attempt;
        (_attempt, _bubble, _guess) = (attempt, bubble, guess);
        _rules = bubble.Sampling.Model.Operators.JoinOrbitals
            ? new KanamoriRules(point, free.Fillings, bubble, summation, workspace)
            : new OrbitalRules(point, free.Fillings, dressed is null ? null : free.FillingsOf(dressed), bubble, summation, workspace);
    }

    public Vertices Vertices => _vertices ??= _attempt.Point.IsFree ? FreeVertices() : SolveOtherChannels();

    public bool IsOrdered => Root.Condensate > 0;

    private CriticalRoot Root => _root ??= _attempt.Point.IsFree ? FreeRoot() : Solve();

    /// <summary>The sum rules keep δ above 0 unless the static integral is finite there.</summary>
    public static string? WhyNoOrder(Point point)
    {
        var (name, chi) = point.U < 0 ? ("pair", "χp") : ("spin", "χsp");
        return !point.Mesh.IsInfinite ? $"On a finite mesh the single term q = Q can always satisfy the {name} sum rule, so {chi} never diverges."
            : Model.Of(point).Dimensions < 3
            ? $"In one and two dimensions the {name} sum rule keeps {chi} finite at every T > 0, as the Mermin-Wagner theorem requires."
            : null;
    }

    /// <summary>The V of the self-energy.</summary>
    public Fluctuations NewInteraction() => Interaction.Of(Vertices, Root.Integral, kind => kind.InSelfEnergy, _attempt.Workspace);

    /// <summary>Checks the sum rules in their plain form, and that the basis holds each channel's χ.</summary>
    public void Verify()
    {
        var (checks, vertices, pattern) = (_attempt.Checks, Vertices, _rules.Pattern);
        _rules.RequireSolution();
        BasisFit.RequireCutoff(_bubble, vertices[ChannelKind.Charge]?.Vertex.Modes.Values.Max() ?? 0, _attempt.Free.Sea.Mu);
        int[] orbitals = [.. pattern.Sets.Select(same => same[0]).Where(e => e < _rules.Fillings.Length)];
        foreach (int a in orbitals)
            checks.OfBasis("the bubble's trace" + pattern.For(a), (_bubble.Traces[a] / _rules.BubbleTrace(a)) - 1);
        foreach (var channel in vertices.Channels)
        {
            // Uch falls as the square of Tr χch, so an error in that trace counts twice against it.
            bool screens = channel.Kind.Sign < 0;
            double[] excess = screens && !_attempt.Point.IsFree ? _rules.Charge.At(channel.Vertex, -0.5).Excess : _excess;
            double Scale(int a) => _rules.BubbleTrace(a) + (screens ? channel.Excess![a] : 0);
            foreach (int a in orbitals)
            {
                // Near n = 2 the right-hand sides are small differences of numbers near 2, and carry their rounding.
                double n = _rules.Fillings[a], miss = _bubble.Traces[a] + excess[a] - channel.Kind.SumRule(n, vertices.Docc![a]);
                checks.OfBasis($"the {channel.Kind.Name} sum rule{pattern.For(a)}", miss / ((Scale(a) / (screens ? 2 : 1)) + (2e-5 * n)));
            }

            checks.OfBasis($"the fit of the {channel.Kind.Name} susceptibility", BasisFit.OfResponse(channel.Screen(_bubble), Scale));
        }

        _attempt.Summation.Verify(Root.Peak, vertices.Detuning, checks);
        Root.Integral.Verify(vertices.Detuning, checks);
    }

    public OrderMargin Margin()
    {
        // Equivalent orbitals need no root, since their ratios are known.
        var (peak, ansatz) = _root is null && _rules.AtBareRatios() is { } known ? (BarePeak(), known) : (Root.Peak, Root.Ansatz);
        var integral = _root?.Integral is { CanOrder: true } used ? used : _attempt.Summation.StaticIntegral(peak, _attempt.Workspace);
        return new(_rules.Critical.OrderMargin(peak, ansatz, integral, _attempt.Checks), peak, _rules.Channels[0].Kind);
    }

    /// <summary>Verifies the integral that shows the order.</summary>
    public Solution Ordered()
    {
        _rules.RequireSolution();
        Root.Integral.Verify(Root.Detuning, _attempt.Checks);
        return new(_attempt, Root.Peak)
        {
            Status = PointStatus.Ordered,
            Message = _attempt.Point.U < 0
                ? "T is below the superconducting Tc: the pair sum rule has no solution in the normal state."
                : "T is below the Néel temperature: the spin sum rule has no paramagnetic solution.",
        };
    }

    /// <summary>Verifies the second level.</summary>
    /// <param name="trace">Whichever of Tr ΣG0 and Tr ΣG must equal <see cref="SelfEnergy.ExactTrace"/>.</param>
    public Solution Finish(Fluctuations interaction, Dyson dyson, double trace, string traceName)
    {
        var (point, free, summation, workspace) = _attempt;
        var (checks, pattern) = (_attempt.Checks, _rules.Pattern);
        double miss = (trace * point.Lattice.Orbitals) - SelfEnergy.ExactTrace(Vertices);
        double scale = pattern.Total(e =>
            Math.Abs(Vertices.Critical.Bare[e]) * Vertices.Critical.Kind.FreeTrace(free.Fillings[pattern.OrbitalOf(e)]) / 2);
        checks.OfBasis(traceName, point.IsFree ? trace : miss / scale);
        foreach (int a in pattern.Sets.Select(same => same[0]).Where(e => e < point.Lattice.Orbitals))
            checks.OfBasis("the fit of Σ", BasisFit.OfSelfEnergy(interaction, free.Green, a));
        checks.OfBasis("the fit of G", BasisFit.OfGreen(dyson.Green));
        if (!point.IsFree)
        {
            summation.Verify(interaction, checks);
            summation.Verify(dyson.Green, checks, workspace);
        }

        return new(_attempt, Root.Peak) { Vertices = Vertices, StaticIntegral = Root.Integral, Interaction = interaction, Dyson = dyson };
    }

    /// <summary>Ends its use, so that the next step of an iteration can have its memory.</summary>
    public void Release() => _root?.Integral.Release();

    private Peak BarePeak() => _bubble == _attempt.Free.Bubble
        ? _attempt.Free.Peak(_attempt.Workspace)
        : _attempt.Summation.FindPeak(_bubble, _bubble.Modes(_attempt.Workspace), _attempt.Workspace);

    private CriticalRoot Solve()
    {
        _rules.RequireCarriers();
        return _rules.SolveCritical(BarePeak, _guess);
    }

    private Vertices SolveOtherChannels()
    {
        _excess = _rules.Critical.Traces(Root).Excess;
        return _rules.Complete(Root, _excess);
    }

    private CriticalRoot FreeRoot()
    {
        var peak = BarePeak();
        return new(peak, new MeshIntegral(peak, _attempt.Workspace), new(0, 0, 0), Detuning.Free, _rules.Channels[0].Bare, 0, 0);
    }

    private Vertices FreeVertices()
    {
        _excess = new double[_rules.Pattern.Count];
        return new(Array.ConvertAll(_rules.Channels, channel => channel with { Excess = _excess }), Root.Peak, Root.Detuning)
        {
            Docc = Array.ConvertAll(_rules.Fillings, n => n * n / 4),
        };
    }
}
