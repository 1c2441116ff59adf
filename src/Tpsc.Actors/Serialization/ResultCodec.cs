using Tpsc.Physics;

namespace Tpsc.Actors.Serialization;

/// <summary>A point's result, bit for bit. Its arrays go to a file of their own.</summary>
internal static class ResultCodec
{
    private static readonly PointStatus[] Statuses =
        [PointStatus.Ok, PointStatus.Unstable, PointStatus.Ordered, PointStatus.Unconverged, PointStatus.Failed];

    public static void WriteResult(this BinaryWriter writer, PointResult result)
    {
        writer.WriteChoice(Statuses, result.Status);
        if (writer.WritePresence(result.Message is not null))
            writer.Write(result.Message!);
        writer.WriteList(result.Warnings, (w, warning) => w.Write(warning));
        writer.WriteOptional(result.Mu0);
        writer.WriteOptional(result.Uc);
        writer.WriteOptional(result.Usp);
        writer.WriteOptional(result.Uch);
        writer.WriteOptional(result.Docc);
        writer.WriteOptional(result.Delta);
        writer.WriteOptional(result.ChiSpQ);
        writer.WriteOptional(result.ChiSp0);
        writer.WriteOptional(result.ChiCh0);
        writer.WriteOptional(result.SQ);
        writer.WriteOptional(result.BetaSQ);
        writer.WriteOptional(result.Xi);
        writer.WriteOptional(result.LnXi);
        writer.WriteOptional(result.Mu);
        writer.WriteOptional(result.TrSigmaG0);
        writer.WriteOptional(result.TrSigmaG);
        writer.WriteOptional(result.EKin);
        writer.WriteOptional(result.Error);
        if (writer.WritePresence(result.Q is not null))
            writer.WriteVector(result.Q!);
        if (writer.WritePresence(result.Probes is not null))
            writer.WriteList(result.Probes!, WriteProbe);
        if (writer.WritePresence(result.Iterations.HasValue))
            writer.Write7BitEncodedInt(result.Iterations.GetValueOrDefault());
        if (writer.WritePresence(result.MeshUsed.HasValue))
            writer.WriteMesh(result.MeshUsed.GetValueOrDefault());
        writer.Write(result.Seconds);
    }

    public static PointResult ReadResult(this BinaryReader reader) => new()
    {
        Status = reader.ReadChoice(Statuses),
        Message = reader.ReadBoolean() ? reader.ReadString() : null,
        Warnings = reader.ReadList(r => r.ReadString()),
        Mu0 = reader.ReadOptional(),
        Uc = reader.ReadOptional(),
        Usp = reader.ReadOptional(),
        Uch = reader.ReadOptional(),
        Docc = reader.ReadOptional(),
        Delta = reader.ReadOptional(),
        ChiSpQ = reader.ReadOptional(),
        ChiSp0 = reader.ReadOptional(),
        ChiCh0 = reader.ReadOptional(),
        SQ = reader.ReadOptional(),
        BetaSQ = reader.ReadOptional(),
        Xi = reader.ReadOptional(),
        LnXi = reader.ReadOptional(),
        Mu = reader.ReadOptional(),
        TrSigmaG0 = reader.ReadOptional(),
        TrSigmaG = reader.ReadOptional(),
        EKin = reader.ReadOptional(),
        Error = reader.ReadOptional(),
        Q = reader.ReadBoolean() ? reader.ReadVector() : null,
        Probes = reader.ReadBoolean() ? reader.ReadList(ReadProbe) : null,
        Iterations = reader.ReadBoolean() ? reader.Read7BitEncodedInt() : null,
        MeshUsed = reader.ReadBoolean() ? reader.ReadMesh() : null,
        Seconds = reader.ReadDouble(),
    };

    private static void WriteProbe(BinaryWriter writer, ProbeResult probe)
    {
        writer.WriteVector(probe.K);
        writer.Write(probe.SigmaW0.Real);
        writer.Write(probe.SigmaW0.Imaginary);
        writer.Write(probe.SigmaW1.Real);
        writer.Write(probe.SigmaW1.Imaginary);
        writer.Write(probe.A0);
    }

    private static ProbeResult ReadProbe(BinaryReader reader) => new()
    {
        K = reader.ReadVector(),
        SigmaW0 = new(reader.ReadDouble(), reader.ReadDouble()),
        SigmaW1 = new(reader.ReadDouble(), reader.ReadDouble()),
        A0 = reader.ReadDouble(),
    };
}
