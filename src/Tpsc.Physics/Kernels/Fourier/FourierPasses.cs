using Tpsc.Physics.Resources;

namespace Tpsc.Physics.Kernels.Fourier;

/// <summary>
/// Complex Fourier transforms along the axes of a box, with one block of nodes as the real part and one as the
/// imaginary.
/// </summary>
internal abstract unsafe class FourierPasses : MeshTransform
{
    // For each place in a transformed row, the output that it holds.
    private readonly int[] _rowOutputs;

    protected FourierPasses(int[] sides, bool[] halved)
        : base(sides, halved)
    {
        Plans = Array.ConvertAll(sides, LineTransform.Fourier);
        _rowOutputs = new int[sides[2]];
        for (int k = 0; k < sides[2]; k++)
            _rowOutputs[Plans[2].Order[k]] = k;
    }

    protected LineTransform[] Plans { get; }

    // One spare site per slab keeps a power-of-two stride from mapping a whole line to the same cache set.
    protected int Pitch => Stride(FirstAxis) + 1;

    public override void Run(NodeArray values, int[] from, int[] to, double scale, Workspace workspace)
    {
        using var buffer = NativeBuffer.Rent(2L * Simd.Width * Pitch * Box[FirstAxis]);
        var box = (Lanes*)buffer.Data;
        fixed (int* fromMap = from, toMap = to)
        {
            for (int block = 0; block < values.Blocks; block += 2)
            {
                Lanes* re = values.Block(block), im = values.Block(Math.Min(block + 1, values.Blocks - 1));
                for (int axis = 2; axis > FirstAxis; axis--)
                    InnerAxis(axis, re, im, box, fromMap, workspace);
                LastPass(re, im, box, fromMap, toMap, scale, workspace);
            }
        }
    }

    /// <summary>Transforms along the first long axis, and keeps the irreducible points.</summary>
    protected abstract void LastPass(Lanes* re, Lanes* im, Lanes* box, int* from, int* to, double scale, Workspace workspace);

    /// <summary>The box's stride along an axis.</summary>
    protected int Stride(int axis) => axis == 2 ? 1 : axis == 1 ? Box[2] : Box[1] * Box[2];

    /// <summary>Where the line at k⊥ starts. Rows are transformed in place, so they stay in their plan's order.</summary>
    protected Lanes* Column(Lanes* box, int column) =>
        box + (2 * (column - (column % Box[2]) + Plans[2].Order[column % Box[2]]));

    /// <summary>The k⊥ of the index-th line in memory. Reading the lines in that order is quickest.</summary>
    protected int ColumnAt(int index) => index - (index % Box[2]) + _rowOutputs[index % Box[2]];

    /// <summary>The line along the first long axis at −k⊥, for the line at k⊥.</summary>
    protected int Opposite(int column)
    {
        int rows = Math.Max(Stride(FirstAxis) / Box[2], 1);
        return ((rows - (column / Box[2])) % rows * Box[2]) + ((Box[2] - (column % Box[2])) % Box[2]);
    }

    /// <summary>The first site of the index-th line along an axis.</summary>
    private int LineStart(int axis, int index) => (index / Stride(axis) * Stride(axis) * Box[axis]) + (index % Stride(axis));

    private void InnerAxis(int axis, Lanes* re, Lanes* im, Lanes* box, int* from, Workspace workspace)
    {
        var plan = Plans[axis];
        ForLines(Box[0] * Box[1] * Box[2] / Box[axis], plan, workspace, (index, line, scratch) =>
        {
            int site = LineStart(axis, index);
            var start = box + (2L * (site + (site / Stride(FirstAxis))));
            if (axis == 2)
            {
                LineCopy.LoadMapped((ComplexLanes*)start, Box[axis], re, from + site, im, from + site);
                plan.Run((ComplexLanes*)start, scratch);
                return;
            }

            LineCopy.Load(line, Box[axis], start, start + 1, 2 * Stride(axis));
            plan.Run(line, scratch);
            LineCopy.Store(line, plan.Order, start, start + 1, 2 * Stride(axis));
        });
    }
}
