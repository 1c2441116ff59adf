using System.Globalization;
using System.Text.Json;
using CsCheck;
using Tpsc.Host.Output;
using Tpsc.Physics;
using Tpsc.Physics.Naming;
using static Tpsc.Host.Tests.Output.SampleResults;

namespace Tpsc.Host.Tests.Output;

/// <summary>The names and shapes here are a contract with users' scripts.</summary>
public class DataFormatTests
{
    [Fact]
    public void Json_starts_with_the_first_columns_in_their_order()
    {
        var entry = Entry(SampleResults.Point with { Method = Method.TpscPlus }, Solved);

        Assert.StartsWith(
            $$"""
            {"schema": 1, "computed": 1, "reused": 2, "points": [
            {"id":"{{entry.Id}}","method":"tpsc+","lattice":"square","t":1,"tp":0,"tpp":0,"nk":16,"U":4,"n":1,"T":0.5,"beta":2,~
            "status":"ok","message":null,"warnings":["finite-size","inconsistent"],"mu0":0.30000000000000004,"Uc":2.5,"Usp":2.25,"Uch":11.5,~
            "docc":0.125,"delta":1E-300,"Q":[1,0.875],"chi_sp_Q":3,"chi_sp_0":4.5,"chi_ch_0":5,"S_Q":6,"beta_S_Q":7,"xi":8,"ln_xi":9,~
            "mu":10,"tr_sigma_g0":-11,"tr_sigma_g":-12,"e_kin":-13,"probes":[{"k":[1,0],"sigma_w0":[14,-15],"sigma_w1":[16,-17],"A0":18}],~
            "iterations":19,"seconds":20,"mesh":"16x16","error":2.1E-09,"tol":1E-08,"hr_id":null,"tz":null,
            """.Replace("~\n", "", StringComparison.Ordinal),
            Text(OutputFormat.Json, [entry], new(1, 2)),
            StringComparison.Ordinal);
    }

    [Fact]
    public void Csv_has_the_same_columns_with_vectors_flattened()
    {
        var entry = Entry(SampleResults.Point, Solved);

        string[] lines = Text(OutputFormat.Csv, [entry]).Split('\n');

        Assert.Equal(
            $"""
            id,method,lattice,t,tp,tpp,nk,U,n,T,beta,status,message,warnings,mu0,Uc,Usp,Uch,docc,delta,Q_1,Q_2,chi_sp_Q,chi_sp_0,chi_ch_0,~
            S_Q,beta_S_Q,xi,ln_xi,mu,tr_sigma_g0,tr_sigma_g,e_kin,probes_1_k_1,probes_1_k_2,probes_1_sigma_w0_re,probes_1_sigma_w0_im,~
            probes_1_sigma_w1_re,probes_1_sigma_w1_im,probes_1_A0,iterations,seconds,mesh,error,tol,hr_id
            {entry.Id},tpsc,square,1,0,0,16,4,1,0.5,2,ok,,finite-size;inconsistent,0.30000000000000004,2.5,2.25,11.5,0.125,1E-300,1,0.875,~
            3,4.5,5,6,7,8,9,10,-11,-12,-13,1,0,14,-15,16,-17,18,19,20,16x16,2.1E-09,1E-08,
            """.Replace("~\n", "", StringComparison.Ordinal),
            string.Join('\n', lines[..2].Select(line => string.Join(',', line.Split(',')[..46]))));
    }

    [Fact]
    public void The_first_columns_keep_their_place_when_no_point_was_solved() =>
        Assert.Equal(Csv(Entry(SampleResults.Point, Solved))[0].Keys, Csv(Failed(1, "No memory."))[0].Keys);

    [Fact]
    public void Sets_and_lists_are_spread_over_the_parts_that_any_row_has()
    {
        var rows = Csv(Entry(SampleResults.Point, Solved), Entry(Lieb with { Docc = 0.1 }, Analysed));

        Assert.Equal(
            ["0.1", "1", "0", "0.2", "0.9", "2.5", "1.1", "0.4", "0.07", "d(x2-y2)", "0.125", "1"],
            new[]
            {
                "docc_given", "U_weights_1", "U_weights_3", "eta", "orbitals_1_n", "orbitals_1_Usp", "orbitals_2_n", "channels_d(x2-y2)",
                "channels_s", "gap_singlet", "spectra_0_1_A", "spectra_0_1_k_1",
            }.Select(name => rows[1][name]));
        Assert.Equal("", rows[0]["orbitals_2_n"]);
        Assert.DoesNotContain("spectra_omega_1", rows[0].Keys);
    }

    [Fact]
    public void Json_nests_sets_and_gives_each_of_a_list_the_same_names()
    {
        var point = JsonElement.Parse(Text(OutputFormat.Json, [Entry(Lieb, Analysed)])).GetProperty("points")[0];

        Assert.Equal("""[{"n":0.9,"Usp":2.5},{"n":1.1,"Usp":null}]""", point.GetProperty("orbitals").GetRawText());
        Assert.Equal("""{"s":0.07,"d(x2-y2)":0.4}""", point.GetProperty("channels").GetRawText());
        Assert.Equal("[0,3,1,2,0]", point.GetProperty("spectra").GetProperty("probes")[0].GetProperty("A").GetRawText());
    }

    [Fact]
    public void Ordering_temperatures_have_columns_of_their_own_also_among_points()
    {
        var search = Search(Order.Singlet, 4, NamedValues.Of(("Tc", 0.02), ("gap", "d(x2-y2)")));

        Assert.StartsWith(
            "id,method,lattice,t,tp,tpp,nk,U,n,docc,status,message,warnings,Tc,Tc_bound,Q_1,Q_2,seconds,mesh,error,tol,hr_id,order,",
            Text(OutputFormat.Csv, [search]),
            StringComparison.Ordinal);
        Assert.Equal(
            ["0.5|2|||", "||singlet|0.02|d(x2-y2)"],
            Csv(Entry(SampleResults.Point, Solved), search).Select(row => $"{row["T"]}|{row["beta"]}|{row["order"]}|{row["Tc"]}|{row["gap"]}"));
    }

    [Fact]
    public void Rows_of_different_Wannier_models_differ_in_hr_id()
    {
        static string HrId(double h) =>
            Csv(Entry(SampleResults.Point with { Lattice = Lattice.FromHoppings([new(1, 0, 0, h), new(-1, 0, 0, h)]) }, Solved))[0]["hr_id"];

        Assert.Matches("^h[0-9a-f]{10}$", HrId(-1));
        Assert.NotEqual(HrId(-1), HrId(-1.01));
    }

    [Fact]
    public void A_row_names_the_cell_that_its_lengths_were_measured_in()
    {
        var chain = Lattice.FromHoppings([new(1, 0, 0, -1), new(-1, 0, 0, -1)]);
        static string Cell(Lattice lattice) => Text(OutputFormat.Json, [Entry(SampleResults.Point with { Lattice = lattice }, Solved)]);

        Assert.Contains("\"cell\":null", Cell(chain), StringComparison.Ordinal);
        Assert.Contains("\"cell\":\"[[2, 0, 0], [0, 1, 0], [0, 0, 3]]\"", Cell(chain.InCell(new([2, 0, 0, 0, 1, 0, 0, 0, 3]))), StringComparison.Ordinal);
    }

    [Fact]
    public void What_is_not_finite_is_missing_and_never_NaN()
    {
        var entry = Entry(SampleResults.Point, Solved with { SQ = double.PositiveInfinity, Xi = double.NaN });

        var point = JsonElement.Parse(Text(OutputFormat.Json, [entry])).GetProperty("points")[0];
        Assert.Equal((JsonValueKind.Null, JsonValueKind.Null), (point.GetProperty("S_Q").ValueKind, point.GetProperty("xi").ValueKind));
        Assert.Contains(",5,,7,,9,", Text(OutputFormat.Csv, [entry]), StringComparison.Ordinal);
    }

    [Fact]
    public void No_points_are_still_a_document()
    {
        Assert.Equal(0, JsonElement.Parse(Text(OutputFormat.Json, [])).GetProperty("points").GetArrayLength());
        Assert.Single(Text(OutputFormat.Csv, []).Split('\n', StringSplitOptions.RemoveEmptyEntries));
    }

    [Fact]
    public void Text_stays_text()
    {
        const string Message = "=1+1,\"é\"\n\u001B[2J";
        var entry = Failed(1, Message);

        Assert.Equal(Message, JsonElement.Parse(Text(OutputFormat.Json, [entry])).GetProperty("points")[0].GetProperty("message").GetString());
        Assert.Contains(",failed,\"'=1+1,\"\"é\"\"  [2J\",", Text(OutputFormat.Csv, [entry]), StringComparison.Ordinal);
        Assert.DoesNotContain('\u001B', Text(OutputFormat.Table, [entry]));
    }

    [Fact]
    public void Beta_comes_back_as_it_was_typed() =>
        Seeded.Sample(Gen.Select(Gen.Int[1, 99_999], Gen.Int[0, 4]), 5000, typed =>
        {
            double beta = double.Parse(FormattableString.Invariant($"{typed.Item1}e-{typed.Item2}"), CultureInfo.InvariantCulture);
            Assert.Equal(beta, PointKeys.Column("beta").Value(SampleResults.Point with { T = 1 / beta }));
        });

    [Theory]
    [InlineData("Table")]
    [InlineData("Csv")]
    [InlineData("Json")]
    [InlineData("Hdf5")]
    public void The_work_is_linear_in_the_rows(string format)
    {
        Assert.InRange(Allocated(4000) / Allocated(1000), 0, 5);

        double Allocated(int rows)
        {
            var entries = Enumerable.Range(1, rows).Select(i => i % 2 == 0 ? Failed(i, $"cause {i}") : Entry(SampleResults.Point with { T = i }, Solved)).ToList();
            using var stream = new MemoryStream(rows * 1000);
            long before = GC.GetAllocatedBytesForCurrentThread();
            ResultWriter.Write(stream, Enum.Parse<OutputFormat>(format), entries);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    private static Dictionary<string, string>[] Csv(params Actors.SweepEntry[] entries)
    {
        string[][] lines = [.. Text(OutputFormat.Csv, entries).TrimEnd('\n').Split('\n').Select(line => line.Split(','))];
        return [.. lines[1..].Select(cells => lines[0].Zip(cells).ToDictionary())];
    }
}
