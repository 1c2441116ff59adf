using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Roots;
using Tpsc.Physics.Susceptibilities;

namespace Tpsc.Physics.Theory;

/// <summary>
/// The sum rules with one U for each orbital. With the weight 2 |D − n²/4| that the interaction transfers, they read
/// <code>
/// Tr (χsp − χ0) = transfer − offset      transfer = (m²/2) (1 − Usp/U),   m = min(n, 2 − n)
/// Tr (χ0 − χch) = transfer + offset
/// Tr (χp − χp0) = transfer / 2           transfer = (n (2 − n)/2) (1 − Upp/U)
/// </code>
/// The offset is Tr χ0 − (n − n²/2), which is 0 unless TPSC+ moves electrons between orbitals. In a nearly empty orbital it
/// can exceed the transfer, and a vertex would have to be negative. An iteration may recover from that, so the vertex is
/// kept just above 0, and only <see cref="RequireSolution"/> refuses.
/// </summary>
internal sealed class OrbitalRules : SumRules
{
    private const double LeastShare = 1e-6;

    private readonly double[] _offsets;
    private readonly double[]? _dressed;
    private readonly bool _pairs;
    private int? _unsolvable;

    /// <param name="dressed">Each orbital's filling in the bubble's second Green function, if that is not G0.</param>
    public OrbitalRules(Point point, double[] fillings, double[]? dressed, Susceptibility bubble, ISummation summation, Workspace workspace)
        : base(point, fillings, bubble, summation, workspace)
    {
        (_pairs, _offsets, _dressed) = (Pattern.Operators.AreCooperPairs, new double[Pattern.Count], dressed);
        foreach (int a in dressed is null ? [] : Pattern.Interacting)
        {
            _offsets[a] = Math.Min(Offset(a), (1 - LeastShare) * FullTransfer(a));
            _unsolvable ??= _offsets[a] < Offset(a) ? a : null;
        }
    }

    public override double BubbleTrace(int orbital) => base.BubbleTrace(orbital) + Offset(orbital);

    public override void RequireSolution()
    {
        if (_unsolvable is { } a)
            throw TooFewCarriers(a);
    }

    public override LinearAnsatz? AtBareRatios() => Pattern.Sets.Length == 1 ? Along(Bubble.Modes(Workspace).Ratios) : null;

    public override CriticalRoot SolveCritical(Func<Peak> bare, Vertex? guess)
    {
        if (AtBareRatios() is { } ansatz)
            return Critical.Solve(bare(), ansatz, Critical.Summation);

        // The mesh alone is quick and has exact derivatives, so the infinite lattice starts from its answer and uses those.
        var search = new VertexRatios<CriticalRoot>(Channels[0].Kind.Name,
            Channels[0].Kind.VertexName, Pattern, Point.Tolerance, Workspace);
        return BlamingOffsets(() =>
        {
            var (root, ratios) = search.Solve(guess ?? Bubble.Modes(Workspace).Ratios, w => CriticalTrial(w, new MeshSummation()));
            return Critical.Summation is MeshSummation
                ? root
                : search.Solve(guess ?? ratios, w => CriticalTrial(w, Critical.Summation)).Root;
        });
    }

    public override Vertices Complete(CriticalRoot root, double[] excess)
    {
        // Where Usp is nearly U, the ansatz would subtract two close numbers; the trace has all its digits.
        double[] transfer =
            Pattern.Each(e => FullTransfer(e) - (Stiffness(e) * root.Vertex[e]) is var ansatz && ansatz > FullTransfer(e) / 2
            ? ansatz
            : excess[e] + _offsets[e]);
        var critical = Channels[0] with { Vertex = root.Vertex, Excess = Pattern.Each(e => transfer[e] - _offsets[e]) };
        double[] charge = Pattern.Each(e => -transfer[e] - _offsets[e]);
        foreach (int a in Pattern.Interacting.Where(a => _offsets[a] < 0 && charge[a] >= 0))
            (charge[a], _unsolvable) = (-LeastShare * excess[a], a);
        Channel[] channels = _pairs
            ? [critical]
            : [critical, Channels[1] with { Vertex = BlamingOffsets(() => SolveCharge(charge, root.Vertex)), Excess = charge }];
        return new(channels, root.Peak, root.Detuning)
        {
            Docc = [.. Fillings.Select((_, a) => Docc(a, root.Vertex[a]))],
            Condensate = root.Condensate,
        };
    }

    private double Offset(int a) => _dressed is null ? 0 : (_dressed[a] - Fillings[a]) * (1 - Fillings[a]) / 2;

    // Where the offset takes up much of an orbital's rule, that and not the other orbitals is why the rule fails.
    private T BlamingOffsets<T>(Func<T> solve)
    {
        double Share(int a) => Math.Abs(_offsets[a]) / FullTransfer(a);
        try
        {
            return solve();
        }
        catch (UnsolvedException failure) when (failure.Status == PointStatus.Unconverged && Pattern.Interacting.Max(Share) > 0.25)
        {
            throw TooFewCarriers(Pattern.Interacting.MaxBy(Share));
        }
    }

    private UnsolvedException TooFewCarriers(int a) => new(PointStatus.Unconverged, FormattableString.Invariant(
        $"TPSC+ has no solution{Pattern.For(a)}, which is nearly {(Fillings[a] < 1 ? "empty" : "full")}: its sum rules keep the filling {Fillings[a]:G4} of G0, but G holds {_dressed![a]:G4}, and no positive vertex makes up for that. Give it a weight of 0 in U_weights, or use the method tpsc."), null);

    private double Docc(int a, double vertex)
    {
        double n = Fillings[a], u = Math.Abs(Point.Repulsion(a)), reduced = vertex / u * FullTransfer(a) / 2;
        return u == 0 ? n * n / 4 : Point.Docc ?? (_pairs ? (n / 2) - reduced : reduced + Math.Max(n - 1, 0));
    }

    // The transfer is FullTransfer − Stiffness × vertex, whether D is given or follows from the ansatz.
    private double FullTransfer(int element)
    {
        double n = Fillings[Pattern.OrbitalOf(element)], m = Math.Min(n, 2 - n);
        return Point.Docc is { } docc ? Math.Abs((n * n / 2) - (2 * docc)) : (_pairs ? n * (2 - n) : m * m) / 2;
    }

    private double Stiffness(int element) => Point.Docc is null ? FullTransfer(element) / Channels[0].Bare[element] : 0;

    // The sum of the rules with the weights w.
    private LinearAnsatz Along(Vertex w) => new(
        Pattern.Total(e => w[e] * (FullTransfer(e) - _offsets[e])),
            Pattern.Total(e => w[e] * w[e] * Stiffness(e)), Math.Abs(Point.MeanRepulsion));

    private RatioTrial<CriticalRoot> CriticalTrial(Vertex w, ISummation sums)
    {
        var root = Critical.Solve(w, Along(w), sums);
        var (excess, derivatives) = Critical.Traces(root);
        double[] stiffness = Pattern.Each(Stiffness);
        return new(
            root,
            root.Vertex.Elements,
            Pattern.Each(e => excess[e] + (stiffness[e] * root.Vertex[e]) - FullTransfer(e) + _offsets[e]),
            Pattern.Each(FullTransfer),
            derivatives?.Select((slope, i) => (slope / 2) + (i % (Pattern.Count + 1) == 0 ? stiffness[i % Pattern.Count] : 0)).ToArray());
    }

    private Vertex SolveCharge(double[] excess, Vertex usp)
    {
        double[] remainders = Pattern.Each(a => BubbleTrace(a) + excess[a]);
        var guess = new Vertex(Pattern.Operators, Pattern.Each(a => usp[a] * Math.Pow(BubbleTrace(a) / remainders[a], 3)));
        var rule = new ChargeRule(Charge, Pattern.Each(BubbleTrace), excess, guess.Mean, Bubble.Scale);
        if (Pattern.Sets.Length == 1)
            return rule.Solve(Bubble.Modes(Workspace).Ratios);
        double[] scales = Pattern.Each(a => Math.Min(Math.Abs(excess[a]), remainders[a]));
        return new VertexRatios<Vertex>("charge", "Uch", Pattern, Point.Tolerance, Workspace).Solve(guess * (1 / guess.Mean), w =>
        {
            var uch = rule.Solve(w);
            var (found, derivatives) = Charge.At(uch, -0.5);
            return new(uch, uch.Elements, Pattern.Each(a => excess[a] - found[a]),
                scales, Array.ConvertAll(derivatives!, slope => slope / 2));
        }).Root;
    }
}
