namespace Tpsc.Actors.Storage;

/// <summary>Writes a file beside its destination, flushes it to disk and renames it, so that a reader never sees a part.</summary>
internal sealed class AtomicFile : IDisposable
{
    private const string Suffix = ".tmp";

    private readonly string _path, _temporary;
    private readonly FileStream _stream;

    /// <param name="isPrivate">Whether only the owner may read the file.</param>
    public AtomicFile(string path, bool isPrivate = false)
    {
        (_path, _temporary) = (path, $"{path}.{Guid.NewGuid():N}{Suffix}");
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, Share = FileShare.None, BufferSize = 1 << 16 };
        if (isPrivate && !OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        _stream = new FileStream(_temporary, options);
    }

    public Stream Stream => _stream;

    public static void Write(string path, Action<Stream> write)
    {
        using var file = new AtomicFile(path);
        write(file.Stream);
        file.Commit();
    }

    /// <summary>Deletes what killed writers left in a folder. A file that is still being written is locked, and stays.</summary>
    public static void RemoveLeftovers(string folder)
    {
        foreach (string path in Directory.Exists(folder) ? Directory.GetFiles(folder, "*" + Suffix) : [])
        {
            if (!Guid.TryParseExact(Path.GetExtension(path[..^Suffix.Length]).TrimStart('.'), "N", out _))
                continue;
            try
            {
                new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, 0, FileOptions.DeleteOnClose).Dispose();
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                // In use, or someone else's: it does no harm.
            }
        }
    }

    public void Commit(bool overwrite = true)
    {
        _stream.Flush(flushToDisk: true);
        _stream.Dispose();
        File.Move(_temporary, _path, overwrite);
    }

    /// <summary>Discards the file unless it was committed.</summary>
    public void Dispose()
    {
        try
        {
            _stream.Dispose();
        }
        catch (IOException)
        {
            // A full disk refuses the rest of the buffer, which is not wanted any more.
        }

        if (File.Exists(_temporary))
            File.Delete(_temporary);
    }
}
