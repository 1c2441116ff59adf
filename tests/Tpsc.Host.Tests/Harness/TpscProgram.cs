namespace Tpsc.Host.Tests.Harness;

/// <summary>Where the tpsc executable is.</summary>
internal static class TpscProgram
{
    private static readonly string FileName = OperatingSystem.IsWindows() ? "tpsc.exe" : "tpsc";
    private static readonly Lazy<string> Publication = new(Publish);

    /// <summary>The program as users get it, published once for each test run; or the one that TPSC_TEST_PROGRAM names.</summary>
    /// <remarks>Being compiled ahead of time, it starts several times faster than the build beside the tests.</remarks>
    public static string Published => Publication.Value;

    private static string Publish()
    {
        if (Environment.GetEnvironmentVariable("TPSC_TEST_PROGRAM") is { Length: > 0 } given)
            return given;

        // Its own intermediate folders keep it clear of a build of the solution that is still under way.
        // It shares that build's compiler server, which is warm, but leaves no MSBuild node behind to hold its output open.
        string artifacts = Repository.PathOf("artifacts/tests"), folder = Path.Join(artifacts, "tpsc");
        var result = ChildProcess.Run(
            "dotnet",
            ["publish", "src/Tpsc.Host", "-c", "Release", "-o", folder, "--artifacts-path", artifacts, "-nodeReuse:false", "-p:RunAnalyzers=false"],
            Repository.Root,
            timeout: TimeSpan.FromMinutes(15));
        return result.ExitCode == 0 ? Path.Join(folder, FileName) : throw new InvalidOperationException($"dotnet publish failed: {result}");
    }
}
