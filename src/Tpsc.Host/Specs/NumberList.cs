namespace Tpsc.Host.Specs;

/// <summary>The numbers of one key. Its ranges stay folded until the spec is known to be within the limits.</summary>
internal sealed class NumberList(List<NumberRange> ranges)
{
    public static NumberList Of(double value) => new([new(value, value, 1)]);

    /// <summary>The number of values, repeats included.</summary>
    public long Count
    {
        get
        {
            long count = 0;
            foreach (var range in ranges)
                count += range.Count;
            return count;
        }
    }

    /// <summary>The smallest and the largest value.</summary>
    public NumberList Extremes
    {
        get
        {
            double least = ranges.Min(range => Math.Min(range.From, range.To)), most = ranges.Max(range => Math.Max(range.From, range.To));
            return new([new(least, most, 2)]);
        }
    }

    /// <summary>The values in the order written, without repeats.</summary>
    public double[] Values()
    {
        double[] values = new double[Count];
        HashSet<long> seen = [];
        foreach (var range in ranges)
        {
            for (int i = 0; i < range.Count; i++)
            {
                double value = range[i] + 0.0; // Adding zero turns −0 into 0.
                if (seen.Add(BitConverter.DoubleToInt64Bits(value)))
                    values[seen.Count - 1] = value;
            }
        }

        return values.AsSpan(0, seen.Count).ToArray();
    }
}
