using System.Text;
using CsCheck;
using Tpsc.Host.Sweeps;

namespace Tpsc.Host.Tests.Sweeps;

public class DefaultFolderTests
{
    // A sweep is found again by this name, so it must never change. The hash is the start of the name's SHA-256.
    [Theory]
    [InlineData("mermin-wagner", "mermin-wagner")]
    [InlineData("Néel, U=4.5", "Néel, U=4.5")]
    [InlineData("U/t = 4", "U_t = 4-9a61f9e5")]
    [InlineData(null, "unnamed")]
    public void A_name_has_a_fixed_folder(string? name, string folder) => Assert.Equal(Path.Combine("sweeps", folder), DefaultFolder.For(name));

    [Fact]
    public void Names_that_differ_only_in_odd_characters_get_different_folders()
    {
        string[] names = ["a/b", "a\\b", "a_b", "a\nb", "", ".", "..", "NUL", new('x', 300), new('x', 301)];
        Assert.Equal(names.Length, names.Select(DefaultFolder.For).Distinct().Count());
    }

    [Fact]
    public void Every_name_gives_one_visible_folder_inside_sweeps() =>
        Seeded.Sample(Gen.OneOf(Gen.String[Gen.Char["./\\- a\0\n"], 0, 6], Gen.String[0, 300]), 2000, name =>
        {
            string folder = DefaultFolder.For(name), leaf = Path.GetFileName(folder);
            Assert.Equal(Path.GetFullPath("sweeps"), Path.GetDirectoryName(Path.GetFullPath(folder)));
            Assert.InRange(Encoding.UTF8.GetByteCount(leaf), 1, 255);
            Assert.DoesNotMatch(@"^[.-]|\p{Cc}", leaf);
        });
}
