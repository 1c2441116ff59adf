using Tpsc.Host.Reports.Drawing;
using Tpsc.Host.Reports.Text;
using Tpsc.Physics;

namespace Tpsc.Host.Reports.Zones;

/// <summary>A lattice's high-symmetry path. Wave vectors are in units of π along the directions with hopping.</summary>
internal sealed class SymmetryPath
{
    private readonly Lattice _lattice;
    private readonly int[] _axes;
    private readonly (string Name, double[] K)[] _corners;
    private readonly double[] _distances;

    public SymmetryPath(Lattice lattice)
    {
        _lattice = lattice;
        _axes = [.. Enumerable.Range(0, 3).Where(lattice.HasHoppingAlong)];
        _corners = _axes.Length switch
        {
            1 => [("Γ", [0]), ("X", [1])],
            2 when !IsTriangular(lattice) => [("Γ", [0, 0]), ("X", [1, 0]), ("M", [1, 1]), ("Γ", [0, 0])],
            2 when lattice.Tp == lattice.T => [("Γ", [0, 0]), ("M", [1, 0]), ("K", [2.0 / 3, 2.0 / 3]), ("Γ", [0, 0])],

            // With tp ≠ t the peak moves along the diagonal, from K to the M point that the square lattice orders at.
            2 => [("Γ", [0, 0]), ("M", [1, 0]), ("M′", [1, 1]), ("K", [2.0 / 3, 2.0 / 3]), ("Γ", [0, 0])],
            _ => [("Γ", [0, 0, 0]), ("X", [1, 0, 0]), ("M", [1, 1, 0]), ("Γ", [0, 0, 0]), ("R", [1, 1, 1]), ("M", [1, 1, 0])],
        };
        _distances = new double[_corners.Length];
        for (int i = 1; i < _corners.Length; i++)
            _distances[i] = _distances[i - 1] + Length([.. _corners[i].K.Zip(_corners[i - 1].K, (to, from) => to - from)]);
    }

    /// <summary>A Wannier file has no cell, so its corners go by their coordinates: they need not be the crystal's symmetry points.</summary>
    public ChartAxis Axis => _axes.Length == 1
        ? new("wave vector / π", new(false, 0, 1))
        : new("wave vector", new(false, 0, _distances[^1]), new([.. _corners.Select((corner, i) =>
            new Tick(_distances[i], HasNames ? corner.Name : Wording.WaveVector(corner.K).Replace(" ", "", StringComparison.Ordinal)))], []));

    /// <summary>The distances of the corners between the ends.</summary>
    public IEnumerable<double> Turns => _distances[1..^1];

    public string Description => HasNames
        ? string.Join(", ", _corners.DistinctBy(corner => corner.Name).Select(corner => $"{corner.Name} = {Wording.WaveVector(corner.K)}")) + " along the lattice directions"
        : "Wave vectors are along the lattice directions with hopping";

    private bool HasNames => _axes.Length > 1 && _lattice.Name != "hr";

    public static bool IsTriangular(Lattice lattice) => lattice.Name == "triangular";

    /// <summary>The triangular lattice's axes are 120° apart: k1 = kx and k2 = (√3 ky − kx) / 2.</summary>
    public static (double X, double Y) TriangularToCartesian(double k1, double k2) => (k1, (k1 + (2 * k2)) / Math.Sqrt(3));

    /// <summary>The mesh points on the path, with their distances along it; where it misses the mesh, the nearest ones.</summary>
    public List<(double Distance, int[] Index)> On(int[] shape)
    {
        List<(double Distance, int[] Index)> points = [];
        for (int leg = 1; leg < _corners.Length; leg++)
        {
            var (from, to) = (_corners[leg - 1].K, _corners[leg].K);
            double Steps(double k, int axis) => k * shape[_axes[axis]] / 2;

            // Along the coarsest direction, every step meets a mesh point of the finer ones or comes close to one.
            int lead = Enumerable.Range(0, from.Length).Where(axis => from[axis] != to[axis]).MinBy(axis => Math.Abs(Steps(to[axis] - from[axis], axis)));
            double a = Steps(from[lead], lead), b = Steps(to[lead], lead);
            for (int m = (int)Math.Ceiling(Math.Min(a, b) - 1e-9); m <= Math.Max(a, b) + 1e-9; m++)
            {
                double fraction = (m - a) / (b - a);
                int[] index = new int[shape.Length];
                for (int axis = 0; axis < from.Length; axis++)
                    index[_axes[axis]] = (int)Math.Round(Steps(from[axis] + (fraction * (to[axis] - from[axis])), axis) - 1e-9) % shape[_axes[axis]];
                points.Add((Math.Round(_distances[leg - 1] + (fraction * (_distances[leg] - _distances[leg - 1])), 12), index));
            }
        }

        return [.. points.DistinctBy(point => point.Distance).OrderBy(point => point.Distance)];
    }

    private double Length(double[] k) =>
        IsTriangular(_lattice) && k.Length == 2 && TriangularToCartesian(k[0], k[1]) is var (x, y) ? double.Hypot(x, y) : Math.Sqrt(k.Sum(c => c * c));
}
