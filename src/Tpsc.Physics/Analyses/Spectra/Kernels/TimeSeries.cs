using Tpsc.Physics.Kernels;

namespace Tpsc.Physics.Analyses.Spectra.Kernels;

/// <summary>Consecutive indices, of wave vectors or of times.</summary>
internal readonly record struct IndexRange(int First, int Count)
{
    public int End => First + Count;

    public bool Contains(int index) => index >= First && index < End;

    /// <summary>At most this many nearly equal parts, each beginning at a whole number of vectors.</summary>
    public IEnumerable<IndexRange> Split(int parts)
    {
        int length = Simd.Padded((Count + parts - 1) / parts);
        for (int first = First; first < End; first += length)
            yield return new(first, Math.Min(length, End - first));
    }
}

/// <summary>
/// A few real functions of time, each a packed Hermitian matrix at every wave vector of a range. Uninitialised at
/// first.
/// </summary>
internal sealed class TimeSeries : IDisposable
{
    private readonly List<NodeArray> _parts = [];

    public TimeSeries(IndexRange points, int elements, IndexRange times, int parts)
    {
        (Points, Elements, Times) = (points, elements, times);
        while (_parts.Count < parts)
            _parts.Add(new(points.Count * elements, times.Count));
    }

    public IndexRange Points { get; }

    /// <summary>M².</summary>
    public int Elements { get; }

    /// <summary>The times, a whole number of vectors.</summary>
    public IndexRange Times { get; }

    /// <summary>
    /// One function, whose point 0 and node 0 are the first of <see cref="Points"/> and of <see cref="Times"/>.
    /// </summary>
    public NodeArray this[int part] => _parts[part];

    /// <summary>The eight times from this one on, for those of the wave vectors that are held.</summary>
    public Span<double> Block(int part, int time, int firstPoint, int endPoint) => _parts[part].Slice(
        (time - Times.First) / Simd.Width,
        (Math.Clamp(firstPoint, Points.First, Points.End) - Points.First) * Elements,
        (Math.Clamp(endPoint, Points.First, Points.End) - Points.First) * Elements);

    /// <summary>A series with these values, which outlives this one.</summary>
    public TimeSeries HandOver()
    {
        var heir = new TimeSeries(Points, Elements, Times, 0);
        heir._parts.AddRange(_parts);
        _parts.Clear();
        return heir;
    }

    public void Dispose() => _parts.ForEach(part => part.Dispose());
}
