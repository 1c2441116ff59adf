namespace Tpsc.Actors.Storage;

/// <summary>
/// .NET holds paths as Unicode. If the working folder's name is not valid UTF-8, it turns every relative path into
/// one in another folder, whose name has U+FFFD in place of the odd bytes.
/// </summary>
internal static class WorkingFolder
{
    public const string Fault = "The working folder's path is not valid UTF-8, so tpsc cannot reach the files in it. "
        + "Rename the folder, or give full paths to files elsewhere.";

    public static bool IsUnreachable =>
        !OperatingSystem.IsWindows() && Posix.RealPathBytes(".") is { } path && !System.Text.Unicode.Utf8.IsValid(path);

    /// <summary>Refuses a relative path that would lead to another folder.</summary>
    public static void CheckReaches(string path)
    {
        if (!Path.IsPathRooted(path) && IsUnreachable)
            throw new SweepException($"Cannot use {path}. {Fault}") { IsBadInput = true };
    }
}
