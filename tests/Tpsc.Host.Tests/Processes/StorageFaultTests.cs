using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using Tpsc.Host.Settings;
using Tpsc.Host.Tests.Harness;

namespace Tpsc.Host.Tests.Processes;

public class StorageFaultTests
{
    [Fact]
    public void A_second_run_is_refused_until_the_first_is_dead()
    {
        FaultTrial.Run(1, _ => new(Workload.Standard), sweep =>
        {
            var first = sweep.StartRun("--workers", "1");
            TestSweep.WaitForProgress(first);
            // A frozen run holds its lock, but may hold the database's too: it is frozen between two commits.
            FreezeBetweenCommits(first, sweep);
            sweep.RequireUnfinished();

            AssertRefused(sweep, "Another run");
            Assert.True(sweep.Status().GetProperty("running").GetBoolean());
            first.Kill();
            first.Wait();
            sweep.AssertResumes(TestSweep.ReportedDone(first));
        });
    }

    [Fact]
    public void A_file_that_is_no_database_is_refused()
    {
        using var sweep = new TestSweep(Workload.Tiny);
        Directory.CreateDirectory(sweep.Folder);
        File.WriteAllText(Path.Join(sweep.Folder, "sweep.db"), string.Concat(Enumerable.Repeat("my notes\n", 200)));
        AssertRefused(sweep, "not a database");
    }

    [Fact]
    public void A_newer_format_is_refused()
    {
        using var sweep = new TestSweep(Workload.Tiny);
        sweep.Run().Expect();
        using (var database = new SqliteConnection($"Data Source={Path.Join(sweep.Folder, "sweep.db")};Pooling=false"))
        {
            database.Open();
            using var raise = new SqliteCommand("PRAGMA user_version = 999", database);
            raise.ExecuteNonQuery();
        }

        AssertRefused(sweep, "format 999");
    }

    [SkippableFact]
    public void A_read_only_folder_is_refused_but_can_be_read()
    {
        using var sweep = new TestSweep(Workload.Tiny);
        using var host = new PrivateHost();
        sweep.Run().Expect();
        host.Shell("mount --bind \"$1\" \"$1\"; mount -o remount,bind,ro \"$1\"", sweep.Folder);
        sweep.Launcher = host.Launcher;

        AssertRefused(sweep, "read-only");
        Assert.Equal(sweep.Workload.Count, sweep.Status().GetProperty("done").GetInt32());
        sweep.Workload.AssertEqualsSolve(sweep.Start("export", sweep.Folder, "--format", "json").Wait());
    }

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_disk_that_fills_ends_the_run_and_it_resumes_once_there_is_space(bool withFields)
    {
        using var sweep = new TestSweep(withFields ? Workload.WithFields : Workload.Standard);
        using var host = new PrivateHost();
        host.Shell("mkdir \"$1\"; mount -t tmpfs -o size=$2 tmpfs \"$1\"", sweep.Folder, withFields ? "2m" : "192k");
        sweep.Launcher = host.Launcher;

        var run = sweep.StartRun("--workers", "1");
        string error = run.Wait().Expect(1).Error.Split('\n').Single(line => line.StartsWith("error: ", StringComparison.Ordinal));
        Assert.Contains(sweep.Folder, error);
        Assert.Matches("disk is full|No space left", error);
        Assert.InRange(sweep.Status().GetProperty("done").GetInt32(), 1, sweep.Workload.Count - 1);

        host.Shell("mount -o remount,size=100m \"$1\"", sweep.Folder);
        sweep.AssertResumes(TestSweep.ReportedDone(run));
        Assert.All(File.ReadLines($"/proc/{host.Id}/root{LogSettings.FileIn(sweep.Folder)}"), line => JsonElement.Parse(line));
    }

    private static void FreezeBetweenCommits(ChildProcess run, TestSweep sweep)
    {
        for (run.Signal("STOP"); File.Exists(Path.Join(sweep.Folder, "sweep.db-journal")) || IsLocked(sweep); run.Signal("STOP"))
            run.Signal("CONT");
    }

    /// <summary>SQLite holds its lock for a moment after it has deleted the rollback journal.</summary>
    private static bool IsLocked(TestSweep sweep)
    {
        using var database = new SqliteConnection($"Data Source={Path.Join(sweep.Folder, "sweep.db")};Mode=ReadOnly;Pooling=false;Default Timeout=1");
        database.Open();
        using var read = new SqliteCommand("SELECT count(*) FROM sqlite_master", database);
        return Record.Exception(read.ExecuteScalar) is SqliteException { SqliteErrorCode: 5 };
    }

    /// <summary>Asserts that <c>run</c> and <c>resume</c> each exit with 1 and one line that names the path and the cause, and change no file.</summary>
    private static void AssertRefused(TestSweep sweep, string cause)
    {
        string[] before = Contents(sweep.Folder);
        foreach (var result in new[] { sweep.Run("--U", "3"), sweep.StartResume().Wait() })
        {
            string line = Assert.Single(result.Expect(1).Error.Split('\n', StringSplitOptions.RemoveEmptyEntries));
            Assert.Contains(sweep.Folder, line);
            Assert.Contains(cause, line, StringComparison.OrdinalIgnoreCase);
        }

        Assert.Equal(before, Contents(sweep.Folder));
    }

    /// <summary>.NET will not open a file that another process has locked, so the lock and half-written files are only named.</summary>
    private static string[] Contents(string folder) =>
    [
        .. Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Order()
            .Select(path => Path.GetExtension(path) is ".lock" or ".tmp" ? path : $"{path} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path)))}"),
    ];
}
