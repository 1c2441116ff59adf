using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Symmetries;
using static System.FormattableString;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>One channel's Krylov space.</summary>
internal sealed record Search(ChannelEquation Equation, KrylovBasis Basis, Arnoldi Arnoldi)
{
    public GapChannel Channel => Equation.Channel;
}

/// <summary>
/// The right-hand side of the gap equation, on a mesh and its core if it has one. Each channel has a Krylov space of its
/// own. The equation is linear and keeps them apart, so their sum goes through the transforms, and is then parted by
/// projection.
/// </summary>
internal sealed class GapOperator : IDisposable
{
    // On a mesh of this size the equation takes long enough for a user to wonder.
    private const int ManySites = 100_000, StepsPerReport = 10;

    private readonly Workspace _workspace;

    // The sum of the channels' gaps or pair amplitudes, on every bond of each mesh.
    private readonly NodeArray[] _sums;
    private readonly bool[] _hasHoles;
    private readonly int[][] _wrapped;

    /// <param name="equation">Makes the equation of a channel that the mesh allows.</param>
    public GapOperator(
        GapMesh[] meshes, GapSymmetries group, List<GapChannel> channels,
            Func<ChannelSpace[], GapMesh[], ChannelEquation> equation, Workspace workspace)
    {
        (Meshes, Group, _workspace) = (meshes, group, workspace);
        var orbits = Array.ConvertAll(meshes, mesh => BondOrbits.Of(mesh.Bonds, group, workspace));
        Equations = channels.ConvertAll(channel =>
            meshes.Zip(orbits, (mesh, kinds) => new ChannelSpace(channel, mesh.Bonds, kinds)).ToArray())
            .FindAll(spaces => Array.TrueForAll(spaces, space => space.Count > 0))
            .ConvertAll(spaces => equation(spaces, meshes));
        _hasHoles = Array.ConvertAll(meshes, mesh => !group.Keeps(mesh.Bonds.Sides));
        _wrapped = [.. meshes.Zip(orbits, (mesh, kinds) => mesh.Exchange is null ? [] : Wrapped(mesh, kinds))];
        _sums = Array.ConvertAll(meshes, mesh => mesh.Bonds.NewArray(mesh.Nodes.Count));
    }

    public GapMesh[] Meshes { get; }

    public GapSymmetries Group { get; }

    public List<ChannelEquation> Equations { get; }

    /// <summary>The searches that have not been disposed.</summary>
    public List<Search> Searches { get; } = [];

    /// <summary>Replaces the searches by new ones, from known gaps or else from those of pseudo-random pair amplitudes.</summary>
    public void Begin(List<ChannelEquation> equations, int vectors, double accuracy, KnownGaps known)
    {
        EndSearches();
        List<(ChannelEquation, NodeArray[])> random = [];
        foreach (var equation in equations)
        {
            var basis = new KrylovBasis([.. equation.Spaces.Zip(Meshes, (space, mesh) => (space.Count, mesh.Nodes.Count))],
                vectors, _workspace);
            bool isKnown = known.Has(equation);
            Searches.Add(new(equation, basis, new(basis, accuracy, isKnown)));
            if (isKnown)
                known.Start(Searches[^1], Meshes);
            if (isKnown && basis.Norm(0) > 0)
                continue;
            equation.Randomize(basis[0]);
            random.Add((equation, basis[0]));
        }

        if (random.Count > 0)
            FindGaps(random);
        Searches.ForEach(search => search.Arnoldi.Begin());
    }

    /// <summary>Steps until each search has converged, or has taken this many steps.</summary>
    /// <param name="rival">Gives <see cref="Arnoldi.Rival"/>.</param>
    public void Iterate(int mostSteps, Func<double> rival)
    {
        for (int step = 0; step < mostSteps; step++)
        {
            var open = Searches.FindAll(search => !search.Arnoldi.IsConverged);
            if (open.Count == 0)
                return;
            if (step % StepsPerReport == 0 && Meshes[0].Bonds.Sites >= ManySites)
                _workspace.Report(Invariant(
                    $"gap equation on {Meshes[0].Bonds.Sites} sites, step {step + 1}: {string.Join(", ", open.Select(search => search.Channel.Label))} to go"));
            FindAmplitudes(open);
            FindGaps(open.ConvertAll(search => (search.Equation, search.Arnoldi.Output)));
            foreach (var (_, _, arnoldi) in open)
            {
                arnoldi.Rival = rival();
                arnoldi.Advance();
            }
        }
    }

    /// <summary>Each search's output becomes the F of its input.</summary>
    public void FindAmplitudes(List<Search> searches)
    {
        foreach (var (level, mesh) in Meshes.Index())
        {
            OnEveryBond(
                level,
                searches.ConvertAll(search => (search.Equation, search.Arnoldi.Input)),
                mesh.Bubble.Apply,
                searches.ConvertAll(search => (search.Equation, search.Arnoldi.Output)));
        }
    }

    /// <inheritdoc cref="ChannelEquation.Apply"/>
    public List<Dictionary<int, double>> FindGaps(List<(ChannelEquation Equation, NodeArray[] Values)> gaps) => ChannelEquation.Apply(gaps, level =>
    {
        NodeArray? Of(Order spin) => gaps.Exists(gap => gap.Equation.Channel.Spin == spin) ? Meshes[level].Interactions[spin] : null;
        void Exchange(NodeArray sum)
        {
            Meshes[level].Exchange!.Multiply(sum, Of(Order.Singlet), Of(Order.Triplet), _workspace);
            Meshes[level].Bonds.Clear(sum, _wrapped[level]);
        }

        OnEveryBond(level, gaps, Exchange, gaps);
    });

    public void Dispose()
    {
        EndSearches();
        Array.ForEach(_sums, sum => sum.Dispose());
    }

    // The bonds whose orbits wrap around a cell that was cut from a larger one. P is not symmetric on those, and would
    // let the channels leak into each other.
    private int[] Wrapped(GapMesh mesh, List<BondOrbits> kinds)
    {
        bool Wraps(Bond bond) => mesh.Bonds[mesh.Bonds.IndexOf(bond)] is var inside
            && ((inside.X != bond.X && mesh.IsCutAlong(0)) || (inside.Y != bond.Y && mesh.IsCutAlong(1))
                || (inside.Z != bond.Z && mesh.IsCutAlong(2)));
        return !Enumerable.Range(0, 3).Any(mesh.IsCutAlong) ? [] :
        [
            .. kinds.SelectMany(kind => kind.Bonds.Chunk(kind.Size))
                .Where(orbit =>
                    Enumerable.Range(0, Group.Operations).Any(operation => Wraps(Group.Move(operation, mesh.Bonds[orbit[0]], out _))))
                .SelectMany(orbit => orbit),
        ];
    }

    private void OnEveryBond(
        int level,
        List<(ChannelEquation Equation, NodeArray[] Values)> from,
        Action<NodeArray> action,
        List<(ChannelEquation Equation, NodeArray[] Values)> to)
    {
        if (_hasHoles[level])
            _sums[level].Clear(_workspace);
        ChannelSpace.Spread(from.ConvertAll(gap => (gap.Equation.Spaces[level], gap.Values[level])), _sums[level], _workspace);
        action(_sums[level]);
        ChannelSpace.Project(to.ConvertAll(gap => (gap.Equation.Spaces[level], gap.Values[level])), _sums[level], _workspace);
    }

    private void EndSearches()
    {
        Searches.ForEach(search => search.Basis.Dispose());
        Searches.Clear();
    }
}
