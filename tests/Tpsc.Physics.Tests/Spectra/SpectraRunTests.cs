using System.Globalization;
using System.Text.RegularExpressions;
using Tpsc.Physics.Analyses.Spectra;
using Tpsc.Physics.Solving;

namespace Tpsc.Physics.Tests.Spectra;

/// <summary>Workspace, memory, progress, warnings and defaults.</summary>
public sealed partial class SpectraRunTests
{
    private static readonly Point Large = Curves.Square(64, eta: 0.1) with { Probes = [[1, 0], [0.3, 0.1]] };

    [Theory]
    [InlineData(Method.Tpsc, 32)]
    [InlineData(Method.TpscPlus, 16)]
    public void Threads_do_not_change_a_bit(Method method, int side)
    {
        var point = Large with { Method = method, Mesh = Mesh.Of(side), Eta = 0.5 };
        Curves.Close(Curves.Of(point), Curves.Of(point, new() { Threads = 3 }), 0);
    }

    [Theory]
    [InlineData("square", 40, Method.Tpsc, 0.8, "pass 2 of 4")]
    [InlineData("square", 40, Method.Tpsc, 0, "pass 2 of 64")]
    [InlineData("square", 60, Method.Rpa, 0.3, "pass 2 of")]
    [InlineData("lopsided chain", 0, Method.Tpsc, 0.2, "pass 2 of")]
    [InlineData("lopsided chain", 0, Method.Tpsc, 0.2, "pass 2 of", -1)]
    public void A_tight_budget_takes_several_passes_to_the_same_bits(
        string name, int side, Method method, double share, string progress, double u = 1)
    {
        var lattice = SampleLattices.Named(name);
        double[] k = [.. Enumerable.Repeat(0.31, lattice.HoppingDirections)];
        var point = Curves.Square(side, u, eta: 0.2) with { Lattice = lattice, Method = method, Probes = [k] };
        List<string> lines = [];
        long budget = (long)double.Lerp(PointCost.Memory(point, 0), PointCost.Memory(point), share);
        var tight = Curves.Of(point, new() { MemoryBudget = budget, Progress = lines.Add });
        Assert.Contains(lines, line => line.Contains(progress, StringComparison.Ordinal));
        Curves.Close(Curves.Of(point), tight, 0);
    }

    [Theory]
    [InlineData(64, 1e-3)]
    [InlineData(0, 1e-3)]
    [InlineData(4, 1e-200)]
    public void An_eta_that_does_not_fit_is_refused_at_once_with_the_least_that_would(int side, double eta)
    {
        const long Budget = 40_000_000;
        var point = Curves.Square(side, eta: eta);
        var result = Solver.Solve(point, new() { MemoryBudget = Budget, Progress = line => Assert.Fail(line) });
        Assert.Equal(PointStatus.Failed, result.Status);
        double advised = double.Parse(AdvisedEta().Match(result.Message!).Groups[1].Value, CultureInfo.InvariantCulture);
        Assert.InRange(PointCost.Memory(point with { Eta = advised }, Budget), 0, Budget);
        Assert.True(PointCost.Memory(point with { Eta = 0.8 * advised }, Budget) > Budget);
    }

    [Fact]
    public void Cancelling_stops_the_spectra_where_they_are()
    {
        using var source = new CancellationTokenSource();
        List<string> lines = [];
        void Watch(string line)
        {
            lines.Add(line);
            if (line == "spectra: V")
                source.Cancel();
        }

        Assert.ThrowsAny<OperationCanceledException>(() =>
            Solver.Solve(Curves.Square(16), new() { Progress = Watch }, source.Token));
        Assert.Equal(["spectra: χ0", "spectra: χsp and χch", "spectra: V"], lines);
    }

    // The fastest electron's levels are 4π/N apart.
    [Theory]
    [InlineData(24, 0.5, true)]
    [InlineData(24, 0.55, false)]
    [InlineData(0, 0.5, false)]
    public void An_eta_below_the_level_spacing_earns_a_warning(int side, double eta, bool warned) =>
        Assert.Equal(warned, Numbers.Solved(Curves.Square(side, t: 0.5, eta: eta)).Warnings.Contains("level-spacing"));

    [Fact]
    public void The_default_window_covers_the_bands_with_round_numbers()
    {
        var point = Curves.Square(8, n: 1) with { Eta = null };
        var window = SpectralWindow.Of(point);
        Assert.Equal((321, -8, -7.95, 0, 8), (window.Count, window[0], window[1], window[160], window[^1]));
        Assert.Equal(window, SpectralWindow.Of(point with { T = 2 }));

        var dilute = SpectralWindow.Of(point with { N = 0.02, U = 1, Eta = 1e-5 });
        Assert.InRange(dilute.Count, 1000, 10_002);
        Assert.Contains(0, dilute);
        Assert.InRange(dilute[^1], 9.5, 10.5);
    }

    [Fact]
    public void Rpa_has_only_the_susceptibilities()
    {
        var result = Numbers.Solved(Curves.Square(4, u: 1) with { Method = Method.Rpa, Probes = [[1, 1]] });
        Assert.Equal(["omega", "eta", "probes", "chi_sp_local_im"], result.Values.Set("spectra")!.Select(pair => pair.Key));
        Assert.Equal(["k", "chi_sp_im", "chi_ch_im"],
            result.Values.Set("spectra")!.List<Naming.NamedValues>("probes")![0].Select(pair => pair.Key));
        Assert.Empty(result.Spectra!.Probes[0].A);
        Assert.DoesNotContain(Curves.Arrays(result.Spectra!).Keys,
            name => name.Contains("sigma", StringComparison.Ordinal) || name.EndsWith('A'));
    }

    [Fact]
    public void Every_dataset_has_the_shape_of_its_axes_and_the_bare_bands_lie_on_the_path()
    {
        var result = Numbers.Solved(Curves.Square(6, u: 2, n: 1) with { Lattice = Lattice.Honeycomb(), Probes = [[1, 0]] });
        var arrays = Curves.Arrays(result.Spectra!);
        Assert.All(arrays.Values, array =>
            Assert.Equal(array.Axes.Aggregate(1, (size, axis) => size * axis.Length),
                array.Reals.Length + (array.Texts?.Count ?? 0)));
        Assert.All(arrays.Values.SelectMany(array => array.Axes).GroupBy(axis => axis.Name),
            same => Assert.Single(same.Distinct()));
        var bands = result.Spectra!.Path.Select(p =>
            Math.Sqrt(Math.Abs(3 + (2 * (double.CosPi(p.K[0]) + double.CosPi(p.K[1]) + double.CosPi(p.K[0] + p.K[1]))))));
        Curves.Close(bands.SelectMany(e => (double[])[-e, e]), arrays["spectra/path_bands"].Reals.ToArray(), 1e-7,
            "the bands");
    }

    [GeneratedRegex(@"eta = (\S+) would fit")]
    private static partial Regex AdvisedEta();
}
