using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Kernels.Fourier;

/// <summary>
/// The transform of a function that is even along each axis: cosine transforms, two neighbouring lines at a time. The
/// first pass unfolds the irreducible points as it reads and transposes as it writes, so that the second runs in
/// place; the last pass keeps only the irreducible points.
/// </summary>
internal sealed unsafe class MirrorTransform(int[] sides) : BlockTransform(sides)
{
    private readonly LineTransform[] _plans = Array.ConvertAll(sides, LineTransform.Cosine);

    // The buffer between passes is indexed [axis 0][pair along axis 2][axis 1].
    private int Pairs => (Box[2] + 1) / 2;

    private nint Slab => (nint)Pairs * Box[1];

    protected override long BoxBytes => FirstAxis == 2 ? 0 : (long)sizeof(ComplexLanes) * Box[0] * Slab;

    public override void Run(Lanes* values, int[] from, int[] to, double scale, Workspace workspace)
    {
        using var buffer = NativeBuffer.Rent(BoxBytes / sizeof(double));
        var box = (ComplexLanes*)buffer.Data;
        fixed (int* fromMap = from, toMap = to)
        {
            AlongRows(values, box, fromMap, toMap, scale, workspace);
            if (FirstAxis <= 1)
                AlongColumns(values, box, toMap, scale, workspace);
            if (FirstAxis == 0)
                AcrossSlabs(values, box, toMap, scale, workspace);
        }
    }

    private void AlongRows(Lanes* values, ComplexLanes* box, int* from, int* to, double scale, Workspace workspace)
    {
        var plan = _plans[2];
        int rows = Box[0] * Box[1];
        ForLines((rows + 1) / 2, plan, workspace, (pair, line, scratch) =>
        {
            int a = 2 * pair, b = Math.Min(a + 1, rows - 1);
            LineCopy.LoadMapped(line, Box[2], values, from + (a * Box[2]), values, from + (b * Box[2]));
            plan.Run(line, scratch);
            if (FirstAxis == 2)
                LineCopy.StoreMapped(line, plan.Order, values, to, values, to, 1, scale);
            else
                LineCopy.StoreTransposed(line, plan.Order, box + (a / Box[1] * Slab) + (a % Box[1]),
                    box + (b / Box[1] * Slab) + (b % Box[1]), Box[1]);
        });
    }

    private void AlongColumns(Lanes* values, ComplexLanes* box, int* to, double scale, Workspace workspace) => ForLines(Box[0] * Pairs, _plans[1], workspace, (index, _, scratch) =>
    {
        var line = box + ((nint)index * Box[1]);
        _plans[1].Run(line, scratch);
        if (FirstAxis == 1)
            LineCopy.StoreMapped(line, _plans[1].Order, values, to + (2 * index), values, to + SecondOf(index), Box[2], scale);
    });

    private void AcrossSlabs(Lanes* values, ComplexLanes* box, int* to, double scale, Workspace workspace) => ForLines(Pairs * Box[1], _plans[0], workspace, (index, line, scratch) =>
    {
        var (pair, row) = Math.DivRem(index, Box[1]);
        int* first = to + (row * Box[2]) + (2 * pair), second = to + (row * Box[2]) + SecondOf(pair);
        int stride = Box[1] * Box[2];

        // With the symmetry of a cube, half of these lines hold only copies of other lines' points.
        if (!LineCopy.KeepsAny(first, Box[0], stride) && !LineCopy.KeepsAny(second, Box[0], stride))
            return;
        var start = (Lanes*)(box + (pair * Box[1]) + _plans[1].Order[row]);
        LineCopy.Load(line, Box[0], start, start + 1, 2 * Slab);
        _plans[0].Run(line, scratch);
        LineCopy.StoreMapped(line, _plans[0].Order, values, first, values, second, stride, scale);
    });

    // The second line of a pair along axis 2. An odd last line is paired with itself.
    private int SecondOf(int pair) => Math.Min((2 * pair) + 1, Box[2] - 1);
}
