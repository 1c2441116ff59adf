using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Kernels.Fourier;

/// <summary>
/// f(k) = scale × Σ_r f(r) (cos k·r + sin k·r) on a periodic mesh, in place on irreducible points, for eight τ or
/// frequency nodes per vector. It works on the box of sites that the kind of symmetry leaves, one axis after another.
/// For an even function this is the Fourier transform.
/// </summary>
/// <param name="sides">The mesh; sides of 1 come first.</param>
/// <param name="halved">For each axis, whether the box holds only 0 … side/2.</param>
internal abstract unsafe class MeshTransform(int[] sides, bool[] halved)
{
    // About this many sites make one task, so that short lines are not dwarfed by the cost of scheduling them. A lone
    // thread needs tasks only to notice that it is cancelled.
    private const int SitesPerTask = 1 << 10, SitesPerLoneTask = 1 << 16;

    protected delegate void LineAction(int index, ComplexLanes* line, ComplexLanes* scratch);

    /// <summary>The box's extent along each axis.</summary>
    public int[] Box { get; } = [Extent(sides[0], halved[0]), Extent(sides[1], halved[1]), Extent(sides[2], halved[2])];

    /// <summary>For each axis, whether the box holds only its first half.</summary>
    public bool[] Halved { get; } = halved;

    protected int[] Sides { get; } = sides;

    protected int FirstAxis { get; } = FirstLongAxis(sides);

    /// <param name="values">The function on the irreducible points.</param>
    /// <param name="from">The orbit map of the box that the values are on; see <see cref="LineCopy"/>.</param>
    /// <param name="to">The orbit map of the result.</param>
    public abstract void Run(NodeArray values, int[] from, int[] to, double scale, Workspace workspace);

    protected static int FirstLongAxis(int[] sides) => sides[0] > 1 ? 0 : sides[1] > 1 ? 1 : 2;

    /// <summary>Runs the action for each of the lines, with a buffer for the line and its plan's scratch space.</summary>
    /// <param name="spareLines">Further lines to make room for, after the scratch space.</param>
    protected static void ForLines(int lines, LineTransform plan, Workspace workspace, LineAction action, int spareLines = 0)
    {
        int length = plan.Order.Length;

        // Pieces of a single line would be dealt out in turn, and neighbouring lines share what they fetch from memory.
        workspace.For(lines, Math.Max(2, (workspace.Threads > 1 ? SitesPerTask : SitesPerLoneTask) / length), (start, end) =>
        {
            using var buffer = NativeBuffer.Rent(2L * Simd.Width * (((1L + spareLines) * length) + plan.Scratch));
            var line = (ComplexLanes*)buffer.Data;
            for (int index = start; index < end; index++)
                action(index, line, line + length);
        });
    }

    private static int Extent(int side, bool halved) => halved ? (side / 2) + 1 : side;
}
