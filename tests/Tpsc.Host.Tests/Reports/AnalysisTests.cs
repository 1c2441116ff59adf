using System.Text.RegularExpressions;
using System.Xml.Linq;
using Tpsc.Actors;
using Tpsc.Host.Reports;
using Tpsc.Host.Tests.Harness;
using Tpsc.Physics;
using Tpsc.Physics.Naming;
using static Tpsc.Host.Tests.Reports.MadeUp;
using static Tpsc.Host.Tests.Reports.MadeUpAnalyses;

namespace Tpsc.Host.Tests.Reports;

/// <summary>What the report makes of ordering temperatures, pairing, orbitals and spectra.</summary>
public sealed class AnalysisTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Several_orders_share_a_phase_diagram_in_which_a_bound_is_no_transition()
    {
        var entries = SweepShapes.All["orders"]();

        Write(entries);

        string[] labels = Labels("phase-diagram-vs-n");
        Assert.All(["magnetic order", "singlet pairing, d(x²−y²)", "singlet pairing, d(xy)", "none found down to here"], label => Assert.Contains(label, labels));
        string findings = Findings(entries);
        Assert.Contains("TPSC has singlet pairing up to Tc = 0.04, reached at n = 0.8", findings);
        Assert.Contains("The gap is d(xy) from n = 0.6 to 0.65 and d(x²−y²) from n = 0.7 to 0.9.", findings);
        Assert.Contains("TPSC finds no triplet pairing from n = 0.5 to 1", findings);
        Assert.Contains("singlet pairing comes first from n = 0.6 to 0.9 and magnetic order from n = 0.95 to 1", findings);
    }

    [Fact]
    public void No_order_comes_first_where_another_was_not_ruled_out_down_to_its_Tc()
    {
        var entries = By(Method.Tpsc).Seeking(Order.Magnetic, Order.Singlet).Solved(p =>
            PointResult.From(p.Seeks == Order.Singlet ? NamedValues.Of(("Tc", 0.02)) : NamedValues.Of(("Tc_bound", 0.05))));

        Assert.Contains("TPSC has singlet pairing below Tc = 0.02", Findings(entries));
        Assert.DoesNotContain("comes first", Findings(entries));
    }

    [Fact]
    public void The_hopping_between_layers_is_an_axis_unless_it_follows_t()
    {
        Write(By(Method.Tpsc).Seeking(Order.Magnetic).Over((p, tz) => p with { Lattice = Lattice.LayeredCubic(tz) }, 0.01, 0.1, 1).Solved(Transition));
        Assert.Contains("tz / t", Labels("phase-diagram-vs-tz"));

        Assert.DoesNotContain("-vs-tz", Write(By(Method.Tpsc).Over((p, t) => p with { Lattice = Lattice.Cubic(t) }, 1, 2, 3).Solved()));
    }

    [Fact]
    public void A_sweep_of_both_kinds_shows_both()
    {
        string page = Write([.. SweepShapes.All["orders"](), .. SweepShapes.All["interactions"]()]);

        Assert.All(["phase-diagram-vs-n.svg", "structure-factor-vs-U.svg"], figure => Assert.Contains(figure, page));
    }

    [Fact]
    public void The_leading_symmetry_is_named_for_each_range_and_a_tie_is_no_lead()
    {
        var entries = By(Method.Tpsc).AtT(0.12).AtN(0.6, 0.7, 0.8, 0.9, 1).Solved(Paired);

        Write(entries);

        Assert.All(["s±", "d(x²−y²)", "p", "λ = 1"], label => Assert.Contains(label, Labels("pairing-vs-n")));
        Assert.Contains(
            "Pairing in TPSC: s± leads from n = 0.6 to 0.7, s± tied with d(x²−y²) at n = 0.8 and d(x²−y²) from n = 0.9 to 1 (nk = ∞). "
                + "λ is largest at n = 1, where it is 1.08, ahead of s± with 0.867. It exceeds 1 at n = 1,",
            Findings(entries));
    }

    [Fact]
    public void Equivalent_orbitals_share_a_curve_and_one_without_U_has_no_vertex()
    {
        string page = Write(SweepShapes.All["orbitals"]());

        Assert.Contains("orbitals 2, 3", Labels("orbital-n-vs-temperature"));
        Assert.DoesNotContain("orbitals 2, 3", Labels("orbital-Usp-vs-temperature"));
        Assert.Contains("<tr><td>2</td><td>0</td><td>1.1</td><td>0.3025</td><td></td><td></td><td>0.1</td><td>1</td></tr>", page);
        Assert.All(["bands-1.svg", "spin-mode.svg"], figure => Assert.Contains(figure, page));
    }

    [Theory]
    [InlineData(false, 1, false)]
    [InlineData(true, 0, false)]
    [InlineData(true, 1, true)]
    public void Hunds_coupling_is_mentioned_where_interacting_orbitals_may_share_an_atom(bool listed, double weight, bool mentioned)
    {
        var lattice = listed ? Lattice.FromHoppings(Lattice.Lieb().Hoppings) : Lattice.Lieb();

        string page = Write(new[] { MadeUp.Point with { Lattice = lattice, UWeights = [1, weight, weight] } }.Solved(ThreeOrbitals));

        Assert.Equal(mentioned, page.Contains("Hund"));
    }

    [Fact]
    public void Two_peaks_are_bracketed_between_temperatures_and_a_possible_comb_is_owned_up_to()
    {
        var points = By(Method.Tpsc).Select(p => p with { Probes = [[1, 0]], RealFrequencies = Lin(5, -5, 101) }).AtT(0.1, 0.2, 0.3, 0.5);
        var entries = points.Solved(Split);
        entries.StoreArrays(_folder);

        Assert.Contains(
            "TPSC’s A at k = (π, 0) has two peaks below a temperature between 0.2 and 0.3 (nk = ∞). It has two from T = 0.1 to 0.2, "
                + "and one from T = 0.3 to 0.5. At T = 0.1 they lie at ω = −1 and 1, and A dips by 84% between them",
            Findings(entries));
        Assert.Contains("unless the mesh’s single levels", Findings(points.Solved(p => Split(p) with { Warnings = ["level-spacing"] })));
    }

    [Theory]
    [InlineData(0.0, false)]
    [InlineData(5.0, true)]
    public void With_several_orbitals_two_peaks_are_a_finding_only_if_the_self_energy_peaks_between_them(double pole, bool found)
    {
        var points = By(Method.Tpsc).Select(p => p with { Lattice = Lattice.Bilayer(), Probes = [[1, 0]], RealFrequencies = Lin(-5, 5, 101) });
        var entries = points.AtT(0.1, 0.2).Solved(p => Split(p) with
        {
            Attachments = [.. Split(p).Attachments, new ListedArrays(
                [new("spectra/sigma_im", [("probe", 1), ("omega", 101)]) { Reals = p.RealFrequencies.Select(w => -0.1 - (pole / (1 + (25 * w * w)))).ToArray() }])],
        });
        entries.StoreArrays(_folder);

        Assert.Equal(found, Findings(entries).Contains("two peaks"));
    }

    [Fact]
    public void Measurements_get_their_figures_and_a_pseudogap_its_temperature()
    {
        var entries = SweepShapes.All["measurements"]();

        string page = Write(entries), findings = Findings(entries);

        Assert.All(
            ["spin-susceptibility-vs-temperature", "entropy-vs-temperature", "probe-Z-vs-temperature", "sigma-matsubara-2", "correlator-charge-1"],
            figure => Assert.Contains(figure + ".svg", page));
        Assert.Contains("without vertex corrections", Labels("conductivity-1"));
        Assert.Contains("from the peak’s width", Labels("correlation-length-vs-temperature"));
        Assert.Contains("pseudogap at k = (π, 0) opens near T = 0.25, between T = 0.2 and 0.3", findings);
        Assert.Contains("no pseudogap at k = (0.5π, 0.5π) at T = 0.1", findings);
        Assert.Contains("largest at T = 0.1, where ξ = 20 lattice spacings, from the peak’s width", findings);
    }

    [Theory]
    [InlineData(0.3, true)]
    [InlineData(0.05, false)]
    public void Without_a_metal_a_pseudogap_opens_where_the_weight_at_the_Fermi_level_peaks(double peak, bool opens)
    {
        var entries = By(Method.Tpsc).Select(p => p with { Probes = [[1, 0]] }).AtT(0.1, 0.2, 0.3, 0.5).Solved(p => Solve(p) with
        {
            Probes = [new() { K = [1, 0], SigmaW0 = new(0, -2), SigmaW1 = new(0, -1), A0 = 1 - Math.Abs(p.T - peak) }],
        });

        Assert.Equal((opens, opens), (Findings(entries).Contains("pseudogap"), Findings(entries).Contains("opens between T = 0.2 and 0.5")));
    }

    [Fact]
    public void A_sweep_across_U_0_speaks_of_pairs_on_one_side_and_of_spins_on_the_other()
    {
        var entries = SweepShapes.All["either-sign"]();

        string page = Write(entries), findings = Findings(entries);

        Assert.All(["pair-susceptibility-vs-U.svg", "pair-vertex-vs-U.svg", "structure-factor-vs-U.svg", "Kyung"], part => Assert.Contains(part, page));
        Assert.DoesNotContain("308", string.Concat(Labels("structure-factor-vs-U").Concat(Labels("pair-susceptibility-vs-U"))));
        Assert.All(
            ["RPA’s pair channel diverges at U = −3.2", "RPA diverges at U = 3.2", "TPSC’s pair susceptibility never diverges from U = −6 to −1"],
            claim => Assert.Contains(claim, findings));
        Assert.DoesNotContain("no answer", findings);
    }

    [Fact]
    public void With_Hunds_coupling_the_report_names_the_leading_orbitals_and_owns_up_to_the_ansatz()
    {
        var entries = SweepShapes.All["hund"]();

        string page = Write(entries);

        Assert.Contains("J/U = 0.2", Labels("structure-factor-vs-U"));
        Assert.Contains("orbitals 1, 2", Labels("orbital-Z-vs-U"));
        Assert.Contains("orbital 3 carries the leading spin mode (nk = ∞). That is 82% of its weight at U = 5", Findings(entries));
        Assert.Contains("Z = 0.45, 0.45 and 0.36", Findings(entries));
        Assert.Contains("not a published one", page);
        Assert.DoesNotContain("are left out", page);
    }

    [Fact]
    public void One_of_several_degenerate_modes_singles_out_no_orbital()
    {
        NamedValues[] orbitals = [.. ((double[])[0.7071, 0.7071, 0]).Select(size => NamedValues.Of(("n", 1.0), ("spin_mode", size)))];

        Assert.DoesNotContain("leading spin mode", Findings(By(Method.Tpsc).Solved(p => PointResult.From(Solve(p).Values.With("orbitals", orbitals)))));
    }

    [Fact]
    public void A_divergence_of_the_charge_channel_is_not_called_magnetic()
    {
        var points = By(Method.Rpa).AtU(1, 2, 3, 4);
        var solved = points.Solved(p => p.U < 3
            ? Solve(p)
            : PointResult.From(NamedValues.Of(("Uc", 5.0), ("channel", "charge"))) with { Status = PointStatus.Unstable });
        var sought = points.Seeking(Order.Magnetic).Solved(p => PointResult.From(
            NamedValues.Of((p.U < 3 ? "Tc" : "Tc_bound", p.U / 10), ("channel", p.U < 3 ? "spin" : "charge"))));

        Write(sought);

        Assert.Contains("RPA is unstable in the charge channel from U = 3 to 4", Findings(solved));
        Assert.Contains("RPA’s spin channel is stable from U = 1 to 2", Findings(solved));
        Assert.Contains("The charge channel diverges first from U = 3 to 4, at up to T = 0.4", Findings(sought));
        Assert.Contains("charge or orbital order", Labels("phase-diagram-vs-U"));
    }

    private string Findings(List<SweepEntry> entries)
    {
        using var text = new StringWriter();
        Report.PrintFindings(text, entries, _folder.Root);
        return Regex.Replace(text.ToString(), @"\s+", " ");
    }

    private string Write(List<SweepEntry> entries) => File.ReadAllText(Report.Write(_folder.Root, "test", entries, entries.Count, default));

    private string[] Labels(string figure) =>
    [
        .. XDocument.Load(_folder.PathOf($"figures/{figure}.svg"), LoadOptions.PreserveWhitespace)
            .Descendants().Where(e => e.Name.LocalName == "text").Select(e => e.Value),
    ];
}
