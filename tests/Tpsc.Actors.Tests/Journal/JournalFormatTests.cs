using System.Numerics;
using Tpsc.Actors.Journal;
using Tpsc.Actors.Planning;
using Tpsc.Actors.Storage;
using Tpsc.Physics;
using Tpsc.Physics.Naming;

namespace Tpsc.Actors.Tests.Journal;

/// <summary>
/// Journals as released versions wrote them. The fixtures are never made again: a new format gets a folder of its own.
/// Format 1 holds five runs of one sweep, the last unfinished; the values below are from its export at the time.
/// Format 2 holds the plan of <see cref="Format2Points"/>, and <see cref="MadeUp"/> results for all but the last.
/// </summary>
public sealed class JournalFormatTests : IDisposable
{
    private readonly SweepBench _bench = new();

    public JournalFormatTests() => Directory.CreateDirectory(_bench.Folder);

    public void Dispose() => _bench.Dispose();

    private static Point[] Format2Points
    {
        get
        {
            var plain = FakeEngine.PointAt(0.5);
            var file = Lattice.FromHoppings([new(1, 0, 0, -1) { To = 1 }, new(-1, 0, 0, -1) { From = 1 }, new(0, 0, 0, 0.25)]);
            return
            [
                plain with { Method = Method.TpscPlus, N = 0.9, Docc = 0.1, Tolerance = 1e-6, Probes = [[1, 0], [0.5, 0.5]] },
                plain with { Lattice = file.WithCell([[2, 0, 0], [1, 1, 0], [0, 0, 3]]), UWeights = [1, 0] },
                plain with { Lattice = Lattice.Bilayer(tp: -0.2, tz: 2), Mesh = Mesh.Of(8, 4), Pairing = true, FieldFrequencies = 2 },
                plain with { Method = Method.Rpa, RealFrequencies = [-1, 0, 1], Eta = 0.3, Probes = [[1, 1]] },
                plain with { Lattice = Lattice.LayeredCubic(0.5), Mesh = Mesh.Infinite, T = 0, Seeks = Order.Magnetic },
                plain with { T = 0, Seeks = Order.Singlet },
                plain,
            ];
        }
    }

    [Fact]
    public void The_current_format_has_a_fixture() => Assert.True(File.Exists(Fixture(JournalDatabase.Format, "sweep.db")));

    [Fact]
    public async Task Both_formats_open_and_resume_from_SQLite()
    {
        File.Copy(Fixture(1, "sweep.db"), _bench.Database);
        await AssertFormat1OpensAndResumes();

        // The number, in the header's bytes 60 to 63, is what makes an older version refuse the file.
        Assert.Equal(JournalDatabase.Format, (await File.ReadAllBytesAsync(_bench.Database))[63]);

        File.Copy(Fixture(2, "sweep.db"), _bench.Database, overwrite: true);
        await AssertFormat2OpensAndResumes();
    }

    [SkippableFact]
    public async Task Both_formats_open_and_resume_from_PostgreSQL()
    {
        using var server = PostgresServer.Start();
        string pointer = Path.Combine(_bench.Folder, "journal.json");
        _bench.ConnectionString = server.ConnectionString;
        server.Sql(await File.ReadAllTextAsync(Fixture(1, "postgres.sql")));
        File.Copy(Fixture(1, "journal.json"), pointer);

        await AssertFormat1OpensAndResumes();
        Assert.Equal<object?>([2, 2], [JournalPointer.Read(pointer).Format, server.Sql("SELECT format FROM tpsc_sweeps")]);

        // A kill in the middle of the upgrade leaves the old pointer.
        File.Copy(Fixture(1, "journal.json"), pointer, overwrite: true);
        Assert.Equal((12, 2), ((await _bench.ResumeAsync()).Reused, JournalPointer.Read(pointer).Format));

        server.Sql("DROP TABLE tpsc_journal, tpsc_sweeps; " + await File.ReadAllTextAsync(Fixture(2, "postgres.sql")));
        File.Copy(Fixture(2, "journal.json"), pointer, overwrite: true);
        await AssertFormat2OpensAndResumes();
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Damaged_manifests_lose_nothing(int format)
    {
        File.Copy(Fixture(format, "sweep.db"), _bench.Database);
        var before = StoredSweep.Read(_bench.Folder, null).AllEntries;

        _bench.Sql("UPDATE tpsc_journal SET manifest = 'q' || substr(manifest, 2)");

        Assert.Equal(before, StoredSweep.Read(_bench.Folder, null).AllEntries);
    }

    /// <summary>A result with a value of every kind.</summary>
    private static PointResult MadeUp(int index)
    {
        var set = NamedValues.Of(("k", new[] { 1.0, -0.0 }), ("z", new Complex(index, -0.5)));
        return PointResult.From(NamedValues.Of(
            ("status", "ok"), ("warnings", new[] { "finite-size" }), ("Usp", index / 7.0), ("set", set), ("sets", new[] { set, set })));
    }

    private static string Fixture(int format, string name) => Path.Combine(AppContext.BaseDirectory, "Journal", "Fixtures", $"format-{format}", name);

    private async Task AssertFormat1OpensAndResumes()
    {
        var stored = StoredSweep.Read(_bench.Folder, _bench.ConnectionString);
        var rows = stored.AllEntries;
        Assert.Equal(("fixture", 12, 8, 13, 0), (stored.Name, stored.Total, stored.Entries.Count, rows.Count, stored.DamagedEvents));
        Assert.All(rows, row => Assert.Equal(row.Id, PointId.Of(row.Point)));
        Assert.Equal(new Point { Lattice = Lattice.Square(tp: -0.25), U = 4, T = 0.1, Tolerance = 1e-8 }, rows[7].Point);
        Assert.Equal((PointStatus.Unstable, 2.2042555734994136), (rows[1].Result.Status, rows[7].Result.Usp));
        Assert.Equal((PointStatus.Failed, "Cancelled at its time limit of 0.05 s."), (rows[12].Result.Status, rows[12].Result.Message));
        AssertEveryColumn(rows[10]);

        var outcome = await _bench.ResumeAsync();

        Assert.Equal((4, 8, false), (outcome.Computed, outcome.Reused, outcome.Stopped));
        Assert.Equal(17, StoredSweep.Read(_bench.Folder, _bench.ConnectionString).AllEntries.Count);
    }

    private async Task AssertFormat2OpensAndResumes()
    {
        var rows = Format2Points[..^1].Select((point, i) => new SweepEntry(PointId.Of(point), point, MadeUp(i))).ToList();
        Assert.Equal(rows, StoredSweep.Read(_bench.Folder, _bench.ConnectionString).AllEntries);
        foreach (var row in rows.Where(row => row.Point.HasArrays))
            new SweepFolder(_bench.Folder).SaveFields(row);

        var outcome = await _bench.ResumeAsync();

        Assert.Equal(("fixture", 1, 6), (outcome.Name, outcome.Computed, outcome.Reused));
    }

    private static void AssertEveryColumn(SweepEntry row)
    {
        var (id, point, r) = row;
        Assert.Equal(("p669db0903cfe481947a4", "hr", Method.TpscPlus, Mesh.Of(4, 4, 2)), (id, point.Lattice.Name, point.Method, point.Mesh));
        Assert.Equal<double?>([3.077239425981078, 1.8453880009560908, 0.9375610268246837], [r.Mu0, r.Uc, r.Usp]);
        Assert.Equal<double?>([2.7451499311955754, 0.1265707386213323, 0.49194368537189154], [r.Uch, r.Docc, r.Delta]);
        Assert.Equal<double?>([2.2030629811518487, 0.8540815283358295, 0.3319828393554211], [r.ChiSpQ, r.ChiSp0, r.ChiCh0]);
        Assert.Equal<double?>([0.9785111536978145, 4.892555768489072, 0.34016267139887313], [r.SQ, r.BetaSQ, r.Xi]);
        Assert.Equal<double?>([-1.078331330499581, 3.0555181680831223, -0.1190867161491588], [r.LnXi, r.Mu, r.TrSigmaG0]);
        Assert.Equal<double?>([-0.11389389206753318, 2.311958322106516, 1.4378398497493817e-10], [r.TrSigmaG, r.EKin, r.Error]);
        Assert.Equal<double>([1, 1, 1], r.Q!);
        Assert.Equal((7, Mesh.Of(4, 4, 2), "finite-size"), (r.Iterations, r.MeshUsed, Assert.Single(r.Warnings)));
        Assert.Equal((-0.023570712435549583, -0.132639952902806, 0.48064329514972337), (r.Probes![0].SigmaW0.Real, r.Probes[0].SigmaW1.Imaginary, r.Probes[0].A0));
    }
}
