using Akka.TestKit;
using Akka.TestKit.Xunit2;

namespace Tpsc.Actors.Tests;

/// <summary>A TestKit whose timers fire only when the test moves the clock, and which waits long enough for a loaded machine.</summary>
public abstract class ActorTest() : TestKit($$"""
    akka.scheduler.implementation = "{{typeof(TestScheduler).AssemblyQualifiedName}}"
    akka.test.single-expect-default = 60s
    akka.test.default-timeout = 60s
    akka.loglevel = OFF
    """)
{
    protected void Advance(TimeSpan time) => ((TestScheduler)Sys.Scheduler).Advance(time);

    /// <summary>Returns once the actor has handled all that this thread has sent it, and so has set its timers.</summary>
    protected void Settle(Akka.Actor.IActorRef actor)
    {
        var probe = CreateTestProbe();
        actor.Tell(new Akka.Actor.Identify(0), probe);
        probe.ExpectMsg<Akka.Actor.ActorIdentity>();
    }
}
