namespace Tpsc.Actors.Storage;

/// <summary>
/// Writes a file beside its destination, flushes it to disk, renames it and flushes the folder, so that a reader never
/// sees a part and a power cut never undoes it. Every output goes through here. A symbolic link is followed and stays;
/// a FIFO or a device is written to directly.
/// </summary>
internal sealed class AtomicFile : IDisposable
{
    private const string Suffix = ".tmp";

    private static readonly Lock MakingFolders = new();

    private readonly string _path;
    private readonly string? _temporary;
    private readonly FileStream _stream;

    /// <param name="isPrivate">Whether only the owner may read it. It is never more open than the old one.</param>
    public AtomicFile(string path, bool isPrivate = false)
    {
        (_path, bool isStream) = OutputPath.Of(path);
        if (isStream)
        {
            _stream = new(_path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, 1 << 16);
            return;
        }

        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Share = FileShare.None,
            BufferSize = 1 << 16,
        };
        const UnixFileMode Owner = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        if (!OperatingSystem.IsWindows() && (isPrivate || File.Exists(_path)))
            options.UnixCreateMode = Owner | (isPrivate ? 0 : File.GetUnixFileMode(_path));
        _temporary = $"{_path}.{Guid.NewGuid():N}{Suffix}";
        _stream = new(_temporary, options);
    }

    public Stream Stream => _stream;

    public static void Write(string path, Action<Stream> write)
    {
        using var file = new AtomicFile(path);
        write(file.Stream);
        file.Commit();
    }

    /// <summary>Makes a folder and those above it, so that a power cut does not undo them either.</summary>
    public static void CreateFolder(string path)
    {
        lock (MakingFolders)
        {
            var folder = new DirectoryInfo(OutputPath.Of(path).Target);
            if (folder.Exists || folder.Parent is not { } parent)
                return;
            CreateFolder(parent.FullName);
            folder.Create();
            FlushFolderOf(folder.FullName);
        }
    }

    /// <summary>Deletes what killed writers left in a folder. A file in use is locked, and stays.</summary>
    public static void RemoveLeftovers(string folder)
    {
        foreach (string path in Directory.Exists(folder) ? Directory.GetFiles(folder, "*" + Suffix) : [])
        {
            if (!Guid.TryParseExact(Path.GetExtension(path[..^Suffix.Length]).TrimStart('.'), "N", out _))
                continue;
            try
            {
                new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, 0, FileOptions.DeleteOnClose)
                    .Dispose();
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                // In use, or someone else's: it does no harm.
            }
        }
    }

    public void Commit(bool overwrite = true)
    {
        _stream.Flush(flushToDisk: _temporary is not null);
        _stream.Dispose();
        if (_temporary is null)
            return;
        File.Move(_temporary, _path, overwrite);
        FlushFolderOf(_path);
    }

    /// <summary>Discards the file unless it was committed.</summary>
    public void Dispose()
    {
        try
        {
            _stream.Dispose();
        }
        catch (Exception e) when (e.IsFileFault())
        {
            // A full disk refuses the rest of the buffer, which is not wanted any more.
        }

        if (File.Exists(_temporary))
            File.Delete(_temporary);
    }

    private static void FlushFolderOf(string path)
    {
        if (!OperatingSystem.IsWindows())
            Posix.FlushFolder(Path.GetDirectoryName(path)!);
    }
}
