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

    [Fact]
    public void An_emptied_journal_is_refused_by_every_command_and_the_report_stays()
    {
        using var sweep = new TestSweep(Workload.Tiny);
        sweep.StartRun().Wait().Expect();
        File.WriteAllBytes(Path.Join(sweep.Folder, "sweep.db"), []);
        string[] before = Contents(sweep.Folder);

        AssertRefused(sweep, "is empty");
        Assert.All((string[])["report", "export", "status"], command => Assert.Contains("is empty", sweep.Start(command, sweep.Folder).Wait().Expect(1).Error));
        Assert.Contains(before, file => file.Contains(".svg"));
        Assert.Equal(before, Contents(sweep.Folder));
    }

    [Fact]
    public void Export_and_report_tell_of_a_damaged_fields_file()
    {
        using var sweep = new TestSweep(Workload.Tiny);
        sweep.Run("--fields").Expect();
        File.WriteAllBytes(Directory.GetFiles(Path.Join(sweep.Folder, "fields"))[0], []);

        Assert.All((string[])["report", "export"], command => Assert.Contains("damaged for 1 of", sweep.Start(command, sweep.Folder).Wait().Expect().Error));
    }

    [SkippableFact]
    public void A_write_past_the_limit_on_file_sizes_is_treated_as_a_full_disk()
    {
        using var sweep = new TestSweep(Workload.Tiny);
        string[] large = ["--method", "tpsc", "--T", "1", "--nk", "64", "--fields"];
        sweep.Launcher = [ExternalTool.Find("prlimit"), "--fsize=200000"];

        // The runtime keeps its compiled code in a file too, unless it is told not to.
        sweep.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        string[] errors =
        [
            sweep.Run(large).Expect(1).Error,
            sweep.Start(["solve", sweep.SpecFile, .. large, sweep.PathOf("point.h5")]).Wait().Expect(1).Error,
            sweep.StartWith(["/bin/sh", "-c", "exec \"$@\" > rows.csv", "sh", .. sweep.Launcher], "solve", sweep.SpecFile, "--T", "lin:1:2:500", "--format", "csv").Wait().Expect(1).Error,
        ];

        Assert.All(errors, error => Assert.Contains("largest size allowed", error));
        Assert.All(errors, error => Assert.DoesNotMatch("fault in tpsc|tried again", error));
        Assert.Empty(Directory.GetFiles(sweep.PathOf("."), "*.tmp", SearchOption.AllDirectories));
        sweep.Launcher = [];
        sweep.Run(large).Expect();
    }

    [Fact]
    public void A_point_that_was_being_computed_at_each_kill_fails_and_lets_the_sweep_end()
    {
        using var sweep = new TestSweep(Workload.Tiny);
        sweep.Environment["TPSC_Sweep__Tries"] = "2";
        string[] slow = ["--method", "tpsc+", "--T", "0.2", "--nk", "8,1024", "--workers", "1"];
        string tries = Path.Join(sweep.Folder, "sweep.tries");
        for (int kills = 1; kills <= 2; kills++)
        {
            var run = sweep.StartRun(slow);
            TestSweep.WaitFor(run, () => File.Exists(tries) && File.ReadAllText(tries).Contains($" {kills} "));
            run.Kill();
            run.Wait().Expect(137);
        }

        var points = sweep.StartResume("--no-report").Wait().Expect(1).Points;

        Assert.Equal(["ok", "failed"], points.Select(point => point.GetProperty("status").GetString()));
        Assert.StartsWith("2 runs were killed", points[1].GetProperty("message").GetString());
    }

    [SkippableFact]
    public void A_working_folder_whose_name_is_not_UTF8_is_refused_where_a_file_in_it_is_needed()
    {
        ExternalTool.Require(OperatingSystem.IsLinux(), "a file system that takes any bytes as a name");
        using var sweep = new TestSweep(Workload.Tiny);
        sweep.Launcher = ["/bin/sh", "-c", """odd=$(printf 'caf\351'); mkdir "$odd"; (cd "$odd"; exec "$@"); code=$?; rmdir "$odd"; exit $code""", "sh"];

        sweep.Start("solve", sweep.SpecFile).Wait().Expect();
        Assert.All((string[][])[["run", sweep.SpecFile], ["status", "."], ["solve", "spec.json"], ["solve", sweep.SpecFile, "--fields", "./"]],
            words => Assert.Contains("not valid UTF-8", sweep.Start(words).Wait().Expect(2).Error));
        Assert.Empty(Directory.GetDirectories(sweep.PathOf(".")));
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
