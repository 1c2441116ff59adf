using System.Text;
using Tpsc.Host.Input;
using Tpsc.Host.Tests.Harness;
using Tpsc.Physics;

namespace Tpsc.Host.Tests.Specs;

/// <summary>A spec as people save and type it gives the points of the clean one.</summary>
public class SpecFormTests
{
    private const string Clean = """
        // Température de Néel
        { "method": "rpa", "tp": -0.3, "U": 4, "T": [1, 0.5], "nk": 16 }
        """;

    private static readonly Point[] Expected =
        [.. new[] { 1, 0.5 }.Select(t => new Point { Method = Method.Rpa, Lattice = Lattice.Square(tp: -0.3), U = 4, T = t, Mesh = Mesh.Of(16) })];

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("utf-32BE", true)]
    [InlineData("iso-8859-1", false)]
    public void Any_encoding_is_read(string name, bool withMark)
    {
        var encoding = Encoding.GetEncoding(name);

        Assert.Equal(Expected, SpecText.Read([.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]).Points);
    }

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    [InlineData(" ", "\u00A0")]
    [InlineData("//", "#")]
    [InlineData("16 }", "16, /* the end */ }\n\n\u001A")]
    [InlineData("0.5]", "0.5,]")]
    [InlineData("0.5", ".5")]
    [InlineData("0.5", "5.0D-1")]
    [InlineData("0.5", "\" 5e−1 \"")]
    [InlineData("[1, 0.5]", "\"1, 0.5\"")]
    [InlineData("[1, 0.5]", "\"LIN: 1 : 0.5 : 2.0\"")]
    [InlineData("-0.3", "−0.3")]
    [InlineData("-0.3", "\"–0.3\"")]
    [InlineData("4", "+4.")]
    [InlineData("16", "16.0")]
    [InlineData("16", "\"16\"")]
    [InlineData("\"rpa\"", "[\"RPA\"]")]
    [InlineData("\"rpa\"", "“rpa”")]
    [InlineData("\"rpa\"", "\"\\u0072pa\"")]
    [InlineData("\"method\"", "\"METHOD\"")]
    [InlineData("\"U\"", "\"u\"")]
    [InlineData("\"", "'")]
    [InlineData("\"", "")]
    public void Any_spelling_is_read(string clean, string typed) =>
        Assert.Equal(Expected, SpecText.Read(Clean.Replace(clean, typed, StringComparison.Ordinal)).Points);

    [Fact]
    public void A_legacy_code_page_outside_a_comment_is_not_guessed() =>
        SpecText.AssertRefused(() => SpecText.Read(Encoding.Latin1.GetBytes("""{"name": "Néel", "U": 4, "T": 1}""")), "line 1|\"N\"|UTF-8");

    [Fact]
    public void What_is_no_text_file_is_refused()
    {
        using var folder = new ScratchFolder();
        string large = folder.PathOf("large.json");
        using (var stream = File.Create(large))
            stream.SetLength(TextFile.LargestSize + 1L);

        SpecText.AssertRefused(() => SpecText.FromArguments(large), "large.json|64 MB");
        SpecText.AssertRefused(() => SpecText.FromArguments(folder.Root), "is a folder");
        SpecText.AssertRefused(() => SpecText.FromArguments(folder.PathOf("none.json")), "none.json|does not exist");
        SpecText.AssertRefused(() => SpecText.FromArguments(folder.Write("a.zip", [0x50, 0x4B, 3, 4, 0, 0, 8])), "a.zip|binary");
    }
}
