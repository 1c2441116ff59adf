using System.Xml.Linq;
using CsCheck;
using Tpsc.Actors;
using Tpsc.Host.Reports;
using Tpsc.Host.Tests.Harness;
using Tpsc.Physics;
using static Tpsc.Host.Tests.Reports.MadeUp;

namespace Tpsc.Host.Tests.Reports;

public sealed class ReportTests : IDisposable
{
    private const string Blue = "#0072b2";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_temperature_sweep_gets_its_figures_parameters_version_and_papers()
    {
        string page = Write(By(Method.Rpa, Method.TpscPlus).Select(p => p with { Probes = [[1, 0], [0.5, 0.5]] }).AtT(4, 2, 1, 0.5, 0.3).Solved());

        Assert.Equal(
            ["correlation-length", "double-occupancy", "inverse-structure-factor", "probe-A0", "probe-sigma", "structure-factor", "trace-check", "vertices"],
            Figures().Select(name => name.Replace("-vs-temperature", "")));
        Assert.Contains("RPA: Tc = 0.667", Labels("inverse-structure-factor-vs-temperature"));
        Assert.Contains("t / T", Labels("correlation-length-vs-temperature"));
        Assert.All((string[])["0.3, 0.5, 1, 2, 4", "written by tpsc 0.", "Vilk and Tremblay, J. Phys. I France", "Gauvin-Ndiaye"], text => Assert.Contains(text, page));
    }

    [Theory]
    [InlineData("interactions", "structure-factor-vs-U", "U / t")]
    [InlineData("interactions", "charge-vertex-vs-U", "Uch / t")]
    [InlineData("probes", "peak-vs-n", "Q / π")]
    [InlineData("docc", "structure-factor-vs-docc", "RPA")]
    [InlineData("many-meshes", "structure-factor-vs-nk", "1 / nk")]
    [InlineData("many-meshes", "structure-factor-vs-temperature", "nk = 32")]
    [InlineData("two-axes", "structure-factor-map-2", "unstable or ordered")]
    [InlineData("four-axes", "double-occupancy-vs-U", "U (input units)")]
    [InlineData("unfinished", "structure-factor-map-1", "no result")]
    [InlineData("temperatures", "structure-factor-vs-temperature", "above 10308")]
    public void Each_swept_parameter_gets_its_axis(string shape, string figure, string label)
    {
        Write(SweepShapes.All[shape]());

        Assert.Contains(label, Labels(figure));
    }

    [Fact]
    public void A_failed_point_breaks_its_curve_and_a_warning_opens_its_marker()
    {
        Write(By(Method.Tpsc).AtT(0.1, 0.2, 0.4, 0.6, 0.8, 1).Solved(SweepShapes.FailingNear(0.4)));

        var drawn = Load("double-occupancy-vs-temperature").Descendants().Where(e => e.Parent?.Name.LocalName == "g" && (string?)e.Attribute("stroke") == Blue).ToList();
        Assert.Equal([2, 3], drawn.Where(e => e.Name.LocalName == "path").Select(e => e.Attribute("d")!.Value.Split(' ').Length / 2));
        Assert.Equal([Blue, Blue, Blue, "#ffffff", "#ffffff"], drawn.Where(e => e.Name.LocalName == "circle").Select(e => e.Attribute("fill")!.Value).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void An_empty_and_an_unfinished_sweep_say_so()
    {
        Assert.Contains("unfinished: 0 of 40 points stored", Write([], planned: 40));
        Assert.Empty(Figures());
        Assert.Contains("unfinished: 2 of 40 points stored", Write(By(Method.Tpsc).AtT(1, 2).Solved(), planned: 40));
        Assert.DoesNotContain("unfinished", Write(By(Method.Tpsc).AtT(1, 2).Solved()));
    }

    [Theory]
    [InlineData("long")]
    [InlineData("large")]
    public void A_hundred_thousand_points_make_a_small_page(string shape)
    {
        string page = Write(SweepShapes.All[shape]());

        Assert.Contains("the first 200 of 100,000 points", page);
        Assert.InRange(page.Length, 0, 3_000_000);
    }

    [Fact]
    public void Thinning_a_long_curve_keeps_a_spike_of_one_point()
    {
        Write(By(Method.Tpsc).AtT(Lin(1, 2, 10_001)).Solved(p => Solve(p) with { Docc = Math.Abs(p.T - 1.3003) < 1e-6 ? 0.2 : 0.1 }));

        string path = Load("double-occupancy-vs-temperature").Descendants().Single(e => (string?)e.Attribute("stroke") == Blue).Attribute("d")!.Value;
        Assert.Equal(2, path.Split(' ').Where((_, i) => i % 2 == 1).Distinct().Count());
    }

    [Fact]
    public void Stale_figures_go_and_the_users_files_stay()
    {
        Write(SweepShapes.All["interactions"]());
        File.Copy(_folder.PathOf("figures/vertices-vs-U.svg"), _folder.PathOf("figures/for-the-paper.svg"));
        _folder.Write("figures/sketch.svg", "<svg/>");
        _folder.Write($"figures/half-written.svg.{Guid.NewGuid():N}.tmp", "<sv");

        Write(SweepShapes.All["one-point"]());

        Assert.Equal(["for-the-paper", "sketch", "structure-factor-vs-temperature"], Figures());
    }

    [Fact]
    public void A_cancelled_report_leaves_the_last_one()
    {
        string page = Write(SweepShapes.All["one-point"]());

        Assert.Throws<OperationCanceledException>(() => Report.Write(_folder.Root, "other", SweepShapes.All["docc"](), 12, new(canceled: true)));

        Assert.Equal(page, File.ReadAllText(_folder.PathOf("report.html")));
    }

    [Fact]
    public void Any_part_of_a_sweep_in_any_order_gives_the_same_well_formed_report()
    {
        var whole = By(Method.Rpa, Method.Tpsc, Method.TpscPlus).On(8, 16, 0).AtU(0, 4).AtN(0.9, 1).AtT(0.002, 0.1, 0.4, 1).Solved(SweepShapes.FailingNear(0.4)).ToArray();
        Seeded.Sample(Gen.Int[1, 12].SelectMany(count => Gen.Shuffle(whole, count)), 25,
            part =>
            {
                string page = Write([.. part]);
                Assert.DoesNotContain("NaN", page);
                Assert.DoesNotContain("Infinity", page);
                Assert.All(Figures(), name => Assert.Equal("svg", Load(name).Root!.Name.LocalName));
                Assert.Equal(FiguresIn(page), FiguresIn(Write([.. Enumerable.Reverse(part)])));
            });

        static string FiguresIn(string page) => page[..(page.LastIndexOf("</figure>", StringComparison.Ordinal) + 1)];
    }

    private string Write(List<SweepEntry> entries, int? planned = null) => File.ReadAllText(Report.Write(_folder.Root, "test", entries, planned ?? entries.Count, default));

    private string[] Figures() => [.. Directory.GetFiles(_folder.PathOf("figures")).Select(file => Path.GetFileNameWithoutExtension(file)).Order(StringComparer.Ordinal)];

    private XDocument Load(string figure) => XDocument.Load(_folder.PathOf($"figures/{figure}.svg"), LoadOptions.PreserveWhitespace);

    private IEnumerable<string> Labels(string figure) => Load(figure).Descendants().Where(e => e.Name.LocalName == "text").Select(e => e.Value);
}
