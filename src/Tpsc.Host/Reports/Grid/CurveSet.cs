namespace Tpsc.Host.Reports.Grid;

/// <summary>The lines along one axis that its figures show: each method and mesh, at a few values of a second parameter.</summary>
internal sealed class CurveSet
{
    /// <summary>As many as there are kinds of dash and of marker.</summary>
    public const int MostStyles = 4;

    private const int MostColours = 8, MostCurves = 16;

    public CurveSet(SweepGrid grid, SweepAxis axis)
    {
        (Grid, Axis) = (grid, axis);
        Second = grid.Swept.FirstOrDefault(other => other != axis);
        List<(SweepAxis Axis, int Most)> varied = [(grid.Methods, grid.Methods.Count)];
        int meshes = axis == grid.Meshes ? 1 : Math.Min(grid.Meshes.Count, (Second is null ? MostColours : MostStyles) / grid.Methods.Count);
        if (axis != grid.Meshes)
            varied.Add((grid.Meshes, meshes));
        if (Second is not null)
            varied.Add((Second, Math.Min(Second.Count <= MostColours ? MostColours : 5, MostCurves / (grid.Methods.Count * meshes))));
        Lines = [.. grid.Slices([axis], varied).Select(cell => grid.Line(axis, cell))];
        Varying = [.. varied.Select(v => v.Axis).Where(other => Lines.DistinctBy(line => other.IndexIn(line.Cell)).Skip(1).Any())];
    }

    public SweepGrid Grid { get; }

    public SweepAxis Axis { get; }

    /// <summary>The other swept number with the most values, which the colours stand for.</summary>
    public SweepAxis? Second { get; }

    public IReadOnlyList<SweepLine> Lines { get; }

    /// <summary>The axes along which the lines differ.</summary>
    public IReadOnlyList<SweepAxis> Varying { get; }

    /// <summary>What the lines have in common.</summary>
    public string Conditions => Grid.Conditions(Lines[0].Cell, [Axis, .. Varying]);

    /// <summary>A line's method and mesh, as far as they set it apart.</summary>
    public string Variant(SweepLine line) => string.Join(", ", Varying.Where(axis => axis != Second).Select(axis => axis.LabelOf(line.Cell)));

    /// <summary>All that sets a line apart.</summary>
    public string Label(SweepLine line) => string.Join(", ", Varying.Select(axis => axis.LabelOf(line.Cell)));
}
