using System.Numerics;
using PureHDF;
using Tpsc.Actors.Fields;
using Tpsc.Physics;
using Tpsc.Physics.Naming;

namespace Tpsc.Actors.Tests.Fields;

/// <summary>Users keep these files, so the names and shapes asserted here must hold in every release.</summary>
public class FieldsFileTests
{
    private static readonly Point Point = new() { Lattice = Lattice.Square(tp: -0.25), U = 4, T = 0.5, Mesh = Mesh.Of(4, 3), FieldFrequencies = 2 };

    [Fact]
    public void Arrays_have_the_frequency_first_and_come_with_their_axes()
    {
        using var file = H5File.Open(new MemoryStream(Bytes(secondLevel: true)));

        Assert.Equal(
            "A0 4x3; G 2x4x3; S 4x3; cell 3x3; chi0 2x4x3; chi_ch 2x4x3; chi_sp 2x4x3; hopping_R 8x3; hopping_h 8; hopping_orbitals 8x2; k1 4; k2 3; n_k 4x3; nu 2; omega 2; sigma 2x4x3",
            string.Join("; ", StoredArrays.Of(file).Select(d => $"{d.Path} {string.Join('x', d.Axes.Select(axis => axis.Length))}").Order(StringComparer.Ordinal)));
        Assert.Equal([0, 0.5, 1, 1.5], file.Dataset("k1").Read<double[]>());
        Assert.Equal([0, Math.PI], file.Dataset("nu").Read<double[]>());
        Assert.Equal([Math.PI / 2, 3 * Math.PI / 2], file.Dataset("omega").Read<double[]>());
        foreach (var (name, first, count) in new[] { ("chi0", 100, 24), ("chi_sp", 200, 24), ("chi_ch", 300, 24), ("S", 400, 12), ("n_k", 500, 12), ("A0", 600, 12) })
            Assert.Equal(Ramp(first, count), file.Dataset(name).Read<double[]>());
        foreach (var (name, first) in new[] { ("sigma", 700), ("G", 800) })
            Assert.Equal(ComplexRamp(first), file.Dataset(name).Read<FieldsFile.ComplexPair[]>().Select(z => new Complex(z.r, z.i)));
    }

    [Fact]
    public void The_parameters_are_attributes()
    {
        using var file = H5File.Open(new MemoryStream(Bytes(secondLevel: true)));

        Assert.Equal(1, file.Attribute("format_version").Read<int>());
        Assert.Equal(["p1", "tpsc", "square", "4x3"], new[] { "id", "method", "lattice", "nk" }.Select(name => file.Attribute(name).Read<string>()));
        Assert.Equal([1, -0.25, 4, 1, 0.5, 2, 2.25], new[] { "t", "tp", "U", "n", "T", "beta", "Usp" }.Select(name => file.Attribute(name).Read<double>()));
        Assert.False(file.AttributeExists("docc"));
    }

    [Fact]
    public void Any_analysis_gets_its_group_and_every_dataset_names_its_axes()
    {
        // The long array is written in two blocks, of which the last is shorter.
        var arrays = new Listed(
        [
            NamedArray.Coordinate("spectra/omega", Ramp(0, 300)),
            new("spectra/path/A", [("s", 5000), ("omega", 300)]) { Reals = Ramp(7, 1_500_000) },
            new("spectra/eta", []) { Reals = new[] { 0.1 } },
            new("spectra/path/label", [("corner", 2)]) { Texts = ["Γ", "X"] },
        ]);
        var result = PointResult.From(NamedValues.Of(("gap_singlet", "s±"), ("seconds", 3.0))) with { Attachments = [arrays] };
        var stream = new MemoryStream();

        FieldsFile.Write(stream, new("p1", Point with { Lattice = Lattice.Bilayer(tz: 2) }, result));

        stream.Position = 0;
        using var file = H5File.Open(stream);
        Assert.Equal(Ramp(7, 1_500_000), file.Dataset("spectra/path/A").Read<double[]>());
        Assert.Equal(["s", "omega"], file.Dataset("spectra/path/A").Attribute("axes").Read<string[]>());
        Assert.Equal(["Γ", "X"], file.Dataset("spectra/path/label").Read<string[]>());
        Assert.Equal(0.1, file.Dataset("spectra/eta").Read<double>());
        Assert.Equal("s±", file.Attribute("gap_singlet").Read<string>());
        Assert.False(file.AttributeExists("seconds"));
        var bonds = file.Dataset("hopping_orbitals").Read<int[]>().Chunk(2).Zip(file.Dataset("hopping_h").Read<double[]>());
        Assert.Equal(["1 2", "2 1"], bonds.Where(bond => bond.Second == -2).Select(bond => string.Join(' ', bond.First)));
    }

    [Fact]
    public void Many_texts_and_axes_that_share_a_name_but_not_a_length_are_written()
    {
        string[] texts = [.. Enumerable.Range(0, 3000).Select(i => new string('é', i % 7 == 0 ? 0 : i))];
        var arrays = new Listed([new("names", [("a", texts.Length)]) { Texts = texts }, new("other", [("a", 2)]) { Reals = Ramp(0, 2) }]);
        var stream = new MemoryStream();

        FieldsFile.Write(stream, new("p1", Point, new() { Status = PointStatus.Ok, Attachments = [arrays] }));

        stream.Position = 0;
        using var file = H5File.Open(stream);
        Assert.Equal(texts, file.Dataset("names").Read<string[]>());
        Assert.Equal([3000UL, 2UL], new[] { "a", "a_" }.Select(scale => file.Dataset(scale).Space.Dimensions[0]));
    }

    [Fact]
    public void Rpa_has_no_second_level()
    {
        using var file = H5File.Open(new MemoryStream(Bytes(secondLevel: false)));

        Assert.Equal(["S"], new[] { "S", "sigma", "G", "n_k", "A0" }.Where(file.LinkExists));
    }

    [Fact]
    public void The_bytes_do_not_depend_on_the_run() => Assert.Equal(Bytes(secondLevel: true, seconds: 1), Bytes(secondLevel: true, seconds: 2));

    [Fact]
    public void A_disk_that_fills_anywhere_is_an_IOException()
    {
        for (int room = Bytes(secondLevel: true).Length - 1; room >= 0; room -= 97)
            Assert.Throws<IOException>(() => Bytes(secondLevel: true, room: room));
    }

    private static double[] Ramp(int first, int count) => [.. Enumerable.Range(first, count).Select(i => (double)i)];

    private static Complex[] ComplexRamp(int first) => Array.ConvertAll(Ramp(first, 24), x => new Complex(x, -x / 2));

    private static byte[] Bytes(bool secondLevel, double seconds = 0, int room = int.MaxValue)
    {
        var fields = new Physics.Fields
        {
            Shape = [4, 3],
            Frequencies = 2,
            T = Point.T,
            Chi0 = Ramp(100, 24),
            ChiSp = Ramp(200, 24),
            ChiCh = Ramp(300, 24),
            S = Ramp(400, 12),
            Occupation = secondLevel ? Ramp(500, 12) : [],
            A0 = secondLevel ? Ramp(600, 12) : [],
            Sigma = secondLevel ? ComplexRamp(700) : [],
            G = secondLevel ? ComplexRamp(800) : [],
        };
        using var stream = new SmallDisk(room);
        FieldsFile.Write(stream, new("p1", Point, new() { Status = PointStatus.Ok, Usp = 2.25, Q = [1, 1], Seconds = seconds, Fields = fields }));
        Assert.True(stream.CanWrite, "The caller still has to flush the stream.");
        return stream.ToArray();
    }

    private sealed record Listed(IEnumerable<NamedArray> Arrays) : INamedArrays;
}
