using OxyPlot;
using Tpsc.Host.Reports.Drawing;

namespace Tpsc.Host.Reports.Zones;

/// <summary>Draws a periodic plane of values over the zone.</summary>
internal static class ZoneMap
{
    /// <summary>The cells along a side that a map resolves. A hexagonal cell must be wider than a pixel, or a peak could fall between two.</summary>
    public const int MostRectangularCells = 192, MostHexagonalCells = 96;

    private const int Pixels = 180;
    private const double HexagonView = 1.5;

    /// <summary>One period of both directions, about a centre in units of π.</summary>
    public static MapChart Rectangular(double[,] plane, (string X, string Y) symbols, int centre, ChartAxis colour, string conditions)
    {
        var scale = new Scale(false, centre - 1, centre + 1);
        var (x, y) = (Indices(plane.GetLength(0)), Indices(plane.GetLength(1)));
        var cells = new CellGrid(Edges(x, plane.GetLength(0)), Edges(y, plane.GetLength(1)), (i, j) => new(Periodic(plane, x[i], y[j])));
        return new(new($"{symbols.X} / π", scale), new($"{symbols.Y} / π", scale), colour, conditions, cells, square: true);

        int[] Indices(int side) => [.. Enumerable.Range((centre - 1) * (side + 1) / 2, side + 2)];

        static double[] Edges(int[] indices, int side) => [.. indices.Append(indices[^1] + 1).Select(m => ((2.0 * m) - 1) / side)];
    }

    /// <summary>The triangular lattice's zone in its true shape: each pixel takes the nearest cell.</summary>
    public static MapChart Hexagonal(double[,] plane, string symbol, ChartAxis colour, string conditions)
    {
        var scale = new Scale(false, -HexagonView, HexagonView);
        double[] edges = [.. Enumerable.Range(0, Pixels + 1).Select(i => scale.Minimum + (i * scale.Span / Pixels))];
        var cells = new CellGrid(edges, edges, (i, j) => new(Nearest(plane, (edges[i] + edges[i + 1]) / 2, (edges[j] + edges[j + 1]) / 2)));
        var chart = new MapChart(new($"{symbol}_[$x$] / π", scale), new($"{symbol}_[$y$] / π", scale), colour, conditions, cells, square: true);
        chart.AddOutline(Enumerable.Range(0, 7).Select(corner => new DataPoint(4.0 / 3 * Math.Cos(corner * Math.PI / 3), 4.0 / 3 * Math.Sin(corner * Math.PI / 3))));
        return chart;
    }

    private static double Nearest(double[,] plane, double kx, double ky)
    {
        int n1 = plane.GetLength(0), n2 = plane.GetLength(1);
        int i = (int)Math.Floor(kx * n1 / 2), j = (int)Math.Floor(((Math.Sqrt(3) * ky) - kx) * n2 / 4);
        (double Distance, double Value) best = (double.PositiveInfinity, 0);
        for (int corner = 0; corner < 4; corner++)
        {
            int m1 = i + (corner / 2), m2 = j + (corner % 2);
            var (x, y) = SymmetryPath.TriangularToCartesian(2.0 * m1 / n1, 2.0 * m2 / n2);
            double distance = ((x - kx) * (x - kx)) + ((y - ky) * (y - ky));
            if (distance < best.Distance)
                best = (distance, Periodic(plane, m1, m2));
        }

        return best.Value;
    }

    private static double Periodic(double[,] plane, int i, int j) => plane[Wrap(i, plane.GetLength(0)), Wrap(j, plane.GetLength(1))];

    private static int Wrap(int index, int side) => ((index % side) + side) % side;
}
