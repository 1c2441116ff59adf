using System.Buffers.Binary;
using System.Numerics;
using Tpsc.Actors.Journal;
using Tpsc.Actors.Planning;

namespace Tpsc.Actors.Serialization;

/// <summary>
/// The journal's events. A manifest's layout never changes: a new layout takes a new manifest, and the old one stays
/// readable. Each event ends in a checksum, because a flipped bit would otherwise be a wrong number.
/// </summary>
internal static class EventCodec
{
    /// <summary>The number under which Akka knows the serializer; it is stored in every row.</summary>
    public const int SerializerId = 7437;

    private const string PlanManifest = "plan/1", ResultsManifest = "results/1";

    public static bool Knows(string manifest) => manifest is PlanManifest or ResultsManifest;

    public static string ManifestOf(ISweepEvent happened) => happened is SweepPlanned ? PlanManifest : ResultsManifest;

    public static byte[] Encode(ISweepEvent happened)
    {
        byte[] bytes = Binary.Encode(writer =>
        {
            if (happened is SweepPlanned { Plan: var plan })
            {
                writer.Write(plan.Name);
                writer.WritePoints(plan.Points);
            }
            else
            {
                writer.WriteList(((PointsStored)happened).Results, WriteStoredResult);
            }

            writer.Write(0u);
        });
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(^sizeof(uint)), Checksum(bytes.AsSpan(..^sizeof(uint))));
        return bytes;
    }

    /// <exception cref="InvalidDataException">The event is damaged.</exception>
    public static ISweepEvent Decode(string manifest, byte[] bytes)
    {
        int length = bytes.Length - sizeof(uint);
        if (length < 0 || Checksum(bytes.AsSpan(0, length)) != BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(length)))
            throw new InvalidDataException("The checksum does not match.");
        return Binary.Decode<ISweepEvent>(new(bytes, 0, length), reader => manifest switch
        {
            PlanManifest => new SweepPlanned(new Plan(reader.ReadString(), [.. reader.ReadPoints()])),
            ResultsManifest => new PointsStored([.. reader.ReadList(r => new StoredResult(r.ReadId(), r.Read7BitEncodedInt(), r.ReadResult()))]),
            _ => throw new InvalidDataException($"The event '{manifest}' is unknown."),
        });
    }

    private static void WriteStoredResult(BinaryWriter writer, StoredResult stored)
    {
        writer.WriteId(stored.Id);
        writer.Write7BitEncodedInt(stored.Revision);
        writer.WriteResult(stored.Result);
    }

    /// <summary>CRC-32C.</summary>
    private static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        uint crc = uint.MaxValue;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        foreach (byte last in bytes)
            crc = BitOperations.Crc32C(crc, last);
        return ~crc;
    }
}
