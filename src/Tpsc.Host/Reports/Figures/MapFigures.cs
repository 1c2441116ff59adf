using Tpsc.Actors;
using Tpsc.Host.Output.Columns;
using Tpsc.Host.Reports.Drawing;
using Tpsc.Host.Reports.Slices;
using Tpsc.Physics;

namespace Tpsc.Host.Reports.Figures;

/// <summary>
/// Colour maps over the two parameters with the most values: one for each method and mesh, at a few values of a third.
/// </summary>
internal static class MapFigures
{
    private const int MostSlices = 6, MostCellsPerSide = 160;

    public static Section Draw(ParameterSpace space, Units units)
    {
        // Temperature goes up the page, as in a phase diagram.
        var (across, up) = space.Swept[0].Parameter == Parameter.T
            ? (space.Swept[1], space.Swept[0])
            : (space.Swept[0], space.Swept[1]);
        int kinds = space.Methods.Count * (space.Orders?.Count ?? 1);
        int meshes = Math.Clamp(MostSlices / kinds, 1, space.Meshes.Count);
        List<(SweepAxis, int)> varied = [(space.Methods, space.Methods.Count), (space.Meshes, meshes)];
        if (space.Orders is { } orders)
            varied.Add((orders, orders.Count));
        if (space.Swept.Count > 2)
            varied.Add((space.Swept[2], Math.Max(1, MostSlices / (kinds * meshes))));
        var slices = space.Slices([across, up], varied);
        var (x, y) = (new Side(across, units), new Side(up, units));
        SweepEntry?[][] planes =
            [.. slices.Select(
                slice => x.Indices.SelectMany(i => y.Indices.Select(j => space.At(up.Move(across.Move(slice, i), j))))
                    .ToArray())];

        List<Figure> figures = [];
        if (space.Orders is null)
        {
            Add(Quantity.StructureFactor, "Spin structure factor");
            Add(Quantity.PairSusceptibility, "Pair susceptibility");
        }

        Add(Quantity.CorrelationLength(space), "Correlation length");
        Add(Quantity.Docc, "Double occupancy");
        Add(Quantity.Entropy, "Entropy");
        Add(PairingFigures.Singlet, "Singlet pairing eigenvalue");
        Add(PairingFigures.Triplet, "Triplet pairing eigenvalue");
        Add(Quantity.Tc, "Ordering temperature");
        string thinned = Math.Max(across.Count, up.Count) > MostCellsPerSide
            ? $" A map shows at most {MostCellsPerSide} evenly chosen values along each side."
            : "";
        return new(
            $"Over {across.Parameter.Symbol} and {up.Parameter.Symbol}",
            $"Each cell is one point, and the maps of one quantity and method share their colours.{thinned} "
                + $"{space.Omissions(slices, across, up)}",
            figures);

        (int, int?) Kind(long cell) => (space.Methods.IndexIn(cell), space.Orders?.IndexIn(cell));

        void Add(Quantity quantity, string title)
        {
            for (int n = 0; n < planes.Length; n++)
            {
                var plane = planes[n];
                if (!quantity.Samples(plane).Any())
                    continue;
                var sameMethod = planes.Where((_, other) => Kind(slices[other]) == Kind(slices[n]));
                var colour = new ChartAxis(units.Title(quantity.Symbol, quantity.EnergyPower),
                    quantity.Fit([.. sameMethod.SelectMany(quantity.Samples)]));
                var cells = new MapCells(x.Edges, y.Edges, (i, j) => CellOf(quantity, plane[(i * y.Indices.Length) + j]));
                string caption = (colour.Scale.IsCompressed ? "The top of the colour scale is compressed. " : "")
                    + (quantity.Samples(plane).Any(sample => double.IsInfinity(sample.Value))
                        ? "Values above 10^[308] have the top colour."
                        : "");
                figures.Add(new($"{quantity.Slug}-map{(planes.Length > 1 ? $"-{n + 1}" : "")}", title, caption,
                    new MapChart(x.Axis, y.Axis, colour, space.Conditions(slices[n], across, up), cells)));
            }
        }
    }

    private static Cell CellOf(Quantity quantity, SweepEntry? entry) => new(
        quantity.At(entry),
        entry?.Result.Warnings.Count > 0,
        entry?.Result.Status is PointStatus.Unstable or PointStatus.Ordered ? "unstable or ordered"
            : entry?.Result.Channel() == Channels.Charge ? "charge order or no transition"
            : entry?.Result.Values["Tc_bound"] is not null ? "no transition found"
            : null);

    /// <summary>
    /// The values shown along one side of a map.
    /// A few values get equal cells and a label each, since a continuous axis would suggest values between them.
    /// </summary>
    private sealed class Side
    {
        private const int FewValues = 5, ShortLabel = 7;

        public Side(SweepAxis swept, Units units)
        {
            var axis = units.AxisOf(swept);
            Indices = [.. ParameterSpace.Spread([.. Enumerable.Range(0, swept.Count)], MostCellsPerSide)];
            bool few = swept.Count <= FewValues && Indices.All(index => swept.Text(index).Length <= ShortLabel);
            if (few)
                axis = axis with { Marks = new([.. Indices.Select(index => new Tick(index, swept.Text(index)))], []) };
            double[] centres = [.. Indices.Select(index => few ? index : axis.Scale.Position(swept.Values[index]))];
            Edges = MapCells.EdgesAround(centres);
            Axis = axis with { Scale = axis.Scale with { Minimum = Edges[0], Maximum = Edges[^1] } };
        }

        public int[] Indices { get; }

        public double[] Edges { get; }

        public ChartAxis Axis { get; }
    }
}
