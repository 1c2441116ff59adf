using System.Numerics;
using System.Runtime.CompilerServices;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Zones;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>
/// The pair bubble of several orbitals. It keeps the zone's <see cref="Unfolding"/> for one of each two opposite wave
/// vectors, so that G needs storing only at the irreducible points.
/// </summary>
internal sealed unsafe class UnfoldedMatrices
{
    private readonly int _size;
    private readonly (int K, int Opposite, int Point, int[] Images, bool Reversed)[] _pairs;

    // For each pair, the factor that each element of the unfolded matrix has.
    private readonly Complex[] _phases;

    public UnfoldedMatrices(BondMesh mesh, OrbitalZone zone, Workspace workspace)
    {
        int[] half = [.. mesh.Identity.Where(k => k <= mesh.Opposite(k))];
        (_size, _phases) = (zone.Size, new Complex[(long)half.Length * zone.Elements]);
        _pairs = new (int, int, int, int[], bool)[half.Length];
        var ones = SmallMatrix.Of(_size, (_, _) => 1);
        workspace.For(half.Length, (start, end) =>
        {
            for (int pair = start; pair < end; pair++)
            {
                var (_, _, x, y, z) = mesh[half[pair]];
                var unfolding = zone.Locate(x, y, z);
                _pairs[pair] = (half[pair], mesh.Opposite(half[pair]), unfolding.Point, unfolding.Symmetry!.Images, unfolding.Reversed);
                var phases = unfolding.Of(ones);
                for (int i = 0; i < zone.Elements; i++)
                    _phases[(pair * zone.Elements) + i] = phases[i / _size, i % _size];
            }
        });
    }

    /// <summary>The number of pairs of wave vectors.</summary>
    public int Count => _pairs.Length;

    /// <summary>Δ ← (GΔG† + G†ΔG)/2 on a range of pairs, where Δ is a Hartley transform on a <see cref="BondMesh"/>.</summary>
    /// <param name="a">G = A + iB at the irreducible points.</param>
    [MethodImpl(Hot)]
    public void Sandwich(NodeArray gap, NodeArray a, NodeArray b, int start, int end)
    {
        int n = _size, elements = n * n;
        nint stride = gap.Points;
        using var buffer = NativeBuffer.Rent(12L * elements * Width);
        ComplexLanes* delta = (ComplexLanes*)buffer.Data, green = delta + elements, adjoint = green + elements,
            half = adjoint + elements, first = half + elements, second = first + elements;
        for (int block = 0; block < a.Blocks; block++)
        {
            var values = gap.Block(block * elements);
            for (int pair = start; pair < end; pair++)
            {
                var (k, opposite, point, images, reversed) = _pairs[pair];
                LaneMatrices.Unpack(half, a.Block(block) + (point * elements), b.Block(block) + (point * elements), n);
                for (int row = 0; row < n; row++)
                {
                    for (int column = 0; column < n; column++)
                    {
                        int to = (images[row] * n) + images[column];
                        var phase = _phases[(pair * elements) + to];
                        green[to] = half[reversed
                            ? (column * n) + row
                            : (row * n) + column] * new ComplexLanes(All(phase.Real), All(phase.Imaginary));
                        adjoint[(images[column] * n) + images[row]] = ComplexLanes.Conjugate(green[to]);
                    }
                }

                // 2 Δ(k) = H(k) + H(−k) + i [H(k) − H(−k)].
                for (int i = 0; i < elements; i++)
                    delta[i] = new(values[(i * stride) + k] + values[(i * stride) + opposite],
                        values[(i * stride) + k] - values[(i * stride) + opposite]);
                LaneMatrices.Multiply(half, green, delta, n);
                LaneMatrices.Multiply(first, half, adjoint, n);
                LaneMatrices.Multiply(half, adjoint, delta, n);
                LaneMatrices.Multiply(second, half, green, n);
                for (int i = 0; i < elements; i++)
                {
                    var f = (first[i] + second[i]) * All(0.25);
                    values[(i * stride) + opposite] = f.Re - f.Im;
                    values[(i * stride) + k] = f.Re + f.Im;
                }
            }
        }
    }
}
