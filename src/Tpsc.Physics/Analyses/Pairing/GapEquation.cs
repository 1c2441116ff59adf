using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Symmetries;
using Tpsc.Physics.Theory;
using static System.FormattableString;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>A gap in a channel's coordinates, on the scaled nodes of <see cref="GapNodes"/>.</summary>
/// <param name="Constants">The parts of <paramref name="Values"/> that do not depend on frequency; see <see cref="ChannelEquation.Apply"/>.</param>
internal sealed record Eigenvector(Eigenvalue Value, ChannelEquation Equation,
    NodeArray[] Values, Dictionary<int, double> Constants) : IDisposable
{
    public void Dispose() => Array.ForEach(Values, values => values.Dispose());
}

/// <summary>
/// The linearised Eliashberg equation, λ Δ_ad(r, τ) = −Σ_bc [P_{ab,cd}(r, τ) + v_{ad;bc} δ(r) δ(τ)] F_bc(r, τ), with
/// F = (GΔG† + G†ΔG)/2 in k and iω. P is (3 Xsp − Xch)/4 for singlets and −(Xsp + Xch)/4 for triplets, where X is the
/// <see cref="Interaction"/> of one channel of fluctuations. Without Hund's coupling, b = a and c = d.
/// </summary>
internal sealed class GapEquation : IDisposable
{
    /// <summary>The error allowed in λ, or relative to it above 1, unless the tolerance is looser.</summary>
    public const double BestAccuracy = 1e-6;

    // Dense frequencies are for a mesh of at most this many bonds, and reach as far as the bands do, within these limits.
    private const int MostDenseBonds = 2500, FewestDense = 24, MostDense = 128;

    private readonly Solution _solution;
    private readonly Order[] _spins;
    private readonly GapSymmetries _group;
    private MissedCheckException? _misfit;

    private GapEquation(Solution solution, Order[] spins)
    {
        (_solution, _spins, Accuracy) = (solution, spins, AccuracyOf(solution.Point));
        _group = GapSymmetries.Of(solution.Sampling.Zone.Axes);
        Eigenvalues = new(_group.Names);
    }

    public double Accuracy { get; }

    public Attempt Attempt => _solution.Attempt;

    /// <summary>The mesh that the equation is solved on, and its core if it has one.</summary>
    public GapMesh[] Meshes { get; private set; } = [];

    public Eigenvalues Eigenvalues { get; private set; }

    /// <summary>The gap with the largest eigenvalue of each spin, if that is above 0.</summary>
    public Dictionary<Order, Eigenvector> Leading { get; } = [];

    public static double AccuracyOf(Point point) => Math.Max(point.Tolerance, BestAccuracy);

    /// <summary>Solves it for every channel of both spins, or for the leading gap of one spin.</summary>
    public static GapEquation Solve(Solution solution, Order[] spins) =>
        Owned.Fill(new GapEquation(solution, spins), equation => equation.Solve());

    /// <summary>The step from F to Δ in one channel.</summary>
    public ChannelEquation InChannel(ChannelSpace[] spaces, GapMesh[] meshes) =>
        new(spaces, meshes, Bare, Attempt.Point.T, Attempt.Workspace);

    /// <summary>A search for Tc asks for one spin, and needs no eigenvalue below this one.</summary>
    /// <param name="converged">Eigenvalues that have not been verified yet.</param>
    public double Rival(IEnumerable<double> converged) => _spins.Length > 1 ? double.NegativeInfinity : Eigenvalues.LeastRival(converged);

    public void Dispose()
    {
        foreach (var gap in Leading.Values)
            gap.Dispose();
        Leading.Clear();
    }

    private bool IsCutOff => Meshes[0].Bonds.Sites < Attempt.Sampling.Zone.Sites;

    // v_{ad;bc}, which scatters a pair from the orbitals b and c of an atom to a and d.
    private double Bare(Bond to, Bond from)
    {
        int[] atomOf = Attempt.Sampling.Model.AtomOf;
        return atomOf[to.A] == atomOf[from.A] ? Kanamori.Element(Attempt.Point, to.A, to.B, from.A, from.B) : 0;
    }

    private void Solve()
    {
        using var owner = new Owner();
        var interactions = _spins.ToDictionary(spin => spin, spin =>
            owner.Add(_solution.NewInteraction(kind => spin == Order.Singlet ? kind.InSinglet : kind.InTriplet)).Values);
        GapMesh[] whole = [];
        foreach (var sampling in _solution.Sampling.Meshes)
            whole = [.. whole, owner.Add(GapMesh.Of(_solution, sampling, interactions, whole.FirstOrDefault()))];
        var known = Attempt.WarmStart?.Of<KnownGaps>() ?? owner.Add(new KnownGaps());
        known.MoveTo(Attempt.Point.T);

        // F feels the dressed G and needs fewer digits than the solution, so a smaller mesh of its own will often do.
        for (int[] sides = whole[0].HoldingAmplitude(Accuracy); ;)
        {
            bool cuts = GapMesh.IsWorthCutting((double)sides[0] * sides[1] * sides[2], whole[0].Bonds.Sites) && _group.Keeps(sides);
            using var parts = new Owner();
            Meshes = cuts ? Array.ConvertAll(whole, mesh => mesh.CutOff(sides, parts)) : whole;
            try
            {
                RequireMemory();
                SolveChannels(known);
                return;
            }
            catch (MissedCheckException miss) when (IsCutOff && miss.Remedy?.MeshGrowth is { } growth)
            {
                var axes = Attempt.Sampling.Zone.Axes;
                int[] larger = whole[0].SidesAround([.. sides.Select((side, axis) => (int)(side * growth[axes.LatticeAxis(axis)] / 2))]);
                (sides, Eigenvalues, _misfit) = (larger.SequenceEqual(sides) ? axes.Sides : larger, new(_group.Names), null);
                Attempt.Workspace.Report($"gap equation on a larger mesh: {miss.Message}");
                Dispose();
            }
        }
    }

    // The forecast could only guess the mesh.
    private void RequireMemory()
    {
        double missing = GapMemory.Excess(Attempt.Point, Attempt.Sampling.Zone.Axes, Meshes, _spins) - Attempt.Workspace.SpareBytes;
        if (missing > 0)
        {
            throw new UnsolvedException(PointStatus.Failed, Invariant(
                $"The gap equation needs a mesh of {Meshes[0].Bonds.Zone.Axes.Mesh}, which takes about {missing / 1e6:0.#} MB more than the memory budget."), null);
        }
    }

    private void SolveChannels(KnownGaps known)
    {
        var channels = _group.Channels.FindAll(channel => _spins.Contains(channel.Spin) && !known.IsHopeless(channel, Attempt.Point.T));
        SolveExactly(channels, known);
        if (_misfit is not null)
            throw _misfit;
        SettleOnDenseFrequencies();

        // An exact channel may hold several of the crystal's, of which only the first has shown itself. The others
        // follow from the equation projected on them, which is as good as the symmetry is.
        if (_group.Wider(Attempt.Point.Mesh.IsInfinite) is not { } wider)
            return;
        channels = wider.Channels.FindAll(channel => _spins.Contains(channel.Spin) && !Eigenvalues.Has(_group.Names.Named(channel)));
        using var projected = new KnownGaps();
        if (channels.Count > 0)
            new ChannelSolver(this, wider, channels, projected, Math.Max(Accuracy, _group.Names.Noise / 100), Estimate).Solve();
    }

    // Where three Lehmann bases disagree, two sets of dense frequencies take their place.
    private void SettleOnDenseFrequencies()
    {
        var (unsettled, sparse) = (Eigenvalues.Unsettled(Accuracy), Meshes);
        if (unsettled.Count == 0 || sparse.Length > 1 || IsCutOff || sparse[0].Bonds.Count > MostDenseBonds)
            return;

        // Far from its root, a search for Tc needs only the sign of λ − 1.
        if (Attempt.Point.Seeks is not null && Eigenvalues.Exact.Max(value => value.Lambda + value.Error) < 0.9)
            return;

        // Where the bands reach far beyond the dense frequencies, these would take minutes and settle nothing.
        double reach = 0.6 * Attempt.Sampling.Band.Width / (2 * Math.PI * Attempt.Point.T);
        if (reach > 8 * MostDense)
            return;
        int lowest = (int)Math.Clamp(reach, FewestDense, MostDense);
        List<Eigenvalue> earlier = unsettled, current = unsettled;
        foreach (int count in (int[])[lowest, 4 * lowest / 3])
        {
            using var owner = new Owner();
            Meshes = [sparse[0].At(new(count, Attempt.Sampling.Basis.Cutoff), _solution, owner)];
            Eigenvalues.Exact.RemoveAll(current.Contains);
            foreach (var gap in Leading.Values.Where(gap => current.Contains(gap.Value)).ToList())
            {
                Leading.Remove(gap.Value.Spin);
                gap.Dispose();
            }

            int settled = Eigenvalues.Exact.Count;

            // A start from the sparse nodes could hide a peak between them.
            using var none = new KnownGaps();
            SolveExactly(unsettled.ConvertAll(value => value.Channel), none);
            (earlier, current) = (current, Eigenvalues.Exact[settled..]);
        }

        foreach (var value in current)
        {
            double change = Math.Abs(value.Lambda - (earlier.Find(other => other.Channel == value.Channel)?.Lambda ?? 0));
            Eigenvalues.Exact[Eigenvalues.Exact.IndexOf(value)] = value with { Error = Math.Max(value.Error, change) };
        }

        Meshes = sparse;
    }

    private void SolveExactly(List<GapChannel> channels, KnownGaps known)
    {
        if (new ChannelSolver(this, _group, channels, known, Accuracy, Verify).Solve() is { } open)
            throw new MissedCheckException($"the residual of the {open.Channel.Label} gap", open.Arnoldi.Residual, null);
    }

    // One more step gives the true residual, and the gap that is kept.
    private void Verify(List<Search> searches, GapOperator whole)
    {
        searches.ForEach(search => search.Basis.Scale(2, 1, 1));
        foreach (var (search, constants) in searches.Zip(whole.FindGaps(searches.ConvertAll(search => (search.Equation, search.Basis[2])))))
        {
            try
            {
                var value = WithSymmetry(new GapChecks(search, Attempt, Accuracy, IsCutOff
                    || Attempt.Point.Mesh.IsInfinite).Verify(), search, whole.Group);
                Eigenvalues.Exact.Add(value);
                if (Leading.GetValueOrDefault(value.Spin) is var best && value.Lambda <= (best?.Value.Lambda ?? 0))
                    continue;
                best?.Dispose();
                Leading[value.Spin] = new(value, search.Equation, search.Basis.Copy(2), constants);
            }
            catch (MissedCheckException miss) when (miss.Remedy == Remedy.FinerBasis)
            {
                // The other channels go on, so that the next basis has all their eigenvalues to compare with.
                _misfit ??= miss;
            }
        }
    }

    private void Estimate(List<Search> searches, GapOperator whole)
    {
        foreach (var search in searches)
        {
            var (lambda, residual) = (search.Arnoldi.Value, search.Arnoldi.Residual);
            Eigenvalues.Projected.Add(WithSymmetry(new(search.Channel, lambda > residual ? lambda : 0, residual), search, whole.Group));
        }
    }

    private Eigenvalue WithSymmetry(Eigenvalue value, Search search, GapSymmetries group)
    {
        Attempt.Workspace.Report(Invariant($"gap equation, {search.Channel.Label}: λ = {value.Lambda:G7} after {search.Arnoldi.Steps} steps"));
        var (names, f) =
            (group.Names, new Lazy<BondValues>(() => search.Equation.Spaces[0].LargestBonds(search.Basis[1][0], GapNames.MostBonds)));

        // The bonding and antibonding bands of a bilayer have the local pair amplitudes F₁₁ ± F₁₂.
        double Local(int a, int b) => f.Value.GetValueOrDefault(new(a, b, 0, 0, 0));
        return value with
        {
            Shares = group.IsWhole || search.Channel.IsInterorbital ? new() { [names.Named(search.Channel)] = 1 }
                : value.Lambda == 0 ? []
                : names.Shares(f.Value, value.Spin, Attempt.Sampling.Zone.Axes),
            BandsDifferInSign = names.IsBilayer ? Math.Abs(Local(0, 1) + Local(1, 0)) > Math.Abs(Local(0, 0) + Local(1, 1)) : null,
        };
    }
}
