using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>Finds the largest eigenvalue of each of some channels of one group, as many at a time as the memory holds.</summary>
/// <param name="equation">The interactions and the bubble.</param>
/// <param name="accuracy">The residual to reach, relative to the larger of 1 and the eigenvalue.</param>
/// <param name="accept">Takes a search whose basis holds the eigenvector and its F, and the operator that has made F.</param>
internal sealed class ChannelSolver(
    GapEquation equation, GapSymmetries group, List<Channel> channels, double accuracy, Action<Search, GapOperator> accept)
{
    private const int MostCloseSteps = 80, UsualSteps = 150, MostSteps = 3000;

    private readonly Threads _threads = equation.Threads;
    private readonly KrylovRoom _room = new(equation.Mesh.Zone.Axes, equation.Bubble.Nodes, channels);
    private readonly HashSet<Channel> _solved = [];

    /// <returns>A search that did not converge, or null.</returns>
    public Search? Solve()
    {
        using var whole = NewOperator(equation.Bubble);
        List<ChannelEquation> Open() => whole.Equations.FindAll(open => !_solved.Contains(open.Space.Channel));
        if (StartClose(whole) is { Count: > 0 } started)
            Run(whole, started, KrylovRoom.CloseVectors, MostCloseSteps, fromSum: true);
        foreach (var (batch, vectors) in _room.Batches(Open()))
        {
            bool canGrow = batch.Exists(open => _room.Longest(open) >= 2 * vectors);
            if (Run(whole, batch, vectors, canGrow ? UsualSteps : MostSteps) is { } failed && !canGrow)
                return failed;
        }

        // On a small cold mesh a channel can be repulsive throughout. Its top then lies among the many eigenvalues next
        // to 0.
        return Open().Select(open => Run(whole, [open], _room.Longest(open), MostSteps)).FirstOrDefault(failed => failed is not null);
    }

    private GapOperator NewOperator(PairBubble bubble) => new(bubble, group, channels, equation.InChannel, _threads);

    // Δ = −PF is often confined to a small part of the mesh. The equation on that part leaves few steps for the whole.
    private List<ChannelEquation> StartClose(GapOperator whole)
    {
        using var confined = equation.Confined(accuracy);
        if (confined is null)
            return [];
        using var part = NewOperator(confined);
        part.Begin(part.Equations, _room.Vectors(part.Equations), accuracy / 4, fromSum: false);
        part.Iterate(UsualSteps, () => Rival(part));
        var found = part.Searches.FindAll(search => search.Arnoldi is { IsConverged: true, Value: > 0 });
        if (found.Count == 0)
            return [];
        part.Spread(found);
        whole.Mesh.Embed(whole.Sum, part.Mesh, part.Sum, _threads);
        return whole.Equations.FindAll(open => found.Exists(search => search.Channel == open.Space.Channel));
    }

    private Search? Run(GapOperator whole, List<ChannelEquation> equations, int vectors, int mostSteps, bool fromSum = false)
    {
        whole.Begin(equations, vectors, accuracy / 2, fromSum);
        whole.Iterate(mostSteps, () => Rival(whole));
        var converged = whole.Searches.FindAll(search => search.Arnoldi.IsConverged);
        var wanted = converged.FindAll(search => search.Arnoldi.Value + (10 * search.Arnoldi.Residual) >= Rival(whole));
        _solved.UnionWith(converged.Select(search => search.Channel));
        if (wanted.Count > 0)
            whole.FindAmplitudes(wanted);
        wanted.ForEach(search => accept(search, whole));
        return whole.Searches.Find(search => !search.Arnoldi.IsConverged);
    }

    private double Rival(GapOperator running) =>
        equation.Rival(running.Searches.Where(search => search.Arnoldi.IsConverged).Select(search => search.Arnoldi.Value));
}
