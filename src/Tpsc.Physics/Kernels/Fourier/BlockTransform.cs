using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Kernels.Fourier;

/// <summary>A transform of a function that is even along each axis, which takes one block of nodes at a time.</summary>
internal abstract unsafe class BlockTransform(int[] sides) : MeshTransform(sides, [true, true, true])
{
    /// <summary>About what stays in the last cache beside the values.</summary>
    protected const long CachedBytes = 8 << 20;

    /// <summary>The memory that one block takes between the passes.</summary>
    protected abstract long BoxBytes { get; }

    public sealed override void Run(NodeArray values, int[] from, int[] to, double scale, Workspace workspace)
    {
        // Threads that share a small box spend their time fetching it from each other's caches. So each takes a block
        // with a box of its own, and they share only the last ones.
        int together = Math.Min(workspace.Threads, values.Blocks) * BoxBytes <= CachedBytes ? 1 : values.Blocks;
        workspace.For(values.Blocks, together, (first, end) =>
        {
            for (int block = first; block < end; block++)
                Run(values.Block(block), from, to, scale, workspace);
        });
    }

    /// <summary>The transform of one block.</summary>
    public abstract void Run(Lanes* values, int[] from, int[] to, double scale, Workspace workspace);
}
