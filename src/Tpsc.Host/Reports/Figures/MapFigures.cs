using Tpsc.Actors;
using Tpsc.Host.Reports.Drawing;
using Tpsc.Host.Reports.Grid;
using Tpsc.Physics;

namespace Tpsc.Host.Reports.Figures;

/// <summary>Colour maps over the two parameters with the most values: one for each method and mesh, at a few values of a third.</summary>
internal static class MapFigures
{
    private const int MostSlices = 6, MostCellsPerSide = 160;

    public static Section Draw(SweepGrid grid, Units units)
    {
        // Temperature goes up the page, as in a phase diagram.
        var (across, up) = grid.Swept[0].Parameter == Parameter.T ? (grid.Swept[1], grid.Swept[0]) : (grid.Swept[0], grid.Swept[1]);
        int meshes = Math.Min(grid.Meshes.Count, MostSlices / grid.Methods.Count);
        List<(SweepAxis, int)> varied = [(grid.Methods, grid.Methods.Count), (grid.Meshes, meshes)];
        if (grid.Swept.Count > 2)
            varied.Add((grid.Swept[2], MostSlices / (grid.Methods.Count * meshes)));
        var slices = grid.Slices([across, up], varied);
        var (x, y) = (new Side(across, units), new Side(up, units));
        SweepEntry?[][] planes = [.. slices.Select(slice => x.Indices.SelectMany(i => y.Indices.Select(j => grid.At(up.Move(across.Move(slice, i), j)))).ToArray())];

        List<Figure> figures = [];
        Add(Quantity.StructureFactor, "Spin structure factor");
        Add(Quantity.LnXi, "Correlation length");
        Add(Quantity.Docc, "Double occupancy");
        string thinned = Math.Max(across.Count, up.Count) > MostCellsPerSide ? $" A map shows at most {MostCellsPerSide} evenly chosen values along each side." : "";
        return new(
            $"Over {across.Parameter.Symbol} and {up.Parameter.Symbol}",
            $"Each cell is one point, and the maps of one quantity and method share their colours.{thinned} {CurveFigures.Omissions(grid, slices, across, up)}",
            figures);

        void Add(Quantity quantity, string title)
        {
            for (int n = 0; n < planes.Length; n++)
            {
                var plane = planes[n];
                if (!quantity.Samples(plane).Any())
                    continue;
                var sameMethod = planes.Where((_, other) => grid.Methods.IndexIn(slices[other]) == grid.Methods.IndexIn(slices[n]));
                var colour = new ChartAxis(quantity.Symbol, quantity.Fit([.. sameMethod.SelectMany(quantity.Samples)]));
                var cells = new CellGrid(x.Edges, y.Edges, (i, j) => CellOf(quantity, plane[(i * y.Indices.Length) + j]));
                string caption = (colour.Scale.IsCompressed ? "The top of the colour scale is compressed. " : "")
                    + (quantity.Samples(plane).Any(sample => double.IsInfinity(sample.Value)) ? "Values above 10^[308] have the top colour." : "");
                figures.Add(new($"{quantity.Slug}-map{(planes.Length > 1 ? $"-{n + 1}" : "")}", title, caption,
                    new MapChart(x.Axis, y.Axis, colour, grid.Conditions(slices[n], across, up), cells)));
            }
        }
    }

    private static Cell CellOf(Quantity quantity, SweepEntry? entry) =>
        new(quantity.At(entry), entry?.Result.Warnings.Count > 0, entry?.Result.Status is PointStatus.Unstable or PointStatus.Ordered);

    /// <summary>
    /// The values shown along one side of a map. A cell reaches halfway to its neighbours, however they are spaced.
    /// A few values get equal cells and a label each, since a continuous axis would suggest values between them.
    /// </summary>
    private sealed class Side
    {
        private const int FewValues = 5, ShortLabel = 7;

        public Side(SweepAxis swept, Units units)
        {
            var axis = units.AxisOf(swept);
            Indices = [.. SweepGrid.Spread([.. Enumerable.Range(0, swept.Count)], MostCellsPerSide)];
            bool few = swept.Count <= FewValues && Indices.All(index => swept.Text(index).Length <= ShortLabel);
            if (few)
                axis = axis with { Marks = new([.. Indices.Select(index => new Tick(index, swept.Text(index)))], []) };
            double[] centres = [.. Indices.Select(index => few ? index : axis.Scale.Position(swept.Values[index]))];
            Edges = [(1.5 * centres[0]) - (centres[1] / 2), .. centres.Zip(centres.Skip(1), (a, b) => (a + b) / 2), (1.5 * centres[^1]) - (centres[^2] / 2)];
            Axis = axis with { Scale = axis.Scale with { Minimum = Edges[0], Maximum = Edges[^1] } };
        }

        public int[] Indices { get; }

        public double[] Edges { get; }

        public ChartAxis Axis { get; }
    }
}
