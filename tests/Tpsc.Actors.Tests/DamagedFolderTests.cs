using PureHDF;
using Tpsc.Actors.Fields;
using Tpsc.Actors.Journal;
using Tpsc.Actors.Status;
using Tpsc.Physics;
using static Tpsc.Actors.Tests.FakeEngine;
using static Tpsc.Actors.Tests.SweepBench;

namespace Tpsc.Actors.Tests;

/// <summary>What a run makes of a folder that a kill, a full disk or a bad copy has left.</summary>
public sealed class DamagedFolderTests : IDisposable
{
    private readonly SweepBench _bench = new();

    private string TriesFile => Path.Combine(_bench.Folder, "sweep.tries");

    public void Dispose() => _bench.Dispose();

    [Fact]
    public async Task A_damaged_fields_file_counts_as_missing_and_is_made_again()
    {
        var outcome = await _bench.RunAsync(Temperatures(6).Select(point => point with { FieldFrequencies = 20 }));
        string[] paths = [.. outcome.Entries.Select(entry => FieldsFileOf(entry.Id))];
        byte[][] written = Array.ConvertAll(paths, File.ReadAllBytes);
        int half = written[0].Length / 2;
        byte[][] damaged = [[], written[1][..half], Zeroed(written[2], ..half), Zeroed(written[3], half..), Zeroed(written[4], 1000..1100)];
        foreach (var (path, bytes) in paths.Zip(damaged))
            await File.WriteAllBytesAsync(path, bytes);

        var stored = StoredSweep.Read(_bench.Folder, null);
        Assert.Equal((5, 5), (SweepStatus.Read(_bench.Folder, null).Progress.Pending, stored.CountLostArrays(stored.Entries)));
        var resumed = await _bench.ResumeAsync();

        Assert.Equal((5, 1), (resumed.Computed, resumed.Reused));
        Assert.Equal(written, Array.ConvertAll(paths, File.ReadAllBytes));
    }

    [Fact]
    public async Task Samples_alone_find_any_third_of_a_file_that_is_zeroed()
    {
        var outcome = await _bench.RunAsync([PointAt(1) with { FieldFrequencies = 500 }]);
        string path = FieldsFileOf(outcome.Entries[0].Id);
        byte[] whole = await File.ReadAllBytesAsync(path);
        var check = new FieldsCheck(budget: 0);

        Assert.True(check.IsWhole(path));
        for (int twelfth = 0; twelfth <= 8; twelfth++)
        {
            await File.WriteAllBytesAsync(path, Zeroed(whole, (whole.Length * twelfth / 12)..(whole.Length * (twelfth + 4) / 12)));
            Assert.False(check.IsWhole(path));
        }
    }

    [Fact]
    public async Task An_emptied_journal_beside_outputs_is_refused_but_a_new_one_is_not()
    {
        Directory.CreateDirectory(_bench.Folder);
        await File.WriteAllBytesAsync(_bench.Database, []);
        await _bench.RunAsync([PointAt(1) with { FieldFrequencies = 1 }]);
        await File.WriteAllBytesAsync(_bench.Database, []);

        Assert.Contains("is empty", Assert.Throws<SweepException>(() => SweepRunner.OpenOrCreate(_bench.Folder)).Message, StringComparison.Ordinal);
        Assert.Throws<SweepException>(() => StoredSweep.Read(_bench.Folder, null));
        Assert.Equal(0, new FileInfo(_bench.Database).Length);
    }

    [Fact]
    public async Task A_point_that_kills_its_runs_fails_after_its_tries_and_the_one_beside_it_does_not()
    {
        var points = Temperatures(3);
        await KilledRunAsync(points, whenSolving: 2);
        await KilledRunAsync(points, whenSolving: 2);

        // Both have their last try, each with the machine to itself. The first is the one that kills.
        Assert.Equal([points[0]], await KilledRunAsync(points, whenSolving: 1));
        var outcome = await _bench.ResumeAsync();

        Assert.StartsWith("3 runs were killed", outcome.Entries[0].Result.Message, StringComparison.Ordinal);
        AssertSolved(points[1..], outcome.Entries.Skip(1));
        AssertSolved(points, (await _bench.ResumeAsync()).Entries);
    }

    [Fact]
    public async Task A_stop_costs_no_try_even_if_the_solver_does_not_heed_it()
    {
        using var stop = new CancellationTokenSource();
        using var release = new SemaphoreSlim(0);
        var started = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var engine = new FakeEngine
        {
            Script = (_, _) =>
            {
                started.SetResult();
                release.Wait(Patience, CancellationToken.None);
                return null;
            },
        };
        var run = _bench.RunAsync(Temperatures(1), _bench.Options(engine), stop.Token);
        await started.Task.WaitAsync(Patience);
        Assert.NotEmpty(await File.ReadAllTextAsync(TriesFile));

        await stop.CancelAsync();

        Assert.False(File.Exists(TriesFile));
        release.Release();
        await run;
    }

    [Fact]
    public async Task A_row_that_joins_several_specs_names_a_file_with_the_arrays_of_all()
    {
        var plain = PointAt(1, u: 2) with { Mesh = Mesh.Of(4) };
        Point[] specs = [plain with { FieldFrequencies = 2 }, plain with { Pairing = true }, plain with { RealFrequencies = [0, 1] }];
        foreach (var point in specs)
            await _bench.RunAsync([point], new());
        AssertRowHasAll();

        // The first spec again computes nothing, but its id is now the row's.
        await _bench.RunAsync([specs[0]], new());
        AssertRowHasAll();

        void AssertRowHasAll()
        {
            string path = FieldsFileOf(Assert.Single(StoredSweep.Read(_bench.Folder, null).AllEntries).Id);
            using var file = H5File.OpenRead(path);
            Assert.All((string[])["G", "pairing/gap_singlet", "spectra/dos"], name => Assert.True(file.LinkExists(name), name));
            Assert.True(new FieldsCheck(long.MaxValue).IsWhole(path));
        }
    }

    private static byte[] Zeroed(byte[] bytes, Range part)
    {
        byte[] copy = [.. bytes];
        copy.AsSpan(part).Clear();
        return copy;
    }

    private string FieldsFileOf(string id) => Path.Combine(_bench.Folder, "fields", id + ".h5");

    /// <summary>Leaves the folder as a kill would while so many points are being solved, and gives those points.</summary>
    private async Task<Point[]> KilledRunAsync(Point[] points, int whenSolving)
    {
        using var stop = new CancellationTokenSource();
        using var started = new SemaphoreSlim(0);
        var engine = new FakeEngine
        {
            Script = (_, token) =>
            {
                started.Release();
                return Hang(token);
            },
        };
        var run = _bench.RunAsync(points, _bench.Options(engine), stop.Token);
        for (int i = 0; i < whenSolving; i++)
            Assert.True(await started.WaitAsync(Patience));
        byte[] atTheKill = await File.ReadAllBytesAsync(TriesFile);
        await stop.CancelAsync();
        await run;
        await File.WriteAllBytesAsync(TriesFile, atTheKill);
        return [.. engine.Started];
    }
}
