using Tpsc.Physics.BandFiles;

namespace Tpsc.Physics.Tests.BandFiles;

/// <summary>Which orbitals share an atom, for a model of four orbitals in a crystal with two Fe and an As.</summary>
public class AtomsTests
{
    private const string Cell = "4 0 0\n0 4 0\n0 0 6\n";
    private const string Crystal = $"begin unit_cell_cart\n{Cell}end unit_cell_cart\n"
        + "begin atoms_frac\nFe 0 0 0\nAs 0.5 0 0.25\nfe 0.5 0.5 0\nend atoms_frac\n";

    private static readonly string Hr = "four chains\n4\n2\n1 1\n"
        + string.Concat(Enumerable.Range(1, 4).Select(a => $"1 0 0 {a} {a} -1.0 0.0\n-1 0 0 {a} {a} -1.0 0.0\n"));

    [Theory]
    [InlineData("Fe:dxz;dyz", "[[1,2],[3,4]]")]
    [InlineData("FE : l=2,mr=2,3 : z=0,0,1 : x=1,1,0", "[[1,2],[3,4]]")]
    [InlineData("Fe:dxz\nFe:dyz", "[[1,3],[2,4]]")]
    [InlineData("As:sp3", "[[1,2,3,4]]")]
    [InlineData("As:p;pz\nf=0.5,0.5,0:s", "[[1,2,3],[4]]")]
    [InlineData("bohr\nc=3.7795,3.7795,0:dz2,dx2-y2\nFe:s", "[[1,2,4],[3]]")]
    public void Projections_settle_them(string projections, string expected)
    {
        var found = Find(("a.win", Win(projections)));

        Assert.Equal(expected, AtomsFound.Text(found.Atoms!));
        BandText.AssertSays(found.Sentence, $"{expected}|projections of a.win");
    }

    [Theory]
    [InlineData("random", "'random'")]
    [InlineData("Fe:d", "10 projections|4 orbitals")]
    [InlineData("Ni:dxz;dyz", "does not list")]
    [InlineData("Fe:t2g", "unknown state 't2g'")]
    [InlineData("As:p\nf=0.25,0.25,0:s", "orbital 4 on no atom")]
    [InlineData("Fe:dxz\nf=1,0,0:dyz;dxy", "1 and 3|different cells")]
    [InlineData("", "No projections")]
    public void Other_projections_settle_nothing(string projections, string cause) => AssertOpen(Find(("a.win", Win(projections))), cause);

    [Fact]
    public void Centres_settle_them_from_either_file()
    {
        string[] centres = ["0.02 0 0", "2 2 0.1", "2 2.03 0", "-0.02 0 0"];
        string Rows(Func<int, int, string> row) => string.Concat(from b in Enumerable.Range(1, 4) from a in Enumerable.Range(1, 4) select $"{a} {b} {row(a, b)}\n");
        string Tb(Func<int, string> centre) => $"model\n{Cell}4\n1\n1\n\n0 0 0\n{Rows((_, _) => "1.0 0.0")}\n0 0 0\n"
            + Rows((a, b) => string.Join(' ', (a == b ? centre(a - 1) : "0 0 0").Split(' ').Select(x => $"{x} 0.0")));

        Assert.Equal("[[1,4],[2,3]]", AtomsFound.Text(Find(("a.win", Win("random")), ("a_centres.xyz", Xyz(centres))).Atoms!));
        Assert.Equal("[[1,4],[2,3]]", AtomsFound.Text(Find(("a_tb.dat", Tb(a => centres[a]))).Atoms!));
        AssertOpen(Find(("a_tb.dat", Tb(_ => "0 0 0"))), "no centres");
        AssertOpen(Find(("a.win", Win("Fe:dxz;dyz")), ("a_centres.xyz", Xyz(centres))), "[[1,4],[2,3]], but|[[1,2],[3,4]]");
        AssertOpen(Find(("a.win", Win("") + "translate_home_cell = T"), ("a_centres.xyz", Xyz(centres))), "no centres");
    }

    [Theory]
    [InlineData("0.8 0 0", "one atom or two")]
    [InlineData("4 0 0", "different cells")]
    [InlineData("0 0", "line 6")]
    public void Centres_that_are_unclear_settle_nothing(string last, string cause) => AssertOpen(
        Find(("a.win", $"begin unit_cell_cart\n{Cell}end unit_cell_cart"), ("a_centres.xyz", Xyz(["0 0 0", "2 2 0", "2 2 0", last]))), cause);

    private static string Win(string projections) => $"{Crystal}begin projections\n{projections}\nend projections\n";

    private static string Xyz(string[] centres) => $"4\n Wannier centres, written today\n{string.Concat(centres.Select(r => $"X {r}\n"))}";

    private static AtomsFound Find(params (string Name, string Text)[] neighbours) => BandText.Read(Hr, neighbours).FindAtoms();

    private static void AssertOpen(AtomsFound found, string cause)
    {
        Assert.Null(found.Atoms);
        BandText.AssertSays(found.Sentence, cause);
    }
}
