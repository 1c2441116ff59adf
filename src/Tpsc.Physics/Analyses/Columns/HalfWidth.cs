using System.Runtime.Intrinsics;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Susceptibilities;
using Tpsc.Physics.Zones;
using static Tpsc.Physics.Kernels.Simd;

namespace Tpsc.Physics.Analyses.Columns;

/// <summary>
/// The least Cartesian distance from Q at which χ ∝ λ/(1 − λ) is half of χ(Q). There the drop 1 − λ(q)/λ(Q) has reached
/// the level δ/(1 + δ). A sphere around Q grows until a coarse set of directions sees that level on it. From each of the
/// best of them, the search then takes turns: along the sphere to the largest drop, and inward to the level.
/// </summary>
internal sealed class HalfWidth : IDisposable
{
    // Below this level the drop loses its digits, and the peak is a paraboloid.
    private const double LowestLevel = 1e-10;

    // The relative accuracy of the drop. The distance errs by about half as much.
    private const double Accuracy = 1e-4;

    // The coarse directions see at least this much of the largest drop on a sphere, and the sparse ones this much.
    private const double SeenShare = 0.9, SparseShare = 0.55;

    // Between the points of a mesh, the series drops no more than this many times as far as on them.
    private const double Overshoot = 2;

    private const double LeastGrowth = 1.15, MostGrowth = 3;
    private const int MostStarts = 4, MostSteps = 60;

    private static readonly (double Sin, double Cos)[] Ring =
        [.. Enumerable.Range(0, Width).Select(i => double.SinCosPi(2.0 * i / (Width - 1)))];

    private readonly Peak _peak;
    private readonly Directions _frame;
    private readonly Direction[] _coarse;
    private readonly double[] _drops;
    private readonly LeadingMode _mode;
    private readonly double _level;
    private readonly int _sparse;

    private HalfWidth(Peak peak, Directions frame, double level, Workspace workspace)
    {
        (_peak, _frame, (_coarse, _sparse), _level) = (peak, frame, frame.Around(peak.Q), level);
        _drops = new double[Padded(_coarse.Length)];
        _mode = new(peak.Bubble.Series(workspace), peak.Modes.Ratios, Accuracy * level * peak.Chi / peak.Modes.Ratios.Largest);
    }

    /// <summary>The distance's logarithm, which holds where δ underflows; null if χ never falls to half.</summary>
    /// <param name="curvature">The largest principal ξ²δ.</param>
    public static double? Logarithm(Peak peak, Detuning detuning, double curvature, Workspace workspace)
    {
        var frame = Directions.Of(peak.Bubble.Sampling.Zone);
        double lnLevel = detuning.LnDelta - Math.Log(1 + detuning.Delta), level = Math.Max(Math.Exp(lnLevel), LowestLevel);
        if (frame.Rank == 0 || !(peak.Chi > 0) || !DropsOnMesh(peak, level / Overshoot))
            return null;
        using var search = new HalfWidth(peak, frame, level, workspace);

        // A peak that has just split has a valley at twice the distance that its curvature predicts, or further.
        double predicted = curvature > 0 ? Math.Sqrt(level / curvature) : double.PositiveInfinity;
        if (search.Grow(Math.Min(predicted / 2, frame.Finest)) is not { } distance)
            return null;

        // A small drop is a difference of nearly equal numbers. Where the search finds a paraboloid, the curvature has more digits.
        bool isParaboloid = level < Accuracy / 10 && Math.Abs((distance / predicted) - 1) < Accuracy;
        return Math.Log(isParaboloid ? predicted : distance) + ((lnLevel - Math.Log(level)) / 2);
    }

    public void Dispose() => _mode.Dispose();

    private static bool DropsOnMesh(Peak peak, double drop)
    {
        var (values, modes) = (peak.Modes.Values, peak.Modes.Size);
        for (int point = 0; point < peak.Bubble.Sampling.Zone.Count; point++)
        {
            if (values[point * modes] <= (1 - drop) * peak.Chi)
                return true;
        }

        return false;
    }

    // Where the parabola through three samples is highest.
    private static double TopOfParabola((double R, double Drop) a, (double R, double Drop) b, (double R, double Drop) c)
    {
        double before = (b.Drop - a.Drop) / (b.R - a.R), after = (c.Drop - b.Drop) / (c.R - b.R);
        return ((a.R + b.R) / 2) + ((c.R - a.R) / 2 * before / (before - after));
    }

    private double? Grow(double radius)
    {
        (double R, double Drop) earlier = default, last = default;
        while (last.R <= _frame.Farthest)
        {
            double drop = Scan(radius);
            if (Nearest(radius, drop) is { } crossing)
                return crossing;

            // The sphere has passed a valley between two peaks, or the bottom of χ, which may just reach the level.
            if (last.Drop > Math.Max(Math.Max(earlier.Drop, drop), 0.7 * _level)
                && TopOfParabola(earlier, last, (radius, drop)) is var deepest
                && Nearest(deepest, Scan(deepest)) is { } inValley)
            {
                return inValley;
            }

            // Even on a flat top the drop grows no faster than the fourth power of the distance.
            (earlier, last) = (last, (radius, drop));
            radius *= drop > 0 ? Math.Clamp(Math.Sqrt(Math.Sqrt(_level / drop)), LeastGrowth, MostGrowth) : 2;
        }

        return null;
    }

    // Fills in the drops along the coarse directions, and gives the largest. Far from the level the sparse ones do.
    private double Scan(double radius)
    {
        Span<Direction> points = stackalloc Direction[Width];
        double largest = double.NegativeInfinity;
        for (int first = 0; first < _coarse.Length && (first < _sparse || largest >= SparseShare * _level); first += Width)
        {
            for (int i = 0; i < Width; i++)
                points[i] = _coarse[Math.Min(first + i, _coarse.Length - 1)] * radius;
            Drops(points, _drops.AsSpan(first));
            foreach (double drop in _drops.AsSpan(first, Width))
                largest = Math.Max(largest, drop);
        }

        return largest;
    }

    // The least distance to the level, if the sphere that was last scanned reaches it.
    private double? Nearest(double radius, double largest)
    {
        double? nearest = null;
        double ceiling = double.PositiveInfinity, floor = SeenShare * Math.Max(largest, _level);
        for (int start = 0; start < MostStarts && largest >= floor && NextHill(floor, ceiling) is >= 0 and var hill; start++)
        {
            (var direction, ceiling) = (_coarse[hill], _drops[hill]);
            for (int step = 0; step < MostSteps
                && Climb(ref direction, nearest ?? radius) > _level * (nearest is null ? 1 : 1 + Accuracy); step++)
                nearest = Crossing(direction, nearest ?? radius);
        }

        return nearest;
    }

    // The direction with the largest drop within a range, among those that no neighbour exceeds; −1 if there is none.
    private int NextHill(double floor, double ceiling)
    {
        int best = -1;
        double neighbours = Math.Cos(1.5 * _frame.Spacing);
        for (int i = 0; i < _coarse.Length; i++)
        {
            bool isHill = _drops[i] >= floor && _drops[i] < ceiling;
            for (int j = 0; j < _coarse.Length && isHill; j++)
                isHill = _drops[j] <= _drops[i] || _coarse[i].Dot(_coarse[j]) < neighbours;
            if (isHill)
                (best, floor) = (i, _drops[i]);
        }

        return best;
    }

    // Turns the direction to the nearest maximum of the drop on a sphere, and gives that drop. The eight trial points lie
    // along the circle, or in space around the direction, and close in whenever no outermost one is better.
    private double Climb(ref Direction direction, double radius)
    {
        Span<Direction> points = stackalloc Direction[Width];
        Span<double> drops = stackalloc double[Width];
        bool inSpace = _frame.Rank == 3;
        double best = double.NegativeInfinity, reach = _frame.Rank == 1
            ? 0
            : _frame.Spacing / (inSpace ? 3 : 1.5), closer = inSpace ? 2.5 : 6;
        for (int step = 0; step < MostSteps; step++)
        {
            var across = (Math.Abs(direction.Z) < 0.9 ? new Direction(0, 0, 1) : new(1, 0, 0)).Cross(direction).Unit;
            var (along, centre) = (direction.Cross(across), direction);
            points[0] = direction * radius;
            for (int i = 1; i < Width; i++)
            {
                var turn = inSpace ? (across * Ring[i].Cos) + (along * Ring[i].Sin) : across * ((i - 4.25) / 3);
                points[i] = (direction + (turn * reach)).Unit * radius;
            }

            Drops(points, drops);

            int winner = 0;
            double worst = drops[0];
            for (int i = 1; i < Width; i++)
                (winner, worst) = (drops[i] > drops[winner] ? i : winner, Math.Min(worst, drops[i]));
            (direction, best) = (winner == 0 ? centre : points[winner] * (1 / radius), drops[winner]);
            if ((inSpace || winner is 1 or Width - 1) && best - drops[0] > Accuracy / 10 * _level)
                continue;
            if (!(best - worst > Accuracy * closer * closer * _level))
                break;
            reach /= closer;
        }

        return best;
    }

    // Where a ray first reaches the level, given that it has at this distance.
    private double Crossing(Direction direction, double high)
    {
        Span<Direction> points = stackalloc Direction[Width];
        Span<double> drops = stackalloc double[Width];
        double low = 0.7 * high;
        for (int step = 0; step < MostSteps; step++)
        {
            double spacing = (high - low) / (Width - 1);
            for (int i = 0; i < Width; i++)
                points[i] = direction * (low + (i * spacing));
            Drops(points, drops);
            int past = 0;
            while (past < Width - 1 && drops[past] < _level)
                past++;
            if (past > 0 && spacing < 0.01 * high)
                return low + (spacing * (past - Math.Max((drops[past] - _level) / (drops[past] - drops[past - 1]), 0)));
            (low, high) = past == 0 ? (low / 2, low) : (low + ((past - 1) * spacing), low + (past * spacing));
        }

        return high;
    }

    // 1 − λ/λ(Q) at eight offsets from Q.
    private void Drops(ReadOnlySpan<Direction> offsets, Span<double> drops)
    {
        Span<Lanes> q = stackalloc Lanes[3];
        for (int axis = 0; axis < 3; axis++)
        {
            var (vector, centre) = (_frame.LatticeVectors[axis], Math.PI * _peak.Q[axis]);
            for (int i = 0; i < Width; i++)
                drops[i] = centre + vector.Dot(offsets[i]);
            q[axis] = Load(drops, 0);
        }

        (Lanes.One - (_mode.At(q) / _peak.Chi)).CopyTo(drops);
    }
}
