using System.Numerics;
using System.Runtime.InteropServices;
using PureHDF;
using Tpsc.Actors.Hdf5;

namespace Tpsc.Actors.Fields;

/// <summary>Reads the datasets of a fields file in the form in which they are written.</summary>
internal static class StoredArrays
{
    /// <summary>The datasets of an open file, without the axes that have no coordinates. Their elements are read when asked for.</summary>
    public static IEnumerable<Hdf5Dataset> Of(IH5Group group, string prefix = "") => group.Children().SelectMany(child => child switch
    {
        IH5Group inner => Of(inner, $"{prefix}{inner.Name}/"),
        IH5Dataset data when !IsBareAxis(data) => [new(prefix + data.Name, AxesOf(data, group), () => ValuesOf(data))],
        _ => [],
    });

    private static bool IsBareAxis(IH5Dataset data) =>
        data.AttributeExists("NAME") && data.Attribute("NAME").Read<string>().StartsWith(Hdf5Writer.BareAxis, StringComparison.Ordinal);

    private static (string, int)[] AxesOf(IH5Dataset data, IH5Group group)
    {
        int[] shape = Array.ConvertAll(data.Space.Dimensions, side => (int)side);
        string[] names = shape.Length == 0 ? []
            : data.AttributeExists("axes") ? data.Attribute("axes").Read<string[]>()
            : UnnamedAxes(data, [.. ((string[])["k1", "k2", "k3"]).Where(group.LinkExists)]);
        return [.. names.Zip(shape)];
    }

    /// <summary>The axes in a file of the first release, which did not name them.</summary>
    private static string[] UnnamedAxes(IH5Dataset data, string[] zone) =>
        data.Name is "k1" or "k2" or "k3" or "nu" or "omega" ? [data.Name]
        : data.Space.Rank == zone.Length ? zone
        : [data.Type.Class == H5DataTypeClass.Compound ? "omega" : "nu", .. zone];

    private static object ValuesOf(IH5Dataset data) => data.Type.Class switch
    {
        H5DataTypeClass.FixedPoint => data.Read<int[]>(),
        H5DataTypeClass.Compound => new ReadOnlyMemory<Complex>(MemoryMarshal.Cast<FieldsFile.ComplexPair, Complex>(data.Read<FieldsFile.ComplexPair[]>()).ToArray()),
        H5DataTypeClass.FloatingPoint => new ReadOnlyMemory<double>(data.Read<double[]>()),
        _ => data.Read<string[]>(),
    };
}
