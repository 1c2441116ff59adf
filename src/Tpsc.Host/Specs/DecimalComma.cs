using Tpsc.Host.Input;

namespace Tpsc.Host.Specs;

/// <summary>A comma separates a list, so <c>2,5</c> is two numbers. This finds the lists that nobody would mean as such.</summary>
internal static class DecimalComma
{
    /// <summary>True for <c>-0,3</c>, <c>1,05</c> and <c>0,5, 1,5</c>; false for <c>2,5</c>, <c>2,4,6</c> and <c>1,0.5</c>.</summary>
    public static bool IsLikelyInList(ReadOnlySpan<char> list)
    {
        if (list.ContainsAny(".[\"\n#") || list.Contains('/') || !list.Contains(','))
            return false;
        string[] groups = list.Trim().TrimEnd(',').ToString().Split(", ", StringSplitOptions.TrimEntries);
        int pairs = groups.Count(NumberText.HasDecimalComma);
        return groups.Any(IsNoList) || (pairs > 0 && groups.Length > 1 && groups.All(group => NumberText.TryParse(group.Replace(',', '.'), out _)));
    }

    private static bool IsNoList(string group) =>
        NumberText.HasDecimalComma(group)
        && (group.Split(',') is [_, ['0', >= '0' and <= '9', ..]] || (NumberText.IsMinus(group[0]) && group.AsSpan(1).StartsWith("0,")));
}
