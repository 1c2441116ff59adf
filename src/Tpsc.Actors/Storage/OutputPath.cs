namespace Tpsc.Actors.Storage;

/// <summary>Where a path that is named for output leads, as a shell's <c>&gt;</c> would find it.</summary>
/// <param name="Target">The full path after every symbolic link. It need not exist yet.</param>
/// <param name="IsStream">
/// Whether it must be written to as it is, and never replaced or read: a FIFO, a device, or an open descriptor such as
/// /dev/stdout, even if that leads to a file.
/// </param>
internal sealed record OutputPath(string Target, bool IsStream)
{
    private const int MostLinks = 40;

    /// <exception cref="IOException">The links form a loop.</exception>
    public static OutputPath Of(string path)
    {
        WorkingFolder.CheckReaches(path);
        bool isUnix = !OperatingSystem.IsWindows();
        path = Path.IsPathRooted(path) ? path : Path.Combine(Environment.CurrentDirectory, path);
        for (int links = 0; links < MostLinks; links++)
        {
            path = Path.TrimEndingDirectorySeparator(path);
            string folder = Path.GetDirectoryName(path) ?? path;
            folder = (isUnix ? Posix.RealPath(folder) : null) ?? folder;
            path = Path.GetFullPath(Path.Join(folder, Path.GetFileName(path)));
            if (folder.Split('/') is ["", "dev", "fd"] or ["", "proc", .., "fd"])
                return new(path, IsStream: true);
            if (new FileInfo(path).LinkTarget is not { } next)
                return new(path, isUnix ? Posix.IsSpecial(path) : path.StartsWith(@"\\.\", StringComparison.Ordinal));
            path = Path.Combine(folder, next);
        }

        throw new IOException("Its symbolic links form a loop.");
    }
}
