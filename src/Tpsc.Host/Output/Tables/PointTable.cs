using Tpsc.Actors;
using Tpsc.Host.Output.Columns;
using Tpsc.Physics;
using Tpsc.Physics.Lattices;
using Tpsc.Physics.Results;

namespace Tpsc.Host.Output.Tables;

/// <summary>The default output of solved points: what matters most of each, or everything of a single one.</summary>
internal static class PointTable
{
    private const int SingleDigits = 8;

    /// <summary>These follow the physics.</summary>
    private static readonly string[] OfComputation =
        ["iterations", "seconds", "mesh", "error", "lambda_error", "thermodynamics_error", "tol", "hr_id"];

    public static void Write(TextWriter output, IReadOnlyList<SweepEntry> rows, int width)
    {
        var parameters = new TableParameters(rows);
        PointResult[] results = [.. rows.Select(row => row.Result)];
        var notes = new TableNotes(results);
        bool layered = CorrelationLength.AnyLayered(results);
        parameters.WriteShared(output, width);
        if (rows is [var single])
            WriteSingle(output, single, layered);
        else
            TextTable.Write(output, [.. parameters.Varying, .. Overview(results, layered), notes.Column], width);
        DetailTables.Write(output, parameters, results, width);
        notes.Write(output, parameters, width);
    }

    /// <summary>
    /// The main results. Those of an analysis that was asked for are among the last to give way to the width.
    /// </summary>
    private static TextColumn[] Overview(PointResult[] results, bool layered)
    {
        // A band file's e_kin is mostly its on-site energy.
        bool hasLevels = results.Any(r => Math.Abs(r.EKin - r.Values.Number("e_hop") ?? 0) > 1e-6 * Math.Abs(r.EKin ?? 0));
        return
        [
            Plain("Usp", rank: 3),
            Plain("Upp", rank: 3),
            Plain("Uch", rank: 5),
            Plain("Uc", rank: 7),
            Plain("docc", rank: 4),
            Unbounded("S_Q", Channels.Spin),
            Unbounded("chi_pair_Q", Channels.Pair),
            layered ? TextColumn.Of("xi_plane", results, r => InPlane(r, 5), rank: 1) : TextColumn.Of(
                "xi", results, r => Xi(r, 5), rank: 1),
            .. results.Any(r => r.Warnings.Contains(Warnings.FlatPeak)) ? [Plain("xi_width", rank: 1)] : Array.Empty<TextColumn>(),
            Plain("delta_charge", rank: 6),
            TextColumn.Of("Q/pi", results, r => CellText.WaveVector(r.Q), rank: 6),
            Plain("chi_sp_0", rank: 8),
            Plain(hasLevels ? "e_hop" : "e_kin", rank: 9),
            Plain("entropy", rank: 1),
            Plain("energy", rank: 1),
            Plain("specific_heat", rank: 2),
            Plain("free_energy", rank: 4),
            Plain("dos_0", rank: 1),
            Plain("lambda_singlet", rank: 1),
            Plain("gap_singlet", rank: 1),
            Plain("lambda_triplet", rank: 2),
            Plain("gap_triplet", rank: 5),
        ];

        TextColumn Plain(string name, int rank) => TextColumn.Of(name, results, r => CellText.Any(r.Values[name]), rank);

        TextColumn Unbounded(string name, string channel) => TextColumn.Of(name, results, r =>
            r.Values[name] is null && r.LnXi > 0 && r.Channel() == channel ? ">1e308" : CellText.Any(r.Values[name]), rank: 2);
    }

    private static void WriteSingle(TextWriter output, SweepEntry row, bool layered)
    {
        List<(string Name, string Text)> lines = [];
        var columns = RowColumns.OfPoints
            .Where(column => OfComputation.Contains(column.Name) || !InputColumns.All.Contains(column));
        foreach (var column in columns.OrderBy(column => OfComputation.Contains(column.Name)))
        {
            object? cell = column.Cell(row);
            lines.Add((column.Name, column.Name switch
            {
                "message" or "ln_xi_plane" => "",
                "xi" => Xi(row.Result, SingleDigits),
                "Q" => cell is null ? "" : $"({CellText.WaveVector(row.Result.Q, 6)}) pi",
                "Q_cartesian" => row.Point.Lattice.Cell.Equals(UnitCell.Orthonormal) || cell is not double[] q
                    ? ""
                    : $"({CellText.WaveVector(q, 6)})",
                "seconds" or "error" or "lambda_error" or "thermodynamics_error" => CellText.Any(cell, 2),
                "iterations" or "tol" => CellText.Parameter(cell, SingleDigits),
                _ => CellText.Any(cell, SingleDigits),
            }));
            if (column.Name == "xi" && layered)
                lines.Add(("xi_plane", InPlane(row.Result, SingleDigits)));
        }

        lines.RemoveAll(line => line.Text.Length == 0);
        int indent = Math.Max(12, lines.Max(line => line.Name.Length + 1));
        foreach (var (name, text) in lines)
            output.WriteLine($"{name.PadRight(indent)}{(text[0] == '-' ? "" : " ")}{text}");
    }

    private static string Xi(PointResult result, int digits) =>
        result.Xi is null ? CellText.FromLogarithm(result.LnXi) : CellText.Result(result.Xi, digits);

    /// <summary>A model that is not layered shows its <c>xi</c>.</summary>
    private static string InPlane(PointResult result, int digits) =>
        CorrelationLength.LogarithmInPlane(result) is { } ln ? CellText.FromLogarithm(ln, digits) : Xi(result, digits);
}
