using Tpsc.Physics;

namespace Tpsc.Actors.Journal;

internal sealed class StoredSweep
{
    public string Name { get; } = "";

    public int Total { get; }

    public IReadOnlyList<SweepEntry> Entries { get; } = [];

    public IReadOnlyList<SweepEntry> AllEntries { get; } = [];

    public static bool Exists(string folder) => throw new NotImplementedException();

    public static StoredSweep Read(string folder, string? connectionString) => throw new NotImplementedException();

    public int CountDone(IEnumerable<Point> points) => throw new NotImplementedException(Name);
}
