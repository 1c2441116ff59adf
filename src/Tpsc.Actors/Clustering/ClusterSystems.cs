using System.Net;
using System.Net.Sockets;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Cluster;
using Akka.Configuration;
using Akka.Remote.Transport.DotNetty;
using Serilog;
using Tpsc.Actors.Options;
using Tpsc.Actors.Runtime;
using static System.FormattableString;

namespace Tpsc.Actors.Clustering;

/// <summary>Starts an actor system as a node of the cluster.</summary>
internal static class ClusterSystems
{
    /// <summary>The coordinator's address, as a node of the same cluster as <paramref name="self"/> knows it.</summary>
    public static Address CoordinatorAddress(Address self) => self.WithHost(AliasTransport.Alias).WithPort(AliasTransport.AliasPort);

    public static ActorSystem StartCoordinator(ClusterOptions listen, Config journalConfig, Setup journalSetup, ILogger log, int workers)
    {
        var address = new IPEndPoint(listen.FindListeningAddress(), listen.Port);
        string names = Invariant($"public-hostname = \"{AliasTransport.Alias}\", public-port = {AliasTransport.AliasPort}");
        var system = Start(listen, Configure(listen, address, names).WithFallback(journalConfig), [journalSetup], log, workers);
        log.Information("Listening for workers on {Address:l}, {Security:l}", address.ToString(), listen.KeyFile is null
            ? "without TLS"
            : "with mutual TLS");
        if (IPAddress.IsLoopback(address.Address) && !ClusterOptions.IsLoopback(listen.Host))
            log.Warning("On this machine {Host:l} means loopback, which no other can reach; listen on 0.0.0.0 to let them in", listen.Host);
        return system;
    }

    /// <param name="own">Where this worker listens; port 0 takes any free one.</param>
    public static ActorSystem StartWorker(WorkerOptions options, IPEndPoint own, IPEndPoint coordinator)
    {
        string names = Invariant($$"""
            public-hostname = "{{AliasTransport.AliasOf(own.Address)}}"
            coordinator { host = "{{AliasTransport.HostOf(coordinator.Address)}}", port = {{coordinator.Port}} }
            """);

        // A worker never tells the cluster whom it cannot reach: behind a firewall, that is every other worker.
        var config = ConfigurationFactory.ParseString("akka.cluster.unreachable-nodes-reaper-interval = 10000d")
            .WithFallback(Configure(options.Join, own, names));
        return Start(options.Join, config, [], options.Logger, options.Workers);
    }

    private static ActorSystem Start(ClusterOptions options, Config config, List<Setup> setups, ILogger log, int workers)
    {
        if (options.KeyFile is not null)
            setups.Add(MutualTls(options.KeyFile, log));
        ActorSystem system;
        try
        {
            system = ActorSystems.Start(config, setups, log, workers);
        }
        catch (Exception e) when (e.GetBaseException() is SocketException cause)
        {
            var tcp = config.GetConfig("akka.remote.dot-netty.tcp");
            throw new SweepException($"Cannot listen on {tcp.GetString("hostname")}:{tcp.GetString("port")}: {cause.Message}.", e);
        }

        // Akka shuts a node down when a TLS handshake that it began fails, as when the peer is killed just then. That
        // procedure runs only once, so running it here, on a phase that does nothing, disables it.
        CoordinatedShutdown.Get(system).Run(CoordinatedShutdown.UnknownReason.Instance, CoordinatedShutdown.PhaseActorSystemTerminate);
        var cluster = Cluster.Get(system);
        cluster.Join(CoordinatorAddress(cluster.SelfAddress));
        return system;
    }

    private static DotNettySslSetup MutualTls(string keyFile, ILogger log)
    {
        var key = ClusterKey.Load(keyFile);
        long quietUntil = 0;
        return new(key, suppressValidation: false, requireMutualAuthentication: true, validateCertificateHostname: false, (shown, _, peer, _, _) =>
        {
            if (ClusterKey.Matches(key, shown))
                return true;
            if (Environment.TickCount64 >= quietUntil)
            {
                quietUntil = Environment.TickCount64 + 60_000;
                log.Warning("Refused a connection with {Peer:l}, which does not hold the key in {KeyFile:l}", peer, keyFile);
            }

            return false;
        });
    }

    // No majority decides who stays: the coordinator alone downs nodes, so it outlives any loss or partition. Each side
    // goes by its own failure detector, for which every node watches every other. The leader removes a downed member,
    // which frees its address, only when all members that are up agree. So none is ever moved from joining to up.
    private static Config Configure(ClusterOptions options, IPEndPoint own, string names)
    {
        double lostAfter = options.LostAfter.TotalMilliseconds, heartbeat = Math.Clamp(lostAfter / 10, 100, 2000);
        return ConfigurationFactory.ParseString(Invariant($$"""
            akka.actor.provider = cluster
            akka.remote {
              startup-timeout = 1m
              retry-gate-closed-for = {{heartbeat / 2:0}}ms
              flush-wait-on-shutdown = 100ms
              dot-netty.tcp {
                transport-class = "{{typeof(AliasTransport).AssemblyQualifiedName}}"
                hostname = "{{own.Address}}"
                port = {{own.Port}}
                enable-ssl = {{(options.KeyFile is null ? "off" : "on")}}
                {{names}}
              }
            }
            akka.cluster {
              downing-provider-class = ""
              min-nr-of-members = 1000000
              run-coordinated-shutdown-when-down = off
              retry-unsuccessful-join-after = 1s
              failure-detector {
                implementation-class = "Akka.Remote.DeadlineFailureDetector, Akka.Remote"
                heartbeat-interval = {{heartbeat:0}}ms
                acceptable-heartbeat-pause = {{lostAfter:0}}ms
                monitored-by-nr-of-members = 1000000
              }
            }
            """));
    }
}
