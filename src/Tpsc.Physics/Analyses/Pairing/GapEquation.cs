using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Theory;
using static System.FormattableString;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>A gap in a channel's coordinates, on the scaled nodes of <see cref="GapNodes"/>.</summary>
/// <param name="Constants">The parts of <paramref name="Values"/> that do not depend on frequency, by coordinate.</param>
internal sealed record Eigenvector(Eigenvalue Value, ChannelSpace Space, NodeArray Values, Dictionary<int, double> Constants);

/// <summary>
/// The linearised Eliashberg equation, λ Δ_ab(k) = −(T/N) Σ_k′ P_ab(k − k′) F_ab(k′), with
/// P = U + (3 W[Usp] χsp − W[Uch] χch)/4 for singlets and P = −(W[Usp] χsp + W[Uch] χch)/4 for triplets.
/// </summary>
internal sealed class GapEquation : IDisposable
{
    /// <summary>The error allowed in λ, or relative to it above 1, unless the tolerance is looser.</summary>
    public const double BestAccuracy = 1e-6;

    private readonly Solution _solution;
    private readonly GapSymmetries _group;
    private readonly Dictionary<Order, NodeArray> _interactions = [];

    private MissedCheckException? _misfit;

    private GapEquation(Solution solution)
    {
        (_solution, Threads, Accuracy) = (solution, solution.Attempt.Threads, Math.Max(solution.Point.Tolerance, BestAccuracy));
        Mesh = new(solution.Sampling.Zone, solution.Sampling.Zone.Axes.Sides, Threads);
        _group = GapSymmetries.Of(Mesh.Zone.Axes);
        Eigenvalues = new(_group.Names);
    }

    public double Accuracy { get; }

    public Threads Threads { get; }

    public BondMesh Mesh { get; }

    public PairBubble Bubble { get; private set; } = null!;

    public GapNodes Nodes { get; private set; } = null!;

    public Eigenvalues Eigenvalues { get; }

    /// <summary>The gap with the largest eigenvalue of each spin, if that is above 0.</summary>
    public Dictionary<Order, Eigenvector> Leading { get; } = [];

    /// <summary>Solves it for every channel of both spins, or for the leading gap of one spin.</summary>
    public static GapEquation Solve(Solution solution, Order[] spins) =>
        Owned.Fill(new GapEquation(solution), equation => equation.Solve(spins));

    /// <summary>The step from F to Δ in one channel.</summary>
    public ChannelEquation InChannel(ChannelSpace space) =>
        new(space, _interactions[space.Channel.Spin], Nodes, _solution.Point, Threads);

    /// <inheritdoc cref="PairBubble.Confined"/>
    public PairBubble? Confined(double accuracy) => Bubble.Confined([.. _interactions.Values], accuracy, _solution.Point.T);

    /// <summary>A search for Tc asks for one spin, and needs no eigenvalue below this one.</summary>
    /// <param name="converged">Eigenvalues that have not been verified yet.</param>
    public double Rival(IEnumerable<double> converged) => _interactions.Count > 1 ? double.NegativeInfinity
        : Eigenvalues.LeastRival(converged);

    public void Dispose()
    {
        foreach (var array in _interactions.Values.Concat(Leading.Values.Select(gap => gap.Values)))
            array.Dispose();
    }

    private void Solve(Order[] spins)
    {
        foreach (var spin in spins)
            _interactions[spin] = _solution.NewInteraction(kind => spin == Order.Singlet ? kind.InSinglet : kind.InTriplet).Values;
        using var bubble = Bubble = PairBubble.Of(_solution, Mesh);
        Nodes = new(_solution.Sampling.Basis, bubble.Weights);
        var channels = _group.Channels.FindAll(channel => spins.Contains(channel.Spin));
        if (new ChannelSolver(this, _group, channels, Accuracy, Verify).Solve() is { } open)
            throw new MissedCheckException($"the residual of the {open.Channel.Label} gap", open.Arnoldi.Residual, null);
        if (_misfit is not null)
            throw _misfit;

        // An exact channel may hold several of the crystal's, of which only the first has shown itself. The others
        // follow from the equation projected on them, which is as good as the symmetry is.
        if (_group.Wider(_solution.Point.Mesh.IsInfinite) is not { } wider)
            return;
        channels = wider.Channels.FindAll(channel => spins.Contains(channel.Spin) && !Eigenvalues.Has(channel));
        if (channels.Count > 0)
            new ChannelSolver(this, wider, channels, Math.Max(Accuracy, _group.Names.Noise / 100), Estimate).Solve();
    }

    private void Verify(Search search, GapOperator whole)
    {
        try
        {
            var gap = new GapChecks(search, whole, Nodes, _solution.Attempt, Accuracy).Verify();
            Eigenvalues.Exact.Add(WithSymmetry(gap.Value, search, whole));
            Keep(gap);
        }
        catch (MissedCheckException miss) when (miss.Remedy == Remedy.FinerBasis)
        {
            // The other channels go on, so that the next basis has all their eigenvalues to compare with.
            _misfit ??= miss;
        }
    }

    private void Estimate(Search search, GapOperator whole)
    {
        var (lambda, residual) = (search.Arnoldi.Value, search.Arnoldi.Residual);
        Eigenvalues.Projected.Add(WithSymmetry(new(search.Channel.Spin, lambda > residual ? lambda : 0, residual), search, whole));
    }

    private Eigenvalue WithSymmetry(Eigenvalue value, Search search, GapOperator whole)
    {
        Threads.Report(Invariant($"gap equation, {search.Channel.Label}: λ = {value.Lambda:G7} after {search.Arnoldi.Steps} steps"));

        // The bonding and antibonding bands of a bilayer have the local pair amplitudes F₁₁ ± F₁₂.
        double Local(int element) => whole.Mesh.At(whole.Sum, element * whole.Mesh.Sites);
        return value with
        {
            Shares = whole.Group.IsWhole ? new() { [search.Channel] = 1 }
                : value.Lambda == 0 ? []
                : _group.Names.Shares(search.Equation.Space.LargestBonds(search.Basis[1], GapNames.MostBonds), value.Spin, Mesh.Zone.Axes),
            BandsDifferInSign = _group.Names.IsBilayer ? Math.Abs(Local(1) + Local(2)) > Math.Abs(Local(0) + Local(3)) : null,
        };
    }

    private void Keep(Eigenvector gap)
    {
        var best = Leading.GetValueOrDefault(gap.Value.Spin);
        if (gap.Value.Lambda <= (best?.Value.Lambda ?? 0))
            return;
        best?.Values.Dispose();
        var kept = Leading[gap.Value.Spin] = gap with { Values = new(gap.Space.Count, gap.Values.Nodes) };
        Threads.For(gap.Space.Count, (start, end) => PairingKernels.Scale(kept.Values, 1, gap.Values, start, end));
    }
}
