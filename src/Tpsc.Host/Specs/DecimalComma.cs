namespace Tpsc.Host.Specs;

/// <summary>
/// A comma separates a list, so <c>2,5</c> is two numbers. This finds the lists that nobody would mean as such.
/// </summary>
internal static class DecimalComma
{
    private const int LongestTypedList = 10_000;

    /// <summary>
    /// True for <c>-0,3</c>, <c>1,05</c> and <c>0,5, 1,5</c>; false for <c>2,5</c>, <c>2,4,6</c> and <c>1,0.5</c>.
    /// </summary>
    public static bool IsLikelyInList(ReadOnlySpan<char> list)
    {
        if (list.Length > LongestTypedList || list.ContainsAny(".[\"\n#") || list.Contains('/') || !list.Contains(','))
            return false;
        string[] groups = list.Trim().TrimEnd(',').ToString().Split(", ", StringSplitOptions.TrimEntries);
        return groups.Any(IsNoList) || (groups.Length > 1 && groups.All(NumberText.HasDecimalComma));
    }

    /// <summary>
    /// A sentence to add where a list such as <c>0,5</c> went wrong, if it could be one decimal number; else nothing.
    /// </summary>
    public static string Hint(SpecEntry entry)
    {
        string text = (entry.Value!.Word ?? string.Join(',', entry.Value.Items!.Take(3))).Trim();
        return (entry.Key.Form.Name.StartsWith("NUMBER", StringComparison.Ordinal) || entry.Key == SpecKeys.Probes)
            && NumberText.HasDecimalComma(text)
            ? $" {UserText.Excerpt(text)} is read as a list of two numbers; {NumberText.DecimalCommaAdvice}."
            : "";
    }

    private static bool IsNoList(string group) =>
        NumberText.HasDecimalComma(group)
        && (group.Split(',') is [_, ['0', >= '0' and <= '9', ..]]
            || (NumberText.IsMinus(group[0]) && group.AsSpan(1).StartsWith("0,")));
}
