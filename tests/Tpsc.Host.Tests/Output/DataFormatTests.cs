using System.Globalization;
using System.Text.Json;
using CsCheck;
using Tpsc.Host.Output;
using Tpsc.Physics;
using static Tpsc.Host.Tests.Output.SampleResults;

namespace Tpsc.Host.Tests.Output;

/// <summary>The names and shapes here are a contract with users' scripts.</summary>
public class DataFormatTests
{
    [Fact]
    public void Json_has_every_column()
    {
        var entry = Entry(SampleResults.Point with { Method = Method.TpscPlus }, Solved);

        Assert.Equal(
            $$"""
            {"schema": 1, "computed": 1, "reused": 2, "points": [
            {"id":"{{entry.Id}}","method":"tpsc+","lattice":"square","t":1,"tp":0,"tpp":0,"nk":16,"U":4,"n":1,"T":0.5,"beta":2,~
            "status":"ok","message":null,"warnings":["finite-size","inconsistent"],"mu0":0.30000000000000004,"Uc":2.5,"Usp":2.25,"Uch":11.5,~
            "docc":0.125,"delta":1E-300,"Q":[1,0.875],"chi_sp_Q":3,"chi_sp_0":4.5,"chi_ch_0":5,"S_Q":6,"beta_S_Q":7,"xi":8,"ln_xi":9,~
            "mu":10,"tr_sigma_g0":-11,"tr_sigma_g":-12,"e_kin":-13,"probes":[{"k":[1,0],"sigma_w0":[14,-15],"sigma_w1":[16,-17],"A0":18}],~
            "iterations":19,"seconds":20,"mesh":"16x16","error":2.1E-09,"tol":1E-08,"hr_id":null}
            ]}

            """.Replace("~\n", "", StringComparison.Ordinal),
            Text(OutputFormat.Json, [entry], new(1, 2)));
    }

    [Fact]
    public void Csv_has_the_same_columns_with_vectors_flattened()
    {
        var entry = Entry(SampleResults.Point, Solved);

        Assert.Equal(
            $"""
            id,method,lattice,t,tp,tpp,nk,U,n,T,beta,status,message,warnings,mu0,Uc,Usp,Uch,docc,delta,Q_1,Q_2,chi_sp_Q,chi_sp_0,chi_ch_0,~
            S_Q,beta_S_Q,xi,ln_xi,mu,tr_sigma_g0,tr_sigma_g,e_kin,probes_1_k_1,probes_1_k_2,probes_1_sigma_w0_re,probes_1_sigma_w0_im,~
            probes_1_sigma_w1_re,probes_1_sigma_w1_im,probes_1_A0,iterations,seconds,mesh,error,tol,hr_id
            {entry.Id},tpsc,square,1,0,0,16,4,1,0.5,2,ok,,finite-size;inconsistent,0.30000000000000004,2.5,2.25,11.5,0.125,1E-300,1,0.875,~
            3,4.5,5,6,7,8,9,10,-11,-12,-13,1,0,14,-15,16,-17,18,19,20,16x16,2.1E-09,1E-08,

            """.Replace("~\n", "", StringComparison.Ordinal),
            Text(OutputFormat.Csv, [entry]));
    }

    [Fact]
    public void Rows_of_different_Wannier_models_differ_in_hr_id()
    {
        static string HrId(double h) => Text(OutputFormat.Csv, [Entry(SampleResults.Point with { Lattice = Lattice.FromHoppings([new(1, 0, 0, h), new(-1, 0, 0, h)]) }, Solved)]).Split(',')[^1];

        Assert.Matches("^h[0-9a-f]{10}\n$", HrId(-1));
        Assert.NotEqual(HrId(-1), HrId(-1.01));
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
            Assert.Equal(beta, ResultColumns.Beta(1 / beta));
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
}
