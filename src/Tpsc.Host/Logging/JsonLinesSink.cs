using System.Text;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Compact;
using Tpsc.Actors.Storage;

namespace Tpsc.Host.Logging;

/// <summary>
/// Appends events to a file that holds whole lines only, since jq stops at the first broken one. Serilog's own file
/// sink keeps the half line that a kill or a full disk leaves, and glues the next run's first event to it.
/// </summary>
/// <param name="path">The file. It keeps its name, so that <c>tail -F</c> follows it from run to run.</param>
/// <param name="sizeLimit">The bytes at which the file replaces the one earlier file that is kept.</param>
internal sealed class JsonLinesSink(string path, long sizeLimit = 256 << 20) : IBatchedLogEventSink
{
    private readonly RenderedCompactJsonFormatter _formatter = new();
    private bool _mayBeTorn = true;

    public Task EmitBatchAsync(IReadOnlyCollection<LogEvent> batch)
    {
        using var lines = new MemoryStream();
        using (var writer = new StreamWriter(lines, new UTF8Encoding(false), leaveOpen: true))
        {
            foreach (var logEvent in batch)
                _formatter.Format(logEvent, writer);
        }

        try
        {
            if (Append(lines.GetBuffer().AsSpan(0, (int)lines.Length)) >= sizeLimit)
            {
                string target = OutputPath.Of(path).Target;
                File.Move(target, Path.ChangeExtension(target, ".1.jsonl"), overwrite: true);
            }
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            // A log is not worth ending a sweep for. If the disk is full, the journal will say so.
        }

        return Task.CompletedTask;
    }

    private long Append(ReadOnlySpan<byte> lines)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var file =
            new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        if (!file.CanSeek)
        {
            file.Write(lines);
            return 0;
        }

        if (_mayBeTorn)
            CutTornLine(file);
        try
        {
            file.Seek(0, SeekOrigin.End);
            file.Write(lines);
            _mayBeTorn = false;
            return file.Position;
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            _mayBeTorn = true;
            CutTornLine(file);
            throw;
        }
    }

    private static void CutTornLine(FileStream file)
    {
        long end = file.Length;
        while (end > 0 && ByteAt(file, end - 1) != '\n')
            end--;
        if (end < file.Length)
            file.SetLength(end);
    }

    private static int ByteAt(FileStream file, long position)
    {
        file.Position = position;
        return file.ReadByte();
    }
}
