using MathNet.Numerics.LinearAlgebra;
using Tpsc.Physics.Kernels;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Susceptibilities;
using Tpsc.Physics.Zones;

namespace Tpsc.Physics.InfiniteLattice;

/// <summary>
/// Finds every highest maximum of λ(q), by Newton's method on χ0's Fourier series from each local maximum of the mesh
/// that could reach the top. The working mesh has several points across the narrowest feature, so none hides.
/// </summary>
internal sealed class MaximumSearch(StaticModes modes, ModeSeries series, Workspace workspace)
{
    // No peak rises further than this above its nearest mesh point.
    private const double LargestRise = 0.05;
    private const int MostSteps = 200, MostKicks = 3;

    private readonly OrbitalZone _zone = series.Series.Layout.Zone;
    private readonly double _spacing = 2.0 / series.Series.Layout.Zone.Axes.Sides.Max();

    // The rounding error of the series. An eigenvalue adds that of the whole matrix.
    private readonly double _noise = 1e-15 * (
        (series.Series.Coefficients.Sum(Dense.TotalSize) * Math.Pow(series.Root.Largest, 2) * (series.Series.Layout.HasMirrors
            ? 1 << series.Series.Layout.Zone.Axes.Rank
            : 1))
        + (modes.Size > 1 ? modes.Scale : 0));

    /// <summary>The highest maxima, and the fraction by which the next peak or mode lies below them.</summary>
    public (List<Expansion> Maxima, double Margin) Find()
    {
        List<Expansion> found = [];
        double best = double.NegativeInfinity, tie = ModeSeries.Tie * modes.Scale;
        foreach (var candidate in Candidates())
        {
            if (candidate.Ceiling - series.Mean < best - tie)
                continue;
            found.Add(Climb(_zone.WaveVector(candidate.Point)));
            best = Math.Max(best, found[^1].Variation);
        }

        // Two maxima within one spacing, where a peak splits, share a mesh point; its neighbours margin to each.
        double[] top = found.Find(m => m.Variation == best)!.Q;
        var neighbours = new Expansion[2 * _zone.Axes.Rank];
        workspace.For(neighbours.Length, 1, (i, _) =>
        {
            double[] start = [.. top];
            start[_zone.Axes.First + (i / 2)] += i % 2 == 0 ? _spacing : -_spacing;
            neighbours[i] = Climb(start);
        });
        found.AddRange(neighbours);
        best = found.Max(maximum => maximum.Variation);

        List<Expansion> maxima = [];
        foreach (var maximum in found.Where(m => m.Variation >= best - tie))
        {
            foreach (int[] operation in _zone.Symmetry.Group.Operations)
            {
                // The cell of the series need not share the lattice's symmetry, so each image is polished on its own.
                double[] image = IntegerMatrix.OnWaveVector(operation, maximum.Q);
                if (!maxima.Exists(known => WaveVectors.Distance(known.Q, image) < 1e-4 * _spacing))
                    maxima.Add(Climb(image));
            }
        }

        var rivals = found.Where(m =>
            !maxima.Exists(known => WaveVectors.Distance(known.Q, m.Q) < 1e-4 * _spacing)).Select(m => best - m.Variation);
        double margin = rivals.Concat(maxima.SelectMany(m => m.Drops)).Where(drop => drop > 0).Append(modes.Scale).Min();
        return (maxima, margin / modes.Scale);
    }

    private List<Candidate> Candidates()
    {
        List<Candidate> candidates = [];
        double Height(int point) => modes.Values[point * modes.Size];
        for (int point = 0, count = _zone.Count, size = modes.Size; point < count; point++)
        {
            if (modes.Distances[point * size] > LargestRise)
                continue;
            int[] m = _zone.K.Coordinates(point);
            double rise = 0;
            bool isMaximum = true;
            for (int i = 0; i < 27 && isMaximum; i++)
            {
                double drop = Height(point) - Height(
                    _zone.K.PointOf(m[0] + (i / 9) - 1, m[1] + (i / 3 % 3) - 1, m[2] + (i % 3) - 1));
                (isMaximum, rise) = (drop >= 0, Math.Max(rise, drop));
            }

            // A flat mode is at its maximum everywhere, and one of its points will do.
            bool isFlat = rise <= ModeSeries.Tie * modes.Scale;
            if (isMaximum && !(isFlat
                && candidates.Exists(known => Math.Abs(Height(known.Point) - Height(point)) <= ModeSeries.Tie * modes.Scale)))
                candidates.Add(new(point, Height(point) + rise));
        }

        return [.. candidates.OrderByDescending(candidate => Height(candidate.Point))];
    }

    // Newton's method with |curvature|, which climbs out of troughs too, inside a trust radius.
    private Expansion Climb(double[] start)
    {
        var here = series.Expand(WaveVectors.Reduce(start), workspace);
        double radius = _spacing / 2;
        for (int i = 0, kicks = 0; i < MostSteps; i++)
        {
            workspace.ThrowIfCancelled();
            var (step, uphill) = NewtonStep(here);
            double length = step.L2Norm();
            if (length < 1e-14)
            {
                // Symmetry makes the gradient vanish at a minimum or a saddle too.
                if (uphill is null || kicks++ == MostKicks)
                    break;
                here = series.Expand(Moved(here.Q, uphill * (_spacing / 4)), workspace);
                continue;
            }

            var there = series.Expand(Moved(here.Q, step * Math.Min(1, radius / length)), workspace);
            if (there.Variation < here.Variation - _noise)
                radius = Math.Min(radius, length) / 4;
            else
                (here, radius) = (there, length > radius ? Math.Min(2 * radius, 4 * _spacing) : radius);
        }

        double[] reduced = WaveVectors.Reduce(here.Q);
        return reduced.AsSpan().SequenceEqual(here.Q) ? here : series.Expand(reduced, workspace);
    }

    private (Vector<double> Step, Vector<double>? Uphill) NewtonStep(Expansion at)
    {
        int first = _zone.Axes.First, rank = _zone.Axes.Rank;
        var gradient = Vector<double>.Build.Dense(rank, i => at.Gradient[first + i]);
        var axes = Matrix<double>.Build.Dense(rank, rank, (i, j) => at.Hessian[(3 * (first + i)) + first + j]).Evd(Symmetricity.Symmetric);

        // Each derivative multiplies the rounding error by a typical distance.
        double reach = 0.1 / _spacing, flat = _noise * reach * reach;
        Vector<double>? step = Vector<double>.Build.Dense(rank), uphill = null;
        for (int i = 0; i < rank; i++)
        {
            var direction = axes.EigenVectors.Column(i);
            double curvature = axes.EigenValues[i].Real, slope = direction * gradient;
            if (Math.Abs(slope) > _noise * reach)
                step += direction * (slope / Math.Max(Math.Abs(curvature), flat) / Math.PI);
            uphill = curvature > 100 * flat ? direction : uphill;
        }

        return (step, uphill);
    }

    private double[] Moved(double[] q, Vector<double> step) =>
        [.. q.Select((component, axis) => axis < _zone.Axes.First ? 0 : component + step[axis - _zone.Axes.First])];

    private sealed record Candidate(int Point, double Ceiling);
}
