using System.Text;
using Tpsc.Actors.Storage;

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
    private bool _isWithinLine;

    public bool CanShowStatus => width is not null;

    public bool ShowsStatus => _status.Length > 0;

    /// <summary>The columns that a status line may fill. The last one stays free, or the line would wrap.</summary>
    public int Columns => width?.Invoke() is > 1 and int columns ? columns - 1 : 79;

    /// <summary>On a terminal, all that is written to standard error from now on goes above the status line.</summary>
    public static Terminal OfStandardError()
    {
        if (Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb")
            return new(Console.Error, width: null);
        var terminal = new Terminal(Console.Error, () => Console.WindowWidth);
        Console.SetError(new AboveStatus(terminal));
        return terminal;
    }

    public void WriteLine(string line) => WriteAbove(line + writer.NewLine);

    /// <summary>Replaces the status line; an empty text removes it.</summary>
    public void ShowStatus(string status)
    {
        lock (_gate)
        {
            if (!CanShowStatus || status == _status)
                return;
            _status = status;
            if (!_isWithinLine)
                Write($"\r{status}{EraseRest}");
        }
    }

    /// <summary>A line may come in pieces, as Serilog's coloured ones do. The status line returns after the last.</summary>
    private void WriteAbove(string text)
    {
        lock (_gate)
        {
            string erase = ShowsStatus && !_isWithinLine ? $"\r{EraseRest}" : "";
            _isWithinLine = !text.EndsWith('\n');
            Write(erase + text + (_isWithinLine ? "" : _status));
        }
    }

    private void Write(string text)
    {
        try
        {
            writer.Write(text);
        }
        catch (Exception fault) when (fault.IsFileFault())
        {
            // Standard error is a file on a full disk, or a terminal that has gone. The sweep goes on without it.
        }
    }

    private sealed class AboveStatus(Terminal terminal) : TextWriter
    {
        public override Encoding Encoding => Console.OutputEncoding;

        public override void Write(char value) => Write(value.ToString());

        public override void WriteLine(string? value) => Write(value + NewLine);

        public override void Write(string? value)
        {
            if (!string.IsNullOrEmpty(value))
                terminal.WriteAbove(value);
        }
    }
}
