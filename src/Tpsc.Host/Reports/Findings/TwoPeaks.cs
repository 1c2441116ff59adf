using Tpsc.Host.Output.Columns;
using Tpsc.Host.Reports.Arrays;
using Tpsc.Host.Reports.Slices;
using Tpsc.Host.Reports.Text;
using Tpsc.Physics.Analyses.Spectra;

namespace Tpsc.Host.Reports.Findings;

/// <summary>
/// Where A(k, ω) at a probe has split into two peaks, as it does when a pseudogap opens. With several orbitals the
/// bands have peaks of their own, so there a splitting counts only if Σ makes it.
/// </summary>
internal static class TwoPeaks
{
    private const int MostProbes = 6, MostFiles = 200, FewestFrequencies = 5;

    /// <summary>
    /// A peak counts from this share of the highest one, which leaves out the broad bumps at high energy.
    /// </summary>
    private const double LeastHeight = 1.0 / 3;

    /// <summary>Where Σ splits a band, |Im Σ| between the two peaks is at least this many times that at either.</summary>
    private const double LeastScattering = 1.5;

    public static IEnumerable<Finding> Describe(SweepLine line, PointFiles files)
    {
        var point = line.Point;
        if (point.RealFrequencies.Count < FewestFrequencies || point.Probes.Count == 0)
            yield break;
        bool hasBands = point.Lattice.Orbitals > 1;
        List<LinePoint> points = [];
        Dictionary<int, Shape[]> shapes = [];
        foreach (var answer in ParameterSpace.Spread(line.Answers().FindAll(answer => answer.IsOk && answer.Point.U != 0), MostFiles))
        {
            if (files.Read(line.Entries[answer.Index]!, file => ShapesIn(file, hasBands)) is not { } atProbes)
                continue;
            points.Add(answer);
            shapes[answer.Index] = atProbes;
        }

        // The claim itself carries the doubt, since the terminal may show nothing else.
        bool comb = points.Exists(p => p.Result.Warnings.Contains(SpectraAnalysis.LevelSpacing));
        string doubt = comb ? ", unless the mesh’s single levels make the peaks" : "";
        for (int probe = 0; probe < Math.Min(MostProbes, point.Probes.Count) && points.Count > 0; probe++)
        {
            string subject = $"{(hasBands ? "A band of " : "")}{line.Method}’s $A$ at $k$ = {Wording.WaveVector(point.Probes[probe])}";
            bool split = points.Exists(p => shapes[p.Index][probe].Peaks.Count == 2);
            if (AtProbe(line, subject, points, p => shapes[p.Index][probe]) is { } finding && (split || !hasBands))
                yield return finding with { Claim = finding.Claim + (split ? doubt : "") };
        }
    }

    private static Shape[]? ShapesIn(PointFile file, bool hasBands)
    {
        var sigma = hasBands ? SpectralCurves.Read(file, "sigma_im") : null;
        return SpectralCurves.Read(file, "A") is var (omega, curves) && (sigma is not null || !hasBands)
            ? [.. curves.Select((curve, probe) => ShapeOf(omega, curve, sigma?.Curves[probe]))]
            : null;
    }

    /// <param name="imSigma">If given, the shape is that of the one band that Σ splits most, or of the highest peak.</param>
    private static Shape ShapeOf(double[] omega, double[] curve, double[]? imSigma)
    {
        var peaks = Peaks.Of(omega, curve).FindAll(peak => peak.Height >= LeastHeight * curve.Max());
        var pairs = peaks.Zip(peaks.Skip(1), (left, right) =>
            new Shape([left, right], 1 - (Between(curve, left, right).Min() / Math.Min(left.Height, right.Height))));
        return imSigma is null
            ? peaks.Count == 2 ? pairs.Single() : new(peaks, 0)
            : pairs.Where(IsSplitBySigma).MaxBy(pair => pair.Dip) ?? new([.. peaks.OrderBy(peak => peak.Height).TakeLast(1)], 0);

        // Σ opens a gap where |Im Σ| peaks. Between two bands it does not.
        bool IsSplitBySigma(Shape pair) => Between(imSigma, pair.Peaks[0], pair.Peaks[1]).Min()
            < LeastScattering * pair.Peaks.Min(peak => imSigma[Array.IndexOf(omega, peak.Omega)]);

        IEnumerable<double> Between(double[] values, SpectralPeak left, SpectralPeak right) =>
            values.Where((_, i) => omega[i] > left.Omega && omega[i] < right.Omega);
    }

    private static Finding? AtProbe(SweepLine line, string subject, List<LinePoint> points, Func<LinePoint, Shape> shapeOf)
    {
        var runs = SweepLine.Runs(points, point => shapeOf(point).Peaks.Count);
        string eta = $"η = {Wording.Number(points[0].Point.Broadening)}";
        if (runs is [(1, _)])
            return new($"{subject} has one peak {line.Range(points)}", $"A splitting smaller than {eta} would not show.");
        var split = points.FindAll(point => shapeOf(point).Peaks.Count == 2);
        if (split.Count == 0)
            return null;
        string Dip(LinePoint point) => $"{Wording.Number(100 * shapeOf(point).Dip, 2)}%";
        var (deepest, faintest) = (split.MaxBy(point => shapeOf(point).Dip)!, split.MinBy(point => shapeOf(point).Dip)!);
        string[] positions = [.. shapeOf(deepest).Peaks.Select(peak => Wording.Number(Math.Round(peak.Omega, 10)))];
        string evidence = $"At {line.Label(deepest)} they lie at ω = {Wording.List(positions)}, and $A$ dips by "
            + $"{Dip(deepest)} between them{(faintest == deepest ? "" : $"; at {line.Label(faintest)}, by {Dip(faintest)}")}. "
            + $"This holds for {eta}; a smaller η resolves a smaller splitting.";
        if (line.Axis.Parameter == Parameter.T && runs is [(2, var cold), (1, var warm)])
        {
            return new(
                $"{subject} has two peaks below a temperature between {line.Axis.Text(cold[^1].Index)} and "
                    + $"{line.Axis.Text(warm[0].Index)}",
                $"It has two {line.Range(cold)}, and one {line.Range(warm)}. {evidence}");
        }

        var named = runs.ConvertAll(
            run => (run.Key switch { 1 => "one peak", 2 => "two peaks", var count => $"{count} peaks" }, run.Points));
        return new($"{subject} has {Finding.OfRuns(line, named, "")}", evidence);
    }

    /// <summary>The peaks of one curve.</summary>
    /// <param name="Dip">With two peaks, how far the curve falls between them, as a share of the lower one.</param>
    private sealed record Shape(List<SpectralPeak> Peaks, double Dip);
}
