using Tpsc.Physics.Kernels;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>
/// The step from the gap to the pair amplitude on one mesh, F = (GΔG† + G†ΔG)/2, with G in units of 1/T. For one band that
/// is |G|²Δ. G is the dressed one if the method has a self-energy.
/// </summary>
internal sealed class PairBubble : IDisposable
{
    private readonly Workspace _workspace;
    private readonly OrbitalZone _zone;

    // At the irreducible points: |G|² for one band, and for several the Hermitian A and B of G = A + iB.
    private readonly NodeArray[] _factors;
    private int[]? _points;
    private UnfoldedMatrices? _matrices;
    private double[]? _reach;

    private PairBubble(OrbitalZone zone, NodeArray[] factors, Workspace workspace) =>
        (Mesh, _zone, _factors, _workspace) = (new(zone, workspace), zone, factors, workspace);

    public BondMesh Mesh { get; }

    /// <summary>At each node, the mean of |G|² over the irreducible points.</summary>
    public double[] Weights { get; private init; } = [];

    /// <param name="sampling">The solution's mesh, or its core.</param>
    /// <param name="omegas">Frequencies βω to use in place of its nodes.</param>
    public static PairBubble Of(Solution solution, Sampling sampling, double[]? omegas)
    {
        var (zone, workspace, sigma) = (sampling.Zone, solution.Attempt.Workspace, solution.Dyson?.Sigma);
        double mu = solution.Dyson?.Mu ?? solution.Attempt.Free.Sea.Mu;
        double[] frequencies = omegas ?? sampling.Nodes.FermionicFrequencies;
        using var owner = new Owner();
        NodeArray a = owner.Add(new NodeArray(zone.Capacity, frequencies.Length)),
            b = owner.Add(new NodeArray(zone.Capacity, frequencies.Length));
        DysonArrays dyson = new(a, b, sampling.Band.Hamiltonians, zone.Size, sampling.Beta, frequencies);
        if (sigma is not null && omegas is null)
        {
            dyson = dyson with { SigmaRe = sampling.Of(sigma.Re), SigmaIm = sampling.Of(sigma.Im) };
        }
        else if (sigma is not null)
        {
            PairingKernels.Map(a, sampling.Basis.RealAt(frequencies), sigma.Re, zone.Count * zone.Elements);
            PairingKernels.Map(b, sampling.Basis.ImaginaryAt(frequencies), sigma.Im, zone.Count * zone.Elements);
        }

        double[] squares = workspace.Sum(zone.Count, a.Nodes, (start, end, sums) =>
        {
            int first = start * zone.Elements, last = end * zone.Elements;
            if (sigma is null)
                Array.ForEach([a, b], part => part.Clear(first, last));
            DysonKernels.Solve(a, b, dyson, mu, mu, lessFree: false, start, end);
            PairingKernels.AddProducts(sums, a, a, first, last);
            PairingKernels.AddProducts(sums, b, b, first, last);
            if (zone.Size == 1)
                PairingKernels.SquaredSize(a, a, b, start, end);
        }, zone.Piece);
        return new(zone, TakeOver(zone.Size == 1 ? [a] : [a, b]), workspace)
        {
            Weights = Array.ConvertAll(squares, square => square / zone.Count),
        };
    }

    /// <summary>Δ(r, iω) becomes F(r, iω).</summary>
    public void Apply(NodeArray values)
    {
        Mesh.ToMomentum(values, _workspace);
        if (Mesh.Orbitals == 1)
        {
            int[] points = _points ??= Array.ConvertAll(Mesh.Identity, k => Mesh[k] is var (_, _, x, y, z) ? _zone.K.PointOf(x, y, z) : 0);
            _workspace.For(Mesh.Sites, (start, end) => PairingKernels.MultiplyMapped(values, _factors[0], points, start, end));
        }
        else
        {
            var matrices = _matrices ??= new(Mesh, _zone, _workspace);
            _workspace.For(matrices.Count, _zone.Piece, (start, end) => matrices.Sandwich(values, _factors[0], _factors[1], start, end));
        }

        Mesh.ToSpace(values, _workspace);
    }

    /// <summary>The transform of |G|², or of the part of G that falls off alike, on the irreducible bonds at ω = πT.</summary>
    public double[] Reach()
    {
        if (_reach is not null)
            return _reach;
        using var kernel = new NodeArray(_zone.Capacity, 1);
        _workspace.For(_zone.Count * _zone.Elements, (start, end) => PairingKernels.Scale(kernel, 1, _factors[^1], start, end));
        _zone.ToSpace(kernel, _workspace);
        return _reach = [.. Enumerable.Range(0, _zone.Bonds).Select(bond => kernel[bond, 0])];
    }

    /// <summary>The same step on a smaller mesh, beyond whose cell G(r) is cut off.</summary>
    /// <param name="sampling">That which this bubble was made of.</param>
    public PairBubble CutOff(int[] sides, Sampling sampling)
    {
        int[] latticeSides = new int[3];
        for (int axis = 0; axis < 3; axis++)
            latticeSides[_zone.Axes.LatticeAxis(axis)] = sides[axis];
        var part = new OrbitalZone(new(_zone.Axes.Model, latticeSides), _workspace);
        using var field = new LatticeField(sampling, Statistics.Fermionic, Domain.SpaceAndTime);
        var inSpace = field.Forward;
        using var owner = new Owner();
        var factors = Array.ConvertAll(_factors, factor =>
        {
            _workspace.For(_zone.Count * _zone.Elements, (start, end) => PairingKernels.Scale(inSpace, 1, factor, start, end));
            _zone.ToSpace(inSpace, _workspace);
            return owner.Add(field.InMomentum(inSpace, part, _workspace));
        });
        return new(part, TakeOver(factors), _workspace);
    }

    public void Dispose() => Array.ForEach(_factors, factor => factor.Dispose());

    // New arrays with the same values, which outlive the owner of these.
    private static NodeArray[] TakeOver(NodeArray[] arrays) => Array.ConvertAll(arrays, array =>
    {
        var kept = new NodeArray(array.Points, array.Nodes);
        kept.Exchange(array);
        return kept;
    });
}
