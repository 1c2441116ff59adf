using System.Text;
using Tpsc.Actors;
using Tpsc.Actors.Storage;
using Tpsc.Host.Output.Columns;
using Tpsc.Host.Output.Formats;
using Tpsc.Host.Output.Tables;

namespace Tpsc.Host.Output;

/// <summary>The points that a run computed, and those that it found stored.</summary>
internal sealed record RunCounts(int Computed, int Reused);

/// <summary>
/// Writes points, ordering temperatures or both in any format, as UTF-8 whatever the locale, in time linear in the rows.
/// </summary>
internal static class ResultWriter
{
    /// <summary>The version of the result columns, raised only if one changes its meaning.</summary>
    public const int Schema = 1;

    /// <summary>Writes to standard output.</summary>
    public static void Print(OutputFormat format, IReadOnlyList<SweepEntry> rows, RunCounts? counts = null,
        bool seeksOrder = false)
    {
        // The runtime discards what is written to a closed pipe, so `| head` is no error. A full disk is.
        try
        {
            using var output = new BufferedStream(Console.OpenStandardOutput(), 1 << 16);
            Write(output, format, rows, counts, format == OutputFormat.Table ? TextTable.TerminalWidth() : 0, seeksOrder);
        }
        catch (Exception e) when (e.IsFileFault())
        {
            throw new IOException($"The results cannot be written to standard output: {(FileFaults.IsTooLarge(e) ? FileFaults.Cause(e) : e.GetBaseException().Message)}", e);
        }
    }

    /// <summary>Writes to a stream, which stays open.</summary>
    /// <param name="counts">Only JSON shows them.</param>
    /// <param name="width">Only the table has one.</param>
    /// <param name="seeksOrder">Gives the columns of <c>tc</c> if there are no rows to tell by.</param>
    public static void Write(
        Stream output,
        OutputFormat format,
        IReadOnlyList<SweepEntry> rows,
        RunCounts? counts = null,
        int width = TextTable.DefaultWidth,
        bool seeksOrder = false)
    {
        var columns = rows.Count == 0 && seeksOrder ? RowColumns.OfTransitions : RowColumns.Of(rows);
        switch (format)
        {
            case OutputFormat.Table:
                WriteText(output, text => WriteTables(text, rows, width));
                break;
            case OutputFormat.Csv:
                WriteText(output, text => CsvResults.Write(text, FlatColumns.Of(columns, rows), rows));
                break;
            case OutputFormat.Json:
                (string, int)[] totals = counts is null ? [] : [("computed", counts.Computed), ("reused", counts.Reused)];
                JsonResults.Write(output, [("schema", Schema), .. totals], columns, rows);
                break;
            case OutputFormat.Hdf5:
                Hdf5Results.Write(output, Schema, FlatColumns.Of(columns, rows), rows);
                break;
        }
    }

    private static void WriteTables(TextWriter output, IReadOnlyList<SweepEntry> rows, int width)
    {
        SweepEntry[] points = [.. rows.Where(row => row.Point.Seeks is null)];
        SweepEntry[] transitions = [.. rows.Where(row => row.Point.Seeks is not null)];
        if (rows.Count == 0)
            output.WriteLine("No point is finished.");
        if (points.Length > 0)
            PointTable.Write(output, points, width);
        if (points.Length > 0 && transitions.Length > 0)
            output.WriteLine();
        if (transitions.Length > 0)
            TransitionTable.Write(output, transitions, width);
    }

    private static void WriteText(Stream output, Action<TextWriter> write)
    {
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var text = new StreamWriter(output, encoding, 1 << 14, leaveOpen: true) { NewLine = "\n" };
        write(text);
    }
}
