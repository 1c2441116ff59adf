using MathNet.Numerics.LinearAlgebra;
using OxyPlot;
using Tpsc.Physics;
using Tpsc.Physics.Paths;

namespace Tpsc.Host.Reports.Zones;

/// <summary>
/// The plane of the zone that a map shows: that of the two lattice vectors along which electrons move best. Its
/// Cartesian coordinates x and y are in units of π/|u|, with x along the first of those vectors, u.
/// </summary>
internal sealed class ZonePlane
{
    private readonly Vector<double> _alongX, _alongY, _origin;
    private readonly (double X, double Y) _second;

    /// <param name="through">A wave vector in the plane, in units of π along the lattice directions.</param>
    public ZonePlane(Lattice lattice, IReadOnlyList<double> through)
    {
        var metric = Matrix<double>.Build.Dense(3, 3, lattice.Metric);
        int[][] basis = BrillouinZone.LayerBasis(lattice);
        var (u, v, w) = (VectorOf(basis[0]), VectorOf(basis[1]), VectorOf(basis[2]));
        var ex = Unit(u);
        var ey = Unit(v - (Dot(v, ex) * ex));
        var normal = Unit(w - (Dot(w, ex) * ex) - (Dot(w, ey) * ey));
        double length = Dot(u, ex);
        (_alongX, _alongY) = (metric * ex / length, metric * ey / length);
        _origin = metric * normal * through.Select((k, axis) => k * normal[axis]).Sum();
        _second = (Dot(v, ex) / length, Dot(v, ey) / length);
        if (Math.Abs(_second.X) < 1e-6 && basis[..2].All(vector => vector.Sum(Math.Abs) == 1))
            RectangularAxes = (Array.FindIndex(basis[0], x => x != 0), Array.FindIndex(basis[1], x => x != 0));

        static Vector<double> VectorOf(int[] vector) => Vector<double>.Build.Dense(3, axis => vector[axis]);

        double Dot(Vector<double> a, Vector<double> b) => a * metric * b;

        Vector<double> Unit(Vector<double> a) => a / Math.Sqrt(Dot(a, a));
    }

    /// <summary>The plane's two lattice directions, if it lies along two of them that are at right angles.</summary>
    public (int First, int Second)? RectangularAxes { get; }

    /// <summary>The wave vector at a position, in units of π along the lattice directions.</summary>
    public double[] At(double x, double y) =>
        [.. Enumerable.Range(0, 3).Select(axis => _origin[axis] + (x * _alongX[axis]) + (y * _alongY[axis]))];

    /// <summary>
    /// The corners of the first zone of one layer, in turn: the points that are nearer to Γ than to its images.
    /// </summary>
    public List<DataPoint> Outline()
    {
        var images = (from m in Enumerable.Range(-2, 5)
                      from n in Enumerable.Range(-2, 5)
                      where (m, n) != (0, 0)
                      select new DataPoint(2 * m, 2 * (n - (m * _second.X)) / _second.Y)).ToList();
        var corners = from a in images
                      from b in images
                      let area = (a.X * b.Y) - (a.Y * b.X)
                      where area > 1e-9
                      let corner = new DataPoint(
                          ((Half(a) * b.Y) - (Half(b) * a.Y)) / area, ((Half(b) * a.X) - (Half(a) * b.X)) / area)
                      where images.TrueForAll(image => (corner.X * image.X) + (corner.Y * image.Y) <= Half(image) + 1e-9)
                      select corner;
        return [.. corners.DistinctBy(p => (Math.Round(p.X, 6) + 0.0, Math.Round(p.Y, 6) + 0.0))
            .OrderBy(p => Math.Atan2(p.Y, p.X))];

        static double Half(DataPoint p) => ((p.X * p.X) + (p.Y * p.Y)) / 2;
    }
}
