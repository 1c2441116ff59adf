namespace Tpsc.Actors.Storage;

/// <summary>The exceptions with which the file system refuses something, as opposed to faults in tpsc.</summary>
internal static class FileFaults
{
    public static bool IsFileFault(this Exception thrown) => thrown is IOException or UnauthorizedAccessException || IsTooLarge(thrown);

    /// <summary>The cause in a user's words, without the path that .NET appends as <c> : 'path'</c>.</summary>
    public static string Cause(Exception fault) => fault switch
    {
        UnauthorizedAccessException => "it is read-only, or permission is denied",
        FileNotFoundException or DirectoryNotFoundException => "no such file or folder",
        _ when IsTooLarge(fault) => "the file would pass the largest size allowed (see ulimit -f)",
        _ => fault.Message.Split(" : '")[0].TrimEnd('.'),
    };

    /// <summary>.NET reports EFBIG as a bad argument, with "Specified file length was too large for the file system".</summary>
    public static bool IsTooLarge(Exception thrown) =>
        thrown is ArgumentOutOfRangeException && thrown.Message.Contains("too large for the file system", StringComparison.Ordinal);
}
