using PureHDF;
using Tpsc.Actors.Fields;
using Tpsc.Host.Tests.Harness;

namespace Tpsc.Host.Tests.Output;

/// <summary>Whatever reads a stored fields file must read a new one alike. Each fixture is a release's output for its flags, and never changes.</summary>
public class FieldsFormatTests
{
    [Theory]
    [InlineData("fields-1.h5", "--U 2 --tp -0.2 --n 0.9 --T 1 --nk 4x3 --frequencies 2")]
    [InlineData("fields-1-groups.h5", "--lattice honeycomb --U 2 --T 1 --nk 3 --frequencies 2 --spectra=-1,0,1 --probes [[1,0]] --pairing")]
    public void A_new_file_holds_all_that_a_released_one_does(string fixture, string flags)
    {
        using var folder = new ScratchFolder();
        folder.Tpsc(["solve", .. flags.Split(' '), "--fields", "new.h5"]).Expect();

        using var stored = H5File.OpenRead(PathOf(fixture));
        using var fresh = H5File.OpenRead(folder.PathOf("new.h5"));

        // On this small mesh the leading triplet is degenerate, so neither its name nor its gap is settled.
        Assert.All(stored.Attributes().Where(old => old.Name != "gap_triplet"), old => Assert.Equal(old.Type.Class, fresh.Attribute(old.Name).Type.Class));
        Assert.All(StoredArrays.Of(stored), array =>
        {
            var (old, now) = (stored.Dataset(array.Path), fresh.Dataset(array.Path));
            Assert.Equal(old.Space.Dimensions, now.Space.Dimensions);
            Assert.Equal(old.Type.Class, now.Type.Class);
            if (old.Type.Class == H5DataTypeClass.VariableLength)
                Assert.Equal(old.Read<string[]>(), now.Read<string[]>());
            else if (!array.Name.Contains("gap_triplet"))
                Assert.Equal(Numbers(old), Numbers(now), (a, b) => Math.Abs(a - b) < (array.Group is "" ? 1e-7 : 1e-5));
        });
    }

    [Theory]
    [InlineData("fields-1.h5")]
    [InlineData("fields-1-groups.h5")]
    public void A_released_file_is_whole_unless_it_is_cut_or_half_zeroed(string fixture)
    {
        using var folder = new ScratchFolder();
        byte[] whole = File.ReadAllBytes(PathOf(fixture)), half = new byte[whole.Length / 2];
        byte[][] damaged = [[], whole[..^1], [.. half, .. whole[half.Length..]], [.. whole[..^half.Length], .. half]];
        var check = new FieldsCheck(FieldsCheck.Thorough);

        Assert.True(check.IsWhole(PathOf(fixture)));
        Assert.All(damaged, bytes => Assert.False(check.IsWhole(folder.Write("point.h5", bytes))));
    }

    private static string PathOf(string fixture) => Repository.PathOf($"tests/Tpsc.Host.Tests/Output/Fixtures/{fixture}");

    private static double[] Numbers(IH5Dataset dataset) => dataset.Type.Class switch
    {
        H5DataTypeClass.FixedPoint => Array.ConvertAll(dataset.Read<int[]>(), i => (double)i),
        H5DataTypeClass.Compound => [.. dataset.Read<FieldsFile.ComplexPair[]>().SelectMany(z => new[] { z.r, z.i })],
        _ => dataset.Read<double[]>(),
    };
}
