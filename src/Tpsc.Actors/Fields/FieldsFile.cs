using System.Numerics;
using System.Runtime.InteropServices;
using PureHDF;
using PureHDF.Selections;
using Tpsc.Actors.Planning;

namespace Tpsc.Actors.Fields;

/// <summary>
/// A point's arrays as an HDF5 file, with their axes and the point's parameters. An array has the shape
/// [frequency, k1, k2, …] or [k1, k2, …]. The bytes depend on the point alone, so two runs can be compared by them.
/// Users keep these files: add to the layout, and rename nothing.
/// </summary>
internal static class FieldsFile
{
    public const int FormatVersion = 1;

    /// <summary>Writes the file to an empty stream that can seek and read, and leaves it open.</summary>
    public static void Write(Stream stream, SweepEntry entry)
    {
        var fields = entry.Result.Fields ?? throw new ArgumentException($"The point {entry.Id} has no arrays.", nameof(entry));
        var point = entry.Point;
        ulong[] zone = [.. fields.Shape.Select(side => (ulong)side)], spectrum = [(ulong)fields.Frequencies, .. zone];
        var file = new H5File { Attributes = Parameters(entry) };

        for (int axis = 0; axis < zone.Length; axis++)
        {
            int side = fields.Shape[axis];
            file[$"k{axis + 1}"] = Axis(side, m => 2.0 * m / side);
        }

        file["nu"] = Axis(fields.Frequencies, m => 2 * m * Math.PI * point.T);
        file["omega"] = Axis(fields.Frequencies, m => ((2 * m) + 1) * Math.PI * point.T);
        file["hopping_R"] = new H5Dataset<int[]>(
            [.. point.Lattice.Hoppings.SelectMany(h => (int[])[h.R1, h.R2, h.R3])], fileDims: [(ulong)point.Lattice.Hoppings.Count, 3]);
        file["hopping_h"] = point.Lattice.Hoppings.Select(h => h.Energy).ToArray();

        Action<H5NativeWriter>[] arrays =
        [
            Declare<double, double>(file, "chi0", fields.Chi0, spectrum),
            Declare<double, double>(file, "chi_sp", fields.ChiSp, spectrum),
            Declare<double, double>(file, "chi_ch", fields.ChiCh, spectrum),
            Declare<double, double>(file, "S", fields.S, zone),
            Declare<Complex, ComplexPair>(file, "sigma", fields.Sigma, spectrum),
            Declare<Complex, ComplexPair>(file, "G", fields.G, spectrum),
            Declare<double, double>(file, "n_k", fields.Occupation, zone),
            Declare<double, double>(file, "A0", fields.A0, zone),
        ];
        Hdf5Faults.Unwrap(() =>
        {
            using var writer = file.BeginWrite(stream);
            foreach (var write in arrays)
                write(writer);
        });
    }

    private static Dictionary<string, object> Parameters(SweepEntry entry)
    {
        var (point, result) = (entry.Point, entry.Result);
        Dictionary<string, object?> values = new()
        {
            ["format_version"] = FormatVersion,
            ["id"] = entry.Id,
            ["method"] = point.Method.Name(),
            ["lattice"] = point.Lattice.Name,
            ["t"] = point.Lattice.T,
            ["tp"] = point.Lattice.Tp,
            ["tpp"] = point.Lattice.Tpp,
            ["nk"] = point.Mesh.ToString(),
            ["U"] = point.U,
            ["n"] = point.N,
            ["T"] = point.T,
            ["beta"] = 1 / point.T,
            ["tol"] = point.Tolerance,
            ["warnings"] = string.Join(';', result.Warnings),
            ["mu0"] = result.Mu0,
            ["mu"] = result.Mu,
            ["Usp"] = result.Usp,
            ["Uch"] = result.Uch,
            ["docc"] = result.Docc,
            ["Q"] = result.Q?.ToArray(),
            ["ln_xi"] = result.LnXi,
        };
        return values.Where(pair => pair.Value is not null).ToDictionary(pair => pair.Key, pair => pair.Value!);
    }

    private static double[] Axis(int count, Func<int, double> value) => [.. Enumerable.Range(0, count).Select(value)];

    /// <summary>
    /// Adds a dataset unless the array is empty, and returns the step that fills it. That goes slice by slice along the
    /// first axis, so no whole array is copied, and one may pass the 2 GB that the library can write at once.
    /// </summary>
    private static Action<H5NativeWriter> Declare<T, TStored>(H5File file, string name, ReadOnlyMemory<T> values, ulong[] shape)
        where T : struct
        where TStored : struct
    {
        if (values.IsEmpty)
            return _ => { };
        var dataset = new H5Dataset<TStored[]>(shape);
        file[name] = dataset;
        return writer =>
        {
            int slices = shape.Length > 1 ? (int)shape[0] : 1;
            var slice = new TStored[values.Length / slices];
            ulong[] start = new ulong[shape.Length], size = [shape[0] / (ulong)slices, .. shape[1..]];
            for (int i = 0; i < slices; i++)
            {
                MemoryMarshal.Cast<T, TStored>(values.Span.Slice(i * slice.Length, slice.Length)).CopyTo(slice);
                start[0] = (ulong)i;
                writer.Write(dataset, slice, fileSelection: new HyperslabSelection(shape.Length, start, size));
            }
        };
    }

    /// <summary>The compound type that h5py reads as complex128.</summary>
    [StructLayout(LayoutKind.Sequential)]
    internal struct ComplexPair
    {
        public double r, i;
    }
}
