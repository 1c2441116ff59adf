namespace Tpsc.Host.Logging;

/// <summary>
/// Standard error, shared by log lines and a status line that stays below them. The cursor is never hidden and no
/// mode is set, so a killed run leaves the terminal as it found it.
/// </summary>
/// <param name="writer">Where the text goes.</param>
/// <param name="width">Gives the columns; null for a pipe or a file, which get no status line.</param>
internal sealed class Terminal(TextWriter writer, Func<int>? width)
{
    private const string EraseRest = "\e[K";

    private readonly Lock _gate = new();
    private string _status = "";

    public bool CanShowStatus => width is not null;

    public bool ShowsStatus => _status.Length > 0;

    /// <summary>The columns that a status line may fill. The last one stays free, or the line would wrap.</summary>
    public int Columns => width?.Invoke() is > 1 and int columns ? columns - 1 : 79;

    public static Terminal OfStandardError() =>
        new(Console.Error, Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb" ? null : () => Console.WindowWidth);

    public void WriteLine(string line)
    {
        lock (_gate)
            Write(_status.Length == 0 ? line + writer.NewLine : $"\r{EraseRest}{line}{writer.NewLine}{_status}");
    }

    /// <summary>Replaces the status line; an empty text removes it.</summary>
    public void ShowStatus(string status)
    {
        lock (_gate)
        {
            if (!CanShowStatus || status == _status)
                return;
            _status = status;
            Write($"\r{status}{EraseRest}");
        }
    }

    private void Write(string text)
    {
        try
        {
            writer.Write(text);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // Standard error is a file on a full disk, or a terminal that has gone. The sweep goes on without it.
        }
    }
}
