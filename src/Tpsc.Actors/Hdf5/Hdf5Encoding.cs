using System.Buffers.Binary;
using System.Numerics;
using System.Text;

namespace Tpsc.Actors.Hdf5;

/// <summary>
/// The bytes of the structures that tpsc's files use, after the HDF5 File Format Specification, version 3.0.
/// Everything is little-endian, and addresses and lengths take eight bytes.
/// </summary>
internal static class Hdf5Encoding
{
    public const int SuperblockBytes = 48;

    /// <summary>The address of something that has no place in the file.</summary>
    public const long Nowhere = -1;

    // Datatypes (section IV.A.2.d): class and version, three bytes of flags, size, and the class's properties.
    public static readonly byte[] IntType = [0x10, 0x08, 0, 0, .. Bytes(4), 0, 0, 32, 0];
    public static readonly byte[] DoubleType = [0x11, 0x20, 63, 0, .. Bytes(8), 0, 0, 64, 0, 52, 11, 0, 52, .. Bytes(1023)];
    public static readonly byte[] TextType = [0x19, 0x01, 0x01, 0, .. Bytes(16), 0x10, 0, 0, 0, .. Bytes(1), 0, 0, 8, 0];

    /// <summary>The pair (r, i), which h5py reads as complex128.</summary>
    public static readonly byte[] ComplexType = [0x36, 2, 0, 0, .. Bytes(16), .. "r\0"u8, 0, .. DoubleType, .. "i\0"u8, 8, .. DoubleType];

    private static readonly byte[] ReferenceType = [0x17, 0, 0, 0, .. Bytes(8)];

    /// <summary>An element of <c>DIMENSION_LIST</c>: the scales of one axis.</summary>
    public static readonly byte[] ScalesType = [0x19, 0, 0, 0, .. Bytes(16), .. ReferenceType];

    /// <summary>An element of <c>REFERENCE_LIST</c>: a dataset, and which of its axes has the scale.</summary>
    public static readonly byte[] ScaleUserType =
        [0x36, 2, 0, 0, .. Bytes(12), .. "dataset\0"u8, 0, .. ReferenceType, .. "dimension\0"u8, 8, .. IntType];

    private enum MessageType : byte
    {
        Dataspace = 1,
        LinkInfo = 2,
        Datatype = 3,
        FillValue = 5,
        Link = 6,
        Layout = 8,
        GroupInfo = 10,
        Attribute = 12,
        AttributeInfo = 21,
    }

    /// <summary>The first bytes of every HDF5 file.</summary>
    public static ReadOnlySpan<byte> Signature => [0x89, (byte)'H', (byte)'D', (byte)'F', 13, 10, 26, 10];

    public static byte[] Bytes(int value) => BitConverter.GetBytes(value);

    public static byte[] Bytes(long value) => BitConverter.GetBytes(value);

    public static byte[] Superblock(long end, long root) =>
        WithChecksum([.. Signature, 2, 8, 8, 0, .. Bytes(0L), .. Bytes(Nowhere), .. Bytes(end), .. Bytes(root)]);

    /// <summary>A group's header. It records the order of its links, in which netCDF then reads them.</summary>
    public static byte[] GroupHeader(IReadOnlyList<(string Name, long Address)> links, IEnumerable<byte[]> attributes) => Header(
    [
        Message(MessageType.LinkInfo, [0, 3, .. Bytes((long)links.Count), .. Bytes(Nowhere), .. Bytes(Nowhere), .. Bytes(Nowhere)]),
        Message(MessageType.GroupInfo, [0, 0]),
        .. links.Select((link, place) => Link(link.Name, place, link.Address)),
        AttributeInfo(),
        .. attributes,
    ]);

    /// <summary>The header of a dataset whose elements lie in one block.</summary>
    public static byte[] DatasetHeader(byte[] type, int[] shape, long data, IEnumerable<byte[]> attributes) => Header(
    [
        Message(MessageType.Datatype, type),
        Message(MessageType.Dataspace, Dataspace(shape)),
        Message(MessageType.FillValue, [3, 0x0a]),
        Message(MessageType.Layout,
            [3, 1, .. Bytes(data), .. Bytes(shape.Aggregate((long)BitConverter.ToInt32(type, 4), (size, side) => size * side))]),
        AttributeInfo(),
        .. attributes,
    ]);

    /// <summary>The header of a datatype that has a name of its own in a group.</summary>
    public static byte[] TypeHeader(byte[] type) => Header([Message(MessageType.Datatype, type)]);

    /// <param name="shape">Empty for a single value.</param>
    public static byte[] Attribute(string name, byte[] type, int[] shape, IEnumerable<byte> data)
    {
        byte[] text = Encoding.UTF8.GetBytes(name + '\0'), space = Dataspace(shape);
        return Message(MessageType.Attribute, [3, 0, .. Size(text), .. Size(type), .. Size(space), 1, .. text, .. type, .. space, .. data]);
    }

    /// <summary>An attribute that is an ASCII text of fixed length, as those of a dimension scale must be.</summary>
    public static byte[] FixedTextAttribute(string name, string text) =>
        Attribute(name, [0x13, 0, 0, 0, .. Bytes(text.Length + 1)], [], Encoding.ASCII.GetBytes(text + '\0'));

    /// <summary>Appends the format's checksum, Bob Jenkins's lookup3 hash.</summary>
    public static byte[] WithChecksum(byte[] bytes)
    {
        uint start = 0xdeadbeef + (uint)bytes.Length;
        var (a, b, c) = (start, start, start);
        byte[] padded = [.. bytes, .. new byte[11]];
        for (int at = 0; at < bytes.Length; at += 12)
        {
            (a, b, c) = (a + Word(at), b + Word(at + 4), c + Word(at + 8));
            if (at + 12 >= bytes.Length)
                break;
            foreach (int turn in (ReadOnlySpan<int>)[4, 6, 8, 16, 19, 4])
                (a, b, c) = (b, c + b, (a - c) ^ BitOperations.RotateLeft(c, turn));
        }

        var (mixed, next, last) = (c, a, b);
        foreach (int turn in (ReadOnlySpan<int>)[14, 11, 25, 16, 4, 14, 24])
            (mixed, next, last) = (next, last, (mixed ^ last) - BitOperations.RotateLeft(last, turn));
        return [.. bytes, .. BitConverter.GetBytes(last)];

        uint Word(int at) => BinaryPrimitives.ReadUInt32LittleEndian(padded.AsSpan(at));
    }

    private static byte[] Dataspace(int[] shape) =>
        [2, (byte)shape.Length, 0, (byte)Math.Min(shape.Length, 1), .. shape.SelectMany(side => Bytes((long)side))];

    private static byte[] AttributeInfo() => Message(MessageType.AttributeInfo, [0, 0, .. Bytes(Nowhere), .. Bytes(Nowhere)]);

    private static byte[] Link(string name, long place, long address)
    {
        byte[] text = Encoding.UTF8.GetBytes(name);
        return Message(MessageType.Link, [1, 0x15, .. Bytes(place), 1, .. Size(text), .. text, .. Bytes(address)]);
    }

    private static byte[] Message(MessageType type, byte[] body) => [(byte)type, .. Size(body), 0, .. body];

    private static byte[] Size(byte[] bytes) => BitConverter.GetBytes(checked((ushort)bytes.Length));

    private static byte[] Header(byte[][] messages) =>
        WithChecksum([.. "OHDR"u8, 2, 2, .. Bytes(messages.Sum(message => message.Length)), .. messages.SelectMany(message => message)]);
}
