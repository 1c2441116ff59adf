using System.Numerics;
using System.Runtime.InteropServices;
using static Tpsc.Actors.Hdf5.Hdf5Encoding;

namespace Tpsc.Actors.Hdf5;

/// <summary>
/// Writes an HDF5 file that is a netCDF-4 file too: every axis is a dimension scale, so that xarray finds its name.
/// PureHDF, which reads our files, can write neither the texts of fixed length that mark a scale beside texts of
/// variable length, nor the named type without which netCDF before 4.9.3 skips a complex dataset.
/// </summary>
/// <remarks>
/// The file holds the superblock, the datasets' elements, the values of variable length, and the headers with the
/// root's last. Headers refer to each other, so they are encoded once to find their places and once more to write them.
/// </remarks>
internal sealed class Hdf5Writer
{
    /// <summary>How the attribute <c>NAME</c> starts for an axis without coordinates. netCDF fixes the words.</summary>
    public const string BareAxis = "This is a netCDF dimension but not a netCDF variable.";

    /// <summary>The name under which netCDF's tools look for complex numbers.</summary>
    private const string ComplexTypeName = "_PFNC_DOUBLE_COMPLEX_TYPE";

    private const int BlockElements = 1 << 20;

    private readonly Stream _stream;
    private readonly Dictionary<string, Written> _datasets = [];
    private readonly Dictionary<string, long> _addresses = [];

    private Hdf5Writer(Stream stream) => _stream = stream;

    /// <summary>Writes the file to an empty stream that can seek, and leaves it open at its end.</summary>
    /// <param name="attributes">The root's: integers, doubles, texts and lists of doubles.</param>
    public static void Write(Stream stream, IEnumerable<Hdf5Dataset> datasets, IReadOnlyList<KeyValuePair<string, object>> attributes)
    {
        var writer = new Hdf5Writer(stream);
        stream.Write(new byte[SuperblockBytes]);
        foreach (var dataset in datasets)
            writer._datasets.Add(dataset.Path, writer.WriteElements(dataset));
        foreach (var written in writer._datasets.Values.Where(written => !written.Dataset.IsCoordinate).ToList())
            written.Scales.AddRange(written.Dataset.Axes.Select(axis => writer.ScaleOf(written.Dataset.Group, axis)));
        writer.WriteHeaders(attributes);
    }

    private static string Join(string group, string name) => group is "" ? name : $"{group}/{name}";

    private static byte[] RootAttribute(string name, object value, GlobalHeap heap) => value switch
    {
        int integer => Attribute(name, IntType, [], Bytes(integer)),
        double number => Attribute(name, DoubleType, [], BitConverter.GetBytes(number)),
        string text => Attribute(name, TextType, [], heap.Add(text)),
        IReadOnlyList<double> list => Attribute(name, DoubleType, [list.Count], list.SelectMany(BitConverter.GetBytes)),
        _ => throw new ArgumentException($"The attribute {name} is a {value.GetType().Name}.", nameof(value)),
    };

    private Written WriteElements(Hdf5Dataset dataset)
    {
        return dataset.Values() switch
        {
            ReadOnlyMemory<double> reals => Append(DoubleType, reals.Span),
            ReadOnlyMemory<Complex> complexes => Append(ComplexType, complexes.Span),
            int[] integers => Append<int>(IntType, integers),
            string[] texts => Append<UInt128>(TextType, InHeap(texts)),
            var other => throw new ArgumentException($"{dataset.Path} is a {other.GetType().Name}.", nameof(dataset)),
        };

        UInt128[] InHeap(string[] texts)
        {
            var heap = new GlobalHeap(_stream);
            var places = Array.ConvertAll(texts, text => MemoryMarshal.Read<UInt128>(heap.Add(text)));
            heap.Flush();
            return places;
        }

        Written Append<T>(byte[] type, ReadOnlySpan<T> values)
            where T : struct
        {
            if (dataset.Axes.Aggregate(1L, (count, axis) => count * axis.Length) != values.Length)
                throw new ArgumentException($"The {values.Length} values of {dataset.Path} do not fill its axes.", nameof(dataset));
            long start = values.IsEmpty ? Nowhere : _stream.Position;

            // A span of bytes ends at 2 GB, and an array may not.
            for (; !values.IsEmpty; values = values[Math.Min(values.Length, BlockElements)..])
                _stream.Write(MemoryMarshal.AsBytes(values[..Math.Min(values.Length, BlockElements)]));
            return new(dataset, type, start);
        }
    }

    /// <summary>The path of an axis's scale: its coordinate, or else a dataset without elements that is made for it.</summary>
    private string ScaleOf(string group, (string Name, int Length) axis)
    {
        string path = Join(group, axis.Name);
        _datasets.TryAdd(path, new(new(path, [axis], Array.Empty<int>), IntType, Nowhere) { IsBareAxis = true });
        return _datasets[path].Dataset is { IsCoordinate: true } scale && scale.Axes[0] == axis
            ? path
            : ScaleOf(group, (axis.Name + "_", axis.Length));
    }

    private void WriteHeaders(IReadOnlyList<KeyValuePair<string, object>> attributes)
    {
        using var trial = new MemoryStream();
        var headers = Headers(attributes, trial);
        long end = _stream.Position + trial.Length;
        foreach (var (path, header) in headers)
            (_addresses[path], end) = (end, end + header.Length);

        foreach (var (_, header) in Headers(attributes, _stream))
            _stream.Write(header);
        _stream.Position = 0;
        _stream.Write(Superblock(end, _addresses[""]));
        _stream.Position = end;
    }

    /// <summary>Every object's header. Their values of variable length are appended to the stream.</summary>
    private List<(string Path, byte[] Header)> Headers(IReadOnlyList<KeyValuePair<string, object>> attributes, Stream heapStream)
    {
        var heap = new GlobalHeap(heapStream);
        List<(string Path, byte[] Header)> headers = [];

        // netCDF must meet the type before any dataset that has it.
        if (_datasets.Values.Any(written => written.Type == ComplexType))
            headers.Add((ComplexTypeName, TypeHeader(ComplexType)));
        foreach (var (path, written) in _datasets.OrderBy(pair => pair.Key, StringComparer.Ordinal))
            headers.Add((path, DatasetHeader(written.Type, written.Shape, written.Address, AttributesOf(written, heap))));

        var groups = _datasets.Keys.SelectMany(path => Enumerable.Range(0, path.Length).Where(i => path[i] == '/').Select(i => path[..i]));
        foreach (string group in groups.Append("").Distinct().OrderByDescending(group => group.Length))
        {
            string prefix = Join(group, "");
            var links = headers.Where(child => child.Path.StartsWith(prefix, StringComparison.Ordinal) && child.Path.IndexOf('/', prefix.Length) < 0)
                .Select(child => (child.Path[prefix.Length..], _addresses.GetValueOrDefault(child.Path)));
            headers.Add((group,
                GroupHeader([.. links], group is "" ? attributes.Select(pair => RootAttribute(pair.Key, pair.Value, heap)) : [])));
        }

        heap.Flush();
        return headers;
    }

    /// <summary>Our own list of the axes' names, and the attributes of the HDF5 Dimension Scale Specification.</summary>
    private IEnumerable<byte[]> AttributesOf(Written written, GlobalHeap heap)
    {
        var (dataset, scales) = (written.Dataset, written.Scales);
        yield return Attribute("axes", TextType, [dataset.Axes.Length], dataset.Axes.SelectMany(axis => heap.Add(axis.Name)));
        if (scales.Count > 0)
            yield return Attribute("DIMENSION_LIST", ScalesType, [scales.Count],
                scales.SelectMany(scale => heap.Add(ReferenceTo(scale), 1)));
        if (!dataset.IsCoordinate)
            yield break;

        yield return FixedTextAttribute("CLASS", "DIMENSION_SCALE");
        yield return FixedTextAttribute("NAME", written.IsBareAxis ? FormattableString.Invariant($"{BareAxis}{written.Shape[0],10}") : dataset.Name);
        byte[][] users =
        [
            .. from user in _datasets
               from axis in user.Value.Scales.Index()
               where axis.Item == dataset.Path
               select (byte[])[.. ReferenceTo(user.Key), .. Bytes(axis.Index)],
        ];

        // A header's message holds 64 kB, which an export with very many probes would pass. Readers do without this list.
        if (users.Length is > 0 and < 5000)
            yield return Attribute("REFERENCE_LIST", ScaleUserType, [users.Length], users.SelectMany(user => user));
    }

    private byte[] ReferenceTo(string path) => Bytes(_addresses.GetValueOrDefault(path));

    /// <summary>A dataset whose elements are in the file.</summary>
    private sealed record Written(Hdf5Dataset Dataset, byte[] Type, long Address)
    {
        public bool IsBareAxis { get; init; }

        /// <summary>The path of each axis's scale. A scale has none itself.</summary>
        public List<string> Scales { get; } = [];

        public int[] Shape => Array.ConvertAll(Dataset.Axes, axis => axis.Length);
    }
}
