using System.IO.Hashing;
using PureHDF;
using Tpsc.Actors.Hdf5;

namespace Tpsc.Actors.Fields;

/// <summary>
/// Tells a whole fields file from one that is cut short or overwritten. HDF5 has no checksum of a plain array, so a file
/// ends with two of its own, after the end that HDF5 knows: the CRC-32 of all bytes before them, and that of three samples.
/// </summary>
/// <remarks>
/// A file without them, from an earlier release or changed with h5py, is judged by its length and its headers.
/// </remarks>
/// <param name="budget">The bytes that may be read in all. The files after that are only sampled, so that a large sweep opens quickly.</param>
internal sealed class FieldsCheck(long budget)
{
    /// <summary>The budget of a command that only tells of the files, and of one that builds on them.</summary>
    public const long Quick = 64L << 20, Thorough = 4L << 30;

    private const int TrailerBytes = 2 * sizeof(uint), SampleBytes = 256, Samples = 3;

    /// <summary>Walking through a file's headers takes about as long as reading this many bytes.</summary>
    private const long WalkBytes = 1 << 20;

    private long _spent;

    /// <summary>Appends the checksums to a complete HDF5 file.</summary>
    public static void AppendChecksums(Stream file)
    {
        long end = file.Length;
        uint samples = ChecksumOfSamples(file, end), all = ChecksumOfAll(file, end);
        file.Write([.. BitConverter.GetBytes(all), .. BitConverter.GetBytes(samples)]);
    }

    /// <summary>Whether the file exists and shows no damage. One that may not be opened now is taken to be whole.</summary>
    public bool IsWhole(string path)
    {
        FileStream file;
        try
        {
            file = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return e is not (FileNotFoundException or DirectoryNotFoundException);
        }

        try
        {
            using (file)
                return IsWhole(file);
        }
        catch (IOException)
        {
            return false;
        }
    }

    private static byte[] Read(Stream file, long position, int count)
    {
        byte[] bytes = new byte[count];
        file.Position = position;
        file.ReadExactly(bytes);
        return bytes;
    }

    private static uint ChecksumOfSamples(Stream file, long end)
    {
        var crc = new Crc32();
        for (int i = 1; i <= Samples; i++)
            crc.Append(Read(file, end * i / (Samples + 1), (int)Math.Min(SampleBytes, end / (Samples + 1))));
        return crc.GetCurrentHashAsUInt32();
    }

    private static uint ChecksumOfAll(Stream file, long end)
    {
        var crc = new Crc32();
        byte[] buffer = new byte[Math.Min(end, 1 << 18)];
        for (file.Position = 0; file.Position < end;)
        {
            var block = buffer.AsSpan(0, (int)Math.Min(buffer.Length, end - file.Position));
            file.ReadExactly(block);
            crc.Append(block);
        }

        return crc.GetCurrentHashAsUInt32();
    }

    /// <summary>Whether an object's header matches the checksum that HDF5 gives it. One of the oldest kind has none.</summary>
    private static bool IsSoundHeader(Stream file, long address)
    {
        byte[] start = Read(file, address, 6);
        if (!start.AsSpan().StartsWith("OHDR"u8))
            return start[0] == 1;

        // The flags tell whether times and limits come before the size of the messages, and how wide that is.
        int flags = start[5], prefix = 6 + ((flags & 0x20) / 2) + ((flags & 0x10) / 4), width = 1 << (flags & 3);
        long size = BitConverter.ToInt64([.. Read(file, address + prefix, width), .. new byte[7]]);
        if (size is < 0 or > 1 << 28)
            return false;
        byte[] header = Read(file, address, prefix + width + (int)size + sizeof(uint));
        return header.AsSpan().SequenceEqual(Hdf5Encoding.WithChecksum(header[..^sizeof(uint)]));
    }

    /// <summary>Whether the datasets' headers and the texts can be read, which lie between the arrays in a released file.</summary>
    private static bool Opens(Stream stream)
    {
        try
        {
            stream.Position = 0;
            using var file = H5File.Open(new BufferedStream(stream), leaveOpen: true);
            return StoredArrays.Of(file).ToList().Count > 0 && file.Attribute("id").Read<string>() is not "";
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            // PureHDF reports a damaged file with plain Exception, among others.
            return false;
        }
    }

    private bool IsWhole(Stream file)
    {
        byte[] superblock = Read(file, 0, Hdf5Encoding.SuperblockBytes);
        if (!superblock.AsSpan().StartsWith(Hdf5Encoding.Signature))
            return false;

        // A tool such as h5repack may have rewritten the file with the oldest superblock, which has the end elsewhere.
        long length = file.Length, end = BitConverter.ToInt64(superblock, superblock[8] == 0 ? 40 : 28);
        if (superblock[8] < 2)
            return length >= end;
        long root = BitConverter.ToInt64(superblock, 36);
        if (root <= 0 || end <= root || length < end)
            return false;
        if (length != end + TrailerBytes)
            return IsSoundHeader(file, root) && (!Spend(Math.Max(length, WalkBytes)) || Opens(file));

        byte[] trailer = Read(file, end, TrailerBytes);
        return Spend(length)
            ? ChecksumOfAll(file, end) == BitConverter.ToUInt32(trailer, 0)
            : ChecksumOfSamples(file, end) == BitConverter.ToUInt32(trailer, sizeof(uint));
    }

    private bool Spend(long bytes) => Interlocked.Add(ref _spent, bytes) <= budget;
}
