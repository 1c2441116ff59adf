using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Tpsc.Host.Tests.Harness;

/// <summary>What a process left behind.</summary>
internal sealed record ProcessResult(int ExitCode, string Output, string Error)
{
    public JsonElement Json => JsonElement.Parse(Output);

    public JsonElement[] Points => [.. Json.GetProperty("points").EnumerateArray()];

    /// <summary>Asserts the exit code, and shows both outputs if it is another.</summary>
    public ProcessResult Expect(int exitCode = 0)
    {
        Assert.True(ExitCode == exitCode, $"Expected exit code {exitCode}, but got {ExitCode}.\n{Error}\n{Output[..Math.Min(Output.Length, 2000)]}");
        return this;
    }
}

/// <summary>A process that a test started. Its output is collected as it comes, and disposing kills it.</summary>
internal sealed class ChildProcess : IDisposable
{
    /// <summary>Only a hang takes this long, even on a loaded machine.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly Process _process;
    private readonly StringBuilder _output = new(), _error = new();
    private readonly Thread[] _readers;
    private int _openStreams = 2;

    /// <summary>Starts the process without waiting for it. A null in <paramref name="environment"/> removes that variable.</summary>
    public ChildProcess(string program, IEnumerable<string> arguments, string folder, IReadOnlyDictionary<string, string?>? environment = null, string input = "")
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        start.Environment.Remove("COLUMNS");
        foreach (var (name, value) in environment ?? new Dictionary<string, string?>())
        {
            if (value is null)
                start.Environment.Remove(name);
            else
                start.Environment[name] = value;
        }

        _process = Process.Start(start)!;
        _readers = [Collect(_process.StandardOutput, _output), Collect(_process.StandardError, _error)];
        _process.StandardInput.Write(input);
        _process.StandardInput.Close();
    }

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    /// <summary>Standard error so far.</summary>
    public string Error => Read(_error);

    public static ProcessResult Run(
        string program, IEnumerable<string> arguments, string folder, IReadOnlyDictionary<string, string?>? environment = null, string input = "", TimeSpan? timeout = null)
    {
        using var process = new ChildProcess(program, arguments, folder, environment, input);
        return process.Wait(timeout);
    }

    public ProcessResult Wait(TimeSpan? timeout = null)
    {
        if (!_process.WaitForExit(timeout ?? Patience))
            throw new TimeoutException($"{_process.StartInfo.FileName} did not end.\n{Error}");
        foreach (var reader in _readers)
            reader.Join(Patience);
        return new(_process.ExitCode, Read(_output), Error);
    }

    /// <summary>Waits until standard error holds the text.</summary>
    public void WaitForError(string text)
    {
        SpinWait.SpinUntil(() => Volatile.Read(ref _openStreams) == 0 || Error.Contains(text, StringComparison.Ordinal), Patience);
        Assert.Contains(text, Error, StringComparison.Ordinal);
    }

    /// <summary>Sends a signal by its name: INT, TERM, KILL, STOP or CONT.</summary>
    public void Signal(string name) => Run("/bin/sh", ["-c", $"kill -{name} {Id.ToString(CultureInfo.InvariantCulture)}"], "/");

    /// <summary>Kills the process at once. Its children wait for disposal, since looking for them takes long on a busy machine.</summary>
    public void Kill() => _process.Kill();

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        foreach (var reader in _readers)
            reader.Join(Patience);
        _process.Dispose();
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
            return text.ToString();
    }

    private Thread Collect(StreamReader stream, StringBuilder text)
    {
        var reader = new Thread(() =>
        {
            for (int next; (next = stream.Read()) >= 0;)
            {
                lock (text)
                    text.Append((char)next);
            }

            Interlocked.Decrement(ref _openStreams);
        })
        { IsBackground = true };
        reader.Start();
        return reader;
    }
}
