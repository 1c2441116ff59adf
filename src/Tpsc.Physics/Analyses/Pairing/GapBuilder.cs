using System.Numerics;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Naming;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Symmetries;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>
/// Unfolds the leading gaps to the whole zone. At ω = πT a gap is positive on the first of its largest bonds, and its
/// largest element over the zone has size 1. A triplet is divided by i, which makes it Hermitian like a singlet.
/// </summary>
internal sealed class GapBuilder(Solution solution)
{
    private const int MostBonds = 8;

    // Bonds count as large down to this share of the largest, and as equal within this one.
    private const double Large = 0.25, Tie = 1e-4;

    private readonly Workspace _workspace = solution.Attempt.Workspace;
    private readonly BondMesh _mesh = new(solution.Sampling.Zone, solution.Attempt.Workspace);
    private readonly int _frequencies = Frequencies(solution.Point);

    public static int Frequencies(Point point) => Math.Max(point.FieldFrequencies, 1);

    /// <summary>Δ_ab(k, iω), and its largest bonds.</summary>
    public (Complex[] Values, NamedValues[] Bonds) Unfold(Eigenvector gap)
    {
        var (values, space) = (new Complex[_frequencies * _mesh.Count], gap.Equation.Spaces[0]);
        List<(Bond Bond, double Value)> largest = [];
        using NodeArray block = new(space.Count, Simd.Width), onBonds = space.Mesh.NewArray(Simd.Width);
        for (int first = 0; first < _frequencies; first += Simd.Width)
        {
            gap.Equation.Interpolate(gap, block, first, _frequencies);
            ChannelSpace.Spread([(space, block)], onBonds, _workspace);
            largest = first == 0 ? LargestBonds(space.Mesh, onBonds) : largest;
            var functions =
                from m in Enumerable.Range(first, Math.Min(Simd.Width, _frequencies - first))
                from element in Enumerable.Range(0, _mesh.Elements)
                select (m, element);
            foreach (var some in functions.Chunk(2 * Simd.Width))
                Transform(values, space.Mesh, onBonds, some);
        }

        double norm = 0;
        foreach (var value in values.AsSpan(0, _mesh.Count))
            norm = Math.Max(norm, (value.Real * value.Real) + (value.Imaginary * value.Imaginary));
        var factor = (gap.Value.Spin == Order.Singlet ? 1 : -Complex.ImaginaryOne)
            * (Math.Sign(largest[0].Value) / Math.Sqrt(norm));
        foreach (ref var value in values.AsSpan())
            value = _mesh.Orbitals == 1 ? (value * factor).Real : value * factor;
        return (values, [.. largest.Select(bond => new PairBond
        {
            R = Position(bond.Bond),
            From = bond.Bond.A,
            To = bond.Bond.B,
            Amplitude = bond.Value / largest[0].Value,
        }.Values)]);
    }

    /// <summary>Gathers the arrays, and adds the free bands with each one's gap u†Δu at ω = πT.</summary>
    public GapArrays Build(Dictionary<Order, Complex[]> gaps)
    {
        var (band, size) = (solution.Sampling.Band, _mesh.Orbitals);
        double[] energies = new double[size * _mesh.Sites];
        var inBands = gaps.ToDictionary(gap => gap.Key, _ => new double[energies.Length]);
        (Complex[] Orbitals, double[] Bands)[] both = [.. gaps.Select(gap => (gap.Value, inBands[gap.Key]))];
        _workspace.For(_mesh.Sites, _mesh.Zone.Piece, (start, end) =>
        {
            for (int k = start; k < end; k++)
            {
                var (_, _, x, y, z) = _mesh[k];
                var unfolding = _mesh.Zone.Locate(x, y, z);
                for (int n = 0; n < size; n++)
                {
                    int index = ((size - 1 - n) * _mesh.Sites) + k;
                    energies[index] = band.Energies[(unfolding.Point * size) + n] - solution.Attempt.Free.Sea.Mu;
                    var projector = size == 1 ? default
                        : unfolding.Of(Projector(band.Modes, unfolding.Point, n));
                    foreach (var (gap, inBand) in both)
                    {
                        for (int i = 0; i < _mesh.Elements; i++)
                            inBand[index] += (gap[(k * _mesh.Elements) + i]
                                * (size == 1 ? 1 : projector[i % size, i / size])).Real;
                    }
                }
            }
        });
        return new(_mesh.Zone.Axes.Mesh.Sides, size, _frequencies, solution.Point.T, energies, gaps, inBands);
    }

    private static SmallMatrix Projector(HermitianModes modes, int point, int n) => SmallMatrix.Of(modes.Size, (a, b) =>
        modes.Vectors[(((point * modes.Size) + a) * modes.Size) + n]
            * Complex.Conjugate(modes.Vectors[(((point * modes.Size) + b) * modes.Size) + n]));

    // Some elements at some frequencies go from the gap's own mesh to the solution's, and there share one transform.
    private void Transform(Complex[] values, BondMesh own, NodeArray onBonds, (int M, int Element)[] functions)
    {
        using var whole = new NodeArray(_mesh.Sites, functions.Length);
        whole.Clear(_workspace);
        _workspace.For(own.Sites, (start, end) =>
        {
            for (int site = start; site < end; site++)
            {
                for (int i = 0, target = _mesh.IndexOf(own[site]); i < functions.Length; i++)
                    whole[target, i] = own.At(onBonds, (functions[i].Element * own.Sites) + site, functions[i].M % Simd.Width);
            }
        });
        _mesh.ToMomentum(whole, _workspace);
        _workspace.For(_mesh.Sites, (start, end) =>
        {
            for (int k = start; k < end; k++)
            {
                for (int i = 0, opposite = _mesh.Opposite(k); i < functions.Length; i++)
                {
                    double here = whole[k, i], there = whole[opposite, i];
                    values[(functions[i].M * _mesh.Count) + (k * _mesh.Elements) + functions[i].Element] =
                        new((here + there) / 2, (here - there) / 2);
                }
            }
        });
    }

    // Among equal bonds, the lower orbitals come first, and then the R with the larger components. A bond stands for
    // its reverse.
    private List<(Bond Bond, double Value)> LargestBonds(BondMesh mesh, NodeArray whole)
    {
        double[] sizes = new double[mesh.Count];
        for (int index = 0; index < sizes.Length; index++)
            sizes[index] = Math.Abs(mesh.At(whole, index));
        double top = sizes.Max();
        List<int> large = [.. Enumerable.Range(0, sizes.Length).Where(index => sizes[index] >= Large * top)];
        List<(Bond, double)> bonds = [];
        while (large.Count > 0 && bonds.Count < MostBonds)
        {
            double size = large.Max(index => sizes[index]);
            int next = large.Where(index => sizes[index] >= size - (Tie * top)).MinBy(index =>
            {
                int[] r = [.. Position(mesh[index]), 0, 0];
                return (index / mesh.Sites, -r[0], -r[1], -r[2]);
            });
            bonds.Add((mesh[next], mesh.At(whole, next)));
            large.RemoveAll(index => index == next || index == mesh.IndexOf(mesh[next].Reverse));
        }

        return bonds;
    }

    // R on the user's axes.
    private int[] Position(Bond bond)
    {
        var axes = _mesh.Zone.Axes;
        int[] own = [bond.X, bond.Y, bond.Z], r = new int[3];
        for (int axis = 0; axis < 3; axis++)
            r[axes.LatticeAxis(axis)] = own[axis];
        if (axes.Model.OwnAxes is { } rows)
            (r[0], r[1], r[2]) = IntegerMatrix.Apply(IntegerMatrix.Transposed(rows), r[0], r[1], r[2]);
        return r[..axes.Lattice.Dimension];
    }
}
