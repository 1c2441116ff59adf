namespace Tpsc.Actors.Tests.Storage;

public sealed class FolderLockTests : IDisposable
{
    private readonly SweepBench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void A_second_runner_is_refused_until_the_first_is_disposed()
    {
        using (SweepRunner.OpenOrCreate(_bench.Folder))
        {
            var refusal = Assert.Throws<SweepException>(() => SweepRunner.Open(_bench.Folder));

            Assert.StartsWith($"Another run is using {_bench.Folder}.", refusal.Message, StringComparison.Ordinal);
        }

        SweepRunner.Open(_bench.Folder).Dispose();
    }

    [Fact]
    public void The_holder_clears_what_a_killed_run_left_and_nothing_else()
    {
        Directory.CreateDirectory(Path.Combine(_bench.Folder, "fields"));
        foreach (string name in (string[])["sweep.live", "notes.tmp", $"fields/p1.h5.{Guid.NewGuid():N}.tmp"])
            File.WriteAllText(Path.Combine(_bench.Folder, name), "");
        using var beingWritten = new Actors.Storage.AtomicFile(Path.Combine(_bench.Folder, "report.html"));

        SweepRunner.OpenOrCreate(_bench.Folder).Dispose();
        beingWritten.Commit();

        Assert.Equal(
            ["notes.tmp", "report.html", "sweep.db", "sweep.lock"],
            Directory.GetFiles(_bench.Folder, "*", SearchOption.AllDirectories).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void A_folder_without_a_sweep_is_bad_input_and_is_not_made()
    {
        Assert.True(Assert.Throws<SweepException>(() => SweepRunner.Open(_bench.Folder)).IsBadInput);
        Assert.False(Directory.Exists(_bench.Folder));
    }
}
