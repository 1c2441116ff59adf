using Microsoft.Data.Sqlite;
using Tpsc.Actors.Journal;
using Tpsc.Actors.Planning;
using Tpsc.Actors.Serialization;
using Tpsc.Actors.Serialization.Proto;
using Tpsc.Physics;
using static Tpsc.Actors.Tests.FakeEngine;
using static Tpsc.Actors.Tests.SweepBench;

namespace Tpsc.Actors.Tests.Journal;

public sealed class SqliteJournalTests : IDisposable
{
    private readonly SweepBench _bench = new();

    public SqliteJournalTests() => Directory.CreateDirectory(_bench.Folder);

    public void Dispose() => _bench.Dispose();

    [Theory]
    [InlineData("x")]
    [InlineData("Dear diary, today I computed a susceptibility.")]
    public void A_file_that_is_no_database_is_refused(string content)
    {
        File.WriteAllText(_bench.Database, content);

        AssertRefusedUntouched("it is not a database");
    }

    [Fact]
    public void Another_programs_database_is_refused()
    {
        _bench.Sql("CREATE TABLE recipes (name TEXT)");

        AssertRefusedUntouched("not a database made by tpsc");
    }

    [Fact]
    public async Task A_newer_format_is_refused()
    {
        await _bench.RunAsync(Temperatures(1), stop: new(canceled: true));
        _bench.Sql("PRAGMA user_version = 3");

        AssertRefusedUntouched("it has format 3");
    }

    [Theory]
    [InlineData("plan/3", "U", 4.0, "an event of the kind 'plan/3'")]
    [InlineData("plan/2", "V", 0.5, "a point with the key 'V'")]
    [InlineData("plan/2", "method", "dmft", "a point with the method 'dmft'")]
    [InlineData("plan/2", "order", "charge", "a point with the order 'charge'")]
    public void A_plan_of_a_newer_version_is_refused_and_not_taken_for_another(string manifest, string key, object value, string cause)
    {
        SweepRunner.OpenOrCreate(_bench.Folder).Dispose();
        var points = Codec.Encode(Plan.Of("", Temperatures(1)).Points);
        points.Inputs = TableCodec.Encode([PointKeys.ValuesOf(PointAt(1)).With(key, value)]);
        _bench.Insert(1, manifest, EventCodec.Seal(manifest, new PlanEvent { Points = points }));

        AssertRefusedUntouched($"newer version of tpsc: it has {cause}");
    }

    [Fact]
    public async Task A_journal_that_was_cut_short_is_refused()
    {
        await _bench.RunAsync(Temperatures(500), stop: new(canceled: true));
        using (var file = File.OpenWrite(_bench.Database))
            file.SetLength(file.Length / 2);

        AssertRefusedUntouched("damaged or cut short");
    }

    [Fact]
    public async Task The_empty_file_of_a_run_killed_at_its_start_is_a_sweep_without_points()
    {
        await File.WriteAllBytesAsync(_bench.Database, []);

        Assert.Equal(0, StoredSweep.Read(_bench.Folder, null).Total);
        Assert.True((await Assert.ThrowsAsync<SweepException>(() => _bench.ResumeAsync())).IsBadInput);
        Assert.Equal(1, (await _bench.RunAsync(Temperatures(1))).Computed);
    }

    [Fact]
    public async Task Adding_fields_to_a_finished_sweep_does_not_double_its_rows()
    {
        await _bench.RunAsync(Temperatures(2));

        var outcome = await _bench.RunAsync(Temperatures(2).Select(point => point with { FieldFrequencies = 1 }));

        Assert.Equal(outcome.Entries.Select(row => row.Id), StoredSweep.Read(_bench.Folder, null).AllEntries.Select(row => row.Id));
    }

    [Fact]
    public async Task A_damaged_event_costs_only_its_own_points()
    {
        await _bench.RunAsync(Temperatures(1));
        await _bench.RunAsync(Temperatures(2));
        _bench.Sql("UPDATE tpsc_journal SET message = zeroblob(length(message)) WHERE sequence_number = 2");

        var outcome = await _bench.ResumeAsync();

        Assert.Equal((1, 1), (outcome.Computed, outcome.Reused));
        AssertSolved(Temperatures(2), outcome.Entries);
        Assert.StartsWith("1 event(s) of the journal", Assert.Single(_bench.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_half_commit_is_rolled_back_in_place_or_in_a_copy()
    {
        await _bench.RunAsync(Temperatures(2));
        string killed = Directory.CreateDirectory(_bench.PathOf("killed")).FullName, database = Path.Combine(killed, "sweep.db");
        using (var connection = Open())
        {
            // A cache of one page forces the changes into the file before the commit.
            using var change = new SqliteCommand("PRAGMA cache_size = 1; BEGIN; UPDATE tpsc_journal SET message = zeroblob(500000)", connection);
            change.ExecuteNonQuery();
            File.Copy(_bench.Database, database);
            File.Copy(_bench.Database + "-journal", database + "-journal");
        }

        using var journal = new SqliteJournal(database);
        Assert.Equal(2, journal.ReadCopy().State.Results.Count);
        AssertSolved(Temperatures(2), StoredSweep.Read(killed, null).Entries);
    }

    [Fact]
    public async Task A_stop_returns_although_another_program_holds_the_journal()
    {
        using var stop = new CancellationTokenSource();
        using var other = Open();
        var engine = new FakeEngine
        {
            Script = (_, _) =>
            {
                using var hold = new SqliteCommand("BEGIN EXCLUSIVE", other);
                hold.ExecuteNonQuery();
                return null;
            },
        };
        var run = _bench.RunAsync(Temperatures(1), _bench.Options(engine), stop.Token);
        await _bench.UntilLogged("waits for the journal");

        await stop.CancelAsync();

        Assert.True(await run is { Stopped: true, Computed: 0 });
    }

    private SqliteConnection Open()
    {
        var connection = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = _bench.Database, Pooling = false }.ToString());
        connection.Open();
        return connection;
    }

    private void AssertRefusedUntouched(string cause)
    {
        var before = Contents();

        Assert.All(
            [Assert.Throws<SweepException>(() => SweepRunner.OpenOrCreate(_bench.Folder)), Assert.Throws<SweepException>(() => StoredSweep.Read(_bench.Folder, null))],
            refusal => Assert.True(refusal.Message.Contains(_bench.Database, StringComparison.Ordinal) && refusal.Message.Contains(cause, StringComparison.Ordinal), refusal.Message));

        Assert.Equal(before, Contents());

        List<(string, string)> Contents() => [.. Directory.GetFiles(_bench.Folder).Order().Select(path => (path, Convert.ToHexString(File.ReadAllBytes(path))))];
    }
}
