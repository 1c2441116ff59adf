using System.Numerics;
using System.Runtime.InteropServices;
using PureHDF;
using Tpsc.Physics;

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

        Add(file, "chi0", fields.Chi0, spectrum);
        Add(file, "chi_sp", fields.ChiSp, spectrum);
        Add(file, "chi_ch", fields.ChiCh, spectrum);
        Add(file, "S", fields.S, zone);
        Add(file, "sigma", AsPairs(fields.Sigma), spectrum);
        Add(file, "G", AsPairs(fields.G), spectrum);
        Add(file, "n_k", fields.Occupation, zone);
        Add(file, "A0", fields.A0, zone);
        file.Write(stream);
    }

    private static Dictionary<string, object> Parameters(SweepEntry entry)
    {
        var (point, result) = (entry.Point, entry.Result);
        Dictionary<string, object?> values = new()
        {
            ["format_version"] = FormatVersion,
            ["id"] = entry.Id,
            ["method"] = point.Method switch { Method.Rpa => "rpa", Method.TpscPlus => "tpsc+", _ => "tpsc" },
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

    private static void Add<T>(H5File file, string name, ReadOnlyMemory<T> values, ulong[] shape)
    {
        if (!values.IsEmpty)
            file[name] = new H5Dataset<Memory<T>>(MemoryMarshal.AsMemory(values), fileDims: shape);
    }

    private static ReadOnlyMemory<ComplexPair> AsPairs(ReadOnlyMemory<Complex> values) => MemoryMarshal.Cast<Complex, ComplexPair>(values.Span).ToArray();

    /// <summary>The compound type that h5py reads as complex128.</summary>
    [StructLayout(LayoutKind.Sequential)]
    internal struct ComplexPair
    {
        public double r, i;
    }
}
