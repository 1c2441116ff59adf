using System.Diagnostics;
using Akka.Actor;
using Akka.Cluster;
using Tpsc.Actors.Storage;
using Tpsc.Actors.Wire;

namespace Tpsc.Actors.Clustering;

/// <summary>
/// Admits the cluster's members as workers, each behind a <see cref="RemoteNode"/>, and downs those that Akka's failure
/// detector finds silent. A session that has been dropped never comes back, which is why late results change nothing.
/// </summary>
internal sealed class Coordinator(IActorRef supervisor, SweepFolder folder, SweepOptions options) : UntypedActor, IWithTimers
{
    public const string Name = "coordinator";

    // A worker that was killed a moment ago will never say goodbye.
    private static readonly TimeSpan GoodbyeTime = TimeSpan.FromSeconds(4);

    // Workers may be on their way in after the start, and after one has been told to join anew.
    private readonly Stopwatch _sinceJoinsExpected = Stopwatch.StartNew();
    private readonly Cluster _cluster = Cluster.Get(Context.System);
    private readonly Dictionary<UniqueAddress, IActorRef> _admitted = [];
    private readonly HashSet<UniqueAddress> _dropped = [];
    private IActorRef? _disbander;

    public ITimerScheduler Timers { get; set; } = null!;

    private IEnumerable<Member> Workers =>
        _cluster.State.Members.Where(member => member.Status != MemberStatus.Down
            && member.Address != _cluster.SelfAddress && !_dropped.Contains(member.UniqueAddress));

    public static Props Props(IActorRef supervisor, SweepFolder folder, SweepOptions options) =>
        Akka.Actor.Props.Create<Coordinator>(supervisor, folder, options);

    /// <summary>Tells the workers to exit if the sweep has ended, or else to wait for its next run.</summary>
    public static async Task DisbandAsync(IActorRef coordinator, bool sweepEnded, CancellationToken stop)
    {
        Task answered = coordinator.Ask(new Disband(sweepEnded), CancellationToken.None);
        answered = sweepEnded && !stop.IsCancellationRequested
            ? answered.WaitAsync(GoodbyeTime, stop)
            : answered.WaitAsync(Link.TickInterval, CancellationToken.None);
        await answered.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    protected override SupervisorStrategy SupervisorStrategy() => Akka.Actor.SupervisorStrategy.StoppingStrategy;

    protected override void PreStart() => Timers.StartPeriodicTimer(nameof(Tick), new Tick(), Link.TickInterval);

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Hello when _disbander is not null:
                Sender.Tell(new SweepEnded());
                break;
            case Hello hello:
                Greet(new(Sender.Path.Address, hello.Session), hello);
                break;
            case Goodbye goodbye:
                Drop(new(Sender.Path.Address, goodbye.Session), goodbye);
                break;
            case Terminated terminated when _admitted.FirstOrDefault(worker => worker.Value.Equals(terminated.ActorRef)).Key is { } worker:
                Drop(worker);
                break;
            case Tick:
                DropSilent();
                AnnounceEnd();
                break;
            case Disband { SweepEnded: true }:
                _disbander = Sender;
                AnnounceEnd();
                break;
            case Disband:
                Workers.ToList().ForEach(member => AgentOf(member.Address).Tell(new Dismissed(member.UniqueAddress.Uid)));
                Sender.Tell(Akka.Done.Instance);
                Context.Stop(Self);
                break;
        }

        if (_disbander is not null && !Workers.Any() && _sinceJoinsExpected.Elapsed >= options.Listen?.Linger)
            _disbander.Tell(Akka.Done.Instance);
    }

    private static ActorSelection AgentOf(Address worker) => Context.ActorSelection(new RootActorPath(worker) / "user" / WorkerAgent.Name);

    private void Greet(UniqueAddress worker, Hello hello)
    {
        if (_admitted.TryGetValue(worker, out var node))
        {
            node.Tell(hello);
        }
        else if (ObjectionTo(hello) is { } reason)
        {
            if (_dropped.Add(worker))
                options.Logger.Warning("Turned the worker {Node:l} away: {Reason:l}", hello.Name, reason);
            Sender.Tell(new TurnedAway(reason));
        }
        else if (hello.IsAdmitted || _dropped.Contains(worker))
        {
            Sender.Tell(new Dismissed(hello.Session));
            _sinceJoinsExpected.Restart();
        }
        else if (Workers.Any(member => member.UniqueAddress == worker))
        {
            _admitted[worker] = Context.Watch(Context.ActorOf(RemoteNode.Props(hello, Sender, supervisor, folder)));
        }
    }

    private string? ObjectionTo(Hello hello) =>
        hello.Revision != options.Engine.Revision
            ? $"the worker has solver revision {hello.Revision} and the coordinator {options.Engine.Revision}, so their numbers could differ. Run the same version of tpsc on both."
            : hello.Protocol != Hello.CurrentProtocol
            ? $"the worker speaks protocol {hello.Protocol} and the coordinator {Hello.CurrentProtocol}. Run the same version of tpsc on both."
            : hello.Cores < 1 || hello.Memory < 1 ? "the worker offers no core or no memory." : null;

    /// <summary>
    /// Only silence downs a member, even one that has said goodbye: while its address is still a member's, Akka lets
    /// a new process there take over at once, but once it is down the new one must wait until it is found silent.
    /// </summary>
    private void DropSilent()
    {
        var members = _cluster.State.Members.Where(member => member.Status != MemberStatus.Down)
            .ToLookup(member => _cluster.FailureDetector.IsAvailable(member.Address), member => member.UniqueAddress);
        foreach (var silent in members[false])
            _cluster.Down(silent.Address);
        foreach (var worker in members[false].Union(_admitted.Keys).Except(members[true]).ToList())
            Drop(worker);
    }

    private void Drop(UniqueAddress worker, Goodbye? goodbye = null)
    {
        _dropped.Add(worker);
        if (!_admitted.Remove(worker, out var node))
            return;
        if (goodbye is not null)
            node.Tell(goodbye);
        node.Tell(PoisonPill.Instance);
    }

    private void AnnounceEnd()
    {
        foreach (var member in _disbander is null ? [] : Workers)
            AgentOf(member.Address).Tell(new SweepEnded());
    }

    private sealed record Tick;

    private sealed record Disband(bool SweepEnded);
}
