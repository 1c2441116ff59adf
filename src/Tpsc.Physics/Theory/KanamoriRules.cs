using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Roots;
using Tpsc.Physics.Susceptibilities;
using Matrix = MathNet.Numerics.LinearAlgebra.Matrix<double>;
using Unknowns = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace Tpsc.Physics.Theory;

/// <summary>
/// The sum rules with Hund's coupling. With E = Tr (χsp − χ0), the ansatz of <see cref="Kanamori"/> reads Usp = S[v] − A E
/// for a constant matrix A, and E fixes the right-hand sides of the charge rules. Vectors have one entry for each set of
/// equal elements.
/// </summary>
internal sealed class KanamoriRules(Point point, double[] fillings, Susceptibility bubble, ISummation summation, Workspace workspace)
    : SumRules(point, fillings, bubble, summation, workspace)
{
    private Kanamori Interaction => new(Point, Pattern.Operators);

    public override CriticalRoot SolveCritical(Func<Peak> bare, Vertex? guess)
    {
        int count = Pattern.Sets.Length;
        var ansatz = Matrix.Build.DenseOfColumnVectors(Enumerable.Range(0, count).Select(set =>
            -Reduced(Interaction.Correction(Pattern.Spread(other => other == set ? 1 : 0), Fillings).Elements)));

        // The mesh alone is quick and has exact derivatives, so the infinite lattice starts from its answer and uses those.
        var search = new Continuation<CriticalRoot>(Point.Tolerance, Workspace);
        var excess = search.FromWeakCoupling(count, (trial, share) => SpinTrial(trial, ansatz, share, new MeshSummation()))
            ?? throw NoRoot(ChannelKind.Spin, search);
        if (Critical.Summation is not MeshSummation
            && search.Find(excess, 1, (trial, _) => SpinTrial(trial, ansatz, 1, Critical.Summation)) is null)
            throw new MissedCheckException($"the spin sum rule{Worst(search)}", search.Closest!.Miss, null);
        return search.Closest!.Value;
    }

    public override Vertices Complete(CriticalRoot root, double[] excess)
    {
        double[] charge = Pattern.Averaged(Interaction.ChargeExcess(excess));
        var search = new Continuation<Vertex>(Point.Tolerance, Workspace);
        if (search.FromWeakCoupling(Pattern.Sets.Length, (trial, share) => ChargeTrial(trial, share * Reduced(charge))) is null)
            throw NoRoot(ChannelKind.Charge, search);
        Channel[] channels =
        [
            Channels[0] with { Vertex = root.Vertex, Excess = excess },
            Channels[1] with { Vertex = search.Closest!.Value, Excess = charge },
        ];
        return new(channels, root.Peak, root.Detuning)
        {
            Docc = [.. Fillings.Select((n, a) => (n * n / 4) - (excess[a] / 2))],
            Condensate = root.Condensate,
        };
    }

    // A guess for E gives a vertex by the ansatz. Only its ratios w are kept, since it may lie beyond the pole of χsp: its
    // size solves the sum of the rules along w, as in one band. The E found there equals the guess only at the root.
    private Trial<CriticalRoot>? SpinTrial(Unknowns guess, Matrix fullAnsatz, double share, ISummation sums)
    {
        var (bare, ansatz) = (share * Reduced(Channels[0].Bare.Elements), share * fullAnsatz);
        var predicted = bare - (ansatz * guess);
        double size = predicted.InfinityNorm(), compliance = ansatz.L2Norm();
        var w = predicted / size;
        var weights = w.MapIndexed((set, ratio) => ratio * Pattern.Sets[set].Length);
        double stiffness = weights * w / compliance, transfer = (weights * guess) + (stiffness * size);
        if (!(transfer > 0) || VertexOf(w) is not { } ratios || !(ratios.Modes.Values.Max() > 0))
            return null;

        var root = Critical.Solve(ratios, new(transfer, stiffness, size), sums);
        var traces = Critical.Traces(root);
        Unknowns excess = Reduced(traces.Excess), usp = Reduced(root.Vertex.Elements);
        double miss = (bare - (ansatz * excess) - usp).InfinityNorm() / usp.InfinityNorm();
        if (traces.Derivatives is null)
        {
            Workspace.Report(FormattableString.Invariant($"the elements of Usp: residual {miss:0.0e0}"));
            return new(root, excess - guess, miss, null);
        }

        // Newton's step for Usp − S[v] + A E = 0, as a change of the guess.
        var (slopes, one) = (Reduced(traces.Derivatives, 0.5), Matrix.Build.DenseIdentity(w.Count));
        var newton = one - (slopes * (one + (ansatz * slopes)).Solve(ansatz - (w.OuterProduct(weights) / stiffness)));
        return new(root, excess - guess, miss, newton);
    }

    private Trial<Vertex>? ChargeTrial(Unknowns guess, Unknowns wanted)
    {
        var uch = VertexOf(guess);
        var traces = Charge.At(uch, -0.5);
        var (residual, newton) = (wanted - Reduced(traces.Excess), Reduced(traces.Derivatives!, -0.5).Inverse());
        return new(uch, residual, (newton * residual).InfinityNorm() / guess.InfinityNorm(), newton);
    }

    private Vertex VertexOf(Unknowns values) => new(Pattern.Operators, Pattern.Spread(set => values[set]));

    private Unknowns Reduced(double[] values) =>
        Unknowns.Build.Dense(Pattern.Sets.Length, set => Pattern.Sets[set].Average(e => values[e]));

    private Matrix Reduced(double[] derivatives, double factor) => Matrix.Build.Dense(Pattern.Sets.Length, Pattern.Sets.Length, (row, column) =>
        factor * Pattern.Sets[row].Average(e => Pattern.Sets[column].Sum(f => derivatives[(e * Pattern.Count) + f])));

    private string Worst<T>(Continuation<T> search) =>
        search.Closest is { } trial ? Pattern.For(Pattern.Sets[trial.Residual.AbsoluteMaximumIndex()][0]) : "";

    private Exception NoRoot<T>(ChannelKind kind, Continuation<T> search) => search.Closest is { Miss: < 1e-5 and var miss }
        ? new MissedCheckException($"the {kind.Name} sum rule{Worst(search)}", miss, null)
        : new UnsolvedException(PointStatus.Unconverged, FormattableString.Invariant(
            $"The {kind.Name} sum rules have no solution{Worst(search)}: their root could be followed from weak coupling only {100 * search.Reached:0}% of the way. Lower U or J, or raise T."), null);
}
