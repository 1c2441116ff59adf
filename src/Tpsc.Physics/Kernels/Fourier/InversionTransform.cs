using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Kernels.Fourier;

/// <summary>
/// The transform of a function with f(−r) = f(r) and no mirror plane, in two or three dimensions. Its transform is real,
/// so two blocks of nodes share one Fourier transform as its real and imaginary parts, on half of the mesh.
/// </summary>
internal sealed unsafe class InversionTransform : FourierPasses
{
    private readonly int[] _reversedOrder;

    public InversionTransform(int[] sides)
        : base(sides, [FirstLongAxis(sides) == 0, FirstLongAxis(sides) == 1, false])
    {
        int[] order = Plans[FirstAxis].Order;
        _reversedOrder = new int[Box[FirstAxis]];
        for (int k = 0; k < _reversedOrder.Length; k++)
            _reversedOrder[k] = order[(order.Length - k) % order.Length];
    }

    // The missing half of the line at k⊥ is the stored half of the line at −k⊥, and likewise for the result.
    protected override void LastPass(Lanes* re, Lanes* im, Lanes* box, int* from, int* to, double scale, Workspace workspace)
    {
        var plan = Plans[FirstAxis];
        int half = Box[FirstAxis], rest = Sides[FirstAxis] - half, columns = Stride(FirstAxis);
        nint pitch = 2 * (nint)Pitch;
        ForLines(columns, plan, workspace, (index, line, scratch) =>
        {
            int column = ColumnAt(index), opposite = Opposite(column);
            if (opposite < column)
                return;
            Lanes* near = Column(box, column), far = Column(box, opposite) + (rest * pitch);
            LineCopy.Load(line, half, near, near + 1, pitch);
            LineCopy.Load(line + half, rest, far, far + 1, -pitch);
            plan.Run(line, scratch);
            LineCopy.StoreMapped(line, plan.Order.AsSpan(0, half), re, to + column, im, to + column, columns, scale);
            if (opposite != column)
                LineCopy.StoreMapped(line, _reversedOrder, re, to + opposite, im, to + opposite, columns, scale);
        });
    }
}
