using System.Globalization;
using System.Text.RegularExpressions;
using Tpsc.Host.Tests.Harness;

namespace Tpsc.Host.Tests;

/// <summary>
/// Runs the commands of docs/tutorial.md in their order. The real output must hold every word and number that the page shows,
/// in the page's order, so a new column or line breaks nothing.
/// </summary>
public sealed partial class TutorialTests
{
    [Fact]
    public void The_commands_print_what_the_page_shows()
    {
        string page = File.ReadAllText(Repository.PathOf("docs/tutorial.md"));
        using var folder = new ScratchFolder();
        var spec = Spec().Match(page).Groups;
        folder.Write(spec["name"].Value, spec["text"].Value);

        Assert.NotEmpty(Session().Matches(page));
        foreach (Match session in Session().Matches(page))
        {
            foreach (string[] step in session.Groups["text"].Value.Split("$ tpsc ")[1..].Select(step => step.Split('\n', 2)))
            {
                // A wide terminal has room for every column of the page, and the shell joins the two streams as a terminal does.
                var result = ChildProcess.Run(
                    "/bin/sh", ["-c", $"\"$0\" {step[0]} 2>&1", TpscProgram.Published], folder.Root, new Dictionary<string, string?> { ["COLUMNS"] = "200" });
                bool timed = session.Groups["timed"].Success;
                if (!timed || result.ExitCode != 3)
                    result.Expect();

                // A fast machine may finish before its time limit, and then has nothing to say about stopping.
                if (timed && result.ExitCode == 0 && step[0].Contains("--max-time", StringComparison.Ordinal))
                    break;
                string? missing = FirstMissing(step[1], result.Output, anyNumber: timed);
                Assert.True(missing is null, $"tpsc {step[0]} does not print \"{missing}\" where the tutorial has it:\n{result.Output}");
            }
        }

        Assert.NotEmpty(Figure().Matches(page));
        Assert.All(Figure().Matches(page), figure => Assert.True(File.Exists(folder.PathOf(figure.Value)), figure.Value));
    }

    [Theory]
    [InlineData("T xi\n...\n0.5 0.86515", "T Z xi\n1 0.9 0.3\n0.5 0.7 0.86516", null)]
    [InlineData("0.5 0.86515", "0.5 0.86518", "0.86515")]
    [InlineData("744 reused", "743 reused", "744")]
    [InlineData("T xi", "xi T", "xi")]
    public void Only_the_last_digit_may_differ(string shown, string printed, string? missing) =>
        Assert.Equal(missing, FirstMissing(shown, printed, anyNumber: false));

    private static string? FirstMissing(string shown, string printed, bool anyNumber)
    {
        static string[] Words(string text) => text.Split([' ', '\u00A0', '\n'], StringSplitOptions.RemoveEmptyEntries);
        static double Value(string word) => double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;
        static double LastDigit(string word) => word.Split('.') is [_, { Length: >= 3 } decimals] ? Math.Pow(10, -decimals.Length) : 0;
        bool Matches(string word, string other) =>
            word == other || Math.Abs(Value(word) - Value(other)) <= (anyNumber ? double.MaxValue : 1.5 * LastDigit(word));

        string[] words = Words(printed);
        int next = 0;
        return Words(shown).FirstOrDefault(word => word != "..." && (next = Array.FindIndex(words, next, other => Matches(word, other)) + 1) == 0);
    }

    [GeneratedRegex("(?<timed><!-- depends on timing -->\n)?```console\n(?<text>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Session();

    [GeneratedRegex("`(?<name>[a-z]+\\.json)`:\n\n```json\n(?<text>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Spec();

    [GeneratedRegex(@"sweeps/[\w/-]+\.svg")]
    private static partial Regex Figure();
}
