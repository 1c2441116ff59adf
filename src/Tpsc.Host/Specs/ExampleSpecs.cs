namespace Tpsc.Host.Specs;

/// <summary>
/// The folder <c>examples</c>, which is built into the program so that an installed tool needs no checkout.
/// </summary>
internal static class ExampleSpecs
{
    public const string Default = "mermin-wagner";

    private const string Prefix = "examples/", Extension = ".json";

    public static IEnumerable<string> Names =>
        typeof(ExampleSpecs).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)
                && name.EndsWith(Extension, StringComparison.Ordinal))
            .Select(name => name[Prefix.Length..^Extension.Length])
            .Order(StringComparer.Ordinal);

    /// <summary>What the example shows: its first line.</summary>
    public static string Summary(string name) => CommentLine(name, 0);

    /// <summary>How to run it: its second line.</summary>
    public static string Usage(string name) => CommentLine(name, 1);

    /// <summary>The spec, with a list of all keys below it, and the file that it refers to, if any.</summary>
    public static Dictionary<string, string> Files(string name)
    {
        string spec = Text(name + Extension);
        var keys = SpecKeys.Effective.Select(key => $"//   {key.Name,-14} {key.Help}\n");
        Dictionary<string, string> files = new()
        {
            [name + Extension] = $"""
                {spec}
                // Every key is also a flag, which overrides this file. A number of the model can be one value, a list
                // such as [1, 0.5], "lin:FROM:TO:COUNT" or "log:FROM:TO:COUNT"; the sweep is their Cartesian product.
                {string.Concat(keys)}
                """,
        };
        if (SpecSyntax.ParseFile(spec, name).Find(entry => entry.Key == SpecKeys.Hr)?.AsText() is { } hr)
            files[hr] = Text(hr);
        return files;
    }

    private static string CommentLine(string name, int line) =>
        Text(name + Extension).Split('\n')[line].TrimStart('/', ' ');

    private static string Text(string file)
    {
        using var reader = new StreamReader(typeof(ExampleSpecs).Assembly.GetManifestResourceStream(Prefix + file)!);
        return reader.ReadToEnd();
    }
}
