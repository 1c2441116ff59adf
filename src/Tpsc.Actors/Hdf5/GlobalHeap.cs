using System.Text;
using static Tpsc.Actors.Hdf5.Hdf5Encoding;

namespace Tpsc.Actors.Hdf5;

/// <summary>Where an HDF5 file keeps its values of variable length (section III.E of the specification).</summary>
/// <param name="stream">The file. Collections of values are appended to it as they fill, and nothing else may be meanwhile.</param>
internal sealed class GlobalHeap(Stream stream)
{
    private const int HeaderBytes = 16, SmallestCollection = 4096;

    private readonly List<byte> _objects = [];
    private int _count;

    /// <summary>Stores a text, and returns the bytes that stand for it in a dataset or an attribute.</summary>
    public byte[] Add(string text) => Add(Encoding.UTF8.GetBytes(text), Encoding.UTF8.GetByteCount(text));

    /// <summary>Stores a list of so many elements, and returns the bytes that stand for it.</summary>
    public byte[] Add(byte[] bytes, int elements)
    {
        if (_objects.Count + bytes.Length > SmallestCollection)
            Flush();
        _objects.AddRange([.. Bytes((long)++_count), .. Bytes((long)bytes.Length), .. bytes, .. new byte[-bytes.Length & 7]]);
        return [.. Bytes(elements), .. Bytes(stream.Position), .. Bytes(_count)];
    }

    /// <summary>Appends the values that wait, as one collection that ends with its free space.</summary>
    public void Flush()
    {
        if (_count == 0)
            return;
        long used = HeaderBytes + _objects.Count, free = Math.Max(SmallestCollection - used, HeaderBytes);
        stream.Write([.. "GCOL"u8, .. Bytes(1), .. Bytes(used + free), .. _objects,
            .. Bytes(0L), .. Bytes(free), .. new byte[free - HeaderBytes]]);
        _objects.Clear();
        _count = 0;
    }
}
