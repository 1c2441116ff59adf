using System.Text.Json;
using Tpsc.Actors.Planning;
using Tpsc.Actors.Storage;

namespace Tpsc.Actors.Status;

/// <summary>
/// <c>sweep.live</c>, in which a run tells <c>status</c> what it is doing. It is only informative: it means nothing unless
/// the folder is locked, and a run neither waits for it nor fails with it.
/// </summary>
internal sealed class LiveRunFile(SweepFolder folder, string? listen) : IDisposable
{
    private readonly DateTimeOffset _started = DateTimeOffset.UtcNow;
    private readonly Lock _writing = new();
    private Task _write = Task.CompletedTask;
    private volatile bool _disposed;

    /// <summary>Returns null if there is no such file, or none that this release understands.</summary>
    public static LiveRun? Read(SweepFolder folder, Plan plan)
    {
        try
        {
            using var document = JsonDocument.Parse(File.ReadAllBytes(folder.LiveRun));
            var root = document.RootElement;
            var active = root.GetProperty("active").EnumerateArray().ToLookup(point => Text(point, "id"));
            return new(
                Text(root, "host"),
                root.GetProperty("pid").GetInt32(),
                root.GetProperty("started").GetDateTimeOffset(),
                root.GetProperty("listen").GetString(),
                [
                    .. from node in root.GetProperty("nodes").EnumerateArray()
                       select new ActiveNode(Text(node, "name"), node.GetProperty("cores").GetInt32()),
                ],
                [
                    .. from planned in plan.Points
                       from point in active[planned.Id]
                       let since = point.GetProperty("since").GetDateTimeOffset()
                       select new ActivePoint(Text(point, "node"), planned.Id, planned.Point, since),
                ])
            {
                TimeLeft = root.TryGetProperty("seconds_left", out var left)
                    ? TimeSpan.FromSeconds(left.GetDouble())
                    : null,
            };
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or JsonException
            or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            return null;
        }

        static string Text(JsonElement element, string name) => element.GetProperty(name).GetString() ?? "";
    }

    /// <summary>Whether a run has written it in the last minute: the sign of life where there are no locks.</summary>
    public static bool IsFresh(SweepFolder folder) =>
        DateTime.UtcNow - File.GetLastWriteTimeUtc(folder.LiveRun) < TimeSpan.FromMinutes(1);

    /// <summary>Writes in the background, unless the last write is still under way.</summary>
    public void Update(TimeSpan? timeLeft, IReadOnlyList<ActiveNode> nodes, IReadOnlyList<ActivePoint> active)
    {
        if (!_write.IsCompleted)
            return;
        var run = new LiveRun(Environment.MachineName, Environment.ProcessId, _started, listen, nodes, active);
        _write = Task.Run(() => Attempt(Timeout.InfiniteTimeSpan, () =>
        {
            if (!_disposed)
                AtomicFile.Write(folder.LiveRun, stream => Write(stream, run with { TimeLeft = timeLeft }));
        }));
    }

    public void Dispose()
    {
        _disposed = true;
        Attempt(TimeSpan.FromMilliseconds(200), () => File.Delete(folder.LiveRun));
    }

    private static void Write(Stream stream, LiveRun run)
    {
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteString("host", run.Host);
        json.WriteNumber("pid", run.ProcessId);
        json.WriteString("started", run.Started);
        json.WriteString("listen", run.Listen);
        if (run.TimeLeft is { } left)
            json.WriteNumber("seconds_left", left.TotalSeconds);
        WriteObjects("nodes", run.Nodes, node =>
        {
            json.WriteString("name", node.Name);
            json.WriteNumber("cores", node.Cores);
        });
        WriteObjects("active", run.Active, point =>
        {
            json.WriteString("node", point.Node);
            json.WriteString("id", point.Id);
            json.WriteString("since", point.Since);
        });
        json.WriteEndObject();

        void WriteObjects<T>(string name, IEnumerable<T> items, Action<T> writeMembers)
        {
            json.WriteStartArray(name);
            foreach (var item in items)
            {
                json.WriteStartObject();
                writeMembers(item);
                json.WriteEndObject();
            }

            json.WriteEndArray();
        }
    }

    private void Attempt(TimeSpan wait, Action change)
    {
        if (!_writing.TryEnter(wait))
            return;
        try
        {
            change();
        }
        catch (Exception e) when (e.IsFileFault())
        {
            // If the disk is full, the journal will say so.
        }
        finally
        {
            _writing.Exit();
        }
    }
}
