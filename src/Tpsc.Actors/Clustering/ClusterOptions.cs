namespace Tpsc.Actors.Clustering;

/// <summary>The coordinator's address and how to reach it: the same on the coordinator and on its workers.</summary>
/// <param name="Host">The name or address by which workers reach the coordinator.</param>
/// <param name="Port">The coordinator's port.</param>
internal sealed record ClusterOptions(string Host, int Port)
{
    /// <summary>The file made by <see cref="ClusterKey.Create"/>; required beyond loopback.</summary>
    public string? KeyFile { get; init; }

    /// <summary>How long a node may be silent before it counts as lost.</summary>
    public TimeSpan LostAfter { get; init; } = TimeSpan.FromSeconds(20);

    public static ClusterOptions Parse(string hostAndPort) => throw new NotImplementedException();

    public void Check() => throw new NotImplementedException(Host);
}
