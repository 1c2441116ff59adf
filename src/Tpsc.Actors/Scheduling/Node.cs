namespace Tpsc.Actors.Scheduling;

/// <summary>A machine that computes for the sweep, and what it has to spare.</summary>
internal sealed class Node(string name, int cores, long memory)
{
    public string Name => name;

    public int Cores { get; } = cores;

    public long Memory { get; } = memory;

    public int FreeCores { get; private set; } = cores;

    public long FreeMemory { get; private set; } = memory;

    public void Reserve(int threads, long bytes) => (FreeCores, FreeMemory) = (FreeCores - threads, FreeMemory - bytes);

    public void Release(int threads, long bytes) => Reserve(-threads, -bytes);
}
