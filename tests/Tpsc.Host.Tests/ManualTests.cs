using System.Text.RegularExpressions;
using Tpsc.Host.Tests.Harness;

namespace Tpsc.Host.Tests;

public sealed partial class ManualTests
{
    [Fact]
    public void Every_link_within_the_manual_leads_to_a_file_and_a_heading()
    {
        string[] pages = [Repository.PathOf("README.md"), .. Directory.GetFiles(Repository.PathOf("docs"), "*.md")];
        var links = pages.SelectMany(page => Link().Matches(File.ReadAllText(page)).Select(link => (Page: page, link.Groups))).ToList();

        Assert.NotEmpty(links);
        Assert.All(links, link =>
        {
            string target = link.Groups["file"].Value is "" ? link.Page : Path.Join(Path.GetDirectoryName(link.Page), link.Groups["file"].Value);
            Assert.True(Path.Exists(target), $"{link.Page} links to {target}");
            if (link.Groups["heading"].Success)
                Assert.Contains(link.Groups["heading"].Value, File.ReadLines(target).Where(line => line.StartsWith('#')).Select(Anchor));
        });
    }

    private static string Anchor(string heading) =>
        string.Concat(heading.TrimStart('#', ' ').Replace(' ', '-').Where(c => char.IsLetterOrDigit(c) || c is '-' or '_').Select(char.ToLowerInvariant));

    [GeneratedRegex(@"\]\((?<file>[^():#]*)(#(?<heading>[^()]+))?\)")]
    private static partial Regex Link();
}
