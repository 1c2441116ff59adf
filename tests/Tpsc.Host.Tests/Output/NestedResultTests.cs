using System.Text.Json;
using Tpsc.Actors;
using Tpsc.Actors.Serialization;
using Tpsc.Host.Output;
using Tpsc.Host.Output.Columns;
using Tpsc.Host.Tests.Reports;
using Tpsc.Physics;
using static Tpsc.Host.Tests.Output.SampleResults;
using static Tpsc.Host.Tests.Reports.MadeUpMeasurements;

namespace Tpsc.Host.Tests.Output;

/// <summary>Results with lists inside sets, pairs and the newer inputs, in every format.</summary>
public class NestedResultTests
{
    private static readonly SweepEntry Row = Entry(Asking with { T = 0.1 }, Measured(Asking with { T = 0.1 }));
    private static readonly Point Hund = MadeUp.Point with { Lattice = Lattice.Lieb(), J = 0.5, Atoms = [[2, 0]] };

    [Fact]
    public void They_pass_through_the_journal_whole()
    {
        PointResult[] results = [Row.Result, WithHund(Hund)];

        Assert.Equal(results, Codec.DecodeResults(Codec.Encode(results)));
    }

    [Fact]
    public void The_csv_begins_with_the_columns_that_were_released_even_where_a_set_has_grown()
    {
        var point = Asking with { Lattice = Lattice.Lieb() };
        var result = Measured(point);
        var row = Entry(point, PointResult.From(result.Values.With("orbitals", WithHund(Hund).Values["orbitals"])));

        string header = Text(OutputFormat.Csv, [row]).Split('\n')[0];

        Assert.Contains("probes_1_A0,probes_2_k_1,", header);
        Assert.Contains("probes_2_A0,iterations,seconds,mesh,error,tol,hr_id,tz,docc_given,eta,cell,e_hop,ln_xi_plane,orbitals_1_n,orbitals_1_spin_mode,", header);
        string later = header.Split(",lambda_error,")[1];
        Assert.All(["probes_1_Z", "probes_2_sigma_im_4", "orbitals_3_Z", "J", "Up", "atoms"], name => Assert.Contains(name, later.Split(',')));
    }

    [Fact]
    public void The_inputs_of_Hunds_coupling_are_given_as_resolved()
    {
        SweepEntry[] rows = [Entry(Hund, WithHund(Hund))];

        var json = JsonElement.Parse(Text(OutputFormat.Json, rows)).GetProperty("points")[0];

        Assert.Equal(["0.5", "3", "[[1,3],[2]]"], ((string[])["J", "Up", "atoms"]).Select(name => json.GetProperty(name).GetRawText()));
        Assert.Contains(",0.5,0.125,3,\"[[1,3],[2]]\",", Text(OutputFormat.Csv, rows));
    }

    [Fact]
    public void A_curve_gets_a_line_of_the_table_for_each_frequency()
    {
        string table = Text(OutputFormat.Table, [Row]);

        Assert.Matches(@"probes at Matsubara frequencies:\n *k/pi +m +sigma_im\n *1,0 +0 +-1\.1500\n *1,0 +1 +-1\.0000\n", table);
        Assert.Contains("W: flat-peak", table);
        Assert.Contains("F: finite-size", table);
    }

    [Fact]
    public void A_table_across_U_0_has_the_pairs_beside_the_spins()
    {
        string table = Text(OutputFormat.Table, [.. MadeUp.By(Method.Tpsc).AtT(0.4).AtU(-4, 4).Solved(EitherSign)], width: 120);

        Assert.Matches(@"U +Usp +Upp .* S_Q +chi_pair_Q", table);
        Assert.DoesNotContain("1e308", table);
    }

    [Fact]
    public void Q_is_Cartesian_too_where_the_cell_is_known()
    {
        var bonds = Lattice.FromHoppings(Lattice.Cubic().Hoppings);
        double[]? Cartesian(Lattice lattice, params double[] q) => (double[]?)RowColumns.OfPoints.Single(column => column.Name == "Q_cartesian")
            .Cell(Entry(MadeUp.Point with { Lattice = lattice }, Solved with { Q = q }));
        static bool Close(double a, double b) => Math.Abs(a - b) < 1e-14;

        // The K point of the triangular lattice lies at 4π/3, and X of an fcc crystal with the edge 4 at 2π/4.
        Assert.Equal([2 * Math.PI / 3, 2 * Math.PI / Math.Sqrt(3)], Cartesian(Lattice.Triangular(), 2.0 / 3, 2.0 / 3), Close);
        Assert.Equal([Math.PI / 2, 0, 0], Cartesian(bonds.WithCell([[0, 2, 2], [2, 0, 2], [2, 2, 0]]), 0, 1, 1), Close);
        Assert.Null(Cartesian(bonds, 1, 1, 1));
    }
}
