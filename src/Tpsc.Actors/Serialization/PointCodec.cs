using Tpsc.Actors.Planning;
using Tpsc.Physics;
using Probes = System.Collections.Generic.IReadOnlyList<System.Collections.Generic.IReadOnlyList<double>>;

namespace Tpsc.Actors.Serialization;

/// <summary>Lists of points. Each lattice, with all its hoppings, and each list of probes is written once.</summary>
internal static class PointCodec
{
    private static readonly Method[] Methods = [Method.Tpsc, Method.TpscPlus, Method.Rpa];

    public static void WritePoints(this BinaryWriter writer, IReadOnlyCollection<PlannedPoint> points)
    {
        var lattices = new Dictionary<Lattice, int>();
        var probes = new Dictionary<Probes, int>();
        writer.WriteList(points, (w, planned) =>
        {
            var point = planned.Point;
            w.WriteId(planned.Id);
            w.WriteShared(lattices, point.Lattice, WriteLattice);
            w.WriteShared(probes, point.Probes.Count == 0 ? [] : point.Probes, (w, list) => w.WriteList(list, Binary.WriteVector));
            w.WriteChoice(Methods, point.Method);
            w.WriteMesh(point.Mesh);
            w.Write(point.U);
            w.Write(point.N);
            w.Write(point.T);
            w.Write(point.Tolerance);
            w.WriteOptional(point.Docc);
            w.Write7BitEncodedInt(point.FieldFrequencies);
        });
    }

    public static PlannedPoint[] ReadPoints(this BinaryReader reader)
    {
        List<Lattice> lattices = [];
        List<Probes> probes = [];
        return reader.ReadList(r => new PlannedPoint(r.ReadId(), new Point
        {
            Lattice = r.ReadShared(lattices, ReadLattice),
            Probes = r.ReadShared(probes, r => r.ReadList(Binary.ReadVector)),
            Method = r.ReadChoice(Methods),
            Mesh = r.ReadMesh(),
            U = r.ReadDouble(),
            N = r.ReadDouble(),
            T = r.ReadDouble(),
            Tolerance = r.ReadDouble(),
            Docc = r.ReadOptional(),
            FieldFrequencies = r.Read7BitEncodedInt(),
        }));
    }

    public static void WriteMesh(this BinaryWriter writer, Mesh mesh) => writer.WriteList(mesh.Sides, (w, side) => w.Write7BitEncodedInt(side));

    public static Mesh ReadMesh(this BinaryReader reader) =>
        reader.ReadList(r => r.Read7BitEncodedInt()) is { Length: > 0 } sides ? Mesh.Of(sides) : Mesh.Infinite;

    private static void WriteLattice(BinaryWriter writer, Lattice lattice)
    {
        writer.Write(lattice.Name);
        if (lattice.T is { } t)
        {
            writer.Write(t);
            writer.Write(lattice.Tp ?? 0);
            writer.Write(lattice.Tpp ?? 0);
            return;
        }

        writer.WriteList(lattice.Hoppings, (w, hopping) =>
        {
            w.Write(hopping.R1);
            w.Write(hopping.R2);
            w.Write(hopping.R3);
            w.Write(hopping.Energy);
        });
    }

    private static Lattice ReadLattice(BinaryReader reader)
    {
        string name = reader.ReadString();
        if (name == "hr")
            return Lattice.FromHoppings(reader.ReadList(r => new Hopping(r.ReadInt32(), r.ReadInt32(), r.ReadInt32(), r.ReadDouble())));
        return Lattice.Named(name, t: reader.ReadDouble(), tp: reader.ReadDouble(), tpp: reader.ReadDouble());
    }

    private static void WriteShared<T>(this BinaryWriter writer, Dictionary<T, int> written, T value, Action<BinaryWriter, T> write)
        where T : notnull
    {
        bool isNew = written.TryAdd(value, written.Count);
        writer.Write7BitEncodedInt(written[value]);
        if (isNew)
            write(writer, value);
    }

    private static T ReadShared<T>(this BinaryReader reader, List<T> known, Func<BinaryReader, T> read)
    {
        int index = reader.Read7BitEncodedInt();
        if (index == known.Count)
            known.Add(read(reader));
        return known[index];
    }
}
