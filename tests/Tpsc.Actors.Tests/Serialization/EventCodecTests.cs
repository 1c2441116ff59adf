using CsCheck;
using Tpsc.Actors.Journal;
using Tpsc.Actors.Planning;
using Tpsc.Actors.Serialization;
using Tpsc.Physics;

namespace Tpsc.Actors.Tests.Serialization;

public sealed class EventCodecTests
{
    private const string Id = "p0123456789abcdef0123";

    [Fact]
    public void A_plan_comes_back_with_every_input_of_every_point() => Seeded.Sample(Samples.Points.Array[0, 5], 100,
        points =>
        {
            var plan = new Plan("β scan", [.. points.Concat(points).Select(point => new PlannedPoint(Id, point))]);

            var read = ((SweepPlanned)RoundTrip(new SweepPlanned(plan))).Plan;

            Assert.Equal(plan, read);
            Assert.Equal(plan.Points.Select(Parameters), read.Points.Select(Parameters));

            static object Parameters(PlannedPoint planned) => (planned.Point.Lattice.T, planned.Point.Lattice.Tp, planned.Point.Lattice.Tpp);
        });

    [Fact]
    public void A_result_comes_back_bit_for_bit() => Seeded.Sample(Samples.Results, 100,
        result =>
        {
            var read = Assert.Single(((PointsStored)RoundTrip(new PointsStored([new(Id, 300, result)]))).Results);

            Assert.Equal((Id, 300, Samples.Bits(result)), (read.Id, read.Revision, Samples.Bits(read.Result)));
        });

    [Fact]
    public void The_codecs_know_every_member_that_is_not_a_plain_number()
    {
        static IEnumerable<string> Members<T>() => typeof(T).GetProperties().Where(p => p.PropertyType != typeof(double?)).Select(p => p.Name).Order(StringComparer.Ordinal);

        Assert.Equal(["Fields", "Iterations", "MeshUsed", "Message", "Probes", "Q", "Seconds", "Status", "Warnings"], Members<PointResult>());
        Assert.Equal(["FieldFrequencies", "Lattice", "Mesh", "Method", "N", "Probes", "T", "Tolerance", "U"], Members<Point>());
    }

    [Fact]
    public void Every_flipped_bit_is_noticed()
    {
        var happened = new PointsStored([new(Id, 1, FakeEngine.ResultOf(FakeEngine.PointAt(1)))]);
        for (int bit = 0; bit < 8 * EventCodec.Encode(happened).Length; bit++)
        {
            byte[] bytes = EventCodec.Encode(happened);
            bytes[bit / 8] ^= (byte)(1 << (bit % 8));

            Assert.Throws<InvalidDataException>(() => EventCodec.Decode("results/1", bytes));
        }
    }

    private static ISweepEvent RoundTrip(ISweepEvent happened) => EventCodec.Decode(EventCodec.ManifestOf(happened), EventCodec.Encode(happened));
}
