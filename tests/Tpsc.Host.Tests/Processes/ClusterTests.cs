using System.Text.Json;
using Tpsc.Host.Tests.Harness;

namespace Tpsc.Host.Tests.Processes;

public class ClusterTests
{
    private const string Joined = " joined with ", Gone = " is gone", PointStarted = " started on ";

    private readonly Random _random = new(Soak.Seed);
    private readonly string _address = $"127.0.0.1:{LoopbackPort.Take()}";

    [Fact]
    public void A_killed_workers_points_go_to_others_even_after_all_are_lost()
    {
        FaultTrial.Run(Soak.Times(quick: 1, soak: 10), round => ClusterSweep(Workload.InTurn(round)), sweep =>
        {
            var worker = StartWorker(sweep);
            var run = sweep.StartRun("--listen", _address, "--no-report");
            for (int kill = 0; kill < Soak.Times(quick: 1, soak: 2); kill++)
            {
                TestSweep.WaitFor(run, Joined, kill + 1);
                WaitForSomePoints(run, sweep);
                worker.Kill();
                TestSweep.WaitFor(run, Gone, kill + 1);
                sweep.RequireUnfinished();
                worker = StartWorker(sweep);
            }

            sweep.Workload.AssertEqualsSolve(run.Wait());
            worker.Wait().Expect();
        });
    }

    [Fact]
    public void A_worker_outlives_a_killed_coordinator_and_rejoins_its_restart()
    {
        FaultTrial.Run(Soak.Times(quick: 1, soak: 5), round => ClusterSweep(round % 2 == 0 ? Workload.Transitions : Workload.Standard), sweep =>
        {
            var run = sweep.StartRun("--listen", _address, "--no-report");
            var worker = StartWorker(sweep);
            TestSweep.WaitForProgress(run);
            WaitForSomePoints(run, sweep);
            run.Kill();
            run.Wait();
            sweep.RequireUnfinished();

            var counts = sweep.Workload.AssertEqualsSolve(sweep.StartResume("--listen", _address, "--no-report").Wait()).Json;
            Assert.InRange(counts.GetProperty("reused").GetInt32(), TestSweep.ReportedDone(run), sweep.Workload.Count - 1);
            worker.Wait().Expect();
        });
    }

    [SkippableFact]
    public void A_worker_that_was_cut_off_rejoins_when_the_partition_heals()
    {
        const string Address = "10.0.0.1:7070";
        using var near = new PrivateHost();
        using var far = near.Neighbour();
        near.Shell("ip link add wire type veth peer name wire netns $1; ip address add 10.0.0.1/24 dev wire; ip link set wire up; ip link set lo up", far.Id);
        far.Shell("ip address add 10.0.0.2/24 dev wire; ip link set wire up; ip link set lo up");
        FaultTrial.Run(Soak.Times(quick: 1, soak: 5), round => ClusterSweep(Workload.InTurn(round + 2)), sweep =>
        {
            string key = NewKey(sweep, "cluster.key");
            sweep.Launcher = near.Launcher;
            var run = sweep.StartRun("--listen", Address, "--key", key, "--no-report");
            var worker = sweep.StartWith(far.Launcher, "worker", "--join", Address, "--key", key, "--workers", "1");
            WaitForSomePoints(run, sweep);

            // Frames sent to a hardware address that nobody has vanish without a reset, as in a real partition.
            far.Shell("ip neighbour replace 10.0.0.1 lladdr 02:00:00:00:00:01 dev wire nud permanent");
            near.Shell("ip neighbour replace 10.0.0.2 lladdr 02:00:00:00:00:02 dev wire nud permanent");
            try
            {
                TestSweep.WaitFor(run, Gone);
                sweep.RequireUnfinished();
            }
            finally
            {
                near.Shell("ip neighbour delete 10.0.0.2 dev wire");
                far.Shell("ip neighbour delete 10.0.0.1 dev wire");
            }

            sweep.Workload.AssertEqualsSolve(run.Wait());
            worker.Wait().Expect();
        });
    }

    [SkippableFact]
    public void A_restarted_worker_on_a_fixed_port_rejoins_although_workers_cannot_reach_each_other()
    {
        using var hub = new PrivateHost();
        using PrivateHost first = hub.Neighbour(), second = hub.Neighbour(), third = hub.Neighbour();
        PrivateHost[] hosts = [first, second, third];
        for (int i = 0; i < hosts.Length; i++)
        {
            // Each worker has a wire to the coordinator, and no route to anywhere else.
            hub.Shell("ip link add wire$1 type veth peer name wire netns $2; ip address add 10.0.$1.9/24 dev wire$1; ip link set wire$1 up", $"{i}", hosts[i].Id);
            hosts[i].Shell("ip address add 10.0.$1.2/24 dev wire; ip link set wire up; ip link set lo up", $"{i}");
        }

        using var sweep = ClusterSweep(Workload.Tiny);
        string key = NewKey(sweep, "cluster.key");
        sweep.Environment["TPSC_Cluster__WorkerPort"] = "7071";

        // The points fit no worker, so the sweep idles for three times LostAfter.
        sweep.Environment["TPSC_Cluster__LostAfter"] = "10m";
        sweep.Launcher = hub.Launcher;
        var run = sweep.StartRun("--listen", "0.0.0.0:7070", "--key", key);
        ChildProcess[] workers = [Start(0), Start(1), Start(2)];
        TestSweep.WaitFor(run, Joined, 3);

        for (int kills = 1; kills <= Soak.Times(quick: 1, soak: 5); kills++)
        {
            int i = kills % workers.Length;
            workers[i].Kill();
            workers[i].Wait();
            workers[i] = Start(i);

            TestSweep.WaitFor(workers[i], "Joined the coordinator");
            TestSweep.WaitFor(run, Gone, kills);
        }

        ChildProcess Start(int i) =>
            sweep.StartWith(hosts[i].Launcher, "worker", "--join", $"10.0.{i}.9:7070", "--key", key, "--max-memory", "1K", "--wait", "30s");
    }

    [Fact]
    public void A_point_whose_workers_keep_dying_fails_and_the_rest_of_its_job_does_not()
    {
        using var sweep = ClusterSweep(Workload.Tiny);
        int tries = Soak.Times(quick: 2, soak: 4);
        sweep.Environment["TPSC_Sweep__Tries"] = $"{tries}";
        var run = sweep.StartRun("--listen", _address, "--no-report", "--method", "tpsc+,rpa", "--T", "0.1", "--nk", "1024");

        // The TPSC+ point takes seconds, and each worker that starts it is killed.
        var worker = StartWorker(sweep);
        for (int kills = 1; kills <= tries; kills++)
        {
            TestSweep.WaitFor(worker, "thread(s): tpsc+");
            worker.Kill();
            worker = StartWorker(sweep);
        }

        var points = run.Wait().Expect(1).Points;
        Assert.Equal(["failed", "unstable"], points.Select(point => point.GetProperty("status").GetString()));
        Assert.StartsWith($"{tries} workers were lost", points[0].GetProperty("message").GetString());
    }

    [Fact]
    public void A_coordinator_with_a_wait_gives_up_when_no_worker_comes_and_keeps_its_plan()
    {
        using var sweep = ClusterSweep(Workload.Tiny);

        Assert.Contains("error: Gave up after 0.1 s with no worker", sweep.Run("--listen", _address, "--wait", "100ms").Expect(1).Error);

        Assert.Equal(sweep.Workload.Count, sweep.Status().GetProperty("pending").GetInt32());
    }

    [Fact]
    public void Only_a_worker_with_the_key_joins_and_its_fields_come_back()
    {
        using var sweep = ClusterSweep(Workload.WithFields);
        string key = NewKey(sweep, "cluster.key");
        var run = sweep.StartRun("--listen", _address, "--key", key, "--no-report");
        TestSweep.WaitFor(run, "waiting for a worker");
        List<ChildProcess> strangers = [StartWorker(sweep, "--key", NewKey(sweep, "other.key"), "--wait", "4s")];

        // A worker with no key at all takes ten seconds to find that it is not admitted.
        if (Soak.IsOn)
            strangers.Add(StartWorker(sweep, "--wait", "4s"));
        Assert.All(strangers, stranger => Assert.Contains("key", stranger.Wait().Expect(1).Error.Split("error: ")[^1]));
        Assert.DoesNotContain(Joined, run.Error);

        var worker = StartWorker(sweep, "--key", key);
        var points = sweep.Workload.AssertEqualsSolve(run.Wait()).Points;
        worker.Wait().Expect();
        sweep.Start("solve", sweep.SpecFile, "--fields", "solved/").Wait().Expect();
        Assert.All(points.Select(point => $"{point.GetProperty("id")}.h5"), name =>
            Assert.Equal(File.ReadAllBytes(sweep.PathOf($"solved/{name}")), File.ReadAllBytes(Path.Join(sweep.Folder, "fields", name))));
    }

    [Fact]
    public void Status_shows_which_node_computes_what_and_a_signal_ends_a_worker()
    {
        using var sweep = ClusterSweep(Workload.Standard);
        var run = sweep.StartRun("--listen", _address, "--T", "log:0.3:4:5000");
        var worker = StartWorker(sweep);
        var status = default(JsonElement);
        TestSweep.WaitForProgress(run);
        TestSweep.WaitFor(run, () => (status = sweep.Status()).GetProperty("active").GetArrayLength() > 0);
        string node = status.GetProperty("active")[0].GetProperty("node").GetString()!;
        Assert.Equal(node, Assert.Single(status.GetProperty("nodes").EnumerateArray()).GetProperty("name").GetString());
        Assert.Contains($" started on {node} ", run.Error);

        worker.Signal("TERM");
        worker.Wait().Expect(143);
        TestSweep.WaitFor(run, Gone);
    }

    private static TestSweep ClusterSweep(Workload workload) => new(workload) { Environment = { ["TPSC_Cluster__LostAfter"] = "3s" } };

    private static string NewKey(TestSweep sweep, string name)
    {
        sweep.Start("keygen", name).Wait().Expect();
        return sweep.PathOf(name);
    }

    private ChildProcess StartWorker(TestSweep sweep, params string[] flags) => sweep.Start(["worker", "--join", _address, "--workers", "1", .. flags]);

    private void WaitForSomePoints(ChildProcess run, TestSweep sweep) =>
        TestSweep.WaitFor(run, PointStarted, TestSweep.Occurrences(run, PointStarted) + _random.Next(1, sweep.Workload.Count / 6));
}
