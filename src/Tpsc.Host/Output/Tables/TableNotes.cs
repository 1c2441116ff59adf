using Tpsc.Actors.Planning;
using Tpsc.Host.Output.Columns;
using Tpsc.Physics;

namespace Tpsc.Host.Output.Tables;

/// <summary>
/// Warnings and causes without drowning the numbers: a letter or a word in each row, explained once below the table.
/// </summary>
internal sealed class TableNotes(IReadOnlyList<PointResult> outcomes)
{
    /// <summary>Failures can each have a cause of their own; the other formats list them all.</summary>
    private const int MostCauses = 5;

    public TextColumn Column => TextColumn.Of("notes", outcomes, Mark, alignLeft: true);

    public void Write(TextWriter output, TableParameters parameters, int width)
    {
        if (outcomes.Any(outcome => outcome.Message is not null || outcome.Warnings.Count > 0))
            output.WriteLine();
        foreach (string warning in outcomes.SelectMany(outcome => outcome.Warnings).Distinct()
            .Order(StringComparer.Ordinal))
            Paragraph($"{Letter(warning)}: {warning}: {WarningText.Of(warning).Plain}".TrimEnd(':', ' '));

        if (outcomes.Any(outcome => outcome.Message is not null))
            WriteCauses(Paragraph, parameters);

        void Paragraph(string text) => TextTable.Paragraph(output, UserText.OneLine(text), width);
    }

    private void WriteCauses(Action<string> paragraph, TableParameters parameters)
    {
        // An unstable or ordered point's message differs from the next one's by its numbers alone.
        var causes = Enumerable.Range(0, outcomes.Count)
            .Where(row => outcomes[row].Message is not null)
            .GroupBy(row => outcomes[row].Status is PointStatus.Unstable or PointStatus.Ordered
                ? $"{Label(outcomes[row])} {outcomes[row].Channel()}"
                : Label(outcomes[row]) + outcomes[row].Message)
            .ToList();
        foreach (var rows in causes.Take(MostCauses))
        {
            int first = rows.First(), count = rows.Count();
            string where = parameters.Describe(first) is { Length: > 0 } inputs
                ? $" ({inputs}{(count > 1 ? $", and {count - 1:N0} more" : "")})"
                : "";
            paragraph($"{Label(outcomes[first])}{where}: {outcomes[first].Message}");
        }

        if (causes.Skip(MostCauses).Sum(rows => rows.Count()) is > 0 and var more)
            paragraph($"{more:N0} more {(more > 1 ? "points have" : "point has")} a message, which --format csv shows.");
    }

    private static string Mark(PointResult outcome) =>
        outcome.Status != PointStatus.Ok
            ? outcome.Status.Name()
            : string.Join(' ', outcome.Warnings.Select(Letter).Append(outcome.Message is null ? "" : "*")).Trim();

    private static string Label(PointResult outcome) => outcome.Status == PointStatus.Ok ? "*" : outcome.Status.Name();

    private static string Letter(string warning) => WarningText.Of(warning).Letter;
}
