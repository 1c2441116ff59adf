using System.Text.Json;
using Json.Schema;
using Tpsc.Host.Basics;
using Tpsc.Host.Specs;
using Tpsc.Host.Tests.Harness;

namespace Tpsc.Host.Tests.Specs;

/// <summary>The JSON Schema says what the reader does, for specs in their clean form.</summary>
public class SchemaTests
{
    private static readonly string Text = File.ReadAllText(Repository.PathOf("spec.schema.json"));
    private static readonly JsonSchema Schema = JsonSchema.FromText(Text);

    public static TheoryData<string> Examples => [.. ExampleSpecs.Names];

    [Fact]
    public void The_file_is_what_tpsc_schema_prints() => Assert.Equal(SpecSchema.Text(), Text);

    [Theory]
    [MemberData(nameof(Examples))]
    public void It_accepts_every_example(string name) => Assert.True(SchemaAccepts(File.ReadAllText(Repository.PathOf($"examples/{name}.json"))));

    [Theory]
    [InlineData("name", """ "a scan" """, """ "" | ["a"] """)]
    [InlineData("method", """ "rpa" | ["tpsc", "tpsc+"] """, """ "dmft" | [] | 1 """)]
    [InlineData("lattice", """ "square" | "triangular" | "kagome" | "chain" """, """ "fcc" | ["chain"] """)]
    [InlineData("t", """ -1 | [1, 2] """, """ "one" | [[1]] """)]
    [InlineData("tp", """ -0.3 | "lin:-0.3:0:4" """, """ "lin:0:1" | true """)]
    [InlineData("tpp", """ 0.2 | [0, "log:1e-2:1:3"] """, """ [] | "log:1:2:0" """)]
    [InlineData("U", """ 0 | 100 | [1, -1] """, """ "big" | [] """)]
    [InlineData("J", """ 0 | "lin:0:1:3" | 0.5, "Up": [2, 3] """, """ true | 0.5, "J_over_U": 0.1 """)]
    [InlineData("J_over_U", """ 0.1 | [0, 0.2] """, """ "half" """)]
    [InlineData("atoms", """ [] | [[1]] """, """ [[0]] | [[]] | [[1.5]] """)]
    [InlineData("symmetrize", """ true | false | 1e-4 """, """ 0 | -1 | "fine" """)]
    [InlineData("path", """ "G X M G" | [[0, 0], [1, 0.5]] """, """ "" | [[0, 0]] | [[0, 0], [1, 0, 0, 0]] """)]
    [InlineData("thermodynamics", """ true | false """, """ "all" """)]
    [InlineData("distances", """ [] | [[1, 0], [2, -1, 0, 1, 1]] """, """ [[0.5, 0]] | [[1, 0, 0, 1, 1, 1]] """)]
    [InlineData("conductivity", """ true | false | "y" """, """ "w" | ["x", "y"] """)]
    [InlineData("n", """ 0.01 | 1.99 """, """ 0 | 2 """)]
    [InlineData("T", """ 1e-4 | "log:0.1:4:40" """, """ 0 | -1 """)]
    [InlineData("beta", """ 10 | [1, 2] """, """ 0 | -1 """)]
    [InlineData("nk", """ 2 | "24x8" | [16, "inf"] """, """ 1 | 2.5 | "0x4" | "2x2x2x2" | "big" """)]
    [InlineData("docc", """ 0.1 | [0.1, 0.2] """, """ 0 | 1 """)]
    [InlineData("probes", """ [] | [[1, 0], [0.5, 0.5]] """, """ [[]] | [[1, 0, 0, 0]] | [["a", 0]] """)]
    [InlineData("fields", """ true | false """, """ 1 | "a.h5" """)]
    [InlineData("frequencies", """ 1 | 4096 """, """ 0 | 4097 | 1.5 """)]
    [InlineData("tol", """ 1e-16 | 0.01 """, """ 1e-17 | 0.1 | [1e-8] """)]
    [InlineData("lattice", """ "bilayer", "tz": [0.5, "lin:1:2:3"] """, """ "bilayer", "tz": "big" """)]
    [InlineData("hoppings", """ [[1, 0, 0, 1, 1, -1]] """, """ [] | [[1, 0, 0, -1]] | [[1, 0, 0, 1, 1, -1]], "t": 1 """)]
    [InlineData("hoppings", """ [[1, 0, 0, 1, 1, -1]], "cell": [[1, 0, 0], [0, 1, 0], [0, 0, 1]] """, """ [[1, 0, 0, 1, 1, -1]], "cell": [[1, 0], [0, 1]] """)]
    [InlineData("U_weights", """ [1] | [0.5] """, """ [] | ["a"] """)]
    [InlineData("electrons", """ 1 | "lin:0.5:1:3" """, """ 0 | 1, "n": 1 """)]
    [InlineData("spectra", """ true | false | [-1, 0, 1] | "lin:-4:4:9" """, """ [] | "yes" """)]
    [InlineData("eta", """ 0.1, "spectra": [0] """, """ [0.1, 0.2] | "wide" """)]
    [InlineData("pairing", """ true | false """, """ "singlet" """)]
    [InlineData("order", """ "singlet" | ["magnetic", "triplet"] """, """ "charge" | [] """)]
    [InlineData("dispersion_scheme", """ "square" | "triangle" """, """ "hexagon" """)]
    [InlineData("nkx", """ 64 """, """ 1 """)]
    [InlineData("IR_tol", """ 1e-12 """, """ 0 """)]
    [InlineData("wmax_mult", """ 1.25 """, """ 1, "other": 1 """)]
    [InlineData("n", """ 1, "$schema": "spec.schema.json" """, """ 1, "beta": 1 | 1, "nk": 4, "nkx": 4 | 1, "hr": "a_hr.dat", "t": 1 """)]
    public void It_and_the_reader_accept_and_refuse_the_same_values(string key, string accepted, string refused)
    {
        string others = key switch { "U" => "\"T\": 1", "T" or "beta" => "\"U\": 4", _ => "\"U\": 4, \"T\": 1" };
        foreach (var (values, expected) in new[] { (accepted, true), (refused, false) })
        {
            foreach (string spec in values.Split('|').Select(value => $"{{ {others}, \"{key}\": {value} }}"))
                Assert.Equal((spec, expected, expected), (spec, SchemaAccepts(spec), Record.Exception(() => SpecText.Read(spec)) is not BadInputException));
        }
    }

    private static bool SchemaAccepts(string spec) =>
        Schema.Evaluate(JsonElement.Parse(spec, new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true })).IsValid;
}
