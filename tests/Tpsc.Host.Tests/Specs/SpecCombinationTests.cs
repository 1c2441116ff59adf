using Tpsc.Host.Specs;
using Tpsc.Physics;
using static Tpsc.Host.Tests.Specs.SpecText;

namespace Tpsc.Host.Tests.Specs;

/// <summary>Keys whose meaning depends on others: what they become, what is refused, and what gets a note.</summary>
public class SpecCombinationTests
{
    private const string Atom = "--lattice bilayer --atoms 1,2 ";

    [Fact]
    public void A_fraction_of_U_gives_the_J_that_one_would_type_and_one_point_at_U_0()
    {
        var points = Flags(Atom + "--U 0,5 --J_over_U 0.17,0.2").Points;

        Assert.Equal<(double, double?)>([(0, 0), (5, 0.85), (5, 1)], points.Select(point => (point.U, point.J)));
        Assert.Equal(Flags(Atom + "--U 5 --J 0.85").Points[0], points[1]);
        Assert.Equal([[0, 1]], points[0].Atoms);
    }

    [Fact]
    public void Distances_take_the_components_that_probes_do_and_count_orbitals_from_1()
    {
        Assert.Equal([new(1, 0, 0, 0, 0), new(2, -1, 0, 0, 0)], Flags("--U 1 --distances [[1,0],[2,-1,0]]").Points[0].Distances);
        Assert.Equal([new(0, 0, 3, 0, 0)], Flags("--U 1 --hoppings 0,0,1,1,1,-1 --distances 3").Points[0].Distances);
        Assert.Equal([new(-1, 0, 0, 0, 1)], Flags("--U 1 --lattice honeycomb --distances -1,0,0,1,2").Points[0].Distances);
    }

    [Theory]
    [InlineData("--probes 1,0 --fields", 16, 0, 16)]
    [InlineData("--probes 1,0 --frequencies 5", 0, 5, 16)]
    [InlineData("--probes 1,0 --frequencies 5 --fields --method rpa", 5, 0, 16)]
    [InlineData("--conductivity --frequencies 5", 0, 0, 5)]
    public void Frequencies_serve_whatever_is_asked_for(string flags, int fields, int probes, int conductivity)
    {
        var spec = Flags("--U 1 " + flags);

        var point = spec.Points[0];
        Assert.Equal((fields, probes, conductivity), (point.FieldFrequencies, point.ProbeFrequencies, point.ConductivityFrequencies));
        Assert.DoesNotContain(spec.Notes, note => note.Contains("frequencies"));
    }

    [Theory]
    [InlineData("--U -101", "--U|-100 and 100")]
    [InlineData("--U 1,-1 --method tpsc,tpsc+", "--method|tpsc+|U = -1")]
    [InlineData("--U -1 --pairing", "--pairing|U = -1|tc --order singlet")]
    [InlineData("--U -1 --docc 0.1", "--docc|U > 0")]
    [InlineData("--U -1 --J_over_U 0.1", "--J_over_U|attractive")]
    [InlineData("--U 1 --J 0 --method tpsc+", "tpsc+|with J")]
    [InlineData("--U 1 --J 0 --docc 0.1", "--docc|with J")]
    [InlineData("--U 1 --J 200", "--J|J = 200")]
    [InlineData("--U 1 --Up 1", "--Up|needs J")]
    [InlineData("--U 1 --J 0.1 --J_over_U 0.1", "either J or J_over_U")]
    [InlineData("--U 1 --J 0.1 --n 1 --hoppings 1,0,0,1,2,1", "--J|atoms|[[1")]
    [InlineData("--U 1 --J 0.1 --lattice lieb --atoms [[1,2],[2,3]]", "--atoms|orbital 2 twice")]
    [InlineData("--U 1 --J 0.1 --lattice lieb --atoms [[1,4]]", "--atoms|orbital 4|has 3")]
    [InlineData("--U 1 --J 0.1 --lattice lieb --atoms [[0,1]]", "--atoms|orbital 0, counted from 1")]
    [InlineData("--U 1 --J 0.1 --lattice lieb --atoms [[1,2]] --U_weights 1,0,0", "--atoms|[1,2]|equal within an atom")]
    [InlineData("--U 1 --J 0 --n 1 --hoppings 1,0,0,1,2,1;1,0,0,3,4,1;1,0,0,5,6,1;1,0,0,7,8,1 --atoms 1,2,3,4,5,6,7,8", "8 orbitals on one atom|at most 7")]
    [InlineData("--U 1 --path win", "--path|needs a band file")]
    [InlineData("--U 1 --path G,K", "--path|K")]
    [InlineData("--U 1 --path G", "--path|two corners")]
    [InlineData("--U 1 --thermodynamics --method rpa", "--thermodynamics|rpa")]
    [InlineData("--U 1 --thermodynamics --J 0", "--thermodynamics|with J")]
    [InlineData("--U 1 --thermodynamics --docc 0.2", "--thermodynamics|docc")]
    [InlineData("--U 1 --thermodynamics --lattice lieb", "--thermodynamics|inequivalent|[[1],[2,3]]")]
    [InlineData("--U 1 --thermodynamics --lattice honeycomb --U_weights 1,0.5", "inequivalent")]
    [InlineData("--U 1 --conductivity --method tpsc+", "--conductivity|tpsc+")]
    [InlineData("--U 1 --conductivity y --lattice honeycomb", "--conductivity|one band")]
    [InlineData("--U -1 --conductivity", "--conductivity|U = -1")]
    [InlineData("--U 1 --distances 1,0 --lattice honeycomb", "--distances|[R1, R2, R3, a, b]")]
    [InlineData("--U 1 --distances 1,0,0,1,2", "--distances|orbitals 1 and 2|has 1")]
    [InlineData("--U 1 --distances 1,0,1", "--distances|[1, 0, 1]|without hopping")]
    public void A_combination_without_equations_is_refused_with_its_reason(string flags, string parts) => AssertRefused(() => Flags(flags), parts);

    [Theory]
    [InlineData("Gamma-X-M", "Γ X M")]
    [InlineData("[\"G\",\"X\"]", "Γ X")]
    [InlineData("[[0,0],[1,0.5]]", "(0,0) (1,0.5)")]
    [InlineData("[0,0],[1,0.5]", "(0,0) (1,0.5)")]
    [InlineData("0,0;1,0.5", "(0,0) (1,0.5)")]
    public void A_path_has_one_spelling(string written, string stored) => Assert.Equal(stored, Flags($"--U 1 --path {written}").Points[0].Path);

    [Fact]
    public void The_win_gives_the_atoms_and_the_path_that_the_spec_leaves_to_it()
    {
        using var folder = new Harness.ScratchFolder();
        string rows = string.Concat(
            from r in (int[])[-1, 0, 1]
            from b in (int[])[1, 2]
            from a in (int[])[1, 2]
            select $"{r} 0 0 {a} {b} {(a == b && r != 0 ? -a : 0)} 0\n");
        string flags = $"--hr {folder.Write("m_hr.dat", $"model\n2\n3\n1 1 1\n{rows}")} --n 1 --U 2 --J 0.2";
        AssertRefused(() => Flags(flags), "--J|No .win|[[1,2]]");
        folder.Write("m.win", """
            num_wann = 2
            begin unit_cell_cart
            3 0 0
            0 9 0
            0 0 9
            end unit_cell_cart
            begin atoms_frac
            Fe 0 0 0
            end atoms_frac
            begin projections
            Fe: dxz; dyz
            end projections
            begin kpoint_path
            G 0 0 0 Y 0.25 0 0
            end kpoint_path
            """);

        var (plain, asked) = (Flags(flags), Flags(flags + " --path win"));

        Assert.Equal([[0, 1]], plain.Points[0].Atoms);
        Assert.All(["atoms = [[1,2]]", "has a kpoint_path"], part => Assert.Contains(plain.Notes, note => note.Contains(part)));
        Assert.Equal((null, "Γ(0,0,0) Y(0.5,0,0)"), (plain.Points[0].Path, asked.Points[0].Path));
    }

    [Fact]
    public void Symmetrize_averages_what_the_note_on_symmetry_finds()
    {
        const string noisy = "--U 1 --hoppings 1,0,0,1,1,-1;0,1,0,1,1,-1.000002 --cell 1,0,0;0,1,0;0,0,5 --pairing";

        var (given, averaged) = (Flags(noisy), Flags(noisy + " --symmetrize"));

        Assert.Contains("to within", Assert.Single(given.Notes));
        Assert.Contains("--symmetrize: symmetrize made", Assert.Single(averaged.Notes));
        Assert.Equal(-1.000001, Assert.Single(averaged.Points[0].Lattice.Hoppings.Select(h => h.Energy).Distinct()), 12);
        Assert.Equal(given.Points, Flags(noisy + " --symmetrize 1e-9").Points);
        AssertRefused(() => Flags(noisy + " --symmetrize 0.5"), "--symmetrize|0.5|out of range");
    }

    [Fact]
    public void Kelvin_are_allowed_with_a_list_of_bonds() => Assert.Equal(
        300 * Kelvin.InElectronVolts, FromArguments("--hoppings", "1,0,0,1,1,-1", "--U", "1", "--T", "300K").Points[0].T);

    [Fact]
    public void An_attractive_U_orders_only_as_singlet_pairs()
    {
        AssertRefused(() => Read("""{ "U": -2 }""", SpecUse.Transition), "magnetic|U = -2|order = singlet");
        AssertRefused(() => Read("""{ "U": -2, "order": "triplet" }""", SpecUse.Transition), "line 1|triplet|order = singlet");
        Assert.Single(Read("""{ "U": -2, "order": "singlet" }""", SpecUse.Transition).Points);
    }

    [Fact]
    public void The_library_refuses_what_a_spec_does() => Assert.Contains("orbital 1 twice", Assert.Throws<ArgumentException>(
        () => Solver.Solve(new() { Lattice = Lattice.Bilayer(), U = 1, T = 1, J = 0, Atoms = [[0, 0]] })).Message);

    [Fact]
    public void A_name_with_half_a_surrogate_pair_is_refused_and_a_whole_pair_is_not()
    {
        AssertRefused(() => Read("""{ "name": "a\ud83d", "U": 1, "T": 1 }"""), "name = a|not Unicode");
        Assert.Equal("a\U0001F600", Read("""{ "name": "a\ud83d\ude00", "U": 1, "T": 1 }""").Name);
    }

    [Theory]
    [InlineData("--U 1 --frequencies 4", "frequencies has no effect without fields, probes or conductivity")]
    [InlineData("--U 1 --J 0.1", "J has no effect where no two interacting orbitals share an atom")]
    [InlineData("--U 1 --J 0.1 --lattice lieb --atoms 2,3 --U_weights 1,0,0", "J has no effect")]
    [InlineData("--U 1 --J 0.1 --lattice honeycomb", "J has no effect on the honeycomb lattice, each of whose sites is an atom")]
    [InlineData("--U 1 --conductivity z", "no hopping leads along the Cartesian axis z")]
    [InlineData("--U 1 --conductivity --hoppings 1,0,0,1,1,-1 --cell 0,1,0;5,0,0;0,0,5", "axis x")]
    [InlineData("--U 1 --conductivity z --lattice cubic --tz 0,1", null)]
    [InlineData("--U 1 --nk inf,16,8,4 --distances 1,0;0,-5", "R = [0,-5] reaches beyond half of the mesh nk = 8")]
    [InlineData("--U 1 --nk 8x4 --distances 4,-2", null)]
    [InlineData(Atom + "--U 1", "atoms has no effect without J")]
    [InlineData("--U -1 --distances 1,0", "distances has no effect at U < 0")]
    [InlineData("--U 1 --path G,X", "path has no effect")]
    [InlineData("--U 1 --symmetrize", "symmetrize has no effect on a named lattice")]
    [InlineData("--U 1 --wmax_mult 2", "wmax_mult has no effect")]
    [InlineData(Atom + "--U 3,6 --J 1.1", "at U = 3, J = 1.1 exceeds U/3")]
    [InlineData(Atom + "--U 3 --J 0.5 --Up 0.4", "exceeds Up = 0.4")]
    [InlineData("--U 1 --n 1 --hoppings 1,0,0,1,2,1 --cell 1,0,0;0,1,0;0,0,1", "To put them in, give J")]
    [InlineData(Atom + "--U 0.9 --J 0.3", null)]
    [InlineData("--U -1,1 --distances 1,0", null)]
    [InlineData("--U 1 --thermodynamics --lattice kagome", null)]
    public void What_may_not_do_what_its_writer_thinks_gets_a_note(string flags, string? note)
    {
        var notes = Flags(flags).Notes;

        if (note is null)
            Assert.Empty(notes);
        else
            Assert.Contains(note, Assert.Single(notes));
    }

    private static Spec Flags(string flags) => FromArguments([.. flags.Split(' '), "--T", "1"]);
}
