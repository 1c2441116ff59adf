namespace Tpsc.Host.Tests.Harness;

/// <summary>The checkout that the tests were built from.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relative) => Path.Join(Root, relative);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Join(folder.FullName, "Tpsc.sln")))
            folder = folder.Parent ?? throw new InvalidOperationException($"No Tpsc.sln above {AppContext.BaseDirectory}.");
        return folder.FullName;
    }
}
