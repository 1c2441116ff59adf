namespace Tpsc.Host.Tests.Harness;

/// <summary>Programs that some tests need. Without one, a [SkippableFact] is skipped, except in CI, where it fails.</summary>
internal static class ExternalTool
{
    private static readonly Lazy<string?> PythonPath = new(() =>
        OnPath("python3").Prepend("/usr/bin/python3").FirstOrDefault(python =>
            File.Exists(python) && ChildProcess.Run(python, ["-c", "import h5py, pandas"], "/").ExitCode == 0));

    /// <summary>A Python that has h5py and pandas.</summary>
    public static string Python => Require(PythonPath.Value, "Python 3 with h5py and pandas");

    /// <summary>The first of these programs that is on PATH.</summary>
    public static string Find(params string[] names) => Require(names.SelectMany(OnPath).FirstOrDefault(), names[0]);

    /// <summary>Skips the test, or fails it in CI, unless what it needs is there.</summary>
    public static void Require(bool isPresent, string what)
    {
        Skip.If(!isPresent && Environment.GetEnvironmentVariable("CI") != "true", $"This test needs {what}.");
        Assert.True(isPresent, $"This test needs {what}, which CI must provide.");
    }

    private static string Require(string? path, string what)
    {
        Require(path is not null, what);
        return path!;
    }

    private static IEnumerable<string> OnPath(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Select(folder => Path.Join(folder, name)).Where(File.Exists);
}
