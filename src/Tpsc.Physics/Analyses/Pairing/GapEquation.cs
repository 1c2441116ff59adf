using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Theory;
using static System.FormattableString;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>The largest eigenvalue of one channel.</summary>
/// <param name="Name">The name of its gap's symmetry, if that has one.</param>
/// <param name="Error">The worst of its checks.</param>
internal sealed record Eigenvalue(string? Name, Order Spin, double Lambda, double Error);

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

    // The eigenvalues of the exact channels, and those of the crystal's further channels, each with the crystal's channel.
    private readonly List<(Eigenvalue Value, Channel? Symmetry)> _exact = [], _further = [];
    private MissedCheckException? _misfit;

    private GapEquation(Solution solution)
    {
        (_solution, Threads, Accuracy) = (solution, solution.Attempt.Threads, Math.Max(solution.Point.Tolerance, BestAccuracy));
        Mesh = new(solution.Sampling.Zone, solution.Sampling.Zone.Axes.Sides, Threads);
        _group = GapSymmetries.Of(Mesh.Zone.Axes);
    }

    public double Accuracy { get; }

    public Threads Threads { get; }

    public BondMesh Mesh { get; }

    public PairBubble Bubble { get; private set; } = null!;

    public GapNodes Nodes { get; private set; } = null!;

    /// <summary>One for each exact channel that the mesh allows; with one spin, only for those that may lead.</summary>
    public List<Eigenvalue> Eigenvalues => _exact.ConvertAll(found => found.Value);

    /// <summary>The largest eigenvalue that was found for each of the crystal's channels, in their order.</summary>
    public IEnumerable<Eigenvalue> Named => (_group.Names.Channels ?? [])
        .Select(channel => Largest(_exact, channel) ?? Largest(_further, channel)).OfType<Eigenvalue>();

    /// <summary>The gap with the largest eigenvalue of each spin, if that is above 0.</summary>
    public Dictionary<Order, Eigenvector> Leading { get; } = [];

    /// <summary>Solves it for every channel of both spins, or for the leading gap of one spin.</summary>
    public static GapEquation Solve(Solution solution, Order[] spins) =>
        Owned.Fill(new GapEquation(solution), equation => equation.Solve(spins));

    /// <summary>The name of a spin's leading gap; null if it has none, or if a gap with another name ties with it.</summary>
    public string? LeadingName(Order spin) => Leading.GetValueOrDefault(spin)?.Value is { } best
        && !_exact.Concat(_further).Select(found => found.Value).Any(other => other.Spin == spin && other.Name != best.Name
            && other.Lambda + other.Error >= ((1 - TieShare) * best.Lambda) - best.Error)
            ? best.Name
            : null;

    /// <summary>The step from F to Δ in one channel.</summary>
    public ChannelEquation InChannel(ChannelSpace space) =>
        new(space, _interactions[space.Channel.Spin], Nodes, _solution.Point, Threads);

    /// <inheritdoc cref="PairBubble.Confined"/>
    public PairBubble? Confined(double accuracy) => Bubble.Confined([.. _interactions.Values], accuracy, _solution.Point.T);

    /// <summary>A search for Tc asks for one spin, and needs no eigenvalue below this one.</summary>
    /// <param name="converged">Eigenvalues that have not been verified yet.</param>
    public double Rival(IEnumerable<double> converged) => _interactions.Count > 1 ? double.NegativeInfinity
        : (1 - TieShare) * converged.Concat(_exact.Select(found => found.Value.Lambda)).DefaultIfEmpty(double.NegativeInfinity).Max();

    public void Dispose()
    {
        foreach (var array in _interactions.Values.Concat(Leading.Values.Select(gap => gap.Values)))
            array.Dispose();
    }

    // Eigenvalues that differ by this share may owe their order to rounding, or to the noise in the hoppings.
    private double TieShare => 1e-9 + _group.Names.Noise;

    private static Eigenvalue? Largest(List<(Eigenvalue Value, Channel? Symmetry)> found, Channel channel) =>
        found.Where(one => one.Symmetry == channel).Select(one => one.Value).MaxBy(value => value.Lambda);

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
        channels = wider.Channels.FindAll(channel => spins.Contains(channel.Spin) && Largest(_exact, channel) is null);
        if (channels.Count > 0)
            new ChannelSolver(this, wider, channels, Math.Max(Accuracy, _group.Names.Noise / 100), Estimate).Solve();
    }

    private void Verify(Search search, GapOperator whole)
    {
        try
        {
            var gap = new GapChecks(search, whole, Nodes, _solution.Attempt, Accuracy).Verify();
            _exact.Add(WithName(gap.Value, gap.Values, search, whole));
            Keep(gap with { Value = _exact[^1].Value });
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
        _further.Add(WithName(new(null, search.Channel.Spin, lambda > residual ? lambda : 0, residual), search.Basis[0], search, whole));
    }

    private (Eigenvalue Value, Channel? Symmetry) WithName(Eigenvalue value, NodeArray gap, Search search, GapOperator whole)
    {
        Threads.Report(Invariant($"gap equation, {search.Channel.Label}: λ = {value.Lambda:G7} after {search.Arnoldi.Steps} steps"));
        var symmetry = whole.Group.IsWhole ? search.Channel
            : value.Lambda == 0 ? null
            : _group.Names.ChannelOf(search.Equation.Space.LargestBonds(gap, GapNames.MostBonds), value.Spin, Mesh.Zone.Axes);
        string? name = symmetry?.Name;

        // The bonding and antibonding bands of a bilayer have the local pair amplitudes F₁₁ ± F₁₂.
        double Local(int element) => Mesh.At(whole.Sum, element * Mesh.Sites);
        if (name == "s" && value.Spin == Order.Singlet && _group.Names.IsBilayer)
            name = Math.Abs(Local(1) + Local(2)) > Math.Abs(Local(0) + Local(3)) ? "s±" : "s++";
        return (value with { Name = name }, symmetry);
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
