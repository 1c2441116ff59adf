using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using Tpsc.Physics;

namespace Tpsc.Actors.Planning;

/// <summary>
/// A point's identity: a hash of all that decides its result. Journals store it, so the bytes hashed here are part
/// of the journal format. A new input may be appended only where it differs from its default.
/// </summary>
internal static class PointId
{
    private static readonly ConditionalWeakTable<Lattice, byte[]> LatticeHashes = [];

    /// <summary>Twenty hexadecimal digits behind a letter, so that no spreadsheet takes an id for a number.</summary>
    public static string Of(Point point)
    {
        byte[] hash = Hash(writer =>
        {
            bool secondLevel = point.Method != Method.Rpa;
            writer.Write(LatticeHashes.GetValue(point.Lattice, HashLattice));
            writer.Write(point.Method.Name());
            foreach (int side in point.Mesh.IsInfinite ? [0, 0, 0] : point.Mesh.SidesOn(point.Lattice)!)
                writer.Write(side);
            // Adding zero turns −0 into 0.
            writer.Write(point.U + 0.0);
            writer.Write(point.N);
            writer.Write(point.T);
            writer.Write(point.Tolerance);
            writer.Write(secondLevel ? point.Docc ?? 0 : 0);
            writer.Write(point.FieldFrequencies);
            var probes = secondLevel ? point.Probes : [];
            writer.Write(probes.Count);
            foreach (var k in probes)
            {
                writer.Write(k.Count);
                foreach (double component in k)
                    writer.Write(component + 0.0);
            }
        });
        return "p" + Convert.ToHexStringLower(hash, 0, 10);
    }

    /// <summary>A short name for a list of hoppings.</summary>
    public static string Of(Lattice lattice) => "h" + Convert.ToHexStringLower(LatticeHashes.GetValue(lattice, HashLattice), 0, 5);

    private static byte[] HashLattice(Lattice lattice) => Hash(writer =>
    {
        writer.Write(lattice.Name);
        foreach (var h in lattice.Hoppings)
        {
            writer.Write(h.R1);
            writer.Write(h.R2);
            writer.Write(h.R3);
            writer.Write(h.Energy);
        }
    });

    private static byte[] Hash(Action<BinaryWriter> write)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream, Encoding.UTF8);
        write(writer);
        return SHA256.HashData(stream.GetBuffer().AsSpan(0, (int)stream.Length));
    }
}
