using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Parsing;

namespace Tpsc.Physics.Paths;

/// <summary>One corner of a <see cref="SymmetryPath"/>. The two ends of a jump have the same distance.</summary>
/// <param name="Name">Its letter, or its coordinates if it has none.</param>
/// <param name="K">The wave vector, in units of π along the lattice's directions.</param>
/// <param name="Distance">The Cartesian length of the path so far, in units of π over the shortest lattice vector.</param>
internal sealed record PathCorner(string Name, double[] K, double Distance);

/// <summary>A path through a lattice's zone: the standard one, or the user's.</summary>
internal sealed class SymmetryPath
{
    private const double Slack = 1e-9;

    private readonly Matrix<double> _reciprocal;

    /// <param name="lattice">The model, whose cell gives names and lengths.</param>
    /// <param name="text">The path as <see cref="PathText"/> reads it, or null for the standard one.</param>
    /// <exception cref="ArgumentException">The text is no path on this lattice.</exception>
    public SymmetryPath(Lattice lattice, string? text = null)
    {
        var zone = new BrillouinZone(lattice);
        _reciprocal = zone.Reciprocal;

        List<PathCorner> corners = [];
        foreach (var (name, written, afterJump) in text is null ? zone.Route : PathText.Parse(text))
        {
            double[] k = written is null ? Named(name!, zone, lattice) : OnAxes(written, lattice);
            var leg = corners.Count == 0 || afterJump ? Padded([]) : Padded(k) - Padded(corners[^1].K);
            double length = Math.Sqrt(Math.Max(leg * _reciprocal * leg, 0));
            corners.Add(new(name ?? PathText.Coordinates(k), k, (corners.LastOrDefault()?.Distance ?? 0) + (length > 1e-6 ? length : 0)));
        }

        Corners = corners[^1].Distance > 0 ? corners : throw new ArgumentException(
            $"The path '{UserText.Excerpt(text)}' has no length along the directions in which electrons hop.");
    }

    /// <summary>A path as it was stored.</summary>
    public SymmetryPath(Lattice lattice, List<PathCorner> corners) =>
        (_reciprocal, Corners) = (new BrillouinZone(lattice).Reciprocal, corners);

    public IReadOnlyList<PathCorner> Corners { get; }

    /// <summary>The corners that a straight line joins.</summary>
    public IEnumerable<(PathCorner From, PathCorner To)> Legs =>
        Corners.Zip(Corners.Skip(1)).Where(leg => leg.Second.Distance > leg.First.Distance);

    /// <summary>Why the text is no path on this lattice, as a sentence; null if it is one.</summary>
    public static string? Fault(Lattice lattice, string text)
    {
        try
        {
            _ = new SymmetryPath(lattice, text);
            return null;
        }
        catch (ArgumentException e)
        {
            return e.Message;
        }
    }

    /// <summary>
    /// The mesh points on the path, with their distances along it; where it misses the mesh, the nearest ones.
    /// </summary>
    /// <param name="sides">The mesh along the lattice's directions.</param>
    /// <param name="mostSteps">A leg with more steps than this skips points evenly, and keeps its ends.</param>
    /// <param name="toMesh">For a mesh along other axes, the map of a wave vector's three components to those.</param>
    /// <returns>The indices are along all three directions.</returns>
    public List<(double Distance, int[] Index)> On(int[] sides, int mostSteps = int.MaxValue,
        Func<double[], double[]>? toMesh = null)
    {
        var (steps, toSteps, moving) = ShortestSteps(sides, toMesh ?? (k => k));
        List<(double Distance, int[] Index)> points = [];
        foreach (var (from, to) in Legs)
        {
            Vector<double> start = toSteps * Padded(from.K), span = (toSteps * Padded(to.K)) - start;
            foreach (double fraction in Stops([.. moving.Select(axis => (start[axis], span[axis]))], mostSteps).Order())
            {
                var nearest = steps * (start + (fraction * span)).Map(x => Math.Round(x - Slack));
                int[] index = [.. sides.Select((side, axis) => (int)(((nearest[axis] % side) + side) % side))];
                double distance = Math.Round(double.Lerp(from.Distance, to.Distance, fraction), 12) + 0.0;
                if (points.Count == 0 || distance > points[^1].Distance + Slack || !index.SequenceEqual(points[^1].Index))
                    points.Add((Math.Max(distance, points.LastOrDefault().Distance), index));
            }
        }

        return points;
    }

    /// <summary>The fractions of a leg at which to take a mesh point, from its start and its length in steps along each direction.</summary>
    private static List<double> Stops((double Start, double Span)[] leg, int mostSteps)
    {
        static bool IsWhole(double x) => Math.Abs(x - Math.Round(x)) < 1e-6;
        double longest = leg.Select(axis => Math.Abs(axis.Span)).DefaultIfEmpty().Max();
        if (longest < Slack)
            return [0, 1];

        // The mesh points that lie on the leg, if there are enough. Otherwise whole steps along one direction serve.
        long exact = Array.TrueForAll(leg, axis => IsWhole(axis.Start) && IsWhole(axis.Span))
            ? leg.Aggregate(0L, (divisor, axis) => Euclid.GreatestCommonDivisor(divisor, (long)Math.Round(axis.Span)))
            : 0;
        var (start, span) = exact > longest / 4
            ? (0, exact)
            : leg.Where(axis => Math.Abs(axis.Span) > longest / 3).MinBy(axis => Math.Abs(axis.Span));
        int first = (int)Math.Ceiling(Math.Min(start, start + span) - Slack), last = (int)Math.Floor(Math.Max(start, start + span) + Slack);
        List<double> stops = [];
        for (int step = first, stride = (Math.Max(last - first - 1, 0) / mostSteps) + 1; step < last + stride; step += stride)
            stops.Add((Math.Min(step, last) - start) / span);

        // A leg that is shorter than a step is shown by its ends.
        return stops.Count > 0 ? stops : [0, 1];
    }

    private static Vector<double> Padded(double[] k) => Vector<double>.Build.Dense(3, axis => k.ElementAtOrDefault(axis));

    private static double[] Named(string name, BrillouinZone zone, Lattice lattice)
    {
        if (zone.Corners.TryGetValue(name, out double[]? k))
            return k[..lattice.Dimension];
        string known = string.Join(", ", zone.Corners.Select(c => $"{c.Key} = {PathText.Coordinates(c.Value[..lattice.Dimension])}"));
        string example = PathText.Coordinates([1, .. new double[lattice.Dimension - 1]]);
        throw new ArgumentException($"The path has the corner '{UserText.Excerpt(name)}', but this lattice has only {known}. "
            + $"Give any other as a wave vector in units of π along the lattice directions, as in \"G {example}\".");
    }

    // A planar list of hoppings takes two components, along the directions with hopping, as its mesh does.
    private static double[] OnAxes(double[] k, Lattice lattice)
    {
        int next = 0;
        return k.Length == lattice.Dimension ? k
            : k.Length == lattice.HoppingDirections
                ? [.. Enumerable.Range(0, lattice.Dimension).Select(axis => lattice.HasHoppingAlong(axis) ? k[next++] : 0)]
                : throw new ArgumentException(
                    $"The path's corner {PathText.Coordinates(k)} has {k.Length} components; this lattice takes {lattice.Dimension}.");
    }

    /// <summary>
    /// The three shortest steps that span the mesh, so that rounding along them finds a near point in however skew a cell.
    /// </summary>
    /// <returns>
    /// The steps, as columns of mesh indices; the map from a wave vector to multiples of them; and those that change the bands.
    /// </returns>
    private (Matrix<double> Steps, Matrix<double> ToSteps, int[] Moving) ShortestSteps(int[] sides, Func<double[], double[]> toMesh)
    {
        var toIndex = Matrix<double>.Build.Dense(3, 3, (axis, i) =>
            toMesh([.. IntegerMatrix.Identity.Skip(3 * i).Take(3)])[axis] * sides[axis] / 2);
        var step = toIndex.Inverse();
        var form = (step.TransposeThisAndMultiply(_reciprocal) * step).MapIndexed((i, j, x) => sides[i] > 1 && sides[j] > 1 ? x : 0);
        double floor = 1e-11 * (form.Trace() + Slack);
        double[] metric = (form + Matrix<double>.Build.DenseDiagonal(3, floor)).ToRowMajorArray();
        int[][] basis = IntegerBasis.Reduced(metric, gain: 0.8);
        var steps = Matrix<double>.Build.Dense(3, 3, (axis, i) => basis[i][axis]);
        return (steps, steps.Inverse() * toIndex.MapIndexed((axis, _, x) => sides[axis] > 1 ? x : 0),
            [.. Enumerable.Range(0, 3).Where(i =>
                IntegerBasis.Product(metric, basis[i], basis[i]) > 100 * floor * basis[i].Sum(x => x * x))]);
    }
}
