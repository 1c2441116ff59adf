using System.Text.Json;
using Serilog.Events;
using Serilog.Parsing;
using Tpsc.Host.Logging;
using Tpsc.Host.Tests.Harness;

namespace Tpsc.Host.Tests.Logging;

public sealed class JsonLinesSinkTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_half_line_of_a_killed_run_is_cut_off()
    {
        string path = _folder.Write("log.jsonl", "{\"@m\":\"whole\"}\n{\"@m\":\"to");
        await new JsonLinesSink(path).EmitBatchAsync([Event("next")]);
        Assert.Equal(["whole", "next"], Messages(path));
    }

    [Fact]
    public async Task A_full_file_replaces_the_earlier_one()
    {
        string path = _folder.PathOf("log.jsonl");
        var sink = new JsonLinesSink(path, sizeLimit: 100);
        foreach (string message in new[] { "1", "2", "3", "4", "5" })
            await sink.EmitBatchAsync([Event(message)]);
        Assert.Equal(["3", "4"], Messages(_folder.PathOf("log.1.jsonl")));
        Assert.Equal(["5"], Messages(path));
    }

    [Fact]
    public async Task Logging_goes_on_once_the_file_can_be_written_again()
    {
        string obstacle = _folder.Write("logs", ""), path = _folder.PathOf("logs/log.jsonl");
        var sink = new JsonLinesSink(path);
        await sink.EmitBatchAsync([Event("lost")]);
        File.Delete(obstacle);
        await sink.EmitBatchAsync([Event("kept")]);
        Assert.Equal(["kept"], Messages(path));
    }

    private static LogEvent Event(string message) => new(DateTimeOffset.UnixEpoch, LogEventLevel.Information, null, new MessageTemplateParser().Parse(message), []);

    private static IEnumerable<string?> Messages(string path) => File.ReadLines(path).Select(line => JsonElement.Parse(line).GetProperty("@m").GetString());
}
