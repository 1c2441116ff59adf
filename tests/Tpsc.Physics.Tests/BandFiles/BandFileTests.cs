using System.Globalization;
using System.Numerics;
using System.Text;
using CsCheck;

namespace Tpsc.Physics.Tests.BandFiles;

/// <summary>The formats beside the one-band <c>_hr.dat</c>, and the files that lie beside a band file.</summary>
public class BandFileTests
{
    private const string Chain = "a chain\n1\n2\n1 1\n-1 0 0 1 1 -0.400000 0.000000\n1 0 0 1 1 -0.400000 0.000000\n";
    private const string Shifts = "## with use_ws_distance=.true.\n-1 0 0 1 1\n2\n0 0 0\n0 2 0\n1 0 0 1 1\n2\n0 0 0\n0 -2 0\n";
    private const string Win = "num_wann = 1\nbegin unit_cell_cart\nang\n2.0 0.0 0.0\n-1.0 3.0 0.0\n0.0 0.0 9.0\nend unit_cell_cart\n";

    private static readonly double[] WinCell = [2, 0, 0, -1, 3, 0, 0, 0, 9];

    /// <summary>Up to four orbitals, with energies that six decimals hold exactly, also when doubled.</summary>
    private static readonly Gen<Lattice> Models = Gen.Int[1, 4].SelectMany(orbitals =>
        Gen.Select(Gen.Int[-1, 1].Array[3], Gen.Int[0, orbitals - 1].Array[2], Gen.Int[-64, 64]).Array[0, 12].Select(bonds =>
        {
            var along = Enumerable.Range(0, orbitals).Select(a => new Hopping(2, 0, 0, -1) { From = a, To = a });
            var others = bonds.Select(b => new Hopping(b.Item1[0], b.Item1[1], b.Item1[2], b.Item3 / 64.0) { From = b.Item2[0], To = b.Item2[1] });
            return Lattice.FromHoppings(along.Concat(others).SelectMany(h => new[] { h, h.Reverse }).DistinctBy(h => h with { Energy = 0 }));
        }));

    public enum Format { Hr, Tb, Sparse }

    [Theory]
    [InlineData(Format.Hr)]
    [InlineData(Format.Tb)]
    [InlineData(Format.Sparse)]
    public void Any_model_comes_back_from_its_file(Format format) => Seeded.Sample(Models, 100, model =>
    {
        var read = BandText.Read(Write(model, format)).Lattice;

        Assert.Equal(model.Hoppings, read.Hoppings);
        Assert.Equal(format == Format.Tb ? WinCell : model.Cell.Rows, read.Cell.Rows);
    });

    [Theory]
    [InlineData(Format.Hr)]
    [InlineData(Format.Tb)]
    [InlineData(Format.Sparse)]
    public void Any_file_that_has_lost_its_last_rows_is_refused(Format format) => Seeded.Sample(Gen.Select(Models, Gen.Double[0, 0.999]), 200, (model, fraction) =>
    {
        string[] lines = Write(model, format, positions: false).TrimEnd().Split('\n');

        BandText.AssertRefused(() => BandText.Read(string.Join('\n', lines[..(int)(fraction * lines.Length)])), "truncated");
    });

    [Fact]
    public void A_row_that_has_lost_its_reverse_is_refused_however_small() => BandText.AssertRefused(
        () => BandText.Read("cut\n1\n4\n1 1 1 1\n-2 0 0 1 1 0.000000 0.0\n-1 0 0 1 1 -1.0 0.0\n1 0 0 1 1 -1.0 0.0\n"), "truncated|line 5|lacks its reverse");

    [Fact]
    public void Rows_that_are_left_out_get_a_note_and_need_degeneracies_of_one()
    {
        BandText.AssertSays(BandText.Read(Chain.Replace("2\n1 1", "3\n1 1 1", StringComparison.Ordinal)).Notes[0], "2 of the 3 rows|zero");
        BandText.AssertRefused(() => BandText.Read(Chain.Replace("2\n1 1", "3\n2 1 2", StringComparison.Ordinal)), "truncated");
    }

    [Theory]
    [InlineData("-0.400000 0.004000", -0.4, "imaginary parts were dropped|0.004, or 1%|line 5")]
    [InlineData("-0.398000 0.000000", -0.399, "averaged|0.002, or 0.5%")]
    public void A_flaw_of_up_to_one_percent_is_mended_with_a_note_of_its_size(string row, double expected, string parts)
    {
        var file = BandText.Read(Chain.Replace("-1 0 0 1 1 -0.400000 0.000000", $"-1 0 0 1 1 {row}", StringComparison.Ordinal));

        Assert.All(file.Lattice.Hoppings, h => Assert.Equal(expected, h.Energy, 1e-15));
        BandText.AssertSays(file.Notes[0], parts);
    }

    [Fact]
    public void A_hopping_is_shared_among_its_shifts()
    {
        var file = BandText.Read(Chain, ("a_wsvec.dat", Shifts));

        Assert.Equal([new(-1, 0, 0, -0.2), new(-1, 2, 0, -0.2), new(1, -2, 0, -0.2), new Hopping(1, 0, 0, -0.2)], file.Lattice.Hoppings);
        BandText.AssertSays(file.Notes[0], "also read a_wsvec.dat");
    }

    [Theory]
    [InlineData("## with use_ws_distance=.false.\n-1 0 0 1 1\n1\n0 0 0\n1 0 0 1 1\n1\n0 0 0\n")]
    [InlineData("## with use_ws_distance=.true.  write_ndegen_applied=.true.\n-1 0 0 1 1\n1\n0 4 0\n1 0 0 1 1\n1\n0 -4 0\n")]
    public void Shifts_that_are_zero_or_applied_already_change_no_bit(string shifts) =>
        Assert.Equal(BandText.Read(Chain).Lattice, BandText.Read(Chain, ("a_wsvec.dat", shifts)).Lattice);

    [Theory]
    [InlineData("0 -2 0\n", "", "a_wsvec.dat, line 8|truncated")]
    [InlineData("\n1 0 0 1 1\n2\n0 0 0\n0 -2 0", "", "no shifts for R = (1, 0, 0)|line 6 of a_hr.dat")]
    [InlineData("\n1 0 0 1 1", "\n1 0 0 1 2", "line 6|has no row|another run")]
    [InlineData("0 -2 0", "0 -3 0", "not Hermitian")]
    public void Shifts_that_do_not_fit_are_refused(string clean, string saved, string parts) =>
        BandText.AssertRefused(() => BandText.Read(Chain, ("a_wsvec.dat", Shifts.Replace(clean, saved, StringComparison.Ordinal))), parts);

    [Theory]
    [InlineData("ang\n", "", 1)]
    [InlineData("ang", "Angstrom ! the unit\n\n# a remark", 1)]
    [InlineData("ang", "BOHR", 0.529177210903)]
    [InlineData("begin unit_cell_cart", "!begin unit_cell_cart\nBegin: Unit_Cell_Cart", 1)]
    [InlineData("2.0 0.0 0.0", "2.0d0, 0, 0", 1)]
    [InlineData("2.0 0.0 0.0", "2.0 2*0.0 the first vector", 1)]
    [InlineData("ang", "units = [Bohr]", 0.529177210903)]
    public void The_cell_of_the_win_is_read_as_Wannier90_reads_it(string clean, string saved, double unit) => Assert.Equal(
        WinCell.Select(x => unit * x),
        BandText.Read(Chain, ("a.win", Win.Replace(clean, saved, StringComparison.Ordinal))).Lattice.Cell.Rows);

    [Theory]
    [InlineData("ang", "nm", "a.win, line 3|'nm'|give cell")]
    [InlineData("2.0 0.0 0.0", "2,0 0,0 0,0", "line 4|decimal comma")]
    [InlineData("0.0 0.0 9.0\n", "", "line 6|three numbers")]
    [InlineData("9.0", "0.0", "no volume")]
    public void A_damaged_cell_is_refused(string clean, string saved, string parts) =>
        BandText.AssertRefused(() => BandText.Read(Chain, ("a.win", Win.Replace(clean, saved, StringComparison.Ordinal))), parts);

    [Theory]
    [InlineData("num_wann = 1", "no unit_cell_cart|orthonormal")]
    [InlineData("NUM_WANN : 3", "num_wann = 3|different runs")]
    [InlineData("spinors = .TRUE.", "spinors")]
    [InlineData("spin = down", "spin-polarised")]
    public void A_win_that_does_not_fit_gets_a_note(string win, string parts) =>
        BandText.AssertSays(string.Join(' ', BandText.Read(Chain, ("a.win", win)).Notes), parts);

    [Fact]
    public void The_win_is_read_beside_a_plain_name_and_where_the_cell_is_known()
    {
        Assert.Equal(WinCell, new BandFile("a.dat", Chain, name => name == "a.win" ? Win : null).Lattice.Cell.Rows);
        var file = BandText.Read(Write(Lattice.Chain(), Format.Tb), ("a.win", "spinors = T\nbegin unit_cell_cart\ndamaged"));
        BandText.AssertSays(string.Join(' ', file.Notes), "counts twice");
    }

    [Fact]
    public void The_path_of_the_win_keeps_its_names_and_its_jumps()
    {
        var file = BandText.Read(Chain, ("a.win", Win + "begin kpoint_path\nG 3*0 X 0.5 0 0\nX 0.5 0 0  s 0.5 -0.5 0\n'Y' 0, 0.5, 0 \\Gamma 0 0 0\nend kpoint_path"));

        Assert.Equal("Γ(0,0,0) X(1,0,0) S(1,-1,0) | Y(0,1,0) Γ(0,0,0)", file.WinPath());
        BandText.AssertSays(file.PathNote!, "a.win has a kpoint_path");
        BandText.AssertRefused(BandText.Read(Chain, ("a.win", Win)).WinPath, "no kpoint_path");
        BandText.AssertRefused(BandText.Read(Chain, ("a.win", "begin kpoint_path\nG 0 0 0 X 0.5 0\nend kpoint_path")).WinPath, "line 2|a leg");
    }

    [Theory]
    [InlineData("1 0 0 -1.0\n0 1 0 -1.0\n")]
    [InlineData("x,y,z,t\n1,0,0,-1.0\n0,1,0,-1.0\n")]
    public void A_refused_list_of_hoppings_points_to_their_key(string text) => BandText.AssertRefused(() => BandText.Read(text), "key hoppings");

    [Fact]
    public void On_site_rows_that_come_again_are_added()
    {
        const string Level = "0 0 0 1 1 2.5 0.0\n";
        string text = Chain.Replace("2\n1 1", "3\n1 1 1", StringComparison.Ordinal) + Level;
        var file = BandText.Read(text + "0 0 0 1 1 -2.0 0.0\n");

        Assert.Equal(0.5, file.Lattice.EnergyAt(0, 0, 0));
        BandText.AssertSays(file.Notes[0], "second time|line 8");
        BandText.AssertRefused(() => BandText.Read(text + Level), "repeated");
    }

    [Fact]
    public void Phases_of_the_orbitals_are_removed() => Seeded.Sample(Gen.Select(Models, Gen.Double[0.3, 1.2]), 100, (model, angle) =>
    {
        // The levels keep the bands from coming in pairs, as those of spinors do.
        var terms = model.Hoppings.Where(h => !h.IsOnSite)
            .Concat(Enumerable.Range(0, model.Orbitals).Select(a => new Hopping(0, 0, 0, 3 * a) { From = a, To = a })).ToList();
        var read = BandText.Read(Sparse(model.Orbitals, terms.Select(h => (h, Complex.FromPolarCoordinates(h.Energy, angle * (h.From - h.To)))))).Lattice;

        // Each orbital's sign is still free. A small imaginary part is dropped, not turned.
        Assert.All(terms, h => Assert.Equal(Math.Abs(h.Energy), Math.Abs(read.EnergyAt(h.R1, h.R2, h.R3, h.From, h.To)), 2e-3));
    });

    [Fact]
    public void A_flux_and_spin_orbit_coupling_stay_refused()
    {
        static IEnumerable<(Hopping, Complex)> Bond(int r, int a, int b, Complex h) =>
            [(new(r, 0, 0, 0) { From = a, To = b }, h), (new(-r, 0, 0, 0) { From = b, To = a }, Complex.Conjugate(h))];
        var i = Complex.ImaginaryOne;

        BandText.AssertRefused(() => BandText.Read(Sparse(2, [.. Bond(0, 0, 1, 1), .. Bond(1, 0, 1, i)])), "complex");

        // λ Lz Sz on xz and yz, for both spins. Phases would make it real.
        BandText.AssertRefused(() => BandText.Read(Sparse(4,
            [.. Enumerable.Range(0, 4).SelectMany(a => Bond(1, a, a, a % 2 == 0 ? -1 : -0.1)), .. Bond(0, 0, 1, 0.2 * i), .. Bond(0, 2, 3, -0.2 * i)])), "spin-orbit");
    }

    [Fact]
    public void Without_a_win_the_cell_is_that_of_the_tb_file_beside() =>
        Assert.Equal(WinCell, BandText.Read(Chain, ("a_tb.dat", Write(Lattice.Chain(), Format.Tb))).Lattice.Cell.Rows);

    private static string Sparse(int orbitals, IEnumerable<(Hopping At, Complex H)> terms)
    {
        int vectors = terms.DistinctBy(term => (term.At.R1, term.At.R2, term.At.R3)).Count();
        return $"complex\n{orbitals}\n{vectors}\n{string.Join(' ', Enumerable.Repeat(1, vectors))}\n" + string.Concat(terms.Select(term =>
            FormattableString.Invariant($"{term.At.R1} {term.At.R2} {term.At.R3} {term.At.From + 1} {term.At.To + 1} {term.H.Real:F9} {term.H.Imaginary:F9}\n")));
    }

    /// <summary>The file as Wannier90 or H-wave lays it out. Wannier90's vectors off the first axis get a degeneracy of 2.</summary>
    private static string Write(Lattice model, Format format, bool positions = true)
    {
        var vectors = model.Hoppings.Select(h => (h.R1, h.R2, h.R3)).Distinct().ToList();
        var pairs = (from to in Enumerable.Range(0, model.Orbitals) from start in Enumerable.Range(0, model.Orbitals) select (start, to)).ToList();
        int Degeneracy((int, int R2, int) r) => format == Format.Sparse || r.R2 == 0 ? 1 : 2;
        var culture = CultureInfo.InvariantCulture;
        var text = new StringBuilder($"written today\n{(format == Format.Tb ? "2.0 0.0 0.0\n-1.0 3.0 0.0\n0.0 0.0 9.0\n" : "")}");
        text.Append(culture, $"{model.Orbitals}\n{vectors.Count}\n");
        foreach (int[] line in vectors.Select(r => Degeneracy(r)).Chunk(15))
            text.AppendJoin(' ', line).Append('\n');
        foreach (var (x, y, z) in vectors)
        {
            string r = string.Create(culture, $"{x,5}{y,5}{z,5}");
            text.Append(format == Format.Tb ? $"\n{r}\n" : "");
            foreach (var (start, to) in pairs)
            {
                double h = Degeneracy((x, y, z)) * model.EnergyAt(x, y, z, start, to);
                if (h != 0 || format != Format.Sparse)
                    text.Append(culture, $"{(format == Format.Tb ? "" : r)}{start + 1,5}{to + 1,5}{h,12:F6}{0,12:F6}\n");
            }
        }

        return text + (format == Format.Tb && positions ? "\n0 0 0\n1 1 0.1 0.0 0.1 0.0 0.1 0.0\n" : "");
    }
}
