using System.Runtime.CompilerServices;
using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Kernels;

/// <summary>
/// A real function of an irreducible point and a τ or frequency node, uninitialised at first. It is stored as blocks of
/// eight nodes, each block holding one vector per point, so that a transform moves eight nodes with every operation.
/// </summary>
internal sealed unsafe class NodeArray : IDisposable
{
    private readonly int _first;
    private NativeBuffer _buffer;

    public NodeArray(int points, int nodes)
        : this(NativeBuffer.Rent((long)points * Simd.Padded(nodes)), points, Simd.Blocks(nodes), 0)
    {
    }

    private NodeArray(NativeBuffer buffer, int points, int blocks, int first) =>
        (_buffer, Points, Blocks, _first) = (buffer, points, blocks, first);

    public int Points { get; }

    public int Blocks { get; }

    /// <summary>The same function on a second, smaller mesh, where it has one. It is disposed with this array.</summary>
    public NodeArray? Core { get; init; }

    public int Nodes => Blocks * Simd.Width;

    public ref double this[int point, int node]
    {
        get
        {
            if ((uint)point >= (uint)(Points - _first) || (uint)node >= (uint)Nodes)
                throw new ArgumentOutOfRangeException(nameof(point));
            return ref ((double*)(Block(node >> 3) + point))[node & 7];
        }
    }

    [MethodImpl(Simd.Inline)]
    public Lanes* Block(int block) => (Lanes*)_buffer.Data + ((long)block * Points) + _first;

    /// <summary>
    /// A view whose point 0 is this one; a negative one lets a small array stand for a later range of points. It shares
    /// the memory, so only the array itself is disposed.
    /// </summary>
    public NodeArray From(int point) => point == 0 ? this : new(_buffer, Points, Blocks, _first + point);

    /// <summary>Swaps values with an array of the same shape, without copying.</summary>
    public void Exchange(NodeArray other) => (_buffer, other._buffer) = (other._buffer, _buffer);

    /// <summary>One block's values for a range of points.</summary>
    public Span<double> Slice(int block, int start, int end) => new(Block(block) + start, (end - start) * Simd.Width);

    /// <summary>A copy of one point's values at all nodes.</summary>
    public double[] At(int point)
    {
        double[] values = new double[Nodes];
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)point, (uint)(Points - _first));
        for (int block = 0; block < Blocks; block++)
            Slice(block, point, point + 1).CopyTo(values.AsSpan(block * Simd.Width));
        return values;
    }

    public void Clear(Workspace workspace) => workspace.For(Points, Clear);

    public void Clear(int start, int end)
    {
        for (int block = 0; block < Blocks; block++)
            Slice(block, start, end).Clear();
    }

    public void Dispose()
    {
        _buffer.Dispose();
        Core?.Dispose();
    }
}
