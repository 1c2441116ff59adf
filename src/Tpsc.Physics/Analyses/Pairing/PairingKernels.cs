using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Tpsc.Physics.Kernels;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Analyses.Pairing;

/// <summary>Some channels' coordinates on the orbits of one kind.</summary>
/// <param name="Bonds">The bonds, one orbit of <paramref name="Size"/> after another.</param>
/// <param name="Patterns">For each pattern, its value on each bond of an orbit.</param>
/// <param name="Amplitudes">
/// For each pattern, its amplitude on each orbit, in this many <paramref name="Blocks"/> of nodes.
/// </param>
internal sealed record OrbitBasis(List<int> Bonds, int Size, double[] Patterns, NodeArray[] Amplitudes, int Blocks);

/// <summary>The SIMD loops of the gap equation. A mesh array is laid out as <see cref="BondMesh"/> says.</summary>
internal static unsafe class PairingKernels
{
    /// <summary>mesh[bond] = Σ_p amplitude_p[orbit] × pattern_p[bond], on a range of orbits.</summary>
    [MethodImpl(Hot)]
    public static void Spread(NodeArray mesh, OrbitBasis basis, int start, int end)
    {
        nint count = basis.Amplitudes.Length, size = basis.Size;
        var rows = stackalloc Lanes*[(int)count];
        fixed (int* bonds = CollectionsMarshal.AsSpan(basis.Bonds))
        fixed (double* patterns = basis.Patterns)
        {
            for (int block = 0; block < basis.Blocks; block++)
            {
                var target = Rows(rows, basis, mesh, block);
                for (nint orbit = start; orbit < end; orbit++)
                {
                    // A last tile that is not full repeats its last bond.
                    for (nint m0 = 0; m0 < size; m0 += 4)
                    {
                        nint m1 = Math.Min(m0 + 1, size - 1), m2 = Math.Min(m0 + 2, size - 1),
                            m3 = Math.Min(m0 + 3, size - 1);
                        Lanes y0 = default, y1 = default, y2 = default, y3 = default;
                        double* pattern = patterns;
                        for (nint p = 0; p < count; p++, pattern += size)
                        {
                            var x = rows[p][orbit];
                            y0 = Fma(x, All(pattern[m0]), y0);
                            y1 = Fma(x, All(pattern[m1]), y1);
                            y2 = Fma(x, All(pattern[m2]), y2);
                            y3 = Fma(x, All(pattern[m3]), y3);
                        }

                        int* own = bonds + (orbit * size);
                        target[own[m0]] = y0;
                        target[own[m1]] = y1;
                        target[own[m2]] = y2;
                        target[own[m3]] = y3;
                    }
                }
            }
        }
    }

    /// <summary>amplitude_p[orbit] = Σ_bond pattern_p[bond] × mesh[bond], on a range of orbits.</summary>
    [MethodImpl(Hot)]
    public static void Project(NodeArray mesh, OrbitBasis basis, int start, int end)
    {
        nint count = basis.Amplitudes.Length, size = basis.Size;
        var rows = stackalloc Lanes*[(int)count];
        fixed (int* bonds = CollectionsMarshal.AsSpan(basis.Bonds))
        fixed (double* patterns = basis.Patterns)
        {
            for (int block = 0; block < basis.Blocks; block++)
            {
                var source = Rows(rows, basis, mesh, block);
                for (nint orbit = start; orbit < end; orbit++)
                {
                    for (nint p0 = 0; p0 < count; p0 += 3)
                    {
                        nint p1 = Math.Min(p0 + 1, count - 1), p2 = Math.Min(p0 + 2, count - 1);
                        double* first = patterns + (p0 * size), second = patterns + (p1 * size),
                            third = patterns + (p2 * size);
                        int* own = bonds + (orbit * size);
                        Lanes y0 = default, y1 = default, y2 = default;
                        for (nint m = 0; m < size; m++)
                        {
                            var x = source[own[m]];
                            y0 = Fma(x, All(first[m]), y0);
                            y1 = Fma(x, All(second[m]), y1);
                            y2 = Fma(x, All(third[m]), y2);
                        }

                        rows[p0][orbit] = y0;
                        rows[p1][orbit] = y1;
                        rows[p2][orbit] = y2;
                    }
                }
            }
        }
    }

    /// <summary>values[i] ← values[i] × factors[map[i]], on a range of points.</summary>
    [MethodImpl(Hot)]
    public static void MultiplyMapped(NodeArray values, NodeArray factors, int[] map, int start, int end)
    {
        for (int block = 0; block < values.Blocks; block++)
        {
            Lanes* x = values.Block(block), f = factors.Block(block);
            for (int i = start; i < end; i++)
                x[i] *= f[map[i]];
        }
    }

    /// <summary>target ← factor × source, on a range of points.</summary>
    [MethodImpl(Hot)]
    public static void Scale(NodeArray target, double factor, NodeArray source, int start, int end)
    {
        for (int block = 0; block < target.Blocks; block++)
        {
            Lanes* x = source.Block(block), y = target.Block(block);
            for (int i = start; i < end; i++)
                y[i] = x[i] * All(factor);
        }
    }

    /// <summary>target ← map × source at the first points, for a map to another number of nodes.</summary>
    public static void Map(NodeArray target, NodeMatrix map, NodeArray source, int points)
    {
        for (int point = 0; point < points; point++)
        {
            foreach (var (node, value) in map.Apply(source.At(point)).Index())
                target[point, node] = value;
        }
    }

    /// <summary>target ← a² + b², on a range of points.</summary>
    [MethodImpl(Hot)]
    public static void SquaredSize(NodeArray target, NodeArray a, NodeArray b, int start, int end)
    {
        for (int block = 0; block < a.Blocks; block++)
        {
            Lanes* x = a.Block(block), y = b.Block(block), square = target.Block(block);
            for (int i = start; i < end; i++)
                square[i] = Fma(x[i], x[i], y[i] * y[i]);
        }
    }

    /// <summary>Raises each point's size to the largest |value| at any node, on a range of points.</summary>
    [MethodImpl(Hot)]
    public static void Largest(double[] sizes, NodeArray values, int start, int end)
    {
        for (int i = start; i < end; i++)
        {
            var largest = All(sizes[i]);
            for (int block = 0; block < values.Blocks; block++)
                largest = Vector512.MaxNative(largest, Vector512.Abs(values.Block(block)[i]));
            for (int lane = 0; lane < Width; lane++)
                sizes[i] = Math.Max(sizes[i], largest[lane]);
        }
    }

    /// <summary>Adds a × b on a range of points to each node's sum.</summary>
    [MethodImpl(Hot)]
    public static void AddProducts(Span<double> sums, NodeArray a, NodeArray b, int start, int end)
    {
        for (int block = 0; block < a.Blocks; block++)
        {
            Lanes* x = a.Block(block), y = b.Block(block);
            var sum = Load(sums, block * Width);
            for (int i = start; i < end; i++)
                sum = Fma(x[i], y[i], sum);
            sum.CopyTo(sums[(block * Width)..]);
        }
    }

    // Points the rows at one block of each amplitude, and gives the mesh's first bond in that block.
    private static Lanes* Rows(Lanes** rows, OrbitBasis basis, NodeArray mesh, int block)
    {
        for (int p = 0; p < basis.Amplitudes.Length; p++)
            rows[p] = basis.Amplitudes[p].Block(block);
        return mesh.Block(block * (mesh.Blocks / basis.Blocks));
    }
}
