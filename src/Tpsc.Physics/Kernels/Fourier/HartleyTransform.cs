using System.Runtime.CompilerServices;
using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Kernels.Fourier;

/// <summary>
/// H(k) = Σ_r f(r) (cos k·r + sin k·r), for a real function without inversion symmetry. Two blocks of nodes share one
/// Fourier transform Z, and are parted again as H = [(1 + i) Z(k) + (1 − i) Z(−k)] / 2.
/// </summary>
internal sealed unsafe class HartleyTransform(int[] sides) : FourierPasses(sides, [false, false, false])
{
    protected override void LastPass(Lanes* re, Lanes* im, Lanes* box, int* from, int* to, double scale, Workspace workspace)
    {
        var plan = Plans[FirstAxis];
        int length = Sides[FirstAxis], columns = Stride(FirstAxis);
        void Transform(int column, ComplexLanes* line, ComplexLanes* scratch)
        {
            if (FirstAxis == 2)
                LineCopy.LoadMapped(line, length, re, from, im, from);
            else
                LineCopy.Load(line, length, Column(box, column), Column(box, column) + 1, 2 * (nint)Pitch);
            plan.Run(line, scratch);
        }

        ForLines(columns, plan, workspace, (index, line, scratch) =>
        {
            int column = ColumnAt(index), opposite = Opposite(column);
            if (opposite < column)
                return;
            var other = opposite == column ? line : scratch + plan.Scratch;
            Transform(column, line, scratch);
            if (opposite != column)
                Transform(opposite, other, scratch);
            Store(line, other, plan.Order, re, im, to + column, columns, scale);
            if (opposite != column)
                Store(other, line, plan.Order, re, im, to + opposite, columns, scale);
        }, spareLines: 1);
    }

    [MethodImpl(Simd.Hot)]
    private static void Store(ComplexLanes* line, ComplexLanes* opposite, int[] order, Lanes* re, Lanes* im, int* map,
        nint stride, double scale)
    {
        var half = Simd.All(scale / 2);
        for (int k = 0; k < order.Length; k++, map += stride)
        {
            if (*map < 0)
                continue;
            ComplexLanes a = line[order[k]], b = opposite[order[k == 0 ? 0 : order.Length - k]],
                h = ComplexLanes.PlusI(a + b, a - b) * half;
            re[*map] = h.Re;
            im[*map] = h.Im;
        }
    }
}
