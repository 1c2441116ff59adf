using System.Text;
using Tpsc.Actors;
using Tpsc.Host.Output.Tables;
using Tpsc.Physics;

namespace Tpsc.Host.Output;

/// <summary>The points that a run computed, and those that it found stored.</summary>
internal sealed record RunCounts(int Computed, int Reused);

/// <summary>Writes results in any format, as UTF-8 whatever the locale, in time linear in the rows.</summary>
internal static class ResultWriter
{
    /// <summary>The version of the result columns, raised only if one changes its meaning.</summary>
    public const int Schema = 1;

    /// <summary>Writes to standard output.</summary>
    public static void Print(OutputFormat format, IReadOnlyList<SweepEntry> entries, RunCounts? counts = null) =>
        Print(output => Write(output, format, entries, counts, format == OutputFormat.Table ? TextGrid.TerminalWidth() : 0));

    /// <summary>Writes to standard output.</summary>
    public static void Print(OutputFormat format, IReadOnlyList<TransitionEntry> entries) =>
        Print(output => Write(output, format, entries, format == OutputFormat.Table ? TextGrid.TerminalWidth() : 0));

    /// <summary>Writes to a stream, which stays open. Only JSON shows <paramref name="counts"/>, and only the table has a <paramref name="width"/>.</summary>
    public static void Write(Stream output, OutputFormat format, IReadOnlyList<SweepEntry> entries, RunCounts? counts = null, int width = TextGrid.DefaultWidth)
    {
        if (format == OutputFormat.Table)
            WriteText(output, text => PointTable.Write(text, entries, width));
        else
            WriteData(output, format, ResultColumns.OfPoints(), entries, entry => entry.Point, counts);
    }

    public static void Write(Stream output, OutputFormat format, IReadOnlyList<TransitionEntry> entries, int width = TextGrid.DefaultWidth)
    {
        if (format == OutputFormat.Table)
            WriteText(output, text => TransitionTable.Write(text, entries, width));
        else
            WriteData(output, format, ResultColumns.OfTransitions(), entries, entry => entry.Point, null);
    }

    private static void WriteData<TRow>(Stream output, OutputFormat format, Column<TRow>[] columns, IReadOnlyList<TRow> rows, Func<TRow, Point> point, RunCounts? counts)
    {
        if (format == OutputFormat.Json)
            JsonResults.Write(output, columns, rows, counts);
        else if (format == OutputFormat.Csv)
            WriteText(output, text => CsvResults.Write(text, FlatColumns.Of(columns, rows.Select(point)), rows));
        else
            Hdf5Results.Write(output, FlatColumns.Of(columns, rows.Select(point)), rows);
    }

    private static void WriteText(Stream output, Action<TextWriter> write)
    {
        using var text = new StreamWriter(output, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), 1 << 14, leaveOpen: true) { NewLine = "\n" };
        write(text);
    }

    /// <summary>The runtime discards what is written to a closed pipe, so <c>| head</c> is no error. A full disk is.</summary>
    private static void Print(Action<Stream> write)
    {
        try
        {
            using var output = new BufferedStream(Console.OpenStandardOutput(), 1 << 16);
            write(output);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"The results cannot be written to standard output: {e.GetBaseException().Message}", e);
        }
    }
}
