using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>Finds the largest eigenvalue of each of some channels of one group, as many at a time as the memory holds.</summary>
/// <param name="known">Gaps to start from. It receives those that are found.</param>
/// <param name="accuracy">The residual to reach, relative to the larger of 1 and the eigenvalue.</param>
/// <param name="accept">Takes searches whose bases hold the eigenvector and its F, and the operator that has made F.</param>
internal sealed class ChannelSolver(
    GapEquation equation, GapSymmetries group, List<GapChannel> channels,
        KnownGaps known, double accuracy, Action<List<Search>, GapOperator> accept)
{
    private const int MostStepsOnPart = 50, MostCloseSteps = 15, UsualSteps = 150, MostSteps = 3000;

    private readonly Workspace _workspace = equation.Attempt.Workspace;
    private readonly double _t = equation.Attempt.Point.T;
    private readonly KrylovRoom _room = new(equation.Meshes.Sum(mesh => mesh.Length), equation.Meshes.Length > 1, group, channels);
    private readonly HashSet<GapChannel> _solved = [];

    /// <returns>A search that did not converge, or null.</returns>
    public Search? Solve()
    {
        using var whole = NewOperator(equation.Meshes, channels);
        List<ChannelEquation> Open() => whole.Equations.FindAll(open => !_solved.Contains(open.Channel));
        SolveOnPart([.. whole.Equations.Where(open => open.IsSparse && !known.Has(open)).Select(open => open.Channel)]);
        if (whole.Equations.FindAll(known.Has) is { Count: > 0 } close)
            Run(whole, close, KrylovRoom.CloseVectors, MostCloseSteps);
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

    private GapOperator NewOperator(GapMesh[] meshes, List<GapChannel> wanted) =>
        new(meshes, group, wanted, equation.InChannel, _workspace);

    // Δ = −PF is often confined to a small part of the mesh. The equation on that part leaves few steps for the whole.
    private void SolveOnPart(List<GapChannel> wanted)
    {
        if (wanted.Count == 0 || (equation.Meshes[0].HoldingGap(accuracy, _t) is var sides
            && 3.0 * sides[0] * sides[1] * sides[2] > equation.Meshes[0].Bonds.Sites))
            return;
        using var owner = new Owner();
        using var part = NewOperator(Array.ConvertAll(equation.Meshes, mesh => mesh.CutOff(sides, owner)), wanted);
        part.Begin(part.Equations, _room.Vectors(part.Equations), accuracy / 4, known);
        Iterate(part, MostStepsOnPart);
    }

    private Search? Run(GapOperator whole, List<ChannelEquation> equations, int vectors, int mostSteps)
    {
        whole.Begin(equations, vectors, accuracy / 2, known);
        Iterate(whole, mostSteps);
        var converged = whole.Searches.FindAll(search => search.Arnoldi.IsConverged);
        var wanted = converged.FindAll(search => search.Arnoldi.Value + (10 * search.Arnoldi.Residual) >= Rival(whole));
        _solved.UnionWith(converged.Select(search => search.Channel));
        if (wanted.Count > 0)
        {
            whole.FindAmplitudes(wanted);
            accept(wanted, whole);
        }

        return whole.Searches.Find(search => !search.Arnoldi.IsConverged);
    }

    private void Iterate(GapOperator running, int mostSteps)
    {
        running.Iterate(mostSteps, () => Rival(running));
        foreach (var search in running.Searches)
        {
            search.Arnoldi.Stop();
            known.Keep(search, 0, running.Meshes, _t);
        }
    }

    private double Rival(GapOperator running) =>
        equation.Rival(running.Searches.Where(search => search.Arnoldi.IsConverged).Select(search => search.Arnoldi.Value));
}
