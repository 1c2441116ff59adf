using System.Runtime.InteropServices;
using Tpsc.Actors.Hdf5;
using Tpsc.Physics;
using Tpsc.Physics.Naming;

namespace Tpsc.Actors.Fields;

/// <summary>
/// A point's HDF5 file: the arrays of all its analyses, its hoppings and its parameters. The bytes depend on the point alone,
/// so two runs can be compared by them.
/// Users keep these files: add to the layout, and rename nothing.
/// </summary>
internal static class FieldsFile
{
    /// <summary>Raised only by a change that a reader of the earlier files would misread.</summary>
    public const int FormatVersion = 1;

    /// <summary>Writes the file of a result that has its arrays to an empty stream that can seek and read, and leaves it open.</summary>
    public static void Write(Stream stream, SweepEntry entry) => Write(stream, entry, ArraysOf(entry.Result));

    /// <summary>Writes the file with these arrays. Of two with one name, the first counts.</summary>
    public static void Write(Stream stream, SweepEntry entry, IEnumerable<Hdf5Dataset> arrays)
    {
        Hdf5Writer.Write(stream, ModelOf(entry.Point.Lattice).Concat(arrays).DistinctBy(array => array.Path), Attributes(entry));
        FieldsCheck.AppendChecksums(stream);
    }

    public static IEnumerable<Hdf5Dataset> ArraysOf(PointResult result) =>
        from array in result.Attachments.SelectMany(attachment => attachment.Arrays)
        where array.Texts.Count + array.Complexes.Length + array.Reals.Length > 0
        select new Hdf5Dataset(array.Name, array.Axes, () => ValuesOf(array));

    private static object ValuesOf(NamedArray array) => array switch
    {
        { Texts.Count: > 0 } => array.Texts.ToArray(),
        { Complexes.IsEmpty: false } => (object)array.Complexes,
        _ => array.Reals,
    };

    /// <summary>The parameters, and each result that is a number, a text or a vector.</summary>
    private static List<KeyValuePair<string, object>> Attributes(SweepEntry entry)
    {
        var values = entry.Result.Values.With("seconds", null).With(PointKeys.AttributesOf(entry.Point)).With(NamedValues.Of(
            ("format_version", FormatVersion),
            ("id", entry.Id),
            ("n_orbitals", entry.Point.Lattice.Orbitals),
            ("warnings", string.Join(';', entry.Result.Warnings))));
        return values
            .Where(pair => pair.Value is double or int or string or IReadOnlyList<double> { Count: > 0 })
            .OrderBy(pair => pair.Key, StringComparer.Ordinal)
            .ToList();
    }

    private static Hdf5Dataset[] ModelOf(Lattice lattice)
    {
        var hoppings = lattice.Hoppings;
        (string, int) term = ("term", hoppings.Count), axis = ("lattice_axis", 3);
        return
        [
            new("hopping_R", [term, axis], () => hoppings.SelectMany(h => (int[])[h.R1, h.R2, h.R3]).ToArray()),
            new("hopping_h", [term], () => new ReadOnlyMemory<double>([.. hoppings.Select(h => h.Energy)])),
            new("hopping_orbitals", [term, ("end", 2)], () => hoppings.SelectMany(h => (int[])[h.From + 1, h.To + 1]).ToArray()),
            new("cell", [axis, ("xyz", 3)], () => new ReadOnlyMemory<double>([.. lattice.Cell.Rows])),
        ];
    }

    /// <summary>A complex number as PureHDF reads it from the file.</summary>
    [StructLayout(LayoutKind.Sequential)]
    internal struct ComplexPair
    {
        public double r, i;
    }
}
