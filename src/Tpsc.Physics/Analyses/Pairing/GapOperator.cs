using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using static System.FormattableString;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>One channel's Krylov space.</summary>
internal sealed record Search(ChannelEquation Equation, KrylovBasis Basis, Arnoldi Arnoldi)
{
    public Channel Channel => Equation.Space.Channel;

    public (ChannelSpace, NodeArray) Input => (Equation.Space, Arnoldi.Input);

    public (ChannelSpace, NodeArray) Output => (Equation.Space, Arnoldi.Output);
}

/// <summary>
/// The right-hand side of the gap equation on one mesh. Each channel has a Krylov space of its own. The equation is
/// linear and keeps them apart, so their sum goes through the transforms, and is then parted by projection.
/// </summary>
internal sealed class GapOperator : IDisposable
{
    // On a mesh of this size the equation takes long enough for a user to wonder.
    private const int ManySites = 100_000, StepsPerReport = 10;

    private readonly PairBubble _bubble;
    private readonly Threads _threads;
    private readonly int _nodes;

    /// <param name="equation">Makes the equation of a channel that the mesh allows.</param>
    public GapOperator(
        PairBubble bubble, GapSymmetries group, List<Channel> channels, Converter<ChannelSpace, ChannelEquation> equation, Threads threads)
    {
        (_bubble, _threads, _nodes, Group) = (bubble, threads, bubble.Nodes, group);
        var orbits = BondOrbits.Of(Mesh, group, threads);
        Equations = channels.ConvertAll(channel => new ChannelSpace(channel, Mesh, orbits))
            .FindAll(space => space.Count > 0).ConvertAll(equation);
        Sum = Mesh.NewArray(_nodes);
    }

    public BondMesh Mesh => _bubble.Mesh;

    public GapSymmetries Group { get; }

    public List<ChannelEquation> Equations { get; }

    /// <summary>The sum of the channels' gaps or pair amplitudes, on every bond.</summary>
    public NodeArray Sum { get; }

    /// <summary>The searches that have not been disposed.</summary>
    public List<Search> Searches { get; } = [];

    /// <summary>
    /// Replaces the searches by new ones, from pseudo-random gaps or from the projections of <see cref="Sum"/>.
    /// </summary>
    public void Begin(List<ChannelEquation> equations, int vectors, double accuracy, bool fromSum)
    {
        EndSearches();
        foreach (var equation in equations)
        {
            var basis = new KrylovBasis(equation.Space.Count, _nodes, vectors, _threads);
            Searches.Add(new(equation, basis, new(basis, accuracy, startsClose: fromSum)));
            if (!fromSum)
                equation.Start(basis[0]);
        }

        if (fromSum)
            ChannelSpace.Project(Searches.ConvertAll(search => search.Input), Sum, _threads);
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
            if (step % StepsPerReport == 0 && Mesh.Sites >= ManySites)
                _threads.Report(Invariant(
                    $"gap equation on {Mesh.Sites} sites, step {step + 1}: {string.Join(", ", open.Select(search => search.Channel.Label))} to go"));
            FindAmplitudes(open);
            foreach (var (equation, _, arnoldi) in open)
            {
                equation.Apply(arnoldi.Output);
                arnoldi.Rival = rival();
                arnoldi.Advance();
            }
        }
    }

    /// <summary>Writes the sum of these searches' inputs to <see cref="Sum"/>.</summary>
    public void Spread(List<Search> searches)
    {
        if (!Group.Keeps(Mesh.Sides))
            Sum.Clear(_threads);
        ChannelSpace.Spread(searches.ConvertAll(search => search.Input), Sum, _threads);
    }

    /// <summary>Each search's output becomes the F of its input, and <see cref="Sum"/> holds their sum.</summary>
    public void FindAmplitudes(List<Search> searches)
    {
        Spread(searches);
        _bubble.Apply(Sum);
        ChannelSpace.Project(searches.ConvertAll(search => search.Output), Sum, _threads);
    }

    public void Dispose()
    {
        EndSearches();
        Sum.Dispose();
    }

    private void EndSearches()
    {
        Searches.ForEach(search => search.Basis.Dispose());
        Searches.Clear();
    }
}
