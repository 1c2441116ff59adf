using Tpsc.Physics.Theory;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Methods;

/// <summary>The sum rules solved on one bubble: the step that TPSC takes once and TPSC+ repeats.</summary>
internal sealed class FirstLevel
{
    private readonly Attempt _attempt;
    private readonly Bubble _bubble;
    private readonly SumRules _rules;
    private readonly SpinRule _spin;
    private readonly ChargeRule _charge;
    private readonly double[]? _guess;
    private SpinRoot? _root;
    private double[] _excess = [];
    private Vertices? _vertices;

    /// <param name="guess">The ratios of the Usp_a on a similar bubble.</param>
    public FirstLevel(Attempt attempt, Bubble bubble, double[]? guess = null)
    {
        var (point, free, summation, threads) = attempt;
        (_attempt, _bubble, _guess, _rules) = (attempt, bubble, guess, new(point, free.Fillings, bubble));
        (_spin, _charge) = (new(_rules, bubble, summation, point.Tolerance, threads), new(_rules, bubble, point.Tolerance, threads));
    }

    public Vertices Vertices => _vertices ??= Solve();

    public bool IsOrdered => Root.Condensate > 0;

    private SpinRoot Root => _root ??= _attempt.Point.U == 0 ? WithoutInteraction() : _spin.Solve(KnownPeak, _guess);

    private Peak? KnownPeak => _bubble == _attempt.Free.Bubble ? _attempt.Free.Peak : null;

    /// <summary>The sum rules keep δ above 0 unless the static spin integral is finite there.</summary>
    public static string? WhyNoOrder(Point point) =>
        !point.Mesh.IsInfinite ? "On a finite mesh the single term q = Q can always satisfy the spin sum rule, so χsp never diverges."
        : Model.Of(point).Dimensions < 3 ? "In one and two dimensions the spin sum rule keeps χsp finite at every T > 0, as the Mermin-Wagner theorem requires."
        : null;

    public Interaction NewInteraction() =>
        Interaction.Of(_attempt.Point, Vertices, Root.Spin, Interaction.SpinInSigma, Interaction.ChargeInSigma, _attempt.Threads);

    /// <summary>Checks both sum rules in their plain form, and that the basis holds χsp and χch.</summary>
    public void Verify()
    {
        var (checks, vertices) = (_attempt.Checks, Vertices);
        BasisFit.RequireCutoff(_bubble, vertices.Uch.Max(), _attempt.Free.Sea.Mu);
        double[] deficits = _attempt.Point.U == 0 ? vertices.Transfer : _charge.Deficits(vertices.Uch);
        double Remainder(int a) => SumRules.FreeTrace(_rules.Fillings[a]) - vertices.Transfer[a];
        foreach (int[] same in _rules.Sets)
        {
            // Near n = 2 the right-hand sides are small differences of numbers near 2, and carry their rounding.
            // Uch falls as the square of Tr χch, so an error in that trace counts twice against it.
            int a = same[0];
            double n = _rules.Fillings[a], docc = vertices.Docc![a], trace = _bubble.Traces[a], rounding = 2e-5 * n;
            checks.OfBasis("the bubble's trace" + _rules.For(a), (trace / _rules.BubbleTrace(a)) - 1);
            checks.OfBasis("the spin sum rule" + _rules.For(a),
                (trace + _excess[a] - (n - (2 * docc))) / (SumRules.FreeTrace(n) + rounding));
            checks.OfBasis("the charge sum rule" + _rules.For(a),
                (trace - deficits[a] - (n + (2 * docc) - (n * n))) / ((Remainder(a) / 2) + rounding));
        }

        checks.OfBasis("the fit of χsp", BasisFit.OfResponse(_bubble, vertices.Usp, 0.5, _rules.BubbleTrace));
        checks.OfBasis("the fit of χch", BasisFit.OfResponse(_bubble, vertices.Uch, -0.5, Remainder));
        _attempt.Summation.Verify(Root.Peak, vertices.Detuning, checks);
        Root.Spin.Verify(vertices.Detuning, checks);
    }

    public OrderMargin Margin()
    {
        // Equivalent orbitals need no root, since their ratios are known.
        var peak = _root is null && _rules.Sets.Length == 1 ? BarePeak() : Root.Peak;
        var spin = _root?.Spin is { CanOrder: true } known ? known : _attempt.Summation.StaticSpin(peak, _attempt.Threads);
        return new(_spin.OrderMargin(peak, spin, _attempt.Checks), peak.Q);
    }

    /// <summary>Verifies the integral that shows the order.</summary>
    public Solution Ordered()
    {
        Root.Spin.Verify(Root.Detuning, _attempt.Checks);
        return new(_attempt, Root.Peak)
        {
            Status = PointStatus.Ordered,
            Message = "T is below the Néel temperature: the spin sum rule has no paramagnetic solution.",
        };
    }

    /// <summary>Verifies the second level.</summary>
    /// <param name="exactTrace">Whichever of Tr ΣG0 and Tr ΣG must equal the mean of U_a (D_a − n_a²/4 + offset_a/4).</param>
    public Solution Finish(Interaction interaction, Dyson dyson, double exactTrace, string traceName)
    {
        var (point, free, summation, threads) = _attempt;
        var checks = _attempt.Checks;
        double wanted = _rules.Total(a => point.Repulsion(a) * ((_rules.Offsets[a] / 4) - (Vertices.Transfer[a] / 2)));
        double scale = _rules.Total(a => point.Repulsion(a) * SumRules.FreeTrace(_rules.Fillings[a]) / 2);
        checks.OfBasis(traceName, point.U == 0 ? exactTrace : ((exactTrace * point.Lattice.Orbitals) - wanted) / scale);
        foreach (int[] same in _rules.Sets)
            checks.OfBasis("the fit of Σ", BasisFit.OfSelfEnergy(interaction.Values, free.Green, same[0]));
        checks.OfBasis("the fit of G", BasisFit.OfGreen(dyson));
        if (point.U > 0)
            summation.Verify(interaction, dyson, checks, threads);
        return new(_attempt, Root.Peak) { Vertices = Vertices, StaticSpin = Root.Spin, Interaction = interaction, Dyson = dyson };
    }

    /// <summary>Ends its use, so that the next step of an iteration can have its memory.</summary>
    public void Release() => _root?.Spin.Release();

    private Peak BarePeak() => KnownPeak ?? _attempt.Summation.FindPeak(_bubble, _bubble.Modes, _attempt.Threads);

    private SpinRoot WithoutInteraction()
    {
        var peak = BarePeak();
        return new(peak, new MeshSpin(peak, _attempt.Threads), Detuning.Free, _rules.Each(_ => 0), 0, 0);
    }

    private Vertices Solve()
    {
        double[] usp = Root.Usp, docc = [.. usp.Select((vertex, a) => _rules.Docc(a, vertex))];
        if (_attempt.Point.U == 0)
            return new(_excess = usp, usp, Root.Peak, Root.Detuning) { Docc = docc };

        // Where Usp is nearly U, the ansatz would subtract two close numbers; the trace has all its digits.
        _excess = _spin.Traces(Root).Excess;
        double[] transfer = _rules.Each(a =>
            _rules.Demand(a) - (_rules.Feedback(a) * usp[a]) is var ansatz && ansatz > _rules.Demand(a) / 2 ? ansatz : _excess[a] + _rules.Offsets[a]);
        double[] uch = _charge.Solve(_rules.Each(a => transfer[a] + _rules.Offsets[a]), usp);
        return new(usp, uch, Root.Peak, Root.Detuning) { Docc = docc, Transfer = transfer, Condensate = Root.Condensate };
    }
}
