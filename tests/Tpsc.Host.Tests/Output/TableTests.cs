using System.Text;
using Tpsc.Host.Output;
using Tpsc.Host.Output.Tables;
using Tpsc.Physics;
using static Tpsc.Host.Tests.Output.SampleResults;

namespace Tpsc.Host.Tests.Output;

public class TableTests
{
    private static readonly PointResult Plain = Solved with { Probes = null, Warnings = [] };

    [Fact]
    public void Shared_inputs_are_printed_once_and_each_warning_is_explained_once()
    {
        string table = Text(OutputFormat.Table, [At(1, Plain), At(0.5, Solved with { Probes = null }), At(0.25, Plain with { Warnings = ["finite-size"] })]);

        Assert.StartsWith(
            """
            method = tpsc, lattice = square, t = 1, nk = 16, U = 4, n = 1

               T     Usp     Uch      Uc     docc     S_Q      xi     Q/pi  chi_sp_0  notes
               1  2.2500  11.500  2.5000  0.12500  6.0000  8.0000  1,0.875    4.5000
             0.5  2.2500  11.500  2.5000  0.12500  6.0000  8.0000  1,0.875    4.5000  F I
            0.25  2.2500  11.500  2.5000  0.12500  6.0000  8.0000  1,0.875    4.5000  F

            F: finite-size
            """,
            table,
            StringComparison.Ordinal);
        Assert.Equal(2, table.Split("finite-size").Length);
    }

    [Theory]
    [InlineData(60)]
    [InlineData(80)]
    [InlineData(100)]
    public void It_fits_the_terminal_and_keeps_the_correlation_length(int width)
    {
        var overflowed = Solved with { SQ = null, Xi = null, LnXi = 5000 * Math.Log(10) };
        string table = Text(OutputFormat.Table, [At(0.012345678, overflowed), Failed(1, string.Join(' ', Enumerable.Repeat("a long cause", 30)))], width: width);

        Assert.All(table.Split('\n'), line => Assert.InRange(line.Length, 0, width));
        Assert.Contains("1.00e5000", table, StringComparison.Ordinal);
    }

    [Fact]
    public void Close_inputs_get_the_digits_that_tell_them_apart() =>
        Assert.Contains("\n0.1000001 ", Text(OutputFormat.Table, [At(0.1, Plain), At(0.1000001, Plain)]), StringComparison.Ordinal);

    [Fact]
    public void Many_causes_do_not_drown_the_table()
    {
        string table = Text(OutputFormat.Table, [.. Enumerable.Range(1, 50).Select(i => Failed(i, $"Cause {Math.Max(i, 2)}."))]);

        Assert.Contains("failed (T = 1, and 1 more): Cause 2.", table, StringComparison.Ordinal);
        Assert.Contains("44 more points", table, StringComparison.Ordinal);
    }

    [Fact]
    public void A_single_point_shows_every_number()
    {
        string table = Text(OutputFormat.Table, [At(1, Solved)]);

        Assert.Contains("tr_sigma_g0 -11.000000\n", table, StringComparison.Ordinal);
        Assert.Contains("1,0  18.000  14.000-15.000i  16.000-17.000i\n", table, StringComparison.Ordinal);
    }

    [Fact]
    public void A_transition_that_was_not_found_shows_its_bound_and_its_reason()
    {
        var point = SampleResults.Point with { T = 0 };
        using var stream = new MemoryStream();
        TransitionEntry[] entries =
        [
            new("a", point, new() { Status = PointStatus.Ok, Tc = 0.739755, Q = [1, 1] }),
            new("b", point with { U = 1 }, new() { Status = PointStatus.Ok, TcBound = 0.01, Message = "None was found." }),
        ];

        ResultWriter.Write(stream, OutputFormat.Table, entries);

        Assert.EndsWith("U        Tc  Q/pi  notes\n4  0.739755   1,1\n1    < 0.01        *\n\n* (U = 1): None was found.\n", Encoding.UTF8.GetString(stream.ToArray()), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(9.99996, "10.000")]
    [InlineData(-0.00123456, "-0.0012346")]
    [InlineData(99999.6, "1.00e5")]
    [InlineData(3.2154e13, "3.22e13")]
    [InlineData(1.5e-200, "1.50e-200")]
    public void Results_are_rounded_for_reading(double value, string text) => Assert.Equal(text, CellText.Result(value));

    private static Actors.SweepEntry At(double temperature, PointResult result) => Entry(SampleResults.Point with { T = temperature }, result);
}
