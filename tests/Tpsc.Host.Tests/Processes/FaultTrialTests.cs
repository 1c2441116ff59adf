namespace Tpsc.Host.Tests.Processes;

public class FaultTrialTests
{
    [Fact]
    public void A_round_is_played_again_only_if_its_sweep_really_ended_first()
    {
        int attempts = 0;
        var failure = Record.Exception(() => FaultTrial.Run(1, _ => new(Workload.Tiny), sweep =>
        {
            if (++attempts == 1)
                TestSweep.WaitFor(sweep.StartRun("--no-report"), "a line that never comes");
            sweep.Run("--T", "2").Expect();
            throw new SweepEndedFirstException("This sweep lacks two temperatures.");
        }));

        Assert.Equal(2, attempts);
        Assert.IsType<Xunit.Sdk.InRangeException>(failure);
    }
}
