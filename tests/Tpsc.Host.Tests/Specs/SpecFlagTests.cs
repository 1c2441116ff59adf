using Tpsc.Host.Tests.Harness;
using Tpsc.Physics;

namespace Tpsc.Host.Tests.Specs;

public sealed class SpecFlagTests : IDisposable
{
    private const string Chain = "a chain\n1\n2\n1 1\n1 0 0 1 1 -0.5 0\n-1 0 0 1 1 -0.5 0\n";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("-0.3", new[] { -0.3 })]
    [InlineData("−0.3,-0.1", new[] { -0.3, -0.1 })]
    [InlineData("[-0.3, 0]", new[] { -0.3, 0 })]
    [InlineData("0,1", new[] { 0.0, 1 })]
    [InlineData("lin:-0.2:0:3", new[] { -0.2, -0.1, 0 })]
    [InlineData("lin:1:2:2,3", new[] { 1.0, 2, 3 })]
    [InlineData("lin:1:2:2,log:4:16:3", new[] { 1.0, 2, 4, 8, 16 })]
    public void A_flag_takes_negative_numbers_lists_and_ranges(string text, double[] expected) =>
        Assert.Equal(expected, SpecText.FromArguments("--U", "4", "--tp", text, "--T", "1").Points.Select(point => point.Lattice.Tp!.Value));

    [Theory]
    [InlineData("--tp", "-0,3")]
    [InlineData("--n", "1,05")]
    [InlineData("--n", "0,85")]
    [InlineData("--n", "lin:0,8:1:3")]
    [InlineData("--tol", "1,5e-8")]
    public void A_decimal_comma_is_named(string flag, string text) =>
        SpecText.AssertRefused(() => SpecText.FromArguments("--U", "4", "--T", "1", flag, text), $"{flag}|decimal comma");

    [Fact]
    public void A_list_of_one_number_twice_gets_a_note() =>
        Assert.Contains("decimal comma", Assert.Single(SpecText.FromArguments("--U", "4", "--T", "1", "--n", "1,1").Notes), StringComparison.Ordinal);

    [Theory]
    [InlineData("[[1,0],[0.5,-0.5]]")]
    [InlineData("1,0;0.5,−0.5")]
    public void Probes_are_a_list_of_vectors(string text) =>
        Assert.Equal([[1, 0], [0.5, -0.5]], SpecText.FromArguments("--U", "4", "--T", "1", "--probes", text).Points[0].Probes);

    [Fact]
    public void A_flag_overrides_the_file_and_its_other_way_to_say_the_same()
    {
        string file = _folder.Write("my scan.json", """{"U": [1, 2], "T": 1, "lattice": "cubic", "tp": 0.2, "fields": true}""");

        var spec = SpecText.FromArguments(file, "--U", "3", "--beta", "8", "--hr", _folder.Write("a_hr.dat", Chain), "--fields", "false");

        var point = Assert.Single(spec.Points);
        Assert.Equal(("my scan", 3, 0.125, "hr", 0), (spec.Name, point.U, point.T, point.Lattice.Name, point.FieldFrequencies));
    }

    [Fact]
    public void The_fields_switch_does_not_swallow_the_spec() =>
        Assert.Equal(16, SpecText.FromArguments("--fields", _folder.Write("a.json", """{"U": 4, "T": 1}""")).Points[0].FieldFrequencies);

    [Theory]
    [InlineData("bandes été/a_hr.dat")]
    [InlineData(@"bandes été\\a_hr.dat")]
    public void The_hr_file_is_relative_to_the_spec(string path)
    {
        _folder.Write("deep/bandes été/a_hr.dat", Chain);
        string file = _folder.Write("deep/spec.json", $$"""{"hr": "{{path}}", "U": 1, "T": 1}""");

        Assert.Equal([new(-1, 0, 0, -0.5), new Hopping(1, 0, 0, -0.5)], SpecText.FromArguments(file).Points[0].Lattice.Hoppings);
    }
}
