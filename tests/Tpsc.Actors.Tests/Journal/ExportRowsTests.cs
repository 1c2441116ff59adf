using Tpsc.Actors.Journal;
using Tpsc.Actors.Planning;
using Tpsc.Physics;
using Tpsc.Physics.Naming;

namespace Tpsc.Actors.Tests.Journal;

public sealed class ExportRowsTests
{
    private static readonly Point Plain = FakeEngine.PointAt(1), Other = FakeEngine.PointAt(2);
    private static readonly Point Spectra = Plain with { RealFrequencies = [0, 1] };

    [Fact]
    public void The_values_of_earlier_outputs_join_the_latest_row()
    {
        var latest = Row(Plain with { Pairing = true, Probes = [[0, 1], [1, 1]] }, ("Usp", 2.0), ("lambda_singlet", 0.5));
        SweepEntry[] earlier =
        [
            Row(Other), Row(Plain with { Probes = [[1, 0], [1, 1]] }, ("Usp", 1.9), ("warnings", new[] { "tolerance" })),
            Row(Spectra with { Eta = 0.3 }, ("dos_0", 0.2)), Row(Plain),
        ];

        var rows = ExportRows.Of([latest], earlier);

        Assert.Equal([latest.Id, earlier[0].Id], rows.Select(row => row.Id));
        var (_, point, result) = rows[0];
        Assert.Equal(Spectra with { Eta = 0.3, Pairing = true, Probes = [[0, 1], [1, 1], [1, 0]] }, point);
        Assert.Equal(point.Probes, result.Probes!.Select(probe => probe.K));
        Assert.Equal<object?>([2.0, 0.5, 0.2], [result.Usp, result.Values["lambda_singlet"], result.Values["dos_0"]]);
        Assert.Equal("tolerance", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_row_has_the_id_that_names_a_file_of_arrays_whichever_spec_came_first()
    {
        SweepEntry plain = Row(Plain), fields = Row(Plain with { FieldFrequencies = 8 });

        Assert.Equal(fields, Assert.Single(ExportRows.Of([fields], [plain])));
        Assert.Equal(fields, Assert.Single(ExportRows.Of([plain], [fields])));
    }

    [Fact]
    public void Other_models_and_other_distances_from_the_real_axis_keep_their_rows()
    {
        SweepEntry[] earlier = [Row(Spectra with { Eta = 0.3 }), Row(Plain with { Docc = 0.1 }), Row(Plain with { Tolerance = 1e-4 })];

        var rows = ExportRows.Of([Row(Spectra)], [.. earlier, Row(Spectra with { RealFrequencies = [0, 2], Eta = 0.1 })]);

        Assert.Equal([Row(Spectra), .. earlier], rows);
    }

    [Fact]
    public void Correlators_are_joined_by_their_distances_and_conductivities_along_two_axes_are_not_joined()
    {
        var newer = Row(Plain with { Distances = [new(1, 0, 0, 0, 0)], Conductivity = CartesianAxis.X }, ("correlators", At(1)));
        var older = Row(Plain with { Distances = [new(2, 0, 0, 0, 0), new(1, 0, 0, 0, 0)] }, ("correlators", At(2, 1)));
        var alongY = Row(Plain with { Conductivity = CartesianAxis.Y });

        var rows = ExportRows.Of([newer], [alongY, older]);

        Assert.Equal([newer.Id, alongY.Id], rows.Select(row => row.Id));
        Assert.Equal(At(1, 2), rows[0].Result.Values.List<NamedValues>("correlators"));

        static NamedValues[] At(params double[] xs) => [.. xs.Select(x => NamedValues.Of(("R", new[] { x, 0 }), ("a", 1.0), ("b", 1.0), ("spin", -x)))];
    }

    [Fact]
    public void A_later_failure_hides_no_numbers_and_is_not_hidden()
    {
        var (plain, failed) = (Row(Plain, ("Usp", 2.0)), Row(Spectra, ("status", "failed"), ("message", "No memory.")));

        var row = Assert.Single(ExportRows.Of([failed], [plain]));

        Assert.Equal((plain.Id, PointStatus.Ok, 2.0), (row.Id, row.Result.Status, row.Result.Usp));
        Assert.EndsWith("ended as failed: No memory.", row.Result.Message, StringComparison.Ordinal);
        Assert.Equal(plain, Assert.Single(ExportRows.Of([plain], [failed])));
    }

    private static SweepEntry Row(Point point, params (string, object?)[] values)
    {
        var probes = point.Probes.Select(k => new ProbeResult { K = k, SigmaW0 = 0, SigmaW1 = 0, A0 = 0 });
        var result = new PointResult { Status = PointStatus.Ok, Probes = [.. probes] };
        return new(PointId.Of(point), point, PointResult.From(result.Values.With(NamedValues.Of(values))));
    }
}
