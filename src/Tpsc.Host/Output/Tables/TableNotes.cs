using Tpsc.Host.Input;
using Tpsc.Physics;

namespace Tpsc.Host.Output.Tables;

/// <summary>How one row ended.</summary>
internal sealed record Outcome(PointStatus Status, string? Message, IReadOnlyList<string> Warnings);

/// <summary>Warnings and causes without drowning the numbers: a letter or a word in each row, explained once below the table.</summary>
internal sealed class TableNotes(IReadOnlyList<Outcome> outcomes)
{
    /// <summary>Failures can each have a cause of their own; the other formats list them all.</summary>
    private const int MostCauses = 3;

    public GridColumn Column => GridColumn.Of("notes", outcomes, Mark, alignLeft: true);

    public void Write(TextWriter output, TableParameters parameters, int width)
    {
        if (outcomes.Any(outcome => outcome.Message is not null || outcome.Warnings.Count > 0))
            output.WriteLine();
        foreach (string warning in outcomes.SelectMany(outcome => outcome.Warnings).Distinct().Order(StringComparer.Ordinal))
            Paragraph($"{Letter(warning)}: {warning}{Meaning(warning)}");

        Dictionary<string, List<int>> rowsByStatus = [];
        for (int row = 0; row < outcomes.Count; row++)
        {
            if (outcomes[row] is { Message: not null, Status: var status } && !rowsByStatus.TryAdd(status.Name(), [row]))
                rowsByStatus[status.Name()].Add(row);
        }

        foreach (var rows in rowsByStatus.Values)
        {
            var status = outcomes[rows[0]].Status;
            var causes = rows.GroupBy(row => outcomes[row].Message).ToList();
            int shown = status is PointStatus.Unstable or PointStatus.Ordered ? 1 : MostCauses;
            foreach (var cause in causes.Take(shown))
            {
                string where = outcomes.Count == 1 || cause.Count() == outcomes.Count ? ""
                    : $" ({parameters.Describe(cause.First())}{(cause.Count() > 1 ? $", and {cause.Count() - 1:N0} more" : "")})";
                Paragraph($"{(status == PointStatus.Ok ? "*" : status.Name())}{where}: {cause.Key}");
            }

            if (causes.Count > shown && shown > 1)
                Paragraph($"{causes.Skip(shown).Sum(cause => cause.Count()):N0} more points have a message, which --format csv shows.");
        }

        void Paragraph(string text) => TextGrid.Wrap(output, UserText.OneLine(text).Split(' ', StringSplitOptions.RemoveEmptyEntries), width, indent: 3);
    }

    private static string Mark(Outcome outcome) =>
        outcome.Status != PointStatus.Ok ? outcome.Status.Name() : string.Join(' ', outcome.Warnings.Select(Letter).Append(outcome.Message is null ? "" : "*")).Trim();

    private static string Letter(string warning) => warning[..1].ToUpperInvariant();

    private static string Meaning(string warning) => warning switch
    {
        "finite-size" => ": xi or the thermal length is not small against the mesh.",
        "renormalized-classical" => ": xi exceeds the thermal length, where TPSC overestimates fluctuations.",
        "inconsistent" => ": tr_sigma_g and tr_sigma_g0 are far apart, so the theory's own error is large.",
        "tolerance" => ": the numerical error is above tol; see the error column.",
        _ => "",
    };
}
