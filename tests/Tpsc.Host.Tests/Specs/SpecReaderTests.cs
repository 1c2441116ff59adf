using Tpsc.Actors.Planning;
using Tpsc.Host.Specs;
using Tpsc.Physics;

namespace Tpsc.Host.Tests.Specs;

public class SpecReaderTests
{
    [Fact]
    public void The_defaults_are_tpsc_on_the_half_filled_infinite_square_lattice()
    {
        var spec = SpecText.Read("""{ "U": 4, "T": 0.5 }""");

        Assert.Equal(new Point { Lattice = Lattice.Square(), U = 4, T = 0.5 }, Assert.Single(spec.Points));
        Assert.Empty(spec.Notes);
    }

    [Fact]
    public void Null_leaves_the_default_but_not_silently()
    {
        var spec = SpecText.Read("""{ "U": 4, "T": 0.5, "n": null }""");

        Assert.Equal(1, spec.Points[0].N);
        Assert.Contains("n is null", Assert.Single(spec.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void Every_key_reaches_the_point()
    {
        var spec = SpecText.Read("""
            { "name": "all", "method": "tpsc+", "lattice": "cubic", "t": 2, "tp": -0.3, "tpp": 0.1, "U": 3, "n": 0.9, "beta": 4,
              "nk": "8x6x4", "docc": 0.1, "probes": [[1, 0, 0.5]], "fields": true, "frequencies": 5, "tol": 1e-6 }
            """);

        var expected = new Point
        {
            Method = Method.TpscPlus,
            Lattice = Lattice.Cubic(2, -0.3, 0.1),
            U = 3,
            N = 0.9,
            T = 0.25,
            Mesh = Mesh.Of(8, 6, 4),
            Docc = 0.1,
            Probes = [[1, 0, 0.5]],
            FieldFrequencies = 5,
            ProbeFrequencies = 5,
            Tolerance = 1e-6,
        };
        Assert.Equal(("all", expected), (spec.Name, Assert.Single(spec.Points)));
    }

    [Fact]
    public void Lists_form_a_product_in_which_the_temperature_varies_fastest()
    {
        var points = SpecText.Read("""{ "T": [1, 0.5], "U": [4, 2], "method": ["rpa", "tpsc"] }""").Points;

        Assert.Equal(
            "Rpa 4 1; Rpa 4 0.5; Rpa 2 1; Rpa 2 0.5; Tpsc 4 1; Tpsc 4 0.5; Tpsc 2 1; Tpsc 2 0.5",
            string.Join("; ", points.Select(p => FormattableString.Invariant($"{p.Method} {p.U} {p.T}"))));
    }

    [Fact]
    public void No_point_appears_twice()
    {
        var points = SpecText.Read("""
            { "method": ["rpa", "tpsc", "RPA"], "U": 4, "T": [1, "lin:1:2:2", 2.0], "nk": [16, "16x16"], "tp": [0, -0.0], "docc": [0.1, 0.2] }
            """).Points;

        // RPA ignores docc: two temperatures of RPA, and four points of TPSC.
        Assert.Equal(6, points.Count);
        Assert.Equal(6, points.Select(PointId.Of).Distinct().Count());
    }

    [Fact]
    public void On_the_triangular_lattice_tp_follows_each_t() =>
        Assert.Equal([1, 2], SpecText.Read("""{ "lattice": "triangular", "t": [1, 2], "U": 4, "T": 1 }""").Points.Select(p => p.Lattice.Tp));

    [Fact]
    public void An_input_file_of_the_Sherbrooke_code_runs_unchanged()
    {
        var spec = SpecText.Read("""
            { "n": 0.9, "U": 3.0, "t": 1, "tp": 0.5, "tpp": 0.2, "nkx": 32, "dispersion_scheme": "Triangle", "T": 0.2, "wmax_mult": 8, "IR_tol": 1e-12 }
            """);

        var expected = new Point { Lattice = Lattice.Triangular(1, 0.5), U = 3, N = 0.9, T = 0.2, Mesh = Mesh.Of(32), Tolerance = 1e-12 };
        Assert.Equal(expected, Assert.Single(spec.Points));
        Assert.Collection(spec.Notes, note => Assert.Contains("tpp = 0.2 has no effect", note), note => Assert.Contains("wmax_mult has no effect", note));
    }

    [Theory]
    [InlineData("""{"T": 1}""", "U is missing")]
    [InlineData("""{"U": 4}""", "T is missing|beta")]
    [InlineData("""{"U": 4, "t": 0.5}""", "t = 0.5|hopping|did you mean T")]
    [InlineData("""{"U": 4, "t": 1, "t": 0.5}""", "repeated|the temperature is T")]
    [InlineData("""{"U": 4, "T": 1, "beta": 1}""", "either T or beta")]
    [InlineData("{\"U\": 4,\n/* a\n comment */ \"latice\": \"chain\"}", "spec.json, line 3|'latice'|did you mean 'lattice'")]
    [InlineData("""{"U": 4, "temperature": 1}""", "did you mean 'T'")]
    [InlineData("{\"U\": 4,\n\"u\": 5}", "line 2|repeated|line 1")]
    [InlineData("""{"U": 4, "T": 1, "nk": 8, "nkx": 8}""", "'nkx' is repeated|'nk'")]
    [InlineData("{\"T\": 1,\n\"U\": -101}", "line 2|U = -101|between -100 and 100")]
    [InlineData("""{"U": 51, "t": 0.5, "T": 1}""", "U = 51|between -50 and 50")]
    [InlineData("""{"U": 4, "T": 1, "n": [1, 2]}""", "n = 2|between 0 and 2")]
    [InlineData("""{"U": 4, "T": 5e-5}""", "T = 5E-05|1e-4")]
    [InlineData("""{"U": 4, "beta": 1e5}""", "beta = 100000|1e-4")]
    [InlineData("""{"U": 4, "beta": 0}""", "beta = 0|above 0")]
    [InlineData("""{"U": "NaN", "T": 1}""", "U = NaN|finite")]
    [InlineData("""{"U": 1e999, "T": 1}""", "U = 1e999|finite")]
    [InlineData("""{"U": true, "T": 1}""", "U = true|number")]
    [InlineData("""{"U": [], "T": 1}""", "U = []|at least one")]
    [InlineData("""{"U": [[1]], "T": 1}""", "U = [[1]]|flat list")]
    [InlineData("""{"U": {"from": 1}, "T": 1}""", "a value for U")]
    [InlineData("""{"U": 4, "T": 1, "method": "dmft"}""", "method = dmft|tpsc, tpsc+ or rpa")]
    [InlineData("""{"U": 4, "T": 1, "lattice": "fcc"}""", "lattice = fcc|square, triangular, cubic, chain|bilayer")]
    [InlineData("""{"U": 4, "T": 1, "lattice": "triangular", "tpp": 0.1}""", "tpp = 0.1|triangular")]
    [InlineData("""{"U": 4, "T": 1, "t": 0}""", "t = 0|nonzero")]
    [InlineData("""{"U": 4, "T": 1, "hr": "a_hr.dat", "tp": 1}""", "tp = 1|hr")]
    [InlineData("""{"U": 4, "T": 1, "hr": "missing_hr.dat"}""", "line 1|missing_hr.dat|does not exist")]
    [InlineData("""{"U": 4, "T": 1, "hr": "C:\data\a_hr.dat"}""", "backslash")]
    [InlineData("""{"U": 4, "T": 1, "nk": 1}""", "nk = 1|at least 2")]
    [InlineData("""{"U": 4, "T": 1, "nk": 16.5}""", "nk = 16.5|whole number")]
    [InlineData("""{"U": 4, "T": 1, "nk": 1e12}""", "nk = 1e12|memory")]
    [InlineData("""{"U": 4, "T": 1, "nk": "8x8x8"}""", "nk = 8x8x8|square")]
    [InlineData("""{"U": 4, "T": 1, "docc": 0.3}""", "docc = 0.3|0.25")]
    [InlineData("""{"U": 4, "T": 1, "probes": [[1, 0, 0]]}""", "probes|[1, 0, 0]|2 components")]
    [InlineData("""{"U": 4, "T": 1, "probes": [["pi", 0]]}""", "probes|'pi'|units of π")]
    [InlineData("""{"U": 4, "T": 1, "fields": "maybe"}""", "fields = maybe|true or false")]
    [InlineData("""{"U": 4, "T": 1, "frequencies": 0}""", "frequencies = 0|1 to 4096")]
    [InlineData("""{"U": 4, "T": 1, "tol": 0}""", "tol = 0|1e-16")]
    [InlineData("""{"U": 4, "T": 0,5}""", "T = 0,5|decimal comma")]
    [InlineData("""{"U": "4,5", "T": 1}""", "U = 4,5|decimal comma")]
    [InlineData("""{"U": ["4,5"], "T": 1}""", "U = 4,5|decimal comma")]
    [InlineData("""{"U": [2,5, 3,5], "T": 1}""", "U = [2,5, 3,5]|decimal comma")]
    [InlineData("""{"U": 4, "T": [0,5]}""", "T = 0|decimal comma")]
    [InlineData("""{"U": 4, "T": "log:0,1:4:5"}""", "log:0,1:4:5|decimal comma")]
    [InlineData("""{"U": 4, "T": "lin:1:2:1000001"}""", "1,000,000")]
    [InlineData("""{"U": "lin:1:2:1001", "T": "lin:1:2:1000"}""", "1,001,000 points|1,001 of U|1,000,000")]
    [InlineData("", "is empty")]
    [InlineData("U = 4", "line 1|JSON object")]
    [InlineData("{\"U\": 4\n\"T\": 1}", "line 2|expected ','")]
    [InlineData("""{"U": 4, "T": [1, 2""", "the text ends here")]
    [InlineData("""{"U": 4, "T": 1} {"U": 5}""", "nothing after")]
    [InlineData("""{"U": 4, "name": "open}""", "no closing quote")]
    [InlineData("""{"U": 4 /* open""", "no closing */")]
    [InlineData("""{"U": [[[[[[[1]]]]]]]}""", "nested too deeply")]
    public void A_refusal_names_the_key_the_value_and_what_is_allowed(string spec, string parts) =>
        SpecText.AssertRefused(() => SpecText.Read(spec), parts);

    [Fact]
    public void A_spec_for_tc_has_no_temperature()
    {
        Assert.Equal([2, 4], SpecText.Read("""{"U": [2, 4], "t": 0.5}""", SpecUse.Transition).Points.Select(point => point.U));
        SpecText.AssertRefused(() => SpecText.Read("""{"U": 4, "beta": 2}""", SpecUse.Transition), "beta = 2|no T or beta");
    }

    [Theory]
    [InlineData("""{"U": "lin:1:2:1000000", "T": "lin:1:2:1000000"}""", "1,000,000,000,000 points")]
    [InlineData("""{"U": 4, "T": "lin:1:0:1000000"}""", "T = 0")]
    [InlineData("""{"U": 400, "T": 1, "tp": "lin:0:1:1000000"}""", "U = 400")]
    public void A_limit_is_refused_before_the_points_are_made(string spec, string message)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();

        SpecText.AssertRefused(() => SpecText.Read(spec), message);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Fact]
    public void Spectra_beyond_the_memory_budget_are_refused_with_the_eta_that_would_fit()
    {
        var spec = SpecText.Read("""{"U": 4, "T": 1, "spectra": [0], "eta": 0.001}""");

        var refusal = Assert.Throws<Host.Basics.BadInputException>(() => Spec.CheckMemory(spec.Points, 1 << 30));

        Assert.Matches(@"eta = 0\.0\d+ would fit", refusal.Message);
    }

    [Fact]
    public void A_point_beyond_the_memory_budget_is_refused_with_both_sizes()
    {
        var spec = SpecText.Read("""{"U": 4, "T": 1, "nk": [8, 8192]}""");

        Assert.Matches(@"nk = 8192 .* needs about [\d.,]+ [GT]B .* budget is 1 GB", Assert.Throws<Host.Basics.BadInputException>(() => Spec.CheckMemory(spec.Points, 1 << 30)).Message);
    }
}
