using Tpsc.Host.Reports.Arrays;
using Tpsc.Host.Reports.Drawing;
using Tpsc.Host.Reports.Text;
using Tpsc.Physics;
using Tpsc.Physics.Paths;

namespace Tpsc.Host.Reports.Zones;

/// <summary>
/// The high-symmetry path as the abscissa of a figure. Wave vectors are in units of π along the lattice directions.
/// </summary>
internal sealed class PathAxis(SymmetryPath path)
{
    private const int StepsPerLeg = 80;

    /// <summary>The two ends of a jump share a tick, as in X|M.</summary>
    public ChartAxis Axis => new("wave vector", new(false, 0, Length), new(
        [.. path.Corners.GroupBy(c => c.Distance, (at, same) => new Tick(at, string.Join('|', same.Select(Label).Distinct())))], []));

    /// <summary>The distances of the corners between the ends.</summary>
    public IEnumerable<double> Turns => path.Corners.Select(corner => corner.Distance).Distinct().Where(at => at > 0 && at < Length);

    public string Description =>
        string.Join(", ", path.Corners.Where(IsNamed).Select(c => $"{Label(c)} = {Wording.WaveVector(c.K)}").Distinct()
            .Concat(path.Corners.All(IsNamed) ? [] : ["coordinates in units of π"]))
        + " along the lattice directions";

    private double Length => path.Corners[^1].Distance;

    /// <summary>The path of some points. A swept hopping may lower the symmetry, and then the longest path serves them all.</summary>
    public static PathAxis Of(params IEnumerable<Point> points) => new(points.DistinctBy(point => (point.Lattice, point.Path))
        .Select(point => new SymmetryPath(point.Lattice, point.Path)).MaxBy(path => path.Corners.Count)!);

    /// <summary>The path that a file's spectra lie on.</summary>
    public static PathAxis Read(PointFile file, Lattice lattice)
    {
        double[] distances = file.Numbers("spectra/corner"), k = file.Numbers("spectra/corner_k");
        var corners = file.Texts("spectra/corner_name").Zip(k.Chunk(k.Length / distances.Length), distances);
        return new(new(lattice, [.. corners.Select(c => new PathCorner(c.First, c.Second, c.Third))]));
    }

    /// <summary>An empty chart over the path, with a line at each corner.</summary>
    public LineChart Chart(ChartAxis y, string conditions, double margin = 0)
    {
        var chart = new LineChart(Axis with { Scale = Axis.Scale.Padded(margin) }, y, conditions, []);
        foreach (double turn in Turns)
            chart.AddDivider(turn);
        return chart;
    }

    /// <summary>Enough wave vectors to draw a smooth curve, with their distances along the path.</summary>
    public IEnumerable<(double Distance, double[] K)> Smooth() =>
        from leg in path.Legs
        from step in Enumerable.Range(0, StepsPerLeg + 1)
        let share = (double)step / StepsPerLeg
        select (double.Lerp(leg.From.Distance, leg.To.Distance, share),
            leg.From.K.Zip(leg.To.K, (a, b) => double.Lerp(a, b, share)).ToArray());

    /// <summary>
    /// The mesh points on the path, with their distances along it; where it misses the mesh, the nearest ones.
    /// </summary>
    public List<(double Distance, int[] Index)> On(ZoneArray array)
    {
        int[] sides = [.. array.Shape, .. Enumerable.Repeat(1, 3 - array.Shape.Length)];
        return path.On(sides, toMesh: k => [array.Phase(k, 0), array.Phase(k, 1), array.Phase(k, 2)])
            .ConvertAll(point => (point.Distance, point.Index[..array.Shape.Length]));
    }

    /// <summary>An array's values at the mesh points on the path.</summary>
    public Sample[] Samples(ZoneArray array)
    {
        var points = On(array);
        return [.. points.Zip(
            array.At([.. points.Select(point => point.Index)]), (point, value) => new Sample(point.Distance, value))];
    }

    private static bool IsNamed(PathCorner corner) => !corner.Name.StartsWith('(');

    // A digit after a letter is its index.
    private static string Label(PathCorner corner) =>
        corner.Name is [var letter, >= '0' and <= '9' and var digit] && char.IsLetter(letter) ? $"{letter}_[{digit}]" : corner.Name;
}
