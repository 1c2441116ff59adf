using Tpsc.Actors.Planning;
using Tpsc.Host.Specs;
using Tpsc.Host.Tests.Harness;
using Tpsc.Physics;

namespace Tpsc.Host.Tests.Specs;

/// <summary>The keys for several orbitals, band files, spectra and pairing.</summary>
public sealed class SpecModelTests : IDisposable
{
    private const string Ladder = "[[0, 0, 0, 1, 2, -0.5], [1, 0, 0, 1, 1, -1], [1, 0, 0, 2, 2, -1]]";

    private static readonly string Layered = Repository.PathOf("examples/layered_hr.dat");

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_hopping_between_layers_is_an_axis_and_follows_t()
    {
        Assert.Equal([Lattice.Bilayer(tz: 0.5), Lattice.Bilayer(tz: 2)], Read("""  "lattice": "Bilayer", "tz": [0.5, 2] """).Points.Select(p => p.Lattice));
        Assert.Equal([Lattice.Cubic(1), Lattice.Cubic(2)], Read(""" "lattice": "cubic", "t": [1, 2] """).Points.Select(p => p.Lattice));
    }

    [Fact]
    public void A_bond_implies_its_reverse()
    {
        var once = Read(""" "hoppings": [[0, 0, 0, 1, 2, -1], [-1, 0, 0, 1, 2, -1], [-1, -1, 0, 1, 2, -1]], "n": 1 """);
        var twice = Read(""" "hoppings": [[0, 0, 0, 1, 2, -1], [0, 0, 0, 2, 1, -1], [1, 0, 0, 2, 1, -1], [-1, -1, 0, 1, 2, -1]], "n": 1 """);

        Assert.Equal(Lattice.Honeycomb().Hoppings, once.Points[0].Lattice.Hoppings);
        Assert.Equal(once.Points, twice.Points);
    }

    [Fact]
    public void Electrons_are_shared_among_the_orbitals() =>
        Assert.Equal([1.0 / 3, 1], Read(""" "lattice": "kagome", "electrons": [1, 3] """).Points.Select(p => p.N));

    [Fact]
    public void Weights_may_repeat_and_ones_alone_change_nothing()
    {
        Assert.Equal([1, 0, 0], Read(""" "lattice": "lieb", "U_weights": [1, 0, 0] """).Points[0].UWeights);
        Assert.Equal(Read(""" "lattice": "lieb" """).Points, Read(""" "lattice": "lieb", "U_weights": [1, 1, 1] """).Points);
    }

    [Theory]
    [InlineData("300K", new[] { 300.0 })]
    [InlineData("300 k,77.5K", new[] { 300, 77.5 })]
    [InlineData("lin:100K:600K:6", new[] { 100.0, 200, 300, 400, 500, 600 })]
    public void Kelvin_become_electron_volts(string text, double[] kelvin) =>
        Assert.Equal(kelvin.Select(t => t * 8.617333262e-5), OfFile("--T", text).Points.Select(p => p.T));

    [Theory]
    [InlineData("300,600K", "ambiguous|K after every")]
    [InlineData("lin:100:600K:6", "ambiguous|K after every")]
    [InlineData("0.01K", "out of range|In kelvin, T is 0.01")]
    public void A_doubtful_temperature_in_kelvin_is_refused(string text, string parts) => SpecText.AssertRefused(() => OfFile("--T", text), parts);

    [Fact]
    public void A_temperature_that_seems_to_lack_its_unit_gets_a_note() =>
        Assert.Contains(OfFile("--T", "300").Notes, note => note.Contains("write 300K", StringComparison.Ordinal));

    [Fact]
    public void A_one_band_file_keeps_the_id_that_stored_sweeps_know() =>
        Assert.Equal("p09e731b8dfcd9dbd728d", PointId.Of(OfFile("--T", "0.5").Points[0]));

    [Fact]
    public void The_files_beside_a_band_file_are_read_and_a_given_cell_wins()
    {
        string hr = _folder.Write("dft/a_hr.dat", File.ReadAllText(Layered));
        _folder.Write("dft/a.win", "begin unit_cell_cart\n4 0 0\n0 4 0\n0 0 12\nend unit_cell_cart\n");
        string[] flags = ["--hr", hr, "--U", "1", "--T", "1", "--nk", "4"];

        var spec = SpecText.FromArguments(flags);

        Assert.Equal(9, spec.Points[0].Lattice.Metric(2, 2));
        Assert.EndsWith("also read a.win (the cell).", spec.Notes[0], StringComparison.Ordinal);
        Assert.Equal(4, SpecText.FromArguments([.. flags, "--cell", "1,0,0;0,1,0;0,0,2"]).Points[0].Lattice.Metric(2, 2));
    }

    [Fact]
    public void Spectra_are_no_axis_and_give_rpa_its_probes()
    {
        var spec = Read(""" "method": "rpa", "spectra": [1, "lin:-1:0:3"], "eta": 0.2, "probes": [[1, 1]], "pairing": true """);

        var point = Assert.Single(spec.Points);
        Assert.Equal([1, -1, -0.5, 0], point.RealFrequencies);
        Assert.Equal((0.2, 1, true), (point.Eta, point.Probes.Count, point.Pairing));
        Assert.Empty(spec.Notes);
    }

    [Fact]
    public void Spectra_and_pairing_are_switches_too()
    {
        var point = SpecText.FromArguments("--spectra", "--pairing", "--U", "4", "--T", "1").Points[0];

        Assert.True(point.Pairing && point.RealFrequencies.Min() <= -4 && point.RealFrequencies.Max() >= 4);
        Assert.Equal([-1, 0], SpecText.FromArguments("--spectra", "-1,0", "--U", "4", "--T", "1").Points[0].RealFrequencies);
        Assert.Equal(Read(""" "n": 1 """).Points, Read(""" "spectra": false, "eta": 0.3, "pairing": false """).Points);
    }

    [Fact]
    public void Each_order_is_a_point_of_tc()
    {
        var points = SpecText.Read("""{"U": 4, "order": ["Singlet", "magnetic"], "spectra": true, "pairing": true}""", SpecUse.Transition).Points;

        var plain = new Point { Lattice = Lattice.Square(), U = 4, T = 0, Seeks = Order.Magnetic };
        Assert.Equal([plain with { Seeks = Order.Singlet }, plain], points);
        Assert.Equal([plain], SpecText.Read("""{"U": 4}""", SpecUse.Transition).Points);
    }

    [Fact]
    public void A_flag_replaces_the_model_and_the_filling_of_the_file()
    {
        string file = _folder.Write("a.json", $$"""{"hoppings": {{Ladder}}, "cell": [[1, 0, 0], [0, 2, 0], [0, 0, 3]], "electrons": 1, "U": 4, "T": 1}""");

        var point = SpecText.FromArguments(file, "--lattice", "lieb", "--n", "0.9").Points[0];

        Assert.Equal((Lattice.Lieb(), 0.9), (point.Lattice, point.N));
        SpecText.AssertRefused(() => SpecText.FromArguments(file, "--tp", "0.1"), "--tp|cannot be used with hoppings");
    }

    [Theory]
    [InlineData($$""" "hoppings": {{Ladder}}, "n": 1 """, "Hund's coupling", true)]
    [InlineData($$""" "hoppings": {{Ladder}}, "n": 1, "U_weights": [1, 0] """, "Hund's coupling", false)]
    [InlineData(""" "lattice": "kagome" """, "Hund's coupling", false)]
    [InlineData($$""" "hoppings": {{Ladder}}, "n": 1 """, "orthonormal", true)]
    [InlineData(""" "lattice": "cubic", "nk": [64, 64, 4] """, "\"64x64x4\"", true)]
    [InlineData(""" "lattice": "cubic", "nk": [48, 32, 4] """, "\"48x32x4\"", true)]
    [InlineData(""" "lattice": "cubic", "nk": [8, 16, 32] """, "one mesh", false)]
    [InlineData(""" "spectra": [-4, 4, 201] """, "201 is read as a frequency", true)]
    [InlineData(""" "spectra": [-4, 0, 4] """, "is read as a frequency", false)]
    [InlineData(""" "eta": 0.1 """, "eta has no effect without spectra", true)]
    [InlineData(""" "order": "singlet" """, "for 'tpsc tc'", true)]
    public void A_note_appears_where_it_is_due(string keys, string text, bool due) =>
        Assert.Equal(due, Read(keys).Notes.Any(note => note.Contains(text, StringComparison.Ordinal)));

    [Theory]
    [InlineData(""" "tz": 0.5 """, "tz = 0.5|square|cubic or bilayer")]
    [InlineData(""" "lattice": "kagome", "tp": 0.1 """, "tp = 0.1|kagome")]
    [InlineData(""" "cell": [[1, 0, 0], [0, 1, 0], [0, 0, 1]] """, "cell =|has its own cell")]
    [InlineData(""" "lattice": "honeycomb", "electrons": 4 """, "electrons = 4|between 0 and 4")]
    [InlineData(""" "electrons": 1, "n": 1 """, "either n or electrons")]
    [InlineData($$""" "hoppings": {{Ladder}} """, "2 orbitals|electrons| n,")]
    [InlineData(""" "hoppings": [[1, 0, 0, -1]] """, "bond 1|[1, 0, 0, -1]|six numbers")]
    [InlineData(""" "hoppings": [[1, 0, 0, 0, 0, -1]] """, "count from 1")]
    [InlineData(""" "hoppings": [[1, 0, 0, 1, 33, -1]] """, "32")]
    [InlineData(""" "hoppings": [[0.5, 0, 0, 1, 1, -1]] """, "whole cells")]
    [InlineData(""" "hoppings": [[1, 0, 0, 1, 3, -1]] """, "no bond of orbital 2")]
    [InlineData(""" "hoppings": [[1, 0, 0, 1, 1, -1], [-1, 0, 0, 1, 1, -0.9]] """, "bond 2|reverse of bond 1|agree")]
    [InlineData(""" "hoppings": [[1, 0, 0, 1, 1, -1], [1, 0, 0, 1, 1, -1]] """, "repeats bond 1")]
    [InlineData(""" "hoppings": [[0, 0, 0, 1, 2, -1]] """, "molecule")]
    [InlineData(""" "hoppings": [[1, 0, 0, 1, 1, -1]], "cell": [[1, 0, 0], [2, 0, 0], [0, 0, 1]] """, "line 1|no volume")]
    [InlineData(""" "hoppings": [[1, 0, 0, 1, 1, -1]], "nk": [8, 8, 1] """, "nk = 1|\"8x8x1\"")]
    [InlineData(""" "spectra": "lin:-1:1:100001" """, "100,001|100,000")]
    [InlineData(""" "lattice": "lieb", "U_weights": [1, 0] """, "line 1|U_weights = [1, 0]|3")]
    [InlineData(""" "hoppings": "bonds.txt" """, "not a list of bonds|hr")]
    [InlineData(""" "tp": "0.1eV" """, "has a unit")]
    [InlineData(""" "order": "charge" """, "magnetic, singlet or triplet")]
    [InlineData(""" "remarks": "mine" """, "unknown key 'remarks'. |//")]
    public void A_refusal_names_the_cause(string keys, string parts) => SpecText.AssertRefused(() => Read(keys), parts);

    [Fact]
    public void Kelvin_need_a_band_file() => SpecText.AssertRefused(() => SpecText.Read("""{"U": 4, "T": "300K"}"""), "T = 300K|hr");

    private static Spec Read(string keys) => SpecText.Read($$"""{"U": 4, "T": 1, {{keys}}}""");

    private static Spec OfFile(params string[] flags) => SpecText.FromArguments(["--hr", Layered, "--U", "1", "--nk", "4", .. flags]);
}
