using System.Diagnostics;
using Tpsc.Physics.Accuracy;
using Tpsc.Physics.InfiniteLattice;
using Tpsc.Physics.LatticeFields;
using Tpsc.Physics.Methods;
using Tpsc.Physics.Points;
using Tpsc.Physics.Resources;
using Tpsc.Physics.Results;
using Tpsc.Physics.Susceptibilities;
using Tpsc.Physics.Zones;
using static System.FormattableString;

namespace Tpsc.Physics.Solving;

/// <summary>
/// Solves points one after another, refining each until its checks pass, and keeping G0 and χ0 while their
/// <see cref="TemperatureKey"/> stays the same. Not thread-safe.
/// </summary>
internal sealed class TemperatureSolver(SolverOptions options) : IDisposable
{
    private const int MostAttempts = 12, MostBasisRefinements = 3, FewestSitesForTwoThreads = 1 << 20;

    // Systems at other resolutions stay for the next point only while they are small beside the runtime itself.
    private const double MostIdleBytes = 16 << 20;

    private readonly Dictionary<Resolution, FreeSystem> _systems = [];
    private readonly Dictionary<Resolution, MissedCheckException> _misses = [];
    private readonly IStudy[] _studies = IStudy.All();
    private TemperatureKey? _key;

    /// <exception cref="ArgumentException">A value of the point is out of range.</exception>
    public PointResult Solve(Point point, CancellationToken cancellationToken)
    {
        if (Solvability.Check(point) is { } fault)
            throw new ArgumentException(fault.Message);
        long start = Stopwatch.GetTimestamp();
        var result = Array.Find(_studies, study => study.IsWanted(point))?.Run(point, this, cancellationToken)
            ?? Analyse(point, cancellationToken);
        return result with { Seconds = Stopwatch.GetElapsedTime(start).TotalSeconds };
    }

    /// <summary>What the analyses find in the point's own solution, without any <see cref="IStudy"/>.</summary>
    public PointResult Analyse(Point point, CancellationToken cancellationToken)
    {
        try
        {
            return Refine(point, attempt =>
            {
                using var solution = IMethod.Of(point.Method).Solve(attempt);
                return ResultBuilder.Of(solution);
            }, cancellationToken);
        }
        catch (UnsolvedException unsolved)
        {
            return new() { Status = unsolved.Status, Message = unsolved.Message, Error = unsolved.Error };
        }
    }

    /// <summary>Computes at finer and finer resolutions until no check is missed.</summary>
    /// <exception cref="UnsolvedException">Refining did not help, or would exceed the memory budget.</exception>
    public T Refine<T>(Point point, Func<Attempt, T> compute, CancellationToken cancellationToken)
    {
        if (_key != TemperatureKey.Of(point))
        {
            Dispose();
            _key = TemperatureKey.Of(point);
        }

        var workspace = new Workspace(options, cancellationToken);
        ISummation summation = point.Mesh.IsInfinite ? new InfiniteSummation(point) : new MeshSummation();
        var resolution = Resolution.First(point);
        Dictionary<object, double> history = [];
        for (int attempt = 1, basisRefinements = 0; ; attempt++)
        {
            workspace.ThrowIfCancelled();
            workspace.SpareBytes = SpareMemory(point, resolution);
            try
            {
                return compute(new(point, SystemAt(resolution, point, summation, workspace), summation, workspace) { History = history });
            }
            catch (MissedCheckException miss)
            {
                var next = miss.Remedy is null ? resolution : resolution.Refine(miss.Remedy);
                basisRefinements += miss.Remedy == Remedy.FinerBasis ? 1 : 0;
                if (next == resolution || attempt == MostAttempts || basisRefinements > MostBasisRefinements)
                {
                    string hint = miss.Error < PointLimits.LoosestTolerance / 10 ? " A tol above that may give one." : "";
                    throw new UnsolvedException(PointStatus.Unconverged, Invariant($"No result within tol = {point.Tolerance:0.#e0}: {miss.Message}.{hint}"), miss.Error);
                }

                resolution = next;
                workspace.Report(
                    Invariant($"refining at T = {point.T:G6} to the mesh {next.Axes(point).Mesh}: {miss.Message}"));
            }
        }
    }

    public void Dispose()
    {
        foreach (var system in _systems.Values)
            system.Dispose();
        _systems.Clear();
        _misses.Clear();
    }

    // Both halves are cached, and neither can use more than one thread while it is first built.
    private static Sampling NewSampling(Resolution resolution, Point point, Workspace workspace)
    {
        var axes = resolution.Axes(point);
        Band? band = null;
        if (axes.Sites >= FewestSitesForTwoThreads)
            workspace.Both(() => band = Band.Get(axes, workspace), () => _ = resolution.Basis);
        var sampling = new Sampling(band ?? Band.Get(axes, workspace), resolution.Basis, point.T);
        return resolution.CoreAxes(point) is { } core ? sampling.WithCore(Band.Get(core, workspace), workspace) : sampling;
    }

    private long SpareMemory(Point point, Resolution resolution)
    {
        long bytes = PointCost.Memory(point, resolution, budget: 0);
        if (bytes <= options.MemoryBudget && bytes != PointCost.TooLarge)
            return options.MemoryBudget - bytes;
        string mesh = Invariant($"{(point.Mesh.IsInfinite ? "The infinite lattice needs a working mesh of" : "The mesh")} {resolution.Axes(point).Mesh}{(point.Mesh.IsInfinite ? ", which" : "")}");
        string advice = PointCost.Memory(point, 0) >= bytes
            && PointCost.Advice(point, options.MemoryBudget) is { } sentence ? $" {sentence}" : "";
        throw new UnsolvedException(PointStatus.Failed, bytes == PointCost.TooLarge
            ? $"{mesh} has more than 2^31 values in one array.{advice}"
            : Invariant($"{mesh} takes about {bytes / 1e6:0.#} MB; the memory budget is {options.MemoryBudget / 1e6:0.###} MB.{advice}"), null);
    }

    private FreeSystem SystemAt(Resolution resolution, Point point, ISummation summation, Workspace workspace)
    {
        if (_misses.TryGetValue(resolution, out var known))
            throw known;
        double idle = 0;
        foreach (var (other, system) in _systems)
        {
            idle += other == resolution ? 0 : 3.0 * sizeof(double) * system.Sampling.Meshes.Sum(mesh =>
                (double)mesh.Zone.Capacity * mesh.Nodes.Count);
            if (other != resolution && idle > MostIdleBytes)
            {
                system.Dispose();
                _systems.Remove(other);
            }
        }

        if (_systems.TryGetValue(resolution, out var kept))
            return kept;
        try
        {
            return _systems[resolution] = new(
                NewSampling(resolution, point, workspace), point.N, summation, point.Tolerance, workspace);
        }
        catch (MissedCheckException miss)
        {
            _misses[resolution] = miss;
            throw;
        }
    }
}
