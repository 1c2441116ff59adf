using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Kernels.Fourier;

/// <summary>The transform of a function that is even along each axis: cosine transforms, two neighbouring lines at a time.</summary>
internal sealed unsafe class MirrorTransform(int[] sides) : MeshTransform(sides, [true, true, true])
{
    private readonly LineTransform[] _plans = Array.ConvertAll(sides, LineTransform.Cosine);

    public override void Run(NodeArray values, int[] from, int[] to, double scale, Work work)
    {
        using var box = NativeBuffer.Rent(FirstAxis == 2 ? 0 : (long)BoxSites * Simd.Width);
        fixed (int* fromMap = from, toMap = to)
        {
            for (int block = 0; block < values.Blocks; block++)
            {
                for (int axis = 2; axis >= FirstAxis; axis--)
                    Pass(axis, values.Block(block), (Lanes*)box.Data, fromMap, toMap, scale, work);
            }
        }
    }

    // The first pass unfolds the irreducible points as it reads, and the last one keeps only them as it writes.
    private void Pass(int axis, Lanes* values, Lanes* box, int* from, int* to, double scale, Work work)
    {
        var plan = _plans[axis];
        int lines = BoxSites / Box[axis], stride = Stride(axis);
        ForLines((lines + 1) / 2, plan, work, (pair, line, scratch) =>
        {
            int a = LineStart(axis, 2 * pair), b = LineStart(axis, Math.Min((2 * pair) + 1, lines - 1));
            if (axis == 2)
                LineCopy.LoadMapped(line, Box[axis], values, from + a, values, from + b);
            else
                LineCopy.Load(line, Box[axis], box + a, box + b, stride);
            plan.Run(line, scratch);
            if (axis == FirstAxis)
                LineCopy.StoreMapped(line, plan.Order, values, to + a, values, to + b, stride, scale);
            else
                LineCopy.Store(line, plan.Order, box + a, box + b, stride);
        });
    }
}
