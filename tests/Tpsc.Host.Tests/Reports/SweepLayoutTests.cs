using Tpsc.Host.Output;
using Tpsc.Host.Reports.Slices;
using Tpsc.Host.Specs;
using Tpsc.Host.Tests.Output;
using Tpsc.Host.Tests.Specs;
using Tpsc.Physics;
using Tpsc.Physics.Naming;

namespace Tpsc.Host.Tests.Reports;

/// <summary>No input can be forgotten by the report, which would then draw one point over another.</summary>
public class SweepLayoutTests
{
    /// <summary>A point at which every key has a value that matters.</summary>
    private static readonly Point Full = new()
    {
        Lattice = Lattice.Bilayer(),
        U = 4,
        T = 1,
        N = 0.9,
        Tolerance = 1e-6,
        Mesh = Mesh.Of(8),
        Seeks = Order.Singlet,
        UWeights = [2, 2],
        J = 0.5,
        Up = 2,
        Atoms = [[0, 1]],
        Docc = 0.1,
        FieldFrequencies = 2,
        Probes = [[1, 0]],
        ProbeFrequencies = 3,
        RealFrequencies = [0],
        Eta = 0.3,
        Path = "G X",
        Pairing = true,
        Thermodynamics = true,
        Distances = [new(1, 0, 0, 0, 0)],
        Conductivity = CartesianAxis.X,
        ConductivityFrequencies = 4,
    };

    public static TheoryData<string> Keys => [.. PointKeys.All.Select(key => key.Name)];

    public static TheoryData<string> SweepableNumbers =>
        [.. SpecKeys.All.Where(key => key.Form.Name == "NUMBERS").Select(key => key.Name)];

    [Theory]
    [MemberData(nameof(Keys))]
    public void Two_points_that_differ_in_one_key_get_a_cell_each(string name)
    {
        var other = PointKeys.From(PointKeys.ValuesOf(Full).With(name, name switch
        {
            "lattice" => PointKeys.ValuesOf(Full with { Lattice = Lattice.Honeycomb() })[name],
            "order" => "triplet",
            "method" => "rpa",
            _ => null,
        }));

        Assert.NotEqual(Full, other);
        Assert.Distinct(new SweepLayout([Full, other]).Cells);
    }

    [Theory]
    [MemberData(nameof(SweepableNumbers))]
    public void Each_number_that_a_spec_can_sweep_is_the_one_numeric_axis_of_its_sweep(string name)
    {
        var given = new Dictionary<string, string> { ["lattice"] = "cubic", ["U"] = "4", [name == "beta" ? name : "T"] = "1" };
        if (name == "Up")
            given["J"] = "0.1";
        given[name] = "0.1,0.15,0.2";

        var space = new ParameterSpace(SpecText.FromArguments([.. given.Select(pair => $"--{pair.Key}={pair.Value}")]).Points.Solved());

        Assert.Equal((3, 3), (Assert.Single(space.Swept).Count, space.Cells.Count()));
    }

    [Fact]
    public void A_ratio_of_J_to_a_swept_U_is_an_axis_of_the_report_and_of_the_table()
    {
        var entries = SpecText.FromArguments("--lattice=bilayer", "--atoms=1,2", "--T=1", "--U=lin:0:7:8", "--J_over_U=0.1,0.17").Points.Solved();

        var space = new ParameterSpace(entries);

        Assert.Equal([("U", 8), ("J_over_U", 2)], space.Swept.Select(axis => (axis.Parameter.Name, axis.Count)));
        Assert.All(new CurveSet(space, space.Leading).Lines, line => Assert.All(line.Entries, Assert.NotNull));
        Assert.Matches(@"\n *U +J_over_U +Usp", SampleResults.Text(OutputFormat.Table, entries));
    }

    [Theory]
    [InlineData("-3,0,3", new[] { 3.0, -3 })]
    [InlineData("-4,-2,0", new[] { 0.0, -2 })]
    [InlineData("0,2,4", new[] { 2.0 })]
    public void A_U_that_is_held_shows_both_its_signs_and_0_only_for_want_of_another(string values, double[] shown)
    {
        var space = new ParameterSpace(SpecText.FromArguments("--T=1,2,3", $"--U={values}").Points.Solved());

        Assert.Equal(shown, space.LinesWhere(space.Leading, _ => true).Select(cells => space.At(cells[0])!.Point.U));
    }

    [Fact]
    public void A_fixed_J_stays_the_axis_and_the_resolved_inputs_are_attributes_of_a_file()
    {
        var hund = Full with { Seeks = null, Up = null };

        var space = new ParameterSpace(new[] { hund }.AtU(2, 4, 8).Over((p, j) => p with { J = j }, 0.25, 0.5).Solved());

        Assert.Equal(["U", "J"], space.Swept.Select(axis => axis.Parameter.Name));
        NamedValues attributes = PointKeys.AttributesOf(hund);
        Assert.Equal<object?>([0.5, 3.0, "[[1,2]]", "8"], [attributes["J"], attributes["Up"], attributes["atoms"], attributes["nk"]]);
    }
}
