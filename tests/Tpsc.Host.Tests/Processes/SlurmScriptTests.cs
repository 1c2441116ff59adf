using Tpsc.Host.Tests.Harness;

namespace Tpsc.Host.Tests.Processes;

/// <summary>Runs the shipped scripts and the real program on a private host, with stand-ins for Slurm's two commands.</summary>
public class SlurmScriptTests
{
    [SkippableTheory]
    [InlineData("one-node.sbatch")]
    [InlineData("many-nodes.sbatch")]
    public void A_job_completes_its_sweep_and_is_not_requeued(string script)
    {
        using var sweep = new TestSweep(Workload.Tiny);
        Assert.DoesNotContain("scontrol", Submit(sweep, script).Expect().Error);
        sweep.AssertResumes(sweep.Workload.Count);
        Assert.Empty(Directory.GetFiles(sweep.PathOf(""), "*.key"));
    }

    [SkippableTheory]
    [InlineData("one-node.sbatch")]
    [InlineData("many-nodes.sbatch")]
    public void A_job_that_runs_out_of_time_is_requeued_only_if_it_got_something_done(string script)
    {
        using var sweep = new TestSweep(Workload.Standard);
        string error;
        int seconds = 1;
        do
        {
            // The limit grows until this machine, however loaded, finishes a point within it.
            error = Submit(sweep, script, "--T", "log:0.3:4:5000", "--no-report", "--max-time", seconds == 1 ? "1ms" : $"{seconds}s").Expect(3).Error;
            Assert.Equal(sweep.Status().GetProperty("done").GetInt32() > 0, error.Contains("scontrol requeue 42"));
            seconds *= 3;
        }
        while (error.Contains("not requeued"));
    }

    private static ProcessResult Submit(TestSweep sweep, string script, params string[] flags)
    {
        using var node = new PrivateHost();
        node.Shell("ip link set lo up");
        string bin = Directory.CreateDirectory(sweep.PathOf("bin")).FullName;
        File.WriteAllText(Path.Join(bin, "srun"), "#!/bin/sh\nwhile [ \"$1\" != tpsc ]; do shift; done\nexec \"$@\"\n");
        File.WriteAllText(Path.Join(bin, "scontrol"), "#!/bin/sh\necho scontrol \"$@\" >&2\n");
        ChildProcess.Run("chmod", ["+x", "srun", "scontrol"], bin).Expect();
        var environment = new Dictionary<string, string?>
        {
            ["PATH"] = $"{bin}:{Path.GetDirectoryName(TpscProgram.Published)}:{Environment.GetEnvironmentVariable("PATH")}",
            ["SLURM_JOB_ID"] = "42",
            ["SLURM_CPUS_PER_TASK"] = "1",
            ["SLURMD_NODENAME"] = "127.0.0.1",
        };
        string[] words = [.. node.Launcher, $"--wd={sweep.PathOf("")}", "bash", Repository.PathOf($"examples/slurm/{script}"), sweep.SpecFile, sweep.Folder, .. flags];
        return ChildProcess.Run(words[0], words[1..], "/", environment);
    }
}
