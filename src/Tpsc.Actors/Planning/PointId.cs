using System.Runtime.CompilerServices;
using System.Text;
using Tpsc.Physics;
using Tpsc.Physics.Naming;

namespace Tpsc.Actors.Planning;

/// <summary>
/// A point's identity: a hash of all that decides its result. Journals store it, so the bytes hashed here are part
/// of the journal format. A new entry of <see cref="PointKeys"/> is hashed without a change to this file.
/// </summary>
internal static class PointId
{
    public const int Bytes = 10;

    private static readonly ConditionalWeakTable<Lattice, byte[]> LatticeHashes = [], HoppingHashes = [];

    // The first ten keys have fixed places in the hash. Each other one follows by name, where it is not at its default.
    private static readonly PointKey[] KeysHashedByName =
    [
        .. PointKeys.All
            .ExceptBy(
                ["lattice", "method", "nk", "U", "n", "T", "tol", "docc", "frequencies", "probes"], key => key.Name)
            .OrderBy(key => key.Name, StringComparer.Ordinal),
    ];

    /// <summary>Twenty hexadecimal digits behind a letter, so that no spreadsheet takes an id for a number.</summary>
    public static string Of(Point point) => FromBytes(Hash(writer =>
    {
        var traits = point.Traits;
        writer.Write(LatticeHashes.GetValue(point.Lattice, HashLattice));
        writer.Write(traits.Name);
        foreach (int side in point.Mesh.IsInfinite ? [0, 0, 0] : point.Mesh.SidesOn(point.Lattice)!)
            writer.Write(side);
        foreach (double number in (ReadOnlySpan<double>)[point.U, point.N, point.T, point.Tolerance])
            Write(writer, number);
        writer.Write(traits.HasSelfEnergy ? point.Docc ?? 0 : 0);
        writer.Write(point.FieldFrequencies);
        Write(writer, traits.HasSelfEnergy || point.RealFrequencies.Count > 0 ? point.Probes : []);
        foreach (var key in KeysHashedByName)
        {
            if (key.Effective(point) is { } value)
            {
                writer.Write(key.Name);
                Write(writer, value);
            }
        }
    }).AsSpan(0, Bytes));

    /// <summary>
    /// Whether a result's probes hold curves. Beside fields, asking for them leaves the id as it was before there were
    /// any, so a stored result with the right id may still lack them.
    /// </summary>
    public static bool HasProbeCurves(PointResult result) =>
        result.Values.List<NamedValues>("probes") is [var first, ..] && first["sigma_re"] is not null;

    /// <summary>A short name for a list of hoppings, whatever their cell.</summary>
    public static string Of(Lattice lattice) =>
        "h" + Convert.ToHexStringLower(HoppingHashes.GetValue(lattice, HashHoppings), 0, 5);

    /// <summary>An id is stored as the bytes of its hash, so whatever is read back is safe as a file's name.</summary>
    public static byte[] ToBytes(string id) => Convert.FromHexString(id.AsSpan(1));

    public static string FromBytes(ReadOnlySpan<byte> hash) => hash.Length == Bytes
        ? "p" + Convert.ToHexStringLower(hash)
        : throw new InvalidDataException($"an id of {hash.Length} bytes");

    private static byte[] HashLattice(Lattice lattice)
    {
        // A named lattice has its own cell. Another's changes no result if it is orthonormal where electrons move.
        byte[] hoppings = HoppingHashes.GetValue(lattice, HashHoppings);
        int[] axes = [.. Enumerable.Range(0, 3).Where(lattice.HasHoppingAlong)];
        if (lattice.T is not null || axes.All(a => axes.All(b => lattice.Metric(a, b) == (a == b ? 1 : 0))))
            return hoppings;
        return Hash(writer =>
        {
            writer.Write(hoppings);
            Write(writer, lattice.Cell.Rows);
        });
    }

    private static byte[] HashHoppings(Lattice lattice) => Hash(writer =>
    {
        writer.Write(lattice.Orbitals == 1 ? lattice.Name : $"{lattice.Name}/{lattice.Orbitals}");
        foreach (var h in lattice.Terms)
        {
            writer.Write(h.R1);
            writer.Write(h.R2);
            writer.Write(h.R3);
            writer.Write(h.Energy);
            if (lattice.Orbitals > 1)
            {
                writer.Write(h.From);
                writer.Write(h.To);
            }
        }
    });

    private static void Write(BinaryWriter writer, object value)
    {
        switch (value)
        {
            case double number:
                // Adding zero turns −0 into 0.
                writer.Write(number + 0.0);
                break;
            case string text:
                writer.Write(text);
                break;
            case IReadOnlyList<double> numbers:
                writer.Write(numbers.Count);
                for (int i = 0; i < numbers.Count; i++)
                    writer.Write(numbers[i] + 0.0);
                break;
            case IReadOnlyList<object> items:
                writer.Write(items.Count);
                foreach (object item in items)
                    Write(writer, item);
                break;
            default:
                throw new ArgumentException($"A {value.GetType().Name} cannot be part of an id.", nameof(value));
        }
    }

    private static byte[] Hash(Action<BinaryWriter> write)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream, Encoding.UTF8);
        write(writer);
        return Sha256.Hash(stream.GetBuffer().AsSpan(0, (int)stream.Length));
    }
}
