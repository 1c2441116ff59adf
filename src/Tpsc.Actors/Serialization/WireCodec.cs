using Tpsc.Actors.Clustering;
using Tpsc.Actors.Computing;

namespace Tpsc.Actors.Serialization;

/// <summary>The messages between machines: those that Akka carries, and those that a link carries in their frames.</summary>
internal static class WireCodec
{
    public static string ManifestOf(object message) => message switch
    {
        Hello => "hello",
        TurnedAway => "turned-away",
        Dismissed => "dismissed",
        SweepEnded => "ended",
        Goodbye => "goodbye",
        Frame => "frame",
        Job => "job",
        MoreThreads => "threads",
        PointSolved => "solved",
        PointThrew => "threw",
        PointTimedOut => "timed-out",
        FieldsPiece => "fields",
        _ => throw new ArgumentException($"{message} is not sent between machines.", nameof(message)),
    };

    public static byte[] Encode(object message) => Binary.Encode(writer => Write(writer, message));

    /// <exception cref="InvalidDataException">The bytes are not such a message.</exception>
    public static object Decode(string manifest, byte[] bytes) => Binary.Decode(bytes, reader => Read(reader, manifest));

    /// <summary>A message behind its manifest, for a link.</summary>
    public static byte[] Pack(object message) => Binary.Encode(writer =>
    {
        writer.Write(ManifestOf(message));
        Write(writer, message);
    });

    /// <inheritdoc cref="Decode"/>
    public static object Unpack(byte[] bytes) => Binary.Decode(bytes, reader => Read(reader, reader.ReadString()));

    private static void Write(BinaryWriter writer, object message)
    {
        if (message is PointReport report)
        {
            writer.Write(report.JobId);
            writer.Write(report.Index);
        }

        switch (message)
        {
            case Hello hello:
                writer.Write(hello.Protocol);
                writer.Write(hello.Revision);
                writer.Write(hello.Session);
                writer.Write(hello.IsAdmitted);
                writer.Write(hello.Name);
                writer.Write(hello.Cores);
                writer.Write(hello.Memory);
                break;
            case TurnedAway turnedAway:
                writer.Write(turnedAway.Reason);
                break;
            case Dismissed dismissed:
                writer.Write(dismissed.Session);
                break;
            case Goodbye goodbye:
                writer.Write(goodbye.Session);
                break;
            case Frame frame:
                writer.Write(frame.Session);
                writer.Write(frame.Number);
                writer.Write(frame.Received);
                writer.Write(frame.IsLast);
                writer.WriteBlob(frame.Piece.Span);
                break;
            case Job job:
                writer.Write(job.Id);
                writer.WritePoints(job.Points);
                writer.Write(job.Threads);
                writer.Write(job.Memory);
                writer.Write(job.MemoryLimit);
                if (writer.WritePresence(job.TimeLimit.HasValue))
                    writer.Write(job.TimeLimit.GetValueOrDefault().Ticks);
                break;
            case MoreThreads more:
                writer.Write(more.JobId);
                writer.Write(more.Threads);
                break;
            case PointSolved solved:
                writer.WriteResult(solved.Result);
                break;
            case PointThrew threw:
                writer.Write(threw.Cause);
                break;
            case FieldsPiece piece:
                writer.Write(piece.JobId);
                writer.Write(piece.Index);
                writer.WriteBlob(piece.Bytes);
                break;
        }
    }

    private static object Read(BinaryReader r, string manifest) => manifest switch
    {
        "hello" => new Hello(r.ReadInt32(), r.ReadInt32(), r.ReadInt32(), r.ReadBoolean(), r.ReadString(), r.ReadInt32(), r.ReadInt64()),
        "turned-away" => new TurnedAway(r.ReadString()),
        "dismissed" => new Dismissed(r.ReadInt32()),
        "ended" => new SweepEnded(),
        "goodbye" => new Goodbye(r.ReadInt32()),
        "frame" => new Frame(r.ReadInt32(), r.ReadInt64(), r.ReadInt64(), r.ReadBoolean(), r.ReadBlob()),
        "job" => new Job(r.ReadInt64(), [.. r.ReadPoints()], r.ReadInt32(), r.ReadInt64(), r.ReadInt64(), r.ReadBoolean() ? new TimeSpan(r.ReadInt64()) : null),
        "threads" => new MoreThreads(r.ReadInt64(), r.ReadInt32()),
        "solved" => new PointSolved(r.ReadInt64(), r.ReadInt32(), r.ReadResult()),
        "threw" => new PointThrew(r.ReadInt64(), r.ReadInt32(), r.ReadString()),
        "timed-out" => new PointTimedOut(r.ReadInt64(), r.ReadInt32()),
        "fields" => new FieldsPiece(r.ReadInt64(), r.ReadInt32(), r.ReadBlob()),
        _ => throw new InvalidDataException($"The message '{manifest}' is unknown."),
    };
}
