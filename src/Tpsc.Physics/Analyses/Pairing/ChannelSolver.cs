using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>Finds the largest eigenvalue of each of some channels of one group, as many at a time as the memory holds.</summary>
/// <param name="accuracy">The residual to reach, relative to the larger of 1 and the eigenvalue.</param>
/// <param name="accept">Takes searches whose bases hold the eigenvector and its F, and the operator that has made F.</param>
internal sealed class ChannelSolver(
    GapEquation equation, GapSymmetries group, List<GapChannel> channels, double accuracy, Action<List<Search>, GapOperator> accept)
{
    private const int MostCloseSteps = 80, UsualSteps = 150, MostSteps = 3000;

    private readonly Threads _threads = equation.Attempt.Threads;
    private readonly KrylovRoom _room = new(equation.Meshes.Sum(mesh => (double)mesh.Bonds.Count * mesh.Nodes.Count), group, channels);
    private readonly HashSet<GapChannel> _solved = [];

    /// <returns>A search that did not converge, or null.</returns>
    public Search? Solve()
    {
        using var whole = NewOperator(equation.Meshes);
        List<ChannelEquation> Open() => whole.Equations.FindAll(open => !_solved.Contains(open.Channel));
        if (StartClose(whole))
            Run(whole, MostCloseSteps);
        foreach (var (batch, vectors) in _room.Batches(Open()))
        {
            bool canGrow = batch.Exists(open => _room.Longest(open) >= 2 * vectors);
            whole.Begin(batch, vectors, accuracy / 2);
            if (Run(whole, canGrow ? UsualSteps : MostSteps) is { } failed && !canGrow)
                return failed;
        }

        // On a small cold mesh a channel can be repulsive throughout. Its top then lies among the many eigenvalues next
        // to 0.
        foreach (var open in Open())
        {
            whole.Begin([open], _room.Longest(open), accuracy / 2);
            if (Run(whole, MostSteps) is { } failed)
                return failed;
        }

        return null;
    }

    private GapOperator NewOperator(GapMesh[] meshes) => new(meshes, group, channels, equation.InChannel, _threads);

    // Δ = −PF is often confined to a small part of the mesh. The equation on that part leaves few steps for the whole.
    private bool StartClose(GapOperator whole)
    {
        int[] sides = equation.Meshes[0].Confining(accuracy, equation.Attempt.Point.T);
        if (3.0 * sides[0] * sides[1] * sides[2] > equation.Meshes[0].Bonds.Sites)
            return false;
        using var owner = new Owner();
        Dictionary<GapChannel, (ChannelSpace[] Spaces, Kernels.NodeArray[] Values)> found = [];
        using (var part = NewOperator(Array.ConvertAll(equation.Meshes, mesh => owner.Add(mesh.CutOff(sides)))))
        {
            part.Begin(part.Equations, _room.Vectors(part.Equations), accuracy / 4);
            part.Iterate(UsualSteps, () => Rival(part));
            foreach (var search in part.Searches.Where(search => search.Arnoldi is { IsConverged: true, Value: > 0 }))
                found[search.Channel] = (search.Equation.Spaces, Array.ConvertAll(search.Basis.Copy(0), owner.Add));
        }

        if (found.Count == 0)
            return false;
        whole.Begin(whole.Equations.FindAll(open => found.ContainsKey(open.Channel)), KrylovRoom.CloseVectors, accuracy / 2, search =>
        {
            var (spaces, values) = found[search.Channel];
            foreach (var (level, space) in search.Equation.Spaces.Index())
                space.Embed(search.Basis[0][level], spaces[level], values[level]);
        });
        return true;
    }

    private Search? Run(GapOperator whole, int mostSteps)
    {
        whole.Iterate(mostSteps, () => Rival(whole));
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

    private double Rival(GapOperator running) =>
        equation.Rival(running.Searches.Where(search => search.Arnoldi.IsConverged).Select(search => search.Arnoldi.Value));
}
