namespace Tpsc.Host.Input;

/// <summary>Finds what a misspelt word was meant to be.</summary>
internal static class Spelling
{
    /// <summary>The candidate that the word abbreviates, else the one that the fewest edits reach, whatever the letter case.</summary>
    public static string Nearest(string word, IEnumerable<string> candidates)
    {
        string start = word[..Math.Min(word.Length, 40)];
        return candidates.MinBy(candidate => (
            start.TrimStart('-').Length < 3 || !candidate.StartsWith(start, StringComparison.OrdinalIgnoreCase),
            Distance(start.ToUpperInvariant(), candidate.ToUpperInvariant()),
            -start.AsSpan().CommonPrefixLength(candidate)))!;
    }

    /// <summary>Insertions, deletions, substitutions and swaps of neighbours.</summary>
    private static int Distance(string a, string b)
    {
        int[,] d = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                d[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(d[i - 1, j], d[i, j - 1]) + 1, d[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    d[i, j] = Math.Min(d[i, j], d[i - 2, j - 2] + 1);
            }
        }

        return d[a.Length, b.Length];
    }
}
