using System.Globalization;
using Tpsc.Physics.Accuracy;
using Tpsc.Physics.Analyses.Spectra.Curves;
using Tpsc.Physics.Analyses.Spectra.Equations;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Naming;
using Tpsc.Physics.Zones;
using static System.FormattableString;

namespace Tpsc.Physics.Analyses.Spectra;

/// <summary>A, Σ, the susceptibilities and the density of states at ω + iη, refined until their checks pass.</summary>
internal sealed class SpectraAnalysis : IAnalysis
{
    public const string LevelSpacing = "level-spacing";

    private const int MostGridRefinements = 2, MostMeshRefinements = 4;

    public IReadOnlyList<Column> Columns { get; } =
    [
        new("spectra", ColumnKind.Set) { IsBulky = true },
        new("dos_0", ColumnKind.Number),
        new("spectra_0", ColumnKind.Sets),
    ];

    public bool IsWanted(Point point) => point.RealFrequencies.Count > 0;

    public int[]? LeastMesh(Point point) => SpectralPlan.Sides(point);

    public Cost Cost(Point point, Footprint footprint)
    {
        var cost = Forecast(point, footprint.Nodes);
        double bytes = Forecast(point, footprint.Nodes, hopeful: false).Bytes(Passes.One);
        return new(bytes, cost.Seconds) { Savable = double.IsFinite(bytes) ? bytes - cost.LeastBytes : 0 };
    }

    /// <summary>The least η of two digits that fits.</summary>
    public string? Advice(Point point, Func<Point, bool> fits)
    {
        double eta = point.Broadening, largest = point.Lattice.BandwidthBound;
        int first = (int)Math.Floor(Math.Log10(Math.Max(eta, 1e-9 * largest))) - 1;
        for (int decade = first; Math.Pow(10, decade + 1) <= largest; decade++)
        {
            double Value(int digits) => double.Parse(Invariant($"{digits}e{decade}"), CultureInfo.InvariantCulture);
            bool Fits(int digits) => Value(digits) > eta && fits(point with { Eta = Value(digits) });
            if (!Fits(100))
                continue;
            double least = Value(Enumerable.Range(10, 91).First(Fits));
            return Invariant($"The spectra at eta = {eta:G6} take most of that; eta = {least} would fit.");
        }

        return fits(point with { RealFrequencies = [] })
            ? "The spectra take most of that, at any eta; ask for fewer frequencies or a narrower window."
            : null;
    }

    public Findings Run(Solution solution) => RunFrom(SpectralPlan.Sides(solution.Point), solution);

    /// <summary>The same, with this mesh for the first attempt.</summary>
    public static Findings RunFrom(int[] sides, Solution solution)
    {
        var (point, workspace, working) = (solution.Point, solution.Attempt.Workspace, solution.Sampling.Zone.Axes);
        for (int finer = 0, larger = 0; ;)
        {
            try
            {
                var result = Attempt(solution, sides, finer);
                bool isComb = result.Eta < SpectralPlan.LevelSpacing(point);
                return new(result.Values) { Arrays = result, Warnings = isComb ? [LevelSpacing] : [] };
            }
            catch (MissedCheckException miss) when (miss.Remedy is null && finer < MostGridRefinements)
            {
                workspace.Report($"refining the spectra's grid: {miss.Message}");
                finer++;
            }
            catch (MissedCheckException miss) when (miss.Remedy?.MeshGrowth is { } growth)
            {
                if (larger++ == MostMeshRefinements)
                    throw new MissedCheckException(miss.Message, double.NaN, null);
                sides = SpectralPlan.Rounded(point, [.. sides.Zip(growth, (side, factor) => side * factor)]);

                // V(r, ν = 0) is known only within the Matsubara solution's mesh.
                double[] lacking = [.. sides.Zip(working.LatticeSides, (side, have) => (double)side / have)];
                if (lacking.Max() > 1)
                    throw new MissedCheckException(miss.Message, double.NaN, new(MeshGrowth: lacking));
                workspace.Report($"refining the spectra's mesh: {miss.Message}");
            }
        }
    }

    private static SpectralCost Forecast(Point point, int nodes, bool hopeful = true) =>
        new(point, SpectralPlan.Forecast(point), new(new(Model.Of(point), SpectralPlan.Sides(point, hopeful)), nodes));

    private static SpectraResult Attempt(Solution solution, int[] sides, int refinements)
    {
        var (point, workspace, sampling) = (solution.Point, solution.Attempt.Workspace, solution.Sampling);
        var band = sides.AsSpan().SequenceEqual(sampling.Zone.Axes.LatticeSides)
            ? sampling.Band
            : Band.Get(new(sampling.Model, sides), workspace);
        var points = new WaveVectorList(band, point.Probes);
        List<(double Low, double High)> levels = [(band.Energies[band.Bottom], band.Energies[band.Top])];
        levels.AddRange(points.OffMesh.Where(_ => !point.Mesh.IsInfinite)
            .Select(k => new OffMeshSum(band, k).Levels(workspace)));
        double mu0 = solution.Attempt.Free.Sea.Mu;
        var plan = new SpectralPlan(point, (levels.Min(range => range.Low) - mu0, levels.Max(range => range.High) - mu0),
            refinements);

        // The solver has set the least forecast aside. The true bands can need a few percent more than was forecast,
        // which must not cost a pass, or fail a point that was accepted.
        const double Slack = 1.15;
        int nodes = sampling.Basis.Count;
        var (cost, forecast) = (new SpectralCost(point, plan, new(band.Zone.Axes, nodes)), Forecast(point, nodes));
        double budget = workspace.SpareBytes + forecast.LeastBytes;
        if (cost.LeastBytes > Math.Max(budget, Slack * forecast.LeastBytes))
        {
            throw new UnsolvedException(PointStatus.Failed,
                Invariant($"The spectra need about {cost.LeastBytes / 1e6:0.#} MB on the mesh {band.Zone.Axes.Mesh}, ")
                + Invariant($"and the memory budget leaves {budget / 1e6:0.#} MB. A larger eta needs less."), null);
        }

        double expected = budget >= 0.98 * forecast.Bytes(Passes.One) ? Slack * forecast.Bytes(Passes.One) : 0;
        var passes = cost.Within(Math.Max(Math.Max(budget, expected), cost.LeastBytes));
        long spare = (long)Math.Min(budget - cost.Bytes(passes), 1e18);
        return new SpectralAttempt(solution, band, points, plan, new(workspace, spare)).Run(passes);
    }
}
