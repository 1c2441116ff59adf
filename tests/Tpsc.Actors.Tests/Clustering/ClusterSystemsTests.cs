using System.Net;
using System.Runtime.Serialization;
using System.Text;
using Akka.Actor;
using Akka.Cluster;
using Akka.Configuration;
using Tpsc.Actors.Aggregator;
using Tpsc.Actors.Clustering;
using Tpsc.Actors.Journal;
using Tpsc.Actors.Options;

namespace Tpsc.Actors.Tests.Clustering;

/// <summary>Nodes started without the worker's own checks, to show that the coordinator does not rely on those.</summary>
public sealed class ClusterSystemsTests : IAsyncLifetime, IDisposable
{
    private readonly SweepBench _log = new();
    private readonly List<ActorSystem> _systems = [];
    private readonly ClusterOptions _cluster;
    private readonly ActorSystem _coordinator;

    public ClusterSystemsTests()
    {
        ClusterKey.Create(_log.PathOf("key"));
        _cluster = new("127.0.0.1", TcpRelay.FreePort()) { KeyFile = _log.PathOf("key") };
        _systems.Add(_coordinator = ClusterSystems.StartCoordinator(_cluster, Config.Empty, new JournalSetup(new SqliteJournal("unused.db"), new(SweepState.Empty, 0)), _log.Logger, 0));
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => Task.WhenAll(_systems.Select(system => system.Terminate()));

    public void Dispose() => _log.Dispose();

    [Fact]
    public async Task Only_a_node_with_the_key_becomes_a_member_and_a_failed_handshake_ends_no_node()
    {
        ClusterKey.Create(_log.PathOf("other"));
        Join(_cluster with { KeyFile = null });
        await _log.UntilLogged("Rejected incoming connection");
        var stranger = Join(_cluster with { KeyFile = _log.PathOf("other") });
        await _log.UntilLogged("does not hold the key");

        var member = Cluster.Get(Join(_cluster)).SelfAddress;
        await _log.UntilLogged($"Node [{member}] is JOINING");

        Assert.Subset(new HashSet<Address> { Cluster.Get(_coordinator).SelfAddress, member }, Cluster.Get(_coordinator).State.Members.Select(m => m.Address).ToHashSet());
        Assert.False(stranger.WhenTerminated.IsCompleted || Cluster.Get(stranger).IsTerminated);
    }

    [Fact]
    public void No_serializer_constructs_a_type_that_a_message_names()
    {
        string type = typeof(Version).AssemblyQualifiedName!;
        byte[] payload = Encoding.UTF8.GetBytes($$"""{"$type":"{{type}}"}""");

        Assert.All(
            Enumerable.Range(1, 40).Except([5, 6]).Append(7437),
            id => Assert.Throws<SerializationException>(() => _coordinator.Serialization.Deserialize(payload, id, type)));
    }

    private ActorSystem Join(ClusterOptions join)
    {
        _systems.Add(ClusterSystems.StartWorker(new(join) { Logger = _log.Logger }, new(IPAddress.Loopback, 0), new(IPAddress.Loopback, join.Port)));
        return _systems[^1];
    }
}
