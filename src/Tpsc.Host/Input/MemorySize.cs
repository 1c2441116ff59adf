using Tpsc.Host.Basics;

namespace Tpsc.Host.Input;

/// <summary>Amounts of memory, in Slurm's units: K, M, G and T are powers of 1024, with or without B or iB.</summary>
internal static class MemorySize
{
    private const string Prefixes = "KMGT";

    /// <summary>
    /// Four fifths of what the runtime may use, which is the machine's memory, or three quarters of a cgroup's limit.
    /// A Slurm job's memory counts as such a limit. The rest is for the runtime itself and the results.
    /// </summary>
    public static long DefaultBudget =>
        Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, SlurmJob.Current.Memory / 4 * 3 ?? long.MaxValue) / 5 * 4;

    /// <summary>Reads <c>512M</c> or <c>1.5 GB</c>. A bare number is refused: Slurm would read megabytes, and most programs bytes.</summary>
    /// <param name="text">The size.</param>
    /// <param name="source">The flag or setting that holds it.</param>
    public static long Parse(string text, string source)
    {
        string size = text.Trim().ToUpperInvariant();
        int unitStart = size.AsSpan().IndexOfAny(Prefixes + "B");
        if (unitStart > 0 && size[unitStart..] is "B" or [not 'B'] or [not 'B', 'B'] or [not 'B', 'I'] or [not 'B', 'I', 'B']
            && NumberText.TryParse(size.AsSpan(0, unitStart), out double number)
            && number * Math.Pow(1024,
                Prefixes.IndexOf(size[unitStart], StringComparison.Ordinal) + 1) is >= 1 and < long.MaxValue and var bytes)
        {
            return (long)bytes;
        }

        throw new BadInputException($"{source} = {UserText.Excerpt(text)} is not an amount of memory; give a positive number with a unit, such as 512M or 1.5G.");
    }

    /// <summary>Three digits and a unit, as in <c>1.5 GB</c>.</summary>
    public static string Format(long bytes)
    {
        double size = bytes;
        int unit = 0;
        for (; size >= 999.5 && unit < Prefixes.Length; unit++)
            size /= 1024;
        return unit == 0 ? $"{bytes} B" : size < 999.5 ? $"{size:G3} {Prefixes[unit - 1]}B" : $"{size:N0} TB";
    }
}
