using Tpsc.Host.Input;
using Tpsc.Host.Specs;

namespace Tpsc.Host.Tests.Input;

public class SpellingTests
{
    [Theory]
    [InlineData("latice", "lattice")]
    [InlineData("metohd", "method")]
    [InlineData("freq", "frequencies")]
    [InlineData("Uweight", "U_weights")]
    [InlineData("spectrum", "spectra")]
    [InlineData("temperature", "T")]
    [InlineData("mu", null)]
    [InlineData("z", null)]
    [InlineData("remarks", null)]
    [InlineData("comment", null)]
    [InlineData("author", null)]
    [InlineData("doping", null)]
    [InlineData("", null)]
    public void A_key_is_suggested_only_if_it_is_near(string word, string? expected) => Assert.Equal(expected, SpecKeys.Nearest(word));

    [Theory]
    [InlineData("Sweep:Wrokers", "Sweep:Workers")]
    [InlineData("Sweep:Trees", "Sweep:Tries")]
    [InlineData("Sweep:Time", null)]
    public void The_section_of_a_setting_does_not_make_it_near(string word, string? expected) =>
        Assert.Equal(expected, Spelling.Nearest(word, ["Sweep:Workers", "Sweep:Tries"]));
}
