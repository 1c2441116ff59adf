using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Tpsc.Actors.Storage;

/// <summary>The calls to a Unix file system that .NET lacks, or whose errors it hides. Not for Windows.</summary>
internal static class Posix
{
    private const int Interrupted = 4, InputOutputError = 5, NoSpace = 28, QuotaOnLinux = 122;

    /// <summary>EWOULDBLOCK.</summary>
    public static int LockIsTaken { get; } = OperatingSystem.IsLinux() ? 11 : 35;

    /// <summary>Tries <c>flock</c> without waiting, and returns 0 or the number of the error.</summary>
    public static int Lock(SafeFileHandle file, bool exclusive)
    {
        const int Shared = 1, Exclusive = 2, NoWait = 4;
        return ErrorOf(() => flock((int)file.DangerousGetHandle(), (exclusive ? Exclusive : Shared) | NoWait));
    }

    /// <summary>Puts a folder's list of names on disk, where its file system and permissions allow.</summary>
    public static void FlushFolder(string path)
    {
        int descriptor = -1;
        if (ErrorOf(() => descriptor = open(Terminated(path), 0)) != 0)
            return;
        using var folder = new SafeFileHandle(descriptor, ownsHandle: true);
        if (ErrorOf(() => fsync(descriptor)) is (InputOutputError or NoSpace or QuotaOnLinux) and var error)
            throw new IOException(Marshal.GetPInvokeErrorMessage(error), error);
    }

    /// <summary>Whether the path leads to a FIFO, a device or a socket.</summary>
    public static bool IsSpecial(string path)
    {
        // glibc has exported stat only since 2.33. The runtime's own has the mode in its second word on every Unix.
        const int TypeMask = 0xF000, File = 0x8000, Folder = 0x4000;
        int[] status = new int[128];
        return SystemNative_Stat(Terminated(path), status) == 0 && (status[1] & TypeMask) is not (File or Folder);
    }

    /// <summary>The full path without any symbolic link, or null if it does not exist.</summary>
    public static string? RealPath(string path) => RealPathBytes(path) is { } bytes ? Encoding.UTF8.GetString(bytes) : null;

    /// <inheritdoc cref="RealPath"/>
    public static byte[]? RealPathBytes(string path)
    {
        byte[] resolved = new byte[4097];
        return realpath(Terminated(path), resolved) == 0 ? null : resolved[..Array.IndexOf(resolved, (byte)0)];
    }

    /// <summary>Makes a write past the process's limit on file sizes fail, where SIGXFSZ would end the process without a word.</summary>
    public static void IgnoreFileSizeSignal()
    {
        const int FileSizeSignal = 25, Ignore = 1;
        _ = signal(FileSizeSignal, Ignore);
    }

    private static int ErrorOf(Func<int> call)
    {
        while (call() < 0)
        {
            if (Marshal.GetLastPInvokeError() is not Interrupted and var error)
                return error;
        }

        return 0;
    }

    private static byte[] Terminated(string path) => Encoding.UTF8.GetBytes(path + '\0');

    [DllImport("libc", SetLastError = true)]
    private static extern int flock(int descriptor, int operation);

    [DllImport("libc", SetLastError = true)]
    private static extern int open(byte[] path, int flags);

    [DllImport("libc", SetLastError = true)]
    private static extern int fsync(int descriptor);

    [DllImport("libc")]
    private static extern nint realpath(byte[] path, [Out] byte[] resolved);

    [DllImport("libc")]
    private static extern nint signal(int number, nint handler);

    [DllImport("libSystem.Native")]
    private static extern int SystemNative_Stat(byte[] path, [Out] int[] status);
}
