using Tpsc.Actors;
using Tpsc.Physics;

namespace Tpsc.Host.Output.Tables;

/// <summary>The default output of solved points: what matters most of each, or everything of a single one.</summary>
internal static class PointTable
{
    private const int SingleDigits = 8;

    public static void Write(TextWriter output, IReadOnlyList<SweepEntry> entries, int width)
    {
        if (entries.Count == 0)
        {
            output.WriteLine("No point is finished.");
            return;
        }

        var parameters = new TableParameters([.. entries.Select(entry => entry.Point)]);
        PointResult[] results = [.. entries.Select(entry => entry.Result)];
        var notes = new TableNotes(Array.ConvertAll(results, result => new Outcome(result.Status, result.Message, result.Warnings)));
        parameters.WriteShared(output, width);
        if (entries is [var single])
            WriteSingle(output, single);
        else
            TextGrid.Write(output, [.. parameters.Varying, .. Columns(results), notes.Column], width);
        if (Array.Exists(results, result => result.Probes is { Count: > 0 }))
            WriteProbes(output, parameters, results, width);
        notes.Write(output, parameters, width);
    }

    private static GridColumn[] Columns(PointResult[] results) =>
    [
        Number("Usp", results, r => r.Usp, rank: 3),
        Number("Uch", results, r => r.Uch, rank: 5),
        Number("Uc", results, r => r.Uc, rank: 7),
        Number("docc", results, r => r.Docc, rank: 4),
        GridColumn.Of("S_Q", results, r => r is { SQ: null, LnXi: > 0 } ? ">1e308" : CellText.Result(r.SQ), rank: 2),
        GridColumn.Of("xi", results, r => r.Xi is null ? CellText.FromLogarithm(r.LnXi) : CellText.Result(r.Xi), rank: 1),
        GridColumn.Of("Q/pi", results, r => CellText.WaveVector(r.Q), rank: 6),
        Number("chi_sp_0", results, r => r.ChiSp0, rank: 8),
        Number("e_kin", results, r => r.EKin, rank: 9),
    ];

    private static GridColumn Number(string header, PointResult[] results, Func<PointResult, double?> value, int rank) =>
        GridColumn.Of(header, results, result => CellText.Result(value(result)), rank);

    private static void WriteSingle(TextWriter output, SweepEntry entry)
    {
        foreach (var column in ResultColumns.OfPoints().SkipWhile(column => column.Name != "status"))
        {
            string text = column.Cell(entry) switch
            {
                null when column.Name == "xi" => CellText.FromLogarithm(entry.Result.LnXi),
                double value => CellText.Result(value, column.Name is "seconds" or "error" ? 2 : SingleDigits),
                IReadOnlyList<double> q => $"({CellText.WaveVector(q, 6)}) pi",
                IReadOnlyList<string> words => string.Join(", ", words),
                var cell when column.Name is not ("message" or "probes") => CellText.Parameter(cell, SingleDigits),
                _ => "",
            };
            if (text.Length > 0)
                output.WriteLine($"{column.Name,-12}{(text[0] == '-' ? "" : " ")}{text}");
        }
    }

    private static void WriteProbes(TextWriter output, TableParameters parameters, PointResult[] results, int width)
    {
        var probes = results.SelectMany((result, row) => (result.Probes ?? []).Select(probe => Tuple.Create(row, probe))).ToList();
        output.WriteLine();
        TextGrid.Write(
            output,
            [
                .. parameters.Varying.Select(column => GridColumn.Of(column.Header, probes, p => column.Cells[p.Item1], alignLeft: column.AlignLeft)),
                GridColumn.Of("k/pi", probes, p => CellText.WaveVector(p.Item2.K, 4)),
                GridColumn.Of("A0", probes, p => CellText.Result(p.Item2.A0)),
                GridColumn.Of("sigma_w0", probes, p => CellText.Complex(p.Item2.SigmaW0), rank: 1),
                GridColumn.Of("sigma_w1", probes, p => CellText.Complex(p.Item2.SigmaW1), rank: 2),
            ],
            width);
    }
}
