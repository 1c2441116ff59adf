using System.Text;

namespace Tpsc.Actors.Serialization;

/// <summary>The pieces that events and messages are built from. docs/journal-format.md describes them.</summary>
internal static class Binary
{
    private const int IdBytes = 10;

    public static byte[] Encode(Action<BinaryWriter> write)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream, Encoding.UTF8);
        write(writer);
        return stream.ToArray();
    }

    /// <exception cref="InvalidDataException">The bytes are not what <paramref name="read"/> expects, or there are more.</exception>
    public static T Decode<T>(ArraySegment<byte> bytes, Func<BinaryReader, T> read)
    {
        using var stream = new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false);
        using var reader = new BinaryReader(stream, Encoding.UTF8);
        try
        {
            var value = read(reader);
            return stream.Position == stream.Length ? value : throw new InvalidDataException("Bytes are left over.");
        }
        catch (Exception e) when (e is IOException or FormatException or ArgumentException or IndexOutOfRangeException)
        {
            throw new InvalidDataException(e.Message, e);
        }
    }

    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyCollection<T> items, Action<BinaryWriter, T> write)
    {
        writer.Write7BitEncodedInt(items.Count);
        foreach (var item in items)
            write(writer, item);
    }

    public static T[] ReadList<T>(this BinaryReader reader, Func<BinaryReader, T> read)
    {
        int count = reader.ReadCount();
        T[] items = count == 0 ? [] : new T[count];
        for (int i = 0; i < count; i++)
            items[i] = read(reader);
        return items;
    }

    public static void WriteBlob(this BinaryWriter writer, ReadOnlySpan<byte> bytes)
    {
        writer.Write7BitEncodedInt(bytes.Length);
        writer.Write(bytes);
    }

    public static byte[] ReadBlob(this BinaryReader reader) => reader.ReadBytes(reader.ReadCount());

    public static void WriteVector(this BinaryWriter writer, IReadOnlyList<double> vector) => writer.WriteList(vector, (w, x) => w.Write(x));

    public static double[] ReadVector(this BinaryReader reader) => reader.ReadList(r => r.ReadDouble());

    /// <summary>Writes whether an optional value follows, and returns that.</summary>
    public static bool WritePresence(this BinaryWriter writer, bool present)
    {
        writer.Write(present);
        return present;
    }

    public static void WriteOptional(this BinaryWriter writer, double? value)
    {
        if (writer.WritePresence(value.HasValue))
            writer.Write(value.GetValueOrDefault());
    }

    public static double? ReadOptional(this BinaryReader reader) => reader.ReadBoolean() ? reader.ReadDouble() : null;

    /// <summary>Writes a value as its place in a fixed list, so that the format does not depend on an enum's order.</summary>
    public static void WriteChoice<T>(this BinaryWriter writer, T[] choices, T value) => writer.Write(checked((byte)Array.IndexOf(choices, value)));

    public static T ReadChoice<T>(this BinaryReader reader, T[] choices) => choices[reader.ReadByte()];

    /// <summary>An id is stored as the bytes of its hash, so whatever is read back is safe as a file's name.</summary>
    public static void WriteId(this BinaryWriter writer, string id) => writer.Write(Convert.FromHexString(id.AsSpan(1, 2 * IdBytes)));

    public static string ReadId(this BinaryReader reader)
    {
        Span<byte> hash = stackalloc byte[IdBytes];
        reader.BaseStream.ReadExactly(hash);
        return "p" + Convert.ToHexStringLower(hash);
    }

    // Every item takes a byte or more, so a wrong count is caught before anything is allocated for it.
    private static int ReadCount(this BinaryReader reader)
    {
        int count = reader.Read7BitEncodedInt();
        return count >= 0 && count <= reader.BaseStream.Length - reader.BaseStream.Position
            ? count
            : throw new InvalidDataException($"A list of {count} items does not fit.");
    }
}
