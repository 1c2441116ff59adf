using Tpsc.Actors.Fields;
using Tpsc.Actors.Storage;

namespace Tpsc.Actors.Tests.Storage;

public sealed class SweepFolderTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(20_000)]
    public void A_disk_that_fills_under_a_fields_file_is_a_storage_failure(int room)
    {
        var point = FakeEngine.PointAt(1) with { FieldFrequencies = 64 };
        var entry = new SweepEntry("p1", point, FakeEngine.ResultOf(point) with { Fields = FakeEngine.FieldsOf(point) });
        using var disk = new SmallDisk(room);

        var failure = Assert.Throws<SweepException>(() => SweepFolder.Guard("write", "p1.h5", () => FieldsFile.Write(disk, entry)));

        Assert.Equal("Cannot write p1.h5: No space left on device.", failure.Message);
    }
}
