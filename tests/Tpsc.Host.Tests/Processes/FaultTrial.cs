namespace Tpsc.Host.Tests.Processes;

/// <summary>Says that a sweep had stored its last point before the test's fault could reach it.</summary>
internal sealed class SweepEndedFirstException(string message) : Exception(message);

/// <summary>Puts sweeps through a fault that must strike while they run.</summary>
/// <remarks>
/// The test races the sweep, and on a loaded machine it may lose. Such a round shows nothing about the fault, so it is played again,
/// once its sweep is found whole. Any other failure ends the test at once.
/// </remarks>
internal static class FaultTrial
{
    private const int Attempts = 5;

    /// <summary>Runs the trial on a new sweep for each round.</summary>
    public static void Run(int rounds, Func<int, TestSweep> sweepOfRound, Action<TestSweep> trial)
    {
        for (int round = 0, attempt = 1; round < rounds;)
        {
            using var sweep = sweepOfRound(round);
            try
            {
                trial(sweep);
                (round, attempt) = (round + 1, 1);
            }
            catch (SweepEndedFirstException) when (attempt++ < Attempts)
            {
                sweep.KillAll();
                sweep.AssertResumes(sweep.Workload.Count);
            }
        }
    }
}
