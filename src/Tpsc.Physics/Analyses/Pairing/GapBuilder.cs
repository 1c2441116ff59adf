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
internal sealed class GapBuilder(Solution solution, BondMesh mesh)
{
    private const int MostBonds = 8;

    // Bonds count as large down to this share of the largest, and as equal within this one.
    private const double Large = 0.25, Tie = 1e-4;

    private readonly Threads _threads = solution.Attempt.Threads;
    private readonly int _frequencies = Frequencies(solution.Point);

    public static int Frequencies(Point point) => Math.Max(point.FieldFrequencies, 1);

    /// <summary>Δ_ab(k, iω), and its largest bonds.</summary>
    public (Complex[] Values, NamedValues[] Bonds) Unfold(Eigenvector gap)
    {
        var values = new Complex[_frequencies * mesh.Count];
        List<(int Index, double Value)> largest = [];
        using NodeArray block = new(gap.Equation.Spaces[0].Count, Simd.Width), whole = mesh.NewArray(Simd.Width);
        for (int first = 0; first < _frequencies; first += Simd.Width)
        {
            gap.Equation.Interpolate(gap, block, first, _frequencies);
            ChannelSpace.Spread([(gap.Equation.Spaces[0], block)], whole, _threads);
            largest = first == 0 ? LargestBonds(whole) : largest;
            mesh.ToMomentum(whole, _threads);
            Store(values, whole, first);
        }

        double norm = 0;
        foreach (var value in values.AsSpan(0, mesh.Count))
            norm = Math.Max(norm, (value.Real * value.Real) + (value.Imaginary * value.Imaginary));
        var factor = (gap.Value.Spin == Order.Singlet ? 1 : -Complex.ImaginaryOne)
            * (Math.Sign(largest[0].Value) / Math.Sqrt(norm));
        foreach (ref var value in values.AsSpan())
            value = mesh.Orbitals == 1 ? (value * factor).Real : value * factor;
        return (values, [.. largest.Select(bond => new PairBond
        {
            R = Position(mesh[bond.Index]),
            From = mesh[bond.Index].A,
            To = mesh[bond.Index].B,
            Amplitude = bond.Value / largest[0].Value,
        }.Values)]);
    }

    /// <summary>Gathers the arrays, and adds the free bands with each one's gap u†Δu at ω = πT.</summary>
    public GapArrays Build(Dictionary<Order, Complex[]> gaps)
    {
        var (band, size) = (solution.Sampling.Band, mesh.Orbitals);
        double[] energies = new double[size * mesh.Sites];
        var inBands = gaps.ToDictionary(gap => gap.Key, _ => new double[energies.Length]);
        (Complex[] Orbitals, double[] Bands)[] both = [.. gaps.Select(gap => (gap.Value, inBands[gap.Key]))];
        _threads.For(mesh.Sites, mesh.Zone.Piece, (start, end) =>
        {
            for (int k = start; k < end; k++)
            {
                var (_, _, x, y, z) = mesh[k];
                var unfolding = mesh.Zone.Locate(x, y, z);
                for (int n = 0; n < size; n++)
                {
                    int index = ((size - 1 - n) * mesh.Sites) + k;
                    energies[index] = band.Energies[(unfolding.Point * size) + n] - solution.Attempt.Free.Sea.Mu;
                    var projector = size == 1 ? default
                        : unfolding.Of(Projector(band.Modes, unfolding.Point, n));
                    foreach (var (gap, inBand) in both)
                    {
                        for (int i = 0; i < mesh.Elements; i++)
                            inBand[index] += (gap[(k * mesh.Elements) + i]
                                * (size == 1 ? 1 : projector[i % size, i / size])).Real;
                    }
                }
            }
        });
        return new(mesh.Zone.Axes.Mesh.Sides, size, _frequencies, solution.Point.T, energies, gaps, inBands);
    }

    private static SmallMatrix Projector(HermitianModes modes, int point, int n) => SmallMatrix.Of(modes.Size, (a, b) =>
        modes.Vectors[(((point * modes.Size) + a) * modes.Size) + n]
            * Complex.Conjugate(modes.Vectors[(((point * modes.Size) + b) * modes.Size) + n]));

    private void Store(Complex[] values, NodeArray whole, int first) => _threads.For(mesh.Sites, (start, end) =>
    {
        for (int k = start; k < end; k++)
        {
            int opposite = mesh.Opposite(k);
            for (int m = first; m < Math.Min(first + Simd.Width, _frequencies); m++)
            {
                for (int element = 0; element < mesh.Elements; element++)
                {
                    int node = (element * Simd.Width) + m - first;
                    double here = whole[k, node], there = whole[opposite, node];
                    values[(m * mesh.Count) + (k * mesh.Elements) + element] =
                        new((here + there) / 2, (here - there) / 2);
                }
            }
        }
    });

    // Among equal bonds, the lower orbitals come first, and then the R with the larger components. A bond stands for
    // its reverse.
    private List<(int Index, double Value)> LargestBonds(NodeArray whole)
    {
        double[] sizes = new double[mesh.Count];
        for (int index = 0; index < sizes.Length; index++)
            sizes[index] = Math.Abs(mesh.At(whole, index));
        double top = sizes.Max();
        List<int> large = [.. Enumerable.Range(0, sizes.Length).Where(index => sizes[index] >= Large * top)];
        List<(int, double)> bonds = [];
        while (large.Count > 0 && bonds.Count < MostBonds)
        {
            double size = large.Max(index => sizes[index]);
            int next = large.Where(index => sizes[index] >= size - (Tie * top)).MinBy(index =>
            {
                int[] r = [.. Position(mesh[index]), 0, 0];
                return (index / mesh.Sites, -r[0], -r[1], -r[2]);
            });
            bonds.Add((next, mesh.At(whole, next)));
            large.RemoveAll(index => index == next || index == mesh.IndexOf(mesh[next].Reverse));
        }

        return bonds;
    }

    // R on the user's axes.
    private int[] Position(Bond bond)
    {
        var axes = mesh.Zone.Axes;
        int[] own = [bond.X, bond.Y, bond.Z], r = new int[3];
        for (int axis = 0; axis < 3; axis++)
            r[axes.LatticeAxis(axis)] = own[axis];
        if (axes.Model.OwnAxes is { } rows)
            (r[0], r[1], r[2]) = IntegerMatrix.Apply(IntegerMatrix.Transposed(rows), r[0], r[1], r[2]);
        return r[..axes.Lattice.Dimension];
    }
}
