using Tpsc.Actors.Tests.Journal;

namespace Tpsc.Host.Tests.Processes;

public class PostgresTests
{
    private const string ConnectionString = "TPSC_Journal__ConnectionString";

    [SkippableFact]
    public void A_crash_of_the_database_and_a_kill_of_the_run_lose_nothing()
    {
        using var server = PostgresServer.Start();
        using var neighbour = new TestSweep(Workload.Tiny) { Environment = { [ConnectionString] = server.ConnectionString } };
        neighbour.Workload.AssertEqualsSolve(neighbour.Run());
        FaultTrial.Run(Soak.Times(quick: 1, soak: 5), _ => new(Workload.Standard) { Environment = { [ConnectionString] = server.ConnectionString } }, sweep =>
        {
            var killed = sweep.StartRun("--workers", "1");
            TestSweep.WaitForProgress(killed);
            killed.Kill();
            killed.Wait();

            var run = sweep.StartRun("--workers", "1");
            TestSweep.WaitFor(run, " started on ");
            server.Stop();
            try
            {
                TestSweep.WaitFor(run, "trying again");
            }
            finally
            {
                server.Restart();
            }

            var result = sweep.Workload.AssertEqualsSolve(run.Wait());
            Assert.InRange(TestSweep.FoundDone(run), TestSweep.ReportedDone(killed), sweep.Workload.Count);
            sweep.AssertResumes(sweep.Workload.Count);

            string[] files = Directory.GetFiles(sweep.Folder, "*", SearchOption.AllDirectories);
            Assert.DoesNotContain(Path.Join(sweep.Folder, "sweep.db"), files);
            Assert.All([killed.Error, result.Error, result.Output, .. files.Select(File.ReadAllText)], text => Assert.DoesNotContain(server.Password, text));
        });

        neighbour.AssertResumes(neighbour.Workload.Count);
    }
}
