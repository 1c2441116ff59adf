using PureHDF;
using Tpsc.Host.Tests.Harness;

namespace Tpsc.Host.Tests.Output;

/// <summary>Whatever reads a stored fields file must read a new one alike. The fixture is the output of the command below, and never changes.</summary>
public class FieldsFormatTests
{
    [Fact]
    public void A_new_file_holds_all_that_one_of_format_1_does()
    {
        using var folder = new ScratchFolder();
        folder.Tpsc("solve --U 2 --tp -0.2 --n 0.9 --T 1 --nk 4x3 --frequencies 2 --fields new.h5".Split(' ')).Expect();

        using var stored = H5File.OpenRead(Repository.PathOf("tests/Tpsc.Host.Tests/Output/Fixtures/fields-1.h5"));
        using var fresh = H5File.OpenRead(folder.PathOf("new.h5"));

        Assert.All(stored.Attributes(), old => Assert.Equal(old.Type.Class, fresh.Attribute(old.Name).Type.Class));
        Assert.All(stored.Children().Cast<IH5Dataset>(), old =>
        {
            var now = fresh.Dataset(old.Name);
            Assert.Equal(old.Space.Dimensions, now.Space.Dimensions);
            Assert.Equal(Numbers(old), Numbers(now), (a, b) => Math.Abs(a - b) < 1e-7);
        });
    }

    private static double[] Numbers(IH5Dataset dataset) => dataset.Type.Class switch
    {
        H5DataTypeClass.FixedPoint => Array.ConvertAll(dataset.Read<int[]>(), i => (double)i),
        H5DataTypeClass.Compound => [.. dataset.Read<Actors.Fields.FieldsFile.ComplexPair[]>().SelectMany(z => new[] { z.r, z.i })],
        _ => dataset.Read<double[]>(),
    };
}
