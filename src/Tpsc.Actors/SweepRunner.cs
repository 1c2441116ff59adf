using Tpsc.Physics;

namespace Tpsc.Actors;

/// <summary>Runs the sweep in one folder, which it keeps locked until it is disposed.</summary>
public sealed class SweepRunner : IDisposable
{
    private readonly string _folder;

    private SweepRunner(string folder) => _folder = folder;

    /// <summary>Opens the sweep in a folder, making both if there are none.</summary>
    public static SweepRunner OpenOrCreate(string folder, string? connectionString = null) => new(folder + connectionString);

    /// <summary>Opens the sweep that is stored in a folder.</summary>
    public static SweepRunner Open(string folder, string? connectionString = null) => new(folder + connectionString);

    /// <summary>Makes these points the sweep, and computes those that are not stored yet.</summary>
    public Task<SweepOutcome> RunAsync(IEnumerable<Point> points, SweepOptions? options = null, CancellationToken cancellationToken = default) =>
        throw new NotImplementedException(_folder);

    /// <summary>Continues with the points of the last run.</summary>
    public Task<SweepOutcome> ResumeAsync(SweepOptions? options = null, CancellationToken cancellationToken = default) =>
        throw new NotImplementedException(_folder);

    /// <inheritdoc/>
    public void Dispose()
    {
    }
}
