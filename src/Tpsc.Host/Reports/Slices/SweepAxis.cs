using Tpsc.Physics;
using Tpsc.Physics.Naming;

namespace Tpsc.Host.Reports.Slices;

/// <summary>The inputs that some figures and findings treat in a way of their own. Any other is an axis too.</summary>
internal static class Parameter
{
    public static InputColumn T { get; } = PointKeys.Column("T");

    public static InputColumn U { get; } = PointKeys.Column("U");

    public static InputColumn Hopping { get; } = PointKeys.Column("t");
}

/// <summary>
/// The values that one parameter takes in a sweep, in order. A cell of the sweep is one number, whose digits in a
/// mixed radix are its indices along the axes.
/// </summary>
/// <param name="values">Where each value lies on a figure's axis: for a mesh, 1/nk.</param>
/// <param name="text">A value as text, by its index.</param>
/// <param name="stride">The place value of this axis's digit.</param>
internal sealed class SweepAxis(InputColumn parameter, IReadOnlyList<double> values, Func<int, string> text, long stride)
{
    public InputColumn Parameter => parameter;

    public IReadOnlyList<double> Values => values;

    public int Count => values.Count;

    public bool IsSwept => Count > 1;

    public bool IsNumeric => parameter.Kind == ColumnKind.Number;

    private bool HasNames => parameter.Name is "method" or "order";

    public string Text(int index) => text(index);

    /// <summary>"U = 4", or the name of a method or an order.</summary>
    public string Label(int index) => HasNames ? text(index) : $"{parameter.Symbol} = {text(index)}";

    public string LabelOf(long cell) => Label(IndexIn(cell));

    public int IndexIn(long cell) => (int)(cell / stride % Count);

    /// <summary>The cell that differs from <paramref name="cell"/> only by having this index.</summary>
    public long Move(long cell, int index) => cell + ((index - IndexIn(cell)) * stride);
}
