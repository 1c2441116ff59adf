using CsCheck;
using Tpsc.Actors;
using Tpsc.Host.Logging;
using Tpsc.Host.Sweeps;

namespace Tpsc.Host.Tests.Sweeps;

public class ProgressBarTests
{
    private static readonly SweepProgress Half = new() { Total = 2000, Done = 998, Failed = 2, TimeLeft = TimeSpan.FromSeconds(125) };

    [Fact]
    public void The_line_has_a_bar_the_counts_and_the_time_left() =>
        Assert.Equal("█████░░░░░  50%    998/2,000 points, 2 failed, 2 min 05 s left", ProgressBar.Draw(Half, 63));

    [Fact]
    public void The_line_never_wraps() =>
        Seeded.Sample(Gen.Select(Gen.Int[0, 500_000], Gen.Int[0, 500_000], Gen.Int[1, 200], Gen.Int[0, int.MaxValue]), 500, drawn =>
        {
            var (done, pending, columns, seconds) = drawn;
            var progress = new SweepProgress { Total = done + pending, Done = done, TimeLeft = TimeSpan.FromSeconds(seconds) };
            Assert.InRange(ProgressBar.Draw(progress, columns).Length, 1, columns);
        });

    [Fact]
    public void A_log_line_goes_above_the_bar_and_the_end_erases_it()
    {
        using var screen = new StringWriter { NewLine = "\n" };
        var terminal = new Terminal(screen, () => 81);
        using (var bar = new ProgressBar(terminal))
        {
            bar.Report(Half);
            terminal.WriteLine("news");
        }

        string line = ProgressBar.Draw(Half, 80);
        Assert.Equal($"\r{line}\e[K\r\e[Knews\n{line}\r\e[K", screen.ToString());
    }

    [Fact]
    public void A_pipe_gets_no_bar()
    {
        using var pipe = new StringWriter();
        using (var bar = new ProgressBar(new Terminal(pipe, width: null)))
            bar.Report(Half);
        Assert.Empty(pipe.ToString());
    }
}
