using System.Collections.Immutable;
using Google.Protobuf;
using Tpsc.Actors.Planning;
using Tpsc.Physics;
using Tpsc.Physics.Results;

namespace Tpsc.Actors.Serialization;

/// <summary>Points and results in the form that the journal and the wire share.</summary>
internal static class Codec
{
    private static readonly string[] Bulky =
        [.. ResultColumns.OfPoints.Concat(ResultColumns.OfTransitions).Where(c => c.IsBulky).Select(c => c.Name)];

    /// <summary>What is stored and sent of a result. The rest is in the point's HDF5 file.</summary>
    public static PointResult WithoutArrays(this PointResult result) =>
        PointResult.From(Bulky.Aggregate(result.Values, (values, name) => values.With(name, null)));

    public static Proto.Points Encode(ImmutableArray<PlannedPoint> points) => new()
    {
        Ids = { points.Select(planned => EncodeId(planned.Id)) },
        Inputs = TableCodec.Encode(points.Select(planned => PointKeys.ValuesOf(planned.Point))),
    };

    public static ImmutableArray<PlannedPoint> DecodePoints(Proto.Points? points) =>
    [
        .. TableCodec.Decode(points?.Inputs)
            .Select((inputs, i) => new PlannedPoint(PointId.FromBytes(points!.Ids[i].Span), PointKeys.From(inputs))),
    ];

    public static Proto.Table Encode(IEnumerable<PointResult> results) =>
        TableCodec.Encode(results.Select(result => result.WithoutArrays().Values));

    /// <summary>Names that this version does not know are kept. A status that it does not know is refused.</summary>
    public static PointResult[] DecodeResults(Proto.Table? results) =>
    [
        .. TableCodec.Decode(results).Select(values =>
            Enum.TryParse(values.Text("status"), ignoreCase: true, out PointStatus status) && Enum.IsDefined(status)
                ? PointResult.From(values)
                : throw new InvalidDataException($"a result with the status '{values["status"]}'")),
    ];

    public static ByteString EncodeId(string id) => ByteString.CopyFrom(PointId.ToBytes(id));

    /// <summary>Runs a decoder, and gives all the ways in which bytes can be wrong one type of exception.</summary>
    /// <exception cref="InvalidDataException">It says what was found: "a point with the key 'V'".</exception>
    public static T Decode<T>(Func<T> decode)
    {
        try
        {
            return decode();
        }
        catch (Exception e) when (e is IOException or FormatException or OverflowException or ArgumentException
            or InvalidCastException or IndexOutOfRangeException)
        {
            throw new InvalidDataException($"something that cannot be decoded ({e.Message.TrimEnd('.')})", e);
        }
    }
}
