using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Tpsc.Host.Tests.Harness;
using Floors = System.Collections.Generic.Dictionary<string, (int Row, int Inner)>;
using Uses = System.Collections.Generic.Dictionary<(string From, string To), string>;

namespace Tpsc.Host.Tests;

/// <summary>
/// A folder uses only those on the floors below it, as the tables of docs/architecture.md list them. Public types share a
/// namespace, so the compiler is asked which file declares each name. A subfolder counts apart from its parent.
/// </summary>
public partial class FolderTests
{
    [Theory]
    [InlineData("Tpsc.Physics", "Tpsc.Physics")]
    [InlineData("Tpsc.Actors", "Tpsc.Actors")]
    [InlineData("Tpsc.Host", "tpsc")]
    public void Each_folder_uses_only_the_floors_below_it(string project, string assembly)
    {
        string root = Repository.PathOf($"src/{project}");
        var files = Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(root, path).Replace('\\', '/'))
            .Where(path => path.Split('/')[0] is not ("obj" or "bin") || path.EndsWith(".GlobalUsings.g.cs", StringComparison.Ordinal));

        var uses = UsesAmong(assembly, files.Select(path => (path, File.ReadAllText(Path.Join(root, path)))));

        Assert.NotEmpty(uses);
        var floors = FloorsOf(project, File.ReadLines(Repository.PathOf("docs/architecture.md")), folder => Directory.Exists(Path.Join(root, folder)));
        var faults = Faults(uses, floors).Concat(floors.Keys.Where(folder => !Directory.Exists(Path.Join(root, folder))).Select(folder => $"{folder}/ does not exist"));
        Assert.True(!faults.Any(), $"{project} does not have the floors of docs/architecture.md:\n{string.Join('\n', faults)}");
    }

    [Fact]
    public void A_use_of_a_higher_floor_is_found_through_a_shared_namespace_a_constant_and_an_extension()
    {
        var uses = UsesAmong("Sample", [
            ("A/First.cs", "class First { int x = Second.Two; }"),
            ("B/Second.cs", "class Second { public const int Two = 2; int y = 1.Twice(); }"),
            ("C/Third.cs", "static class Third { static First f; public static int Twice(this int x) => 2 * x; }"),
            ("D/Fourth.cs", "class Fourth { int First => 1; int Other => First; }"),
        ]);

        Assert.Equal([("A", "B"), ("B", "C"), ("C", "A")], uses.Keys.Order());
        Assert.Equal(["C/Third.cs uses First of A/First.cs"], Faults(uses, Floors("| `A/` | |", "| `B/` | |", "| `C/` | |")));
        Assert.Equal(2, Faults(uses, Floors("| `A/`, `B/` | |", "| `C/` | |")).Count());
        Assert.Contains("C/ is on no floor", Faults(uses, Floors("| `A/` | |", "| `B/` | |")));

        static Floors Floors(params string[] rows) => FloorsOf("Sample", ["| floor of `Sample` | holds |", .. rows], _ => true);
    }

    /// <summary>For each folder that uses another, one place where it does.</summary>
    private static Uses UsesAmong(string assembly, IEnumerable<(string Path, string Text)> files)
    {
        SyntaxTree[] trees = [.. files.Select(file => CSharpSyntaxTree.ParseText(file.Text, new(LanguageVersion.Latest), file.Path))];
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileNameWithoutExtension(path) != assembly)
            .Select(path => MetadataReference.CreateFromFile(path));
        var compilation = CSharpCompilation.Create(assembly, trees, references, new(OutputKind.ConsoleApplication, allowUnsafe: true));

        // Binding every name would be slow. Only one that could add a pair is bound.
        var declaredIn = trees
            .SelectMany(tree => tree.GetRoot().DescendantNodes(node => node is not BlockSyntax).Select(node => (Name: Declared(node), tree)))
            .Where(declaration => declaration.Name is not null)
            .ToLookup(declaration => declaration.Name, declaration => FolderOf(declaration.tree));
        Uses uses = [];
        foreach (var tree in trees)
        {
            string from = FolderOf(tree);
            var model = compilation.GetSemanticModel(tree);
            foreach (var name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
            {
                if (declaredIn[name.Identifier.Text].All(to => to == from || uses.ContainsKey((from, to))))
                    continue;
                var found = model.GetSymbolInfo(name);
                if ((found.Symbol ?? found.CandidateSymbols.FirstOrDefault()) is not (null or INamespaceSymbol) and var symbol
                    && symbol.Locations.FirstOrDefault()?.SourceTree is { } source && FolderOf(source) != from)
                {
                    uses.TryAdd((from, FolderOf(source)), $"{tree.FilePath} uses {name.Identifier.Text} of {source.FilePath}");
                }
            }
        }

        return uses;
    }

    /// <summary>The name of a type, or of an extension method, which is called without naming its type.</summary>
    private static string? Declared(SyntaxNode node) => node switch
    {
        BaseTypeDeclarationSyntax type => type.Identifier.Text,
        DelegateDeclarationSyntax type => type.Identifier.Text,
        MethodDeclarationSyntax method when method.Parent is ExtensionBlockDeclarationSyntax
            || method.ParameterList.Parameters.FirstOrDefault()?.Modifiers.Any(SyntaxKind.ThisKeyword) == true => method.Identifier.Text,
        _ => null,
    };

    private static string FolderOf(SyntaxTree tree) => Path.GetDirectoryName(tree.FilePath)!.Replace('\\', '/');

    /// <summary>
    /// Reads a project's table. A row's first cell names the folders of a floor, and a file stands for the project's own
    /// folder; <c>A/B/</c> followed by <c>C/</c> may mean <c>A/C/</c>. The names after "from the top" in the second cell are
    /// the floors under the folder that this cell or else the first has named last.
    /// </summary>
    private static Floors FloorsOf(string project, IEnumerable<string> page, Func<string, bool> exists)
    {
        Floors floors = [];
        var rows = page.SkipWhile(line => !line.StartsWith($"| floor of `{project}`", StringComparison.Ordinal)).Skip(1).TakeWhile(line => line.StartsWith('|'));
        foreach (var (row, cells) in rows.Select(line => line.Split('|')).Index())
        {
            List<string> folders = [];
            foreach (string name in NamesIn(cells[1]))
            {
                string beside = folders is [.., var last] ? last[..(last.LastIndexOf('/') + 1)] + name : name;
                folders.Add(name.EndsWith(".cs", StringComparison.Ordinal) ? "" : exists(beside) ? beside : name);
                floors[folders[^1]] = (row, 0);
            }

            if (cells[2].Split("from the top") is not [var before, var inner])
                continue;
            string parent = folders.Last(folder => folder.EndsWith(NamesIn(before).LastOrDefault(""), StringComparison.Ordinal));
            foreach (var (place, name) in NamesIn(inner).Index())
                floors[$"{parent}/{name}"] = (row, place + 1);
        }

        return floors;

        static IEnumerable<string> NamesIn(string cell) => FolderOrFile().Matches(cell).Select(match => match.Groups[1].Value.TrimEnd('/'));
    }

    private static IEnumerable<string> Faults(Uses uses, Floors floors) => uses
        .Select(use => Array.Find([use.Key.From, use.Key.To], folder => !floors.ContainsKey(folder)) is { } unlisted ? $"{unlisted}/ is on no floor"
            : IsAbove(use.Key.From, use.Key.To, floors) ? null
            : use.Value)
        .OfType<string>().Distinct();

    /// <summary>Of two folders in one row, one is above the other only among the inner floors of one folder.</summary>
    private static bool IsAbove(string from, string to, Floors floors) => floors[from].Row == floors[to].Row
        ? floors[from].Inner < floors[to].Inner && (floors[from].Inner > 0 || to.StartsWith(from + "/", StringComparison.Ordinal))
        : floors[from].Row < floors[to].Row;

    [GeneratedRegex(@"`([\w/]+(?:/|\.cs))`")]
    private static partial Regex FolderOrFile();
}
