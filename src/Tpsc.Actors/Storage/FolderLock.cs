namespace Tpsc.Actors.Storage;

/// <summary>
/// The operating system's lock on <c>sweep.lock</c> (flock on Unix), which ends with its process however that ends.
/// The file itself means nothing and is never deleted: two processes could otherwise lock two files of one name.
/// </summary>
internal static class FolderLock
{
    // A status query takes the lock for an instant, and a killed run takes a moment to let go of it.
    private const int Tries = 25;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(20);

    /// <summary>Returns the lock, or null if another run holds it.</summary>
    public static IDisposable? TryTake(SweepFolder folder) => SweepFolder.Guard("write to", folder.Root, () =>
    {
        for (int tried = 0; tried < Tries; tried++)
        {
            try
            {
                return File.OpenHandle(folder.Lock, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException e) when (IsConflict(e))
            {
                Thread.Sleep(Pause);
            }
        }

        return null;
    });

    public static bool IsHeld(SweepFolder folder) => SweepFolder.Guard("read", folder.Lock, () =>
    {
        try
        {
            File.OpenHandle(folder.Lock, FileMode.Open, FileAccess.Read, FileShare.Read).Dispose();
            return false;
        }
        catch (IOException e) when (e is FileNotFoundException or DirectoryNotFoundException || IsConflict(e))
        {
            return IsConflict(e);
        }
    });

    /// <summary>EWOULDBLOCK on Linux and on macOS, and a sharing violation on Windows.</summary>
    private static bool IsConflict(IOException e) =>
        e.HResult == (OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : OperatingSystem.IsLinux() ? 11 : 35);
}
